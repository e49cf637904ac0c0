// The board as the equivalent circuit of a bead sees it.

import type { Mm } from "../../base/lengths.ts";
import type { BeadLanding, Stretch } from "../../base/rf/bead-circuit.ts";
import type { Medium } from "../../base/rf/microstrip.ts";
import { analyseLine } from "../../base/rf/microstrip.ts";
import type { Tip } from "./launcher.ts";

export function beadLanding(plain: Mm, medium: Medium, tip: Tip | undefined): BeadLanding {
  const { permittivity, thickness, copper } = medium.substrate;
  const stretch = (width: Mm, length: Mm): Stretch => ({ width, length, line: analyseLine(width, medium) });
  const lead = tip ? [stretch(tip.width, tip.length), stretch((tip.width + plain) / 2, tip.taper)] : [];
  return { substrate: { permittivity, thickness, copper }, stretches: [...lead, stretch(plain, 0)] };
}
