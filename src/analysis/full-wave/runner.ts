// Writes a job's folder, runs the solver in it and reads it back.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { EnvironmentError, InputError, InterruptedError, messageOf } from "../../base/errors.ts";
import { item } from "../../base/lists.ts";
import type { Result } from "../result/stored-result.ts";
import { essenceOf, type Job, jobOf } from "./job.ts";
import { meshOf } from "./mesh.ts";
import { DECAY } from "./openems-model.ts";
import { execute, type Program } from "./process.ts";
import { portDecay, readRun } from "./read-run.ts";
import { asReleased } from "./released.ts";
import { energyReports, parseLog, RING_DOWN } from "./solver-log.ts";
import { keep } from "./store.ts";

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
  for (const [path, content] of job.files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { mode: path.endsWith(".sh") ? 0o755 : 0o644 });
  }
}

export async function importJob(job: Job, folder: string, store: string): Promise<Result> {
  const released = asReleased(job.scene);
  const isReleased = released !== undefined && !holdsModel(job, folder, item(job.runs, 0));
  const exported = isReleased ? jobOf(released, job.quality, false, 0, meshOf(released, job.quality, true)) : job;
  for (const run of job.runs.filter((one) => !holdsModel(exported, folder, one))) {
    const fault = existsSync(join(folder, run, "model.xml")) ? "holds another model" : "is not a job folder";
    throw new InputError({
      place: folder,
      message: `${fault}; give the folder, design, --set, --part and --quality that you exported with`,
    });
  }
  return keep(
    store,
    await readRun({ ...exported, key: job.key, model: job.model, scene: job.scene }, reader(folder), true),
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
  const given = Number(process.env.SLURM_CPUS_PER_TASK) || availableParallelism();
  return given === cpus().length ? [] : [`--numThreads=${given}`];
}

/** Ends a run once its signal has died away, and says how far it is. `text` is what openEMS has printed lately. */
export function steer(job: Job, folder: string, run: string, text: string): string | undefined {
  const [, step] = [...text.matchAll(/Timestep:\s*(\d+)/g)].at(-1) ?? [];
  if (!step) return undefined;
  const decay = portDecay(job, run, reader(folder));
  // Except on the coarse mesh, an assembly runs on until it shows how long it rings. The file asks openEMS to finish in good order.
  const isQuiet =
    !job.scene.lossyArea || job.quality === "coarse" || energyReports(text).some(({ fall }) => fall >= RING_DOWN);
  if (decay >= DECAY && isQuiet) writeFileSync(join(folder, run, "ABORT"), "");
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
  if (job.farField.length > 0) progress("computing the far field");
  for (const run of job.runs) for (const request of job.farField) await succeed("nf2ff", [request], run);
}

export async function solve(job: Job, store: string, progress: Progress): Promise<Result> {
  mkdirSync(store, { recursive: true });
  const folder = mkdtempSync(join(tmpdir(), "patchfab-"));
  const discard = (): void => rmSync(folder, { recursive: true, force: true });
  let result: Result;
  try {
    exportJob(job, folder);
    await solveIn(job, folder, progress);
    result = keep(store, await readRun(job, reader(folder), false));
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
