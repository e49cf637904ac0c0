import { join } from "node:path";
import type { Network } from "../../analysis/result/s-parameters.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import { housingOf } from "../../antenna/fixture/housing.ts";
import { planOf } from "../../antenna/fixture/mounting.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { decimal } from "../../base/numbers.ts";
import { type Inspection, layOutLoaded, mayWrite } from "../../output/package/inspect.ts";
import { type Group, groupsNamed } from "../../output/package/outputs.ts";
import { reportOf } from "../../output/report/data.ts";
import { layoutSummary } from "../../output/report/summary.ts";
import { checkSubject, hasErrors } from "../../output/rules/check.ts";
import { subjectOf } from "../../output/rules/finding.ts";
import { withPlaces } from "../../resolve/load/evaluate.ts";
import type { Files } from "../../resolve/load/library.ts";
import type { LoadedDesign } from "../../resolve/load/load.ts";
import { diskFiles } from "../disk/files.ts";
import { inspectLayout, renderGroups } from "../library/building.ts";
import type { DesignOptions } from "../library/loading.ts";
import { refuseCoupon } from "../library/solvable.ts";
import { headStart } from "./head-start.ts";
import { loadSolved } from "./load.ts";
import type { MeasuredOptions, PredictingOptions, SolveOptions, StoreOptions } from "./options.ts";
import { publish } from "./publish.ts";
import { EXIT, findingLines, print, printJson, status, tableLines, tell, verdictLines } from "./terminal.ts";

export interface BuildOptions extends DesignOptions, Omit<SolveOptions, "quality">, MeasuredOptions, PredictingOptions {
  readonly out?: string;
  readonly only?: string;
  readonly force?: boolean;
  readonly watch?: boolean;
  readonly verify?: boolean;
}

export function groupsOf(only: string | undefined): Group[] {
  const names = only?.split(",").map((name) => name.trim().toLowerCase());
  return groupsNamed(names, { place: "--only" });
}

export async function inspectAsAsked(
  loaded: LoadedDesign,
  { predict, results }: PredictingOptions & StoreOptions,
  layout?: Layout,
): Promise<Inspection> {
  return inspectLayout(loaded, layout ?? layOutLoaded(loaded), { store: results, predicts: predict });
}

function inspectionLines({ layout, findings, verdict }: Inspection): string[] {
  const { identity, frequency } = layout.antenna;
  const { contents, vias, size } = layoutSummary(layout);
  return [
    `${identity.name}: ${contents} at ${decimal(frequency, 6)} GHz, ${vias}, board ${size}`,
    ...findingLines(findings),
    ...verdictLines(verdict),
  ];
}

export async function check(
  reference: string,
  options: DesignOptions & PredictingOptions & StoreOptions & { readonly json?: boolean },
): Promise<number> {
  const inspection = await inspectAsAsked(loadSolved(reference, options), options);
  const { findings } = inspection;
  if (options.json) printJson(reportOf(inspection));
  else print(...inspectionLines(inspection));
  return hasErrors(findings) ? EXIT.failed : EXIT.done;
}

export async function writePackage(
  inspection: Inspection,
  groups: readonly Group[],
  folder: string,
  measured?: Network,
): Promise<string[]> {
  return publish(folder, await renderGroups(inspection, groups, measured), inspection.stamp);
}

export async function build(reference: string, options: BuildOptions): Promise<number> {
  const groups = groupsOf(options.only);
  const once = (files: Files): Promise<number> => {
    const ended = new AbortController();
    return buildOnce(files, reference, groups, options, ended.signal).finally(() => ended.abort());
  };
  return options.watch ? (await import("./watch.ts")).watch(once) : once(diskFiles);
}

/** A design that is not to be written is not solved either, and its findings are left for the build to print. */
async function isVerified(loaded: LoadedDesign, options: BuildOptions): Promise<boolean> {
  const layout = layOutLoaded(loaded);
  if (!mayWrite(checkSubject(subjectOf(layout)), options.force)) return true;
  if (await (await import("./verify.ts")).verify(layout, options)) return true;
  tell(
    "The solve DID NOT CONVERGE, and nothing was written. Run this again, which allows it twice as long, or build without --verify.",
  );
  return false;
}

async function buildOnce(
  files: Files,
  reference: string,
  groups: readonly Group[],
  options: BuildOptions,
  ended: AbortSignal,
): Promise<number> {
  const loaded = loadSolved(reference, options, files);
  const antenna = compile(loaded.design);
  const measured =
    options.measured === undefined
      ? undefined
      : (await import("../disk/measured.ts")).readMeasurement(
          options.measured,
          antenna,
          withPlaces(loaded.places, () => planOf(antenna)).launches.length,
        );
  if (groups.every((group) => group === "footprint"))
    refuseCoupon(reference, antenna, "footprint; write --only kicad for its board");
  if (options.verify && !(await isVerified(loaded, options))) return EXIT.failed;
  const begin = headStart(loaded.design, groups, ended);
  const layout = layOutLoaded(loaded);
  await begin(layout);
  const inspection = await inspectAsAsked(loaded, options, layout);
  const { findings, stamp } = inspection;
  print(...inspectionLines(inspection));
  if (!mayWrite(findings, options.force)) {
    tell(
      `Nothing was written.${options.force ? "" : " To see the errors on a picture, open the design in patchfab studio."}`,
    );
    return EXIT.failed;
  }
  status(`writing ${groups.join(", ")}`);
  const folder = options.out ?? join("out", stamp.stem);
  const paths = await writePackage(inspection, groups, folder, measured);
  const highlights: [string, string][] = [
    ["report.html", "start here"],
    ...inspection.layout.boards.map(({ id }): [string, string] => [`${id}.zip`, "for the fab"]),
    ...(groups.includes("boards")
      ? []
      : [[`kicad/${stamp.stem}.kicad_sym`, "with the .pretty folder, for your own board"] as [string, string]]),
    ...housingOf(inspection.layout).parts.map(({ name }): [string, string] => [
      `fixture/${name}-drawing.pdf`,
      "for the machine shop",
    ]),
  ];
  print(
    `Wrote ${paths.length + 1} files to ${folder}${stamp.forced ? ", marked NOT FOR MANUFACTURE" : ""}`,
    ...tableLines(highlights.filter(([name]) => paths.includes(name))).map((line) => `  ${line}`),
  );
  return stamp.forced ? EXIT.failed : EXIT.done;
}
