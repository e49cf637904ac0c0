// Trays, radomes, spacers and mounting threads, as their bodies and the bill of materials have them.
import { expect, test } from "vitest";
import { asAssembled } from "../../src/analysis/full-wave/scenes.ts";
import { slicesOf } from "../../src/analysis/full-wave/slices.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { billOfMaterials } from "../../src/antenna/fixture/bill.ts";
import { assemblyBodies, housingOf } from "../../src/antenna/fixture/housing.ts";
import { boresFor } from "../../src/antenna/fixture/model.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { sealRound } from "../../src/antenna/fixture/seal.ts";
import { kindOfBody } from "../../src/antenna/fixture/solids.ts";
import { pocketsBehind } from "../../src/antenna/fixture/turned-over.ts";
import { placeholdersOf } from "../../src/antenna/fixture/unconfirmed.ts";
import { heightOf } from "../../src/antenna/stack/stack.ts";
import { around, nm, point, sizeOf } from "../../src/base/geometry/point.ts";
import { EdgeIndex } from "../../src/base/geometry/spatial-index.ts";
import { fromDatums } from "../../src/output/drawing/part-text.ts";
import { seededHousings } from "../support/housings.ts";
import { findingsOf, loadText, thesis } from "../support/product.ts";

const laid = (text, ...settings) => layOut(compile(loadText(text, ...settings).design));
const partOf = (layout, wanted) => housingOf(layout).parts.find(({ name }) => name === wanted);
const rowOf = (layout, wanted) => billOfMaterials(layout).find(([part]) => part === wanted);
const faultsOf = (layout) => findingsOf(layout).filter(({ board }) => board === "fixture");
const spansOf = (layout, kind) =>
  assemblyBodies(layout).flatMap((body) => (kindOfBody(body) === kind ? [body.stock[0].z] : []));

const PATCH = "frequency: 10\nelement: { feed: inset }\nfixture: { enabled: true }";
const BONDED = "frequency: 24\narray: { columns: 2, rows: 2 }\nstackup: rogers-4-layer\nfixture: { enabled: true }";

test("seeded housings have no overlap, and no error but where the user has placed a hole", () => {
  const housings = seededHousings(Number(process.env.SEED ?? 1), 40);
  const faults = housings.flatMap(({ text, layout }) =>
    faultsOf(layout)
      .filter(
        ({ rule, severity, message }) =>
          rule === "interference" || (severity === "error" && !/bracket|passage/.test(message)),
      )
      .map(({ message }) => `${text}: ${message}`),
  );
  expect(faults).toEqual([]);
  const names = housings.flatMap(({ layout }) => housingOf(layout).parts.map(({ name }) => name));
  expect(new Set(names)).toEqual(new Set(["box", "cover", "tray", "radome"]));
});

test("a tray has a thread under each screw hole of its board, and takes an end launch's screws", () => {
  const layout = laid(PATCH);
  const tray = partOf(layout, "tray");
  for (const [bore, hole] of [
    ["board screw", "screw"],
    ["clamp screw", "connector"],
  ]) {
    const inBoard = layout.boards[0].holes.filter(({ use }) => use === hole).map(({ centre }) => centre);
    expect(inBoard.length).toBeGreaterThan(1);
    expect(new Set(boresFor(tray, bore).map(({ start: [x, y] }) => point(nm(x), nm(y))))).toEqual(new Set(inBoard));
  }
  expect(tray.z[1]).toBe(spansOf(layout, "patch board")[0][0]);
});

test("in the solver's model, a tray's metal keeps clear of the lines behind the board", () => {
  const { solids, sheets } = asAssembled(laid(BONDED));
  const lines = sheets.toSorted((a, b) => a.z - b.z)[0];
  const tray = solids.find(({ name }) => name === "tray");
  const [{ region }] = slicesOf(tray, [lines.z - 0.1, lines.z]);
  const metal = new EdgeIndex(region);
  const corners = lines.lines.flat();
  expect(corners.length).toBeGreaterThan(30);
  expect(corners.filter((at) => metal.contains(at) || metal.clearance(at, nm(2)) < nm(1.5))).toEqual([]);
});

test("in the solver's model, a groove leaves the metal inside it standing", () => {
  const layout = laid(PATCH, "launcher.connector=sma-smt", "radome.material=PEEK", "fixture.seal=true");
  const tray = asAssembled(layout).solids.find(({ name }) => name === "tray");
  const metal = new EdgeIndex(slicesOf(tray, [-0.6, -0.5])[0].region);
  const { top } = partOf(layout, "tray").pockets.at(-1).plan;
  expect([1, -1, -5].map((beyond) => metal.contains(point(0, top + nm(beyond))))).toEqual([true, false, true]);
});

test("a pocket that is too tight for the lines is an error", () => {
  const rules = (...settings) => faultsOf(laid(BONDED, ...settings)).map(({ rule }) => rule);
  expect(rules()).toEqual([]);
  expect(rules("fixture.feed_clearance=0.1")).toContain("collision");
  expect(rules("fixture.tray_thickness=6.5")).toContain("wall-thickness");
});

test("a tray has the user's outline and holes, and no screws of its own where those hold the board", () => {
  const layout = laid("extends: cubesat-s-band\nfixture: { enabled: true }");
  const tray = partOf(layout, "tray");
  expect(tray.outline).toEqual(layout.boards[0].outline);
  const given = loadText("extends: cubesat-s-band").design.board.holes.map(({ at, diameter }) => [...at, diameter]);
  expect(new Set(tray.bores.map(({ start: [x, y], diameter }) => [x, y, diameter]))).toEqual(new Set(given));
});

test.each([
  ["on a tray's rim", `${PATCH}\nradome: { material: PEEK, distance: 7.3 }`, 0],
  ["on a box", "frequency: 24\nradome: { material: PEEK, distance: 7.3 }", 0],
  [
    "on standoffs",
    "frequency: 5.8\nelement: { feed: inset }\nboard: { holes: corners }\nradome: { material: PEEK, distance: 7.3 }",
    4,
  ],
])("a radome %s stands at its distance", (_, text, standoffs) => {
  const layout = laid(text);
  const { z, pockets } = partOf(layout, "radome");
  const inner = pockets.find(({ name }) => name === "pocket")?.z[1] ?? z[0];
  expect(inner - heightOf(layout.stack, "patches")[1]).toBeCloseTo(7.3, 6);
  const [, seat] = spansOf(layout, "standoff")[0] ?? housingOf(layout).parts[0].z;
  expect(seat).toBe(z[0]);
  expect(rowOf(layout, "standoff")?.[1] ?? 0).toBe(standoffs);
  expect(faultsOf(layout).filter(({ severity }) => severity === "error")).toEqual([]);
});

test("an air gap's spacers fill it, and are of stock sizes", () => {
  const layout = laid("frequency: 5.8\nelement: { air_gap: 3.3 }\nfixture: { enabled: false }");
  const [[feed], [patch], spacers] = ["feed board", "patch board", "spacer"].map((kind) => spansOf(layout, kind));
  expect(new Set(spacers.map(String))).toEqual(new Set([String([feed[1], patch[0]])]));
  const rows = billOfMaterials(layout).filter(([part]) => part.startsWith("spacer"));
  expect(rows.map(([, quantity, description]) => [quantity, description.split(" × ")[1]])).toEqual(
    ["3 mm", "0.2 mm", "0.1 mm"].map((size) => [spacers.length, size]),
  );
});

test("a groove is 0.5 to 3 % longer than its O-ring, whatever the board's size", () => {
  for (let side = 15; side < 170; side += 3.5) {
    const { inner, outer, description } = sealRound(around(point(0, 0), nm(side), nm(side + 10)));
    const [inside, cord] = /([\d.]+) × ([\d.]+)/.exec(description).slice(1).map(Number);
    const middle =
      [...sizeOf(inner), ...sizeOf(outer)].reduce((total, length) => total + length) - (8 - 2 * Math.PI) * 9.75;
    expect(Math.abs(middle / (Math.PI * (inside + cord)) - 1.0175)).toBeLessThan(0.0126);
  }
  expect(sealRound(around(point(0, 0), nm(82), nm(134.5))).description).toContain(
    "139.37 × 2.62 mm, ISO 3601-1 size 161",
  );
});

test.each([
  ["tray", BONDED],
  ["cover", "frequency: 24\narray: { columns: 2 }"],
])("a %s takes a tripod and a pattern of threads, which open no cavity of a tray", (name, text) => {
  const layout = laid(text, "fixture.tripod=true", "fixture.mount_holes=[[-8,9],[8,9]]");
  const part = partOf(layout, name);
  expect(boresFor(part, "bracket screw").map(({ start }) => start)).toEqual([8, -8].map((x) => [x, 9, part.z[0]]));
  const [{ thread }] = boresFor(part, "tripod screw");
  expect([thread.size.callout, thread.depth >= 5.5]).toEqual(["1/4-20 UNC-2B", true]);
  expect(faultsOf(layout).filter(({ severity }) => severity === "error")).toEqual([]);
});

test("a box without its cover is the same box, and is solved open behind", () => {
  const [closed, open] = [thesis(), thesis("fixture.cover=false")];
  expect(housingOf(open).parts).toEqual([partOf(closed, "box")]);
  expect(["cover", "absorber", "cover screw", "tongue screw"].filter((part) => rowOf(open, part))).toEqual([]);
  const [shut, free] = [closed, open].map((layout) => asAssembled(layout).room);
  expect([shut.endsInCover, free.endsInCover, free.z[0] < partOf(open, "box").z[0] - 4]).toEqual([true, false, true]);
});

test("the depths and the screws' places of a housing are round numbers", () => {
  for (const layout of [thesis(), laid("frequency: 24\narray: { columns: 4 }"), laid(BONDED)]) {
    const part = pocketsBehind(housingOf(layout).parts[0]);
    const sizes = [
      ...[part.z[1], part.pockets[1].z[1]].map((level) => level - part.z[0]),
      ...boresFor(part, "board screw").map(({ start }) => fromDatums(part, start)[0]),
    ];
    expect(sizes.filter((size) => Math.abs(10 * size - Math.round(10 * size)) > 1e-4)).toEqual([]);
  }
});

test.each([
  "frequency: 24.125\narray: { columns: 4, rows: 4 }",
  "frequency: 5.8",
  "frequency: 39",
  "frequency: 8\nelement: { feed: inset }",
])("nothing is made from a placeholder in %j", (text) => expect(placeholdersOf(laid(text))).toEqual([]));

test("two boards keep their box when the connector is left out, and a bead if the design sizes one", () => {
  const chosen = (...settings) => {
    const { launcher, fixture } = loadText("frequency: 24", ...settings).design;
    return [launcher.style, fixture.enabled];
  };
  expect([
    chosen(),
    chosen("launcher.air_gap_radius=0.4"),
    chosen("fixture.ledge_width=7"),
    chosen("launcher.connector=end-launch"),
  ]).toEqual([
    ["end-launch", true],
    ["bead", true],
    ["bead", true],
    ["end-launch", false],
  ]);
});

test.each([
  [["fixture.kind=box"], /fixture.kind.*radiates from its feed side.*write tray/],
  [["launcher.connector=suhner-23-sk-50-0-52"], /launcher.connector.*glass bead.*write auto/],
  [["fixture.seal=true", "radome.material=PEEK"], /fixture.seal.*connector at the board's edge/],
  [["fixture.seal=true", "launcher.connector=sma-smt"], /fixture.seal.*name a radome.material/],
  [["radome.material=PEEK", "radome.distance=1"], /radome.distance.*screws' heads/],
])("a tray with %j is refused", (settings, message) => expect(() => laid(PATCH, ...settings)).toThrow(message));
