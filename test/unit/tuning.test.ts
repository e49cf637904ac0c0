// Tuning against the moment-method solver in openEMS's place, on boards that differ from those that it was told of.

import { describe, expect, test } from "vitest";
import { drawnAlone, drawnPlan, modelOf } from "../../src/analysis/predict/model.ts";
import { sweepOf } from "../../src/analysis/predict/sweep.ts";
import { traceOf, worstBetween } from "../../src/analysis/result/s-parameters.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { partFeed } from "../../src/antenna/layout/lone-parts.ts";
import { stackUp } from "../../src/antenna/stack/stack.ts";
import { linspace } from "../../src/base/lists.ts";
import { elementModel } from "../../src/resolve/sizing/models.ts";
import { spaceMappingTo } from "../../src/resolve/sizing/space-mapping.ts";
import { tuningContextFor } from "../../src/resolve/tune/context.ts";
import { stagesUpTo, TUNABLE_KEYS, tune } from "../../src/resolve/tune/tune.ts";
import { bandEdges } from "../../src/schema/derived.ts";
import { loadText, solved, solvedText } from "../support/product.ts";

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

/** Solves the part afresh before and after, so that no figure is taken from the tuner. */
async function tuned(loaded, part, free, { board = () => ({}), allows = () => true }) {
  const antennas = [];
  const solve = async (antenna, asked) => solveOn(board(antennas.push(antenna)), antenna, asked);
  const context = tuningContextFor(loaded, { allows, solve, tell: () => {} });
  const { values, outcomes } = await tune(context, free, [part]);
  const [before, after] = [{}, values].map((sizes) =>
    worstBetween(
      traceOf(solveOn(board(1), compile(context.design(sizes)), outcomes[0].part)),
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

test("tuning goes back to its start, and reports the miss, when every try makes things worse", async () => {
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

test("the last dividers improve a fair match when only their keys are named", async () => {
  const free = ["network.last_transformer_length", "network.last_notch_depth"];
  const { before, after } = await tuned(solvedText(PAIR), "antenna", free, { board: () => ({ permittivity: 3.7 }) });
  expect(before).toBeLessThan(-10);
  expect(after).toBeLessThan(before - 1);
});

test("the parts are solved by themselves only on the way to a part, or where their keys are named", () =>
  expect([stagesUpTo("bend", []), stagesUpTo("antenna", []), stagesUpTo("antenna", ["network.mitre"])]).toEqual([
    ["element", "bend"],
    ["launcher", "lines", "antenna"],
    ["bend", "divider", "launcher", "lines", "antenna"],
  ]));

describe("a cross-polar ratio that was solved for a circularly polarized array", () => {
  const frequencies = linspace(9, 11, 21);
  /** Tunes on a perfect match, with the cross-polar field at half the co-polar one. */
  async function levelWith(tilt, isTilted, stage = "antenna") {
    const circular = { hand: "rhcp", frequencies, values: frequencies.map(() => [0.5, 0]), isTilted };
    const solution = { frequencies, s: [[frequencies.map(() => [0.01, 0])]], farField: { frequency: 10, circular } };
    const told = [];
    const services = { allows: () => false, solve: async () => solution, tell: (message) => told.push(message) };
    const loaded = loadText(`
frequency: 10
array: { columns: 2, polarization: rhcp, rotation: none, tilt_x: ${tilt} }
element: { feed: inset }`);
    const free = stage === "element" ? ["element.corner_cut"] : [];
    const { outcomes } = await tune(tuningContextFor(loaded, services), free, [stage]);
    const { crossPolarOffset } = spaceMappingTo(elementModel(compile(loaded.design)), solution);
    return [Math.round(outcomes[0].level), crossPolarOffset !== undefined, told.join().includes("tilted beam")];
  }

  test("counts where it was taken in the beam", async () => {
    expect(await levelWith(0, undefined)).toEqual([-6, true, false]);
    expect(await levelWith(15, true)).toEqual([-6, true, false]);
    expect((await levelWith(15, undefined, "element"))[0]).toBe(-6);
  });

  test("is left out, with a message, where it was taken at broadside and the beam is tilted", async () =>
    expect(await levelWith(15, undefined)).toEqual([-40, false, true]));
});
