// Few lines and arcs through the dense samples of a smooth curve, so that it stays a curve in every file.

import type { BulgedVertex } from "../../base/geometry/bulge.ts";
import { contourThrough } from "../../base/geometry/bulge.ts";
import type { Point } from "../../base/geometry/point.ts";
import { along, between, cross, distance, dot } from "../../base/geometry/point.ts";
import { distanceTo } from "../../base/geometry/segment.ts";
import type { Nm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";

/** The most that they stray from the samples. */
export const FIT_ERROR: Nm = 2000;

/** The bulge of the way from one sample to a later one that stays near all between them; undefined if none does. */
function bulgeThrough(samples: readonly Point[], first: number, last: number): number | undefined {
  const from = item(samples, first);
  const to = item(samples, last);
  const inner = samples.slice(first + 1, last);
  if (inner.every((at) => distanceTo({ from, to }, at) < FIT_ERROR / 4)) return 0;
  // By the inscribed angle theorem, the chords to any point of an arc meet at half of its turn.
  const halfTurnAt = (at: Point): number =>
    Math.atan2(cross(between(from, at), between(at, to)), dot(between(from, at), between(at, to)));
  const bulge = Math.tan(halfTurnAt(item(inner, inner.length >> 1)) / 2);
  const centre = contourThrough([
    { ...from, bulge },
    { ...to, bulge: 0 },
  ])[0]?.arc?.centre;
  const isNear = (at: Point): boolean =>
    centre !== undefined && Math.abs(distance(at, centre) - distance(from, centre)) < FIT_ERROR;
  // A chord between two samples must lie near the arc too, or a polygon would pass for a circle.
  const middles = samples.slice(first, last).map((at, index) => along(at, item(samples, first + index + 1), 0.5));
  return Math.abs(bulge) <= 1 && [...inner, ...middles].every(isNear) ? bulge : undefined;
}

export function arcsThrough(samples: readonly Point[]): BulgedVertex[] {
  const vertices: BulgedVertex[] = [];
  let first = 0;
  while (first < samples.length - 1) {
    // The longest way that fits, by doubling and then halving the step.
    let last = first + 1;
    let bulge = 0;
    let isGrowing = true;
    for (let step = 1; step >= 1; step = isGrowing ? 2 * step : step >> 1) {
      const fitted = last + step < samples.length ? bulgeThrough(samples, first, last + step) : undefined;
      if (fitted === undefined) isGrowing = false;
      else {
        last += step;
        bulge = fitted;
      }
    }
    vertices.push({ ...item(samples, first), bulge });
    first = last;
  }
  return [...vertices, { ...item(samples, -1), bulge: 0 }];
}
