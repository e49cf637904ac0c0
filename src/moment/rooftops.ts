// A current is known by five moments in each cell: what flows out of it, its integral along x and y,
// and how much it rises across the cell along each. Every integral then needs only the cells' mean potentials.
import { distance, type Mm, mm } from "../geometry/point.ts";
import type { Segment } from "../geometry/segment.ts";
import { sidesOf } from "../geometry/shape.ts";
import { groupBy, item } from "../lists.ts";
import type { Complex } from "../rf/complex.ts";
import { type Cell, isSlanting } from "./cells.ts";
import type { Axis, Mesh } from "./mesh.ts";

export const OUTFLOW = 0;
export const ALONG = { x: 1, y: 2 } as const;
export const RISE = { x: 3, y: 4 } as const;
export const MOMENTS = 5;

// In cells of 2θ radians, a wave's speed is right to the fourth order if the energy of a cell's mean current
// is raised by c·θ², and that of its rise is weighted by 2/3 − c. A change of cell size reflects least with c = 1/3
// where cells are far longer than the laminate is thick, and c = 0 where they are shorter. Ours lie between.
const MEAN_EXCESS = 1 / 6;
export const RISE_WEIGHT = Math.sqrt(2 / 3 - MEAN_EXCESS);

export interface Moment {
  readonly cell: number;
  readonly moment: number;
  readonly value: Complex;
}

/** A basis function, on one of a piece's levels. */
export interface Current {
  readonly level: number;
  readonly moments: readonly Moment[];
}

/** By how much a cell's mean current is raised. */
export function bulge(wavenumber: number, length: Mm): number {
  const half = (wavenumber * length) / 2;
  return (Math.tan(half) / half) ** (1.5 * MEAN_EXCESS);
}

function normalOf({ from, to }: Segment): Axis {
  return from.x === to.x ? "x" : "y";
}

/** The moments of a current of 1 A that leaves a cell through one side, and has its source spread over the cell. */
export function leaving(
  cells: readonly Cell[],
  cell: number,
  side: Segment,
  wavenumber: number,
  rises = true,
): Moment[] {
  const [{ centre, area }, axis] = [item(cells, cell), normalOf(side)];
  const reach = (along: Axis): Mm => mm((side.from[along] + side.to[along]) / 2 - centre[along]);
  const stretch = bulge(wavenumber, 2 * Math.abs(reach(axis)));
  const moments: [number, number][] = [
    [OUTFLOW, 1],
    [ALONG.x, stretch * reach("x")],
    [ALONG.y, stretch * reach("y")],
    [RISE[axis], rises ? (RISE_WEIGHT * mm(area / distance(side.from, side.to))) / 2 : 0],
  ];
  return moments
    .filter(([, value]) => Math.abs(value) > 1e-9)
    .map(([moment, value]) => ({ cell, moment, value: [value, 0] }));
}

/** One for each side that two cells share. */
export function rooftopsOf(
  { cells: shapes, passages }: Mesh,
  cells: readonly Cell[],
  level: number,
  wavenumber: number,
): Current[] {
  const sides = groupBy(
    passages.flatMap(({ cells: pair, side }) => pair.map((cell) => ({ cell, side }))),
    ({ cell }) => cell,
  );
  // In a cell that a slanting edge closes on one side, the current turns instead of falling to nil.
  const rises = (cell: number, side: Segment): boolean => {
    const { ring } = item(shapes, cell);
    const isCut = sidesOf(ring).some(isSlanting);
    return !isCut || (sides.get(cell) ?? []).filter((other) => normalOf(other.side) === normalOf(side)).length > 1;
  };
  return passages.map(({ cells: [from, to], side }) => ({
    level,
    moments: [
      ...leaving(cells, from, side, wavenumber, rises(from, side)),
      ...leaving(cells, to, side, wavenumber, rises(to, side)).map(
        (own): Moment => ({ ...own, value: [-own.value[0], 0] }),
      ),
    ],
  }));
}
