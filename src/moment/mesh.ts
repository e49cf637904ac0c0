// Cuts a sheet into cells: rectangles on a grid, and what a slanting edge leaves of them.
import { boundsOf, corners, type Nm, type Point, within } from "../geometry/point.ts";
import { intersect, type Region, type Ring, ringArea } from "../geometry/region.ts";
import type { Segment } from "../geometry/segment.ts";
import { type Edge, EdgeIndex, edgesOf } from "../geometry/spatial-index.ts";
import { groupBy, item, pairs, range } from "../lists.ts";
import { gridLines, mergedPlaces, type Refinement } from "./grid-lines.ts";

export interface MeshSizes {
  readonly largest: Nm;
  /** Across a cell at an edge. */
  readonly edge: Nm;
}

export interface SheetPlan {
  readonly region: Region;
  /** Where lines run on beyond the region, so that it has no edge. */
  readonly openEnds: readonly Segment[];
  /** Places that must lie on the grid. */
  readonly marks: Readonly<Record<Axis, readonly Nm[]>>;
  /** Where something on another level makes the field change quickly. */
  readonly foci: Readonly<Record<Axis, readonly Refinement[]>>;
}

export interface MeshCell {
  /** Convex, and counter-clockwise. */
  readonly ring: Ring;
  /** For each side from its corner of that index: whether it is an edge of the sheet. */
  readonly isFree: boolean[];
}

/** A side that two cells share, through which current passes from the first to the second. */
export interface Passage {
  readonly cells: readonly [number, number];
  readonly side: Segment;
}

export interface Mesh {
  readonly cells: readonly MeshCell[];
  readonly passages: readonly Passage[];
  /** For each open end, its cells and their sides on it. */
  readonly ends: readonly (readonly { readonly cell: number; readonly side: Segment }[])[];
}

export type Axis = "x" | "y";

const ACROSS = { x: "y", y: "x" } as const;
/** The most that a cell at an edge may span of the copper behind it, and of a gap before it. */
const SHARE_OF_STRIP = 1 / 5;
const SHARE_OF_GAP = 1 / 2;

function liesOn({ from, to }: Segment, end: Segment): boolean {
  const bounds = boundsOf([end.from, end.to]);
  return within(from, bounds) && within(to, bounds);
}

function spanOf({ from, to }: Segment, axis: Axis): [Nm, Nm] {
  return [Math.min(from[axis], to[axis]), Math.max(from[axis], to[axis])];
}

function overlap(first: Segment, second: Segment, axis: Axis): [Nm, Nm] {
  const [own, other] = [spanOf(first, axis), spanOf(second, axis)];
  return [Math.max(own[0], other[0]), Math.min(own[1], other[1])];
}

function refinementsAlong(axis: Axis, edges: readonly Edge[], sizes: MeshSizes): Refinement[] {
  const across = ACROSS[axis];
  const riseOf = ({ from, to }: Segment): Nm => to[across] - from[across];
  const square = edges.filter(({ from, to }) => from[axis] === to[axis]);
  return edges.flatMap((edge): Refinement[] => {
    const [[from, to], rise] = [spanOf(edge, axis), riseOf(edge)];
    // The copper lies to the left of each edge.
    const growsUp = axis === "x" ? rise < 0 : rise > 0;
    const facing = square
      .filter((other) => riseOf(other) * rise < 0 && overlap(edge, other, across)[0] < overlap(edge, other, across)[1])
      .map((other) => other.from[axis] - from)
      .map((apart) => Math.abs(apart) * (apart > 0 === growsUp ? SHARE_OF_STRIP : SHARE_OF_GAP));
    const size =
      from === to ? Math.min(sizes.edge, ...facing) : 1.2 * sizes.edge * Math.max(1, (to - from) / Math.abs(rise));
    // A step that is much shorter than a cell gathers little charge.
    return Math.abs(rise) > Math.min(size, sizes.edge) / 2 ? [{ from, to, size, growsUp, growsDown: !growsUp }] : [];
  });
}

function cellRings(region: Region, xs: readonly Nm[], ys: readonly Nm[]): Ring[] {
  const index = new EdgeIndex(region);
  const slants = edgesOf(region)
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
      if (!slants.some((bounds) => within(middle, bounds))) return index.contains(middle) ? [box] : [];
      return intersect(region, [box]).filter((ring) => ringArea(ring) > 0.01 * ringArea(box));
    }),
  );
}

export function meshOf({ region: drawn, openEnds, marks, foci }: SheetPlan, sizes: MeshSizes): Mesh {
  const merged = (axis: Axis): Map<Nm, Nm> =>
    mergedPlaces([...drawn.flat().map((corner) => corner[axis]), ...marks[axis]], sizes.edge / 25);
  const places = { x: merged("x"), y: merged("y") };
  const snapped = ({ x, y }: Point): Point => ({ x: places.x.get(x) ?? x, y: places.y.get(y) ?? y });
  const region = drawn.map((ring) => ring.map(snapped));
  const ends = openEnds.map(({ from, to }) => ({ from: snapped(from), to: snapped(to) }));
  const edges = edgesOf(region).filter((side) => !ends.some((end) => liesOn(side, end)));
  const lines = (axis: Axis): Nm[] =>
    gridLines([...places[axis].values()], [...refinementsAlong(axis, edges, sizes), ...foci[axis]], sizes.largest);
  const cells = cellRings(region, lines("x"), lines("y")).map((ring) => ({ ring, isFree: ring.map(() => true) }));
  const sides = cells.flatMap(({ ring }, cell) => edgesOf([ring]).map((side, index) => ({ cell, index, side })));
  const close = ({ cell, index }: (typeof sides)[number]): void => {
    item(cells, cell).isFree[index] = false;
  };

  const passages = (["x", "y"] as const).flatMap((axis) => {
    const onLines = groupBy(
      sides.filter(({ side }) => side.from[axis] === side.to[axis]),
      ({ side }) => side.from[axis],
    );
    return [...onLines].flatMap(([at, own]) =>
      pairs(own).flatMap(([first, second]): Passage[] => {
        const [low, high] = overlap(first.side, second.side, ACROSS[axis]);
        // Rounding lets cells that only touch at a corner overlap by a nanometre or two.
        if (high - low < 10) return [];
        close(first);
        close(second);
        const on = (place: Nm): Point => (axis === "x" ? { x: at, y: place } : { x: place, y: at });
        return [{ cells: [first.cell, second.cell], side: { from: on(low), to: on(high) } }];
      }),
    );
  });
  const open = ends.map((end) => sides.filter(({ side }) => liesOn(side, end)));
  for (const side of open.flat()) close(side);
  return { cells, passages, ends: open };
}
