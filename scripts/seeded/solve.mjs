// Sizes the seeded designs, and solves them with openEMS as they are assembled. It takes hours.
//   npm run compile && node scripts/seeded/solve.mjs [--normal] [NUMBER...]

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { sceneOf } from "../../dist/analysis/full-wave/scenes.js";
import { figuresOf } from "../../dist/analysis/full-wave/solve-figures.js";
import { jobOf } from "../../dist/analysis/openems/job.js";
import { solve } from "../../dist/analysis/openems/runner.js";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { cachingSizer } from "../../dist/app/disk/sized.js";
import { ROOT } from "../../dist/base/installation.js";
import { COUNT, loadText, recordPath, SEED, seededDesigns } from "./designs.mjs";

/** A larger model, and any in a box, is solved on the coarse mesh, unless --normal is given. */
const MOST_CELLS = 9e6;
const { values, positionals } = parseArgs({ options: { normal: { type: "boolean" } }, allowPositionals: true });
const named = positionals.map(Number);

for (const [index, written] of seededDesigns(SEED, COUNT).entries()) {
  if (named.length > 0 && !named.includes(index + 1)) continue;
  const { design, found } = loadText(JSON.stringify(written), cachingSizer());
  const scene = sceneOf(compile(design), "assembled");
  const isLarge = design.fixture.enabled || jobOf(scene, "normal").cells > MOST_CELLS;
  const quality = isLarge && !values.normal ? "coarse" : "normal";
  const result = await solve(jobOf(scene, quality), join(ROOT, "out/.results"), () => {});
  const { converged, s11, bestMatch, radiation } = figuresOf(compile(design), result);
  const record = { written, found, quality, converged, s11, bestMatch, radiation };
  writeFileSync(recordPath(index + 1), `${JSON.stringify(record)}\n`);
  console.log(`${index + 1}: ${s11.worst} dB, ${result.cells} cells, ${result.seconds} s`);
}
