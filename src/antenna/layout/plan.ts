// The frame of the boards, with the feeds and launches in it: all that is known before the ground is poured.

import type { Bounds, Point } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import type { Circle, Contour } from "../../base/geometry/shape.ts";
import type { Mm, Nm } from "../../base/lengths.ts";
import type { Tip } from "../launches/launcher.ts";
import type { Element, Feed } from "../network/feed.ts";
import type { Site } from "../network/sites.ts";
import type { Port, Pose } from "../parts/part.ts";

export interface UnplatedHole extends Circle {
  /** A tie clamps the boards together between the elements. A mounting hole is the user's. */
  readonly use: "screw" | "dowel" | "tie" | "connector" | "mounting";
  /** The diameter of the head that lies on the board. */
  readonly head?: Nm;
}

/** A mounting hole that is joined to the ground. */
export interface PlatedHole extends Circle {
  readonly pad: Nm;
}

/** The shape of the boards, and what their copper must leave free. */
export interface Frame {
  /** Of the board with the lines. */
  readonly outline: Contour;
  /** Of each board in front of it, which leaves the connectors clear. */
  readonly frontOutline: Contour;
  /** Where the board with the lines may have copper, apart from the contacts at its edge. */
  readonly copperArea: Region;
  /** Those on which the edge of that area lies. */
  readonly groundCircles: readonly Circle[];
  /** Where a via's pad or a tie may lie. Left out, that follows from the straight edges. */
  readonly drillArea?: Region;
  /** Through every board. */
  readonly holes: readonly UnplatedHole[];
  /** Plated in the board with the lines, and plain in those in front of it. */
  readonly platedHoles: readonly PlatedHole[];
  /** Routed out of every board. */
  readonly cutouts: readonly Contour[];
  /** Where no copper and no via may be. */
  readonly keepOuts: Region;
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

/** The way from the board's edge to a feed's input. */
export interface Approach {
  /** On the outline, heading into the board. */
  readonly edge: Pose;
  /** A step to the left by two 45° bends, which starts this far from the edge. It is too small for right angles. */
  readonly jog?: { readonly depth: Nm; readonly shift: Nm };
  /** The corners of the centre line, from the edge inward. */
  readonly corners: readonly Point[];
  /** How far a curved edge falls back from the connector's face, at the landing's sides. */
  readonly recess: Nm;
}

export interface AntennaFrame extends Frame {
  readonly landing: Landing;
  /** One for each input. */
  readonly approaches: readonly Approach[];
}

/** An antenna's copper before it has a board. */
export interface BareCopper {
  readonly patches: Region;
  /** With all else that other copper must keep clear of. */
  readonly network: Region;
  /** Heading into the network. */
  readonly inputs: readonly Pose[];
}

/** What holds the boards. The layout is handed this, and knows no more of it. */
export interface Mounting {
  /** A frame round an antenna, with the ways from the feed edge to its inputs. */
  frameAround(copper: BareCopper): AntennaFrame;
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
  /** As that of its approach. */
  readonly recess?: Nm;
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
  /** Where the ground at the ports runs on beside the lines. */
  readonly fenced?: Bounds;
}
