// The patch itself, whatever feeds it. For circular polarization two of its corners are cut. That parts the resonances
// along its two diagonals by a bandwidth, so that between them the wave along the cut diagonal leads by 90°.
//
//          ╱▔▔▔▔▔▏         right-hand, seen from the beam's side
//   in ═══▕      ▏
//         ▕▁▁▁▁▁╱

import { InputError } from "../../base/errors.ts";
import { type Mm, nm } from "../../base/geometry/point.ts";
import { type Ring, subtract } from "../../base/geometry/region.ts";
import { item, range } from "../../base/lists.ts";
import { clamp, decimal, round } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import {
  efficientPatchWidth,
  type LossySubstrate,
  lossyEdgeResistance,
  patchQuality,
  patchResonance,
  resonantPatch,
} from "../../base/rf/patch.ts";
import { type Knob, knobRound, listedOr } from "../../schema/knob.ts";
import { tooThick } from "../../schema/physical-limits.ts";
import { type Pose, placed, rectangleAt } from "../parts/part.ts";
import { withAirGap } from "../stack/stack.ts";
import { type ElementBasis, listed, longest, type PatchSizes, refuseMiscount } from "./kind.ts";

type Rectangle = Pick<PatchSizes, "patch_length" | "patch_width">;

function substrateOf({ patchLaminate }: ElementBasis, airGap: Mm): LossySubstrate {
  return { ...withAirGap(patchLaminate, airGap), lossTangent: patchLaminate.loss_tangent };
}

function squareSide(substrate: LossySubstrate, frequency: number): Mm {
  const start = efficientPatchWidth(substrate, frequency);
  return range(3).reduce((side) => (side > 0 ? resonantPatch(side, substrate, frequency).length : side), start);
}

/** The corners take 1/2Q of the area: Haneishi and Suzuki, in James and Hall's Handbook of Microstrip Antennas, chapter 4. */
function usualCut(side: Mm, substrate: LossySubstrate, frequency: number): Mm {
  return side / Math.sqrt(2 * patchQuality({ length: side, width: side }, substrate, frequency));
}

/** By this factor the cut corners raise the frequency midway between the two resonances. */
export function cutShift({ corner_cut, patch_length, patch_width }: PatchSizes, { hand }: ElementBasis): number {
  return hand === 0 ? 1 : 1 + corner_cut ** 2 / (patch_length * patch_width);
}

/** The patch's given sizes, or else those of the transmission-line model with its length scaled by `pull`. */
export function sizePatch(given: Partial<PatchSizes>, basis: ElementBasis, pull = 1): PatchSizes {
  const [{ frequency, patchLaminate, arrangement, hand }, { air_gap = 0, patch_lengths = [] }] = [basis, given];
  const substrate = substrateOf(basis, air_gap);
  const usualWidth = hand === 0 ? efficientPatchWidth(substrate, frequency) : squareSide(substrate, frequency);
  const width = given.patch_width ?? round(usualWidth, 3);
  const cut = hand !== 0 && width > 0 ? (given.corner_cut ?? round(usualCut(width, substrate, frequency), 3)) : 0;
  const resonant = (): Mm =>
    width > 0 ? resonantPatch(width, substrate, frequency).length * (1 + (cut / width) ** 2) : 0;
  const patch_length = given.patch_length ?? longest(patch_lengths, basis) ?? round(pull * resonant(), 3);
  if (patch_length < 0.005)
    throw tooThick(arrangement.patches.section, patchLaminate, frequency, "a patch would be all fringing field");
  const patch_width = hand === 0 ? width : (given.patch_width ?? patch_length);
  return { patch_length, patch_width, patch_lengths, corner_cut: cut, air_gap };
}

/** Where the transmission-line model puts the resonance of a patch that acts `longer` than it is. */
export function resonanceOf(sizes: PatchSizes, basis: ElementBasis, longer: Mm = 0): number {
  const substrate = substrateOf(basis, sizes.air_gap);
  return cutShift(sizes, basis) * patchResonance(sizes.patch_length + longer, sizes.patch_width, substrate);
}

/** What a line sees at the first patch's edge. Patches a wavelength apart on one line appear in parallel, and cut corners halve it. */
export function edgeLoad({ patch_length, patch_width }: Rectangle, basis: ElementBasis): number {
  const patch = { width: patch_width, length: patch_length };
  const resistance = lossyEdgeResistance(patch, substrateOf(basis, 0), basis.frequency);
  return resistance / basis.amplitudes.length / (basis.hand === 0 ? 1 : 2);
}

/** `copper` is that of a patch whose centre is at the pose. `clear` is the width in its middle that the cuts must leave. */
export function withCutCorners(
  copper: Ring,
  centre: Pose,
  sizes: PatchSizes,
  { hand }: ElementBasis,
  clear: Mm = 0,
): Ring {
  if (hand === 0 || sizes.corner_cut === 0) return copper;
  const most = Math.min(sizes.patch_length, sizes.patch_width - clear) / 2;
  if (sizes.corner_cut >= most)
    throw new InputError({
      key: "element.corner_cut",
      message: `reaches the middle of the patch's side, or its feed; make it less than ${decimal(most)} mm`,
    });
  const [ahead, aside, cut] = [nm(sizes.patch_length / 2), nm(sizes.patch_width / 2), nm(sizes.corner_cut)];
  const corner = (way: number): Ring => {
    const at = (along: number, across: number): [number, number] => [
      way * (ahead + along),
      -hand * way * (aside + across),
    ];
    return placed(centre, [at(-2 * cut, cut), at(cut, -2 * cut), at(cut, cut)]);
  };
  return item(subtract([copper], [corner(1), corner(-1)]), 0);
}

/** A patch that no line on its own layer touches: its rectangle, and its copper. */
export function plainPatch(centre: Pose, sizes: PatchSizes, basis: ElementBasis): { patch: Ring; ring: Ring } {
  const patch = rectangleAt(centre, nm(sizes.patch_length), nm(sizes.patch_width));
  return { patch, ring: withCutCorners(patch, centre, sizes, basis) };
}

export function patchLengths({ patch_length, patch_lengths }: PatchSizes, basis: ElementBasis): readonly Mm[] {
  const lengths = listed(patch_lengths, basis);
  refuseMiscount("patch_lengths", lengths, basis.amplitudes.length, "patch");
  return lengths.length > 0 ? lengths : basis.amplitudes.map(() => patch_length);
}

/** A patch's band, and with it the step that has a clear effect, grows with its height. */
export function patchKnobs(sizes: PatchSizes, basis: ElementBasis): Knob[] {
  const height = (basis.patchLaminate.thickness + sizes.air_gap) / wavelength(basis.frequency);
  const knob = knobRound("patch_length", sizes.patch_length, clamp(0.15 * height, 0.002, 0.012), [0.75, 1.25]);
  const circular = [
    knobRound("patch_width", sizes.patch_width, knob.step / knob.start, [0.85, 1.15]),
    knobRound("corner_cut", sizes.corner_cut, 0.04, [0.5, 1.5]),
  ];
  return [
    ...listedOr(knob, "patch_lengths", listed(sizes.patch_lengths, basis)),
    ...(basis.hand !== 0 && sizes.corner_cut > 0 ? circular : []),
  ];
}

/** A patch that is much wider would resonate across its width too. A circularly polarized one is meant to, and keeps its own knob. */
export function patchWidthKnobs({ patch_width }: PatchSizes, { hand }: ElementBasis): Knob[] {
  return hand === 0 ? [{ ...knobRound("patch_width", patch_width, 0.04, [0.65, 1.25]), isReserve: true }] : [];
}
