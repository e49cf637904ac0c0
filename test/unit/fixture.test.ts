import jscad from "@jscad/modeling";
import { expect, test } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { billOfMaterials } from "../../src/antenna/fixture/bill.ts";
import { boxOf } from "../../src/antenna/fixture/box.ts";
import { assemblyBodies } from "../../src/antenna/fixture/housing.ts";
import { boresFor } from "../../src/antenna/fixture/model.ts";
import { workloadOf } from "../../src/antenna/fixture/set-ups.ts";
import { machinedBody } from "../../src/antenna/fixture/solids.ts";
import { boxTolerancesOf } from "../../src/antenna/fixture/tolerances.ts";
import { meshOf, trianglesOf } from "../../src/antenna/solid/mesh.ts";
import { nearPairs } from "../../src/antenna/solid/near-pairs.ts";
import { pairs } from "../../src/base/lists.ts";
import { fromDatums } from "../../src/output/drawing/part-text.ts";
import { errorsOf, findingsOf, loadText, thesis } from "../support/product.ts";

/** Every pair that overlaps, from whole meshes and with no shortcut. */
function overlaps(bodies) {
  const { measureVolume, measureBoundingBox } = jscad.measurements;
  const solids = bodies.map((body) => ({ name: body.name, solid: meshOf(body) }));
  const mayMeet = ([a, b]) =>
    [0, 1, 2].every((axis) => a[0][axis] < b[1][axis] - 1e-6 && b[0][axis] < a[1][axis] - 1e-6);
  return pairs(solids)
    .filter((pair) => mayMeet(pair.map(({ solid }) => measureBoundingBox(solid))))
    .filter(([a, b]) => measureVolume(jscad.booleans.intersect(a.solid, b.solid)) > 0.01)
    .map((pair) => pair.map(({ name }) => name).join(" and "));
}

test("the pairs that the rule measures are those that overlap, and none in a sound box", () => {
  const bodiesOf = (layout) => assemblyBodies(layout);
  const suspects = (bodies) => nearPairs(bodies).map((pair) => pair.bodies.map(({ name }) => name).join(" and "));
  const faults = [
    "fixture.cavity_height=1.5",
    "launcher.screw_spacing=10",
    "fixture.window_margin=-0.5",
    "launcher.air_gap_radius=0.1",
  ];
  const faulty = bodiesOf(thesis("array.columns=1", "fixture.ledge_width=6", ...faults));
  const found = overlaps(faulty);
  expect(found).toEqual(
    expect.arrayContaining([
      "cover and board-screw-S1",
      "connector and flange-screw-F1",
      "box and patch-1",
      "box and pin",
    ]),
  );
  expect(suspects(faulty).sort()).toEqual(found.sort());
  expect(suspects(bodiesOf(thesis()))).toEqual([]);
});

test("a screw's head that runs into the cover is measured", () => {
  const found = findingsOf(thesis("array.columns=1", "fixture.cavity_height=1.9")).filter(
    ({ rule }) => rule === "interference",
  );
  // 0.1 mm of a head of Ø3.98, as a prism of 32 sides.
  expect(found).toContainEqual(
    expect.objectContaining({
      measured: expect.closeTo(1.236, 2),
      message: expect.stringContaining("cover and board screw"),
    }),
  );
});

test("the pin lies on the copper, on the line's axis, and follows the design", () => {
  for (const [thickness, gap] of [
    [0.254, 0.2],
    [0.508, 0.1],
  ]) {
    const layout = thesis(`feed_board.thickness=${thickness}`, `launcher.compensation_gap=${gap}`);
    const [x, y, z] = boxOf(layout).pin;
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
    billOfMaterials(layout)
      .filter(([, , description]) => description.startsWith("Socket"))
      .map(([, , description]) => description.slice(22));
  // 1.111 of boards and 3 of floor; 2 of cover and 4 of thread; 1.65 of flange and 4 of thread.
  expect(screws(thesis())).toEqual(["M2 × 4 mm, ISO 4762", "M2 × 6 mm, ISO 4762", "M2.5 × 5 mm, ISO 4762"]);
  expect(screws(thesis("fixture.screw=2-56"))[1]).toBe("2-56 × 1/4 in, ASME B18.3");
});

test.each(["box", "cover"])("the %s's mesh is watertight", (name) => {
  const balance = new Map();
  for (const triangle of trianglesOf(meshOf(machinedBody(boxOf(thesis())[name])))) {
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

test("the cover's screws stand on a grid from the datums, unless a resolved design is older than that", () => {
  const offGrid = (...settings) => {
    const { cover } = boxOf(thesis(...settings));
    const places = boresFor(cover, "cover screw").map(({ start }) => fromDatums(cover, start)[0]);
    return places.filter((x) => Math.abs(2 * x - Math.round(2 * x)) > 1e-5).length;
  };
  expect([offGrid(), offGrid("fixture.screw_grid=0") > 0]).toEqual([0, true]);
});

test("a lower frequency widens the bore's tolerances", () => {
  const boreAt = (frequency) =>
    boxTolerancesOf(compile(loadText(`frequency: ${frequency}\nlauncher: { connector: suhner-23-sk-50-0-52 }`).design))
      .boreDiameter;
  expect(boreAt(8)).toBeGreaterThan(2 * boreAt(38));
});

test("a bead's box takes a set-up more than one with an opening, and a finer tool", () => {
  const workload = (...settings) => {
    const layout = thesis(...settings);
    return workloadOf(boxOf(layout).box, layout.antenna.fixture);
  };
  expect([workload(), workload("launcher.connector=end-launch")]).toMatchObject([
    { setUps: 3, smallestTool: { diameter: 0.54 } },
    { setUps: 2, smallestTool: { diameter: 1.51 } },
  ]);
});
