import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileStem } from "../design/derived.ts";
import { diskFiles } from "../disk/files.ts";
import { InputError } from "../errors.ts";
import { type Cell, csv } from "../formats/csv.ts";
import { item, range } from "../lists.ts";
import { loadDesign } from "../load/load.ts";
import { mayWrite } from "../package/inspect.ts";
import type { Numbered } from "../package/panels.ts";
import { predictionIn } from "../predict/prediction.ts";
import { predictedFigures } from "../report/data.ts";
import { predictionLine } from "../report/prediction.ts";
import { hasErrors } from "../rules/check.ts";
import { MAX_VARIANTS, variantsOf } from "../variants/vary.ts";
import { type BuildOptions, groupsOf, inspectAsAsked, writePackage } from "./build.ts";
import { loadSolved } from "./load.ts";
import { publish, withdraw } from "./publish.ts";
import { EXIT, findingLines, print, status, tell } from "./terminal.ts";

export interface SweepOptions extends BuildOptions {
  readonly vary: readonly string[];
  readonly panel?: boolean;
}

function folderName(number: number): string {
  return String(number).padStart(2, "0");
}

async function writePanels(folder: string, made: readonly Numbered[], force: boolean | undefined): Promise<boolean> {
  const { panelsOf } = await import("../package/panels.ts");
  const { stamp, outputs, findings } = await panelsOf(made);
  print(`panels of ${made.length}: ${findingLines(findings).join("\n")}`);
  if (mayWrite(findings, force))
    publish(folder, new Map([["panel", outputs]]), { ...stamp, forced: stamp.forced || hasErrors(findings) });
  return !hasErrors(findings);
}

export async function sweep(reference: string, options: SweepOptions): Promise<number> {
  const [groups, variants] = [groupsOf(options.only), variantsOf(options.vary)];
  // A mistyped value should stop the sweep before any of it is written.
  const settings = variants.map((variant) => [...options.set, ...variant.map((pair) => pair.join("="))]);
  const designs = settings.map((own) => loadDesign(diskFiles, reference, own));
  const folder = options.out ?? join("out", `${fileStem(item(designs, 0).design)}-sweep`);
  const rows: Cell[][] = [
    [
      "variant",
      ...item(variants, 0).map(([key]) => key),
      "written",
      "errors",
      "warnings",
      "notes",
      "rules",
      "design_hash",
      ...(options.predict ? ["worst_s11_db", "gain_dbi", "efficiency"] : []),
    ],
  ];
  const made: Numbered[] = [];
  let passed = true;
  for (const [index, own] of settings.entries()) {
    const [number, variant] = [index + 1, item(variants, index)];
    const values = variant.map((pair) => pair.join("=")).join(" ");
    const cells = [
      folderName(number),
      ...variant.map(([, value]) => (Number.isFinite(Number(value)) ? Number(value) : value)),
    ];
    const loaded = loadSolved(reference, own);
    status(`variant ${number} of ${designs.length}`);
    const inspection = await inspectAsAsked(loaded, options).catch((error: unknown) =>
      error instanceof InputError ? error : Promise.reject(error),
    );
    if (inspection instanceof InputError) {
      rows.push([...cells, "no", 1, 0, 0, inspection.message, "", ...(options.predict ? ["", "", ""] : [])]);
      print(`${folderName(number)}  ${values}: refused: ${inspection.message}`);
      passed = false;
      continue;
    }
    const { findings, stamp } = inspection;
    const prediction = predictionIn(inspection.outcome);
    const figures = prediction && predictedFigures(inspection.layout, prediction);
    const written = mayWrite(findings, options.force);
    if (written) await writePackage(inspection, groups, join(folder, folderName(number)), options.results);
    if (written) made.push({ number, values, inspection });
    const counts = ["error", "warning", "note"].map(
      (severity) => findings.filter((finding) => finding.severity === severity).length,
    );
    rows.push([
      ...cells,
      written ? "yes" : "no",
      ...counts,
      [...new Set(findings.map(({ rule }) => rule))].join(" "),
      stamp.hash,
      ...(options.predict ? [figures?.worst_s11_db ?? "", figures?.gain_dbi ?? "", figures?.efficiency ?? ""] : []),
    ]);
    const performance = prediction ? `${predictionLine(loaded.design, prediction)}; ` : "";
    print(
      `${folderName(number)}  ${values}: ${performance}${item(findingLines(findings), -1)}${written ? "" : "; not written"}`,
    );
    passed &&= !hasErrors(findings);
  }

  // An earlier sweep's packages must not pass for this one's.
  const current = new Set(made.map(({ number }) => folderName(number)));
  const stale = [
    "panel",
    ...range(MAX_VARIANTS)
      .map((index) => folderName(index + 1))
      .filter((name) => !current.has(name)),
  ];
  for (const name of stale) withdraw(join(folder, name));
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "sweep.csv"), csv(rows));
  if (options.panel && made.length > 0)
    passed = (await writePanels(join(folder, "panel"), made, options.force)) && passed;
  tell(`Wrote ${made.length} of ${designs.length} packages, and sweep.csv, to ${folder}`);
  return passed ? EXIT.done : EXIT.failed;
}
