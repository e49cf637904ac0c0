// Full-wave results: from the store, this machine or a cluster.

import { mkdirSync } from "node:fs";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { coresGiven, memoryText, refuseUnlessItFits } from "../full-wave/machine.ts";
import type { Job, SolveRequest } from "../full-wave/plan.ts";
import { needsOf } from "../full-wave/plan.ts";
import type { Scene } from "../full-wave/scene.ts";
import { objectionTo, resultKey, storedResult } from "../full-wave/store.ts";
import type { EngineName, Quality, Result } from "../result/stored-result.ts";
import { ENGINE_TITLES } from "../result/stored-result.ts";
import { solveOnSlurm } from "./cluster.ts";
import type { SolveControl } from "./engine.ts";
import { ENGINES } from "./kinds.ts";

export interface Solving extends SolveControl {
  /** The folder of stored results. */
  readonly results: string;
  readonly quality: Quality;
  /** Left out, the built-in one; a result that openEMS gave elsewhere, or before there was a choice, then serves too. */
  readonly engine?: EngineName;
  readonly on?: "local" | "slurm";
  /** Solve even what is stored. */
  readonly fresh?: boolean;
  readonly tell: (message: string) => void;
}

export interface WantedResult extends Pick<SolveRequest, "scene" | "inputOnly"> {
  /** What messages call it. */
  readonly label: string;
  /** The scene with flat copper, for which earlier releases stored their results. */
  readonly flat?: Scene;
}

/** The time is for this machine's cores, or for the cores that a task asks a cluster for. */
export function estimateText(job: Job, isLocal: boolean): string {
  const cores = isLocal ? coresGiven() : needsOf(job).cpus;
  // Beyond a few cores, the memory's bandwidth holds a solve back.
  const seconds = (2 * job.estimatedSeconds) / Math.min(cores, Math.sqrt(4 * cores));
  const time = seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
  return `${decimal(job.cells / 1e6, 2)} million cells (${job.quality}), about ${time} and ${memoryText(job.megabytes)} on ${cores} core${cores > 1 ? "s" : ""}`;
}

/** The job, and what is stored for it. A run that did not converge is given twice as long the next time. */
export function nextJob(request: SolveRequest, engine: EngineName, store: string): { job: Job; stored?: Result } {
  const stored = storedResult(store, resultKey(request, engine));
  const tooFew = stored?.converged === false ? (stored.origin?.stepLimit ?? 0) : 0;
  return { job: ENGINES[engine].jobOf({ ...request, leastStepLimit: 2 * tooFew }), stored };
}

/** It may have taken hours, and the command that would have used it names no engine. */
function inheritedResult(request: SolveRequest, store: string): Result | undefined {
  const stored = storedResult(store, resultKey(request, "openems"));
  if (!stored || (stored.origin?.engine && !stored.origin.imported)) return undefined;
  return objectionTo(stored, ENGINES.openems.jobOf(request)) === undefined ? stored : undefined;
}

/** The stored result if it will do, and else the job. */
async function resultOrJob({ label, flat, ...wanted }: WantedResult, solving: Solving): Promise<Result | Job> {
  const { quality, results, engine = "builtin", fresh, tell } = solving;
  const request = { ...wanted, quality };
  const isLocal = solving.on !== "slurm";
  const { job, stored } = nextJob(request, engine, results);
  if (stored && !fresh) {
    const installed = isLocal ? await ENGINES[engine].version() : undefined;
    const objection = objectionTo(stored, job, installed);
    if (objection === undefined || (isLocal && installed === undefined)) {
      const caveat = objection && `, which ${objection}; install ${ENGINE_TITLES[engine]} to solve it again`;
      tell(`${label}: using the stored result ${stored.key}${caveat ?? ""}`);
      return stored;
    }
    tell(`${label}: solving again, as the stored result ${objection}`);
  }
  const inherited =
    stored || fresh || solving.engine
      ? undefined
      : (inheritedResult(request, results) ?? (flat && inheritedResult({ ...request, scene: flat }, results)));
  if (inherited) {
    tell(`${label}: using the stored result ${inherited.key}, which is openEMS's; --engine builtin solves it anew`);
    return inherited;
  }
  tell(`${label}: ${estimateText(job, isLocal)}`);
  return job;
}

function solveHere(job: Job, solving: Solving): Promise<Result> {
  refuseUnlessItFits(job);
  // Better to learn now than after the solve that its result cannot be kept.
  mkdirSync(solving.results, { recursive: true });
  return ENGINES[job.engine].solve(job, solving.results, solving);
}

export async function resultsFor(wanted: readonly WantedResult[], solving: Solving): Promise<Result[]> {
  const found: (Result | Job)[] = [];
  for (const one of wanted) {
    const next = await resultOrJob(one, solving);
    // Here each is solved in its turn, so a later one of the same geometry finds it stored.
    found.push("files" in next && solving.on !== "slurm" ? await solveHere(next, solving) : next);
  }
  const jobs = found.filter((entry) => "files" in entry);
  const listener = { tell: solving.tell, progress: solving.onProgress ?? ((): void => {}) };
  const solved = jobs.length > 0 ? await solveOnSlurm(jobs, solving.results, listener) : [];
  return found.map((entry) => ("files" in entry ? item(solved, jobs.indexOf(entry)) : entry));
}

export async function resultFor(wanted: WantedResult, solving: Solving): Promise<Result> {
  return item(await resultsFor([wanted], solving), 0);
}
