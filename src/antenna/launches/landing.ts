// The board as the equivalent circuit of a bead sees it.

import type { Mm } from "../../base/lengths.ts";
import type { Landing, Stretch } from "../../base/rf/bead-circuit.ts";
import { analyseLine } from "../../base/rf/microstrip.ts";
import type { LineBasis } from "../elements/chosen.ts";
import { lineLaminate, mediumOf } from "../elements/chosen.ts";
import type { Tip } from "./chosen.ts";

export function beadLanding(design: LineBasis, tip: Tip | undefined): Landing {
  const [{ permittivity, thickness, copper }, plain] = [lineLaminate(design), design.network.line_width];
  const stretch = (width: Mm, length: Mm): Stretch => ({ width, length, line: analyseLine(width, mediumOf(design)) });
  const lead = tip ? [stretch(tip.width, tip.length), stretch((tip.width + plain) / 2, tip.taper)] : [];
  return { substrate: { permittivity, thickness, copper }, stretches: [...lead, stretch(plain, 0)] };
}
