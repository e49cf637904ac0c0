// Designs with flat copper on all three meshes, to try the error that `build --verify` estimates from the first two.
import { join } from "node:path";
import { flatSceneOf } from "../../dist/analysis/full-wave/scenes.js";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { ROOT } from "../../dist/base/installation.js";
import { resolvedYaml } from "../../dist/schema/derived.js";
import { recordedDesign, solved, writeRecord } from "./solving.mjs";

const ofEngines = (name) => join(ROOT, "test/data/engines/designs", `${name}.yaml`);

/** By name: the template or the file. */
export const DESIGNS = {
  "patch-circle": "patch-circle",
  ...Object.fromEntries(
    ["round-probe", "inset", "gap", "round-aperture", "series-60ghz"].map((name) => [name, ofEngines(name)]),
  ),
};

export const names = Object.keys(DESIGNS);

export const recordPath = (name) => join(ROOT, "test/data/meshes", `${name}.json`);

/** Near the band, and with the cuts in steps of 5°. */
function trimmed({ quality, converged, reference, frequencies, s, farField }) {
  const near = (values) => values.filter((_, index) => Math.abs(frequencies[index] / farField.frequency - 1) < 0.02);
  const thinned = (values) => values.filter((_, index) => farField.angles[index] % 5 === 0);
  const cut = ({ co, cross }) => ({ co: thinned(co), cross: thinned(cross) });
  return {
    quality,
    converged,
    reference,
    frequencies: near(frequencies),
    s: [[near(s[0][0])]],
    farField: { ...farField, angles: thinned(farField.angles), xz: cut(farField.xz), yz: cut(farField.yz) },
  };
}

export async function renew(name) {
  const design = recordedDesign(recordPath(name), DESIGNS[name]);
  const scene = flatSceneOf(compile(design), "assembled");
  const record = {};
  for (const quality of ["coarse", "normal", "fine"]) record[quality] = trimmed(await solved(name, scene, quality));
  writeRecord(recordPath(name), { ...record, design: resolvedYaml(design) });
}
