// The cell sizes of a model's Yee grid.
import type { Mm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { type ByAxis, byAxis, type Model } from "./problem.ts";

export interface GridAxis {
  readonly lines: readonly Mm[];
  /** Of the cell that follows each line, and 0 after the last. */
  readonly cells: readonly Mm[];
  /** Of the cell that precedes each line, and 0 before the first. */
  readonly before: readonly Mm[];
  /** From the middle of the one to that of the other. */
  readonly duals: readonly Mm[];
}

export type YeeGrid = ByAxis<GridAxis>;

function gridAxis(lines: readonly Mm[]): GridAxis {
  const cells = lines.map((line, index) => (lines[index + 1] ?? line) - line);
  const before = [0, ...cells.slice(0, -1)];
  return { lines, cells, before, duals: cells.map((cell, index) => (cell + item(before, index)) / 2) };
}

export function yeeGridOf(model: Model): YeeGrid {
  return byAxis((axis) => gridAxis(model.lines[axis]));
}

export function countsOf(grid: YeeGrid): ByAxis<number> {
  return byAxis((axis) => grid[axis].lines.length);
}
