// The line crosses a slot in the ground plane and ends in an open stub. The patch lies over the slot.
//
//          ┌───────────┐
//          │     ┃     │
//    ══════╪═════╋═════╪════   line, slot, stub
//          │     ┃     │
//          └───────────┘ patch

import { type Mm, nm } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import { clamp, round } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { analyseLine, openEndExtension } from "../../base/rf/microstrip.ts";
import { finestGap } from "../../schema/derived.ts";
import { keysOf, SOLVED, size, sizeList } from "../../schema/fields.ts";
import { type Knob, knobRound, listedOr } from "../../schema/knob.ts";
import { increase } from "../../schema/remedy.ts";
import { line, openStub } from "../parts/lines.ts";
import { fromPort, type Port, rectangleAt } from "../parts/part.ts";
import { TWO_BOARDS } from "../stack/arrangements.ts";
import { withAirGap } from "../stack/stack.ts";
import type { Chain, Dimension, DrawnElement, ElementBasis, ElementKind, Resonance, Sizes } from "./kind.ts";
import { listed, longest, powerShares, refuseMiscount, tiltedSurplus } from "./kind.ts";
import { cutShift, patchLengths, plainPatch, sizePatch, substrateOf } from "./patch.ts";

const keys = {
  slot_length: size(
    "Length of the slot in the ground plane, across the feed line.",
    { otherwise: SOLVED, sizedFor: ["patch", "line"], takesRoom: true, isTuned: true },
    1000,
  ),
  slot_width: size("Width of the slot in the ground plane, along the feed line.", {
    otherwise: `1/${FITTED.slotAspect.value} of its length`,
    sizedFor: ["patch", "line"],
    heldBy: "min_gap",
  }),
  stub_length: size(
    "Length of the open stub, from the slot's centre to the end of the line.",
    { otherwise: SOLVED, sizedFor: ["patch", "line"], takesRoom: true, isTuned: true },
    1000,
  ),
  through_slot_length: size(
    "Length of a slot that a series feed passes over on its way to the last.",
    "half `slot_length`",
    1000,
  ),
  through_slot_width: size("Width of a slot that a series feed passes over on its way to the last.", "`slot_width`"),
  slot_lengths: sizeList(
    "Length of each slot of a series feed, in mm, from the first that the line passes. It replaces `slot_length` and `through_slot_length`.",
    {
      otherwise: `${SOLVED}; if a slot's length is given, none without a taper along the line`,
      released: [],
      sizedFor: ["patch", "line", "array", "taper"],
      isTuned: true,
    },
  ),
};

type Aperture = Sizes<typeof keys>;

/** Slots in series share the power as their resistances do. Together they have the resistance of one whole slot. */
function sharedSlots(amplitudes: readonly number[], slotLength: Mm): Mm[] {
  return powerShares(amplitudes).map((share) => round(slotLength * share ** (1 / FITTED.slotCoupling.value), 3));
}

/** The slot lowers a patch's resonance, so that it needs only this share of its free length. */
function slotPull(height: Mm, frequency: number): number {
  const { patch, patchPerHeight } = FITTED.apertureStart.value;
  return patch + patchPerHeight * clamp(height / wavelength(frequency), 0.05, 0.11);
}

function sizeAperture(given: Partial<Aperture>, basis: ElementBasis): Aperture {
  const { frequency, medium, lineWidth } = basis;
  const start = FITTED.apertureStart.value;
  const substrate = withAirGap(basis.patchLaminate, given.air_gap ?? 0);
  const inWaves = Math.min(0.5, start.slot + (start.slotPerHeight * substrate.thickness) / wavelength(frequency));
  const meanPermittivity = (medium.substrate.permittivity + substrate.permittivity) / 2;
  const slot_length =
    given.slot_length ??
    longest(given.slot_lengths ?? [], basis) ??
    round(inWaves * wavelength(frequency, meanPermittivity), 3);
  const slot_width =
    given.slot_width ?? Math.max(round(slot_length / FITTED.slotAspect.value, 3), finestGap(basis.rules));
  const stub = start.stub * analyseLine(lineWidth, medium).guidedWavelength - openEndExtension(lineWidth, medium);
  return {
    ...sizePatch(given, basis, slotPull(substrate.thickness, frequency)),
    slot_length,
    slot_width,
    stub_length: round(Math.max(stub, slot_width), 3),
    through_slot_length: round(slot_length / 2, 3),
    through_slot_width: slot_width,
    slot_lengths: new Set(basis.amplitudes).size > 1 ? sharedSlots(basis.amplitudes, slot_length) : [],
    ...given,
  };
}

function hasListedSlots({ slot_lengths }: Aperture, basis: ElementBasis): boolean {
  return listed(slot_lengths, basis).length > 0;
}

function slotSizes(sizes: Aperture, basis: ElementBasis): { length: Mm; width: Mm }[] {
  refuseMiscount("slot_lengths", listed(sizes.slot_lengths, basis), basis.amplitudes.length, "slot");
  if (hasListedSlots(sizes, basis)) return sizes.slot_lengths.map((length) => ({ length, width: sizes.slot_width }));
  const through = { length: sizes.through_slot_length, width: sizes.through_slot_width };
  return [...basis.amplitudes.slice(1).map(() => through), { length: sizes.slot_length, width: sizes.slot_width }];
}

/** `entry` is at the first slot's centre. Only the last slot has a stub; the line runs on past the others. */
function drawSlots(sizes: Aperture, basis: ElementBasis, entry: Port): Chain {
  const slots = slotSizes(sizes, basis);
  const pitch = nm(basis.pitch);
  const stub = nm(sizes.stub_length);
  // A short slot's field goes about as the square of its length.
  const shares = powerShares(slots.map(({ length }) => length ** 2));
  const lengths = patchLengths(sizes, basis);
  const elements = slots.map(({ length, width }, index): DrawnElement => {
    const port = { ...entry, at: fromPort(entry, index * pitch, 0) };
    const { radiators, ring } = plainPatch(port, { ...sizes, patch_length: item(lengths, index) }, basis);
    const isLast = index === slots.length - 1;
    return {
      centre: port.at,
      radiators,
      part: isLast ? openStub(port, stub) : line(port, pitch),
      share: item(shares, index),
      testPoint: fromPort(port, isLast ? stub - port.width / 2 : 0, 0),
      islands: [{ layer: basis.arrangement.patches.layer, ring }],
      slots: [{ layer: port.reference, ring: rectangleAt(port, nm(width), nm(length)) }],
    };
  });
  return { parts: elements.map(({ part }) => part), elements };
}

/** The slot and the patch set the resistance in the line, and the stub cancels their reactance. */
function knobs(sizes: Aperture, basis: ElementBasis): Knob[] {
  const { slot_length, slot_lengths, slot_width, stub_length } = sizes;
  const wave = analyseLine(basis.lineWidth, basis.medium).guidedWavelength;
  return [
    ...basis.shape.knobs(sizes, basis),
    ...listedOr(knobRound("slot_length", slot_length, 0.03, [0.5, 1.4]), "slot_lengths", listed(slot_lengths, basis)),
    {
      key: "stub_length",
      start: stub_length,
      step: wave / 50,
      min: Math.max(stub_length - wave / 6, slot_width / 2 + basis.rules.min_trace),
      max: stub_length + wave / 6,
      isReactive: true,
    },
  ];
}

function chainStart(
  _: Aperture,
  isolated: Aperture,
  { amplitudes }: ElementBasis,
  isFree: (key: string) => boolean,
): Partial<Aperture> {
  const whole = isolated.slot_length * amplitudes.length ** (1 / FITTED.slotCoupling.value);
  const slotsAreFree = ["slot_length", "through_slot_length", "through_slot_width"].every(isFree);
  return {
    ...(isFree("patch_length") && { patch_lengths: amplitudes.map(() => isolated.patch_length) }),
    ...(slotsAreFree && { slot_lengths: sharedSlots(amplitudes, whole), slot_width: isolated.slot_width }),
  };
}

const THROUGH_KEYS = keysOf("element", "through_slot_length through_slot_width");

export const aperture: ElementKind<typeof keys, "aperture"> = {
  name: "aperture",
  summary: "through a slot in the ground plane, from a line on `feed_board`",
  arrangement: TWO_BOARDS,
  takesThickCore: true,
  keys,

  size: sizeAperture,
  idleSizes: (given, basis) => sizeAperture(given, { ...basis, amplitudes: [1] }),
  seriesPitch(_, basis): Mm {
    const wave = analyseLine(basis.lineWidth, basis.medium).guidedWavelength;
    return round(wave + tiltedSurplus(wave, wave, basis), 3);
  },

  draw: drawSlots,
  dimensions(sizes, basis): Dimension[] {
    const isListed = hasListedSlots(sizes, basis);
    const x = sizes.slot_width / 2;
    const y = (isListed ? Math.max(...sizes.slot_lengths) : sizes.slot_length) / 2;
    const { ground, lines } = basis.arrangement;
    const side = -basis.lineWidth / 2;
    return [
      { key: "slot_length", label: isListed ? "longest slot" : undefined, layer: ground, from: [-x, -y], to: [-x, y] },
      { key: "slot_width", layer: ground, from: [-x, -y], to: [x, -y] },
      { key: "stub_length", layer: lines.layer, from: [0, side], to: [sizes.stub_length, side] },
    ];
  },

  resonance(sizes, basis): Resonance {
    const { shape, frequency } = basis;
    const substrate = substrateOf(basis, sizes.air_gap);
    // The slot's pull depends on the laminate's height at the frequency that the patch was made for.
    const madeFor = (guess: number): number =>
      shape.resonance(sizes.patch_length / slotPull(substrate.thickness, guess), sizes, substrate);
    return {
      frequency: cutShift(sizes, basis) * madeFor(madeFor(frequency)),
      error: FITTED.resonanceError.value.aperture,
    };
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
      ["taper", "sidelobe", "weights"].map((name) => `array.${name}_${basis.axis}`),
      new Set(basis.amplitudes).size > 1,
      "slots in series are tapered only while element.slot_lengths is auto",
    ],
  ],

  knobs,
  weakened: ({ patch_length, slot_length }, share) => ({
    patch_length,
    slot_length: round(slot_length * share ** (1 / FITTED.slotCoupling.value), 3),
  }),
  chainStart,
};
