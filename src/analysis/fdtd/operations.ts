// The operations of a time step, as the kernels read them.
import type { Step } from "./boundaries.ts";
import { type Arena, laneOf } from "./memory.ts";
import type { Run } from "./runs.ts";
import type { Voxels } from "./voxels.ts";

/** As `Operation` in wasm/sweep.ts. */
export const OPERATIONS = [
  "vacuum",
  "matter",
  "toFluxDensity",
  "fromFluxDensity",
  "absorbMagnetic",
  "absorbElectric",
  "sheet",
  "source",
  "murRow",
  "murEdge",
] as const;
export const OPERATION_WORDS = 7;

export type Operation = readonly [name: (typeof OPERATIONS)[number], at: number, count: number, ...more: number[]];

/** What the operations of every row are made from. */
export interface MemoryLayout {
  /** The address of a component, from Ex to Hz. */
  readonly addressOf: (component: number, i: number, j: number, k: number) => number;
  readonly voxels: Voxels;
  readonly arena: Arena;
  readonly step: Step;
  readonly blocks: number;
}

/** `vectors` values for each cell of a run. The last cell stands for the lanes beyond it. */
export function interleaved(
  { first, count }: Run,
  nx: number,
  vectors: number,
  valueAt: (i: number, vector: number) => number,
): Float32Array {
  const values = new Float32Array(4 * count * vectors);
  for (let lane = 0; lane < 4 * count; lane++)
    for (let vector = 0; vector < vectors; vector++)
      values[laneOf(lane, vector, vectors)] = valueAt(Math.min(4 * first + lane, nx - 1), vector);
  return values;
}
