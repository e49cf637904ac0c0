// Lines that end on pads at given places, as the drawn copper shows them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { solvePlanOf } from "../../src/analysis/full-wave/plan.ts";
import { boardBounds } from "../../src/analysis/full-wave/scene.ts";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { strip } from "../../src/antenna/layout/launch.ts";
import { lineBoardOf, lineLayerOf, viasOf } from "../../src/antenna/layout/model.ts";
import { fromPort, runLength } from "../../src/antenna/parts/part.ts";
import { corners, distance, mm, nm, point } from "../../src/base/geometry/point.ts";
import { intersect, piecesOf, regionOf } from "../../src/base/geometry/region.ts";
import { EdgeIndex } from "../../src/base/geometry/spatial-index.ts";
import { polar } from "../../src/base/rf/complex.ts";
import { tuningContextFor } from "../../src/resolve/tune/context.ts";
import { tune } from "../../src/resolve/tune/tune.ts";
import { errorsOf, load, loadText } from "../support/product.ts";

const RADAR = "radar-60ghz-chip";
const COLUMNS = `frequency: 24
array: { columns: 3, rows: 2, polarization: y }
patch_board: { material: RO4350B, thickness: 0.254 }
element: { feed: edge }
network: { ports: column }
`;
const padsAt = (pads) => `network.port_positions=${JSON.stringify(pads)}`;
const laidOut = (text, pads, ...settings) => layOut(compile(loadText(text, padsAt(pads), ...settings).design));
const lengthsOf = ({ feeds }) => feeds.map(({ elements }) => mm(runLength(elements[0].runs)));
const bendsOf = ({ feeds }) => feeds.map(({ parts }) => parts.filter(({ kind }) => kind === "bend").length);
const spreadOf = (values) => Math.max(...values) - Math.min(...values);

/** Each pad is the end of its own piece of the drawn copper, which also holds its group's first patch. */
function expectEndsAt(layout, pads) {
  const pieces = piecesOf(lineLayerOf(layout).copper).map((piece) => new EdgeIndex(regionOf(piece)));
  const owners = pads.map(([x, y], index) => {
    const { input, elements } = layout.feeds[index];
    const pieceAt = (ahead) =>
      pieces.findIndex((piece) => piece.contains(fromPort({ ...input, at: point(nm(x), nm(y)) }, nm(ahead), 0)));
    expect([pieceAt(-0.001), pieces[pieceAt(0.001)]?.contains(elements[0].centre)]).toEqual([-1, true]);
    return pieceAt(0.001);
  });
  expect(new Set(owners).size).toBe(pads.length);
}

test("the radar's lines end on its pads, with one length and the same bends, little longer than the longest must be", () => {
  const { design } = load(RADAR, "network.port_trims=[]");
  const layout = layOut(compile(design));
  const pads = design.network.port_positions;
  expectEndsAt(layout, pads);
  expect(spreadOf(lengthsOf(layout))).toBeLessThan(0.001);
  expect(bendsOf(layout)).toEqual(pads.map(() => 4));
  const [x, y] = pads[0];
  const { at } = layout.feeds[0].elements[0].part.entry;
  const shortest = Math.abs(mm(at.x) - x) + mm(at.y) - y;
  expect(lengthsOf(layout)[0] - shortest).toBeLessThan(6 * design.network.line_width);
});

test("each run to the side has a row of vias on both of its sides, unless ground.at_ports is off", () => {
  const layout = layOut(compile(load(RADAR).design));
  const vias = viasOf(lineBoardOf(layout)).map(({ centre }) => centre);
  const runs = layout.feeds
    .flatMap(({ parts }) => parts)
    .filter(({ kind, entry, exits }) => kind === "line" && entry.heading.y === 0 && exits[0].runs[0].length > nm(1.5));
  const besides = runs.flatMap(({ entry, exits }) =>
    [-1, 1].map((side) => fromPort(entry, exits[0].runs[0].length / 2, side * nm(0.52))),
  );
  expect(runs.length).toBeGreaterThan(7);
  expect(besides.filter((place) => !vias.some((via) => distance(via, place) < nm(0.45)))).toEqual([]);
  expect(viasOf(lineBoardOf(layOut(compile(load(RADAR, "ground.at_ports=false").design))))).toEqual([]);
});

test.each([
  ["straight before its column", [[0, -20]], [0]],
  ["aside of its column", [[6, -20]], [2]],
  [
    "each side of two columns",
    [
      [-0.5, -20],
      [0.5, -20],
    ],
    [2, 2],
  ],
])("pads that lie %s get no detour", (_, pads, bends) => {
  const layout = laidOut(COLUMNS, pads, `array.columns=${pads.length}`);
  expectEndsAt(layout, pads);
  expect(bendsOf(layout)).toEqual(bends);
});

const padRows = fc.record({
  count: fc.integer({ min: 1, max: 6 }),
  first: fc.integer({ min: -25, max: 20 }),
  pitch: fc.constantFrom(0.8, 1, 2.54, 9),
  stagger: fc.constantFrom(0, 0, 0.8),
  isTurned: fc.boolean(),
  setting: fc.constantFrom("name=plain", "launcher.coplanar=true", "ground.coplanar=true", "ground.vias=false"),
  stackup: fc.constantFrom("none", "none", "two-cores"),
});

test.each(fc.sample(padRows, { seed: 33, numRuns: Number(process.env.PAD_ROWS ?? 12) }))(
  "pads too near the array are refused with a move that is enough, and then break no rule: %j",
  ({ count, first, pitch, stagger, isTurned, setting, stackup }) => {
    const settings = isTurned
      ? [
          "array.polarization=x",
          "network.ports=row",
          "array.columns=2",
          `array.rows=${count}`,
          "board.feed_edge=left",
          setting,
        ]
      : [`array.columns=${count}`, "board.feed_edge=bottom", setting];
    if (!setting.includes("vias")) settings.push(`stackup=${stackup}`);
    const padsBehind = (depth) =>
      Array.from({ length: count }, (_, index) => [first + index * pitch, -depth - (index % 2) * stagger]).map((pad) =>
        isTurned ? pad.toReversed() : pad,
      );
    let refusal = "";
    try {
      laidOut(COLUMNS, padsBehind(1), ...settings);
    } catch ({ message }) {
      refusal = message;
    }
    const [, move, edge] = refusal.match(/move every pad ([\d.]+) mm or more toward the (\w+) edge/) ?? [];
    expect(edge, refusal).toBe(isTurned ? "left" : "bottom");
    const pads = padsBehind(1 + Number(move));
    const layout = laidOut(COLUMNS, pads, ...settings);
    expectEndsAt(layout, pads);
    expect(errorsOf(layout).map(({ message }) => message)).toEqual([]);
    expect([spreadOf(lengthsOf(layout)) < 0.001, spreadOf(bendsOf(layout))]).toEqual([true, 0]);
  },
);

const THREE = [
  [-1, -30],
  [0, -30],
  [1, -30],
];

test.each([
  [THREE.slice(1), [], /has 2 pads; give 3/],
  [THREE.toReversed(), [], /the pad at \(0, -30\) must lie at least [\d.]+ mm toward \+x of the one before it/],
  [THREE, ["launcher.connector=end-launch"], /where this connector cannot sit/],
  [THREE, ["network.port_trims=[1, 2]"], /has 2 values; give 3/],
  [THREE, ["board.tongue=true"], /does not go with a box, a tongue or tuning pads/],
  [THREE, ["network.ports=element"], /stand behind each other along y/],
  [[0, 1, 2, 3, 4].map((x) => [x, x % 2 ? -60 : -30]), ["array.columns=5"], /bring them nearer to one row/],
  [THREE, ["board.keep_out=[{diameter: 3, at: [0, -28]}]"], /meets a keep-out/],
  [[[0, -30]], ["network.ports=one", "element.feed=proximity"], /would lie under the patch board/],
])("pads at %j with %j are refused", (pads, settings, message) =>
  expect(() => laidOut(COLUMNS, pads, ...settings)).toThrow(message),
);

test.each([
  ["a board of the user's", COLUMNS, THREE, ["board.outline={diameter: 90}"]],
  ["the back of two boards", "frequency: 24\narray: { columns: 2, rows: 2 }", [[5, -30]], []],
  ["a bonded board", "frequency: 10\nelement: { feed: probe }", [[-30, 4]], []],
  ["a U.FL", "frequency: 5.8\nelement: { feed: inset }", [[10, -70]], ["launcher.connector=hirose-u.fl-r-smt-1"]],
])("a line ends at its pad on %s", (_, text, pads, settings) => {
  const layout = laidOut(text, pads, ...settings);
  const ends = layout.launches.map(({ port }) => [mm(port.at.x), mm(port.at.y)]);
  expect([ends, errorsOf(layout).map(({ message }) => message)]).toEqual([pads, []]);
});

test("the full-wave model ends at the outermost pad, and no ground lies in the way of a port's line", () => {
  const pads = [
    [-3, -30],
    [0, -28],
    [3, -30],
  ];
  const layout = laidOut(COLUMNS, pads, "ground.coplanar=true");
  const scene = sceneOf(layout.antenna, "assembled");
  const top = scene.sheets.find(({ z }) => z > 0);
  const leads = scene.ports.map((port) => corners(strip(port, port.width, -nm(10))));
  expect(mm(boardBounds(scene).bottom)).toBe(-30);
  expect(intersect(lineLayerOf(layout).copper, leads)).not.toEqual([]);
  expect(intersect(top.copper, leads)).toEqual([]);
  expect(solvePlanOf({ scene, quality: "coarse" }).runs).toHaveLength(3);
});

test("tune trims the drawn lines until a solver that delays some of them finds their phases equal", async () => {
  const lags = [0, 9, -4];
  const phasesOf = (antenna) =>
    lengthsOf(layOut(antenna)).map((length, index) => (-360 * length) / antenna.lead.guidedWavelength - lags[index]);
  const solvePadLines = async (antenna) =>
    phasesOf(antenna).map((phase) => ({ frequencies: [24], s: [[[], [polar(1, (phase * Math.PI) / 180)]]] }));
  const context = tuningContextFor(loadText(COLUMNS, padsAt(THREE)), { allows: () => true, solvePadLines, tell() {} });
  const { values } = await tune(context, ["network.port_trims"], ["lines"]);
  const [before, after] = [{}, values].map((trims) => spreadOf(phasesOf(compile(context.design(trims)))));
  expect([Math.round(before), after < 0.2]).toEqual([13, true]);
});

test("tune first finds the mitre at which a solver's worst line reflects nothing", async () => {
  const solvePadLines = async ({ network }, only) =>
    [1, 3, 2]
      .map((bends) => ({ frequencies: [24], s: [[[polar(bends * (network.mitre - 0.64), bends)], [[1, 0]]]] }))
      .filter((_, line) => line === (only ?? line));
  const loaded = loadText(COLUMNS, padsAt(THREE), "network.mitre=0.55");
  const context = tuningContextFor(loaded, { allows: () => true, solvePadLines, tell() {} });
  const { values } = await tune(context, ["network.port_trims", "network.mitre"], ["lines"]);
  expect(values["network.mitre"]).toBe(0.64);
});
