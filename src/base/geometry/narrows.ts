// Finds where copper, or the space between copper, is narrow.

import { along, between, cross, distance, dot, heading, leftOf, type Nm, type Point } from "./point.ts";
import { bridge, lengthOf, type Segment } from "./segment.ts";
import type { Edge, EdgeIndex } from "./spatial-index.ts";

export interface Narrow {
  readonly kind: "copper" | "space";
  readonly across: Segment;
  readonly width: Nm;
  readonly at: Point;
}

/** Sides within 30° of parallel bound a strip; any wider and they merely meet at a corner. */
const FACING = -Math.cos(Math.PI / 6);

function same(first: Point, second: Point): boolean {
  return distance(first, second) < 0.5;
}

/** Whether going along the boundary from `at`, either way, leads no nearer in the direction `toward`. */
function isNearestHere({ before, from, to, after }: Edge, at: Point, toward: Point): boolean {
  const neighbours = same(at, from) ? [before, to] : same(at, to) ? [from, after] : [from, to];
  return neighbours.every((neighbour) => dot(heading(at, neighbour), toward) <= 1e-4);
}

/** 1 if `toward` leads from the edge into copper, -1 into space, 0 along it. */
function sideOf(edge: Edge, at: Point, toward: Point): number {
  const { before, from, to, after } = edge;
  const [into, out] = same(at, from)
    ? [heading(before, from), heading(from, to)]
    : same(at, to)
      ? [heading(from, to), heading(to, after)]
      : [heading(from, to), heading(from, to)];
  const a = cross(into, toward);
  const b = cross(out, toward);
  const inward = cross(into, out) >= 0 ? Math.min(a, b) : Math.max(a, b);
  return Math.abs(inward) < 1e-4 ? 0 : Math.sign(inward);
}

/** The neck or gap between two edges, if they form one narrower than `reach`. */
export function narrowBetween(first: Edge, second: Edge, reach: Nm): Narrow | undefined {
  if (first.to === second.from || second.to === first.from) return undefined;
  const direction = (edge: Edge): Point => heading(edge.from, edge.to);
  // Edges that run the same way, as the chords of one circle do, never face each other.
  if (dot(direction(first), direction(second)) > 0.7) return undefined;
  const across = bridge(first, second);
  const width = lengthOf(across);
  if (width >= reach) return undefined;
  const at = along(across.from, across.to, 0.5);
  if (width < 1) return { kind: "copper", across, width, at };

  const toward = heading(across.from, across.to);
  const back = { x: -toward.x, y: -toward.y };
  if (isNearestHere(first, across.from, toward) && isNearestHere(second, across.to, back)) {
    const side = sideOf(first, across.from, toward);
    if (side !== 0 && side === sideOf(second, across.to, back))
      return { kind: side > 0 ? "copper" : "space", across, width, at };
  }
  // A strip that ends or tapers has its narrowest place at a corner, where the test above does not see it.
  const firstFacing = dot(leftOf(direction(first)), toward);
  const secondFacing = dot(leftOf(direction(second)), back);
  if (
    dot(direction(first), direction(second)) > FACING ||
    firstFacing * secondFacing <= 0 ||
    Math.min(Math.abs(firstFacing), Math.abs(secondFacing)) < 0.7
  )
    return undefined;
  return { kind: firstFacing > 0 ? "copper" : "space", across, width, at };
}

/** In degrees. A sharper tip of copper peels off in the etch, and a sharper notch traps etchant. */
export const SHARPEST_WEDGE = 30;

/** The angle in degrees of the wedge of copper or space at an edge's end. */
export function wedgeAngle({ from, to, after }: Edge): number {
  const back = between(to, from);
  const on = between(to, after);
  return (Math.abs(Math.atan2(cross(back, on), dot(back, on))) * 180) / Math.PI;
}

export function narrowsOf(edges: EdgeIndex, reach: Nm): Narrow[] {
  const narrows: Narrow[] = [];
  for (const [first, second] of edges.pairsWithin(reach)) {
    const narrow = narrowBetween(first, second, reach);
    if (narrow) narrows.push(narrow);
  }
  return narrows;
}
