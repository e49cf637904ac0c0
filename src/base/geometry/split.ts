// Two ways to describe an area with holes to a format whose polygons have none.
import { item, leastBy } from "../lists.ts";
import { boundsOf, corners, grown, type Point, point, snap } from "./point.ts";
import { intersect, type Piece, piecesOf, type Region, type Ring, regionOf } from "./region.ts";

/** The fewest horizontal cuts that pass through every hole. */
function cutsThrough(holes: readonly Ring[]): number[] {
  const middles = holes
    .map(boundsOf)
    .map(({ bottom, top }) => ({ low: bottom + (top - bottom) / 4, high: top - (top - bottom) / 4 }));
  const cuts: { low: number; high: number }[] = [];
  for (const { low, high } of middles.sort((a, b) => a.high - b.high)) {
    const last = cuts.at(-1);
    if (last && low <= last.high) last.low = Math.max(last.low, low);
    else cuts.push({ low, high });
  }
  return cuts.map(({ low, high }) => snap((low + high) / 2));
}

/** Outlines without holes that abut and together fill the region. */
export function holeFreeRings(region: Region): Ring[] {
  return piecesOf(region).flatMap((piece) => {
    if (piece.holes.length === 0) return [piece.outer];
    const box = grown(boundsOf(piece.outer), 1);
    const levels = [box.bottom, ...cutsThrough(piece.holes), box.top];
    return levels
      .slice(1)
      .flatMap((top, index) =>
        piecesOf(intersect(regionOf(piece), [corners({ ...box, bottom: item(levels, index), top })])),
      )
      .map(keyholed);
  });
}

/** One ring that reaches each hole by a cut of no width, out and back. */
export function keyholed({ outer, holes }: Piece): Ring {
  let ring: Point[] = [...outer];
  for (const hole of holes.toSorted((a, b) => boundsOf(a).left - boundsOf(b).left)) {
    const start = leastBy(hole, ({ x }) => x);
    let side = -1;
    let x = -Infinity;
    for (const [index, from] of ring.entries()) {
      const to = item(ring, (index + 1) % ring.length);
      if (from.y < start.y || to.y > start.y || from.y === to.y) continue;
      const crossing = from.x + ((start.y - from.y) * (to.x - from.x)) / (to.y - from.y);
      if (crossing <= start.x && crossing > x) {
        side = index;
        x = crossing;
      }
    }
    const first = hole.indexOf(start);
    const mouth = point(x, start.y);
    ring = [
      ...ring.slice(0, side + 1),
      mouth,
      ...hole.slice(first),
      ...hole.slice(0, first + 1),
      mouth,
      ...ring.slice(side + 1),
    ];
  }
  return ring.filter(({ x, y }, index) => x !== item(ring, index - 1).x || y !== item(ring, index - 1).y);
}
