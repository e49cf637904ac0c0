import { join } from "node:path";
import { fileStem } from "../design/derived.ts";
import { readMeasurement } from "../disk/measured.ts";
import { touchstone } from "../formats/touchstone.ts";
import { withPlaces } from "../load/evaluate.ts";
import { decimal } from "../numbers.ts";
import { simulationSection } from "../report/simulation.ts";
import { figureRows, figuresOf, leftOut } from "../simulate/figures.ts";
import { type Job, jobKey, jobOf } from "../simulate/job.ts";
import { type Quality, refuseTooMany } from "../simulate/mesh.ts";
import type { Result } from "../simulate/result.ts";
import { exportJob, importJob, installedVersion, solve } from "../simulate/runner.ts";
import type { Scene } from "../simulate/scene.ts";
import { type PartName, sceneOf } from "../simulate/scenes.ts";
import { objectionTo, storedResult } from "../simulate/store.ts";
import { loadSolved } from "./load.ts";
import type { DesignOptions, MeasuredOptions, SolveOptions } from "./options.ts";
import { writeSolution } from "./solution.ts";
import { EXIT, print, printJson, printRows, progress, tell } from "./terminal.ts";

export interface SimulateOptions extends DesignOptions, MeasuredOptions, SolveOptions {
  readonly part: PartName;
  readonly quality: Quality;
  readonly out?: string;
  readonly export?: string | true;
  readonly import?: string;
  readonly json?: boolean;
}

type Solving = Pick<SimulateOptions, "quality" | "results" | "fresh">;

function announce(part: PartName, { cells, quality, estimatedSeconds: seconds }: Job): void {
  tell(
    `${part}: ${decimal(cells / 1e6, 2)} million cells (${quality}), about ${seconds < 90 ? `${Math.round(seconds)} s` : `${Math.round(seconds / 60)} min`} on two cores`,
  );
}

/** The job, and what is stored for its geometry. A run that did not converge is given twice as long the next time. */
function nextJob(scene: Scene, { quality, results }: Solving, inputOnly = false): { job: Job; stored?: Result } {
  const stored = storedResult(results, jobKey(scene, quality, inputOnly));
  const tooFew = stored?.converged === false ? (stored.origin?.stepLimit ?? 0) : 0;
  return { job: jobOf(scene, quality, inputOnly, 2 * tooFew), stored };
}

/** From the store, or else from the solver. */
export async function resultFor(scene: Scene, part: PartName, options: Solving, inputOnly = false): Promise<Result> {
  const { job, stored } = nextJob(scene, options, inputOnly);
  if (stored && !options.fresh) {
    const installed = await installedVersion();
    const objection = objectionTo(stored, job, installed);
    if (objection === undefined || installed === undefined) {
      const caveat = objection && `, which ${objection}; install openEMS to solve it again`;
      tell(`${part}: using the stored result ${stored.key}${caveat ?? ""}`);
      return stored;
    }
    tell(`${part}: solving again, as the stored result ${objection}`);
  }
  announce(part, job);
  return solve(job, options.results, progress);
}

export async function simulate(reference: string, options: SimulateOptions): Promise<number> {
  const { design, places } = loadSolved(reference, options.set);
  const { part, quality, results } = options;
  if (part === "antenna" || part === "assembled") refuseTooMany(design.array.columns * design.array.rows, quality);
  const scene = withPlaces(places, () => sceneOf(design, part));
  const measured =
    options.measured === undefined
      ? undefined
      : readMeasurement(options.measured, design, scene.ports.length, scene.line.impedance);
  const folder = options.out ?? join("out", `${fileStem(design)}-simulation`);
  if (options.export) {
    const { job } = nextJob(scene, options);
    const target = options.export === true ? join(folder, `${part}-job`) : options.export;
    announce(part, job);
    exportJob(job, target);
    print(
      `Wrote the job to ${target}. Run its run.sh anywhere, then repeat this command with --import FOLDER in place of --export.`,
    );
    return EXIT.done;
  }

  const result =
    options.import === undefined
      ? await resultFor(scene, part, options)
      : await importJob(jobOf(scene, quality), options.import, results);
  const figures = figuresOf(design, result);
  const written = writeSolution(folder, part, {
    title: `${design.name}: ${part}`,
    section: simulationSection(design, result, measured),
    network: touchstone(
      result,
      `openEMS result ${result.key}, at the board's edge${result.converged ? "" : "; NOT CONVERGED"}`,
    ),
    figures,
  });
  if (options.json) printJson(figures);
  else printRows(figureRows(design, figures));
  tell(`${leftOut(result)}\n${written}`);
  return result.converged ? EXIT.done : EXIT.failed;
}
