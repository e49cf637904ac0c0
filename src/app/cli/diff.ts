import { mkdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { z } from "zod";
import { InputError } from "../../base/errors.ts";
import { layOutLoaded } from "../../output/package/inspect.ts";
import { MANIFEST } from "../../output/package/manifest.ts";
import { comparisonHtml, remakeRows, valueRows } from "../../output/report/comparison.ts";
import { type Comparison, compare, type Version } from "../../output/variants/compare.ts";
import { differences } from "../../output/variants/differences.ts";
import type { LoadedDesign } from "../../resolve/load/load.ts";
import { readText } from "../disk/files.ts";
import type { DesignOptions } from "../library/loading.ts";
import { loadSolved } from "./load.ts";
import { EXIT, print, printJson, printRows, tell } from "./terminal.ts";

export interface DiffOptions extends DesignOptions {
  readonly json?: boolean;
  readonly out: string;
}

const reportedOrigins = z.object({ origins: z.record(z.string(), z.enum(["given", "tuned", "data", "computed"])) });

/** A package's design has every value pinned; its report still knows which were given. */
function loadPackage(folder: string, options: DesignOptions): LoadedDesign {
  if (readText(join(folder, MANIFEST)) === undefined)
    throw new InputError({
      place: folder,
      message: `has no ${MANIFEST}, so it is no whole package; build it again, or give a design file`,
    });
  const loaded = loadSolved(join(folder, "design.resolved.yaml"), options);
  try {
    const { origins } = reportedOrigins.parse(JSON.parse(readText(join(folder, "report.json")) ?? ""));
    return options.set.length > 0 || options.resize ? loaded : { ...loaded, origins: new Map(Object.entries(origins)) };
  } catch {
    return loaded;
  }
}

export function versionOf(reference: string, options: DesignOptions): Version {
  const isPackage = statSync(reference, { throwIfNoEntry: false })?.isDirectory();
  const loaded = isPackage ? loadPackage(reference, options) : loadSolved(reference, options);
  return { loaded, layout: layOutLoaded(loaded) };
}

export function printDifferences(comparison: Comparison): void {
  printRows([
    ...valueRows(comparison).map(([key = "", a, b, kind]): [string, string] => [key, `${a} -> ${b} (${kind})`]),
    ...differences(comparison).layers.map(({ layer, added, removed }): [string, string] => [
      `${layer} copper`,
      `+${added} -${removed} mm²`,
    ]),
    ...remakeRows(comparison),
  ]);
}

export function diff(first: string, second: string, options: DiffOptions): number {
  const comparison = compare(versionOf(first, { set: [] }), versionOf(second, options));
  if (options.json) printJson(differences(comparison));
  if (comparison.values.length === 0) {
    if (!options.json) print("The two are the same.");
    return EXIT.done;
  }
  if (!options.json) printDifferences(comparison);
  mkdirSync(dirname(options.out), { recursive: true });
  writeFileSync(options.out, comparisonHtml(`From ${first} to ${second}`, comparison));
  tell(`The pictures are in ${options.out}`);
  return EXIT.failed;
}
