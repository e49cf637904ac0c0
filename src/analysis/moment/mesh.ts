// Meshes a sheet: rectangles on a graded grid (grid-lines.ts), and the cut cells that an oblique edge leaves of them.

import { boundsOf, corners, type Nm, type Point, within } from "../../base/geometry/point.ts";
import { intersect, type Region, type Ring, ringArea } from "../../base/geometry/region.ts";
import type { Segment } from "../../base/geometry/segment.ts";
import { type Edge, EdgeIndex, edgesOf } from "../../base/geometry/spatial-index.ts";
import { groupBy, item, pairs, range } from "../../base/lists.ts";
import { faceted } from "./facets.ts";
import { gridLines, type Refinement, snapCoordinates } from "./grid-lines.ts";

export interface MeshSizes {
  /** The longest side of any cell. */
  readonly largest: Nm;
  /** The depth of a cell at an edge of the copper. */
  readonly edge: Nm;
}

export interface SheetGeometry {
  readonly region: Region;
  /** Where lines run on beyond the region, so that it has no edge. */
  readonly openEnds: readonly Segment[];
  /** Coordinates that must lie on the grid. */
  readonly fixedLines: Readonly<Record<Axis, readonly Nm[]>>;
  /** Where something on another level makes the field change quickly. */
  readonly refinements: Readonly<Record<Axis, readonly Refinement[]>>;
}

export interface MeshCell {
  /** Convex, and counter-clockwise. */
  readonly ring: Ring;
  /** Whether the side that starts at each corner is an edge of the sheet, which no current crosses. */
  readonly isBoundary: boolean[];
}

/** A side that two cells share, through which current passes from the first to the second. */
export interface SharedSide {
  readonly cells: readonly [number, number];
  readonly side: Segment;
}

export interface Mesh {
  readonly cells: readonly MeshCell[];
  readonly sharedSides: readonly SharedSide[];
  /** For each open end, its cells and their sides on it. */
  readonly ends: readonly (readonly { readonly cell: number; readonly side: Segment }[])[];
}

export type Axis = "x" | "y";

const ACROSS = { x: "y", y: "x" } as const;
/** The largest fraction of the strip behind an edge that the cell at that edge may span. */
const MAX_STRIP_FRACTION = 1 / 5;
/** The deepest that a cell at an edge may be, as a fraction of the gap in front of that edge. */
const MAX_GAP_FRACTION = 1 / 2;

/** Along each axis. */
const CELLS_PER_FACET = 2;

function liesOn({ from, to }: Segment, end: Segment): boolean {
  const bounds = boundsOf([end.from, end.to]);
  return within(from, bounds) && within(to, bounds);
}

function spanOf({ from, to }: Segment, axis: Axis): [Nm, Nm] {
  return [Math.min(from[axis], to[axis]), Math.max(from[axis], to[axis])];
}

function overlap(first: Segment, second: Segment, axis: Axis): [Nm, Nm] {
  const [firstLow, firstHigh] = spanOf(first, axis);
  const [secondLow, secondHigh] = spanOf(second, axis);
  return [Math.max(firstLow, secondLow), Math.min(firstHigh, secondHigh)];
}

/** The fine cells that the edges need along one axis. An oblique edge needs them over its whole span. `facets` are the corners that stand for a curve. */
function refinementsAlong(
  axis: Axis,
  edges: readonly Edge[],
  facets: ReadonlySet<Point>,
  sizes: MeshSizes,
): Refinement[] {
  const across = ACROSS[axis];
  const riseOf = ({ from, to }: Segment): Nm => to[across] - from[across];
  const perpendicular = edges.filter(({ from, to }) => from[axis] === to[axis]);
  return edges.flatMap((edge): Refinement[] => {
    const [from, to] = spanOf(edge, axis);
    const rise = riseOf(edge);
    // The copper lies to the left of each edge.
    const gradesAbove = axis === "x" ? rise < 0 : rise > 0;
    const facingLimits = perpendicular
      .filter((other) => riseOf(other) * rise < 0 && overlap(edge, other, across)[0] < overlap(edge, other, across)[1])
      .map((other) => other.from[axis] - from)
      .map(
        (separation) => Math.abs(separation) * (separation > 0 === gradesAbove ? MAX_STRIP_FRACTION : MAX_GAP_FRACTION),
      );
    const size =
      from === to
        ? Math.min(sizes.edge, ...facingLimits)
        : 1.2 * sizes.edge * Math.max(1, (to - from) / Math.abs(rise));
    // A curve spans its whole shape, so such cells would fill that. Its facets' corners grade the grid already.
    const coarsest = facets.has(edge.from) || facets.has(edge.to) ? (to - from) / CELLS_PER_FACET : 0;
    // A step that is much shorter than a cell gathers little charge.
    const isSignificant = Math.abs(rise) > Math.min(size, sizes.edge) / 2;
    return isSignificant ? [{ from, to, size: Math.max(size, coarsest), gradesAbove, gradesBelow: !gradesAbove }] : [];
  });
}

function cellRings(region: Region, xs: readonly Nm[], ys: readonly Nm[]): Ring[] {
  const index = new EdgeIndex(region);
  const obliqueBounds = edgesOf(region)
    .filter(({ from, to }) => from.x !== to.x && from.y !== to.y)
    .map(({ from, to }) => boundsOf([from, to]));
  return range(xs.length - 1).flatMap((column) =>
    range(ys.length - 1).flatMap((row) => {
      const box = corners({
        left: item(xs, column),
        right: item(xs, column + 1),
        bottom: item(ys, row),
        top: item(ys, row + 1),
      });
      const middle = { x: (item(xs, column) + item(xs, column + 1)) / 2, y: (item(ys, row) + item(ys, row + 1)) / 2 };
      if (!obliqueBounds.some((bounds) => within(middle, bounds))) return index.contains(middle) ? [box] : [];
      // A sliver of under 1 % of its rectangle is dropped.
      return intersect(region, [box]).filter((ring) => ringArea(ring) > 0.01 * ringArea(box));
    }),
  );
}

export function meshOf(geometry: SheetGeometry, sizes: MeshSizes): Mesh {
  const { openEnds, fixedLines, refinements } = geometry;
  const drawn = geometry.region.map(faceted);
  const snapsAlong = (axis: Axis): Map<Nm, Nm> =>
    snapCoordinates([...drawn.flat().map((corner) => corner[axis]), ...fixedLines[axis]], sizes.edge / 25);
  const snaps = { x: snapsAlong("x"), y: snapsAlong("y") };
  const snapped = ({ x, y }: Point): Point => ({ x: snaps.x.get(x) ?? x, y: snaps.y.get(y) ?? y });
  const region = drawn.map((ring) => ring.map(snapped));
  const drawnCorners = new Set(geometry.region.flat());
  const snappedCorners = region.flat();
  const facets = new Set(
    drawn.flat().flatMap((corner, index) => (drawnCorners.has(corner) ? [] : item(snappedCorners, index))),
  );
  const ends = openEnds.map(({ from, to }) => ({ from: snapped(from), to: snapped(to) }));
  const edges = edgesOf(region).filter((side) => !ends.some((end) => liesOn(side, end)));
  const linesAlong = (axis: Axis): Nm[] =>
    gridLines(
      [...snaps[axis].values()],
      [...refinementsAlong(axis, edges, facets, sizes), ...refinements[axis]],
      sizes.largest,
    );
  const cells = cellRings(region, linesAlong("x"), linesAlong("y")).map((ring) => ({
    ring,
    isBoundary: ring.map(() => true),
  }));
  const sides = cells.flatMap(({ ring }, cell) => edgesOf([ring]).map((side, index) => ({ cell, index, side })));
  const markInterior = ({ cell, index }: (typeof sides)[number]): void => {
    item(cells, cell).isBoundary[index] = false;
  };

  const sharedSides = (["x", "y"] as const).flatMap((axis) => {
    const onLines = groupBy(
      sides.filter(({ side }) => side.from[axis] === side.to[axis]),
      ({ side }) => side.from[axis],
    );
    return [...onLines].flatMap(([at, collinear]) =>
      pairs(collinear).flatMap(([first, second]): SharedSide[] => {
        const [low, high] = overlap(first.side, second.side, ACROSS[axis]);
        // Rounding lets cells that only touch at a corner overlap by a nanometre or two.
        if (high - low < 10) return [];
        markInterior(first);
        markInterior(second);
        const pointAt = (along: Nm): Point => (axis === "x" ? { x: at, y: along } : { x: along, y: at });
        return [{ cells: [first.cell, second.cell], side: { from: pointAt(low), to: pointAt(high) } }];
      }),
    );
  });
  const endSides = ends.map((end) => sides.filter(({ side }) => liesOn(side, end)));
  for (const side of endSides.flat()) markInterior(side);
  return { cells, sharedSides, ends: endSides };
}
