// The least pitch that a feed needs, measured on a drawn cell of its topology.
//
// The cell is drawn at a pitch P that is far too wide, and again at 2P. Every length of line, and every gap between two
// shapes, is linear in the pitch, so the two drawings give the pitch at which a line vanishes or a gap closes to its limit:
//
//   pitch = P − P·(size(P) − limit) / (size(2P) − size(P))

import { unlessRefused } from "../../base/errors.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import { AXES, otherAxis, perAxis } from "../../base/geometry/axis.ts";
import type { Bounds } from "../../base/geometry/point.ts";
import { boundsOf, cross, mm, moved, nm } from "../../base/geometry/point.ts";
import type { Ring } from "../../base/geometry/region.ts";
import { sidesOf } from "../../base/geometry/shape.ts";
import type { Mm, Nm } from "../../base/lengths.ts";
import { item, range } from "../../base/lists.ts";
import { memoized, oncePer } from "../../base/memo.ts";
import { roundUpTo } from "../../base/numbers.ts";
import { magnitude } from "../../base/rf/complex.ts";
import { wavelength } from "../../base/rf/constants.ts";
import type { ElementKind, PatchShape } from "../elements/kind.ts";
import { throughLength } from "../parts/part.ts";
import type { PatchArray, Topology } from "./array.ts";
import { portGroup, usualSpace } from "./array.ts";
import { dividerSizes, isEqual, unequalArm } from "./dividers.ts";
import { drawFeed } from "./draw-feed.ts";
import { leastNotch, measureElement } from "./extent.ts";
import type { Feed, JoinedPart } from "./feed.ts";
import { obstaclesOf } from "./feed.ts";
import { wholeArray } from "./grid.ts";
import type { LatticeAxis } from "./lattice.ts";
import { correctionFactors, hasDividers, hasNeighbours, tiltSine, uniformAxis } from "./lattice.ts";
import { linePort } from "./line.ts";
import { loneGroup, routeSubarray } from "./router.ts";

/** Copper, or a slot, in the cell. */
interface Body {
  readonly outline: Ring;
  readonly box: Bounds;
  /** The part that it is, or that drives its element. */
  readonly part: JoinedPart;
  /** Whether it lies on another layer than the lines, and counts only where a line passes right beside it. */
  readonly isRemote: boolean;
  /** For a line that ends in a divider: how far the divider's transformer stands out on each side. */
  readonly overhang: Nm;
}

/** The same length or gap in the two drawings. */
interface Span {
  readonly axis: Axis;
  readonly atPitch: Nm;
  readonly atDouble: Nm;
  readonly limit: Nm;
}

/** In nm. A junction's place is rounded to the grid, so a size that grows by less is the same in both drawings. */
const ROUNDING = 8;

const LOW = { x: "left", y: "bottom" } as const;
const HIGH = { x: "right", y: "top" } as const;

/** A whole number of millimetres at which no part of the cell comes near another. */
function amplePitch(array: PatchArray): Mm {
  const { arm_offset, hook_depth, transformer_length, last_transformer_length } = array.network;
  const { beyond, beside } = measureElement(array);
  const parts = arm_offset + hook_depth + transformer_length + last_transformer_length + beyond + beside;
  return Math.ceil(8 * (parts + array.line.guidedWavelength + usualSpace(array.rules)));
}

/** Equally weighted and untilted, with its bus and its input far outside. */
function drawCell(group: PatchArray, pitch: Mm, space: Mm): Feed {
  const { topology, lattice, line } = group;
  const cellAxis = (axis: Axis): LatticeAxis => {
    const most = axis === group.port.axis ? topology.cell.along : topology.cell.across;
    return { ...uniformAxis(lattice[axis], Math.min(lattice[axis].count, most)), pitch, tilt: 0 };
  };
  const offsets = {
    bus_offset: pitch,
    level_spacing: pitch,
    input_offset: 0,
    ...topology.closestOffsets?.(group, space),
  };
  const cell = loneGroup({
    ...group,
    topology: { ...topology, route: topology.routeClosest ?? topology.route },
    lattice: perAxis(cellAxis),
    network: { ...group.network, ...offsets },
  });
  const route = routeSubarray(cell, wholeArray(cell));
  const start = moved(item(route.way, 0), route.heading, -nm(topology.cell.across * pitch));
  return drawFeed(cell, route, linePort(line, start, route.heading));
}

function bodiesOf(group: PatchArray, { parts, elements }: Feed): Body[] {
  const isRemote = !measureElement(group).isAmongLines;
  const overhang = nm(Math.max(0, group.network.transformer_width - group.line.width) / 2);
  const ofParts = parts.map((part, index) => ({
    outline: part.outline,
    part,
    isRemote: isRemote && part.kind === "stub",
    overhang: part.kind === "line" && parts[index + 1]?.kind === "divider" ? overhang : 0,
  }));
  const ofElements = elements.flatMap((element) =>
    obstaclesOf(element, element.part.entry.layer).map((outline) => ({
      outline,
      part: element.part,
      isRemote,
      overhang: 0,
    })),
  );
  return [...ofParts, ...ofElements].map((body) => ({ ...body, box: boundsOf(body.outline) }));
}

/** In a dense array the line before a divider is short, and its transformer is what passes the other lines. */
function overhangToward(body: Body, { part: { kind } }: Body): Nm {
  return kind === "line" || kind === "bend" ? body.overhang : 0;
}

/** Whether only a straight line, or nothing, lies between two parts. They are close by nature. */
function areInLine(first: JoinedPart, second: JoinedPart): boolean {
  const leadsTo = (source: JoinedPart, part: JoinedPart | undefined): boolean =>
    part !== undefined &&
    (part === source || (part.kind !== "bend" && part.kind !== "divider" && leadsTo(source, part.parent)));
  return first === second || leadsTo(first, second.parent) || leadsTo(second, first.parent);
}

/** How far a body's copper stays inside its box toward one `side`, level with a remote body. */
function recess(body: Body, other: Body, axis: Axis, side: 1 | -1): Nm {
  if (!other.isRemote || body.part.kind !== "divider") return 0;
  const level = otherAxis(axis);
  const ends = sidesOf(body.outline)
    .filter((ends) => ends.some((end) => end[level] > other.box[LOW[level]]))
    .filter((ends) => ends.some((end) => end[level] < other.box[HIGH[level]]))
    .flat();
  const edge = body.box[side > 0 ? HIGH[axis] : LOW[axis]];
  return Math.min(...ends.map((end) => side * (edge - end[axis])));
}

/** The gaps between bodies that face each other along an axis. */
function gapsAlong(axis: Axis, near: readonly Body[], far: readonly Body[], limit: Nm): Span[] {
  const level = otherAxis(axis);
  const spans: Span[] = [];
  const lows = near.map(({ box }) => box[LOW[level]]);
  const highs = near.map(({ box }) => box[HIGH[level]]);
  for (const [first, low] of near.entries()) {
    const facing = range(near.length).filter(
      (other) => item(lows, first) < item(highs, other) && item(lows, other) < item(highs, first),
    );
    for (const second of facing) {
      const high = item(near, second);
      const gap = high.box[LOW[axis]] - low.box[HIGH[axis]];
      if (gap <= 0 || areInLine(low.part, high.part)) continue;
      const recesses = recess(low, high, axis, 1) + recess(high, low, axis, -1);
      const doubled = item(far, second).box[LOW[axis]] - item(far, first).box[HIGH[axis]];
      spans.push({
        axis,
        atPitch: gap + recesses,
        atDouble: doubled + recesses,
        limit: limit + overhangToward(low, high) + overhangToward(high, low),
      });
    }
  }
  return spans;
}

/** What the most unequal divider between two neighbours adds to an arm: the arm with the most power has the longest section. */
function longestSection(group: PatchArray, axis: Axis): Nm {
  const factors = correctionFactors(group.lattice[axis]);
  const powers = group.lattice[axis].amplitudes.map((weight, index) => (weight * magnitude(item(factors, index))) ** 2);
  const lengths = range(Math.floor(powers.length / 2)).flatMap((pair) => {
    const first = item(powers, 2 * pair);
    const second = item(powers, 2 * pair + 1);
    const share = Math.max(first, second) / (first + second);
    if (isEqual({ share })) return [];
    const arms = [true, false].map((isLast) => unequalArm(group, dividerSizes(group.network, { isLast }), share));
    return Math.min(...arms.map(({ spacer, section }) => spacer + section.length));
  });
  return Math.max(0, ...lengths);
}

/** The dividers that part whole blocks, and not two neighbours: a later one's arms run along the same axis as theirs. */
function outerDividers({ parts }: Feed): Set<JoinedPart> {
  const ancestors = ({ parent }: JoinedPart): JoinedPart[] => (parent ? [parent, ...ancestors(parent)] : []);
  const isAlike = (first: JoinedPart, second: JoinedPart): boolean =>
    first.kind === second.kind && cross(first.entry.heading, second.entry.heading) === 0;
  const dividers = parts.filter(({ kind }) => kind === "divider");
  return new Set(dividers.flatMap((divider) => ancestors(divider).filter((earlier) => isAlike(earlier, divider))));
}

/** The cell's lines. One that leaves a divider between neighbours must be long enough for a taper's section. */
function lineSpans(group: PatchArray, near: Feed, far: Feed): Span[] {
  const sections = perAxis((axis) => longestSection(group, axis));
  const outer = outerDividers(near);
  const notch = Math.max(0, leastNotch(group));
  return near.parts.flatMap((part, index) => {
    if (part.kind !== "line") return [];
    const axis = part.entry.heading.x === 0 ? "y" : "x";
    const section = part.parent?.kind === "divider" && !outer.has(part.parent) ? sections[axis] : 0;
    const limit = section > 0 && near.parts[index + 1]?.kind === "bend" ? section + notch : section;
    return { axis, atPitch: throughLength(part), atDouble: throughLength(item(far.parts, index)), limit };
  });
}

/** A tilt moves each divider toward the elements that lead, by `pitches` times its shift for one pitch. This is the share of a pitch that is left for all else. */
function leftByTilt(group: PatchArray, axis: Axis, pitches: number): number {
  const shift = (Math.abs(tiltSine(group.lattice[axis])) * group.line.guidedWavelength) / wavelength(group.frequency);
  return Math.max(0.25, 1 - pitches * shift);
}

/** 0 for a cell that cannot be drawn at any pitch, which the layout refuses with the key that is to blame. */
function cellPitch(group: PatchArray, space: Mm): Record<Axis, Mm> {
  const pitch = amplePitch(group);
  const drawings = unlessRefused(() => [pitch, 2 * pitch].map((each) => drawCell(group, each, space)));
  if (!drawings) return { x: 0, y: 0 };
  const [near, far] = drawings as [Feed, Feed];
  const nearBodies = bodiesOf(group, near);
  const farBodies = bodiesOf(group, far);
  const closesAt = ({ atPitch, atDouble, limit }: Span): Mm =>
    atDouble - atPitch > ROUNDING ? pitch - (pitch * (atPitch - limit)) / (atDouble - atPitch) - mm(ROUNDING) : 0;
  const widest = (spans: readonly Span[]): Mm => spans.reduce((most, span) => Math.max(most, closesAt(span)), 0);
  const lines = lineSpans(group, near, far);
  return perAxis((axis) => {
    const forLengths = widest(lines.filter((span) => span.axis === axis)) / leftByTilt(group, axis, 1);
    const shifted = group.topology.shiftedPitches?.(group, axis) ?? 1;
    return Math.max(
      forLengths,
      widest(gapsAlong(axis, nearBodies, farBodies, nm(space))) / leftByTilt(group, axis, shifted),
    );
  });
}

/** All that a cell is drawn from, besides its topology, kind and shape. The pitch is no part of it. */
function cellInputs({ element, port, polarization, lattice, network }: PatchArray, space: Mm): string {
  const { shape, pitch, ...basis } = element.basis;
  const { riser_offset, bus_offset, level_spacing, port_spacing, ...sizes } = network;
  const axes = AXES.map((axis) => ({ ...lattice[axis], pitch: 0 }));
  return JSON.stringify([element.sizes, basis, port, polarization, axes, sizes, space]);
}

/** A design is resolved several times as it is loaded, and again for each trial of a remedy. */
const MOST_CELLS_KEPT = 256;

const cellPitchOf = oncePer((_: Topology) =>
  oncePer((_: ElementKind) => oncePer((_: PatchShape) => memoized(cellInputs, cellPitch, MOST_CELLS_KEPT))),
);

/**
 * The least pitch on each axis that keeps `space` between the lines and the elements. Between ports it counts the patches
 * alone; `wholePitchNeeded` measures their lines.
 */
export function pitchNeeded(array: PatchArray, space: Mm): Record<Axis, Mm> {
  const group = portGroup(array);
  const { length, width } = measureElement(array).patch;
  const isDivided = AXES.some((axis) => hasDividers(group.lattice[axis]));
  const { topology, element } = group;
  const lines = isDivided ? cellPitchOf(topology)(element.kind)(element.shape)(group, space) : { x: 0, y: 0 };
  return perAxis((axis) => {
    if (group.lattice[axis].count === 1 && !hasNeighbours(array.lattice[axis])) return 0;
    const patches = (axis === array.port.axis ? length : width) + space;
    return roundUpTo(Math.max(patches, hasDividers(group.lattice[axis]) ? lines[axis] : 0), 0.001);
  });
}

export function hasRoom(array: PatchArray, space: Mm): boolean {
  const needed = pitchNeeded(array, space);
  return AXES.every((axis) => array.lattice[axis].pitch >= needed[axis]);
}
