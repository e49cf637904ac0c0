import Flatbush from "flatbush";
import type { Nm } from "../lengths.ts";
import { item } from "../lists.ts";
import { around, type Bounds, boundsOf, grown, type Point } from "./point.ts";
import type { Region } from "./region.ts";
import { distanceTo, type Segment } from "./segment.ts";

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
    for (const [index, member] of this.members.entries()) {
      for (const other of this.indicesIn(grown(this.boxOf(member), reach))) {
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
  return region.flatMap((ring) =>
    ring.map((from, index) => ({
      before: item(ring, index - 1),
      from,
      to: item(ring, (index + 1) % ring.length),
      after: item(ring, (index + 2) % ring.length),
      owner,
    })),
  );
}

/** The edges of regions that do not overlap each other. */
export class EdgeIndex extends SpatialIndex<Edge> {
  constructor(...regions: Region[]) {
    super(
      regions.flatMap((region, owner) => edgesOf(region, owner)),
      ({ from, to }) => boundsOf([from, to]),
    );
  }

  /** The region that holds a point: the one whose edge a ray to the right first leaves through. */
  ownerAt(at: Point): number | undefined {
    for (const reach of [2e6, 16e6, Infinity]) {
      let [first, least]: [Edge | undefined, number] = [undefined, at.x + reach];
      // Half a nanometre up, the ray passes through no vertex.
      const y = Math.floor(at.y) + 0.5;
      for (const edge of this.search({ left: at.x, right: least, bottom: y, top: y })) {
        const { from, to } = edge;
        const x = from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y);
        if (x >= at.x && x < least) [first, least] = [edge, x];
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

  holdsDisc(centre: Point, radius: Nm): boolean {
    return this.clearance(centre, radius) >= radius && this.contains(centre);
  }
}
