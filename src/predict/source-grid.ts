// Sources spread onto a square grid, fine enough to keep all that radiates. Its transform takes x and y one at a time.
import type { Mm } from "../lengths.ts";
import { addAt, addMultiple, type Matrix, zeros } from "../moment/matrix.ts";
import { cubicWeights } from "../moment/quadrature.ts";
import type { Level } from "../moment/spectra.ts";
import { polar } from "../rf/complex.ts";
import type { Source } from "./currents.ts";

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

export function spreadOn(
  { left, bottom, step, columns, rows }: Grid,
  groups: Iterable<readonly Source[]>,
): GridLevel[] {
  const levels = new Map<string, GridLevel>();
  const [inX, inY] = [new Float64Array(4), new Float64Array(4)];
  for (const sources of groups) {
    const level = sources[0]?.level;
    if (!level) continue;
    const key = JSON.stringify(level);
    const own = levels.get(key) ?? { level, along: [zeros(rows, columns), zeros(rows, columns)] };
    levels.set(key, own);
    for (const { x, y, alongX, alongY } of sources) {
      const column = Math.floor((x - left) / step);
      const row = Math.floor((y - bottom) / step);
      cubicWeights((x - left) / step - column, inX);
      cubicWeights((y - bottom) / step - row, inY);
      for (let place = 0; place < 16; place++) {
        const at = 2 * ((row + (place >> 2) - 1) * columns + column + (place & 3) - 1);
        const weight = (inX[place & 3] ?? 0) * (inY[place >> 2] ?? 0);
        addAt(own.along[0].values, at, weight * alongX[0], weight * alongX[1]);
        addAt(own.along[1].values, at, weight * alongY[0], weight * alongY[1]);
      }
    }
  }
  return [...levels.values()];
}

/** exp(j·k·place), with a row for each wavenumber. */
export function phasesAlong(grid: Grid, axis: "x" | "y", wavenumbers: readonly number[]): Matrix {
  const [start, count] = axis === "x" ? [grid.left, grid.columns] : [grid.bottom, grid.rows];
  const phases = zeros(wavenumbers.length, count);
  for (const [row, wavenumber] of wavenumbers.entries()) {
    const [cos, sin] = polar(1, wavenumber * grid.step);
    phases.values.set(polar(1, wavenumber * start), 2 * row * count);
    for (let at = 2 * row * count; at < 2 * ((row + 1) * count - 1); at += 2)
      addMultiple(phases.values, at + 2, phases.values, at, 1, cos, sin);
  }
  return phases;
}
