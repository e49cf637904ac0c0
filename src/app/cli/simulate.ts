import { join } from "node:path";
import { jobOf } from "../../analysis/full-wave/job.ts";
import { refuseTooMany } from "../../analysis/full-wave/mesh.ts";
import { exportJob, importJob } from "../../analysis/full-wave/runner.ts";
import { type PartName, sceneOf } from "../../analysis/full-wave/scenes.ts";
import { figureRows, figuresOf, leftOut } from "../../analysis/full-wave/solve-figures.ts";
import { measuredFigures } from "../../analysis/result/match-figures.ts";
import { measuredRows } from "../../analysis/result/match-rows.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import { elementCount } from "../../antenna/network/lattice.ts";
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
import { announce, nextJob, resultFor } from "./solving.ts";
import { EXIT, print, printJson, printRows, tell } from "./terminal.ts";

export interface SimulateOptions extends DesignOptions, MeasuredOptions, SolveOptions {
  readonly part: PartName;
  readonly out?: string;
  readonly export?: string | true;
  readonly import?: string;
  readonly json?: boolean;
}

export async function simulate(reference: string, options: SimulateOptions): Promise<number> {
  const { design, places } = loadSolved(reference, options);
  const antenna = compile(design);
  const { part, quality, results } = options;
  if (part === "antenna" || part === "assembled") refuseTooMany(elementCount(antenna.lattice), quality);
  const scene = withPlaces(places, () => sceneOf(antenna, part));
  const measured =
    options.measured === undefined
      ? undefined
      : readMeasurement(options.measured, antenna, scene.ports.length, scene.line.impedance);
  const folder = options.out ?? join("out", `${antenna.identity.stem}-simulation`);
  if (options.export) {
    const { job } = nextJob(scene, options);
    const target = options.export === true ? join(folder, `${part}-job`) : options.export;
    announce(part, job);
    whileLocked(target, () => exportJob(job, target));
    print(
      `Wrote the job to ${target}. Run its run.sh anywhere, then repeat this command with --import FOLDER in place of --export.`,
    );
    return EXIT.done;
  }

  const result =
    options.import === undefined
      ? await resultFor({ label: part, scene }, options)
      : await importJob(jobOf(scene, quality), options.import, results);
  const figures = { ...figuresOf(antenna, result), measured: measured && measuredFigures(antenna, measured) };
  const written = writeSolution(folder, part, {
    title: `${antenna.identity.name}: ${part}`,
    section: simulationSection(antenna, result, measured),
    network: touchstone(
      result,
      `openEMS result ${result.key}, at the ${referencePlane(antenna, result)}${result.converged ? "" : "; NOT CONVERGED"}`,
    ),
    figures,
  });
  if (options.json) printJson(figures);
  else printRows([...figureRows(antenna, figures), ...measuredRows(antenna, measured)]);
  const model = part === "assembled" ? `Solved ${assembledText(antenna)}. ` : "";
  tell(`${model}${leftOut(result)}\n${written}`);
  return result.converged ? EXIT.done : EXIT.failed;
}
