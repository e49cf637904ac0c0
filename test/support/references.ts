// Sets the moment-method solver beside the stored full-wave results, which `npm run figures` renews.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { outcomeOf } from "../../src/analysis/predict/predict.ts";
import { performanceOf } from "../../src/analysis/result/figures.ts";
import { traceOf, valueAt } from "../../src/analysis/result/s-parameters.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { predicted } from "../../src/app/disk/predicted.ts";
import { solvedFor } from "../../src/app/disk/solved.ts";
import { linspace } from "../../src/base/lists.ts";
import { measureBeam } from "../../src/base/rf/beam.ts";
import { magnitude } from "../../src/base/rf/complex.ts";
import { loadText, onInfiniteLayers, ROOT, solved } from "./product.ts";

const DATA = join(ROOT, "test/data/references");

export const REFERENCES = readdirSync(DATA)
  .flatMap((file) => /^(.*)\.json$/.exec(file)?.slice(1) ?? [])
  .sort();

/** A design's test and its row in the manual's table share the work. */
function oncePerName(work) {
  const outcomes = new Map();
  return (name) => outcomes.get(name) ?? outcomes.set(name, work(name)).get(name);
}

/** The shift in frequency that lays |S11| best over the reference's, within 5 % of the centre, and what is left then. */
export function overlay(prediction, reference, frequency) {
  const frequencies = linspace(0.95 * frequency, 1.05 * frequency, 81);
  const fits = linspace(-0.03, 0.03, 121).map((shift) => ({
    shift,
    residuals: frequencies.map(
      (at) => magnitude(valueAt(prediction, at * (1 + shift))) - magnitude(valueAt(reference, at)),
    ),
  }));
  const [best] = fits.sort((a, b) => Math.hypot(...a.residuals) - Math.hypot(...b.residuals));
  return { resonance: 100 * best.shift, reflection: Math.max(...best.residuals.map(Math.abs)) };
}

const largest = (values) => values.toSorted((a, b) => Math.abs(b) - Math.abs(a))[0];

/** Each side's first sidelobe, and the highest of all. */
const sidelobesOf = ({ firstSidelobes, highestSidelobe }) =>
  [firstSidelobes[0], firstSidelobes.at(-1), highestSidelobe].map((level) => level ?? -40);

/** Of the sidelobes that either solver has above -20 dB. */
function sidelobeErrors(beam, referenceBeam) {
  const referenceLevels = sidelobesOf(referenceBeam);
  return sidelobesOf(beam).flatMap((level, index) =>
    Math.max(level, referenceLevels[index]) > -20 ? level - referenceLevels[index] : [],
  );
}

/** Each figure is the prediction's less the FDTD engine's. The reference's cuts are co-polar, in front of the ground plane. */
function errorsOf({ lattice, frequency }, prediction, reference) {
  const { angles } = reference;
  const cutOf = (plane) =>
    angles.map((angle) => prediction.farField[plane].co[prediction.farField.angles.indexOf(angle)]);
  const beams = Object.entries({ xz: lattice.x, yz: lattice.y })
    .filter(([, { count }]) => count >= 4)
    .map(([plane]) => [cutOf(plane), reference[plane]].map((levels) => measureBeam({ angles, levels })));
  return {
    ...overlay(traceOf(prediction), { frequencies: reference.frequencies, values: reference.s11 }, frequency),
    gain: Math.max(...cutOf("xz"), ...cutOf("yz")) - Math.max(...reference.xz, ...reference.yz),
    squint: largest(beams.map(([beam, referenceBeam]) => beam.squint - referenceBeam.squint)),
    sidelobe: largest(beams.flatMap((pair) => sidelobeErrors(...pair))),
  };
}

/** Like for like: flat, perfect copper on infinite laminates in both solvers. */
export const comparedReference = oncePerName((name) => {
  const reference = JSON.parse(readFileSync(join(DATA, `${name}.json`), "utf8"));
  const { design } = loadText(reference.design);
  const antenna = compile(design);
  const prediction = outcomeOf(onInfiniteLayers(layOut(antenna)), { isBare: true });
  return { design, converged: reference.converged, errors: errorsOf(antenna, prediction, reference) };
});

/** A template as it is sized, with the result that ships for that geometry. */
export const shippedSolution = oncePerName(async (name) => {
  const { design } = solved(name);
  return { design, result: await solvedFor(layOut(compile(design))) };
});

/** The prediction that the commands give, against the template's shipped result, which is of the whole assembly. */
export const comparedTemplate = oncePerName(async (name) => {
  const { design, result } = await shippedSolution(name);
  const antenna = compile(design);
  const prediction = predicted(layOut(antenna));
  const { farField } = result;
  const angles = farField.angles.filter((angle) => Math.abs(angle) < 90);
  const cutOf = (plane) => angles.map((angle) => farField[plane].co[farField.angles.indexOf(angle)]);
  const reference = {
    frequencies: result.frequencies,
    s11: traceOf(result).values,
    angles,
    xz: cutOf("xz"),
    yz: cutOf("yz"),
  };
  const axialRatioOf = (solution) => performanceOf(antenna, solution).radiation.circular.axialRatio;
  const circular = farField.circular && { axialRatio: axialRatioOf(prediction) - axialRatioOf(result) };
  return { design, converged: result.converged, errors: { ...errorsOf(antenna, prediction, reference), ...circular } };
});
