// The results that ship with the antenna templates.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { sceneOf } from "../../dist/analysis/full-wave/scenes.js";
import { keep, storedResults } from "../../dist/analysis/full-wave/store.js";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { shippedResults } from "../../dist/app/disk/solved.js";
import { ROOT } from "../../dist/base/installation.js";
import { isInBox } from "../../dist/schema/derived.js";
import { designAt, namesIn, solved } from "./solving.mjs";

export const names = namesIn(join(ROOT, "templates/designs")).filter((name) => !name.startsWith("coupon"));

function placeOf(name) {
  const design = designAt(name);
  const antenna = compile(design);
  return { design, scene: sceneOf(antenna, "assembled"), folder: shippedResults(antenna) };
}

export async function renew(name) {
  const { design, scene, folder } = placeOf(name);
  // A box takes too many cells for the normal mesh, and a patch on one board has too narrow a band for the coarse one.
  const { key, converged } = keep(folder, await solved(name, scene, isInBox(design.fixture) ? "coarse" : "normal"));
  if (!converged) throw new Error(`${name} did not converge; run this again, which allows it twice as long`);
  for (const other of storedResults(folder, scene)) if (other.key !== key) rmSync(join(folder, `${other.key}.json`));
}

/** Removes the results of geometries that no template has any longer. */
export function tidy() {
  const current = names
    .map(placeOf)
    .flatMap(({ scene, folder }) => storedResults(folder, scene).map(({ key }) => join(folder, `${key}.json`)));
  const root = join(ROOT, "templates/results");
  const files = existsSync(root) ? readdirSync(root, { recursive: true }).map((path) => join(root, path)) : [];
  for (const path of files) if (path.endsWith(".json") && !current.includes(path)) rmSync(path);
}
