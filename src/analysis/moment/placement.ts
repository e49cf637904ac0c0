// A piece is solved in a local frame. It is placed on the board by a translation, right-angle turns and perhaps a
// mirror. Adding 0 to a coordinate turns −0 into 0.
import { between, cross, dot, type Point } from "../../base/geometry/point.ts";

export interface Orientation {
  /** The unit vector of the piece's x axis, in the board's frame. */
  readonly heading: Point;
  /** −1 if the piece is mirrored in its x axis, and else 1. */
  readonly handedness: number;
}

export interface Placement extends Orientation {
  readonly origin: Point;
}

/** Takes a direction from the piece's frame to the board's. */
export function directionOnBoard({ heading, handedness }: Orientation, { x, y }: Point): Point {
  return { x: heading.x * x - heading.y * handedness * y + 0, y: heading.y * x + heading.x * handedness * y + 0 };
}

/** Takes a point from the piece's frame to the board's. */
export function pointOnBoard(placement: Placement, at: Point): Point {
  const { x, y } = directionOnBoard(placement, at);
  return { x: placement.origin.x + x, y: placement.origin.y + y };
}

/** Takes a direction from the board's frame to the piece's. */
export function directionInPiece({ heading, handedness }: Placement, direction: Point): Point {
  return { x: dot(heading, direction) + 0, y: handedness * cross(heading, direction) + 0 };
}

/** Takes a point from the board's frame to the piece's. */
export function pointInPiece(placement: Placement, at: Point): Point {
  return directionInPiece(placement, between(placement.origin, at));
}
