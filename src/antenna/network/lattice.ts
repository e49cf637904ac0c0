// The columns and rows of an array, with their weights.

import type { Axis } from "../../base/geometry/axis.ts";
import { AXES, perAxis } from "../../base/geometry/axis.ts";
import type { Mm } from "../../base/lengths.ts";
import { item, range } from "../../base/lists.ts";
import { nextPowerOfTwo, radians, round } from "../../base/numbers.ts";
import type { Complex } from "../../base/rf/complex.ts";
import { polar } from "../../base/rf/complex.ts";
import { chebyshevWeights, taylorWeights } from "../../base/rf/taper.ts";

export type Taper = "uniform" | "chebyshev" | "taylor" | "given";

/** What the feed adds to each column's or row's weight, to make up for mutual coupling and the dividers' errors. */
export interface Corrections {
  /** In dB; empty for none. */
  readonly levels: readonly number[];
  /** In degrees; empty for none. */
  readonly phases: readonly number[];
}

/** The columns (x) or the rows (y), from the lowest coordinate up. */
export interface LatticeAxis {
  readonly count: number;
  readonly pitch: Mm;
  /** Listed places, which take the pitch's; empty for none. */
  readonly positions: readonly Mm[];
  /** How neighbours are fed: by dividers, in turn by one line, or each from a port of its own. */
  readonly joinedBy: "dividers" | "line" | "ports";
  /** Unfed ones beyond each end. */
  readonly dummies: number;
  readonly taper: Taper;
  /** In dB: what a Chebyshev or Taylor taper is made for. */
  readonly sidelobe: number;
  /** The field wanted of each. */
  readonly amplitudes: readonly number[];
  readonly corrections: Corrections;
  /** In degrees from broadside. */
  readonly tilt: number;
}

export type Lattice = Readonly<Record<Axis, LatticeAxis>>;

export const UNCORRECTED: Corrections = { levels: [], phases: [] };

export function taperAmplitudes(taper: Exclude<Taper, "given">, count: number, sidelobe: number): number[] {
  if (taper === "uniform") return range(count).map(() => 1);
  return (taper === "chebyshev" ? chebyshevWeights : taylorWeights)(count, sidelobe).map((weight) => round(weight, 6));
}

/** With this many elements, equally weighted and uncorrected. */
export function uniformAxis(axis: LatticeAxis, count = axis.count): LatticeAxis {
  return { ...axis, count, taper: "uniform", amplitudes: range(count).map(() => 1), corrections: UNCORRECTED };
}

export function isTapered({ amplitudes }: LatticeAxis): boolean {
  return new Set(amplitudes).size > 1;
}

/** Whether the weights are made for the axis's `sidelobe`. */
export function hasSidelobeLevel(axis: LatticeAxis): boolean {
  return axis.taper !== "given" && isTapered(axis);
}

/** The beam's direction cosine along the axis. One element has no tilt. */
export function tiltSine({ count, tilt }: Pick<LatticeAxis, "count" | "tilt">): number {
  return count > 1 ? Math.sin(radians(tilt)) : 0;
}

/** Whether a tree of equal dividers cannot reach this many. */
export function isPruned({ count }: LatticeAxis): boolean {
  return count !== nextPowerOfTwo(count);
}

export function hasDividers({ count, joinedBy }: LatticeAxis): boolean {
  return count > 1 && joinedBy === "dividers";
}

/** What each weight is multiplied by in the feed. */
export function correctionFactors({ count, corrections: { levels, phases } }: LatticeAxis): Complex[] {
  return range(count).map((index) => polar(10 ** ((levels[index] ?? 0) / 20), radians(phases[index] ?? 0)));
}

export function elementCount({ x, y }: Lattice): number {
  return x.count * y.count;
}

export function portsAlong({ count, joinedBy }: LatticeAxis): number {
  return joinedBy === "ports" ? count : 1;
}

/** Whether the array is a grid of equal groups, each with a port of its own. */
export function hasGroups(lattice: Lattice): boolean {
  return AXES.some((axis) => lattice[axis].joinedBy === "ports");
}

/** Whether another group, or a dummy, stands beside a group along the axis. */
export function hasNeighbours(axis: LatticeAxis): boolean {
  return portsAlong(axis) > 1 || axis.dummies > 0;
}

/** What one port drives. */
export function groupLattice(lattice: Lattice): Lattice {
  const ofGroup = (axis: LatticeAxis): LatticeAxis =>
    axis.joinedBy === "ports" ? { ...uniformAxis(axis, 1), positions: [], dummies: 0, joinedBy: "dividers" } : axis;
  return perAxis((axis) => ofGroup(lattice[axis]));
}

/** Of the groups' centres, with the middle of the array at 0. */
export function groupPlaces(axis: LatticeAxis): Mm[] {
  const places =
    axis.positions.length > 0 ? axis.positions : range(portsAlong(axis)).map((index) => index * axis.pitch);
  return places.map((place) => place - (item(places, 0) + item(places, -1)) / 2);
}

export function isBroadside({ x, y }: Lattice): boolean {
  return x.tilt === 0 && y.tilt === 0;
}
