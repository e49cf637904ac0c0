// Sets the built-in solver beside openEMS's stored results. scripts/references/solve.mjs renews those.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { outcomeOf } from "../../src/analysis/predict/predict.ts";
import { traceOf, valueAt } from "../../src/analysis/result/result.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { linspace } from "../../src/base/lists.ts";
import { measureBeam } from "../../src/base/rf/beam.ts";
import { magnitude } from "../../src/base/rf/complex.ts";
import { loadText, ROOT } from "./product.ts";

const DATA = join(ROOT, "test/data/references");

export const REFERENCES = readdirSync(DATA)
  .flatMap((file) => /^(.*)\.json$/.exec(file)?.slice(1) ?? [])
  .sort();

export const LIMITS = { resonance: 1, reflection: 0.08, gain: 1, squint: 1.5, sidelobe: 2 };

/** The shift in frequency that lays |S11| best over the reference's, within 5 % of the centre, and what is left then. */
function overlay(predicted, reference, frequency) {
  const errorsAt = (shift) =>
    linspace(0.95 * frequency, 1.05 * frequency, 81).map(
      (at) => magnitude(valueAt(predicted, at * (1 + shift))) - magnitude(valueAt(reference, at)),
    );
  const [shift] = linspace(-0.03, 0.03, 121).sort((a, b) => Math.hypot(...errorsAt(a)) - Math.hypot(...errorsAt(b)));
  return { resonance: 100 * shift, reflection: Math.max(...errorsAt(shift).map(Math.abs)) };
}

const largest = (values) => values.toSorted((a, b) => Math.abs(b) - Math.abs(a))[0];

/** Each figure is the prediction's less openEMS's. */
function errorsOf(design, prediction, reference) {
  const { angles } = reference;
  const cutOf = (plane) =>
    angles.map((angle) => prediction.farField[plane].co[prediction.farField.angles.indexOf(angle)]);
  const rows = [
    ["xz", design.array.columns],
    ["yz", design.array.rows],
  ]
    .filter(([, count]) => count >= 4)
    .map(([plane]) => [cutOf(plane), reference[plane]].map((levels) => measureBeam({ angles, levels })));
  // Each side's first sidelobe and the highest of all, where either solver has it above -20 dB.
  const lobesOf = ({ firstSidelobes, highestSidelobe }) =>
    [firstSidelobes[0], firstSidelobes.at(-1), highestSidelobe].map((level) => level ?? -40);
  const lobes = rows.flatMap(([own, other]) =>
    lobesOf(own).flatMap((level, index) =>
      Math.max(level, lobesOf(other)[index]) > -20 ? level - lobesOf(other)[index] : [],
    ),
  );
  return {
    ...overlay(traceOf(prediction), { frequencies: reference.frequencies, values: reference.s11 }, design.frequency),
    gain: Math.max(...cutOf("xz"), ...cutOf("yz")) - Math.max(...reference.xz, ...reference.yz),
    squint: largest(rows.map(([own, other]) => own.squint - other.squint)),
    sidelobe: largest(lobes),
  };
}

export function compared(name) {
  const reference = JSON.parse(readFileSync(join(DATA, `${name}.json`), "utf8"));
  const { design } = loadText(reference.design);
  const prediction = outcomeOf(layOut(compile(design)), { isBare: true });
  return { design, converged: reference.converged, errors: errorsOf(design, prediction, reference) };
}
