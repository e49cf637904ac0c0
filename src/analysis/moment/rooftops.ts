// Rooftop basis functions (Glisson and Wilton, 1980). One carries 1 A across the side that two cells share, and falls
// linearly to zero at their far sides, so its divergence is constant in each:
//
//   ∇·f = +1/A₁ in the first cell, and −1/A₂ in the second, for areas A₁ and A₂.
//
// In each cell f is described by five moments: ∫ ∇·f dS, the two components of the dipole moment ∫ f dS, and its slope
// along x and along y. Every entry of Z then needs only the cells' average potentials.
import { distance, type Mm, mm } from "../../base/geometry/point.ts";
import type { Segment } from "../../base/geometry/segment.ts";
import { sidesOf } from "../../base/geometry/shape.ts";
import { groupBy, item } from "../../base/lists.ts";
import type { Complex } from "../../base/rf/complex.ts";
import { type Cell, isOblique } from "./cells.ts";
import type { Axis, Mesh } from "./mesh.ts";

// The kinds of moment, which are also indices.
export const DIVERGENCE = 0;
export const DIPOLE = { x: 1, y: 2 } as const;
export const SLOPE = { x: 3, y: 4 } as const;
export const MOMENT_KINDS = 5;

// In cells of 2θ radians, the phase velocity is right to the fourth order if the energy of a cell's mean current
// is raised by c·θ², and that of its slope is weighted by w² = 2/3 − c. A change of cell size reflects least with
// c = 1/3 where cells are far longer than the laminate is thick, and c = 0 where they are shorter. These lie between.
const DISPERSION_COEFFICIENT = 1 / 6;
/** The weight w of a slope moment. */
export const SLOPE_WEIGHT = Math.sqrt(2 / 3 - DISPERSION_COEFFICIENT);

export interface CellMoment {
  readonly cell: number;
  /** `DIVERGENCE`, or one of `DIPOLE` or `SLOPE`. */
  readonly kind: number;
  readonly value: Complex;
}

/** A basis or testing function: a rooftop, a via's current or a lead's wave. */
export interface BasisFunction {
  /** The index of the sheet that its cells lie on. */
  readonly sheet: number;
  readonly moments: readonly CellMoment[];
}

/** The factor κ on a cell's dipole moment that cancels numerical dispersion. For a short cell, κ² = 1 + c·θ². */
export function dispersionCorrection(beta: number, length: Mm): number {
  const theta = (beta * length) / 2;
  return (Math.tan(theta) / theta) ** (1.5 * DISPERSION_COEFFICIENT);
}

function normalAxisOf({ from, to }: Segment): Axis {
  return from.x === to.x ? "x" : "y";
}

/**
 * The moments of the half of a rooftop in which 1 A leaves a cell through one side. `beta` is the wave's phase
 * constant.
 */
export function halfRooftop(
  cells: readonly Cell[],
  cell: number,
  side: Segment,
  beta: number,
  hasSlope = true,
): CellMoment[] {
  const { centre, area } = item(cells, cell);
  const normal = normalAxisOf(side);
  const centreToSide = (axis: Axis): Mm => mm((side.from[axis] + side.to[axis]) / 2 - centre[axis]);
  const kappa = dispersionCorrection(beta, 2 * Math.abs(centreToSide(normal)));
  const moments: [kind: number, value: number][] = [
    [DIVERGENCE, 1],
    [DIPOLE.x, kappa * centreToSide("x")],
    [DIPOLE.y, kappa * centreToSide("y")],
    [SLOPE[normal], hasSlope ? (SLOPE_WEIGHT * mm(area / distance(side.from, side.to))) / 2 : 0],
  ];
  return moments
    .filter(([, value]) => Math.abs(value) > 1e-9)
    .map(([kind, value]) => ({ cell, kind, value: [value, 0] }));
}

/** A rooftop for each side that two cells share. */
export function rooftopsOf(mesh: Mesh, cells: readonly Cell[], sheet: number, beta: number): BasisFunction[] {
  const sidesByCell = groupBy(
    mesh.sharedSides.flatMap(({ cells: pair, side }) => pair.map((cell) => ({ cell, side }))),
    ({ cell }) => cell,
  );
  // Where an oblique edge closes a cell opposite a side, the current turns along that edge instead of falling to zero.
  const hasSlope = (cell: number, side: Segment): boolean => {
    const isCut = sidesOf(item(mesh.cells, cell).ring).some(isOblique);
    if (!isCut) return true;
    const parallel = (sidesByCell.get(cell) ?? []).filter((other) => normalAxisOf(other.side) === normalAxisOf(side));
    return parallel.length > 1;
  };
  return mesh.sharedSides.map(({ cells: [from, to], side }) => {
    const positiveHalf = halfRooftop(cells, from, side, beta, hasSlope(from, side));
    const negativeHalf = halfRooftop(cells, to, side, beta, hasSlope(to, side)).map(
      (moment): CellMoment => ({ ...moment, value: [-moment.value[0], 0] }),
    );
    return { sheet, moments: [...positiveHalf, ...negativeHalf] };
  });
}
