import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { modelOf } from "../../src/analysis/predict/model.ts";
import { sweepOf } from "../../src/analysis/predict/sweep.ts";
import { traceOf, worstBetween } from "../../src/analysis/result/s-parameters.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { linspace } from "../../src/base/lists.ts";
import { divide, polar, times } from "../../src/base/rf/complex.ts";
import { touchstone } from "../../src/output/formats/touchstone.ts";
import { resolvedYaml } from "../../src/schema/derived.ts";
import { fitThroughCable, traceWithin } from "../../src/studies/de-embedding.ts";
import { etching } from "../../src/studies/tolerances.ts";
import { asDrawn, asMade } from "../../src/studies/variation.ts";
import { checked, load, loadText, patchfab, scratch, solved, solvedText } from "../support/product.ts";

const throughCable = ({ frequencies, values }, delay, passage = 0.9) => ({
  frequencies,
  values: values.map((value, index) => times(value, polar(passage, 1 - 2 * Math.PI * frequencies[index] * delay))),
});
const fileOf = ({ frequencies, values }) => touchstone({ frequencies, s: [[values]], reference: 50 }, "made up").text;

/** A series resonance of Q 40 that is slightly undercoupled. */
function resonance(centre, frequencies) {
  const reactance = (at) => 40 * (at / centre - centre / at);
  return { frequencies, values: frequencies.map((at) => divide([0.2, reactance(at)], [2.2, reactance(at)])) };
}

test.each([
  [0.031, 12.5, linspace(9, 11, 401)],
  [-0.052, 0, linspace(8, 12, 101)],
  [0.004, -0.8, linspace(9.8, 10.3, 1601)],
  [-0.02, 7, [...linspace(9, 9.5, 11), ...linspace(9.51, 10.4, 179)]],
])("a shift of %s is found through a cable of %s ns", (shift, delay, frequencies) => {
  const measured = traceWithin(throughCable(resonance(10 * (1 + shift), frequencies), delay), 10, 0.08);
  expect(fitThroughCable(resonance(10, linspace(8.5, 11.5, 241)), measured, 10)).toMatchObject({
    shift: expect.closeTo(shift, 4),
    delay: expect.closeTo(delay, 2),
    loss: expect.closeTo(0.92, 1),
  });
});

/** The design's reflection when all its copper comes out wider by `etch`. */
function reflectionOf(design, etch = 0) {
  const layout = layOut(compile(design));
  const made = etching(layout.stack.boards)(asDrawn(design), etch + 2 * design.rules.etch_compensation);
  return traceOf(
    sweepOf(modelOf(layout, { made: asMade(made) }), linspace(0.92 * design.frequency, 1.08 * design.frequency, 161)),
  );
}
const worstIn = (trace, { frequency, bandwidth }) =>
  worstBetween(trace, frequency - bandwidth / 2, frequency + bandwidth / 2);

function corrected(design, measured, ...flags) {
  const folder = scratch({ "first.yaml": resolvedYaml(design), "board.s1p": fileOf(measured) });
  const run = patchfab(
    ["correct", "first.yaml", "--measured", "board.s1p", "--out", "second.yaml", "--json", ...flags],
    folder,
  );
  return { ...run, folder, path: join(folder, "second.yaml"), found: run.stdout && JSON.parse(run.stdout) };
}

test("a laminate that came out low is found, and the second run is matched on it with new patches alone", () => {
  const { design } = solvedText("frequency: 24", "patch_board.thickness=0.787");
  const board = loadText(resolvedYaml(design), "patch_board.permittivity=2.12").design;
  const { found, path, folder } = corrected(design, throughCable(reflectionOf(board), 3.3), "--cause", "permittivity");
  expect(found.diff.values.map(({ key }) => key)).toEqual(["patch_board.permittivity", "element.patch_length"]);
  expect(found.diff.remake).toEqual({ "feed-board": [], "patch-board": ["copper"], box: [], cover: [] });
  expect(found.notes.join(" ")).toMatch(/as well as the permittivity, but.*a mix.*microscope.*Press the boards/);
  const second = load(path);
  expect(second.design.patch_board.permittivity).toBeCloseTo(2.12, 2);
  expect(worstIn(reflectionOf(second.design), design)).toBeLessThan(worstIn(reflectionOf(design), design) + 1);
  expect(checked(second).map(({ rule }) => rule)).not.toContain("stale-tuning");
  expect(readFileSync(join(folder, "second.html"), "utf8")).toContain("fitted permittivity");
});

test.each([
  [-0.05, ["rules.etch_compensation"]],
  [0.05, expect.arrayContaining(["element.patch_length"])],
])(
  "an etch of %s mm is the likelier cause on a close laminate, and the second run is matched after it",
  (etch, keys) => {
    const { design } = solved(
      "patch-gap",
      "element.feed=edge",
      "launcher.connector=none",
      "patch_board.permittivity_tolerance=0.005",
      "rules.etch_tolerance=0.1",
    );
    const { found, path } = corrected(design, throughCable(reflectionOf(design, etch), 5));
    expect([found.cause, found.causes[1].amount]).toEqual(["etch", expect.closeTo(etch, 2)]);
    expect(found.notes.join(" ")).toContain("cannot tell permittivity and etch apart");
    expect(found.diff.values.map(({ key }) => key)).toEqual(keys);
    const second = load(path).design;
    expect(worstIn(reflectionOf(second, etch), design)).toBeLessThan(worstIn(reflectionOf(design), design) + 1);
    expect(worstIn(reflectionOf(design, etch), design)).toBeGreaterThan(worstIn(reflectionOf(design), design) + 2);
  },
);

test("an open cable, a cause that is out of reach, too few points and a file in the way write nothing", () => {
  const { design } = load("patch-2g45-fr4");
  const frequencies = linspace(2.2, 2.7, 101);
  const open = throughCable({ frequencies, values: frequencies.map(() => [1, 0]) }, 8);
  const low = reflectionOf(loadText(resolvedYaml(design), "patch_board.permittivity=4.7").design);
  const refusals = [
    [corrected(design, open), 1, "does not have the shape"],
    [corrected(design, low, "--cause", "etch"), 1, "No etch that a board can have"],
    [corrected(design, resonance(2.45, linspace(1, 4, 31))), 2, "more points"],
    [corrected(design, low, "--out", "first.yaml"), 2, "exists already"],
  ];
  for (const [{ status, stderr, folder }, wanted, words] of refusals)
    expect([status, stderr, readdirSync(folder)]).toEqual([
      wanted,
      expect.stringContaining(words),
      ["board.s1p", "first.yaml"],
    ]);
});
