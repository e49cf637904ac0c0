// Ports behind the board, as the sizing leaves them, each solved full-wave without its antenna.
import { join } from "node:path";
import { sceneOf } from "../../dist/analysis/full-wave/scenes.js";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { ROOT } from "../../dist/base/installation.js";
import { resolvedYaml } from "../../dist/schema/derived.js";
import { designAt, namesIn, solved, writeRecord } from "./solving.mjs";

export const QUALITY = "normal";
export const names = namesIn(join(ROOT, "test/data/transitions/designs"));
export const designPath = (name) => join(ROOT, `test/data/transitions/designs/${name}.yaml`);
export const recordPath = (name) => join(ROOT, `test/data/transitions/${name}.json`);

export async function renew(name) {
  const design = designAt(designPath(name));
  const { key, converged, frequencies, s } = await solved(name, sceneOf(compile(design), "launcher"), QUALITY, true);
  const isNear = (_, at) => at % 10 === 0 && Math.abs(frequencies[at] / design.frequency - 1) < 0.021;
  writeRecord(recordPath(name), {
    key,
    converged,
    design: resolvedYaml(design),
    frequencies: frequencies.filter(isNear),
    s: s[0].map((values) => values.filter(isNear)),
  });
}
