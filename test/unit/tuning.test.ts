// Tuning against the built-in solver in openEMS's place, on boards that differ from those that it was told of.

import { expect, test } from "vitest";
import { partFeed } from "../../src/analysis/full-wave/part-feeds.ts";
import { traceOf, worstBetween } from "../../src/analysis/full-wave/result.ts";
import { drawnAlone, modelOf } from "../../src/analysis/predict/model.ts";
import { sweepOf } from "../../src/analysis/predict/sweep.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { stackOf } from "../../src/antenna/compile/stack.ts";
import { planOf } from "../../src/antenna/fixture/mounting.ts";
import { linspace } from "../../src/base/lists.ts";
import { benchFor } from "../../src/resolve/tune/bench.ts";
import { stagesUpTo, TUNABLE_KEYS, tune } from "../../src/resolve/tune/tune.ts";
import { bandEdges } from "../../src/schema/derived.ts";
import { solved, solvedText } from "../support/product.ts";

function solveOn(board, design, part) {
  const real = { ...design, patch_board: { ...design.patch_board, ...board } };
  const drawn =
    part === "assembled"
      ? { ...planOf(real), design: real, stack: stackOf(real) }
      : drawnAlone(compile(real), partFeed(compile(real), part));
  return sweepOf(modelOf(drawn, { isOnLines: true }), linspace(0.94 * design.frequency, 1.06 * design.frequency, 121));
}

/** Solves the part afresh before and after, so that no figure is the tuner's own word. */
async function tuned(loaded, part, free, { board = () => ({}), allows = () => true }) {
  const designs = [];
  const solve = async (design, asked) => solveOn(board(designs.push(design)), design, asked);
  const bench = benchFor(loaded, { allows, solve, tell: () => {} });
  const { values, outcomes } = await tune(bench, free, [part]);
  const [before, after] = [{}, values].map((sizes) =>
    worstBetween(traceOf(solveOn(board(1), bench.design(sizes), outcomes[0].part)), ...bandEdges(loaded.design)),
  );
  return { values, designs, outcome: outcomes[0], before, after };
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
  const { before, after, outcome, designs } = await tuned(solvedText(PAIR), "antenna", ELEMENT_KEYS, {
    board: () => OTHER_LAMINATE,
  });
  expect(before).toBeGreaterThan(-10);
  expect(after).toBeLessThan(-18);
  expect(outcome.level).toBeCloseTo(after, 6);
  expect(designs.length).toBeLessThanOrEqual(3);
  expect(designs.at(-1).element.inset_depth).toBeLessThan(0.97 * designs[0].element.inset_depth);
});

test("tuning goes back to its start, and owns up, when every try makes things worse", async () => {
  const board = (solves) => (solves === 1 ? OTHER_LAMINATE : { permittivity: 3 });
  const { before, after, outcome, designs } = await tuned(solvedText(PAIR), "antenna", ELEMENT_KEYS, { board });
  expect([designs.length, after, outcome.level]).toEqual([3, before, before]);
  expect(outcome.level).toBeGreaterThan(outcome.target);
});

test("tuning moves only the free keys, and only as far as the rules allow", async () => {
  const loaded = solved("thesis-t-2x2", "network.transformer_length=1.3");
  const allows = ({ network }) => network.transformer_length >= 1.1;
  const { designs, before, after } = await tuned(loaded, "divider", ["network.transformer_length"], { allows });
  expect(after).toBeLessThan(before - 1);
  expect(designs.filter((design) => !allows(design))).toEqual([]);
  expect(new Set(designs.map(({ network }) => network.notch_depth))).toEqual(new Set([0.758]));
});

test("the parts are solved by themselves only on the way to a part, or where their keys are named", () =>
  expect([stagesUpTo("bend", []), stagesUpTo("antenna", []), stagesUpTo("antenna", ["network.mitre"])]).toEqual([
    ["element", "bend"],
    ["launcher", "antenna"],
    ["bend", "divider", "launcher", "antenna"],
  ]));
