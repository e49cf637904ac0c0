import { along, cross, distance, dot, heading, leftOf, moved, type Nm, type Point } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { sidesOf } from "../../base/geometry/shape.ts";
import { EdgeIndex } from "../../base/geometry/spatial-index.ts";
import { item, range } from "../../base/lists.ts";

export type Polyline = readonly Point[];

/** The stretches of `room`'s boundary that face the lines. A closed one repeats its first point. */
export function fenceLines(room: Region, forbidden: Region, inset: Nm): Polyline[] {
  const edges = new EdgeIndex(forbidden);
  const reach = 0.5 * inset;
  return room.flatMap((ring) => {
    const sides = sidesOf(ring);
    // A side faces the lines when they lie just beyond it, to its right.
    const facing = sides.map(
      ([from, to]) => edges.clearance(moved(along(from, to, 0.5), leftOf(heading(from, to)), -inset), reach) < reach,
    );
    const start = facing.indexOf(false);
    if (start < 0) {
      // A loop starts at the end of its longest side, which is sure to be a real corner.
      const lengths = sides.map(([from, to]) => distance(from, to));
      const first = lengths.indexOf(Math.max(...lengths));
      return [[...ring.slice(first), ...ring.slice(0, first + 1)]];
    }
    const lines: Point[][] = [];
    for (const step of range(ring.length)) {
      const index = (start + step) % ring.length;
      const [from, to] = item(sides, index);
      if (!facing[index]) continue;
      if (item(facing, index - 1)) item(lines, -1).push(to);
      else lines.push([from, to]);
    }
    return lines;
  });
}

/** The distance along a polyline to each of its points. */
export function stationsOf(line: Polyline): number[] {
  let total = 0;
  return line.map((at, index) => {
    total += index === 0 ? 0 : distance(item(line, index - 1), at);
    return total;
  });
}

export function pointAt(line: Polyline, stations: readonly number[], station: Nm): Point {
  const end = stations.findIndex((value, index) => index > 0 && value >= station);
  if (end < 0) return item(line, -1);
  const low = item(stations, end - 1);
  const high = item(stations, end);
  return along(item(line, end - 1), item(line, end), (station - low) / (high - low));
}

export interface Post {
  readonly station: Nm;
  /** How sharply the fence turns here, in radians; its ends count as the sharpest. */
  readonly turn: number;
}

/** The corners that want a via. Corners too close for one each share one between them. */
export function cornerPosts(line: Polyline, stations: readonly number[], spacing: Nm): Post[] {
  const clusters: Post[][] = [];
  for (const [index, at] of line.entries()) {
    const before = line[index - 1];
    const after = line[index + 1];
    const [into, out] = before && after ? [heading(before, at), heading(at, after)] : [];
    const post = {
      station: item(stations, index),
      turn: into && out ? Math.abs(Math.atan2(cross(into, out), dot(into, out))) : Math.PI,
    };
    if (before && distance(before, at) < spacing) item(clusters, -1).push(post);
    else clusters.push([post]);
  }
  return clusters.flatMap((cluster) => {
    const first = item(cluster, 0);
    const last = item(cluster, -1);
    const turn = Math.max(...cluster.map((post) => post.turn));
    const [from, to] = [first, last].map(({ station }) => pointAt(line, stations, station));
    if (from && to && distance(from, to) >= spacing) return [first, last];
    return [{ station: (first.station + last.station) / 2, turn }];
  });
}
