// The table from which the kernels sum the fields into channels: one for each probe, and then the bins of the Huygens box.

import { item } from "../../base/lists.ts";
import { yeeGridOf } from "./grid.ts";
import type { TapVisitor } from "./huygens.ts";
import { type CurrentSheet, visitTaps } from "./huygens.ts";
import type { Arena } from "./memory.ts";
import type { FieldProblem } from "./problem.ts";
import type { Program } from "./program.ts";

/** For each plane in y, and once more: the address of its first tap. */
export function tapTable(
  { model, probes, box }: FieldProblem,
  sheets: readonly CurrentSheet[],
  program: Program,
  arena: Arena,
): number[] {
  const grid = yeeGridOf(model);
  const visitAll = (visit: TapVisitor): void => {
    for (const [channel, { field, taps }] of probes.entries())
      for (const { axis, node, weight } of taps) visit(channel, axis + (field === "H" ? 3 : 0), ...node, weight);
    if (box) for (const sheet of sheets) visitTaps(grid, box, sheet, visit);
  };

  const next = new Array<number>(model.lines[1].length + 1).fill(0);
  visitAll((_channel, _component, _i, j) => (next[j + 1] = item(next, j + 1) + 3));
  for (let j = 1; j < next.length; j++) next[j] = item(next, j) + item(next, j - 1);
  const words = arena.words(item(next, -1));
  const weights = new Float32Array(words.buffer, words.byteOffset, words.length);
  const starts = next.map((word) => words.byteOffset + 4 * word);
  visitAll((channel, component, i, j, k, weight) => {
    const at = item(next, j);
    words[at] = program.addressOf(component, i, j, k);
    weights[at + 1] = weight;
    words[at + 2] = channel;
    next[j] = at + 3;
  });
  return starts;
}
