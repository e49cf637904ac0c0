// The folder through which a command and a cluster's tasks know of each other. All state is in it, so a command can restart.
//
//   <results>/slurm/<array>.sh                the array's script; <array>-<index>.log is Slurm's own output
//   <results>/slurm/<job>/port1/sent          the array and the index that have this run, written before sbatch is called
//   <results>/slurm/<job>/port1/solved        the time steps are done
//   <results>/slurm/<job>/port1/finished      and so has the far field

import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import type { Job } from "../full-wave/plan.ts";
import { ENGINES } from "./kinds.ts";

/** One driven port of one job. */
export interface ClusterTask {
  readonly job: Job;
  /** The job's. */
  readonly folder: string;
  readonly run: string;
}

export interface Ticket {
  readonly name: string;
  readonly index: number;
}

export function pathOf({ folder, run }: ClusterTask, file: string): string {
  return join(folder, run, file);
}

export function isFinished(task: ClusterTask): boolean {
  return existsSync(pathOf(task, "finished"));
}

function textOf(path: string): string {
  return existsSync(path) ? readFileSync(path, "utf8") : "";
}

export function ticketOf(task: ClusterTask): Ticket | undefined {
  const [name, index] = textOf(pathOf(task, "sent")).split(" ");
  return name && index ? { name, index: Number(index) } : undefined;
}

export function writeTicket(task: ClusterTask, { name, index }: Ticket): void {
  writeFileSync(pathOf(task, "sent.part"), `${name} ${index}`);
  renameSync(pathOf(task, "sent.part"), pathOf(task, "sent"));
}

export function removeTicket(task: ClusterTask): void {
  rmSync(pathOf(task, "sent"), { force: true });
}

/** Empty until the array that has the task now has started it. */
export function solverOutput(task: ClusterTask): string {
  return textOf(pathOf(task, "solver.log"));
}

/** What a failed task said last. */
export function lastWords(task: ClusterTask, root: string): string {
  const ticket = ticketOf(task);
  const logs = [
    pathOf(task, existsSync(pathOf(task, "solved")) ? "far-field.log" : "solver.log"),
    ...(ticket ? [join(root, `${ticket.name}-${ticket.index}.log`)] : []),
  ];
  return (
    logs
      .map((path) => textOf(path).trim().slice(-300))
      .join("\n")
      .trim() || "none; it was cancelled before it began, or its node cannot see this folder"
  );
}

/** It runs in `root`. A task whose run has since been given to another array leaves it alone. */
export function arrayScript(name: string, tasks: readonly ClusterTask[], root: string): string {
  const cases = tasks.map(
    ({ job, folder, run }, index) =>
      `${index}) run=${relative(root, join(folder, run))}\n${ENGINES[job.engine].task.functions(job)}\n;;`,
  );
  return `#!/bin/sh
set -e
unset CDPATH
case $SLURM_ARRAY_TASK_ID in
${cases.join("\n")}
esac
[ "$(cat "$run/sent")" = "${name} $SLURM_ARRAY_TASK_ID" ] || exit 0
if [ ! -e "$run/solved" ] || [ ! -e "$run/solver.log" ]; then
  rm -f "$run/solved"
  solve "$run"
  touch "$run/solved"
fi
finish "$run"
touch "$run/finished"
`;
}
