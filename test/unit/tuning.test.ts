// Tuning against the built-in solver in openEMS's place, on boards that differ from those that it was told of.

import { expect, test } from "vitest";
import { drawnAlone, drawnPlan, modelOf } from "../../src/analysis/predict/model.ts";
import { sweepOf } from "../../src/analysis/predict/sweep.ts";
import { traceOf, worstBetween } from "../../src/analysis/result/result.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { partFeed } from "../../src/antenna/layout/lone-parts.ts";
import { stackUp } from "../../src/antenna/stack/stack.ts";
import { linspace } from "../../src/base/lists.ts";
import { benchFor } from "../../src/resolve/tune/bench.ts";
import { stagesUpTo, TUNABLE_KEYS, tune } from "../../src/resolve/tune/tune.ts";
import { bandEdges } from "../../src/schema/derived.ts";
import { solved, solvedText } from "../support/product.ts";

function solveOn(board, antenna, part) {
  const { stack } = antenna;
  const laminates = { ...stack.laminates, patch_board: { ...stack.laminates.patch_board, ...board } };
  const real = { ...antenna, stack: stackUp(antenna.element.basis.arrangement, laminates, stack.airGap) };
  const drawn = part === "assembled" ? drawnPlan(real) : drawnAlone(real, partFeed(real, part));
  return sweepOf(
    modelOf(drawn, { isOnLines: true }),
    linspace(0.94 * antenna.frequency, 1.06 * antenna.frequency, 121),
  );
}

/** Solves the part afresh before and after, so that no figure is the tuner's own word. */
async function tuned(loaded, part, free, { board = () => ({}), allows = () => true }) {
  const antennas = [];
  const solve = async (antenna, asked) => solveOn(board(antennas.push(antenna)), antenna, asked);
  const bench = benchFor(loaded, { allows, solve, tell: () => {} });
  const { values, outcomes } = await tune(bench, free, [part]);
  const [before, after] = [{}, values].map((sizes) =>
    worstBetween(
      traceOf(solveOn(board(1), compile(bench.design(sizes)), outcomes[0].part)),
      ...bandEdges(loaded.design),
    ),
  );
  return { values, antennas, outcome: outcomes[0], before, after };
}

const PAIR = `
frequency: 10
bandwidth: 40 MHz
array: { columns: 2, polarization: y }
patch_board: { material: RO4350B, thickness: 0.762 }
element: { feed: inset }`;
const ELEMENT_KEYS = TUNABLE_KEYS.filter((key) => key.startsWith("element."));
/** Its permittivity lowers the resonance, and its loss the resistance. */
const OTHER_LAMINATE = { permittivity: 3.88, loss_tangent: 0.012 };

test("three solves mend an array whose resonance and resistance are both off", async () => {
  const { before, after, outcome, antennas } = await tuned(solvedText(PAIR), "antenna", ELEMENT_KEYS, {
    board: () => OTHER_LAMINATE,
  });
  expect(before).toBeGreaterThan(-10);
  expect(after).toBeLessThan(-18);
  expect(outcome.level).toBeCloseTo(after, 6);
  expect(antennas.length).toBeLessThanOrEqual(3);
  expect(antennas.at(-1).element.sizes.inset_depth).toBeLessThan(0.97 * antennas[0].element.sizes.inset_depth);
});

test("tuning goes back to its start, and owns up, when every try makes things worse", async () => {
  const board = (solves) => (solves === 1 ? OTHER_LAMINATE : { permittivity: 3 });
  const { before, after, outcome, antennas } = await tuned(solvedText(PAIR), "antenna", ELEMENT_KEYS, { board });
  expect([antennas.length, after, outcome.level]).toEqual([3, before, before]);
  expect(outcome.level).toBeGreaterThan(outcome.target);
});

test("tuning moves only the free keys, and only as far as the rules allow", async () => {
  const loaded = solved("thesis-t-2x2", "network.transformer_length=1.3");
  const allows = ({ network }) => network.transformer_length >= 1.1;
  const { antennas, before, after } = await tuned(loaded, "divider", ["network.transformer_length"], { allows });
  expect(after).toBeLessThan(before - 1);
  expect(antennas.filter((antenna) => !allows(antenna))).toEqual([]);
  expect(new Set(antennas.map(({ network }) => network.notch_depth))).toEqual(new Set([0.758]));
});

test("the parts are solved by themselves only on the way to a part, or where their keys are named", () =>
  expect([stagesUpTo("bend", []), stagesUpTo("antenna", []), stagesUpTo("antenna", ["network.mitre"])]).toEqual([
    ["element", "bend"],
    ["launcher", "antenna"],
    ["bend", "divider", "launcher", "antenna"],
  ]));
