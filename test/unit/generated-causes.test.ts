// Why the prediction and the FDTD engine differ on two boxed arrays. `npm run figures -- causes` renews the engine's results.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { names, partsOf, recordPath } from "../../scripts/figures/causes.mjs";
import { modeAt } from "../../src/analysis/moment/response.ts";
import { drawnAlone, drawnPlan, modelOf } from "../../src/analysis/predict/model.ts";
import { outcomeOf } from "../../src/analysis/predict/predict.ts";
import { sweepOf } from "../../src/analysis/predict/sweep.ts";
import { traceOf, valueAt } from "../../src/analysis/result/s-parameters.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { partFeed } from "../../src/antenna/layout/lone-parts.ts";
import { AXES, perAxis } from "../../src/base/geometry/axis.ts";
import { oncePer } from "../../src/base/memo.ts";
import { decibels, magnitude } from "../../src/base/rf/complex.ts";
import { wavenumber } from "../../src/base/rf/constants.ts";
import { expectBlocks, figureText, tableText } from "../support/manual-table.ts";
import { loadText, onInfiniteLayers } from "../support/product.ts";
import { overlay } from "../support/references.ts";

const MESHES = ["coarse", "normal", "fine"];
const DENSITIES = [1, 2];

const records = Object.fromEntries(names.map((name) => [name, JSON.parse(readFileSync(recordPath(name), "utf8"))]));
const antennaOf = oncePer((record) => compile(loadText(record.design).design));
const traceIn = ({ frequencies, s11 }) => ({ frequencies, values: s11 });

/** As the engine's records have it: the curve of S11, and the highest gain. */
function predictedAs(drawn, modelling) {
  const prediction = outcomeOf(drawn, modelling);
  return { frequencies: prediction.frequencies, s11: traceOf(prediction).values, gain: prediction.farField.gain };
}

/** Each solver's figures on its meshes, from the coarsest on. */
const convergenceOf = oncePer((record) => {
  const antenna = antennaOf(record);
  const { frequency } = antenna;
  const { unpoured, element, pairs } = partsOf(antenna);
  const moment = DENSITIES.map((density) => {
    const model = modelOf(drawnAlone(unpoured, partFeed(unpoured, "divider")), {
      isBare: true,
      isOnLines: true,
      density,
    });
    const line = model.network.components.find(({ block }) => block.kind === "line").block;
    const solvedOf = (part) => predictedAs(onInfiniteLayers(drawnPlan(part)), { isBare: true, density });
    return {
      line: modeAt(line.modes, model.network.solver.green.anchors, frequency).propagation[1],
      divider: traceOf(sweepOf(model, [frequency])).values[0],
      element: solvedOf(element),
      pairs: perAxis(
        (axis) => sweepOf(modelOf(drawnPlan(pairs[axis]), { isBare: true, density }), [frequency]).s[1][0][0],
      ),
      array: solvedOf(antenna),
    };
  });
  const engine = MESHES.map((mesh) =>
    Object.fromEntries(["line", "divider", "element", "pairs", "array"].map((part) => [part, record[part][mesh]])),
  );
  return { frequency, moment, engine };
});

function convergenceRows(name) {
  const { frequency, moment, engine } = convergenceOf(records[name]);
  const [usual] = moment;
  const row = (label, digits, figureOf) => [
    `\`${name}\``,
    label,
    ...[...moment, ...engine].map((solved) => figureText(figureOf(solved), digits)),
  ];
  const resonanceOf = (part) => (solved) =>
    solved[part] && -overlay(traceIn(usual[part]), traceIn(solved[part]), frequency).resonance;
  const reflectionOf = (part) => (solved) => solved[part] && magnitude(valueAt(traceIn(solved[part]), frequency));
  return [
    row("Line: β/k0", 4, ({ line }) => line / wavenumber(frequency)),
    row("Divider: magnitude of S11", 3, ({ divider }) => magnitude(divider)),
    row("Element: resonance (%)", 2, resonanceOf("element")),
    row("Element: magnitude of S11", 3, reflectionOf("element")),
    ...AXES.map((axis) => row(`Pair along ${axis}: S21 (dB)`, 1, ({ pairs }) => pairs && decibels(pairs[axis]))),
    row("Array: resonance (%)", 2, resonanceOf("array")),
    row("Array: magnitude of S11", 3, reflectionOf("array")),
    row("Array: gain (dBi)", 1, ({ array }) => array?.gain),
  ];
}

function additionRows(name) {
  const record = records[name];
  const antenna = antennaOf(record);
  const drawn = drawnPlan(antenna);
  const steps = [
    ["Infinite laminates", record.array.coarse, convergenceOf(record).moment[0].array],
    ["With the pour", record.added.pour],
    ["And the edges", record.added.edges, predictedAs(drawn, { isBare: true })],
    ["And real copper", record.added.copper],
    ["And the box", record.added.box, predictedAs(drawn, {})],
  ];
  const reflectionOf = (solved) => solved && magnitude(valueAt(traceIn(solved), antenna.frequency));
  return steps.map(([label, solved, predicted], index) => {
    const change = index > 0 ? overlay(traceIn(solved), traceIn(steps[index - 1][1]), antenna.frequency) : undefined;
    return [
      `\`${name}\``,
      label,
      figureText(change?.resonance, 2),
      figureText(reflectionOf(solved), 3),
      figureText(reflectionOf(predicted), 3),
      figureText(solved.gain, 1),
      figureText(predicted?.gain, 1),
    ];
  });
}

test.each(names)("on %s every solve converged, and the engine's line approaches the moment method's", (name) => {
  const { element, array, added } = records[name];
  expect([element, array, added].flatMap(Object.values).every(({ converged }) => converged)).toBe(true);
  const { moment, engine } = convergenceOf(records[name]);
  const errors = engine.map(({ line }) => Math.abs(line / moment.at(-1).line - 1));
  expect(errors).toEqual(errors.toSorted((a, b) => b - a));
  expect(errors.at(-1)).toBeLessThan(0.005);
});

test("the manual's tables of the causes are current; npm run generate renews them", async () => {
  const solvers = ["Moment method", "Twice as fine", ...MESHES.map((mesh) => `FDTD, \`${mesh}\``)];
  const steps = ["Moves the resonance (%)", "Magnitude of S11", "Predicted", "Gain (dBi)", "Predicted"];
  await expectBlocks("docs/causes.md", {
    convergence: tableText([["Design", "Figure", ...solvers], ...names.flatMap(convergenceRows)]),
    additions: tableText([["Design", "Model", ...steps], ...names.flatMap(additionRows)]),
  });
});
