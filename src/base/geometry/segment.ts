import { leastBy } from "../lists.ts";
import { clamp } from "../numbers.ts";
import { between, cross, distance, dot, type Nm, type Point } from "./point.ts";

export interface Segment {
  readonly from: Point;
  readonly to: Point;
}

/** Not snapped to the grid: it is a measurement, not a vertex. */
export function nearestOn({ from, to }: Segment, at: Point): Point {
  const run = between(from, to);
  const fraction = clamp(dot(between(from, at), run) / (dot(run, run) || 1), 0, 1);
  return { x: from.x + fraction * run.x, y: from.y + fraction * run.y };
}

export function distanceTo(segment: Segment, at: Point): Nm {
  return distance(nearestOn(segment, at), at);
}

function crossing(first: Segment, second: Segment): Point | undefined {
  const a = between(first.from, first.to);
  const b = between(second.from, second.to);
  const gap = between(first.from, second.from);
  const s = cross(gap, b) / cross(a, b);
  const t = cross(gap, a) / cross(a, b);
  return s > 0 && s < 1 && t > 0 && t < 1 ? { x: first.from.x + s * a.x, y: first.from.y + s * a.y } : undefined;
}

/** The shortest way from one segment to another. */
export function bridge(first: Segment, second: Segment): Segment {
  const at = crossing(first, second);
  if (at) return { from: at, to: at };
  const ways = [
    { from: first.from, to: nearestOn(second, first.from) },
    { from: first.to, to: nearestOn(second, first.to) },
    { from: nearestOn(first, second.from), to: second.from },
    { from: nearestOn(first, second.to), to: second.to },
  ];
  return leastBy(ways, lengthOf);
}

export function lengthOf({ from, to }: Segment): Nm {
  return distance(from, to);
}
