// The model file that openEMS is given, against the files that the fab is given.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { jobOf } from "../../src/analysis/openems/job.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { boundsOf, centreOf, distance, inMm, moved, nm } from "../../src/base/geometry/point.ts";
import {
  areaOf,
  counterClockwise,
  intersect,
  offset,
  ringOf,
  subtract,
  union,
  xor,
} from "../../src/base/geometry/region.ts";
import { outlined, sidesOf } from "../../src/base/geometry/shape.ts";
import { readImage } from "../../src/output/rules/read-image.ts";
import { elements, joinedNodes } from "../support/model-xml.ts";
import { built, fileFor, load, loadText, patchfab, scratch, writtenCopper, writtenHoles } from "../support/product.ts";

/** The model's outlines are simplified by up to 2 µm. */
const SIMPLIFIED = nm(0.002);

const filled = (polygons) =>
  union(
    polygons.map(({ body }) =>
      counterClockwise(elements(body, "Vertex").map(({ X1, X2 }) => ({ x: nm(X1), y: nm(X2) }))),
    ),
  );

/** Where a staircase may stand in for an edge that is not along the mesh. */
function besideSlants(copper, cell) {
  const slants = copper.flatMap(sidesOf).filter(([a, b]) => a.x !== b.x && a.y !== b.y && distance(a, b) > 2 * cell);
  const sliver = ([a, b]) => counterClockwise([a, b, moved(b, { x: 1, y: 0 }, 100), moved(a, { x: 1, y: 0 }, 100)]);
  return offset(union(slants.map(sliver)), cell);
}

async function profileOf(folder, board) {
  const { outlines } = await readImage(readFileSync(fileFor(folder, board, "Profile"), "utf8"), "gerber");
  return [ringOf(outlined(outlines[0]))];
}

describe.each([
  ["thesis-8x2", "assembled", "feed-board", "Copper,L1,Top", "Copper,L2,Bot"],
  ["patch-inset", "antenna", "patch-board", "Copper,L2,Bot", "Copper,L1,Top"],
])("the solver's model of %s, as %s", async (name, part, board, groundLayer, signalLayer) => {
  const folder = built(name, "--only", "boards");
  const job = scratch();
  patchfab(["simulate", name, "--part", part, "--quality", "coarse", "--export", job]);
  const xml = readFileSync(join(job, "port1/model.xml"), "utf8");
  const [metal] = elements(xml, "Metal");
  const [feedLaminate, patchLaminate] = elements(xml, "Material").map(({ body }) => elements(body, "LinPoly"));
  const { feed_board, patch_board, element } = load(name).design;
  // The beam is toward +z, and so are the lines of a one-board antenna.
  const lineZ = board === "feed-board" ? -feed_board.thickness : patch_board.thickness;
  const laminateZ = [0, lineZ].sort((a, b) => a - b);
  const profile = await profileOf(folder, board);
  const sheets = elements(metal.body, "Polygon");
  // Beyond the board's edge the port's line runs on into the absorber.
  const sheetAt = (z) => intersect(filled(sheets.filter(({ Elevation }) => Math.abs(Elevation - z) < 1e-6)), profile);
  const gerber = (layer, of = board) => writtenCopper(fileFor(folder, of, layer));
  const expectSame = (model, written, except = []) => {
    expect(areaOf(written)).toBeGreaterThan(0);
    expect(offset(subtract(xor(model, written), except), -SIMPLIFIED)).toEqual([]);
  };

  test("has the Gerbers' ground", async () => expectSame(sheetAt(0), await gerber(groundLayer)));

  test("has the Gerbers' feed, but for a staircase at each mitre", async () => {
    const model = sheetAt(lineZ);
    const written = await gerber(signalLayer);
    const lines = elements(xml, "XLines")[0].body.split(",").map(Number);
    const cell = nm(Math.min(...lines.slice(1).map((line, index) => line - lines[index])));
    expectSame(model, written, besideSlants(written, 1.25 * cell));
    expect(offset(xor(model, written), -cell / 2)).toEqual([]);
  });

  test("has a post through the laminate at every plated hole of the drill file", async () => {
    const posts = elements(metal.body, "Cylinder").map(({ Radius, body }) => {
      const [from] = elements(body, "P1");
      const [to] = elements(body, "P2");
      expect([to.X, to.Y, from.Z, to.Z]).toEqual([from.X, from.Y, ...laminateZ]);
      return [from.X, from.Y, 2 * Radius].map(nm).join();
    });
    const holes = await writtenHoles(fileFor(folder, board, "Plated"));
    expect(holes.length).toBeGreaterThan(0);
    expect(posts.sort()).toEqual(holes.map(({ centre, diameter }) => [centre.x, centre.y, diameter].join()).sort());
  });

  test("has laminate under all of the board", () => {
    expectSame(intersect(filled(feedLaminate), profile), profile);
    expect(feedLaminate[0]).toMatchObject({ Elevation: laminateZ[0], Length: Math.abs(lineZ) });
  });

  if (board === "feed-board")
    test("has the Gerbers' patches on top of their own board", async () => {
      expectSame(sheetAt(element.air_gap + patch_board.thickness), await gerber("Copper,L1,Top", "patch-board"));
      expectSame(filled(patchLaminate), await profileOf(folder, "patch-board"));
    });
});

test.each([
  ["a tilted staircase", 4.12, 0.029, "auto"],
  ["a gap narrower than a cell", 4.5, 0.0315, 0.1],
])("the mesh does not short the line to the connector's pads at %s", (_, frequency, bandwidth, tip_gap) => {
  const written = {
    frequency,
    bandwidth,
    array: { columns: 1, rows: 2, polarization: "y" },
    element: { feed: "edge" },
    patch_board: { material: "auto" },
    launcher: { tip_gap },
  };
  const scene = sceneOf(compile(loadText(JSON.stringify(written)).design), "assembled");
  const xml = jobOf({ scene, quality: "coarse" }).files.get("port1/model.xml");
  const joined = joinedNodes(xml, inMm(centreOf(boundsOf(scene.patches[0]))));
  const distanceTo = ([x, y]) => Math.min(...joined.map((node) => Math.hypot(node[0] - x, node[1] - y)));
  expect(distanceTo(inMm(scene.ports[0].at))).toBeLessThan(0.3);
  const vias = elements(xml, "Cylinder").map(({ Radius, body }) => ({ Radius, ...elements(body, "P1")[0] }));
  expect(vias.length).toBeGreaterThan(10);
  expect(vias.filter(({ X, Y, Radius }) => distanceTo([X, Y]) < Radius)).toEqual([]);
});
