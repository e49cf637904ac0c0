// Boards that others have measured, solved as assembled. test/data/measured/cases.yaml lists them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { sceneOf } from "../../dist/analysis/full-wave/scenes.js";
import { performanceOf } from "../../dist/analysis/result/figures.js";
import { compile } from "../../dist/antenna/compile/antenna.js";
import { ROOT } from "../../dist/base/installation.js";
import { leastBy, range } from "../../dist/base/lists.js";
import { impedanceOf, magnitude, polar, times } from "../../dist/base/rf/complex.js";
import { wavenumber } from "../../dist/base/rf/constants.js";
import { loadText } from "./seeded-designs.mjs";
import { solved, writeRecord } from "./solving.mjs";

const DATA = join(ROOT, "test/data/measured");

export const CASES = parse(readFileSync(join(DATA, "cases.yaml"), "utf8"));
export const names = Object.keys(CASES);
export const recordPath = (name) => join(DATA, `${name}.json`);

export function modelOf(name) {
  const antenna = compile(loadText(JSON.stringify(CASES[name].design)).design);
  return { antenna, scene: sceneOf(antenna, "assembled"), quality: antenna.fixture.enabled ? "coarse" : "normal" };
}

/** The vertex of the parabola through the least value and its neighbours; null at an end of the sweep. */
function leastOf(frequencies, values) {
  const least = leastBy(range(values.length), (index) => values[index]);
  if (least === 0 || least === values.length - 1) return null;
  const [low, middle, high] = frequencies.slice(least - 1);
  const fall = (values[least] - values[least - 1]) / (middle - low);
  const rise = (values[least + 1] - values[least]) / (high - middle);
  return (low + middle) / 2 + ((high - low) / 2) * (fall / (fall - rise));
}

/** `reflections` are those at the ground plane, where a solution's own are not. */
export function measuredFigures(name, antenna, solution, reflections = solution.s[0][0]) {
  const score = CASES[name].of === "resistance" ? (value) => -impedanceOf(value)[0] : (value) => magnitude(value) ** 2;
  const { xz, yz } = performanceOf(antenna, solution).radiation;
  return { resonance: leastOf(solution.frequencies, reflections.map(score)), beamwidths: [xz.beamwidth, yz.beamwidth] };
}

export async function renew(name) {
  const { antenna, scene, quality } = modelOf(name);
  const result = await solved(name, scene, quality);
  // A connector's S-parameters are taken at the far end of its line.
  const [line] = antenna.launcher.upright ? antenna.launcher.coax.sections : [];
  const reflections = result.s[0][0].map((value, index) =>
    line
      ? times(value, polar(1, 2 * wavenumber(result.frequencies[index]) * Math.sqrt(line.permittivity) * line.length))
      : value,
  );
  const { key, converged } = result;
  writeRecord(recordPath(name), { key, converged, ...measuredFigures(name, antenna, result, reflections) });
}
