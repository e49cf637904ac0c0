// What the inset and the edge feed share: the line runs into the patch, and a series feed goes on from its far edge.
//
//                  ┌───────────┐
//                  └───┐ gap   │
//   in ═══─────────════╡ inset ├── link
//       transformer┌───┘       │
//                  └───────────┘

import { finestGap } from "../design/derived.ts";
import { keysOf, lengthWithin, size, space } from "../design/fields.ts";
import { tooThick } from "../design/physical-limits.ts";
import { increase, reduce, setTo } from "../design/remedy.ts";
import { InputError } from "../errors.ts";
import { type Mm, nm, snap } from "../geometry/point.ts";
import { item } from "../lists.ts";
import { decimal, round, roundDownTo } from "../numbers.ts";
import { section } from "../parts/lines.ts";
import { type Exit, fromPort, type Outline, type Part, type Port, placed, rectangleAt } from "../parts/part.ts";
import { reflectionOf } from "../rf/complex.ts";
import { FITTED } from "../rf/fitted.ts";
import { analyseLine, widthFor } from "../rf/microstrip.ts";
import { lossyEdgeResistance, patchResonance, resonantPatch } from "../rf/patch.ts";
import { ONE_BOARD } from "../stack/arrangements.ts";
import { withAirGap } from "../stack/stack.ts";
import type { Chain, Dimension, DrawnElement, ElementBasis, ElementKind, Mismatch, Sizes } from "./kind.ts";
import { powerShares, sizePatch } from "./kind.ts";

export const DIRECT_KEYS = {
  inset_depth: space(
    "How far the line runs into the patch, up to its middle.",
    "for `inset`, where the patch, with its losses, has the line's impedance",
    500,
  ),
  inset_gap: size("Gap on each side of the line where it runs inside the patch.", "half the line width"),
  match_width: size(
    "Width of the transformer before the patch.",
    "for the mean of the line's impedance and the patch's",
  ),
  match_length: space("Length of the transformer before the patch; 0 for none.", "for `edge`, λg/4", 500),
  link_width: size("Width of the line between patches in series.", "that of 100 Ω"),
  feed_offset: lengthWithin(
    -150,
    150,
    "How far an `inset` or `edge` feed lies to the left of the patch's centre line.",
    "0",
  ),
};

export type DirectSizes = Sizes<typeof DIRECT_KEYS>;

type PatchSize = Pick<DirectSizes, "patch_length" | "patch_width">;

/** What the line sees at the first patch's edge. Patches a wavelength apart on one line appear in parallel. */
export function edgeLoad({ patch_length, patch_width }: PatchSize, basis: ElementBasis): number {
  const substrate = { ...basis.patchLaminate, lossTangent: basis.patchLaminate.loss_tangent };
  const resistance = lossyEdgeResistance({ width: patch_width, length: patch_length }, substrate, basis.frequency);
  return resistance / basis.amplitudes.length;
}

/** In series, a patch's width sets its share of the field. */
function patchWidths({ patch_width }: PatchSize, { amplitudes }: ElementBasis): Mm[] {
  return amplitudes.map((amplitude) => (patch_width * amplitude) / Math.max(...amplitudes));
}

/** The width of patch on the narrower side of the line. */
export function besideLine(sizes: PatchSize & Partial<DirectSizes>, basis: ElementBasis): Mm {
  return (item(patchWidths(sizes, basis), 0) - basis.lineWidth) / 2 - Math.abs(sizes.feed_offset ?? 0);
}

/** With neither inset nor transformer, unless they are given. */
function unmatchedSizes(given: Partial<DirectSizes>, basis: ElementBasis): DirectSizes {
  const { medium, lineWidth, rules } = basis;
  const patch = sizePatch(given, basis);
  const { impedance } = analyseLine(lineWidth, medium);
  const etchable = (wanted: number): Mm => Math.max(round(widthFor(wanted, medium) ?? 0, 3), rules.min_trace);
  // The two prongs beside an inset keep at least half of the room that the line leaves.
  const beside = besideLine({ ...given, ...patch }, basis);
  const widestGap = Math.min(lineWidth / 2, beside / 2, beside - rules.min_trace);
  return {
    ...patch,
    inset_depth: 0,
    inset_gap: Math.max(roundDownTo(widestGap + 0.0005, 0.001), finestGap(rules)),
    match_width: etchable(Math.sqrt(impedance * edgeLoad(patch, basis))),
    match_length: 0,
    link_width: etchable(2 * impedance),
    feed_offset: 0,
    ...given,
  };
}

function refuseMisfit(sizes: DirectSizes, basis: ElementBasis): void {
  const [inset, key] = sizes.inset_depth > 0 ? [sizes.inset_gap, "element.inset_gap"] : [0, "element.patch_width"];
  const narrowest = item(patchWidths(sizes, basis), 0);
  if (Math.abs(sizes.feed_offset) + basis.lineWidth / 2 + inset > narrowest / 2)
    throw new InputError({
      key: sizes.feed_offset === 0 ? key : "element.feed_offset",
      message: `puts the line beyond the side of a patch ${decimal(narrowest)} mm wide; reduce the offset or the gap, or use a thinner ${basis.arrangement.lines.section}`,
    });
  if (sizes.inset_depth > sizes.patch_length / 2)
    throw new InputError({
      key: "element.inset_depth",
      message: `runs past the patch's middle, where its impedance is nil; make it less than half of element.patch_length, ${decimal(sizes.patch_length / 2)} mm`,
    });
  if (basis.amplitudes.length > 1 && basis.pitch <= sizes.patch_length)
    throw new InputError({
      key: `array.pitch_${basis.polarization}`,
      message: "leaves no link between the patches; increase it, or set it to auto",
    });
}

function patchPart(port: Port, sizes: DirectSizes, { patchLaminate, frequency }: ElementBasis): Part<[Exit]> {
  const [length, width, inset] = [nm(sizes.patch_length), nm(sizes.patch_width), nm(sizes.inset_depth)];
  const [half, gap, offset] = [snap(port.width / 2), nm(sizes.inset_gap), nm(sizes.feed_offset)];
  const notch = (sign: number): Outline => [
    [0, sign * half],
    [inset, sign * half],
    [inset, sign * (half + gap)],
    [0, sign * (half + gap)],
  ];
  const side = (sign: number): Outline => [
    ...(inset > 0 ? notch(sign) : []),
    [0, (sign * width) / 2 - offset],
    [length, (sign * width) / 2 - offset],
  ];
  const fringe = nm(2 * resonantPatch(sizes.patch_width, withAirGap(patchLaminate, 0), frequency).extension);
  const exit = { port: { ...port, at: fromPort(port, length, 0) }, runs: [{ width, length, shortcut: -fringe }] };
  return { kind: "patch", outline: placed(port, [...side(1), ...side(-1).toReversed()]), exits: [exit] };
}

/** `entry` is at the start of the transformer, or at the first patch's edge. */
function drawPatches(sizes: DirectSizes, basis: ElementBasis, entry: Port): Chain {
  const [length, shares] = [nm(sizes.patch_length), powerShares(basis.amplitudes)];
  const transformer = { width: nm(sizes.match_width), length: nm(sizes.match_length) };
  const link = { width: nm(sizes.link_width), length: nm(basis.pitch) - length };
  const parts: Part<[Exit]>[] = [];
  const end = (): Port => parts.at(-1)?.exits[0].port ?? entry;
  const elements = patchWidths(sizes, basis).map((patch_width, index): DrawnElement => {
    const lead = index === 0 ? transformer : link;
    if (lead.length > 0) parts.push(section(end(), lead));
    const centre = fromPort(end(), nm(sizes.patch_length / 2), -nm(sizes.feed_offset));
    const part = patchPart(end(), { ...sizes, patch_width, inset_depth: index === 0 ? sizes.inset_depth : 0 }, basis);
    parts.push(part);
    const patch = rectangleAt({ at: centre, heading: entry.heading }, length, nm(patch_width));
    return { centre, patch, part, share: item(shares, index), testPoint: centre };
  });
  return { parts, elements };
}

/** The sizes from which each of the two feeds makes its match. */
export function sizeDirectFeed(given: Partial<DirectSizes>, basis: ElementBasis): DirectSizes {
  const sizes = unmatchedSizes(given, basis);
  const { arrangement, patchLaminate, frequency, medium } = basis;
  if (medium.substrate === patchLaminate && given.patch_width === undefined && sizes.patch_width < basis.lineWidth)
    throw tooThick(arrangement.patches.section, patchLaminate, frequency, "the line would be wider than the patch");
  return sizes;
}

/** What a transformer reflects if the fab cannot etch it as narrow as it should be. */
export function transformerMismatch(sizes: DirectSizes, basis: ElementBasis): Mismatch {
  const impedanceAt = (width: Mm): number => analyseLine(width, basis.medium).impedance;
  return {
    cause: { heldKey: "match_width" },
    reflection: reflectionOf(
      impedanceAt(sizes.match_width) ** 2 / edgeLoad(sizes, basis),
      impedanceAt(basis.lineWidth),
    ),
    remedy: [setTo("inset", "element.feed"), increase(`${basis.arrangement.lines.section}.thickness`)],
  };
}

export const DIRECT_FEED: Omit<ElementKind<typeof DIRECT_KEYS>, "name" | "summary" | "size" | "tunedKeys"> = {
  arrangement: ONE_BOARD,
  keys: DIRECT_KEYS,
  traits: {
    inset_depth: { sizedFor: ["patch", "line"] },
    match_width: { sizedFor: ["patch"], heldBy: "min_trace" },
    match_length: { sizedFor: ["patch"] },
    link_width: { sizedFor: ["line"], heldBy: "min_trace" },
  },

  idleSizes(given, basis): DirectSizes {
    const misplaced = (["feed_offset", "inset_depth", "match_length"] as const).find((key) => given[key]);
    if (misplaced)
      throw new InputError({
        key: `element.${misplaced}`,
        message: "has no meaning unless the line touches the patch; remove it, or set element.feed to inset or edge",
      });
    return unmatchedSizes(given, basis);
  },
  seriesPitch: ({ patch_length, link_width }, { medium }) =>
    round(patch_length + analyseLine(link_width, medium).guidedWavelength / 2, 3),

  refuseMisfit,
  draw: drawPatches,
  dimensions({ patch_length, patch_width, inset_depth }, { arrangement }): Dimension[] {
    const [x, y] = [-patch_length / 2, -patch_width / 2];
    return inset_depth > 0
      ? [{ key: "inset_depth", layer: arrangement.patches.layer, from: [x, y], to: [x + inset_depth, y] }]
      : [];
  },

  resonance: ({ patch_length, patch_width }, { patchLaminate, amplitudes }) => ({
    frequency: patchResonance(patch_length, patch_width, patchLaminate),
    // In series the links load a patch's edges, which the formula leaves out.
    error: FITTED.resonanceError.value[amplitudes.length > 1 ? "linked" : "direct"],
  }),
  narrowPlaces: ({ inset_depth }) => ({
    neck: {
      subject: "The width of a transformer, a link or a patch's corner",
      remedy: [increase(...keysOf("element", "match_width link_width patch_width")), reduce("element.inset_gap")],
    },
    ...(inset_depth > 0 && {
      gap: {
        subject: "The gap beside an inset",
        remedy: [increase("element.inset_gap", "array.pitch_x", "array.pitch_y")],
      },
    }),
  }),
  idleKeys: ({ inset_depth, match_length }, { amplitudes }) => [
    [["element.link_width"], amplitudes.length === 1, "no elements are in series"],
    [["element.inset_gap"], inset_depth === 0, "the patch has no inset"],
    [["element.match_width"], match_length === 0, "the patch has no transformer"],
  ],
  mismatch: transformerMismatch,
};
