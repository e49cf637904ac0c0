// A piece is solved in a frame of its own, and stands anywhere, turned by right angles and perhaps mirrored.
import { between, cross, dot, type Point } from "../geometry/point.ts";

export interface Placement {
  readonly origin: Point;
  /** Where the piece's own x axis points. */
  readonly heading: Point;
  /** -1 if it is mirrored, and else 1. */
  readonly hand: number;
}

/** A direction in the piece's frame, in the board's. */
export function turned({ heading, hand }: Omit<Placement, "origin">, { x, y }: Point): Point {
  return { x: heading.x * x - heading.y * hand * y + 0, y: heading.y * x + heading.x * hand * y + 0 };
}

export function onBoard(placement: Placement, at: Point): Point {
  const { x, y } = turned(placement, at);
  return { x: placement.origin.x + x, y: placement.origin.y + y };
}

/** A direction in the board's frame, in the piece's. */
export function turnedBack({ heading, hand }: Placement, direction: Point): Point {
  return { x: dot(heading, direction) + 0, y: hand * cross(heading, direction) + 0 };
}

export function inPiece(placement: Placement, at: Point): Point {
  return turnedBack(placement, between(placement.origin, at));
}
