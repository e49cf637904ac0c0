// Solves jobs on a Slurm cluster, as one array, and brings their results into the store.

import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { EnvironmentError, InterruptedError, messageOf } from "../../base/errors.ts";
import { sha256 } from "../../base/hash.ts";
import { item, range } from "../../base/lists.ts";
import { writeFiles } from "../full-wave/job-folder.ts";
import type { Job } from "../full-wave/plan.ts";
import { needsOf } from "../full-wave/plan.ts";
import { storedResult } from "../full-wave/store.ts";
import type { Progress } from "../openems/runner.ts";
import type { Result } from "../result/stored-result.ts";
import {
  arrayScript,
  type ClusterTask,
  isFinished,
  lastWords,
  pathOf,
  removeTicket,
  solverOutput,
  ticketOf,
  writeTicket,
} from "./cluster-tasks.ts";
import { ENGINES } from "./kinds.ts";
import { arrayLimit, largestOffer, type QueuedTask, queued, submitArray } from "./slurm.ts";
import { isLive, LONGEST_FILE_DELAY, mayStillShow } from "./task-states.ts";

export interface Listener {
  readonly tell: Progress;
  readonly progress: Progress;
}

/** A task that fails or is cancelled goes out again, until one command has sent it this often. */
const MOST_SENDINGS = 3;
/** In ms. The pause between two looks at the queue grows, to spare the controller. */
const SHORTEST_PAUSE = 500;
const LONGEST_PAUSE = 30_000;
/** A controller that restarts is silent for a while. */
const MOST_SILENCES = 10;
/** Slurm's default. */
const USUAL_ARRAY_LIMIT = 1001;

/** A job that is given more steps is another job. */
function folderOf(job: Job, root: string): string {
  return join(root, `${job.key}-${sha256([...job.files.values()].join()).slice(0, 12)}`);
}

/** `sendings` is how often the most unlucky of them has gone out before; each time doubles its memory and time. */
async function send(tasks: readonly ClusterTask[], sendings: number, root: string): Promise<string> {
  const offer = await largestOffer();
  const name = `patchfab-${randomUUID().slice(0, 8)}`;
  const each = tasks.map(({ job }) => needsOf({ ...job, estimatedSeconds: job.estimatedSeconds / job.runs.length }));
  const asked = (what: keyof typeof offer, factor = 2 ** sendings): number =>
    Math.min(factor * Math.max(...each.map((needs) => needs[what])), offer[what]);
  for (const [index, task] of tasks.entries()) {
    if (!existsSync(pathOf(task, "solved"))) rmSync(pathOf(task, "solver.log"), { force: true });
    writeTicket(task, { name, index });
  }
  writeFileSync(join(root, `${name}.sh`), arrayScript(name, tasks, root));
  const needs = { cpus: asked("cpus", 1), megabytes: asked("megabytes"), minutes: asked("minutes") };
  try {
    return await submitArray(name, join(root, `${name}.sh`), tasks.length, needs, root);
  } catch (error) {
    // The next command would wait for the files of tasks that never ran.
    if (error instanceof EnvironmentError) for (const task of tasks) removeTicket(task);
    throw error;
  }
}

/** Those of the tasks that Slurm still knows of. */
async function inQueue(tasks: readonly ClusterTask[]): Promise<Map<ClusterTask, QueuedTask>> {
  const tickets = tasks.flatMap((task) => {
    const ticket = ticketOf(task);
    return ticket ? { task, ...ticket } : [];
  });
  const listed = tickets.length > 0 ? await queued([...new Set(tickets.map(({ name }) => name))]) : [];
  return new Map(
    tickets.flatMap(({ task, name, index }) =>
      listed.filter((entry) => entry.name === name && entry.index === index).map((entry) => [task, entry] as const),
    ),
  );
}

function stateLine(finished: number, count: number, live: ReadonlyMap<ClusterTask, QueuedTask>): string {
  const running = [...live.keys()]
    .filter((task) => existsSync(task.folder))
    .flatMap((task) => ENGINES[task.job.engine].task.steer(task.job, task.folder, task.run, solverOutput(task)) ?? []);
  const reasons = new Set([...live.values()].map(({ reason }) => reason).filter((reason) => reason !== "None"));
  return [
    `Slurm: ${finished} of ${count} tasks finished`,
    ...running.slice(0, 1),
    ...(reasons.size > 0 ? [`waiting for ${[...reasons].join(", ")}`] : []),
  ].join("; ");
}

function removeArrayFiles(tasks: readonly ClusterTask[], root: string): void {
  const names = new Set(tasks.map((task) => ticketOf(task)?.name));
  const logs = readdirSync(root).filter((file) => names.has(/^patchfab-[0-9a-f]+/.exec(file)?.[0] ?? ""));
  for (const file of logs) rmSync(join(root, file), { force: true });
}

/** The results are in the order of the jobs. `store` must be a folder that the cluster's nodes see too. */
export async function solveOnSlurm(
  jobs: readonly Job[],
  store: string,
  { tell, progress }: Listener,
): Promise<Result[]> {
  const root = resolve(store, "slurm");
  // Before anything is written: is there a cluster?
  await largestOffer();
  const limit = await arrayLimit();
  if (!limit) tell(`Slurm: scontrol does not give MaxArraySize, so the usual ${USUAL_ARRAY_LIMIT} is assumed`);
  const mostTasks = limit ?? USUAL_ARRAY_LIMIT;
  mkdirSync(root, { recursive: true });
  const open = new Map(jobs.map((job) => [folderOf(job, root), job]));
  for (const [folder, job] of open) if (!existsSync(join(folder, "job.json"))) writeFiles(job, folder);
  const all = [...open].flatMap(([folder, job]) => job.runs.map((run): ClusterTask => ({ job, folder, run })));
  const results = new Map<string, Result>();
  const sendings = new Map<ClusterTask, number>();
  const ids = new Set<string>();
  /** When each task that lacks its files was first seen to have ended. */
  const endedAt = new Map<ClusterTask, number>();
  const sendingsOf = (task: ClusterTask): number => sendings.get(task) ?? 0;

  const collect = async (): Promise<void> => {
    for (const [folder, job] of open) {
      const ofFolder = all.filter((task) => task.folder === folder);
      // Another command that waited for the same job may have been quicker.
      const taken = existsSync(folder) ? undefined : storedResult(store, job.key);
      if (!taken && !ofFolder.every(isFinished)) continue;
      results.set(folder, taken ?? (await ENGINES[job.engine].read(job, folder, store)));
      open.delete(folder);
      removeArrayFiles(ofFolder, root);
      rmSync(folder, { recursive: true, force: true });
    }
  };
  const look = async (): Promise<boolean> => {
    // The queue is read first: a task that has left it has written all that it will.
    const known = await inQueue(all.filter(({ folder }) => open.has(folder)));
    const live = new Map([...known].filter(([, { state }]) => isLive(state)));
    for (const task of live.keys()) endedAt.delete(task);
    // A folder that was read before the delay had passed may have been stale.
    const now = performance.now();
    for (const { id } of live.values()) ids.add(id);
    await collect();
    const lost = all.filter((task) => open.has(task.folder) && !live.has(task) && !isFinished(task));
    const awaited = lost.filter(
      (task) => ticketOf(task) && mayStillShow(known.get(task)?.state, now - (endedAt.get(task) ?? now)),
    );
    if (awaited.length > 0 && !awaited.some((task) => endedAt.has(task)))
      tell(
        `Slurm: waiting up to ${LONGEST_FILE_DELAY / 1000} s for the files of tasks that have ended to show in ${root}`,
      );
    for (const task of awaited) if (!endedAt.has(task)) endedAt.set(task, now);
    const due = lost.filter((task) => !awaited.includes(task) && sendingsOf(task) < MOST_SENDINGS);
    for (const task of due) endedAt.delete(task);
    for (const start of range(Math.ceil(due.length / mostTasks)).map((array) => array * mostTasks)) {
      const tasks = due.slice(start, start + mostTasks);
      const isRepeat = tasks.some(ticketOf);
      const id = await send(tasks, Math.max(...tasks.map(sendingsOf)), root);
      ids.add(id);
      for (const task of tasks) sendings.set(task, sendingsOf(task) + 1);
      tell(
        `Slurm job ${id}: ${tasks.length} task${tasks.length > 1 ? "s" : ""}${isRepeat ? ", sent again after a failure or a cancel" : ""}`,
      );
    }
    const finished = all.filter((task) => !open.has(task.folder) || isFinished(task));
    if (open.size > 0 && due.length === 0) progress(stateLine(finished.length, all.length, live));
    return open.size > 0 && live.size + awaited.length + due.length > 0;
  };

  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  process.on("SIGINT", stop).on("SIGTERM", stop);
  try {
    let silences = 0;
    for (let wait = SHORTEST_PAUSE; ; wait = Math.min(1.1 * wait, LONGEST_PAUSE)) {
      try {
        if (!(await look())) break;
        silences = 0;
      } catch (error) {
        if (!messageOf(error).startsWith("squeue failed") || ++silences > MOST_SILENCES) throw error;
      }
      await pause(wait, undefined, { signal: interrupt.signal });
    }
  } catch (error) {
    if (!interrupt.signal.aborted && !(error instanceof InterruptedError)) throw error;
    const cancel = ids.size > 0 ? `, or end them with scancel ${[...ids].join(" ")}` : "";
    throw new InterruptedError(
      `stopped, and the cluster goes on. Run this command again to collect its solves${cancel}`,
    );
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
  }

  const failed = all.filter((task) => open.has(task.folder) && !isFinished(task));
  if (failed.length > 0)
    throw new EnvironmentError(
      `${failed.length} of ${all.length} tasks failed or were cancelled ${MOST_SENDINGS} times. The others are kept, so this command will send only these again. See that ${ENGINES[item(failed, 0).job.engine].task.requirement}. The last words of ${pathOf(item(failed, 0), "")}:\n${lastWords(item(failed, 0), root)}`,
    );
  return jobs.flatMap((job) => results.get(folderOf(job, root)) ?? []);
}
