// Columns that differ from the first in their number of patches and their taper.
import { expect, test } from "vitest";
import { drawnPlan } from "../../src/analysis/predict/model.ts";
import { predict } from "../../src/analysis/predict/predict.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { electricalLength } from "../../src/antenna/network/dividers.ts";
import { mm } from "../../src/base/geometry/point.ts";
import { decibels } from "../../src/base/rf/complex.ts";
import { resolvedYaml } from "../../src/schema/derived.ts";
import { boxOf, checked, errorsOf, loadText, solvedText } from "../support/product.ts";

const RADAR = `frequency: 24
array: { rows: 2, polarization: y, positions_x: [0, 7, 20] }
patch_board: { material: RO4350B, thickness: 0.254 }
element: { feed: edge }
network: { ports: column }
launcher: { connector: none }
second_group: { columns: [3], rows: 3, weights_y: [0.6, 1, 0.6] }
`;
const laidOut = (...settings) => layOut(compile(loadText(RADAR, ...settings).design));
const patchesOf = ({ parts }) => parts.filter(({ kind }) => kind === "patch").map(({ outline }) => boxOf(outline));

test.each([[[]], [["network.port_positions=[[-1, -40], [0, -40], [1, -40]]"]]])(
  "with %j each column has its group's patches, centred, and all lines are as long",
  (settings) => {
    const layout = laidOut(...settings);
    const columns = layout.feeds.map(patchesOf);
    const shares = (patches) => patches.map(([, , width]) => +(width / patches[1][2]).toFixed(3));
    expect(columns.map(shares)).toEqual([
      [1, 1],
      [1, 1],
      [0.6, 1, 0.6],
    ]);
    for (const patches of columns) expect(patches[0][1] + patches.at(-1)[1]).toBeCloseTo(0, 3);
    const delays = layout.feeds.map(({ elements }) => mm(electricalLength(layout.antenna, elements[0].runs)));
    expect(Math.max(...delays) - Math.min(...delays)).toBeLessThan(layout.antenna.line.guidedWavelength / 72);
    expect(errorsOf(layout)).toEqual([]);
  },
);

test("a dummy column is like the one beside it", () =>
  expect(laidOut("array.dummy_columns=1").dummies.map((dummy) => patchesOf(dummy).length)).toEqual([2, 3]));

test("each group is sized for itself, and the resolved design rebuilds both", () => {
  const { design, stages } = solvedText(RADAR);
  const { frequencies, s } = predict(drawnPlan(compile(design)));
  const reflections = [0, 2].map((port) => decibels(s[port][port][frequencies.indexOf(24)]));
  expect(Math.max(...reflections)).toBeLessThan(-15);
  expect(stages.find(({ name }) => name === "second-match").keys).toContain("second_group.patch_widths");
  const resolved = resolvedYaml(design);
  expect(solvedText(resolved).design).toEqual(design);
  const stale = loadText(resolved, "second_group.weights_y=[0.5, 1, 0.5]").stale.flatMap(({ keys }) => keys);
  expect([stale.includes("second_group.patch_widths"), stale.includes("element.patch_widths")]).toEqual([true, false]);
});

test("a key that the second group has no use for is reported", () => {
  const [finding] = checked(loadText(RADAR, "second_group.sidelobe_y=-25")).filter(({ rule }) => rule === "unused-key");
  expect(finding.message).toContain("second_group.taper_y is neither chebyshev nor taylor");
});

test.each([
  ["second_group.columns=auto", /second_group.columns: is missing/],
  ["second_group.columns=[1]", /must be from 2 to 3/],
  ["second_group.columns=[4]", /must be from 2 to 3/],
  ["second_group.columns=[3, 3]", /names a column twice/],
  ["element.feed=aperture", /needs series columns with a port each/],
  ["network.topology=corporate", /needs series columns with a port each/],
  ["board.feed_edge=left", /set board.feed_edge to bottom/],
  ["second_group.rows=4", /second_group.weights_y: has 3 values; give 4/],
  ["second_group.patch_widths=[3, 4]", /second_group.patch_widths: has 2 values; give 3/],
])("%s is refused", (setting, message) => expect(() => laidOut(setting)).toThrow(message));
