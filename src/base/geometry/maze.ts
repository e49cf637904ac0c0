// The shortest path of straight runs and right-angle turns within a region: Lee's maze router (1961), with Dijkstra's
// search over the nodes of a grid and the four headings, so that a turn can have a cost.

import FlatQueue from "flatqueue";
import type { Nm } from "../lengths.ts";
import { item, range } from "../lists.ts";
import { memoized } from "../memo.ts";
import type { Point } from "./point.ts";
import { boundsOf, distance, dot, EAST, grown, NORTH, reversed } from "./point.ts";
import type { EdgeIndex } from "./spatial-index.ts";

export interface Maze {
  /** Where the path may run. */
  readonly free: EdgeIndex;
  /** The grid's lines, rising. They pass through the start and the goals. */
  readonly xs: readonly Nm[];
  readonly ys: readonly Nm[];
  readonly start: Point;
  /** In which the path comes to the start, and in which it leaves a goal. */
  readonly headings: readonly [first: Point, last: Point];
  /** Each with the length that it counts for. */
  readonly goals: readonly { readonly at: Point; readonly cost: Nm }[];
  /** The least run between two turns. */
  readonly leastRun: Nm;
  /** The length that a turn counts for. */
  readonly turnCost: Nm;
}

export interface MazePath {
  readonly goal: number;
  /** From the start on. */
  readonly turns: readonly Point[];
}

/** Counter-clockwise. A state of the search is 4·node + the index of its heading. */
const HEADINGS = [EAST, NORTH, reversed(EAST), reversed(NORTH)];

export function shortestPath({ free, xs, ys, start, headings, goals, leastRun, turnCost }: Maze): MazePath | undefined {
  const nodeAt = ({ x, y }: Point): number => xs.indexOf(x) + xs.length * ys.indexOf(y);
  const placeOf = (node: number): Point => ({
    x: item(xs, node % xs.length),
    y: item(ys, Math.floor(node / xs.length)),
  });
  const wayOf = (heading: Point): number => HEADINGS.findIndex((one) => dot(one, heading) > 0);
  const next = memoized(
    (node: number, way: number) => String(4 * node + way),
    (node, way): number | undefined => {
      const step = item(HEADINGS, way);
      const x = xs[(node % xs.length) + step.x];
      const y = ys[Math.floor(node / xs.length) + step.y];
      if (x === undefined || y === undefined || free.crosses(grown(boundsOf([placeOf(node), { x, y }]), 2)))
        return undefined;
      return node + step.x + step.y * xs.length;
    },
    Infinity,
  );
  const runFrom = (node: number, way: number, least: Nm): number | undefined => {
    let end = next(node, way);
    while (end !== undefined && distance(placeOf(node), placeOf(end)) < least) end = next(end, way);
    return end;
  };

  const lastWay = wayOf(headings[1]);
  const dearestFirst = range(goals.length).sort((a, b) => item(goals, b).cost - item(goals, a).cost);
  const goalAt = new Map(dearestFirst.map((index) => [nodeAt(item(goals, index).at), index]));
  const first = 4 * nodeAt(start) + wayOf(headings[0]);
  const reached = new Map<number, { readonly cost: Nm; readonly from?: number }>([[first, { cost: 0 }]]);
  const queue = new FlatQueue<number>();
  if (free.contains(start)) queue.push(first, 0);
  let best: { readonly state: number; readonly goal: number; readonly cost: Nm } | undefined;
  while ((queue.peekValue() ?? Infinity) < (best?.cost ?? Infinity)) {
    const cost = queue.peekValue() ?? 0;
    const state = queue.pop() ?? first;
    if (cost > (reached.get(state)?.cost ?? 0)) continue;
    const node = state >> 2;
    const way = state & 3;
    const goal = goalAt.get(node);
    if (goal !== undefined && way !== (lastWay ^ 2)) {
      const total = cost + item(goals, goal).cost + (way === lastWay ? 0 : turnCost);
      if (total < (best?.cost ?? Infinity)) best = { state, goal, cost: total };
    }
    for (const onward of [way, (way + 1) & 3, (way + 3) & 3]) {
      const end = runFrom(node, onward, onward === way ? 0 : leastRun);
      if (end === undefined) continue;
      const total = cost + distance(placeOf(node), placeOf(end)) + (onward === way ? 0 : turnCost);
      if (total >= (reached.get(4 * end + onward)?.cost ?? Infinity)) continue;
      reached.set(4 * end + onward, { cost: total, from: state });
      queue.push(4 * end + onward, total);
    }
  }
  if (!best) return undefined;

  const turns: Point[] = [];
  let leaving = lastWay;
  for (let state: number | undefined = best.state; state !== undefined; state = reached.get(state)?.from) {
    if ((state & 3) !== leaving) turns.unshift(placeOf(state >> 2));
    leaving = state & 3;
  }
  return { goal: best.goal, turns };
}
