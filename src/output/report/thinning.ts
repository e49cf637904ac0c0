// An analyser's sweep may have far more points than a plot can show. Every n-th one would miss a narrow dip.
import { item, leastBy } from "../../base/lists.ts";

type Point = readonly [number, number];

/** Up to this many are all drawn. */
const MOST_POINTS = 2000;
/** Of each run of points, at most this many are kept. */
const KEPT = 4;

/** Of each run of points that share a bin: the first, the lowest, the highest and the last. */
function extremes(
  points: readonly Point[],
  binOf: (index: number) => number,
  height: (point: Point) => number,
): readonly Point[] {
  if (points.length <= MOST_POINTS) return points;
  const kept: Point[] = [];
  let start = 0;
  for (let end = 1; end <= points.length; end++) {
    if (end < points.length && binOf(end) === binOf(start)) continue;
    const run = points.slice(start, end);
    const chosen = [item(run, 0), leastBy(run, height), leastBy(run, (point) => -height(point)), item(run, -1)];
    kept.push(...run.filter((point) => chosen.includes(point)));
    start = end;
  }
  return kept;
}

/** Keeps each pixel column's dip and peak. `across` gives an x value's place in pixels. */
export function thinnedCurve(points: readonly Point[], across: (x: number) => number): readonly Point[] {
  return extremes(
    points,
    (index) => Math.floor(across(item(points, index)[0])),
    ([, level]) => level,
  );
}

/** For a Smith chart: keeps each stretch's best and worst match. */
export function thinnedLocus(reflections: readonly Point[]): readonly Point[] {
  return extremes(
    reflections,
    (index) => Math.floor((index * MOST_POINTS) / (KEPT * reflections.length)),
    ([real, imaginary]) => Math.hypot(real, imaginary),
  );
}
