// The lines from a template's pads to its columns, on a finer mesh than that on which `tune` trimmed them.
import { join } from "node:path";
import { padScenes } from "../../dist/analysis/full-wave/pad-scenes.js";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { ROOT } from "../../dist/base/installation.js";
import { designAt, solved, writeRecord } from "./solving.mjs";

export const QUALITY = "fine";
export const names = ["radar-60ghz-chip"];
export const recordPath = (name) => join(ROOT, `test/data/pad-lines/${name}.json`);

export async function renew(name) {
  const design = designAt(name);
  const lines = [];
  for (const [index, scene] of padScenes(compile(design)).entries()) {
    const { key, converged, frequencies, s } = await solved(`${name}, line ${index + 1}`, scene, QUALITY, true);
    const inBand = (values) =>
      values.filter((_, at) => Math.abs(frequencies[at] - design.frequency) <= design.bandwidth / 2);
    lines.push({ key, converged, frequencies: inBand(frequencies), s: s[0].map(inBand) });
  }
  writeRecord(recordPath(name), lines);
}
