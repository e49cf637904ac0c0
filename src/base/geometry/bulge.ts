// Arcs as DXF gives them. An arc that turns through θ on a chord c has the bulge b = tan(θ/4), and its centre lies
// c·(1 − b²)/4b to the left of the chord's middle.

import type { Point } from "./point.ts";
import { between, distance, leftOf, nm, point } from "./point.ts";
import type { Contour, Vertex } from "./shape.ts";
import { CHORD_ERROR, flattened, sidesOf, sweepOf } from "./shape.ts";

export interface BulgedVertex extends Point {
  /** Of the way to the next vertex; 0 for a straight one. */
  readonly bulge: number;
}

/** A Gerber's coordinates end at 10 m, so a flatter arc becomes chords. */
const LARGEST_RADIUS = nm(4000);

function sideFrom({ x, y, bulge }: BulgedVertex, to: Point): Vertex[] {
  const from = { x, y };
  const sagitta = (Math.abs(bulge) * distance(from, to)) / 2;
  if (sagitta < CHORD_ERROR) return [from];
  const aside = leftOf(between(from, to));
  const share = (1 - bulge ** 2) / (4 * bulge);
  const centre = point((x + to.x) / 2 + share * aside.x, (y + to.y) / 2 + share * aside.y);
  const vertex = { ...from, arc: { centre, clockwise: bulge < 0 } };
  return distance(from, centre) > LARGEST_RADIUS ? flattened([vertex, to]).slice(0, -1) : [vertex];
}

/** A vertex that repeats the next one is left out. */
export function contourThrough(vertices: readonly BulgedVertex[]): Contour {
  return sidesOf(vertices).flatMap(([from, to]) =>
    distance(from, to) > 0 ? sideFrom(from, { x: to.x, y: to.y }) : [],
  );
}

export function bulgeOf(from: Vertex, to: Point): number {
  return from.arc ? Math.tan(sweepOf(from, to, from.arc) / 4) : 0;
}
