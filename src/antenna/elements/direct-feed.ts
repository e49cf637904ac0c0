// What the inset and the edge feed share: the line runs into the patch, and a series feed goes on from its far edge.
//
//                  ┌───────────┐
//                  └───┐ gap   │
//   in ═══─────────════╡ inset ├── link
//       transformer┌───┘       │
//                  └───────────┘

import { InputError } from "../../base/errors.ts";
import { type Mm, type Nm, nm } from "../../base/geometry/point.ts";
import { item, sum } from "../../base/lists.ts";
import { decimal, round, roundDownTo } from "../../base/numbers.ts";
import { reflectionOf } from "../../base/rf/complex.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { analyseLine, widthFor } from "../../base/rf/microstrip.ts";
import { resonantPatch } from "../../base/rf/patch.ts";
import { defaultsOf } from "../../schema/declaration.ts";
import { finestGap } from "../../schema/derived.ts";
import { keysOf, lengthWithin, SOLVED, size, sizeList, space } from "../../schema/fields.ts";
import { type Knob, knobRound, listedOr, noLessThan } from "../../schema/knob.ts";
import { tooThick } from "../../schema/physical-limits.ts";
import { increase, reduce, setTo } from "../../schema/remedy.ts";
import { section } from "../parts/lines.ts";
import { type Exit, fromPort, type Part, type Port } from "../parts/part.ts";
import { ONE_BOARD } from "../stack/arrangements.ts";
import { withAirGap } from "../stack/stack.ts";
import type { Chain, Dimension, DrawnElement, ElementBasis, ElementKind, Mismatch, Sizes } from "./kind.ts";
import { listed, longest, powerShares, refuseMiscount, tiltedSurplus } from "./kind.ts";
import { drivenPatch, edgeLoad, patchLengths, resonanceOf, sizePatch } from "./patch.ts";

export const DIRECT_KEYS = {
  inset_depth: space(
    "Depth of the inset from the patch's edge, up to its middle.",
    {
      otherwise: `for \`inset\`, ${SOLVED}, or an eighth of a circularly polarized patch`,
      sizedFor: ["patch", "line"],
      isTuned: true,
    },
    500,
  ),
  inset_gap: size(
    "Gap on each side of the line within the inset.",
    "half the line width, or a sixth for circular polarization",
  ),
  match_width: size("Width of the matching transformer before the patch.", {
    otherwise: SOLVED,
    sizedFor: ["patch"],
    heldBy: "min_trace",
    isTuned: true,
  }),
  match_length: space(
    "Length of the matching transformer before the patch; 0 for none.",
    { otherwise: `for \`edge\` and for circular polarization, ${SOLVED}`, sizedFor: ["patch"], isTuned: true },
    500,
  ),
  link_width: size("Width of the line between patches in series.", {
    otherwise: "that of twice the line's impedance",
    sizedFor: ["line"],
    heldBy: "min_trace",
  }),
  patch_widths: sizeList(
    "Width of each patch of an `inset` or `edge` series feed, in mm, from the first that the line reaches.",
    {
      otherwise: `in series, ${SOLVED}, unless \`patch_width\` is given and the widths follow the weights`,
      default: [],
      released: [],
      sizedFor: ["patch", "array", "taper"],
      isTuned: true,
    },
  ),
  link_lengths: sizeList(
    "Length of each line between patches in series, from edge to edge, in mm. The pitch is then their mean.",
    {
      otherwise: `in series, ${SOLVED}, unless the pitch is given`,
      default: [],
      released: [],
      sizedFor: ["patch", "array", "taper"],
      isTuned: true,
    },
  ),
  feed_offset: lengthWithin(-150, 150, "Offset of an `inset` or `edge` feed to the left of the patch's centre line.", {
    default: 0,
  }),
};

export type DirectSizes = Sizes<typeof DIRECT_KEYS>;

type PatchSize = Pick<DirectSizes, "patch_length" | "patch_width"> & Partial<Pick<DirectSizes, "patch_widths">>;

/** In series, a patch's width sets its share of the field. */
function patchWidths({ patch_width, patch_widths = [] }: PatchSize, basis: ElementBasis): readonly Mm[] {
  const { amplitudes } = basis;
  const widths = listed(patch_widths, basis);
  refuseMiscount("patch_widths", widths, amplitudes.length, "patch");
  return widths.length > 0
    ? widths
    : amplitudes.map((amplitude) => (patch_width * amplitude) / Math.max(...amplitudes));
}

/** From each patch's far edge to the next one's near edge. */
function linkLengths(sizes: DirectSizes, basis: ElementBasis): Nm[] {
  const lengths = patchLengths(sizes, basis);
  const links = listed(sizes.link_lengths, basis);
  refuseMiscount("link_lengths", links, lengths.length - 1, "link");
  return links.length > 0
    ? links.map(nm)
    : lengths.slice(1).map((next, index) => nm(basis.pitch) - (nm(item(lengths, index)) + nm(next)) / 2);
}

/** Half a wavelength, and what delays each patch for the tilt. */
function usualLink(sizes: DirectSizes, basis: ElementBasis): Mm {
  const wave = analyseLine(sizes.link_width, basis.medium).guidedWavelength;
  const lengths = patchLengths(sizes, basis);
  return wave / 2 + tiltedSurplus(sum(lengths) / lengths.length + wave / 2, wave, basis);
}

/** The mean distance between the patches' centres. */
function seriesPitch(sizes: DirectSizes, basis: ElementBasis): Mm {
  const lengths = patchLengths(sizes, basis);
  const links = listed(sizes.link_lengths, basis);
  if (links.length === 0) return round(sum(lengths) / lengths.length + usualLink(sizes, basis), 3);
  return round((sum([...lengths, ...links]) - (item(lengths, 0) + item(lengths, -1)) / 2) / links.length, 3);
}

/** The width of patch on the narrower side of the line. */
export function besideLine(sizes: PatchSize & Partial<DirectSizes>, basis: ElementBasis): Mm {
  return (item(patchWidths(sizes, basis), 0) - basis.lineWidth) / 2 - Math.abs(sizes.feed_offset ?? 0);
}

/** With neither inset nor transformer, unless they are given. */
function unmatchedSizes(given: Partial<DirectSizes>, basis: ElementBasis): DirectSizes {
  const { medium, lineWidth, rules } = basis;
  const patch_width = given.patch_width ?? longest(given.patch_widths ?? [], basis);
  const patch = sizePatch({ ...given, patch_width }, basis);
  const { impedance } = analyseLine(lineWidth, medium);
  const etchable = (wanted: number): Mm => Math.max(round(widthFor(wanted, medium) ?? 0, 3), rules.min_trace);
  // The two prongs beside an inset keep at least half of the room that the line leaves.
  const beside = besideLine({ ...given, ...patch }, basis);
  // A circularly polarized patch has current across its inset too, which a wide one would hinder.
  const widestGap = Math.min(lineWidth / (basis.handedness === 0 ? 2 : 6), beside / 2, beside - rules.min_trace);
  return {
    ...defaultsOf(DIRECT_KEYS),
    ...patch,
    inset_depth: 0,
    inset_gap: Math.max(roundDownTo(widestGap + 0.0005, 0.001), finestGap(rules)),
    match_width: etchable(Math.sqrt(impedance * edgeLoad(patch, basis))),
    match_length: 0,
    link_width: etchable(2 * impedance),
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
  const length = item(patchLengths(sizes, basis), 0);
  if (sizes.inset_depth >= length)
    throw new InputError({
      key: "element.inset_depth",
      message: `cuts the patch through; make it less than half of element.patch_length, ${decimal(length / 2)} mm`,
    });
  const links = linkLengths(sizes, basis);
  if (listed(sizes.link_lengths, basis).length > 0 && Math.abs(seriesPitch(sizes, basis) - basis.pitch) > 0.002)
    throw new InputError({
      key: `array.pitch_${basis.axis}`,
      message: `is not the ${decimal(seriesPitch(sizes, basis))} mm that the patches and element.link_lengths add up to; set one of the two keys to auto`,
    });
  if (links.some((length) => length <= 0))
    throw new InputError({
      key: `array.pitch_${basis.axis}`,
      message: "leaves no link between the patches; increase it, or set it to auto",
    });
}

/** `contactWidth` is that of the copper that arrives at `port`. */
function patchPart(port: Port, contactWidth: Nm, sizes: DirectSizes, basis: ElementBasis): Part<[Exit]> {
  const { patchLaminate, frequency, shape } = basis;
  const contact = {
    width: contactWidth,
    insetDepth: nm(sizes.inset_depth),
    insetGap: nm(sizes.inset_gap),
    offset: nm(sizes.feed_offset),
  };
  const length = nm(sizes.patch_length);
  const fringe = nm(2 * resonantPatch(sizes.patch_width, withAirGap(patchLaminate, 0), frequency).extension);
  const run = { width: nm(sizes.patch_width), length, shortcut: -fringe };
  const exit = { port: { ...port, at: fromPort(port, length, 0) }, runs: [run] };
  return { kind: "patch", outline: shape.outlineWithLine(port, contact, sizes, basis), exits: [exit] };
}

/** `entry` is at the start of the transformer, or at the first patch's edge. */
function drawPatches(sizes: DirectSizes, basis: ElementBasis, entry: Port): Chain {
  const lengths = patchLengths(sizes, basis);
  const links = linkLengths(sizes, basis);
  const shares = powerShares(basis.amplitudes);
  const transformer = { width: nm(sizes.match_width), length: nm(sizes.match_length) };
  const parts: Part<[Exit]>[] = [];
  const end = (): Port => parts.at(-1)?.exits[0].port ?? entry;
  const elements = patchWidths(sizes, basis).map((patch_width, index): DrawnElement => {
    const patch_length = item(lengths, index);
    const lead = index === 0 ? transformer : { width: nm(sizes.link_width), length: item(links, index - 1) };
    if (lead.length > 0) parts.push(section(end(), lead));
    const centre = fromPort(end(), nm(patch_length / 2), -nm(sizes.feed_offset));
    const patch = { ...sizes, patch_length, patch_width, inset_depth: index === 0 ? sizes.inset_depth : 0 };
    const part = patchPart(end(), lead.length > 0 ? lead.width : end().width, patch, basis);
    parts.push(part);
    const radiators = [drivenPatch({ at: centre, heading: entry.heading }, patch, basis)];
    return { centre, radiators, part, share: item(shares, index), testPoint: centre };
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

/** With a quarter-wave transformer before the patch, unless its length is given. */
export function withTransformer(
  sizes: DirectSizes,
  given: Partial<DirectSizes>,
  { medium }: ElementBasis,
): DirectSizes {
  const quarter = round(analyseLine(sizes.match_width, medium).guidedWavelength / 4, 3);
  return { ...sizes, match_length: given.match_length ?? quarter };
}

export function transformerKnobs({ match_width, match_length }: DirectSizes, { rules }: ElementBasis): Knob[] {
  if (match_length === 0) return [];
  return [
    noLessThan(rules.min_trace, knobRound("match_width", match_width, 0.1, [0.25, 3])),
    knobRound("match_length", match_length, 0.04, [0.6, 1.4]),
  ];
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

/** In patch lengths. At two, a patch resonates across its width as well. */
const WIDEST = 1.6;

/** Those of the patches and the links. Each feed adds the ones of its match. */
export function directKnobs(sizes: DirectSizes, basis: ElementBasis): Knob[] {
  const narrowest = sizes.link_width + 2 * basis.rules.min_trace;
  return [
    ...basis.shape.knobs(sizes, basis),
    ...basis.shape
      .resistanceKnobs(sizes, basis)
      .flatMap((knob) => listedOr(knob, "patch_widths", listed(sizes.patch_widths, basis)))
      .map((knob) =>
        noLessThan(narrowest, { ...knob, max: Math.min(knob.max, Math.max(knob.start, WIDEST * sizes.patch_length)) }),
      ),
    ...listed(sizes.link_lengths, basis).map((length, index) => ({
      ...knobRound("link_lengths", length, 0.015, [0.7, 1.3]),
      index,
      isSpacing: true,
    })),
  ];
}

/** A narrower patch resonates at a greater length. */
function chainStart(
  sizes: DirectSizes,
  isolated: DirectSizes,
  basis: ElementBasis,
  isFree: (key: string) => boolean,
): Partial<DirectSizes> {
  const widths = patchWidths(sizes, basis);
  const resonant = (width: Mm): Mm => resonantPatch(width, basis.patchLaminate, basis.frequency).length;
  const link = round(usualLink(sizes, basis), 3);
  return {
    ...(isFree("patch_width") && { patch_widths: widths.map((width) => round(width, 3)) }),
    ...(isFree("patch_length") && {
      patch_lengths: widths.map((width) =>
        round((isolated.patch_length * resonant(width)) / resonant(isolated.patch_width), 3),
      ),
    }),
    ...(isFree("pitch") && { link_lengths: widths.slice(1).map(() => link) }),
  };
}

export const DIRECT_FEED: Omit<ElementKind<typeof DIRECT_KEYS>, "name" | "summary" | "size" | "knobs"> = {
  arrangement: ONE_BOARD,
  keys: DIRECT_KEYS,

  idleSizes(given, basis): DirectSizes {
    const misplaced = (["feed_offset", "inset_depth", "match_length"] as const).find((key) => given[key]);
    if (misplaced)
      throw new InputError({
        key: `element.${misplaced}`,
        message: "has no meaning unless the line touches the patch; remove it, or set element.feed to inset or edge",
      });
    return unmatchedSizes(given, basis);
  },
  seriesPitch,

  refuseMisfit,
  draw: drawPatches,
  dimensions({ patch_length, patch_width, inset_depth }, { arrangement }): Dimension[] {
    const x = -patch_length / 2;
    const y = -patch_width / 2;
    return inset_depth > 0
      ? [{ key: "inset_depth", layer: arrangement.patches.layer, from: [x, y], to: [x + inset_depth, y] }]
      : [];
  },

  resonance: (sizes, basis) => ({
    frequency: resonanceOf(sizes, basis),
    // In series the links load a patch's edges, which the formula leaves out.
    error: FITTED.resonanceError.value[basis.amplitudes.length > 1 ? "linked" : "direct"],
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
    [keysOf("element", "link_width link_lengths patch_widths"), amplitudes.length === 1, "no elements are in series"],
    [["element.inset_gap"], inset_depth === 0, "the patch has no inset"],
    [["element.match_width"], match_length === 0, "the patch has no transformer"],
  ],
  mismatch: transformerMismatch,
  chainStart,
};
