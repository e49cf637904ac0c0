import { round } from "../numbers.ts";
import { apertureElement } from "../rf/aperture-element.ts";
import { wavelength } from "../rf/constants.ts";
import { analyseLine, openEndExtension } from "../rf/microstrip.ts";
import { efficientPatchWidth, resonantPatch } from "../rf/patch.ts";
import { feedMedium, patchSubstrate } from "./medium.ts";
import type { Basis, Lines } from "./resolve-antenna.ts";
import type { Design, Given } from "./schema.ts";

/** An automatic stub is the long one here, whose open end lies clear of the slot's field. */
export function resolveElement(given: Given["element"], basis: Basis, lines: Lines): Design["element"] {
  const { frequency, feed_board } = basis;
  const air_gap = given.air_gap ?? 0;
  const substrate = patchSubstrate(basis.patch_board, air_gap);
  const medium = feedMedium(basis, lines.line_model);
  const { slot, patch, stub } = apertureElement(substrate.thickness / wavelength(frequency));
  const patch_width = given.patch_width ?? round(efficientPatchWidth(substrate, frequency), 3);
  const slot_length =
    given.slot_length ?? round(slot * wavelength(frequency, (feed_board.permittivity + substrate.permittivity) / 2), 3);
  return {
    feed: "aperture",
    patch_length: round(patch * resonantPatch(patch_width, substrate, frequency).length, 3),
    patch_width,
    slot_length,
    slot_width: Math.max(round(slot_length / 6, 3), round(basis.rules.min_gap + 2 * basis.rules.etch_compensation, 6)),
    stub_length: round(
      stub * analyseLine(lines.line_width, medium).guidedWavelength - openEndExtension(lines.line_width, medium),
      3,
    ),
    air_gap,
    ...given,
  };
}
