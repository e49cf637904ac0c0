import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { PartName } from "../../analysis/full-wave/scenes.ts";
import type { Figures } from "../../analysis/full-wave/solve-figures.ts";
import { figuresOf } from "../../analysis/full-wave/solve-figures.ts";
import { predictionIn } from "../../analysis/predict/prediction.ts";
import { InputError } from "../../base/errors.ts";
import { item, range } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { type Cell, csv } from "../../output/formats/csv.ts";
import { type Inspection, mayWrite } from "../../output/package/inspect.ts";
import type { Numbered } from "../../output/package/panels.ts";
import { predictedFigures } from "../../output/report/data.ts";
import { predictionLine } from "../../output/report/prediction.ts";
import { hasErrors } from "../../output/rules/check.ts";
import { MAX_VARIANTS, variantsOf } from "../../output/variants/vary.ts";
import { fileStem } from "../../schema/derived.ts";
import { designSource, loadUnsized } from "../library/loading.ts";
import { type BuildOptions, groupsOf, inspectAsAsked, writePackage } from "./build.ts";
import { lock, release } from "./folder-lock.ts";
import { loadShowingProgress } from "./load.ts";
import type { SolveOptions } from "./options.ts";
import { publish, withdraw } from "./publish.ts";
import { whileSolving } from "./solving.ts";
import { removeIfEmpty } from "./swap.ts";
import { EXIT, findingLines, print, status, tell } from "./terminal.ts";

export interface SweepOptions extends BuildOptions, SolveOptions {
  readonly simulate?: PartName;
  readonly vary: readonly string[];
  readonly panel?: boolean;
}

function folderName(number: number): string {
  return String(number).padStart(2, "0");
}

async function writePanels(folder: string, made: readonly Numbered[], force: boolean | undefined): Promise<boolean> {
  const { panelsOf } = await import("../../output/package/panels.ts");
  const { stamp, outputs, findings } = await panelsOf(made);
  print(`panels of ${made.length}: ${findingLines(findings).join("\n")}`);
  if (mayWrite(findings, force))
    publish(folder, new Map([["panel", outputs]]), { ...stamp, forced: stamp.forced || hasErrors(findings) });
  return !hasErrors(findings);
}

interface Variant {
  readonly number: number;
  /** As key=value. */
  readonly values: string;
  /** Its number and its values, for the table. */
  readonly cells: readonly Cell[];
  /** Or why it was refused. */
  readonly inspection: Inspection | InputError;
}

function isDrawn(variant: Variant): variant is Variant & Numbered {
  return !(variant.inspection instanceof InputError);
}

function predictedCells({ inspection }: Variant): Cell[] {
  if (inspection instanceof InputError) return ["", "", ""];
  const prediction = predictionIn(inspection.outcome);
  const figures = prediction && predictedFigures(inspection.layout, prediction);
  return [figures?.worst_s11_db ?? "", figures?.gain_dbi ?? "", figures?.efficiency ?? ""];
}

function findingCells({ inspection }: Variant): Cell[] {
  if (inspection instanceof InputError) return [1, 0, 0, inspection.message, ""];
  const { findings, stamp } = inspection;
  const counts = ["error", "warning", "note"].map(
    (severity) => findings.filter((finding) => finding.severity === severity).length,
  );
  return [...counts, [...new Set(findings.map(({ rule }) => rule))].join(" "), stamp.hash];
}

function variantLine({ number, values, inspection }: Variant, force: boolean | undefined): string {
  const start = `${folderName(number)}  ${values}: `;
  if (inspection instanceof InputError) return `${start}refused: ${inspection.message}`;
  const { findings, layout } = inspection;
  const prediction = predictionIn(inspection.outcome);
  const performance = prediction ? `${predictionLine(layout.antenna, prediction)}; ` : "";
  return `${start}${performance}${item(findingLines(findings), -1)}${mayWrite(findings, force) ? "" : "; not written"}`;
}

/** The full-wave figures, by the variant's number. */
async function solvedFigures(
  made: readonly Numbered[],
  part: PartName,
  options: SolveOptions,
): Promise<Map<number, Figures>> {
  const [{ resultsFor }, { sceneToSolve }] = await Promise.all([
    import("../../analysis/engines/results.ts"),
    import("../../analysis/full-wave/scenes.ts"),
  ]);
  const antennas = made.map(({ inspection }) => inspection.layout.antenna);
  const wanted = made.map(({ number }, index) => ({
    label: `${folderName(number)} ${part}`,
    scene: sceneToSolve(item(antennas, index), part, options.quality),
  }));
  const results = await whileSolving(options, (solving) => resultsFor(wanted, solving));
  return new Map(made.map(({ number }, index) => [number, figuresOf(item(antennas, index), item(results, index))]));
}

export async function sweep(reference: string, options: SweepOptions): Promise<number> {
  const groups = groupsOf(options.only);
  const combinations = variantsOf(options.vary);
  // A mistyped value should stop the sweep before any of it is written.
  const settings = combinations.map((pairs) => pairs.map((pair) => pair.join("=")));
  const sources = settings.map((varied) => designSource(reference, { ...options, set: [...options.set, ...varied] }));
  const designs = sources.map(loadUnsized);
  const folder = options.out ?? join("out", `${fileStem(item(designs, 0).design)}-sweep`);
  // Its packages and its table must all be of one sweep.
  lock(folder);
  process.once("exit", () => {
    release(folder);
    removeIfEmpty(folder);
  });
  const part = options.simulate ?? (options.on === "slurm" ? "antenna" : undefined);
  const write = ({ number, inspection }: Numbered): Promise<string[]> =>
    writePackage(inspection, groups, join(folder, folderName(number)));

  const variants: Variant[] = [];
  const made: Numbered[] = [];
  for (const [index, source] of sources.entries()) {
    const number = index + 1;
    const loaded = loadShowingProgress(source);
    status(`variant ${number} of ${designs.length}`);
    const inspection = await inspectAsAsked(loaded, options).catch((error: unknown) =>
      error instanceof InputError ? error : Promise.reject(error),
    );
    const cells = item(combinations, index).map(([, value]) =>
      Number.isFinite(Number(value)) ? Number(value) : value,
    );
    const variant = {
      number,
      values: item(settings, index).join(" "),
      cells: [folderName(number), ...cells],
      inspection,
    };
    variants.push(variant);
    if (isDrawn(variant) && mayWrite(variant.inspection.findings, options.force)) {
      made.push(variant);
      // A package waits for its solve, which its report shows.
      if (!part) await write(variant);
    }
    print(variantLine(variant, options.force));
  }

  const solved = part && (await solvedFigures(made, part, options));
  // Its verdict now rests on the solve.
  for (const { number, inspection: predicted } of solved ? made : []) {
    const inspection = await inspectAsAsked(predicted.loaded, options, predicted.layout);
    const variant = { ...item(variants, number - 1), inspection };
    variants[number - 1] = variant;
    if (mayWrite(inspection.findings, options.force)) await write(variant);
  }
  const written = variants.filter(isDrawn).filter(({ inspection }) => mayWrite(inspection.findings, options.force));
  for (const [number, { s11, converged }] of solved ?? [])
    print(
      `${folderName(number)}  full-wave: ${converged ? `S11 ${decimal(s11.worst, 1)} dB at worst in the band` : "NOT CONVERGED"}`,
    );
  const solvedCells = (figures?: Figures): Cell[] =>
    figures
      ? [figures.s11.worst, figures.radiation?.gain ?? "", figures.converged ? "yes" : "no", figures.engine]
      : ["", "", "", ""];
  const head = [
    "variant",
    ...item(combinations, 0).map(([key]) => key),
    ...["written", "errors", "warnings", "notes", "rules", "design_hash"],
    ...(options.predict ? ["worst_s11_db", "gain_dbi", "efficiency"] : []),
    // Released programs read these columns by name, whichever engine fills them.
    ...(solved ? ["openems_worst_s11_db", "openems_gain_dbi", "openems_converged", "engine"] : []),
  ];
  const current = new Set(written.map(({ number }) => number));
  const rows = variants.map((variant) => [
    ...variant.cells,
    current.has(variant.number) ? "yes" : "no",
    ...findingCells(variant),
    ...(options.predict ? predictedCells(variant) : []),
    ...(solved ? solvedCells(solved.get(variant.number)) : []),
  ]);

  // An earlier sweep's packages must not pass for this one's.
  const stale = range(MAX_VARIANTS).flatMap((index) => (current.has(index + 1) ? [] : folderName(index + 1)));
  for (const name of ["panel", ...stale]) withdraw(join(folder, name));
  writeFileSync(join(folder, "sweep.csv"), csv([head, ...rows]));
  const isPanelSound =
    !options.panel || written.length === 0 || (await writePanels(join(folder, "panel"), written, options.force));
  tell(`Wrote ${written.length} of ${designs.length} packages, and sweep.csv, to ${folder}`);
  const isSound = variants.every((variant) => isDrawn(variant) && !hasErrors(variant.inspection.findings));
  return isSound && isPanelSound && [...(solved?.values() ?? [])].every(({ converged }) => converged)
    ? EXIT.done
    : EXIT.failed;
}
