import { join } from "node:path";
import { loadDesign } from "../design/load.ts";
import { InputError } from "../errors.ts";
import { boardSize } from "../fixture/bill.ts";
import { viasOf } from "../layout/model.ts";
import { decimal } from "../numbers.ts";
import { type Inspection, inspect } from "../package/inspect.ts";
import { GROUPS, type Group, renderPackage } from "../package/outputs.ts";
import { reportOf } from "../report/data.ts";
import { hasErrors } from "../rules/check.ts";
import type { Result } from "../simulate/result.ts";
import { diskFiles } from "./disk.ts";
import type { DesignOptions, StoreOptions } from "./options.ts";
import { publish } from "./publish.ts";
import { EXIT, findingLines, print, printJson, status, tell } from "./terminal.ts";

export interface BuildOptions extends DesignOptions, StoreOptions {
  readonly out?: string;
  readonly only?: string;
  readonly force?: boolean;
}

export function groupsOf(only: string | undefined): Group[] {
  return (only?.split(",") ?? [...GROUPS]).map((name) => {
    const group = GROUPS.find((known) => known === name.trim().toLowerCase());
    if (group) return group;
    throw new InputError({
      place: "--only",
      message: `"${name}" is not a part of the package; choose from ${GROUPS.join(", ")}`,
    });
  });
}

function headline({ layout: { design, elements, feedBoard } }: Inspection): string {
  return `${design.name}: ${elements.length === 0 ? "a coupon" : `${elements.length} patch${elements.length === 1 ? "" : "es"}`} at ${decimal(design.frequency)} GHz, ${viasOf(feedBoard).length} vias, board ${boardSize(feedBoard)}`;
}

/** The finest stored result for this very geometry. */
async function solvedFor({ layout }: Inspection, store: string): Promise<Result | undefined> {
  const [{ antennaScene }, { finestResult }] = await Promise.all([
    import("../simulate/scene.ts"),
    import("../simulate/runner.ts"),
  ]);
  return finestResult(store, antennaScene(layout.design, layout));
}

export async function check(reference: string, options: DesignOptions & { readonly json?: boolean }): Promise<number> {
  const inspection = await inspect(loadDesign(diskFiles, reference, options.set));
  const { loaded, layout, findings } = inspection;
  if (options.json) printJson(reportOf(loaded, layout, findings));
  else print(headline(inspection), ...findingLines(findings));
  return hasErrors(findings) ? EXIT.failed : EXIT.done;
}

export async function build(reference: string, options: BuildOptions): Promise<number> {
  const groups = groupsOf(options.only);
  status("laying out and checking");
  const inspection = await inspect(loadDesign(diskFiles, reference, options.set));
  const { findings, stamp } = inspection;
  print(headline(inspection), ...findingLines(findings));
  if (hasErrors(findings) && (!options.force || findings.some(({ rule }) => rule === "read-back"))) {
    tell(
      `Nothing was written.${options.force ? "" : " To see the errors on a picture, build with --force --only report --out ANOTHER-FOLDER."}`,
    );
    return EXIT.failed;
  }
  status(`writing ${groups.join(", ")}`);
  const folder = options.out ?? join("out", stamp.stem);
  const result = groups.includes("report") ? await solvedFor(inspection, options.results) : undefined;
  const { files } = publish(folder, await renderPackage(inspection, groups, result), stamp);
  const highlights: [string, string][] = [
    ["report.html", "start here"],
    ["feed-board.zip", "for the fab"],
    ["patch-board.zip", "for the fab"],
    ["fixture/box-drawing.pdf", "for the machine shop"],
    ["fixture/cover-drawing.pdf", "for the machine shop"],
  ];
  print(
    `Wrote ${files.length + 1} files to ${folder}${stamp.forced ? ", marked NOT FOR MANUFACTURE" : ""}`,
    ...highlights
      .filter(([name]) => files.some(({ path }) => path === name))
      .map(([name, use]) => `  ${name.padEnd(26)} ${use}`),
  );
  return stamp.forced ? EXIT.failed : EXIT.done;
}
