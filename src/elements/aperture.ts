// The line crosses a slot in the ground plane and ends in an open stub. The patch lies over the slot.
//
//          ┌───────────┐
//          │     ┃     │
//    ══════╪═════╋═════╪════   line, slot, stub
//          │     ┃     │
//          └───────────┘ patch

import { z } from "zod";
import { finestGap } from "../design/derived.ts";
import { keysOf, noted, size } from "../design/fields.ts";
import { increase } from "../design/remedy.ts";
import { InputError } from "../errors.ts";
import { type Mm, nm } from "../geometry/point.ts";
import { item, leastBy } from "../lists.ts";
import { clamp, round } from "../numbers.ts";
import { line, openStub } from "../parts/lines.ts";
import { fromPort, type Port, rectangleAt } from "../parts/part.ts";
import { impedanceOf } from "../rf/complex.ts";
import { wavelength } from "../rf/constants.ts";
import { APERTURE_RANGE, type ApertureRow, FITTED } from "../rf/fitted.ts";
import { analyseLine, openEndExtension } from "../rf/microstrip.ts";
import { patchResonance } from "../rf/patch.ts";
import { TWO_BOARDS } from "../stack/arrangements.ts";
import { withAirGap } from "../stack/stack.ts";
import type {
  Chain,
  Dimension,
  DrawnElement,
  ElementBasis,
  ElementKind,
  FittedModel,
  ModelUse,
  Resonance,
  Sizes,
  SweepPoint,
} from "./kind.ts";
import { powerShares, sizePatch } from "./kind.ts";

const keys = {
  slot_length: size("Length of the slot in the ground plane, across the feed line.", "from the element table", 1000),
  slot_width: size(
    "Width of the slot in the ground plane, along the feed line.",
    `1/${FITTED.slotAspect.value} of its length`,
  ),
  stub_length: size(
    "Length of the open stub, from the slot's centre to the end of the line.",
    "cancels the slot's reactance; half a guided wavelength longer where there is room",
    1000,
  ),
  through_slot_length: size(
    "Length of a slot that a series feed passes over on its way to the last.",
    "half `slot_length`",
    1000,
  ),
  through_slot_width: size("Width of a slot that a series feed passes over on its way to the last.", "`slot_width`"),
  slot_lengths: noted(
    z.array(z.number().min(0.005).max(1000)).max(64),
    "Length of each slot of a series feed, in mm, from the first that the line passes. It replaces `slot_length` and `through_slot_length`.",
    "with a taper along the line, what gives each patch its share; else none",
  ),
};

type Aperture = Sizes<typeof keys>;

/** The slot pulls a patch's resonance down by more than any closed form predicts, so a table is interpolated. */
function tabulated(height: number): Omit<ApertureRow, "height"> {
  const rows = FITTED.apertureTable.value;
  // The table's ends are extended a short way.
  const at = clamp(height, 0.03, 0.11);
  const above = clamp(rows.findLastIndex((row) => row.height <= at) + 1, 1, rows.length - 1);
  const [low, high] = [item(rows, above - 1), item(rows, above)];
  const mix = (key: keyof ApertureRow): number =>
    low[key] + ((high[key] - low[key]) * (at - low.height)) / (high.height - low.height);
  return { slot: mix("slot"), patch: mix("patch"), stub: mix("stub") };
}

/** Slots in series share the power as their resistances do. Together they have the resistance of one whole slot. */
function taperedSlots(amplitudes: readonly number[], slotLength: Mm): Mm[] {
  if (new Set(amplitudes).size === 1) return [];
  return powerShares(amplitudes).map((share) => round(slotLength * share ** (1 / FITTED.slotCoupling.value), 3));
}

/** The stub is the long one, whose open end lies clear of the slot's field. */
function sizeAperture(given: Partial<Aperture>, basis: ElementBasis): Aperture {
  const { frequency, medium, lineWidth } = basis;
  const substrate = withAirGap(basis.patchLaminate, given.air_gap ?? 0);
  const { slot, patch, stub } = tabulated(substrate.thickness / wavelength(frequency));
  const meanPermittivity = (medium.substrate.permittivity + substrate.permittivity) / 2;
  const slot_length = given.slot_length ?? round(slot * wavelength(frequency, meanPermittivity), 3);
  const slot_width =
    given.slot_width ?? Math.max(round(slot_length / FITTED.slotAspect.value, 3), finestGap(basis.rules));
  return {
    ...sizePatch(given, basis, patch),
    slot_length,
    slot_width,
    stub_length: round(stub * analyseLine(lineWidth, medium).guidedWavelength - openEndExtension(lineWidth, medium), 3),
    through_slot_length: round(slot_length / 2, 3),
    through_slot_width: slot_width,
    slot_lengths: taperedSlots(basis.amplitudes, slot_length),
    ...given,
  };
}

function hasListedSlots({ slot_lengths }: Aperture, { amplitudes }: ElementBasis): boolean {
  return amplitudes.length > 1 && slot_lengths.length > 0;
}

function slotSizes(sizes: Aperture, basis: ElementBasis): { length: Mm; width: Mm }[] {
  if (hasListedSlots(sizes, basis)) return sizes.slot_lengths.map((length) => ({ length, width: sizes.slot_width }));
  const through = { length: sizes.through_slot_length, width: sizes.through_slot_width };
  return [...basis.amplitudes.slice(1).map(() => through), { length: sizes.slot_length, width: sizes.slot_width }];
}

/** `entry` is at the first slot's centre. Only the last slot has a stub; the line runs on past the others. */
function drawSlots(sizes: Aperture, basis: ElementBasis, entry: Port): Chain {
  const [slots, pitch, stub] = [slotSizes(sizes, basis), nm(basis.pitch), nm(sizes.stub_length)];
  // A short slot's field goes about as the square of its length.
  const shares = powerShares(slots.map(({ length }) => length ** 2));
  const elements = slots.map(({ length, width }, index): DrawnElement => {
    const port = { ...entry, at: fromPort(entry, index * pitch, 0) };
    const patch = rectangleAt(port, nm(sizes.patch_length), nm(sizes.patch_width));
    const isLast = index === slots.length - 1;
    return {
      centre: port.at,
      patch,
      part: isLast ? openStub(port, stub) : line(port, pitch),
      share: item(shares, index),
      testPoint: fromPort(port, isLast ? stub - port.width / 2 : 0, 0),
      islands: [{ layer: basis.arrangement.patches.layer, ring: patch }],
      slots: [{ layer: port.reference, ring: rectangleAt(port, nm(width), nm(length)) }],
    };
  });
  return { parts: elements.map(({ part }) => part), elements };
}

/**
 * The slot is a series impedance in the line, and the open stub beyond it a known series reactance:
 * the slot and the patch set the resistance, and the stub is then computed, not searched for.
 */
function retune(
  sizes: Aperture,
  basis: ElementBasis,
  solved: readonly SweepPoint[],
  free: readonly string[],
  reach: number,
): Partial<Aperture> {
  const { frequency } = basis;
  const extension = openEndExtension(basis.lineWidth, basis.medium);
  const sweep = solved.map((at) => {
    const [resistance, withStub] = impedanceOf(at.reflection);
    return {
      ...at,
      resistance,
      reactance: withStub + 1 / Math.tan(at.phaseConstant * (sizes.stub_length + extension)),
    };
  });
  const centre = item(sweep, (sweep.length - 1) / 2);
  const peak = leastBy(sweep, ({ resistance }) => -resistance);
  const [patchIsFree, slotIsFree] = [free.includes("patch_length"), free.includes("slot_length")];

  // Above the resonance the resistance falls through 1, and the patch's length brings that point to the band.
  const near = sweep.filter((at) => Math.abs(at.frequency / frequency - 1) <= reach);
  const aim = patchIsFree
    ? (near.find((at) => at.frequency >= peak.frequency && at.resistance <= 1) ?? item(near, -1))
    : centre;
  const coupling = patchIsFree
    ? Math.max(1, FITTED.resistanceMargin.value / peak.resistance)
    : 1 / Math.max(centre.resistance, 0.1);
  const slotFactor = slotIsFree ? clamp(coupling ** (1 / FITTED.slotCoupling.value), 0.85, 1.15) : 1;
  const patchFactor = (aim.frequency / frequency) ** FITTED.patchTuning.value;
  const halfWaves = Math.floor((centre.phaseConstant * (sizes.stub_length + extension)) / Math.PI);
  const stub =
    (Math.atan2(1, aim.reactance * slotFactor ** 2) + halfWaves * Math.PI) / centre.phaseConstant - extension;
  return {
    ...(patchIsFree && { patch_length: round(sizes.patch_length * patchFactor, 3) }),
    ...(slotIsFree && { slot_length: round(sizes.slot_length * slotFactor, 3) }),
    stub_length: round(Math.max(stub, sizes.slot_width / 2), 3),
  };
}

const TABULATED_KEYS = ["patch_length", "slot_length", "stub_length"];
const THROUGH_KEYS = keysOf("element", "through_slot_length through_slot_width");

export const aperture: ElementKind<typeof keys, "aperture"> = {
  name: "aperture",
  summary: "through a slot in the ground plane, from a line on `feed_board`",
  arrangement: TWO_BOARDS,
  keys,
  traits: {
    slot_length: { sizedFor: ["patch", "line"], takesRoom: true },
    slot_width: { sizedFor: ["patch", "line"], heldBy: "min_gap" },
    stub_length: { sizedFor: ["patch", "line"], takesRoom: true },
    slot_lengths: { sizedFor: ["patch", "line", "array"] },
  },

  size: sizeAperture,
  idleSizes: (given, basis) => sizeAperture(given, { ...basis, amplitudes: [1] }),
  compact(sizes, given, { lineWidth, medium }): Aperture | undefined {
    const stub_length = round(sizes.stub_length - analyseLine(lineWidth, medium).guidedWavelength / 2, 3);
    return given.stub_length === undefined && stub_length > sizes.slot_width / 2
      ? { ...sizes, stub_length }
      : undefined;
  },
  seriesPitch: (_, { lineWidth, medium }) => round(analyseLine(lineWidth, medium).guidedWavelength, 3),

  refuseMisfit(sizes, basis): void {
    const [listed, count] = [sizes.slot_lengths.length, basis.amplitudes.length];
    if (hasListedSlots(sizes, basis) && listed !== count)
      throw new InputError({
        key: "element.slot_lengths",
        message: `has ${listed} values; give ${count}, one for each slot of a line, or set it to auto`,
      });
  },
  draw: drawSlots,
  dimensions(sizes, basis): Dimension[] {
    const isListed = hasListedSlots(sizes, basis);
    const [x, y] = [sizes.slot_width / 2, (isListed ? Math.max(...sizes.slot_lengths) : sizes.slot_length) / 2];
    const [{ ground, lines }, side] = [basis.arrangement, -basis.lineWidth / 2];
    return [
      { key: "slot_length", label: isListed ? "longest slot" : undefined, layer: ground, from: [-x, -y], to: [-x, y] },
      { key: "slot_width", layer: ground, from: [-x, -y], to: [x, -y] },
      { key: "stub_length", layer: lines.layer, from: [0, side], to: [sizes.stub_length, side] },
    ];
  },

  resonance({ patch_length, patch_width, air_gap }, { patchLaminate, frequency }): Resonance {
    const substrate = withAirGap(patchLaminate, air_gap);
    // The slot's pull depends on the laminate's height at the frequency that the patch was made for.
    const madeFor = (guess: number): number =>
      patchResonance(patch_length / tabulated(substrate.thickness / wavelength(guess)).patch, patch_width, substrate);
    return { frequency: madeFor(madeFor(frequency)), error: FITTED.resonanceError.value.aperture };
  },
  narrowPlaces: () => ({
    slot: {
      subject: "A slot's width",
      remedy: [increase(...keysOf("element", "slot_width slot_length through_slot_width through_slot_length"))],
    },
  }),
  idleKeys: (sizes, basis) => [
    [[...THROUGH_KEYS, "element.slot_lengths"], basis.amplitudes.length === 1, "no elements are in series"],
    [[...THROUGH_KEYS, "element.slot_length"], hasListedSlots(sizes, basis), "element.slot_lengths is drawn"],
    [
      ["taper", "sidelobe", "weights"].map((name) => `array.${name}_${basis.polarization}`),
      new Set(basis.amplitudes).size > 1,
      "slots in series are tapered only while element.slot_lengths is auto",
    ],
  ],
  fittedModel({ air_gap }, { patchLaminate, medium, frequency }): FittedModel {
    const { thickness, permittivity } = withAirGap(patchLaminate, air_gap);
    const uses: ModelUse[] = [
      ["a patch height in wavelengths", thickness / wavelength(frequency), APERTURE_RANGE.height],
      ["a permittivity under the patch", permittivity, APERTURE_RANGE.patchPermittivity],
      ["a feed permittivity", medium.substrate.permittivity, APERTURE_RANGE.feedPermittivity],
    ];
    return { name: "The element table", keys: TABULATED_KEYS, uses };
  },

  tunedKeys: TABULATED_KEYS,
  retuning: { key: "stub_length", next: retune },
};
