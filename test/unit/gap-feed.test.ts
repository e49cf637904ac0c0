// The line-coupled element, as its written files have it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { around, corners, nm, point } from "../../src/base/geometry/point.ts";
import { intersect } from "../../src/base/geometry/region.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { boxOf, built, checked, fileFor, load, loadText, sets, writtenCopper } from "../support/product.ts";

const gapFed = (frequency, material, thickness, ...settings) =>
  loadText(JSON.stringify({ frequency, patch_board: { material, thickness }, element: { feed: "gap" } }), ...settings);
const messages = (loaded, rule) =>
  checked(loaded)
    .filter((finding) => finding.rule === rule)
    .map(({ message }) => message);

const SIZES = ["element.patch_length=5.821", "element.bar_length=9.315", "element.coupling_gap=0.162"];

describe("the template", async () => {
  const folder = built("patch-gap", ...sets(...SIZES), "--only", "boards");
  const copper = await writtenCopper(fileFor(folder, "patch-board", "Copper,L1"));
  const text = (name) => readFileSync(join(folder, "patch-board", name), "utf8");

  test("has line, bar, gap and patch at their sizes", () => {
    const widthsAt = (y) =>
      intersect(copper, [corners(around(point(0, nm(y)), nm(12), nm(0.001)))]).map((ring) => boxOf(ring)[2]);
    const edges = [-5.821 / 2 - 0.162 - 0.15, -5.821 / 2 - 0.162, -5.821 / 2, 5.821 / 2];
    expect(edges.map((y) => [y - 0.001, y + 0.001].map(widthsAt))).toEqual([
      [[2.44], [9.315]],
      [[9.315], []],
      [[], [7.9]],
      [[7.9], []],
    ]);
  });

  test("tells the fab to hold the gap, and that the patch is a net of its own", () => {
    expect(text("fab-notes.txt")).toMatch(/coupling gap +0\.162 +±0\.02/);
    expect(text("patch-gap-patch-board.ipc").match(/^327\w+/gm)).toEqual(["327RF", "327RF", "327PATCH1"]);
  });
});

test("the solver's scene has the patch as an island beside the line", () => {
  const { sheets } = sceneOf(compile(load("patch-gap", ...SIZES).design), "element");
  expect(sheets.filter(({ lines }) => lines.length > 0).map(({ islands }) => islands.map(boxOf))).toEqual([
    [[0, 0, 5.821, 7.9]],
  ]);
});

test("the computed sizes lie near those that openEMS found", () => {
  const [computed, tuned] = [gapFed(15, "RT/duroid 5880", 0.787), load("patch-gap")].map(
    ({ design }) => design.element,
  );
  const off = (key) => Math.abs(computed[key] / tuned[key] - 1);
  expect(off("patch_length")).toBeLessThan(0.01);
  expect(Math.max(off("bar_length"), off("coupling_gap"))).toBeLessThan(0.1);
});

test.each(["x", "y"])("an array along %s is routed round the bars, with its elements in phase", async (axis) => {
  const size = ["array.columns=4", "array.rows=3", `array.polarization=${axis}`];
  const { findings, layout } = await inspect(gapFed(24, "RO3003", 0.254, ...size));
  expect(layout.elements).toHaveLength(12);
  expect(findings.filter(({ severity, rule }) => severity === "error" || rule === "line-spacing")).toEqual([]);
});

test("a gap that the fab cannot etch is an error, and one that the fab's limit holds open warns of the mismatch", () => {
  expect(messages(load("patch-gap", "element.coupling_gap=0.1"), "min-gap")).toEqual([
    "The gap between bar and patch is 0.1 mm; it must be at least 0.15 mm. Increase element.coupling_gap to 0.15 mm.",
  ]);
  expect(messages(load("patch-gap", "element.bar_width=0.1"), "min-trace")).toEqual([
    "The width of the bar is 0.1 mm; it must be at least 0.15 mm. Increase element.bar_width to 0.15 mm.",
  ]);
  expect(messages(gapFed(24, "RT/duroid 5880", 0.508), "limited-size")).toEqual([
    expect.stringMatching(/holds element\.coupling_gap at 0\.15.* is -1\d\.?\d? dB/),
  ]);
});

test("its keys and the other feeds' are unused under each other", () => {
  expect(messages(load("patch-inset", "element.bar_width=0.2"), "unused-key")).toEqual([
    expect.stringContaining("element.bar_width changes nothing, since element.feed is inset"),
  ]);
  expect(messages(load("patch-gap", "element.inset_gap=0.2"), "unused-key")).toHaveLength(1);
});

test.each([
  ["network.topology=series", /network\.topology: a gap feed drives one patch/],
  ["element.bar_length=2", /element\.bar_length: leaves the bar no arms/],
  ["element.inset_depth=1", /element\.inset_depth: has no meaning/],
])("%s is refused", (setting, message) => {
  expect(() => layOut(compile(load("patch-gap", setting).design))).toThrow(message);
});
