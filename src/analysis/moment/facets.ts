// A curved edge is drawn as hundreds of chords, and the mesh has a grid line through every corner. So the solver sees it
// as a few facets, whose corners lie where the tangent's angle is a multiple of δ. A facet cuts off a segment of the mean
// depth r·δ²/12, for a radius of curvature r, so its corners move outward by that much, which keeps the area.
import type { Point } from "../../base/geometry/point.ts";
import { along, between, cross, distance, dot, moved } from "../../base/geometry/point.ts";
import type { Ring } from "../../base/geometry/region.ts";
import type { Edge } from "../../base/geometry/spatial-index.ts";
import { edgesOf } from "../../base/geometry/spatial-index.ts";
import { range } from "../../base/lists.ts";

/** δ, in radians. */
const FACET_ANGLE = Math.PI / 12;

/** In radians. A vertex that turns by more is a corner. */
const MAX_SMOOTH_TURN = Math.PI / 20;

/** Fewer slight turns in a row are those of a taper, and no curve. */
const MIN_CURVE_VERTICES = 5;

/** Counter-clockwise is positive. */
function turnAt({ before, from, to }: Edge): number {
  const into = between(before, from);
  const onward = between(from, to);
  return Math.atan2(cross(into, onward), dot(into, onward));
}

/** The corner of a facet, if one lies between the middles of this side and the one before it. */
function facetCorner(side: Edge): Point[] {
  const { before, from, to } = side;
  const turn = turnAt(side);
  const start = Math.atan2(from.y - before.y, from.x - before.x);
  const angle = FACET_ANGLE * (turn > 0 ? Math.floor(start / FACET_ANGLE) + 1 : Math.ceil(start / FACET_ANGLE) - 1);
  const share = (angle - start) / turn;
  if (share > 1) return [];
  const radius = Math.max(distance(before, from), distance(from, to)) / turn;
  const onCurve = along(along(before, from, 0.5), along(from, to, 0.5), share);
  const outward = { x: Math.sin(angle), y: -Math.cos(angle) };
  return [moved(onCurve, outward, (radius * FACET_ANGLE ** 2) / 12)];
}

export function faceted(ring: Ring): Ring {
  const sides = edgesOf([ring]);
  const isSlight = sides.map(turnAt).map((turn) => turn !== 0 && Math.abs(turn) < MAX_SMOOTH_TURN);
  const run = range(MIN_CURVE_VERTICES);
  const startsCurve = isSlight.map((_, index) => run.every((step) => isSlight[(index + step) % ring.length]));
  return sides.flatMap((side, index) =>
    run.some((step) => startsCurve.at(index - step)) ? facetCorner(side) : side.from,
  );
}
