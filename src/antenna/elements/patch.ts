// What every feed asks of its patch, whatever the shape.

import { type Mm, nm } from "../../base/geometry/point.ts";
import type { Ring } from "../../base/geometry/region.ts";
import { clamp } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import type { LossySubstrate } from "../../base/rf/patch.ts";
import { defaultsOf } from "../../schema/declaration.ts";
import { type Knob, knobRound } from "../../schema/knob.ts";
import { tooThick } from "../../schema/physical-limits.ts";
import type { PatchSizes } from "../../schema/schema.ts";
import { type Pose, rectangleAt } from "../parts/part.ts";
import { withAirGap } from "../stack/stack.ts";
import type { Radiator } from "./kind.ts";
import { type ElementBasis, listed, refuseMiscount } from "./kind.ts";

export function substrateOf({ patchLaminate }: ElementBasis, airGap: Mm): LossySubstrate {
  return { ...withAirGap(patchLaminate, airGap), lossTangent: patchLaminate.loss_tangent };
}

/** By this factor the cut corners raise the frequency midway between the two resonances. */
export function cutShift({ corner_cut, patch_length, patch_width }: PatchSizes, { handedness }: ElementBasis): number {
  return handedness === 0 ? 1 : 1 + corner_cut ** 2 / (patch_length * patch_width);
}

/** The patch's given sizes, or else those of the cavity model with its length scaled by `pull`. */
export function sizePatch(given: Partial<PatchSizes>, basis: ElementBasis, pull = 1): PatchSizes {
  const { shape, arrangement, patchLaminate, frequency } = basis;
  const sizes = shape.size({ ...defaultsOf(shape.keys), ...given }, basis, pull);
  if (sizes.patch_length < 0.005)
    throw tooThick(arrangement.patches.section, patchLaminate, frequency, "a patch would be all fringing field");
  return sizes;
}

/** Where the cavity model puts the resonance of a patch that acts `longer` than it is. */
export function resonanceOf(sizes: PatchSizes, basis: ElementBasis, longer: Mm = 0): number {
  const substrate = substrateOf(basis, sizes.air_gap);
  return cutShift(sizes, basis) * basis.shape.resonance(sizes.patch_length + longer, sizes, substrate);
}

/** What a line sees at the first patch's edge. Patches a wavelength apart on one line appear in parallel, and cut corners halve it. */
export function edgeLoad(sizes: PatchSizes, basis: ElementBasis): number {
  const resistance = basis.shape.edgeResistance(sizes, substrateOf(basis, 0), basis.frequency);
  return resistance / basis.amplitudes.length / (basis.handedness === 0 ? 1 : 2);
}

export function drivenPatch(centre: Pose, sizes: PatchSizes, { arrangement, shape }: ElementBasis): Radiator {
  return {
    layer: arrangement.patches.layer,
    envelope: rectangleAt(centre, nm(sizes.patch_length), nm(sizes.patch_width)),
    circles: shape.circles(centre.at, sizes),
  };
}

/** A patch that no line on its layer touches, and its copper. */
export function plainPatch(
  centre: Pose,
  sizes: PatchSizes,
  basis: ElementBasis,
): { radiators: Radiator[]; ring: Ring } {
  return { radiators: [drivenPatch(centre, sizes, basis)], ring: basis.shape.outline(centre, sizes, basis) };
}

/** A patch's bandwidth, and with it the step that has a clear effect, grows with its height. */
export function resonanceKnob(key: string, start: Mm, { air_gap }: PatchSizes, basis: ElementBasis): Knob {
  const height = (basis.patchLaminate.thickness + air_gap) / wavelength(basis.frequency);
  return knobRound(key, start, clamp(0.15 * height, 0.002, 0.012), [0.75, 1.25]);
}

export function patchLengths({ patch_length, patch_lengths }: PatchSizes, basis: ElementBasis): readonly Mm[] {
  const lengths = listed(patch_lengths, basis);
  refuseMiscount("patch_lengths", lengths, basis.amplitudes.length, "patch");
  return lengths.length > 0 ? lengths : basis.amplitudes.map(() => patch_length);
}
