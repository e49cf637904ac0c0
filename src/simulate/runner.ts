// The only part of the simulation that touches the disk or starts a process.
import { spawn } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { EnvironmentError, InputError, InterruptedError } from "../errors.ts";
import { type Job, jobKey } from "./job.ts";
import { QUALITIES } from "./mesh.ts";
import { DECAY } from "./openems-model.ts";
import { portDecay, readRun } from "./read-run.ts";
import { type Result, resultSchema } from "./result.ts";
import type { Scene } from "./scene.ts";

const HOW_TO_INSTALL =
  "Install openEMS and put its openEMS and nf2ff programs on the PATH: `sudo apt install openems` on Debian or Ubuntu, " +
  "or see https://openems.de. To solve on another machine, use --export.";

export type Progress = (message: string) => void;

/** Results lie in one folder, each under the hash of its model. */
export function storedResult(store: string, key: string): Result | undefined {
  try {
    const result = resultSchema.parse(JSON.parse(readFileSync(join(store, `${key}.json`), "utf8")));
    return result.key === key ? result : undefined;
  } catch {
    // A missing or damaged result is solved again.
    return undefined;
  }
}

export function finestResult(store: string, scene: Scene): Result | undefined {
  const results = QUALITIES.flatMap((quality) => storedResult(store, jobKey(scene, quality)) ?? []);
  return results.findLast(({ converged }) => converged) ?? results.at(-1);
}

function keep(store: string, result: Result): Result {
  mkdirSync(store, { recursive: true });
  const path = join(store, `${result.key}.json`);
  writeFileSync(`${path}.part`, JSON.stringify(result));
  renameSync(`${path}.part`, path);
  return result;
}

export function exportJob(job: Job, folder: string): void {
  for (const [path, content] of job.files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { mode: path.endsWith(".sh") ? 0o755 : 0o644 });
  }
  // An earlier run's log would make a new job look solved.
  for (const run of job.runs) rmSync(join(folder, run, "solver.log"), { force: true });
}

function reader(folder: string): (path: string) => Buffer | undefined {
  return (path) => (existsSync(join(folder, path)) ? readFileSync(join(folder, path)) : undefined);
}

export async function importJob(job: Job, folder: string, store: string): Promise<Result> {
  const read = reader(folder);
  for (const run of job.runs) {
    const path = `${run}/model.xml`;
    if (read(path)?.toString().replaceAll("\r\n", "\n") === job.files.get(path)) continue;
    const fault = read(path) ? "holds another model" : "is not a job folder";
    throw new InputError({
      place: folder,
      message: `${fault}; give the folder, design, --set, --part and --quality that you exported with`,
    });
  }
  return keep(store, await readRun(job, read));
}

/** Runs a program to its end and returns what it printed. Ctrl-C stops it. */
function execute(
  program: string,
  args: readonly string[],
  cwd: string,
  onOutput: (text: string) => void = () => {},
): Promise<{ log: string; status: number | null }> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd, stdio: ["ignore", "pipe", "pipe"] });
    let [log, interrupted] = ["", false];
    const stop = (): void => {
      interrupted = true;
      child.kill("SIGKILL");
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding("utf8").on("data", (text: string) => {
        log += text;
        onOutput(text);
      });
    }
    child.on("error", () => reject(new EnvironmentError(`${program} was not found. ${HOW_TO_INSTALL}`)));
    child.on("close", (status, signal) => {
      process.off("SIGINT", stop).off("SIGTERM", stop);
      if (interrupted || signal === "SIGINT") reject(new InterruptedError("stopped; finished solves are kept"));
      else resolve({ log, status });
    });
  });
}

async function solveIn(job: Job, folder: string, progress: Progress): Promise<void> {
  const succeed = async (
    program: string,
    input: string,
    run: string,
    onOutput?: (text: string) => void,
  ): Promise<string> => {
    const { log, status } = await execute(program, [input], join(folder, run), onOutput);
    if (status !== 0)
      throw new EnvironmentError(
        `${program} failed, perhaps for lack of memory; try --quality coarse. Its last words:\n${log.slice(-600)}`,
      );
    return log;
  };
  // Better to learn now than after the solve that the second program is missing.
  for (const program of ["openEMS", "nf2ff"]) await execute(program, [], folder);
  for (const run of job.runs) {
    const log = await succeed("openEMS", "model.xml", run, (text) => {
      const [, step] = /Timestep:\s*(\d+)/.exec(text) ?? [];
      if (!step) return;
      const decay = portDecay(job, run, reader(folder));
      progress(
        `driving ${run}: step ${step} of about ${job.steps}${decay > 0 ? `, signal down ${Math.floor(decay)} of ${DECAY} dB` : ""}`,
      );
      // This file asks openEMS to finish in good order.
      if (decay >= DECAY) writeFileSync(join(folder, run, "ABORT"), "");
    });
    writeFileSync(join(folder, run, "solver.log"), log);
  }
  if (job.farField.length > 0) progress("computing the far field");
  for (const request of job.farField) await succeed("nf2ff", request, "port1");
}

export async function solve(job: Job, store: string, progress: Progress): Promise<Result> {
  mkdirSync(store, { recursive: true });
  const folder = mkdtempSync(join(tmpdir(), "patchfab-"));
  try {
    exportJob(job, folder);
    await solveIn(job, folder, progress);
    return await importJob(job, folder, store);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
