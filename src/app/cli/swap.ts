// The last step of publishing: staged files take their places. It can be run again from any point.
// The manifest is absent meanwhile, so a package that has one is never a mix.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { isLock, patiently } from "./locks.ts";

export const STAGING = ".patchfab-staging";
/** In the staging folder. Once it is there, all is staged and the swap must be finished. */
const PLAN = "plan.json";

/** Puts a staged file at a path in the package's folder, or empties that path. */
export interface Step {
  readonly path: string;
  readonly staged?: string;
  /** A staged copy of what the path held before this step. */
  readonly before?: string;
}

interface Plan {
  readonly steps: readonly Step[];
  /** Whether it takes back a swap that failed. */
  readonly isUndo: boolean;
}

export function stagedPath(folder: string, name: string): string {
  return join(folder, STAGING, name);
}

export function commitPlan(folder: string, plan: Plan): void {
  const path = stagedPath(folder, PLAN);
  writeFileSync(`${path}.part`, JSON.stringify(plan));
  patiently(() => renameSync(`${path}.part`, path));
}

export function clearStaging(folder: string): void {
  if (!existsSync(join(folder, STAGING))) return;
  patiently(() => rmSync(stagedPath(folder, PLAN), { force: true }));
  patiently(() => rmSync(join(folder, STAGING), { recursive: true, force: true }));
}

/** An empty folder that some program stands in does no harm, and stays. */
export function removeIfEmpty(folder: string): void {
  try {
    if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
  } catch (error) {
    if (!isLock(error)) throw error;
  }
}

function take(folder: string, { path, staged }: Step): void {
  const target = join(folder, path);
  if (staged === undefined) {
    patiently(() => rmSync(target, { force: true }));
    removeIfEmpty(dirname(target));
  } else {
    mkdirSync(dirname(target), { recursive: true });
    patiently(() => renameSync(stagedPath(folder, staged), target));
  }
}

/** Without a plan there is nothing to swap. If a step fails, those before it are taken back. */
export function finishSwap(folder: string): void {
  if (!existsSync(stagedPath(folder, PLAN))) return;
  const { steps, isUndo }: Plan = JSON.parse(readFileSync(stagedPath(folder, PLAN), "utf8"));
  // A staged file that is gone has been put in its place, so all steps up to that one are done.
  const lastDone = steps.findLastIndex(({ staged }) => staged !== undefined && !existsSync(stagedPath(folder, staged)));
  for (const [index, step] of [...steps.entries()].slice(lastDone + 1)) {
    try {
      take(folder, step);
    } catch (error) {
      if (isUndo) throw error;
      // The way back is a plan too, so that it is finished if this process is killed.
      const back = steps.slice(0, index).map(({ path, before }) => ({ path, staged: before }));
      commitPlan(folder, { steps: back.reverse(), isUndo: true });
      finishSwap(folder);
      throw error;
    }
  }
}
