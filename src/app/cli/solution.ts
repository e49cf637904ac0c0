import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { escaped } from "../../base/markup.ts";
import { page } from "../../output/report/page.ts";
import { whileLocked } from "./folder-lock.ts";

export interface SolutionFiles {
  readonly title: string;
  /** The page's markup. */
  readonly section: string;
  readonly network: { readonly extension: string; readonly text: string };
  readonly figures: object;
}

/** Writes what either solver found, and returns the line that says so. */
export function writeSolution(
  folder: string,
  stem: string,
  { title, section, network, figures }: SolutionFiles,
): string {
  whileLocked(folder, () => {
    writeFileSync(join(folder, `${stem}.${network.extension}`), network.text);
    writeFileSync(join(folder, `${stem}.json`), `${JSON.stringify(figures, null, 2)}\n`);
    writeFileSync(join(folder, `${stem}.html`), page(title, [`<h1>${escaped(title)}</h1>`, section]));
  });
  return `Wrote ${stem}.html, ${stem}.${network.extension} and ${stem}.json to ${folder}`;
}
