import type { PatchArray } from "../../antenna/network/array.ts";
import { finestVia } from "../../antenna/stack/stack.ts";
import type { Mm } from "../../base/lengths.ts";
import { bisect, clamp, round, roundDownTo, roundUpTo } from "../../base/numbers.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { latticeCutoff } from "../../base/rf/via-lattice.ts";
import { finestGap } from "../../schema/derived.ts";
import type { Given, GroundSizes } from "../../schema/schema.ts";

/** Smaller holes cost extra, and larger ones are drilled as component holes, with wider rings. */
const USUAL_VIAS = { least: 0.3, most: 0.6, step: 0.05 };

function viaDiameter({ rules, stack, lead }: PatchArray): Mm {
  const { laminate, guidedWavelength } = lead;
  const step = Math.max(USUAL_VIAS.step, rules.drill_step);
  const wanted = round(Math.round(Math.min(guidedWavelength / 10, 2 * laminate.thickness) / step) * step, 6);
  const most = roundDownTo(Math.min(USUAL_VIAS.most, rules.max_via || Infinity), step);
  return Math.max(
    Math.min(wanted, most),
    roundUpTo(Math.max(USUAL_VIAS.least, finestVia(stack, laminate, rules)), step),
  );
}

/** `group` is what one port drives. */
export function resolveGround(given: Given["ground"], group: PatchArray): GroundSizes {
  const { frequency, lattice, rules, stack, lead } = group;
  const { guidedWavelength } = lead;
  const { at_ports = false } = given;
  const vias = given.vias ?? (rules.plated_holes || given.coplanar === true || at_ports);
  const gap = given.gap ?? Math.max(lead.width, finestGap(rules));
  const via_diameter = given.via_diameter ?? viaDiameter(group);
  const closest = Math.max(rules.min_via_pitch, via_diameter + rules.min_hole_spacing);
  const fence = clamp(roundDownTo(via_diameter + guidedWavelength / 20, 0.05), 2 * via_diameter, 4 * via_diameter);
  const { permittivity } = lead.laminate;
  // Stitches any wider let the pour resonate in the band. A whole number to a column gives each the same surroundings.
  const margin = (pitch: number): number =>
    latticeCutoff(pitch, via_diameter, permittivity) - FITTED.stitchMargin.value * frequency;
  const widest = bisect(margin, via_diameter, 100 * via_diameter) ?? 100 * via_diameter;
  const coplanar = given.coplanar ?? (vias && stack.fitsBox);
  const period = coplanar && lattice.x.count > 1 ? lattice.x.pitch : roundDownTo(widest, 0.05);
  const stitches = Math.max(1, Math.min(Math.ceil(period / widest), Math.floor(period / closest)));
  return {
    coplanar,
    vias,
    at_ports,
    gap,
    stub_clearance: round(1.5 * gap, 3),
    slot_clearance: gap,
    via_diameter,
    via_pad: round(via_diameter + 2 * rules.min_annular_ring, 6),
    via_pitch: roundUpTo(Math.max(fence, closest), 0.05),
    stitch_pitch: Math.max(round(period / stitches, 6), closest),
    ...given,
  };
}
