import { join } from "node:path";
import { expect, test } from "vitest";
import { boundsOf } from "../../src/base/geometry/point.ts";
import { offset, ringArea, xor } from "../../src/base/geometry/region.ts";
import { copperOf, layOut, load, render } from "../../src/index.ts";
import { fileFor, ROOT, scratch, writtenCopper, writtenHoles } from "../support/product.ts";

const inNm = (ring) => ring.map(([x, y]) => ({ x: Math.round(1e6 * x), y: Math.round(1e6 * y) }));
const laidOut = (design, ...set) => layOut(load(design, { set }), { predict: false });
const netsOf = ({ polygons }) => [...new Set(polygons.map(({ net }) => net))].sort();

test.each([
  ["two boards", "thesis-element"],
  ["a bonded board", join(ROOT, "test/data/release-2/designs/aperture-bonded.yaml")],
])("the polygons and holes of %s are those of the Gerber and drill files", async (_, design) => {
  const layout = laidOut(design, "rules.etch_compensation=0");
  const files = await render(layout, { only: ["boards"], force: true });
  const folder = scratch(Object.fromEntries(files));
  for (const { name, outline, layers, holes } of copperOf(layout)) {
    for (const [index, { polygons }] of layers.entries()) {
      const outlines = polygons.map((polygon) => inNm(polygon.outline));
      const openings = polygons.flatMap((polygon) => polygon.holes.map(inNm));
      expect([inNm(outline), ...outlines].filter((ring) => ringArea(ring) <= 0)).toEqual([]);
      expect(openings.filter((ring) => ringArea(ring) >= 0)).toEqual([]);
      const written = await writtenCopper(fileFor(folder, name, `Copper,L${index + 1},`));
      // Nothing wider than 1 µm may differ.
      expect(offset(xor([...outlines, ...openings], written), -500)).toEqual([]);
    }

    const textOf = (path) => Buffer.from(files.get(path)).toString();
    const paths = [...files.keys()].filter((path) => path.startsWith(`${name}/`));
    const profile = textOf(paths.find((path) => textOf(path).includes("TF.FileFunction,Profile")));
    const corners = [...profile.matchAll(/X(-?\d+)Y(-?\d+)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) }));
    expect(boundsOf(inNm(outline))).toEqual(boundsOf(corners));

    const drilled = [];
    for (const path of paths) {
      const [, kind, from, to] = /TF\.FileFunction,(Plated|NonPlated),(\d+),(\d+)/.exec(textOf(path)) ?? [];
      const passed = layers.slice(from - 1, to).map((layer) => layer.name);
      for (const { centre, diameter } of kind ? await writtenHoles(join(folder, path)) : [])
        drilled.push({ centre, diameter, plated: kind === "Plated", passed: passed.join() });
    }
    const isDrilled = (hole) =>
      drilled.some(
        ({ centre, diameter, plated, passed }) =>
          Math.hypot(centre.x / 1e6 - hole.at[0], centre.y / 1e6 - hole.at[1], diameter / 1e6 - hole.diameter) < 1e-3 &&
          plated === hole.plated &&
          passed === hole.layers.join(),
      );
    expect(holes).toHaveLength(drilled.length);
    expect(holes.filter((hole) => !isDrilled(hole))).toEqual([]);
  }
});

test("layers have their heights and nets, and vias their net", () => {
  const boards = copperOf(laidOut("thesis-element"));
  expect(
    boards.flatMap(({ layers }) => layers.map((layer) => [layer.name, layer.side, layer.z, netsOf(layer)])),
  ).toEqual([
    ["ground", "top", [-0.035, 0], ["GND"]],
    ["feed", "bottom", [-0.324, -0.289], ["GND", "RF"]],
    ["patches", "top", [0.787, 0.804], ["PATCH1"]],
  ]);
  expect(new Set(boards[0].holes.map(({ plated, net }) => `${plated} ${net}`))).toEqual(
    new Set(["true GND", "false null"]),
  );
});

test("copper that shorts two nets has none", () => {
  const patchNets = (...set) => netsOf(copperOf(laidOut("thesis-t-2x2", ...set)).at(-1).layers[0]);
  expect(patchNets()).toEqual(["PATCH1", "PATCH2", "PATCH3", "PATCH4"]);
  expect(patchNets("element.patch_width=7.5")).toEqual([null]);
});

test("etch compensation is no part of the finished copper", () => {
  expect(copperOf(laidOut("thesis-element", "rules.etch_compensation=0.02"))).toEqual(
    copperOf(laidOut("thesis-element")),
  );
});
