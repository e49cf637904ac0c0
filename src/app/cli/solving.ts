// Results for the commands that need openEMS: from the store, this machine or a cluster.

import { solveOnSlurm } from "../../analysis/full-wave/cluster.ts";
import { type Job, jobKey, jobOf } from "../../analysis/full-wave/job.ts";
import { installedVersion, solve } from "../../analysis/full-wave/runner.ts";
import type { Scene } from "../../analysis/full-wave/scene.ts";
import { objectionTo, storedResult } from "../../analysis/full-wave/store.ts";
import type { Result } from "../../analysis/result/stored-result.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import type { SolveOptions } from "./options.ts";
import { progress, tell } from "./terminal.ts";

export interface SolveRequest {
  /** What messages call it. */
  readonly label: string;
  readonly scene: Scene;
  readonly inputOnly?: boolean;
}

export function announce(label: string, { cells, quality, estimatedSeconds: seconds }: Job): void {
  tell(
    `${label}: ${decimal(cells / 1e6, 2)} million cells (${quality}), about ${seconds < 90 ? `${Math.round(seconds)} s` : `${Math.round(seconds / 60)} min`} on two cores`,
  );
}

/** The job, and what is stored for its geometry. A run that did not converge is given twice as long the next time. */
export function nextJob(
  scene: Scene,
  { quality, results }: SolveOptions,
  inputOnly = false,
): { job: Job; stored?: Result } {
  const stored = storedResult(results, jobKey(scene, quality, inputOnly));
  const tooFew = stored?.converged === false ? (stored.origin?.stepLimit ?? 0) : 0;
  return { job: jobOf(scene, quality, inputOnly, 2 * tooFew), stored };
}

/** The stored result if it will do, and else the job. */
async function resultOrJob({ label, scene, inputOnly }: SolveRequest, options: SolveOptions): Promise<Result | Job> {
  const { job, stored } = nextJob(scene, options, inputOnly);
  if (stored && !options.fresh) {
    const isLocal = options.on === "local";
    const installed = isLocal ? await installedVersion() : undefined;
    const objection = objectionTo(stored, job, installed);
    if (objection === undefined || (isLocal && installed === undefined)) {
      const caveat = objection && `, which ${objection}; install openEMS to solve it again`;
      tell(`${label}: using the stored result ${stored.key}${caveat ?? ""}`);
      return stored;
    }
    tell(`${label}: solving again, as the stored result ${objection}`);
  }
  announce(label, job);
  return job;
}

export async function resultsFor(requests: readonly SolveRequest[], options: SolveOptions): Promise<Result[]> {
  const found: (Result | Job)[] = [];
  for (const request of requests) {
    const next = await resultOrJob(request, options);
    // Here each is solved in its turn, so a later one of the same geometry finds it stored.
    found.push("files" in next && options.on === "local" ? await solve(next, options.results, progress) : next);
  }
  const jobs = found.filter((entry) => "files" in entry);
  const solved = jobs.length > 0 ? await solveOnSlurm(jobs, options.results, { tell, progress }) : [];
  return found.map((entry) => ("files" in entry ? item(solved, jobs.indexOf(entry)) : entry));
}

export async function resultFor(request: SolveRequest, options: SolveOptions): Promise<Result> {
  return item(await resultsFor([request], options), 0);
}
