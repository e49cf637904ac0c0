// Boolean operations and offsets of polygons on the nanometre grid, by Clipper2.

import { Clipper, ClipType, EndType, FillRule, JoinType, type Path64, type PolyPath64, PolyTree64 } from "clipper2-ts";
import { leastBy, range, sum } from "../lists.ts";
import type { Nm, Point } from "./point.ts";
import type { Contour } from "./shape.ts";
import { contourOf, flattened, type Shape, sidesOf } from "./shape.ts";

export type Ring = readonly Point[];

/** An area: outer rings run counter-clockwise and holes clockwise, so the inside is always on the left. */
export type Region = readonly Ring[];

/** One connected part of a region. */
export interface Piece {
  readonly outer: Ring;
  readonly holes: readonly Ring[];
}

// Clipper reads its input and never changes it.
function paths(region: Region): Path64[] {
  return region as Path64[];
}

export function ringArea(ring: Ring): number {
  return Clipper.area(ring as Path64);
}

export function areaOf(region: Region): number {
  return sum(region.map(ringArea));
}

export function counterClockwise(ring: Ring): Ring {
  return ringArea(ring) < 0 ? ring.toReversed() : ring;
}

export function ringOf(shape: Shape): Ring {
  return counterClockwise(flattened(contourOf(shape)));
}

function tidy(region: Region): Region {
  return paths(region)
    .map((ring) => Clipper.trimCollinear(ring))
    .filter((ring) => ring.length >= 3);
}

export function union(...regions: Region[]): Region {
  return tidy(Clipper.union(paths(regions.flat()), FillRule.NonZero));
}

export function subtract(region: Region, cut: Region): Region {
  return tidy(Clipper.difference(paths(region), paths(cut), FillRule.NonZero));
}

export function intersect(first: Region, second: Region): Region {
  return tidy(Clipper.intersect(paths(first), paths(second), FillRule.NonZero));
}

export function xor(first: Region, second: Region): Region {
  return tidy(Clipper.xor(paths(first), paths(second), FillRule.NonZero));
}

/** Moves every edge outward, or inward when negative. Right angles stay sharp; sharper tips are squared off. */
export function offset(region: Region, by: Nm): Region {
  if (by === 0) return region;
  const moved = Clipper.inflatePaths(paths(region), by, JoinType.Miter, EndType.Polygon, 1.5);
  // Rounding leaves kinks of a nanometre or two.
  return tidy(Clipper.simplifyPaths(moved, 3));
}

/** Pieces come before those that lie inside their holes, which is the order to paint them in. */
export function piecesOf(region: Region): Piece[] {
  const tree = new PolyTree64();
  Clipper.booleanOpWithPolyTree(ClipType.Union, paths(region), null, tree, FillRule.NonZero);
  const children = (node: PolyPath64): PolyPath64[] => range(node.count).map((index) => node.child(index));
  const ring = (node: PolyPath64): Ring => Clipper.trimCollinear(node.poly ?? []);
  const collect = (outer: PolyPath64): Piece[] => [
    {
      outer: ring(outer),
      holes: children(outer)
        .map(ring)
        .filter((hole) => hole.length >= 3),
    },
    ...children(outer).flatMap(children).flatMap(collect),
  ];
  return children(tree)
    .flatMap(collect)
    .filter(({ outer }) => outer.length >= 3);
}

export function regionOf({ outer, holes }: Piece): Region {
  return [outer, ...holes];
}

/** With the inside on its left: an outline counter-clockwise, a hole clockwise. */
export function oriented(contour: Contour, isHole = false): Contour {
  if (ringArea(flattened(contour, 1e4)) < 0 === isHole) return contour;
  return sidesOf(contour)
    .map(([{ arc }, { x, y }]) => ({ x, y, ...(arc && { arc: { ...arc, clockwise: !arc.clockwise } }) }))
    .reverse();
}

/** The piece with the largest outline, if there is any. */
export function largestPiece(region: Region): Piece | undefined {
  const pieces = piecesOf(region);
  return pieces.length > 0 ? leastBy(pieces, ({ outer }) => -ringArea(outer)) : undefined;
}
