import { expect, test } from "vitest";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { housingOf } from "../../src/antenna/fixture/housing.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { signalOf } from "../../src/antenna/layout/model.ts";
import { diskFiles } from "../../src/app/disk/files.ts";
import { previewOf } from "../../src/app/studio/views.ts";
import { around, corners, nm, point } from "../../src/base/geometry/point.ts";
import { intersect } from "../../src/base/geometry/region.ts";
import { edgeResistance } from "../../src/base/rf/patch.ts";
import { renderPackage } from "../../src/output/package/outputs.ts";
import { checkStaleSizes, checkUnusedKeys } from "../../src/output/rules/keys.ts";
import { shippedFiles } from "../../src/resolve/load/library.ts";
import { resolvedYaml } from "../../src/schema/derived.ts";
import { inspected } from "../support/predicted.ts";
import {
  boxOf,
  built,
  errorsOf,
  fileFor,
  load,
  snapshot,
  solved,
  solvedText,
  writtenCopper,
} from "../support/product.ts";

const laid = (...design) => layOut(compile(load(...design).design));
const across = (signal, y) => intersect(signal, [corners(around(point(0, nm(y)), nm(500), nm(0.002)))]).map(boxOf);

/** These keep published sizes that fall short: see docs/validation.md. Each rule has a ceiling on its level in dB. */
const FALLING_SHORT = {
  "patch-inset": { match: -5.2 },
  "thesis-parallel-series-8x2": { match: -3.6, beam: -2.8 },
};

/** They stand on their connector, and have no line. */
const STANDING = ["probe-circular-2g4", "cubesat-s-band", "ports-behind-28ghz-4x4"];

test.each(shippedFiles(diskFiles, "designs").map(({ name }) => name))(
  "%s passes its rules, builds, and resolves to itself",
  async (name) => {
    const inspection = await inspected(solved(name), { triesPerformance: false });
    expect(inspection.findings.filter(({ severity }) => severity === "error")).toEqual([]);
    const outputs = [
      ...(await renderPackage(inspection, ["boards", "dxf", "kicad", "model", "report"])).values(),
    ].flat();
    expect(
      outputs
        .filter(([, content]) => typeof content === "string" && /NaN|undefined|Infinity/.test(content))
        .map(([path]) => path),
    ).toEqual([]);
    expect((await previewOf(inspection)).sketch).toContain(STANDING.includes(name) ? "probe_offset" : "line_width");
    expect(inspection.outcome.obstacle).toBeUndefined();
    const faults = inspection.findings.filter(({ rule }) => /^(match|efficiency|beam|off-frequency)$/.test(rule));
    expect([...new Set(faults.map(({ rule }) => rule))]).toEqual(Object.keys(FALLING_SHORT[name] ?? {}));
    for (const { rule, measured } of faults) expect(measured, rule).toBeLessThan(FALLING_SHORT[name][rule]);
    const resolved = solvedText(resolvedYaml(inspection.loaded.design));
    expect(resolved.design).toEqual(inspection.loaded.design);
    const again = [checkUnusedKeys, checkStaleSizes].flatMap((check) => check({ ...inspection, provenance: resolved }));
    const rules = [...inspection.findings, ...again].map(({ rule }) => rule);
    expect(rules.filter((rule) => /unsized|unused-key|stale-tuning|fab-offer|launch-short/.test(rule))).toEqual([]);
  },
);

test("a one-board antenna has the patch board alone, with its inset as given", async () => {
  const folder = built("patch-inset", "--only", "boards,dxf,fixture");
  expect(Object.keys(snapshot(folder)).filter((path) => /^(feed|fixture|dxf)/.test(path))).toEqual([
    "dxf/ground.dxf",
    "dxf/patches.dxf",
  ]);
  const copper = await writtenCopper(fileFor(folder, "patch-board", "Copper,L1"));
  const widths = (y) =>
    across(copper, y)
      .sort((a, b) => a[0] - b[0])
      .map(([, , width]) => width);
  const insetEnd = -7.679 / 2 + 2.131;
  expect(widths(insetEnd - 0.002)).toEqual([3.798, 1.112, 3.798]);
  expect(widths(insetEnd + 0.002)).toEqual([9.82]);
});

test("Sheen's line meets the patch 2.09 from its side", () => {
  const signal = signalOf(laid("patch-edge-sheen"));
  expect([across(signal, 0)[0], across(signal, -9)[0]].map(([x, , width]) => x - width / 2)).toEqual([
    -6.225,
    expect.closeTo(-6.225 + 2.09, 6),
  ]);
});

test("Balanis's example 14.2 has an edge resistance of 228 Ω", () =>
  expect(edgeResistance(11.86, 9.06, 10)).toBeCloseTo(228.35, 0));

test("a series column's widths follow its taper", () => {
  const { elements, antenna } = laid("radar-24ghz-4x6");
  const shares = elements.slice(0, 6).map(({ radiators }) => boxOf(radiators[0].envelope)[2] / antenna.element.width);
  expect(shares).toEqual([0.541, 0.777, 1, 1, 0.777, 0.541].map((share) => expect.closeTo(share, 2)));
});

test("a series feed passes small slots, and ends in a full one", () => {
  expect(laid("thesis-series-2").elements.map(({ slots }) => boxOf(slots[0].ring))).toEqual([
    [-2.6, 0, 0.3, 1],
    [2.6, 0, 0.4, 2.39],
  ]);
});

test("lines that touch a patch in a one-board array are an error", () => {
  expect(
    errorsOf(laid("inset-4x4", "array.pitch_x=17", "network.impedance=50", "network.hook_depth=0")).map(
      ({ rule }) => rule,
    ),
  ).toEqual(expect.arrayContaining(["routing", "short"]));
});

test("a notched coupon is notched at both ends", () => {
  const signal = signalOf(laid("coupon-launcher-sma-notched"));
  expect([-19.2, -19, 0, 19, 19.2].map((y) => across(signal, y)[0][2])).toEqual([0.75, 0.354, 0.75, 0.354, 0.75]);
});

test("a launcher coupon's box has a bore at each end, 0.2 beyond the board", () => {
  const bores = housingOf(laid("coupon-launcher-coplanar")).parts[0].bores.filter(({ use }) => use === "air gap step");
  expect(bores.map(({ start, depth, far }) => start[1] + (far ? -depth : depth))).toEqual([
    expect.closeTo(-20.2, 6),
    expect.closeTo(20.2, 6),
  ]);
});

test.each([
  ["coupon-reflect", 1],
  ["coupon-bend-45", 2],
  ["coupon-divider-8.5", 3],
  ["coupon-divider-1-to-16", 17],
])("the solver sees %s with %d ports", (name, count) => {
  expect(sceneOf(compile(load(name).design), "antenna").ports).toHaveLength(count);
});
