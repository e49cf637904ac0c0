// Ports behind the board, as the drawn boards and the written files show them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { sweepOf } from "../../src/analysis/predict/sweep.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { lineBoardOf, viasOf } from "../../src/antenna/layout/model.ts";
import { unlessRefused } from "../../src/base/errors.ts";
import { distance, mm, nm, point } from "../../src/base/geometry/point.ts";
import { EdgeIndex } from "../../src/base/geometry/spatial-index.ts";
import { magnitude, minus } from "../../src/base/rf/complex.ts";
import { connectivityOf } from "../../src/output/rules/nets.ts";
import { transitionModel } from "../../src/resolve/sizing/transition.ts";
import { resolvedYaml } from "../../src/schema/derived.ts";
import {
  boxOf,
  built,
  checked,
  errorsOf,
  fileFor,
  load,
  loadText,
  scratch,
  solvedText,
  writtenCopper,
  writtenHoles,
} from "../support/product.ts";

const INSET = "frequency: 24\nelement: { feed: inset }\nlauncher: { connector: compression }";
const SLOT = "frequency: 10\nlauncher: { connector: sma-smt }";
const GRID = "frequency: 28\narray: { columns: 3, rows: 2 }\nnetwork: { ports: element }\nlauncher: { connector: pad }";

const laidOut = (text, ...settings) => layOut(compile(loadText(text, ...settings).design));
const builtText = (text, ...flags) =>
  built(join(scratch({ "design.yaml": text }), "design.yaml"), "--no-predict", "--only", "boards", ...flags);
const beside = ({ x, y }, dx, dy = 0) => point(x + nm(dx), y + nm(dy));

test("the Gerbers of a compression jack have its pattern, and a via from its pad to the line", async () => {
  const folder = builtText(`${INSET}\npatch_board: { mask: both }`);
  const file = (name) => fileFor(folder, "patch-board", name);
  const [via, ...screws] = (await writtenHoles(file("Plated"))).toSorted((a, b) => a.diameter - b.diameter);
  expect(screws.map(({ centre, diameter }) => [mm(distance(centre, via.centre)), mm(diameter)])).toEqual([
    [3.58, 1.6],
    [3.58, 1.6],
  ]);
  const centred = (region) => region.map(boxOf).filter(([x, y]) => distance(point(nm(x), nm(y)), via.centre) < 1000);
  const sizes = async (name) =>
    centred(await writtenCopper(file(name))).map((box) => box.slice(2).map((size) => +size.toFixed(2)));
  expect((await sizes("Copper,L2")).sort()).toEqual([
    [0.6, 0.6],
    [1.5, 1.5],
  ]);
  expect([await sizes("Soldermask,Bot"), await sizes("Soldermask,Top")]).toEqual([[[6.06, 10.41]], []]);
  const front = new EdgeIndex(await writtenCopper(file("Copper,L1")));
  expect([0, 1, 2, 3].map((ahead) => front.contains(beside(via.centre, ahead)))).not.toContain(false);
  expect(readFileSync(join(folder, "patch-board/fab-notes.txt"), "utf8")).toContain("fill them and plate them over");
});

test("a via through buried planes touches none of them, and the ground vias round it join them all", () => {
  const layout = laidOut(INSET, "stackup=rogers-4-layer");
  const board = lineBoardOf(layout);
  const { at } = layout.launches[0].port;
  const nets = connectivityOf(board);
  const signal = nets.groupAt(0, layout.elements[0].testPoint);
  const planes = [1, 2, 3].map((layer) => nets.groupAt(layer, beside(at, -2)));
  expect(nets.groupAt(3, at)).toBe(signal);
  expect([new Set(planes).size, planes.includes(signal), planes.includes(undefined)]).toEqual([1, false, false]);
  expect(
    viasOf(board).filter(({ net, centre }) => net === "GND" && distance(centre, at) < nm(2.5)).length,
  ).toBeGreaterThan(5);
});

test("a line on the last layer leaves a reflowed jack through the gap in its land, which has paste and a placement", async () => {
  const folder = builtText(SLOT);
  const [, row] = readFileSync(join(folder, "feed-board/design-feed-board-placement.csv"), "utf8").split(/\r?\n/);
  const [name, x, y, side] = row.split(",");
  const axis = point(nm(+x), nm(+y));
  const copper = new EdgeIndex(await writtenCopper(fileFor(folder, "feed-board", "Copper,L2")));
  const across = (ahead, places) => places.map((aside) => +copper.contains(beside(axis, ahead, aside)));
  expect([name, side]).toEqual(["J1", "Bottom"]);
  expect(across(0, [0.85, 0.88, 2.02, 2.05, 3.55])).toEqual([1, 0, 0, 1, 1]);
  expect(across(3, [0, 1.19, 1.22])).toEqual([1, 0, 1]);
  const paste = await writtenCopper(fileFor(folder, "feed-board", "Paste,Bot"));
  expect([paste.length, paste.flat().filter((corner) => !copper.contains(corner))]).toEqual([5, []]);
});

test.each(["probe", "inset"])("with a port for each %s element, it lies behind that, at λ0/2", (feed) => {
  const layout = laidOut(GRID, `element.feed=${feed}`);
  const { lattice } = layout.antenna;
  const vias = viasOf(lineBoardOf(layout));
  expect([lattice.x.pitch, lattice.y.pitch, errorsOf(layout)]).toEqual([5.353, 5.353, []]);
  expect(vias.map(({ net }) => net)).toEqual([1, 2, 3, 4, 5, 6].map((number) => `RF${number}`));
  const places = [-0.5, 0.5].flatMap((row) => [-1, 0, 1].map((column) => point(nm(5.353 * column), nm(5.353 * row))));
  expect(Math.max(...vias.map(({ centre }, index) => mm(distance(centre, places[index]))))).toBeLessThan(3.3);
});

test("connectors widen a free pitch, and a given one that is too small for them is refused", () => {
  const jacks = ["element.feed=inset", "launcher.connector=sma-smt"];
  expect(laidOut(GRID, ...jacks).antenna.lattice.y.pitch).toBe(7.11);
  expect(() => laidOut(GRID, ...jacks, "array.pitch_y=7")).toThrow(/array.pitch_y: is too small for the ports/);
});

test("a grid of ports at the edge is told that they could lie behind it", () => {
  const notes = (connector) =>
    checked(loadText(GRID, "element.feed=inset", `launcher.connector=${connector}`)).filter(
      ({ rule }) => rule === "simpler-antenna",
    );
  expect([notes("none").length, notes("pad").length]).toEqual([1, 0]);
});

test("network.port_positions places a connector behind the board", () => {
  const layout = laidOut(INSET, "network.port_positions=[[-20, 6]]");
  const [via] = viasOf(lineBoardOf(layout)).filter(({ net }) => net === "RF");
  expect([via.centre, errorsOf(layout)]).toEqual([point(nm(-20), nm(6)), []]);
});

test("the moment method's transition is reciprocal and loses little, and its sizing matches it", () => {
  const text = "frequency: 10\nelement: { feed: inset }\nlauncher: { connector: sma-vertical }";
  const loaded = solvedText(text);
  const [before, after] = [loadText(text), loaded].map(({ design }) =>
    sweepOf(transitionModel(compile(design)), [10]).s.map((waves) => waves.map(([wave]) => wave)),
  );
  const power = magnitude(before[0][0]) ** 2 + magnitude(before[0][1]) ** 2;
  expect(magnitude(minus(before[0][1], before[1][0]))).toBeLessThan(0.01);
  expect([power > 0.93, power < 1.001]).toEqual([true, true]);
  expect([magnitude(before[0][0]) > 0.1, magnitude(after[0][0]) < 0.03]).toEqual([true, true]);
  expect(loaded.stages.find(({ name }) => name === "transition").outcome).toBe("solved");
  expect(solvedText(resolvedYaml(loaded.design)).design).toEqual(loaded.design);
});

test.each([
  [SLOT, ["launcher.connector=compression"], /would short these lines, which lie on the last layer/],
  [SLOT, ["launcher.neck_width=2.5"], /launcher.neck_width: fills the 2.41 mm/],
  [SLOT, ["fixture.kind=box"], /launcher.connector: .* does not pass a box's wall; set fixture.kind to tray/],
  [INSET, ["launcher.connector=smp"], /has its signal contact at the side/],
  [INSET, ["element.feed=proximity"], /would stand out between the two boards/],
  [INSET, ["rules.profile=milling"], /needs plated vias/],
  [INSET, ["board.tuning_pads=0201"], /board.tuning_pads: is for a line/],
  [INSET, ["frequency=5.8", "element.feed=probe"], /has a screw at .* which would touch the antenna's copper/],
  [INSET, ["stackup=rogers-4-layer", "launcher.via_antipad=0.2"], /launcher.via_antipad: shorts a via/],
  [INSET, ["launcher.opening_diameter=0.55"], /launcher.opening_diameter: must be wider than the signal pad/],
  [INSET, ["coupon.kind=thru"], /a coupon's lines run to its edges/],
])("%j with %j is refused", (text, settings, message) => expect(() => laidOut(text, ...settings)).toThrow(message));

test("the template's sixteen pads are all that its last layer has besides the plane", () => {
  const { layers } = lineBoardOf(layOut(compile(load("ports-behind-28ghz-4x4").design)));
  expect(layers.at(-1).features.filter(({ net }) => net?.startsWith("RF"))).toHaveLength(16);
});

test("seeded ports behind the board are refused, or break no rule of the fab", () => {
  const one = fc.constantFrom;
  const designs = fc.record({
    frequency: one(5.8, 10),
    stackup: one("auto", "auto", "two-cores", "rogers-4-layer"),
    array: fc.record({ columns: one(1, 2), rows: one(1, 2), polarization: one("x", "y", "rhcp") }),
    element: fc.record({ feed: one("aperture", "inset", "edge", "probe", "proximity") }),
    network: fc.record({ ports: one("one", "column", "row", "element") }),
    launcher: fc.record({ connector: one("pad", "sma-smt", "sma-smt", "compression", "smp", "sma-vertical") }),
    rules: fc.record({ profile: one("thesis", "pcbway") }),
  });
  const texts = fc
    .sample(fc.noBias(designs), { seed: 33, numRuns: Number(process.env.RUNS ?? 30) })
    .map((design) => JSON.stringify(design));
  const drawn = texts.flatMap(
    (text) => unlessRefused(() => [[text, errorsOf(laidOut(text)).map(({ message }) => message)]]) ?? [],
  );
  expect(drawn.length).toBeGreaterThan(texts.length / 2);
  expect(drawn.filter(([, errors]) => errors.length > 0)).toEqual([]);
});
