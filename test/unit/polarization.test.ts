import { describe, expect, test } from "vitest";
import { predict } from "../../src/analysis/predict/predict.ts";
import { performanceOf } from "../../src/analysis/result/figures.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { excitationsOf } from "../../src/antenna/layout/excitation.ts";
import { groupBy } from "../../src/base/lists.ts";
import { magnitude } from "../../src/base/rf/complex.ts";
import { axialRatio, circularPart } from "../../src/base/rf/polarization.ts";
import { predictedFigures } from "../../src/output/report/data.ts";
import { checkSubject } from "../../src/output/rules/check.ts";
import { subjectOf } from "../../src/output/rules/finding.ts";
import {
  built,
  errorsOf,
  fileFor,
  loadText,
  onInfiniteLayers,
  solved,
  solvedText,
  writtenCopper,
} from "../support/product.ts";

const circularOf = (layout) => performanceOf(layout.antenna, predict(layout)).radiation.circular;

test("a field that turns from x to y as it travels toward +z is right-handed", () => {
  // cos ωt and sin ωt are the real parts of 1 and of −j, times exp(jωt).
  const turning = { theta: [1, 0], phi: [0, -1] };
  expect([1, -1].map((hand) => magnitude(circularPart(turning, hand)))).toEqual([expect.closeTo(Math.SQRT2), 0]);
  // An ellipse of 2 by 1.
  const [right, left] = [1, -1].map((hand) => magnitude(circularPart({ theta: [2, 0], phi: [0, -1] }, hand)));
  expect(axialRatio(left / right)).toBeCloseTo(6.02, 2);
});

describe("the published CubeSat patch", () => {
  const { design } = solved("probe-circular-2g4");

  test("comes within 1 % of its side of 31.54 mm", () => {
    for (const side of [design.element.patch_length, design.element.patch_width])
      expect(Math.abs(side / 31.54 - 1)).toBeLessThan(0.01);
  });

  test("has its upper left and lower right corners cut in the Gerber, with the probe on the left", async () => {
    const [ring] = await writtenCopper(
      fileFor(built("probe-circular-2g4", "--only", "boards"), "patch-board", "Copper,L1"),
    );
    const [x, y] = [design.element.patch_length, design.element.patch_width].map((side) => Math.round(5e5 * side));
    const whole = ring.filter((corner) => Math.abs(corner.x) === x && Math.abs(corner.y) === y);
    expect(whole.map((corner) => Math.sign(corner.x * corner.y))).toEqual([1, 1]);
    expect(ring).toHaveLength(6);
    expect(layOut(compile(design)).launches[0].port.at).toEqual({
      x: -Math.round(1e6 * design.element.probe_offset),
      y: 0,
    });
  });

  test("is reported with its axial ratio and both hands", () => {
    const layout = layOut(compile(design));
    const figures = predictedFigures(layout, predict(layout));
    expect(figures.axial_ratio_db).toBeLessThan(0.5);
    expect(figures.worst_axial_ratio_db).toBeGreaterThan(figures.axial_ratio_db);
    expect(figures.rhcp_dbic - figures.lhcp_dbic).toBeGreaterThan(30);
  });

  test("is the opposite antenna with its copper mirrored, and `beam` says so", () => {
    const layout = layOut(compile(design));
    const mirror = (ring) => ring.map(({ x, y }) => ({ x, y: 0 - y })).reverse();
    const [feed] = layout.feeds;
    const part = { ...feed.parts[0], outline: mirror(feed.parts[0].outline) };
    const mirrored = { ...layout, feeds: [{ ...feed, parts: [part], elements: [{ ...feed.elements[0], part }] }] };
    const own = circularOf(layout);
    const other = circularOf(mirrored);
    expect([own.hand, other.hand]).toEqual(["rhcp", "lhcp"]);
    expect(other.lhcp).toBeCloseTo(own.rhcp, 1);
    const findings = checkSubject({ ...subjectOf(mirrored), outcome: predict(mirrored) });
    expect(findings.find(({ rule }) => rule === "beam").message).toContain("opposite handedness");
  });
});

test.each(["inset", "edge", "gap", "aperture", "proximity"])(
  "a circular %s element is sized for its hand and its match",
  (feed) => {
    const layout = layOut(
      compile(solvedText(`frequency: 8\narray: { polarization: lhcp }\nelement: { feed: ${feed} }`).design),
    );
    const { s11, radiation } = performanceOf(layout.antenna, predict(onInfiniteLayers(layout)));
    expect(radiation.circular.hand).toBe("lhcp");
    expect(radiation.circular.axialRatio).toBeLessThan(1.5);
    expect(s11.centre).toBeLessThan(-15);
  },
);

describe("sequential rotation", () => {
  const blocks = ["probe", "edge", "aperture"].flatMap((feed) =>
    [
      [2, 2, "rhcp"],
      [4, 2, "lhcp"],
      [2, 4, "rhcp"],
      [4, 4, "lhcp"],
      [6, 4, "rhcp"],
    ].map((array) => [feed, ...array]),
  );

  test.each(blocks)(
    "of %s feeds, %i×%i %s, turns each block's patches four ways and delays them to match",
    (feed, columns, rows, polarization) => {
      const text = `frequency: 12\narray: { columns: ${columns}, rows: ${rows}, polarization: ${polarization} }\nelement: { feed: ${feed} }\nfixture: { enabled: false }\nground: { coplanar: false }`;
      const layout = layOut(compile(loadText(text).design));
      const headings = groupBy(layout.elements, ({ part }) => JSON.stringify(part.entry.heading));
      expect([...headings.values()].map((own) => own.length)).toEqual(Array(4).fill((columns * rows) / 4));
      for (const { phase } of excitationsOf(layout)) expect(Math.abs(phase)).toBeLessThan(0.5);
      expect(errorsOf(layout)).toEqual([]);
    },
  );

  test("holds the axial ratio over a band in which patches that all face one way lose it", () => {
    const worstWith = (rotation) =>
      circularOf(layOut(compile(solved("circular-10ghz-2x2", `array.rotation=${rotation}`).design))).worstAxialRatio;
    expect(worstWith("sequential")).toBeLessThan(1);
    expect(worstWith("none")).toBeGreaterThan(3);
  });
});

test.each([
  ["array.rows=3 array.columns=3 network.topology=series element.feed=edge", "network.topology", "write corporate"],
  ["array.rows=2 array.columns=2 network.routing=comb", "network.routing", "set array.rotation to none"],
  ["element.corner_cut=9", "element.corner_cut", "make it less than"],
])("a circular antenna with %s is refused", (words, key, remedy) => {
  const drawn = () =>
    layOut(compile(loadText("frequency: 8\narray: { polarization: rhcp }", ...words.split(" ")).design));
  expect(drawn).toThrow(new RegExp(`${key}.*${remedy}`));
});
