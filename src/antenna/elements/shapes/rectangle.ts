// The rectangular patch. For circular polarization two of its corners are cut. That parts the resonances
// along its two diagonals by a bandwidth, so that between them the wave along the cut diagonal leads by 90°.
//
//          ╱▔▔▔▔▔▏         right-hand, seen from the beam's side
//   in ═══▕      ▏
//         ▕▁▁▁▁▁╱

import { InputError } from "../../../base/errors.ts";
import { mm, nm, snap } from "../../../base/geometry/point.ts";
import type { Ring } from "../../../base/geometry/region.ts";
import { subtract } from "../../../base/geometry/region.ts";
import type { Mm } from "../../../base/lengths.ts";
import { item, range } from "../../../base/lists.ts";
import { decimal, round } from "../../../base/numbers.ts";
import type { LossySubstrate } from "../../../base/rf/patch.ts";
import {
  efficientPatchWidth,
  lossyEdgeResistance,
  patchQuality,
  patchResonance,
  resonantPatch,
} from "../../../base/rf/patch.ts";
import type { Knob } from "../../../schema/knob.ts";
import { knobRound, listedOr } from "../../../schema/knob.ts";
import type { PatchSizes } from "../../../schema/schema.ts";
import type { Outline, Port, Pose } from "../../parts/part.ts";
import { fromPort, placed, rectangleAt } from "../../parts/part.ts";
import type { Dimension, EdgeContact, ElementBasis, PatchShape } from "../kind.ts";
import { listed, longest } from "../kind.ts";
import { resonanceKnob, substrateOf } from "../patch.ts";

function squareSide(substrate: LossySubstrate, frequency: number): Mm {
  const start = efficientPatchWidth(substrate, frequency);
  return range(3).reduce((side) => (side > 0 ? resonantPatch(side, substrate, frequency).length : side), start);
}

/** The corners take 1/2Q of the area: Haneishi and Suzuki, in James and Hall's Handbook of Microstrip Antennas, chapter 4. */
function usualCut(side: Mm, substrate: LossySubstrate, frequency: number): Mm {
  return side / Math.sqrt(2 * patchQuality({ length: side, width: side }, substrate, frequency));
}

/** By the transmission-line model. */
function sizeRectangle(given: Partial<PatchSizes>, basis: ElementBasis, pull: number): PatchSizes {
  const { frequency, handedness } = basis;
  const { air_gap = 0, patch_lengths = [] } = given;
  const substrate = substrateOf(basis, air_gap);
  const usualWidth = handedness === 0 ? efficientPatchWidth(substrate, frequency) : squareSide(substrate, frequency);
  const width = given.patch_width ?? round(usualWidth, 3);
  const cut = handedness !== 0 && width > 0 ? (given.corner_cut ?? round(usualCut(width, substrate, frequency), 3)) : 0;
  const resonant = (): Mm =>
    width > 0 ? resonantPatch(width, substrate, frequency).length * (1 + (cut / width) ** 2) : 0;
  const patch_length = given.patch_length ?? longest(patch_lengths, basis) ?? round(pull * resonant(), 3);
  const patch_width = handedness === 0 ? width : (given.patch_width ?? patch_length);
  return { patch_length, patch_width, patch_lengths, corner_cut: cut, air_gap };
}

/** `copper` is that of a patch whose centre is at the pose. `clear` is the width in its middle that the cuts must leave. */
function withCutCorners(
  copper: Ring,
  centre: Pose,
  sizes: PatchSizes,
  { handedness }: ElementBasis,
  clear: Mm = 0,
): Ring {
  if (handedness === 0 || sizes.corner_cut === 0) return copper;
  const most = Math.min(sizes.patch_length, sizes.patch_width - clear) / 2;
  if (sizes.corner_cut >= most)
    throw new InputError({
      key: "element.corner_cut",
      message: `reaches the middle of the patch's side, or its feed; make it less than ${decimal(most)} mm`,
    });
  const ahead = nm(sizes.patch_length / 2);
  const aside = nm(sizes.patch_width / 2);
  const cut = nm(sizes.corner_cut);
  const corner = (way: number): Ring => {
    const at = (along: number, across: number): [number, number] => [
      way * (ahead + along),
      -handedness * way * (aside + across),
    ];
    return placed(centre, [at(-2 * cut, cut), at(cut, -2 * cut), at(cut, cut)]);
  };
  return item(subtract([copper], [corner(1), corner(-1)]), 0);
}

function outlineWithLine(line: Port, contact: EdgeContact, sizes: PatchSizes, basis: ElementBasis): Ring {
  const { insetDepth, insetGap, offset } = contact;
  // A narrower notch does less harm to a circular polarization.
  const port = basis.handedness === 0 ? line : { ...line, width: contact.width };
  const length = nm(sizes.patch_length);
  const width = nm(sizes.patch_width);
  const half = snap(port.width / 2);
  const notch = (sign: number): Outline => [
    [0, sign * half],
    [insetDepth, sign * half],
    [insetDepth, sign * (half + insetGap)],
    [0, sign * (half + insetGap)],
  ];
  const side = (sign: number): Outline => [
    ...(insetDepth > 0 ? notch(sign) : []),
    [0, (sign * width) / 2 - offset],
    [length, (sign * width) / 2 - offset],
  ];
  const whole = placed(port, [...side(1), ...side(-1).toReversed()]);
  const centre = fromPort(port, length / 2, -offset);
  const fed = mm(port.width + 2 * Math.abs(offset) + (insetDepth > 0 ? 2 * insetGap : 0));
  return withCutCorners(whole, { ...port, at: centre }, sizes, basis, fed);
}

function dimensions({ patch_length, patch_width, corner_cut }: PatchSizes, basis: ElementBasis): Dimension[] {
  const { layer } = basis.arrangement.patches;
  const x = patch_length / 2;
  const y = patch_width / 2;
  const start = basis.handedness > 0 ? x - corner_cut : -x;
  const corner: Dimension = { key: "corner_cut", layer, from: [start, -y], to: [start + corner_cut, -y] };
  return [
    { key: "patch_length", layer, from: [-x, y], to: [x, y] },
    { key: "patch_width", layer, from: [x, -y], to: [x, y] },
    ...(basis.handedness !== 0 && corner_cut > 0 ? [corner] : []),
  ];
}

function knobs(sizes: PatchSizes, basis: ElementBasis): Knob[] {
  const knob = resonanceKnob("patch_length", sizes.patch_length, sizes, basis);
  const circular = [
    knobRound("patch_width", sizes.patch_width, knob.step / knob.start, [0.85, 1.15]),
    knobRound("corner_cut", sizes.corner_cut, 0.04, [0.5, 1.5]),
  ];
  return [
    ...listedOr(knob, "patch_lengths", listed(sizes.patch_lengths, basis)),
    ...(basis.handedness !== 0 && sizes.corner_cut > 0 ? circular : []),
  ];
}

export const rectangle: PatchShape<Record<never, never>, "rectangle"> = {
  name: "rectangle",
  summary: "with two corners cut for circular polarization",
  keys: {},
  roles: {
    length: "patch_length",
    lengths: "patch_lengths",
    width: "patch_width",
    widths: "patch_widths",
    perturbation: "corner_cut",
  },
  size: sizeRectangle,
  derived: () => ({}),
  outline: (centre, sizes, basis) =>
    withCutCorners(rectangleAt(centre, nm(sizes.patch_length), nm(sizes.patch_width)), centre, sizes, basis),
  outlineWithLine,
  circles: () => [],
  resonance: (length, { patch_width }, substrate) => patchResonance(length, patch_width, substrate),
  edgeResistance: ({ patch_length, patch_width }, substrate, frequency) =>
    lossyEdgeResistance({ width: patch_width, length: patch_length }, substrate, frequency),
  // The voltage goes as sin(π·x/L).
  offsetOfVoltage: (share) => Math.asin(share) / Math.PI,
  dimensions,
  idleKeys: ({ amplitudes, handedness }) => [
    [["element.patch_lengths"], amplitudes.length === 1, "no elements are in series"],
    [["element.corner_cut"], handedness === 0, "the polarization is linear"],
  ],
  knobs,
  // A patch that is much wider would resonate across its width too. A circularly polarized one is meant to.
  resistanceKnobs: ({ patch_width }, { handedness }) =>
    handedness === 0 ? [{ ...knobRound("patch_width", patch_width, 0.04, [0.65, 1.25]), isReserve: true }] : [],
};
