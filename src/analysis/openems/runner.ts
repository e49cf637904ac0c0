// Writes a job's folder, runs the solver in it and reads it back.

import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { EnvironmentError, InputError, InterruptedError, messageOf } from "../../base/errors.ts";
import { item } from "../../base/lists.ts";
import { writeFiles } from "../full-wave/job-folder.ts";
import { coresGiven } from "../full-wave/machine.ts";
import { meshOf } from "../full-wave/mesh.ts";
import type { Job } from "../full-wave/plan.ts";
import { execute, type Program } from "../full-wave/process.ts";
import { asReleased } from "../full-wave/released.ts";
import { keep } from "../full-wave/store.ts";
import type { Result } from "../result/stored-result.ts";
import { essenceOf, jobOf } from "./job.ts";
import { DECAY } from "./model.ts";
import { hasSettled, portDecay, readFolder } from "./output.ts";
import { farFieldFiles } from "./run-script.ts";
import { parseLog } from "./solver-log.ts";

const HOW_TO_INSTALL =
  "Install openEMS and put its openEMS and nf2ff programs on the PATH: `sudo apt install openems` on Debian or Ubuntu, " +
  "or see https://openems.de. To solve on another machine, use --export.";

export type Progress = (message: string) => void;

export function reader(folder: string): (path: string) => Buffer | undefined {
  return (path) => (existsSync(join(folder, path)) ? readFileSync(join(folder, path)) : undefined);
}

function holdsModel(job: Job, folder: string, run: string): boolean {
  const path = `${run}/model.xml`;
  return essenceOf(reader(folder)(path)?.toString() ?? "") === essenceOf(job.files.get(path) ?? "");
}

export function exportJob(job: Job, folder: string): void {
  // Another model's log would make this job look solved. This model's log is of a solve that may not have been read yet.
  for (const run of job.runs.filter((one) => !holdsModel(job, folder, one)))
    rmSync(join(folder, run, "solver.log"), { force: true });
  writeFiles(job, folder);
}

/** The same job as an earlier release exported it, if it could: 0.1.0 had another mesh, and none had a lining. */
function asExportedEarlier(job: Job): Job {
  const { scene, quality, mesh } = job;
  const released = asReleased(scene);
  return jobOf(
    released
      ? { scene: released, quality, mesh: meshOf(released, quality, true) }
      : { scene, quality, mesh: { ...mesh, isLined: false } },
  );
}

/** `flat` is the job's scene as earlier releases had it. Its result is stored as that scene's. */
export async function importJob(wanted: Job, folder: string, store: string, flat = wanted.scene): Promise<Result> {
  const isExported = (one: Job): boolean => holdsModel(one, folder, item(one.runs, 0));
  const job = isExported(wanted) ? wanted : jobOf({ scene: flat, quality: wanted.quality });
  const exported = isExported(job) ? job : asExportedEarlier(job);
  for (const run of job.runs.filter((one) => !holdsModel(exported, folder, one))) {
    const fault = existsSync(join(folder, run, "model.xml")) ? "holds another model" : "is not a job folder";
    throw new InputError({
      place: folder,
      message: `${fault}; give the folder, design, --set, --part and --quality that you exported with`,
    });
  }
  return keep(
    store,
    await readFolder({ ...exported, key: job.key, model: job.model, scene: job.scene }, reader(folder), true),
  );
}

function solverProgram(name: string): Program {
  return { name, ifMissing: HOW_TO_INSTALL };
}

/** Undefined when openEMS is not installed. */
export async function installedVersion(): Promise<string | undefined> {
  try {
    return parseLog((await execute(solverProgram("openEMS"), [], tmpdir())).log).version;
  } catch (error) {
    if (error instanceof EnvironmentError) return undefined;
    throw error;
  }
}

/** openEMS counts the machine's cores, and not those that this process was given. */
function threadFlags(): string[] {
  const given = coresGiven();
  return given === cpus().length ? [] : [`--numThreads=${given}`];
}

/** Ends a run once its signal has died away and its spectra have settled, and says how far it is. `text` is what openEMS has printed lately. */
export function steer(job: Job, folder: string, run: string, text: string): string | undefined {
  const [, step] = [...text.matchAll(/Timestep:\s*(\d+)/g)].at(-1) ?? [];
  if (!step) return undefined;
  const decay = portDecay(job, run, reader(folder));
  // The file asks openEMS to finish in good order.
  if (decay >= DECAY && hasSettled(job, run, reader(folder))) writeFileSync(join(folder, run, "ABORT"), "");
  return `step ${step} of about ${job.steps}${decay > 0 ? `, signal down ${Math.floor(decay)} of ${DECAY} dB` : ""}`;
}

async function solveIn(job: Job, folder: string, progress: Progress): Promise<void> {
  const succeed = async (
    program: string,
    args: readonly string[],
    run: string,
    onOutput?: (text: string) => void,
  ): Promise<string> => {
    const { log, status } = await execute(solverProgram(program), args, join(folder, run), onOutput);
    if (status !== 0)
      throw new EnvironmentError(
        `${program} failed, perhaps for lack of memory; try --quality coarse. Its last output:\n${log.slice(-600)}`,
      );
    return log;
  };
  // Better to learn now than after the solve that the second program is missing.
  for (const program of ["openEMS", "nf2ff"]) await execute(solverProgram(program), [], folder);
  for (const run of job.runs) {
    const log = await succeed("openEMS", ["model.xml", ...threadFlags()], run, (text) => {
      const state = steer(job, folder, run, text);
      if (state) progress(`driving ${run}: ${state}`);
    });
    writeFileSync(join(folder, run, "solver.log"), log);
  }
  const farField = farFieldFiles(job.scene);
  if (farField.length > 0) progress("computing the far field");
  for (const run of job.runs) for (const request of farField) await succeed("nf2ff", [request], run);
}

export async function solve(job: Job, store: string, progress: Progress): Promise<Result> {
  mkdirSync(store, { recursive: true });
  const folder = mkdtempSync(join(tmpdir(), "patchfab-"));
  const discard = (): void => rmSync(folder, { recursive: true, force: true });
  let result: Result;
  try {
    exportJob(job, folder);
    await solveIn(job, folder, progress);
    result = keep(store, await readFolder(job, reader(folder), false));
  } catch (error) {
    // A run that finished may have taken hours, whatever went wrong after it.
    if (job.runs.some((run) => existsSync(join(folder, run, "solver.log")))) {
      const message = `${messageOf(error)}\nThe solver's output is kept in ${folder}; simulate can read it with --import.`;
      throw error instanceof InterruptedError ? new InterruptedError(message) : new EnvironmentError(message);
    }
    discard();
    throw error;
  }
  discard();
  return result;
}
