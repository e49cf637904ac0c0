// Laplace's equation in a cross-section, by finite volumes: ∇·(ε·∇Φ) = 0. No flux crosses the grid's outer lines.
import type { Mm } from "../../base/lengths.ts";
import { item, range } from "../../base/lists.ts";
import { add, type Complex, minus, ONE, scaled, times, total, ZERO } from "../../base/rf/complex.ts";
import { entryOf, matrixOf } from "../moment/matrix.ts";
import { gridSolver, SHORT } from "./grid-network.ts";

export interface StaticProblem {
  readonly xs: readonly Mm[];
  readonly zs: readonly Mm[];
  /** Asked at the middle of each cell. */
  permittivityAt(x: Mm, z: Mm): Complex;
  /** Asked at each node: 1 or 0 on a conductor. */
  potentialAt(x: Mm, z: Mm): number | undefined;
  /** The thickness times the permittivity of a film in z = 0 that only the field along it sees, in mm. */
  readonly film?: Complex;
}

export interface StaticSolution {
  /** Over ε₀, for each unit of length. */
  readonly capacitance: Complex;
  /** Over ε₀, on each node of a level of z, where that lies on a conductor. */
  chargesAt(z: Mm): number[];
}

/** The cell that follows a line, which is 0 beyond the grid. */
export function cellAfter(lines: readonly Mm[], index: number): Mm {
  return index < 0 || index >= lines.length - 1 ? 0 : item(lines, index + 1) - item(lines, index);
}

export function solveStatic({ xs, zs, permittivityAt, potentialAt, film = ZERO }: StaticProblem): StaticSolution {
  const permittivities = xs.map((x, column) =>
    zs.map((z, row) => permittivityAt(x + cellAfter(xs, column) / 2, z + cellAfter(zs, row) / 2)),
  );
  const halfCell = (column: number, row: number, size: Mm): Complex =>
    scaled(permittivities[column]?.[row] ?? ZERO, size / 2);
  const potentials = xs.map((x) => zs.map((z) => potentialAt(x, z)));
  const isConductor = (column: number, row: number): boolean => potentials[column]?.[row] !== undefined;
  const solve = gridSolver({
    columns: xs.length,
    rows: zs.length,
    toNextColumn: (column, row) => {
      const halves = [row - 1, row].map((cell) => halfCell(column, cell, cellAfter(zs, cell)));
      return scaled(add(total(halves), item(zs, row) === 0 ? film : ZERO), 1 / cellAfter(xs, column));
    },
    toNextRow: (column, row) => {
      const halves = [column - 1, column].map((cell) => halfCell(cell, row, cellAfter(xs, cell)));
      return scaled(total(halves), 1 / cellAfter(zs, row));
    },
    shunt: (column, row) => (isConductor(column, row) ? SHORT : ZERO),
  });
  const isLive = (column: number, row: number): boolean => potentials[column]?.[row] === 1;
  const found = solve(matrixOf(xs.length, zs.length, (column, row) => (isLive(column, row) ? SHORT : ZERO)));
  const chargeOn = (column: number, row: number): Complex =>
    isConductor(column, row)
      ? times(SHORT, minus(isLive(column, row) ? ONE : ZERO, entryOf(found, column, row)))
      : ZERO;
  // The ground's charge is free of the rounding in 1 − Φ.
  const onGround = range(xs.length).flatMap((column) =>
    range(zs.length).flatMap((row) => (isLive(column, row) ? [] : [chargeOn(column, row)])),
  );
  return {
    capacitance: scaled(total(onGround), -1),
    chargesAt: (z) => range(xs.length).map((column) => chargeOn(column, zs.indexOf(z))[0]),
  };
}
