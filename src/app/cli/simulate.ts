import { join } from "node:path";
import { estimateText, nextJob, resultFor } from "../../analysis/engines/results.ts";
import { flatSceneToSolve, type PartName, withSurfaces } from "../../analysis/full-wave/scenes.ts";
import { figureRows, figuresOf, leftOut } from "../../analysis/full-wave/solve-figures.ts";
import { jobOf } from "../../analysis/openems/job.ts";
import { exportJob, importJob } from "../../analysis/openems/runner.ts";
import { measuredFigures } from "../../analysis/result/match-figures.ts";
import { measuredRows } from "../../analysis/result/match-rows.ts";
import { ENGINE_TITLES, engineOf } from "../../analysis/result/stored-result.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import { InputError } from "../../base/errors.ts";
import { touchstone } from "../../output/formats/touchstone.ts";
import { assembledText, referencePlane } from "../../output/full-wave-model.ts";
import { simulationSection } from "../../output/report/simulation.ts";
import { withPlaces } from "../../resolve/load/evaluate.ts";
import { readMeasurement } from "../disk/measured.ts";
import type { DesignOptions } from "../library/loading.ts";
import { whileLocked } from "./folder-lock.ts";
import { loadSolved } from "./load.ts";
import type { MeasuredOptions, SolveOptions } from "./options.ts";
import { writeSolution } from "./solution.ts";
import { whileSolving } from "./solving.ts";
import { EXIT, print, printJson, printRows, tell } from "./terminal.ts";

export interface SimulateOptions extends DesignOptions, MeasuredOptions, SolveOptions {
  readonly part: PartName;
  readonly out?: string;
  readonly export?: string | true;
  readonly import?: string;
  readonly json?: boolean;
}

export async function simulate(reference: string, options: SimulateOptions): Promise<number> {
  if (options.engine === "builtin" && (options.export || options.import !== undefined))
    throw new InputError({
      place: "--engine builtin",
      message:
        "cannot go with --export or --import, whose job is openEMS's; leave it out, or run patchfab on the other machine and copy its --results folder",
    });
  const { design, places } = loadSolved(reference, options);
  const antenna = compile(design);
  const { part, quality, results } = options;
  const flat = withPlaces(places, () => flatSceneToSolve(antenna, part, quality));
  const scene = withSurfaces(flat, antenna.stack);
  const measured =
    options.measured === undefined
      ? undefined
      : readMeasurement(options.measured, antenna, scene.ports.length, scene.line.impedance);
  const folder = options.out ?? join("out", `${antenna.identity.stem}-simulation`);
  if (options.export) {
    const { job } = nextJob({ scene, quality }, "openems", results);
    const target = options.export === true ? join(folder, `${part}-job`) : options.export;
    tell(`${part}: ${estimateText(job, false)}`);
    whileLocked(target, () => exportJob(job, target));
    print(
      `Wrote the job to ${target}. Run its run.sh anywhere, then repeat this command with --import FOLDER in place of --export.`,
    );
    return EXIT.done;
  }

  const result =
    options.import === undefined
      ? await whileSolving(options, (solving) => resultFor({ label: part, scene, flat }, solving))
      : await importJob(jobOf({ scene, quality }), options.import, results, flat);
  const figures = { ...figuresOf(antenna, result), measured: measured && measuredFigures(antenna, measured) };
  const written = writeSolution(folder, part, {
    title: `${antenna.identity.name}: ${part}`,
    section: simulationSection(antenna, result, measured),
    network: touchstone(
      result,
      `Result ${result.key} of ${ENGINE_TITLES[engineOf(result)]}, at the ${referencePlane(antenna, result)}${result.converged ? "" : "; NOT CONVERGED"}`,
    ),
    figures,
  });
  if (options.json) printJson(figures);
  else printRows([...figureRows(antenna, figures), ...measuredRows(antenna, measured)]);
  const model = part === "assembled" ? `Solved ${assembledText(antenna)}. ` : "";
  tell(`${model}${leftOut(result)}\n${written}`);
  if (!result.converged) tell("Do not trust those files. Run this again, which allows the solve twice as long.");
  return result.converged ? EXIT.done : EXIT.failed;
}
