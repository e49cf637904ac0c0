// What the commands need of a full-wave engine.

import type { Job, SolveRequest } from "../full-wave/plan.ts";
import type { Result } from "../result/stored-result.ts";

export interface SolveControl {
  readonly onProgress?: (message: string) => void;
  /** Stops the built-in engine. openEMS is a process of its own, which Ctrl-C stops. */
  readonly signal?: AbortSignal;
}

export interface Engine {
  jobOf(request: SolveRequest): Job;
  /** Undefined when it is not installed. */
  version(): Promise<string | undefined>;
  /** On this machine. The result goes into the store. */
  solve(job: Job, store: string, control: SolveControl): Promise<Result>;
  /** From a folder whose runs were solved elsewhere. */
  read(job: Job, folder: string, store: string): Promise<Result>;
  readonly task: {
    /** Shell functions: `solve FOLDER` writes solver.log there, and `finish FOLDER` does what may be repeated by itself. */
    functions(job: Job): string;
    /** What a cluster's nodes need. */
    readonly requirement: string;
    /** How far a run is, by its log. It may end one that has converged. */
    steer(job: Job, folder: string, run: string, log: string): string | undefined;
  };
}
