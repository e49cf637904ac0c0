// JSCAD's booleans leave vertices in the middle of their neighbours' edges. Its own repair moves
// vertices by up to half a micrometre and still leaves cracks, which slicers reject.
import { boundsOf, grown } from "../../base/geometry/point.ts";
import { sidesOf } from "../../base/geometry/shape.ts";
import { SpatialIndex } from "../../base/geometry/spatial-index.ts";
import { item, sum } from "../../base/lists.ts";

export type Corner = readonly [number, number, number];
export type Triangle = readonly [Corner, Corner, Corner];

/** In mm: points this close are one. */
const TOLERANCE = 1e-4;

function apart(a: Corner, b: Corner): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

function mixed(a: Corner, b: Corner, share: number): Corner {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share];
}

/** Triangles that share whole edges, from convex polygons that need not. */
export function watertight(polygons: readonly (readonly Corner[])[]): Triangle[] {
  const plan = (...corners: Corner[]): ReturnType<typeof boundsOf> =>
    grown(boundsOf(corners.map(([x, y]) => ({ x, y }))), TOLERANCE);
  const all = new SpatialIndex(polygons.flat(), plan);
  const welded = new Map<Corner, Corner>();
  for (const corner of all.members) {
    if (welded.has(corner)) continue;
    for (const twin of all.search(plan(corner)))
      if (!welded.has(twin) && apart(twin, corner) < TOLERANCE) welded.set(twin, corner);
  }
  const distinct = new SpatialIndex([...new Set(welded.values())], plan);
  const onTheWay = (from: Corner, to: Corner): Corner[] => {
    const length = apart(from, to);
    const isOn = (corner: Corner): boolean =>
      corner !== to &&
      apart(from, corner) < length &&
      apart(corner, mixed(from, to, apart(from, corner) / length)) < TOLERANCE;
    return distinct
      .search(plan(from, to))
      .filter(isOn)
      .sort((a, b) => apart(from, a) - apart(from, b));
  };
  return polygons.flatMap((polygon): Triangle[] => {
    const ring = sidesOf(polygon.map((corner) => welded.get(corner) ?? corner)).flatMap(([from, to]) =>
      onTheWay(from, to),
    );
    if (ring.length <= 3) return ring.length === 3 ? [[item(ring, 0), item(ring, 1), item(ring, 2)]] : [];
    const mean = (axis: 0 | 1 | 2): number => sum(ring.map((corner) => corner[axis])) / ring.length;
    const centre: Corner = [mean(0), mean(1), mean(2)];
    return sidesOf(ring).map(([from, to]) => [from, to, centre]);
  });
}
