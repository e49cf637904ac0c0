// A part starts at a port, and gives its copper and the ports where the next parts start.

import { around, corners, leftOf, moved, type Nm, type Point } from "../../base/geometry/point.ts";
import { counterClockwise, type Ring } from "../../base/geometry/region.ts";
import type { Circle } from "../../base/geometry/shape.ts";
import { sum } from "../../base/lists.ts";
import type { CoaxialOpening } from "../../base/rf/coax.ts";
import type { LayerName } from "../stack/arrangements.ts";

/** A place and a direction, from which shapes are measured ahead and to the left. */
export interface Pose {
  readonly at: Point;
  /** A unit vector. */
  readonly heading: Point;
}

/** A cut across a microstrip. The wave leaves it along `heading`. */
export interface Port extends Pose {
  readonly width: Nm;
  readonly layer: LayerName;
  /** The plane that carries the return current. */
  readonly reference: LayerName;
  /** Set where the wave comes up through that plane, from a port behind the board. */
  readonly opening?: CoaxialOpening;
}

/** A stretch of line that the wave travels. */
export interface Run {
  readonly width: Nm;
  readonly length: Nm;
  /** How much shorter the wave's way is than the centre line, where it cuts a corner. */
  readonly shortcut?: Nm;
}

/** A way through a part. */
export interface Exit {
  readonly port: Port;
  /** Along the centre line. */
  readonly runs: readonly Run[];
}

export interface Part<Exits extends readonly Exit[] = readonly Exit[]> {
  readonly kind: "line" | "taper" | "section" | "bend" | "divider" | "stub" | "patch" | "transition";
  /** The copper, on the layer of the port that the part starts at. */
  readonly outline: Ring;
  readonly exits: Exits;
  /** Round copper at its entry, besides its outline. */
  readonly pad?: Circle;
  /** What brings the signal to its entry from another layer. */
  readonly via?: SignalVia;
}

/** A plated hole. It has pads on its first and last layer, and joins whatever copper it meets between them. */
export interface Via extends Circle {
  readonly use: "via";
  readonly net: string;
  readonly pad: Nm;
  /** Set for a hole of the user's, which takes a screw. */
  readonly isMounting?: true;
  /** The upper layer. */
  readonly from: LayerName;
  /** The lower layer. */
  readonly to: LayerName;
}

/** A via on a feed's net. `antipad` is the diameter that is cleared in each ground that it reaches. */
export type SignalVia = Omit<Via, "use" | "net"> & { readonly antipad: Nm };

export function runLength(runs: readonly Run[]): Nm {
  return sum(runs.map(({ length }) => length));
}

/** Along the centre line, from the part's entry to its first exit; 0 if it has none. */
export function throughLength({ exits }: Part): Nm {
  return runLength(exits[0]?.runs ?? []);
}

export function fromPort({ at, heading }: Pose, ahead: Nm, left: Nm): Point {
  return moved(moved(at, heading, ahead), leftOf(heading), left);
}

export type Outline = readonly (readonly [ahead: Nm, left: Nm])[];

export function placed(pose: Pose, outline: Outline): Ring {
  return counterClockwise(outline.map(([ahead, left]) => fromPort(pose, ahead, left)));
}

/** Completes an outline whose left half is given. */
export function mirrored(half: Outline): Outline {
  return [...half, ...half.map(([ahead, left]) => [ahead, -left] as const).reverse()];
}

/** A strip that starts at the pose. */
export function stripAhead(pose: Pose, width: Nm, length: Nm, endWidth = width): Ring {
  const start = [0, width / 2] as const;
  const end = [length, endWidth / 2] as const;
  return placed(pose, mirrored([start, end]));
}

/** A rectangle centred on a pose that heads along x or y. */
export function rectangleAt({ at, heading }: Pose, along: Nm, across: Nm): Ring {
  return corners(heading.x === 0 ? around(at, across, along) : around(at, along, across));
}
