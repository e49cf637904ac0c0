// The dominant mode of an infinite line, by the same integral equation as the pieces (impedance-matrix.ts). The line is
// a periodic structure of rows of cells, each Δ long, and its current is a Floquet wave exp(−γ·s). The reaction of the
// whole line on one row must vanish:
//
//   D(γ) = Δ²·(S_A + R)·(κ²·cosh²(γΔ/2) − w²·sinh²(γΔ/2)) − 4·S_Φ·sinh²(γΔ/2) = 0,      S = Σ Gₙ·exp(−γ·n·Δ)
//
// Gₙ is the average of G_A or G_Φ between two rows n apart, R is the conductor loss, and κ and w are the rooftops'
// corrections (rooftops.ts). For a short Δ, D/Δ is the telegrapher's Z′ − γ²/Y′ (Pozar, Microwave Engineering),
// so the characteristic impedance is Z0 = −(dD/dγ)/2Δ.
import { type Mm, moved, nm, type Point } from "../../base/geometry/point.ts";
import { item, range, sum } from "../../base/lists.ts";
import {
  add,
  type Complex,
  divide,
  exponential,
  inverse,
  magnitude,
  minus,
  ONE,
  scaled,
  times,
  total,
} from "../../base/rf/complex.ts";
import { wavenumber } from "../../base/rf/constants.ts";
import { cellAverages, type Support } from "./cell-averages.ts";
import { type Cell, cellResistance } from "./cells.ts";
import type { GreensFunctions } from "./green.ts";
import { type Face, sideOf } from "./layers.ts";
import { entryOf, type Matrix, matrixOf, solveLinear } from "./matrix.ts";
import { dispersionCorrection, SLOPE_WEIGHT } from "./rooftops.ts";
import type { Level, Potential } from "./spectral-green.ts";
import { inWorkspace, readMatrices } from "./workspace.ts";

/** How many rows each way the sums S take, when γ is sought. */
export const SUMMED_ROWS = 216;
/** How many they take for the transverse profile, which depends on the near field alone. */
const PROFILE_ROWS = 10;
/** The secant method stops at a step in γ of this fraction of the phase constant. */
const SECANT_TOLERANCE = 3e-4;
const MAX_SECANT_STEPS = 20;

/** Where a line's rows of cells lie. */
export interface RowLattice {
  readonly face: Face;
  readonly heading: Point;
  /** Δ. */
  readonly period: Mm;
  /** An estimate of β/k0. */
  readonly effectiveIndex: number;
}

export interface PeriodicLine extends RowLattice {
  /** The first row as one cell, with the mode's transverse distributions of current and charge. */
  readonly unitCell: Cell;
  /** The fraction of the current in each of the row's cells. */
  readonly profile: readonly number[];
}

export interface Mode {
  /** The propagation constant γ = α + jβ, per mm. */
  readonly propagation: Complex;
  /** The characteristic impedance Z0, by the power-current definition. */
  readonly impedance: Complex;
}

function supportInRow({ heading, period }: RowLattice, support: Support, row: number): Support {
  const x = row * period * heading.x;
  const y = row * period * heading.y;
  return support.map((tile) => ({
    weight: tile.weight,
    x: [tile.x[0] + x, tile.x[1] + x],
    y: [tile.y[0] + y, tile.y[1] + y],
  }));
}

/** The unit cell, moved to a row. */
export function cellInRow(line: PeriodicLine, row: number): Cell {
  const { centre, supports } = line.unitCell;
  return {
    ...line.unitCell,
    centre: moved(centre, line.heading, nm(row * line.period)),
    supports: { vector: supportInRow(line, supports.vector, row), scalar: supportInRow(line, supports.scalar, row) },
  };
}

/** A window that is 1 up to row `start` and 0 from row `end`, with two continuous derivatives. */
export function taper(row: number, start: number, end: number): number {
  const t = Math.min(1, Math.max(0, (row - start) / (end - start)));
  return 1 - t + Math.sin(2 * Math.PI * t) / (2 * Math.PI);
}

/** Gₙ at each anchor: a matrix row for each of the `cells`, and a column for each of their copies in `rows` rows. */
function averagesAlongLine(
  green: GreensFunctions,
  lattice: RowLattice,
  cells: readonly Cell[],
  rows: number,
  potential: Potential,
): Matrix[] {
  const level: Level = { kind: "copper", face: lattice.face };
  const table = green.between(level, level)[potential];
  const firstRow = cells.map(({ supports }) => supports[potential]);
  const allRows = range(rows).flatMap((row) => firstRow.map((support) => supportInRow(lattice, support, row)));
  return inWorkspace(() => readMatrices(cellAverages(green, table, firstRow, allRows)));
}

/** The weight of each Gₙ in S. Rows n and −n together have 2·cosh(γ·n·Δ), and a taper makes the sum converge. */
function floquetWeights(gamma: Complex, period: Mm, rows: number): Complex[] {
  const factorPerRow = exponential(scaled(gamma, period));
  let factor = ONE;
  return range(rows).map((row) => {
    if (row === 0) return ONE;
    factor = times(factor, factorPerRow);
    return scaled(add(factor, inverse(factor)), taper(row, 1, rows));
  });
}

/**
 * Merges a row's `cells` into one. In the quasi-TEM approximation its current and charge make A and Φ uniform across
 * it.
 */
export function periodicLineOf(green: GreensFunctions, lattice: RowLattice, cells: readonly Cell[]): PeriodicLine {
  const beta = lattice.effectiveIndex * wavenumber(green.anchors[1]);
  const weights = floquetWeights([0, beta], lattice.period, PROFILE_ROWS);
  const count = cells.length;
  const profileOf = (potential: Potential): number[] => {
    const averages = item(averagesAlongLine(green, lattice, cells, PROFILE_ROWS, potential), 1);
    const floquetSums = matrixOf(count, count, (test, source) =>
      total(weights.map((weight, row) => times(weight, entryOf(averages, test, row * count + source)))),
    );
    const uniformPotential = matrixOf(count, 1, () => ONE);
    const solution = solveLinear(floquetSums, uniformPotential);
    const sources = cells.map((_, cell) => entryOf(solution, cell, 0));
    return sources.map((source) => divide(source, total(sources))[0]);
  };
  const mergedSupport = (potential: Potential, profile: readonly number[]): Support =>
    cells.flatMap(({ supports }, cell) =>
      supports[potential].map((tile) => ({ ...tile, weight: tile.weight * item(profile, cell) })),
    );
  const currentProfile = profileOf("vector");
  const chargeProfile = profileOf("scalar");
  const lossOn = (face: keyof Cell["lossFactors"]): number =>
    sum(cells.map(({ lossFactors }, cell) => lossFactors[face] * item(currentProfile, cell) ** 2));
  const unitCell: Cell = {
    centre: item(cells, 0).centre,
    area: sum(cells.map(({ area }) => area)),
    supports: { vector: mergedSupport("vector", currentProfile), scalar: mergedSupport("scalar", chargeProfile) },
    lossFactors: { inner: lossOn("inner"), outer: lossOn("outer") },
  };
  return { ...lattice, unitCell, profile: currentProfile };
}

/** Solves D(γ) = 0 by the secant method, whose last slope gives Z0. */
function solveDispersion(
  period: Mm,
  vectorAverages: Matrix,
  scalarAverages: Matrix,
  resistance: number,
  estimatedBeta: number,
): Mode {
  const kappa = dispersionCorrection(estimatedBeta, period);
  const dispersion = (gamma: Complex): Complex => {
    const weights = floquetWeights(gamma, period, SUMMED_ROWS);
    const floquetSum = (averages: Matrix): Complex =>
      total(weights.map((weight, row) => times(weight, entryOf(averages, 0, row))));
    // The first weight is 2·cosh(γΔ), which is 2 + 4·sinh²(γΔ/2).
    const sinhSquared = scaled(minus(item(weights, 1), [2, 0]), 1 / 4);
    const coshSquared = add(ONE, sinhSquared);
    const momentProducts = minus(scaled(coshSquared, kappa ** 2), scaled(sinhSquared, SLOPE_WEIGHT ** 2));
    const inductive = scaled(times(add(floquetSum(vectorAverages), [resistance, 0]), momentProducts), period * period);
    const capacitive = scaled(times(floquetSum(scalarAverages), sinhSquared), 4);
    return minus(inductive, capacitive);
  };
  let previousGamma: Complex = [0, estimatedBeta];
  let previousResidual = dispersion(previousGamma);
  let gamma: Complex = [0, 0.95 * estimatedBeta];
  for (let step = 0; ; step++) {
    const residual = dispersion(gamma);
    const change = minus(gamma, previousGamma);
    const slope = divide(minus(residual, previousResidual), change);
    const nextGamma = minus(gamma, divide(residual, slope));
    if (magnitude(change) < SECANT_TOLERANCE * estimatedBeta || step === MAX_SECANT_STEPS)
      return { propagation: nextGamma, impedance: scaled(slope, -1 / (2 * period)) };
    previousGamma = gamma;
    previousResidual = residual;
    gamma = nextGamma;
  }
}

/** The line's mode at each anchor. */
export function modesOf(green: GreensFunctions, line: PeriodicLine): Mode[] {
  const vectorAverages = averagesAlongLine(green, line, [line.unitCell], SUMMED_ROWS, "vector");
  const scalarAverages = averagesAlongLine(green, line, [line.unitCell], SUMMED_ROWS, "scalar");
  const { foil } = green.strata[sideOf(line.face)];
  return green.anchors.map((frequency, anchor) =>
    solveDispersion(
      line.period,
      item(vectorAverages, anchor),
      item(scalarAverages, anchor),
      cellResistance(line.unitCell, foil, frequency),
      line.effectiveIndex * wavenumber(frequency),
    ),
  );
}
