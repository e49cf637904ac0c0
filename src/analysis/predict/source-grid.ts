// Current moments, projected onto a square grid so that their Fourier transform separates:
//
//   J(kx, ky) = Σₙ exp(j·ky·yₙ) · Σₘ exp(j·kx·xₘ) · Jₘₙ
//
// Each moment is spread over the 4 × 4 points round it, with the weights of cubic Lagrange interpolation. That keeps
// the transform wherever a cubic can follow the exponential, so the step is chosen for the visible region.
import type { Mm } from "../../base/lengths.ts";
import { polar } from "../../base/rf/complex.ts";
import { addAt, addMultiple, type Matrix, zeros } from "../moment/matrix.ts";
import { cubicWeights } from "../moment/quadrature.ts";
import type { Level } from "../moment/spectral-green.ts";
import type { CurrentMoment } from "./currents.ts";

export interface Grid {
  readonly left: Mm;
  readonly bottom: Mm;
  readonly step: Mm;
  readonly columns: number;
  readonly rows: number;
}

/** One level's moments along x and along y. Each has a row for each y. */
export interface GridLevel {
  readonly level: Level;
  readonly along: readonly [Matrix, Matrix];
}

/** With a margin for the cubic's stencil. */
export function gridOver([left, right]: readonly [Mm, Mm], [bottom, top]: readonly [Mm, Mm], step: Mm): Grid {
  const count = (length: Mm): number => Math.ceil(length / step) + 6;
  return {
    left: left - 2.5 * step,
    bottom: bottom - 2.5 * step,
    step,
    columns: count(right - left),
    rows: count(top - bottom),
  };
}

/** The moments of one group are all on one level. */
export function projectOnto(
  { left, bottom, step, columns, rows }: Grid,
  groups: Iterable<readonly CurrentMoment[]>,
): GridLevel[] {
  const levels = new Map<string, GridLevel>();
  const weightsX = new Float64Array(4);
  const weightsY = new Float64Array(4);
  for (const sources of groups) {
    const level = sources[0]?.level;
    if (!level) continue;
    const key = JSON.stringify(level);
    const gridLevel = levels.get(key) ?? { level, along: [zeros(rows, columns), zeros(rows, columns)] };
    levels.set(key, gridLevel);
    for (const { x, y, alongX, alongY } of sources) {
      const column = Math.floor((x - left) / step);
      const row = Math.floor((y - bottom) / step);
      cubicWeights((x - left) / step - column, weightsX);
      cubicWeights((y - bottom) / step - row, weightsY);
      for (let node = 0; node < 16; node++) {
        const offset = 2 * ((row + (node >> 2) - 1) * columns + column + (node & 3) - 1);
        const weight = (weightsX[node & 3] ?? 0) * (weightsY[node >> 2] ?? 0);
        addAt(gridLevel.along[0].values, offset, weight * alongX[0], weight * alongX[1]);
        addAt(gridLevel.along[1].values, offset, weight * alongY[0], weight * alongY[1]);
      }
    }
  }
  return [...levels.values()];
}

/** exp(j·k·x) or exp(j·k·y), with a row for each wavenumber k and a column for each grid line. */
export function fourierKernel(grid: Grid, axis: "x" | "y", wavenumbers: readonly number[]): Matrix {
  const start = axis === "x" ? grid.left : grid.bottom;
  const count = axis === "x" ? grid.columns : grid.rows;
  const kernel = zeros(wavenumbers.length, count);
  for (const [row, k] of wavenumbers.entries()) {
    const [cos, sin] = polar(1, k * grid.step);
    kernel.values.set(polar(1, k * start), 2 * row * count);
    // By recurrence, to save a sine and a cosine at each point.
    for (let offset = 2 * row * count; offset < 2 * ((row + 1) * count - 1); offset += 2)
      addMultiple(kernel.values, offset + 2, kernel.values, offset, 1, cos, sin);
  }
  return kernel;
}
