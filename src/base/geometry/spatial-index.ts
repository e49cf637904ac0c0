import Flatbush from "flatbush";
import { item } from "../lists.ts";
import { oncePer } from "../memo.ts";
import { around, type Bounds, between, centreOf, corners, cross, grown, type Nm, type Point } from "./point.ts";
import type { Region } from "./region.ts";
import { bridge, distanceTo, lengthOf, type Segment } from "./segment.ts";

/** Finds the members whose boxes meet a given box. */
export class SpatialIndex<T> {
  private readonly tree?: Flatbush;
  readonly members: readonly T[];
  private readonly boxOf: (member: T) => Bounds;

  constructor(members: readonly T[], boxOf: (member: T) => Bounds) {
    this.members = members;
    this.boxOf = boxOf;
    if (members.length === 0) return;
    this.tree = new Flatbush(members.length);
    for (const member of members) {
      const { left, bottom, right, top } = boxOf(member);
      this.tree.add(left, bottom, right, top);
    }
    this.tree.finish();
  }

  private indicesIn({ left, bottom, right, top }: Bounds): number[] {
    return this.tree?.search(left, bottom, right, top) ?? [];
  }

  search(box: Bounds): T[] {
    return this.indicesIn(box).map((index) => item(this.members, index));
  }

  /** Each pair whose boxes come within `reach`, once. */
  *pairsWithin(reach: Nm): Generator<[T, T]> {
    for (let index = 0; index < this.members.length; index++) {
      const member = item(this.members, index);
      const { left, bottom, right, top } = this.boxOf(member);
      for (const other of this.tree?.search(left - reach, bottom - reach, right + reach, top + reach) ?? []) {
        if (other > index) yield [member, item(this.members, other)];
      }
    }
  }
}

/** A side of a region, with the inside on its left. */
export interface Edge extends Segment {
  readonly before: Point;
  readonly after: Point;
  /** Which of the indexed regions it bounds. */
  readonly owner: number;
}

export function edgesOf(region: Region, owner = 0): Edge[] {
  const edges: Edge[] = [];
  for (const ring of region) {
    let before = item(ring, -1);
    let from = item(ring, 0);
    let to = item(ring, 1 % ring.length);
    for (let index = 0; index < ring.length; index++) {
      const after = item(ring, (index + 2) % ring.length);
      edges.push({ before, from, to, after, owner });
      before = from;
      from = to;
      to = after;
    }
  }
  return edges;
}

function boxOfEdge({ from, to }: Segment): Bounds {
  return {
    left: Math.min(from.x, to.x),
    bottom: Math.min(from.y, to.y),
    right: Math.max(from.x, to.x),
    top: Math.max(from.y, to.y),
  };
}

/** The edges of regions that do not overlap each other. */
export class EdgeIndex extends SpatialIndex<Edge> {
  constructor(...regions: Region[]) {
    super(
      regions.flatMap((region, owner) => edgesOf(region, owner)),
      boxOfEdge,
    );
  }

  /** The region that holds a point: the one whose edge a ray to the right first leaves through. */
  ownerAt(at: Point): number | undefined {
    for (const reach of [2e6, 16e6, Infinity]) {
      let first: Edge | undefined;
      let least = at.x + reach;
      // Half a nanometre up, the ray passes through no vertex.
      const y = Math.floor(at.y) + 0.5;
      for (const edge of this.search({ left: at.x, right: least, bottom: y, top: y })) {
        const { from, to } = edge;
        const x = from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y);
        if (x < at.x || x >= least) continue;
        first = edge;
        least = x;
      }
      if (first) return first.to.y > first.from.y ? first.owner : undefined;
    }
    return undefined;
  }

  contains(at: Point): boolean {
    return this.ownerAt(at) !== undefined;
  }

  /** From a point to the nearest edge, or `reach` if none is nearer. */
  clearance(at: Point, reach: Nm): Nm {
    return this.search(around(at, 2 * reach)).reduce((least, edge) => Math.min(least, distanceTo(edge, at)), reach);
  }

  /** Whether an edge passes through the box: its line has corners of the box on both sides. */
  crosses(box: Bounds): boolean {
    return this.search(grown(box, -1)).some(({ from, to }) => {
      const sides = corners(box).map((corner) => cross(between(from, to), between(from, corner)));
      return Math.min(...sides) < 0 && Math.max(...sides) > 0;
    });
  }

  holdsBox(box: Bounds): boolean {
    return !this.crosses(box) && this.contains(centreOf(box));
  }

  holdsDisc(centre: Point, radius: Nm): boolean {
    return this.clearance(centre, radius) >= radius && this.contains(centre);
  }
}

export const edgeIndexFor = oncePer((region: Region) => new EdgeIndex(region));

/** A place where two sides of these rings cross or touch, other than neighbours at their corner. */
export function crossingIn(rings: Region): Point | undefined {
  for (const [first, second] of new EdgeIndex(rings).pairsWithin(0)) {
    const way = bridge(first, second);
    if (first.to !== second.from && second.to !== first.from && lengthOf(way) < 1) return way.from;
  }
  return undefined;
}
