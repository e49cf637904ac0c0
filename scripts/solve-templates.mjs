// Renews the openEMS results that ship with the antenna templates, where their geometry has changed. All take hours.
//   npm run compile && node scripts/solve-templates.mjs [NAME...]

import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { jobOf } from "../dist/analysis/full-wave/job.js";
import { solve } from "../dist/analysis/full-wave/runner.js";
import { sceneOf } from "../dist/analysis/full-wave/scenes.js";
import { compile } from "../dist/antenna/compile/antenna.js";
import { diskFiles } from "../dist/app/disk/files.js";
import { cachingSizer } from "../dist/app/disk/sized.js";
import { shippedResults } from "../dist/app/disk/solved.js";
import { ROOT } from "../dist/base/installation.js";
import { loadDesign } from "../dist/resolve/load/load.js";

const RESULTS = join(ROOT, "templates/results");
const named = process.argv.slice(2);
const all = readdirSync(join(ROOT, "templates/designs")).map((file) => file.replace(".yaml", ""));

const current = [];
for (const name of named.length > 0 ? named : all) {
  const { design } = loadDesign(diskFiles, name, [], cachingSizer());
  if (design.coupon.kind !== "none") continue;
  // A box takes too many cells for the normal mesh, and a patch on one board has too narrow a band for the coarse one.
  const quality = design.fixture.enabled ? "coarse" : "normal";
  const job = jobOf(sceneOf(compile(design), "assembled"), quality);
  const folder = shippedResults(compile(design));
  current.push(join(folder, `${job.key}.json`));
  if (existsSync(current.at(-1))) continue;
  const { converged, cells } = await solve(job, folder, () => {});
  console.log(`${name}: ${cells} cells${converged ? "" : ", did not converge"}`);
}

if (named.length === 0) {
  const stored = readdirSync(RESULTS, { recursive: true }).map((path) => join(RESULTS, path));
  for (const path of stored.filter((file) => file.endsWith(".json") && !current.includes(file))) rmSync(path);
}
