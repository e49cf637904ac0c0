import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { layOutLoaded } from "../../output/package/inspect.ts";
import { checkTable, spreadTable, toleranceTable, yieldHtml, yieldLine } from "../../output/report/yield.ts";
import type { DesignOptions } from "../library/loading.ts";
import { runYield, YIELD_RANGES } from "../library/yield.ts";
import { whileLocked } from "./folder-lock.ts";
import { loadSolved } from "./load.ts";
import { wholeNumber } from "./options.ts";
import { EXIT, print, printJson, progress, tableLines, tell } from "./terminal.ts";

export interface YieldOptions extends DesignOptions {
  readonly draws: string;
  readonly seed: string;
  readonly check: string;
  readonly out?: string;
  readonly json?: boolean;
}

export function batchYield(reference: string, options: YieldOptions): number {
  const batch = {
    draws: wholeNumber("--draws", options.draws, ...YIELD_RANGES.draws),
    seed: wholeNumber("--seed", options.seed, ...YIELD_RANGES.seed),
    checked: wholeNumber("--check", options.check, ...YIELD_RANGES.check),
  };
  const loaded = loadSolved(reference, options);
  const { design, origins } = loaded;
  const layout = layOutLoaded(loaded);
  const { antenna } = layout;
  const { figures, caveats } = runYield(reference, layout, { batch, design, origins }, progress);

  const folder = options.out ?? join("out", `${antenna.identity.stem}-yield`);
  whileLocked(folder, () => {
    writeFileSync(join(folder, "yield.json"), `${JSON.stringify(figures, null, 2)}\n`);
    writeFileSync(join(folder, "yield.html"), yieldHtml(antenna, figures, caveats));
  });
  const tables = [spreadTable, toleranceTable, checkTable]
    .map((table) => table(figures))
    .filter((rows) => rows.length > 1);
  if (options.json) printJson(figures);
  else print(yieldLine(figures), ...tables.flatMap((rows) => ["", ...tableLines(rows)]), "");
  tell([...caveats, `Wrote yield.html and yield.json to ${folder}`].join("\n"));
  return EXIT.done;
}
