// How the threads share a run. Time is cut into bands of a few steps, which the threads take in turn. Each sweeps its band
// through the planes in y, a few planes behind the thread with the band before. So every cell sees the same operations in
// the same order, however many threads there are.
import type { Kernels, SharedMemory } from "./memory.ts";

/** Deeper bands gain nothing: the loop is then bound by the core, and not by the memory. */
export const BAND_STEPS = 8;
export const TILE_PLANES = 3;
/** A round is about a period. After each, the stored energy is taken and the run may end. */
export const ROUND_SAMPLES = 3;
/** The threads work up to this many rounds ahead of the last that has been judged, so that they need not wait for it. */
export const ROUNDS_AHEAD = 2;
/** In words of `Schedule.signals`: the number of samples that may be taken, and then each thread's progress. */
export const LIMIT = 0;
export const WORDS_PER_SIGNAL = 16;

/** The engine's threads make little garbage at a time, and V8's usual nursery would cost each 48 MB. */
export const THREAD_LIMITS = { maxYoungGenerationSizeMb: 3 };

/** Arrays are views of the shared memory. */
export interface Schedule {
  readonly module: object;
  readonly memory: SharedMemory;
  readonly grid: Parameters<Kernels["setGrid"]>;
  readonly threads: number;
  readonly sampleSteps: number;
  /** For each step, with a band of zeros at its end. */
  readonly pulse: Float32Array;
  /** For each plane, the step before which no light from the source can have reached it. */
  readonly arrivals: readonly number[];
  readonly taps: readonly number[];
  /** The channels of the latest samples, in rotation. */
  readonly frames: readonly Float32Array[];
  /** The energy in each plane after the latest rounds, in rotation. */
  readonly energies: readonly Float64Array[];
  /** The address of the cells' sizes along x. */
  readonly widths: number;
  readonly signals: Int32Array;
}

/** More threads than this would wait for each other. */
export function mostThreads(planes: number): number {
  return Math.max(1, Math.floor(planes / (BAND_STEPS + 2 * TILE_PLANES)));
}
