import jscad from "@jscad/modeling";
import { expect, test } from "vitest";
import { assemblyBodies } from "../../src/fixture/assembly.ts";
import { billOfMaterials } from "../../src/fixture/bill.ts";
import { fixtureOf } from "../../src/fixture/features.ts";
import { machinedBody } from "../../src/fixture/solids.ts";
import { pairs } from "../../src/lists.ts";
import { meshOf, trianglesOf } from "../../src/solid/mesh.ts";
import { errorsOf, thesis } from "../support/product.ts";

const { measureVolume, measureBoundingBox } = jscad.measurements;

function overlaps(layout) {
  const bodies = assemblyBodies(layout, fixtureOf(layout)).filter(({ name }) => !name.includes("copper"));
  const solids = bodies.map((body) => ({ name: body.name, solid: meshOf(body) }));
  const mayMeet = ([a, b]) =>
    [0, 1, 2].every((axis) => a[0][axis] < b[1][axis] - 1e-6 && b[0][axis] < a[1][axis] - 1e-6);
  return pairs(solids)
    .filter((pair) => mayMeet(pair.map(({ solid }) => measureBoundingBox(solid))))
    .filter(([a, b]) => measureVolume(jscad.booleans.intersect(a.solid, b.solid)) > 0.01)
    .map((pair) => pair.map(({ name }) => name).join(" and "));
}

test("no two parts of the assembly overlap, unless the collision rule says so", () => {
  expect(overlaps(thesis("array.columns=1"))).toEqual([]);
  expect(overlaps(thesis("array.columns=1", "fixture.cavity_height=1.5"))).toContain("cover and board-screw-S1");
});

test("the pin lies on the copper, on the line's axis, and follows the design", () => {
  for (const [thickness, gap] of [
    [0.254, 0.2],
    [0.508, 0.1],
  ]) {
    const layout = thesis(`feed_board.thickness=${thickness}`, `launcher.compensation_gap=${gap}`);
    const [x, y, z] = fixtureOf(layout).pin;
    expect(x).toBe(layout.feeds[0].input.at.x / 1e6);
    expect(layout.feeds[0].input.at.y / 1e6 - y).toBeCloseTo(gap, 6);
    expect(z).toBeCloseTo(-(0.035 + thickness + 0.035 + 0.15), 6);
  }
});

test.each(["M1.6", "M2", "M2.5", "M3", "0-80", "1-72", "2-56"])(
  "a box with %s screws passes the fit rules",
  (screw) => {
    for (const columns of [1, 8])
      expect(errorsOf(thesis(`fixture.screw=${screw}`, `array.columns=${columns}`))).toEqual([]);
  },
);

test("the bill has stock screws that fit", () => {
  const screws = (layout) =>
    billOfMaterials(layout, fixtureOf(layout))
      .filter(({ description }) => description.startsWith("Socket"))
      .map(({ description }) => description.slice(22));
  // 1.111 of boards and 3 of floor; 2 of cover and 4 of thread; 1.65 of flange and 4 of thread.
  expect(screws(thesis())).toEqual(["M2 × 4 mm, ISO 4762", "M2 × 6 mm, ISO 4762", "M2.5 × 5 mm, ISO 4762"]);
  expect(screws(thesis("fixture.screw=2-56"))[1]).toBe("2-56 × 1/4 in, ASME B18.3");
});

test.each(["box", "cover"])("the %s's mesh is watertight", (name) => {
  const balance = new Map();
  for (const triangle of trianglesOf(meshOf(machinedBody(fixtureOf(thesis())[name])))) {
    const keys = triangle.map((vertex) => vertex.map(Math.fround).join());
    for (const [index, from] of keys.entries()) {
      const to = keys[(index + 1) % 3];
      const edge = [from, to].sort().join(" ");
      balance.set(edge, (balance.get(edge) ?? 0) + (from < to ? 1 : from > to ? -1 : 0));
    }
  }
  expect(balance.size).toBeGreaterThan(1000);
  expect([...balance].filter(([, count]) => count !== 0)).toEqual([]);
});
