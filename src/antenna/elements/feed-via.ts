// The via by which a line behind the ground plane reaches an element in front of it.

import { InputError } from "../../base/errors.ts";
import { nm } from "../../base/geometry/point.ts";
import { decimal, round, roundUpTo } from "../../base/numbers.ts";
import { analyseLine } from "../../base/rf/microstrip.ts";
import { finestGap } from "../../schema/derived.ts";
import { type Idle, type KeyValues, keysOf, SOLVED, size } from "../../schema/fields.ts";
import type { Knob } from "../../schema/knob.ts";
import { openStub } from "../parts/lines.ts";
import type { Part, Port } from "../parts/part.ts";
import { drilledSpan, type LayerName } from "../stack/arrangements.ts";
import type { DrawnElement, ElementBasis } from "./kind.ts";

export const VIA_KEYS = {
  via_diameter: size(
    "Finished diameter of the via from the line to a `probe` or `proximity` element of a bonded stack.",
    "half the line's width, from 0.3 to 0.6 and within the fab's limits",
    10,
  ),
  via_pad: size("Diameter of the pads of an element's via.", "the hole and two of `rules.min_annular_ring`", 10),
  via_antipad: size(
    "Diameter of the antipad in the ground plane round an element's via.",
    "three times the hole, or what the fab needs",
    20,
  ),
  via_stub: size(
    "Length of the open stub beyond the centre of an element's via. It cancels part of the via's inductance.",
    {
      otherwise: `half the pad; ${SOLVED} if the match needs more`,
      sizedFor: ["patch", "line"],
      takesRoom: true,
      isTuned: true,
    },
  ),
};

export type ViaSizes = KeyValues<typeof VIA_KEYS>;

export function sizeVia(given: Partial<ViaSizes>, { bonded, rules, lineWidth }: ElementBasis): ViaSizes {
  const wanted = Math.min(Math.max(lineWidth / 2, 0.3), 0.6, rules.max_via || Infinity);
  const { via_diameter = roundUpTo(Math.max(wanted, bonded?.finestVia ?? 0), Math.max(0.05, rules.drill_step)) } =
    given;
  const { via_pad = round(via_diameter + 2 * rules.min_annular_ring, 6) } = given;
  const clear = Math.max(
    3 * via_diameter,
    via_diameter + 2 * (bonded?.innerClearance ?? 0),
    via_pad + 2 * finestGap(rules),
  );
  const { via_antipad = roundUpTo(clear, 0.01), via_stub = roundUpTo(via_pad / 2, 0.001) } = given;
  return { via_diameter, via_pad, via_antipad, via_stub };
}

export function refuseViaMisfit({ via_diameter, via_antipad }: ViaSizes, { bonded }: ElementBasis): void {
  if (bonded && via_antipad <= via_diameter)
    throw new InputError({
      key: "element.via_antipad",
      message: `shorts a via of ${decimal(via_diameter)} mm to the ground plane; increase it, or set it to auto`,
    });
}

/** `entry` is at the via's centre. The via may run on past `layer`, if the fab drills no shorter one. */
export function drawVia(
  sizes: ViaSizes,
  { arrangement }: ElementBasis,
  entry: Port,
  layer: LayerName,
): { part: Part; vias: NonNullable<DrawnElement["vias"]> } {
  const span = drilledSpan(arrangement.layers, arrangement.vias, [layer, entry.layer]);
  const via = {
    centre: entry.at,
    diameter: nm(sizes.via_diameter),
    pad: nm(sizes.via_pad),
    antipad: nm(sizes.via_antipad),
  };
  return { part: openStub(entry, nm(sizes.via_stub)), vias: [{ ...via, ...span }] };
}

export function viaKnobs({ via_stub, via_pad }: ViaSizes, { bonded, lineWidth, medium }: ElementBasis): Knob[] {
  const wave = analyseLine(lineWidth, medium).guidedWavelength;
  const limits = { min: Math.min(via_stub, via_pad / 2), max: Math.max(via_stub, wave / 5) };
  return bonded ? [{ key: "via_stub", start: via_stub, step: wave / 60, ...limits, isReserve: true }] : [];
}

export function idleViaKeys({ bonded }: ElementBasis, reason: string): Idle {
  return [keysOf("element", Object.keys(VIA_KEYS).join(" ")), !bonded, reason];
}
