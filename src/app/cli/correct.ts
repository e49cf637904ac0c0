import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { InputError } from "../../base/errors.ts";
import { escaped } from "../../base/markup.ts";
import { comparisonHtml } from "../../output/report/comparison.ts";
import { causeTable, fitPlots, shiftLine } from "../../output/report/diagnosis.ts";
import { textTable } from "../../output/report/page.ts";
import { resolvedYaml } from "../../schema/derived.ts";
import {
  type CorrectionRun,
  type CorrectionSettings,
  correctedPath,
  measuredReflection,
  runCorrection,
} from "../library/correction.ts";
import type { DesignOptions } from "../library/loading.ts";
import { printDifferences, versionOf } from "./diff.ts";
import { EXIT, print, printJson, status, tableLines, tell } from "./terminal.ts";

export interface CorrectOptions extends DesignOptions, CorrectionSettings {
  readonly out?: string;
  readonly json?: boolean;
}

function correctionHtml(first: Antenna, { diagnosis, chosen, comparison, conclusions, fit }: CorrectionRun): string {
  const [head = [], ...rows] = causeTable(first, diagnosis);
  const paragraphs = (lines: readonly string[]): string[] => lines.map((line) => `<p>${escaped(line)}</p>`);
  return comparisonHtml(`${first.identity.name}: from the first run to the second`, comparison, [
    ...paragraphs([shiftLine(first, diagnosis)]),
    textTable(head, rows),
    fitPlots(first, diagnosis, chosen),
    ...paragraphs([...fit.notes, ...conclusions]),
  ]);
}

export function correct(reference: string, options: CorrectOptions): number {
  const { measured, cause, json } = options;
  const first = versionOf(reference, options);
  const { antenna } = first.layout;
  const reflection = measuredReflection(reference, antenna, measured);
  const path = options.out ?? correctedPath(first.loaded.design);
  if (existsSync(path))
    throw new InputError({
      place: path,
      message: "exists already and was left as it is; remove it, or choose another file with --out",
    });

  const run = runCorrection(first, {
    reference,
    measured,
    reflection,
    cause,
    path,
    onStep: status,
    onDiagnosis: (diagnosis) => {
      if (!json) print(shiftLine(antenna, diagnosis), "", ...tableLines(causeTable(antenna, diagnosis)), "");
    },
  });
  if ("unexplained" in run) {
    tell(`${run.unexplained} No design was written.`);
    return EXIT.failed;
  }

  const pagePath = `${path.replace(/\.(ya?ml|json)$/i, "")}.html`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, run.conclusions.map((line) => `# ${line}\n`).join("") + resolvedYaml(run.design));
  writeFileSync(pagePath, correctionHtml(antenna, run));

  if (json) printJson({ ...run.fit, design: path, diff: run.diff });
  else {
    print(...run.fit.notes, "", ...run.conclusions);
    printDifferences(run.comparison);
  }
  tell(`Wrote ${path}, and the fit and the differences to ${pagePath}`);
  return EXIT.done;
}
