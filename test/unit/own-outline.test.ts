// A board with the user's outline, holes and keep-outs, as its written files show it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { meshOf } from "../../src/analysis/full-wave/mesh.ts";
import { boardBounds } from "../../src/analysis/full-wave/scene.ts";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { farFieldBox } from "../../src/analysis/full-wave/walls.ts";
import { drawnPlan } from "../../src/analysis/predict/model.ts";
import { predict } from "../../src/analysis/predict/predict.ts";
import { traceOf, valueAt } from "../../src/analysis/result/s-parameters.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { billOfMaterials } from "../../src/antenna/fixture/bill.ts";
import { paint } from "../../src/base/geometry/paint.ts";
import { around, boundsOf, corners, mm, nm, point } from "../../src/base/geometry/point.ts";
import { intersect, piecesOf, regionOf, subtract } from "../../src/base/geometry/region.ts";
import { flattened, holeContour } from "../../src/base/geometry/shape.ts";
import { EdgeIndex } from "../../src/base/geometry/spatial-index.ts";
import { imageFiles } from "../../src/output/formats/board-files.ts";
import { ipc356 } from "../../src/output/formats/ipc356.ts";
import { stampOf } from "../../src/output/formats/stamp.ts";
import { readImage } from "../../src/output/rules/read-image.ts";
import { triedLayout } from "../../src/resolve/load/tried-layout.ts";
import { resolvedYaml } from "../../src/schema/derived.ts";
import { errorsOf, fileFor, findingsOf, load, loadText, patchfab, scratch, writtenCopper } from "../support/product.ts";

const INSET = "frequency: 10\nelement: { feed: inset }\n";
const SQUARE = "[[-30, -30], [30, -30], [30, 30], [-30, 30]]";
const at = (x, y) => point(nm(x), nm(y));
const laidOut = (board, antenna = INSET) => triedLayout(loadText(`${antenna}board: { ${board} }`));
const filesOf = (layout, index = 0) => imageFiles(layout.antenna, layout.boards[index], stampOf(layout.antenna, false));

async function written(layout, role, index = 0) {
  const { text } = filesOf(layout, index).find((file) => file.role === role);
  const { strokes, outlines } = await readImage(text, role.includes("plated") ? "drill" : "gerber");
  const holes = strokes.map(
    ({ shape }) => shape.centre && [mm(shape.centre.x), mm(shape.centre.y), mm(shape.diameter)],
  );
  return { outlines, holes, area: paint(strokes) };
}

/** The written copper that is joined to the patch at the origin. */
async function lineOf(layout) {
  const pieces = piecesOf((await written(layout, "top_copper")).area).map(regionOf);
  return pieces.find((piece) => new EdgeIndex(piece).contains(at(2, 0)));
}

test("the cubesat's frame is cut and drilled where it is given, and the offset moves both", async () => {
  const { outline, holes } = load("cubesat-s-band").design.board;
  const layout = triedLayout(load("cubesat-s-band", "board.offset=[1.5, -2]"));
  expect(errorsOf(layout)).toEqual([]);
  expect((await written(layout, "profile")).outlines).toEqual([outline.map(([x, y]) => at(x + 1.5, y - 2))]);
  expect((await written(layout, "unplated")).holes).toEqual(holes.map(({ at: [x, y] }) => [x + 1.5, y - 2, 2.7]));
  expect(layout.elements[0].centre).toEqual(at(0, 0));
});

test("pour and vias follow a round board, and keep out of its cut-out and its keep-out on every layer", async () => {
  const layout = laidOut(
    "outline: { diameter: 60 }, keep_out: [[[12, 12], [18, 12], [18, 18], [12, 18]]], cut_outs: [{ diameter: 8, at: [0, -20] }]",
    `${INSET}ground: { coplanar: true }\n`,
  );
  expect(errorsOf(layout)).toEqual([]);
  const [outer, inner] = (await written(layout, "profile")).outlines;
  expect([outer, inner]).toEqual([
    holeContour({ centre: at(0, 0), diameter: nm(60) }),
    holeContour({ centre: at(0, -20), diameter: nm(8) }),
  ]);
  const keepOut = [corners(around(at(15, 15), nm(6)))];
  for (const role of ["top_copper", "bottom_copper"]) {
    const { area } = await written(layout, role);
    expect(intersect(area, [...keepOut, flattened(inner)])).toEqual([]);
    expect(intersect(area, [corners(around(at(-15, 15), nm(6)))])).not.toEqual([]);
    expect(mm(boundsOf(area.flat()).top)).toBeCloseTo(30 - layout.antenna.rules.min_copper_to_edge, 1);
  }
  const { holes } = await written(layout, "plated");
  expect(Math.max(...holes.map(([x, y, size]) => Math.hypot(x, y) + size / 2))).toBeLessThan(29.8);
  expect(holes.filter(([x, y]) => Math.max(Math.abs(x - 15), Math.abs(y - 15)) < 3.2)).toEqual([]);
});

test("a plated hole has a bare pad on the ground's net, which shrinks to fit unless it is given", async () => {
  const holes = "[{ at: [20, 20], diameter: 3.2, plated: true }, { at: [27.5, -20], diameter: 3.2, plated: true }]";
  const layout = laidOut(`outline: ${SQUARE}, holes: ${holes}`, `${INSET}patch_board: { mask: both }\n`);
  expect(errorsOf(layout)).toEqual([]);
  expect((await written(layout, "plated")).holes).toEqual(
    expect.arrayContaining([
      [20, 20, 3.2],
      [27.5, -20, 3.2],
    ]),
  );
  for (const role of ["top_copper", "top_mask", "bottom_mask"]) {
    const pads = (await written(layout, role)).holes.filter((pad) => pad?.[0] >= 20);
    expect(pads.map((pad) => pad[2] === 5.8)).toEqual([true, false]);
  }
  const padded = laidOut(
    `outline: ${SQUARE}, keep_out: [{ diameter: 4, at: [15, 20] }], holes: [{ at: [20, 20], diameter: 3.2, plated: true, pad: 7 }]`,
  );
  expect(errorsOf(padded).map(({ rule }) => rule)).toEqual(["keep-out", "keep-out"]);
});

describe("the input line", () => {
  test("goes round a hole and a keep-out that lie in its way", async () => {
    const layout = laidOut(
      "outline: [[-50, -30], [30, -30], [30, 30], [-50, 30]], holes: [{ at: [-25, 0], diameter: 3 }], keep_out: [[[-45, 2], [-20, 2], [-20, 28], [-45, 28]]]",
    );
    expect(errorsOf(layout)).toEqual([]);
    const line = await lineOf(layout);
    expect(mm(boundsOf(line.flat()).left)).toBe(-50);
    expect(mm(new EdgeIndex(line).clearance(at(-25, 0), nm(20)))).toBeGreaterThan(
      2.7 + layout.antenna.ground.gap - 0.01,
    );
    expect(layout.feeds[0].parts.filter(({ kind }) => kind === "bend")).toHaveLength(2);
  });

  test.each([
    ["left", "left", -40, 0],
    ["bottom", "bottom", -40, 1],
    ["top", "top", 40, 1],
    ["right", "right", 40, 2],
  ])("reaches the %s edge with the fewest bends", async (edge, side, place, bends) => {
    const layout = laidOut(`outline: [[-40, -40], [40, -40], [40, 40], [-40, 40]], feed_edge: ${edge}`);
    expect(errorsOf(layout)).toEqual([]);
    expect(mm(boundsOf((await lineOf(layout)).flat())[side])).toBe(place);
    expect(layout.feeds[0].parts.filter(({ kind }) => kind === "bend")).toHaveLength(bends);
  });

  test("finds the one place of a round edge that is square to it", () => {
    const { launches } = laidOut("outline: { diameter: 80 }, offset: [0, 9]");
    expect(launches[0].port.at).toEqual(at(-40, 9));
  });

  test.each([2, -2])("steps %i mm aside by one jog, which the prediction takes", async (shift) => {
    const layout = laidOut(`outline: { diameter: 80 }, offset: [0, ${shift}]`);
    expect(errorsOf(layout)).toEqual([]);
    expect(layout.feeds[0].parts.filter(({ kind }) => kind === "bend")).toHaveLength(1);
    const line = new EdgeIndex(await lineOf(layout));
    expect([at(-35, shift), at(-10, 0)].map((place) => line.contains(place))).toEqual([true, true]);
    const [jogged, straight] = [layout, laidOut("outline: { diameter: 80 }")].map((one) =>
      valueAt(traceOf(predict(one)), 10),
    );
    expect(Math.abs(Math.hypot(...jogged) - Math.hypot(...straight))).toBeLessThan(0.04);
  });

  test("takes another edge where its own has no room, unless that edge is given", () => {
    const pointed = "outline: [[-45, 0], [-25, -35], [30, -35], [30, 35], [-25, 35]]";
    expect(laidOut(pointed).antenna.feedEdge).toBe("bottom");
    expect(() => laidOut(`${pointed}, feed_edge: left`)).toThrow(
      /no way was found .* left edge.*it fits with board.feed_edge: bottom/,
    );
  });

  test("keeps its 50 Ω lead up to a network of another impedance", () => {
    const layout = laidOut(
      `outline: { diameter: 110 }, feed_edge: top`,
      `${INSET}array: { rows: 2 }\nnetwork: { impedance: 75 }\n`,
    );
    const [first] = layout.feeds[0].parts.filter(({ kind }) => kind === "bend");
    expect(errorsOf(layout)).toEqual([]);
    expect(mm(first.entry.width)).toBe(layout.antenna.lead.width);
  });
});

test("holes without an outline get a rectangle that holds them", async () => {
  const layout = laidOut("holes: [{ at: [35, 28], diameter: 3 }]");
  expect(errorsOf(layout)).toEqual([]);
  expect((await written(layout, "unplated")).holes).toContainEqual([35, 28, 3]);
  expect(boundsOf((await written(laidOut("width: 70, height: 50, offset: [-5, 2]"), "profile")).outlines[0])).toEqual(
    around(at(-5, 2), nm(70), nm(50)),
  );
});

test("two boards of one outline get screws and dowels, and the front one clears the connector", async () => {
  const layout = laidOut(
    "outline: { diameter: 60 }, holes: [{ at: [0, 22], diameter: 3.2, plated: true }]",
    "frequency: 24\n",
  );
  expect(errorsOf(layout)).toEqual([]);
  const [back, front] = await Promise.all([0, 1].map((index) => written(layout, "unplated", index)));
  const clamping = back.holes.filter((hole) => !front.holes.some((other) => String(other) === String(hole)));
  expect(clamping).toHaveLength(2);
  expect(front.holes).toContainEqual([0, 22, 3.2]);
  expect(billOfMaterials(layout).find(([part]) => part === "dowel")[1]).toBe(2);
  const [outline] = (await written(layout, "profile", 1)).outlines;
  expect(intersect([flattened(outline)], [corners(layout.launches[0].contact)])).toEqual([]);
  expect(outline.length).toBeLessThan(12);
});

test.each([
  ["outline: [[-30, -30], [30, 30], [30, -30], [-30, 30]]", /board.outline: crosses or touches itself at \(0, 0\)/],
  ["outline: [[0, 0], [5, 5]]", /encloses no area/],
  ["outline: [[0, 0], [5, 5], [3 mm, 1]]", /item 3, item 1: must be a number of mm/],
  ["outline: round", /must be the path of a .dxf file/],
  ["outline: { radius: 3 }", /diameter: must be a number/],
  ["holes: [{ at: [1], diameter: 3 }]", /item 1, at/],
  ["holes: many", /must be none, corners, ring, or a list/],
  ["holes: [{ at: [20, 20], diameter: 3, pad: 5 }]", /needs plated: true/],
  [`outline: ${SQUARE}, holes: [{ at: [29, 0], diameter: 3 }]`, /the hole at \(29, 0\) does not lie within the board/],
  [`outline: ${SQUARE}, cut_outs: [{ at: [50, 0], diameter: 3 }]`, /the cut-out at \(51.5, 0\)/],
  ["outline: { diameter: 14 }", /takes [\d.]+ × [\d.]+ mm, reaches the board's edge near .* make the board larger/],
])("%s is refused", (board, message) => expect(() => laidOut(board)).toThrow(message));

test("a box is refused, and none is chosen", () => {
  expect(() => load("thesis-8x2", "board.outline={diameter: 120}")).toThrow(
    /launcher.connector: is a glass bead.*made for a plain rectangle.*gives a tray/,
  );
  expect(loadText("frequency: 24\nboard: { outline: { diameter: 60 } }").design.fixture.enabled).toBe(false);
});

test.each([
  `outline: ${SQUARE}, offset: [0, 26]`,
  `outline: ${SQUARE}, holes: [{ at: [3, 5], diameter: 3 }]`,
  `outline: ${SQUARE}, keep_out: [[[4, -9], [9, -9], [9, 9], [4, 9]]]`,
])("with %s the refusal names an offset that fits", (board) => {
  const refusal = (() => {
    try {
      return laidOut(board);
    } catch ({ message }) {
      return message;
    }
  })();
  const [, offset] = /near \(.*it fits with board.offset: (\[.*\])/.exec(refusal);
  expect(errorsOf(triedLayout(loadText(`${INSET}board: { ${board} }`, `board.offset=${offset}`)))).toEqual([]);
});

test("a resolved design rebuilds the same files", () => {
  const loaded = loadText(
    `${INSET}board: { outline: [[-40, -30], [30, -30, 0.3], [30, 30], [-40, 30]], feed_edge: top, holes: corners, tuning_pads: 0402 }`,
  );
  expect(resolvedYaml(loaded.design)).toContain("- [ 30, -30, 0.3 ]\n");
  expect(filesOf(triedLayout(loadText(resolvedYaml(loaded.design))))).toEqual(filesOf(triedLayout(loaded)));
});

test("small-ground measures to the contour and to a keep-out", () => {
  const margin = (board) => findingsOf(laidOut(board)).find(({ rule }) => rule === "small-ground")?.measured;
  const { patch_length } = loadText(INSET).design.element;
  expect(margin(`outline: ${SQUARE}`)).toBeUndefined();
  expect(margin(`outline: ${SQUARE}, keep_out: [[[8, -9], [12, -9], [12, 9], [8, 9]]]`)).toBeCloseTo(
    8 - patch_length / 2,
    3,
  );
  expect(margin("outline: [[-30, -30], [30, -30], [30, -4], [8, 0], [30, 4], [30, 30], [-30, 30]]")).toBeCloseTo(
    8 - patch_length / 2,
    3,
  );
});

describe("the solvers follow the contour", () => {
  test("the prediction's cross-section ends where the board does beside the array", () => {
    const cutWith = (outline) =>
      predict(drawnPlan(compile(loadText(`${INSET}board: { outline: ${outline} }`).design))).farField.xz.co;
    const square = cutWith(SQUARE);
    expect(cutWith("[[-30, -30], [60, -30], [60, -20], [30, -20], [30, 30], [-30, 30]]")).toEqual(square);
    expect(cutWith("[[-30, -30], [45, -30], [45, 30], [-30, 30]]")).not.toEqual(square);
  });

  test.each(["antenna", "assembled"])(
    "the far field's surface encloses a board that reaches past its port, in the %s",
    (part) => {
      const scene = sceneOf(
        laidOut("outline: [[-70, -30], [30, -30], [30, 30], [-30, 30], [-30, -20], [-70, -20]]").antenna,
        part,
      );
      const mesh = meshOf(scene, "coarse");
      expect(mm(scene.ports[0].at.x)).toBe(-30);
      expect(mesh.x[farFieldBox(scene, mesh)[0][0]]).toBeLessThan(mm(boardBounds(scene).left) - 5);
    },
  );
});

test("a panel of round boards holds each by four tabs, and keeps its cut-out", async () => {
  const folder = scratch({
    "a.yaml": `${INSET}board: { outline: { diameter: 60 }, cut_outs: [{ diameter: 6, at: [0, -20] }] }`,
  });
  const run = patchfab(
    ["sweep", "a.yaml", "--vary", "element.patch_length=9.5,9.6", "--panel", "--out", "out"],
    folder,
  );
  expect(run.status, run.stdout + run.stderr).toBe(0);
  const panel = join(folder, "out/panel");
  const { outlines } = await readImage(readFileSync(fileFor(panel, "patch-board", "Profile"), "utf8"), "gerber");
  const [frame, ...routed] = outlines.map((contour) => flattened(contour));
  expect(routed).toHaveLength(2 * (1 + 4));
  expect(piecesOf(subtract([frame], routed))).toHaveLength(1);
  expect(intersect(await writtenCopper(fileFor(panel, "patch-board", "Copper,L2")), routed.slice(0, 2))).toEqual([]);
});

describe("tuning pads", () => {
  const layout = triedLayout(
    load(
      "patch-2g45-fr4",
      "array.polarization=x",
      "launcher.connector=u.fl",
      "patch_board.mask=both",
      "board.tuning_pads=0402",
    ),
  );

  test("break the line for one series part, with a grounded shunt pad on each side of it", async () => {
    expect(errorsOf(layout)).toEqual([]);
    const copper = piecesOf((await written(layout, "top_copper")).area).map((piece) => boundsOf(piece.outer));
    const { centre } = layout.boards[0].placements.find(({ reference }) => reference === "R1");
    const onAxis = copper.filter(({ bottom, top }) => bottom < 0 && top > 0);
    expect(onAxis.map(({ left }) => left)).toContain(centre.x + nm(0.24));
    expect(onAxis.map(({ right }) => right)).toContain(centre.x - nm(0.24));
    const isNear = (x) => Math.abs(x - mm(centre.x)) < 2;
    expect((await written(layout, "plated")).holes.filter(([x]) => isNear(x)).map(([, y]) => Math.sign(y))).toEqual([
      1, -1,
    ]);
    const openingsOn = async (role) => (await written(layout, role)).area.filter((ring) => isNear(mm(ring[0].x)));
    expect(await openingsOn("top_mask")).toHaveLength(6);
    expect(await openingsOn("top_paste")).toHaveLength(2);
    expect(ipc356(layout, layout.boards[0], stampOf(layout.antenna, false))).toMatch(/^327RF_PORT +J1/m);
    expect(billOfMaterials(layout).find(([part]) => part === "link")).toMatchObject({ 1: 1, 2: "Resistor 0 Ω, 0402" });
  });

  test("are bridged in the full-wave model", () => {
    const { lines, copper } = sceneOf(layout.antenna, "assembled").sheets.find(({ z }) => z > 0);
    expect(piecesOf(lines)).toHaveLength(1);
    expect(subtract(lines, copper)).toEqual([]);
  });

  test("are refused in a box", () => {
    expect(() => load("thesis-8x2", "board.tuning_pads=0201")).toThrow(
      /board.tuning_pads: needs a line on a single board/,
    );
  });
});

test("two boards on a large disc get their dowels between the screws of an even ring", () => {
  const layout = triedLayout(
    loadText("frequency: 10\nboard: { outline: { diameter: 300 } }\nground: { coplanar: false }"),
  );
  expect([layout.frame.holes.filter(({ use }) => use === "dowel").length, errorsOf(layout)]).toEqual([2, []]);
});
