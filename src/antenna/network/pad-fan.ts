// The ways from a chip's pads to the feeds' inputs. Each line goes out to a turn and comes back, so that all have the
// same length and the same bends. Their delays then agree, whatever that of a bend is.
//
//     │     │   │     │      inputs
//    ┌┘     │   │     └┐
//    │   ┌──┘   └──┐   │     returns
//    │   └───┐ ┌───┘   │
//    └──────┐│ │┌──────┘     outward runs
//           ││ ││            pads

import type { Nm } from "../../base/geometry/point.ts";
import { gapsBetween, item, range } from "../../base/lists.ts";
import { EVEN } from "./fan-out.ts";

/** A line's two ends, as seen from the feed edge. */
export interface LineEnds {
  /** Along the edge. */
  readonly pad: Nm;
  readonly input: Nm;
  /** The least depth at which it may turn. */
  readonly start: Nm;
  /** From the pad to the elements, without any run to the side. */
  readonly delay: Nm;
}

export interface FanSpacing {
  /** Between the centres of two runs to the side. */
  readonly lane: Nm;
  /** Between the centres of two turns. */
  readonly closest: Nm;
  /** The shortest run between two bends. */
  readonly step: Nm;
}

/** A line's places along the edge from the pad on, and the depth at which it leaves each for the next. */
export interface Stair {
  readonly asides: readonly Nm[];
  readonly depths: readonly Nm[];
}

/** The least depths at which no line comes nearer than a lane to the run of its neighbour. */
function stairsAlong(places: readonly (readonly Nm[])[], lines: readonly LineEnds[], lane: Nm): Stair[] {
  const depths = places.map((asides, index) => asides.slice(1).map((_, run) => item(lines, index).start + run * lane));
  const keepAbove = (upper: Nm[], run: number, lower: Nm): void => {
    for (const later of range(upper.length - run))
      upper[run + later] = Math.max(item(upper, run + later), lower + (later + 1) * lane);
  };
  // Each pass carries a demand at least one line farther, for each of the runs.
  for (const _ of places.flat())
    for (const index of range(places.length - 1)) {
      const left = item(places, index);
      const right = item(places, index + 1);
      const gap = (onLeft: number, onRight: number): Nm => item(right, onRight) - item(left, onLeft);
      for (const later of range(left.length))
        for (const earlier of range(later)) {
          const least = Math.min(lane, gap(later, later), gap(earlier, earlier));
          if (gap(later, earlier) < least)
            keepAbove(item(depths, index), later - 1, item(item(depths, index + 1), earlier));
          if (gap(earlier, later) < least)
            keepAbove(item(depths, index + 1), later - 1, item(item(depths, index), earlier));
        }
    }
  return places.map((asides, index) => ({ asides, depths: item(depths, index) }));
}

/** The depth of the last run of all. */
export function topOf(stairs: readonly Stair[]): Nm {
  return Math.max(...stairs.flatMap(({ depths }) => depths));
}

function widthOf(stairs: readonly Stair[]): Nm {
  const asides = stairs.flatMap((stair) => stair.asides);
  return Math.max(...asides) - Math.min(...asides);
}

/** `lines` are in their order along the edge. Undefined if their turns would not keep that order. */
export function padFan(lines: readonly LineEnds[], { lane, closest, step }: FanSpacing): Stair[] | undefined {
  const shifts = lines.map(({ pad, input }) => Math.abs(input - pad));
  const direct = lines.map(({ delay }, index) => delay + item(shifts, index));
  const longest = Math.max(...direct);
  const isEven = direct.every((delay) => longest - delay < EVEN);
  if (isEven && shifts.every((shift) => shift < EVEN))
    return lines.map(({ input }) => ({ asides: [input], depths: [] }));
  if (isEven && shifts.every((shift) => shift >= step))
    return stairsAlong(
      lines.map(({ pad, input }) => [pad, input]),
      lines,
      lane,
    );

  const turnsWith = (toLeft: number): Nm[] =>
    lines.map(({ pad, input, delay }, index) =>
      Math.round((pad + input + (index < toLeft ? -1 : 1) * (longest + 2 * step - delay)) / 2),
    );
  const fans = range(lines.length + 1)
    .map(turnsWith)
    .filter((turns) => gapsBetween(turns).every((gap) => gap >= closest))
    .map((turns) =>
      stairsAlong(
        lines.map(({ pad, input }, index) => [pad, item(turns, index), input]),
        lines,
        lane,
      ),
    );
  return fans.toSorted((a, b) => topOf(a) - topOf(b) || widthOf(a) - widthOf(b))[0];
}
