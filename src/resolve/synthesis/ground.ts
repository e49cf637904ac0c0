import { arrangementOf, feedLine, finestVia, type LineBasis, lineLaminate } from "../../antenna/elements/chosen.ts";
import { fitsBox } from "../../antenna/stack/arrangements.ts";
import type { Mm } from "../../base/lengths.ts";
import { bisect, clamp, round, roundDownTo, roundUpTo } from "../../base/numbers.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { latticeCutoff } from "../../base/rf/via-lattice.ts";
import { finestGap } from "../../schema/derived.ts";
import type { Design, Given } from "../../schema/schema.ts";
import type { Basis } from "./lines.ts";

/** Smaller holes cost extra, and larger ones are drilled as component holes, with wider rings. */
const USUAL_VIAS = { least: 0.3, most: 0.6, step: 0.05 };

function viaDiameter(basis: Basis, guidedWavelength: Mm): Mm {
  const [{ rules }, laminate] = [basis, lineLaminate(basis)];
  const step = Math.max(USUAL_VIAS.step, rules.drill_step);
  const wanted = round(Math.round(Math.min(guidedWavelength / 10, 2 * laminate.thickness) / step) * step, 6);
  const most = roundDownTo(Math.min(USUAL_VIAS.most, rules.max_via || Infinity), step);
  return Math.max(Math.min(wanted, most), roundUpTo(Math.max(USUAL_VIAS.least, finestVia(basis)), step));
}

export function resolveGround(given: Given["ground"], basis: Basis & LineBasis): Design["ground"] {
  const { frequency, array, rules } = basis;
  const { guidedWavelength } = feedLine(basis);
  // Only vias reach a bonded stack's inner layers, even if the user must rivet them.
  const hasInnerLayers = arrangementOf(basis).viaSpans !== undefined;
  const vias =
    given.vias ?? (rules.plated_holes || given.coplanar === true || hasInnerLayers || given.at_ports === true);
  const gap = given.gap ?? Math.max(basis.network.line_width, finestGap(rules));
  const via_diameter = given.via_diameter ?? viaDiameter(basis, guidedWavelength);
  const closest = Math.max(rules.min_via_pitch, via_diameter + rules.min_hole_spacing);
  const fence = clamp(roundDownTo(via_diameter + guidedWavelength / 20, 0.05), 2 * via_diameter, 4 * via_diameter);
  const { permittivity } = lineLaminate(basis);
  // Stitches any wider let the pour resonate in the band. A whole number to a column gives each the same surroundings.
  const margin = (pitch: number): number =>
    latticeCutoff(pitch, via_diameter, permittivity) - FITTED.stitchMargin.value * frequency;
  const widest = bisect(margin, via_diameter, 100 * via_diameter) ?? 100 * via_diameter;
  const coplanar = given.coplanar ?? (vias && fitsBox(arrangementOf(basis)));
  const period = coplanar && array.columns > 1 ? array.pitch_x : roundDownTo(widest, 0.05);
  const stitches = Math.max(1, Math.min(Math.ceil(period / widest), Math.floor(period / closest)));
  return {
    coplanar,
    vias,
    at_ports: hasInnerLayers,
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
