import { clamp, round } from "../numbers.ts";
import { apertureElement } from "../rf/aperture-element.ts";
import { wavelength } from "../rf/constants.ts";
import { analyseLine, openEndExtension, widthFor } from "../rf/microstrip.ts";
import { edgeResistance, efficientPatchWidth, resonantPatch } from "../rf/patch.ts";
import { isSeries } from "./kind.ts";
import { feedMedium, patchSubstrate } from "./medium.ts";
import type { Basis, Lines } from "./resolve-antenna.ts";
import type { Design, Given } from "./schema.ts";
import { countAlong } from "./weights.ts";

type Element = Design["element"];
type Matching = Pick<Element, "inset_depth" | "inset_gap" | "match_width" | "match_length" | "link_width">;

/** What brings a patch's edge resistance down to the line's: an inset, or a quarter wave. */
function matching(given: Given["element"], basis: Basis, lines: Lines, length: number, width: number): Matching {
  const { frequency, array, rules } = basis;
  const medium = feedMedium(basis, lines.line_model);
  const { impedance } = analyseLine(lines.line_width, medium);
  // Patches a wavelength apart on one line appear in parallel.
  const resistance =
    edgeResistance(width, length, frequency) / (isSeries(lines) ? countAlong(array, array.polarization) : 1);
  const etchable = (wanted: number | undefined): number => Math.max(round(wanted ?? 0, 3), rules.min_trace);
  const match_width = given.match_width ?? etchable(widthFor(Math.sqrt(impedance * resistance), medium));
  return {
    // The resistance falls as the square of the cosine of the depth, in half wavelengths.
    inset_depth:
      given.feed === "inset"
        ? round((length / Math.PI) * Math.acos(clamp(Math.sqrt(impedance / resistance), 0, 1)), 3)
        : 0,
    inset_gap: Math.max(round(lines.line_width / 2, 3), round(rules.min_gap + 2 * rules.etch_compensation, 6)),
    match_width,
    match_length: given.feed === "edge" ? round(analyseLine(match_width, medium).guidedWavelength / 4, 3) : 0,
    link_width: etchable(widthFor(2 * impedance, medium)),
  };
}

/** An automatic stub is the long one here, whose open end lies clear of the slot's field. */
export function resolveElement(given: Given["element"], basis: Basis, lines: Lines): Element {
  const { frequency, feed_board, rules } = basis;
  const { feed = "aperture", air_gap = 0 } = given;
  const substrate = patchSubstrate(basis.patch_board, air_gap);
  const medium = feedMedium(basis, lines.line_model);
  const { slot, patch, stub } = apertureElement(substrate.thickness / wavelength(frequency));
  const patch_width = given.patch_width ?? round(efficientPatchWidth(substrate, frequency), 3);
  const patch_length =
    given.patch_length ??
    round((feed === "aperture" ? patch : 1) * resonantPatch(patch_width, substrate, frequency).length, 3);
  const slot_length =
    given.slot_length ?? round(slot * wavelength(frequency, (feed_board.permittivity + substrate.permittivity) / 2), 3);
  const slot_width =
    given.slot_width ?? Math.max(round(slot_length / 6, 3), round(rules.min_gap + 2 * rules.etch_compensation, 6));
  return {
    feed,
    patch_length,
    patch_width,
    slot_length,
    slot_width,
    stub_length: round(
      stub * analyseLine(lines.line_width, medium).guidedWavelength - openEndExtension(lines.line_width, medium),
      3,
    ),
    air_gap,
    through_slot_length: round(slot_length / 2, 3),
    through_slot_width: slot_width,
    feed_offset: 0,
    ...matching(given, basis, lines, patch_length, patch_width),
    ...given,
  };
}

/** The pitch at which a series feed reaches each element a whole wavelength after the last. */
export function seriesPitch(element: Element, basis: Basis, lines: Lines): number {
  const medium = feedMedium(basis, lines.line_model);
  if (element.feed === "aperture") return round(analyseLine(lines.line_width, medium).guidedWavelength, 3);
  return round(element.patch_length + analyseLine(element.link_width, medium).guidedWavelength / 2, 3);
}
