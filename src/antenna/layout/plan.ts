// The frame of the boards, with the feeds and launches in it: all that is known before the ground is poured.

import type { Bounds, Point } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import type { Circle, Contour } from "../../base/geometry/shape.ts";
import type { Mm, Nm } from "../../base/lengths.ts";
import type { Tip } from "../launches/launcher.ts";
import type { Element, Feed } from "../network/feed.ts";
import type { Site } from "../network/sites.ts";
import type { Port } from "../parts/part.ts";

export interface UnplatedHole extends Circle {
  /** A tie clamps the boards together between the elements. */
  readonly use: "screw" | "dowel" | "tie" | "connector";
  /** The diameter of the head that lies on the board. */
  readonly head?: Nm;
}

/** The shape of the boards, and what their copper must leave free. */
export interface Frame {
  /** Of the board with the lines. */
  readonly outline: Contour;
  /** Of each board in front of it, which leaves the connectors clear. */
  readonly frontOutline: Contour;
  /** Where the board with the lines may have copper, apart from the contacts at its edge. */
  readonly copperArea: Region;
  /** Through every board. */
  readonly holes: readonly UnplatedHole[];
  /** Where no ground and no via may be. */
  readonly obstacles: Region;
  /** The rectangle round what all boards share, to which a box's pocket is cut. */
  readonly body: Bounds;
  /** Where the board with the lines reaches out to its connectors: below the body, and perhaps above it. */
  readonly tongues: readonly Bounds[];
  /** What must lie open in front of the patches. */
  readonly window?: Bounds;
  readonly cornerRadius: Nm;
}

/** The stretch of board that a connector needs before it: across the line, and in from the edge. */
export interface Landing {
  readonly width: Nm;
  readonly reach: Nm;
}

export interface AntennaFrame extends Frame {
  readonly landing: Landing;
}

/** What holds the boards. The layout is handed this, and knows no more of it. */
export interface Mounting {
  /** A frame round an antenna, whose lines run straight from `inputs` to the feed edge. */
  frameAround(patches: Bounds, network: Bounds, inputs: readonly Point[]): AntennaFrame;
  /** The frame of a board whose size is given. */
  frameWithin(board: Bounds): Frame;
  /** Further holes between the elements, clear of the `signal` copper. */
  tieHoles(frame: Frame, signal: Region, elements: readonly Element[]): UnplatedHole[];
  /** The key that lengthens a tongue. */
  readonly tongueKey: string;
  /** That of a connector in a wall, on a coupon. */
  readonly landing: Landing;
}

/** Where a line meets the board's edge, or ends before it. */
export interface Launch {
  readonly net: string;
  /** Heading into the board. */
  readonly port: Port;
  /** From the edge to the port, where the line ends inside the board. */
  readonly setback?: Nm;
  /** From the edge inward. Vias stand dense there; and if the line reaches the edge, so does all copper, bare of mask. */
  readonly contact: Bounds;
  /** False when the next port is too near for a connector. */
  readonly fitted: boolean;
  readonly tip?: Tip;
  /** How far the line has notches from the edge inward, and so no tip. */
  readonly notchedLength?: Mm;
}

export interface Plan {
  readonly frame: Frame;
  /** Where elements are wanted. */
  readonly sites: readonly Site[];
  readonly feeds: readonly Feed[];
  /** Drawn like the feeds, but their inputs are open ends, and their elements are none of the array's. */
  readonly dummies?: readonly Feed[];
  /** The feeds' inputs come first. */
  readonly launches: readonly Launch[];
}
