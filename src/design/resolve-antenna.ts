// Closed-form starting values for the copper. Computed lengths are rounded to 1 µm.
import { InputError } from "../errors.ts";
import { bisect, round, roundUpTo } from "../numbers.ts";
import { SYSTEM_IMPEDANCE, wavelength } from "../rf/constants.ts";
import {
  analyseLine,
  type LineModel,
  type Medium,
  openEndExtension,
  optimalMitre,
  widthFor,
} from "../rf/microstrip.ts";
import { efficientPatchWidth, resonantPatch } from "../rf/patch.ts";
import { latticeCutoff } from "../rf/via-lattice.ts";
import type { Design, Given } from "./schema.ts";

type Basis = Pick<Design, "frequency" | "array" | "feed_board" | "patch_board" | "rules">;
type Routing = "arm_offset" | "riser_offset" | "bus_offset" | "level_spacing" | "input_offset";
type Lines = Omit<Design["network"], Routing>;

export function feedMedium(design: Pick<Design, "frequency" | "feed_board">, model: LineModel): Medium {
  return { substrate: design.feed_board, frequency: design.frequency, model };
}

export function resolveLines(given: Given["network"], basis: Basis): Lines {
  const line_model = given.line_model ?? "kirschning-jansen";
  const medium = feedMedium(basis, line_model);
  const synthesize = (key: string, impedance: number): number => {
    const width = widthFor(impedance, medium);
    if (width !== undefined) return round(width, 3);
    throw new InputError({
      key: `network.${key}`,
      message: `no line on this laminate has ${round(impedance, 1)} Ω; give the width, or change feed_board`,
    });
  };
  const line_width = given.line_width ?? synthesize("line_width", SYSTEM_IMPEDANCE);
  const transformer_width = given.transformer_width ?? synthesize("transformer_width", SYSTEM_IMPEDANCE / Math.SQRT2);
  const transformer_length =
    given.transformer_length ?? round(analyseLine(transformer_width, medium).guidedWavelength / 4, 3);
  const notch_depth = given.notch_depth ?? round(0.75 * line_width, 3);
  // A mitre leaves a neck of (1 − M)·√2·W, which the fab must be able to etch.
  const deepestMitre = Math.floor(1000 * (1 - basis.rules.min_trace / (Math.SQRT2 * line_width))) / 1000;
  return {
    topology: "corporate",
    divider: "t",
    line_model,
    line_width,
    transformer_width,
    transformer_length,
    last_transformer_length: transformer_length,
    taper_length: round(Math.abs(transformer_width - line_width) / 2, 3),
    junction_width: given.junction_width ?? synthesize("junction_width", SYSTEM_IMPEDANCE / 2),
    junction_length: round(line_width / 4, 3),
    notch_depth,
    last_notch_depth: notch_depth,
    mitre: Math.max(0, Math.min(round(optimalMitre(line_width, basis.feed_board.thickness), 3), deepestMitre)),
    ...given,
  };
}

export function resolveElement(given: Given["element"], basis: Basis, lines: Lines): Design["element"] {
  const { frequency, feed_board, patch_board } = basis;
  const medium = feedMedium(basis, lines.line_model);
  const patch_width = given.patch_width ?? round(efficientPatchWidth(patch_board, frequency), 3);
  const slotWavelength = wavelength(frequency, (feed_board.permittivity + patch_board.permittivity) / 2);
  const slot_length = given.slot_length ?? round(0.47 * slotWavelength, 3);
  // An eighth of a wave cancels the slot's inductance; half a wave more takes the open end out from under the patch.
  const stub = (5 / 8) * analyseLine(lines.line_width, medium).guidedWavelength;
  return {
    feed: "aperture",
    patch_length: round(resonantPatch(patch_width, patch_board, frequency).length, 3),
    patch_width,
    slot_length,
    slot_width: round(slot_length / 6, 3),
    stub_length: round(stub - openEndExtension(lines.line_width, medium), 3),
    ...given,
  };
}

export function resolveGround(given: Given["ground"], basis: Basis, lines: Lines): Design["ground"] {
  const { frequency, feed_board, array, rules } = basis;
  const { guidedWavelength } = analyseLine(lines.line_width, feedMedium(basis, lines.line_model));
  const gap = given.gap ?? Math.max(lines.line_width, round(rules.min_gap + 2 * rules.etch_compensation, 6));
  const via_diameter =
    given.via_diameter ?? Math.max(round(Math.round(guidedWavelength / 10 / 0.05) * 0.05, 2), rules.min_drill, 0.05);
  const closest = Math.max(rules.min_via_pitch, via_diameter + rules.min_hole_spacing);
  const via_pitch = given.via_pitch ?? roundUpTo(Math.max(2 * via_diameter, closest), 0.05);
  // Stitches any wider let the pour resonate in the band. A whole number to a column gives each the same surroundings.
  const margin = (pitch: number): number =>
    latticeCutoff(pitch, via_diameter, feed_board.permittivity) - 1.3 * frequency;
  const widest = bisect(margin, via_diameter, 100 * via_diameter) ?? 100 * via_diameter;
  const stitches = Math.max(1, Math.min(Math.ceil(array.pitch_x / widest), Math.floor(array.pitch_x / closest)));
  return {
    coplanar: true,
    gap,
    stub_clearance: round(1.5 * gap, 3),
    slot_clearance: gap,
    via_diameter,
    via_pad: round(via_diameter + 2 * rules.min_annular_ring, 6),
    via_pitch,
    stitch_pitch: Math.max(round(array.pitch_x / stitches, 6), closest),
    ...given,
  };
}

export function resolveRouting(
  given: Given["network"],
  basis: Basis & Pick<Design, "element" | "ground">,
  lines: Lines,
): Design["network"] {
  const { array, element, ground, feed_board } = basis;
  const width = lines.line_width;
  const arm_offset =
    given.arm_offset ?? roundUpTo(element.slot_width / 2 + 2.75 * feed_board.thickness + width / 2, 0.01);
  const viaRow = 1.2 * ground.via_pad;
  const stem =
    lines.junction_length + Math.max(lines.transformer_length, lines.last_transformer_length) + lines.taper_length;
  return {
    ...lines,
    arm_offset,
    riser_offset: round((element.stub_length + array.pitch_x - arm_offset - width / 2) / 2, 3),
    bus_offset: roundUpTo(element.slot_length / 2 + ground.slot_clearance + viaRow + ground.gap + width / 2, 0.1),
    level_spacing: roundUpTo(Math.max(stem + 3 * width, width + 2 * ground.gap + viaRow), 0.1),
    input_offset: 0,
    ...given,
  };
}
