// A conductor whose contour has arcs, through the rules and the writers.
import { expect, test } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { conductor, copperLayer } from "../../src/antenna/layout/copper.ts";
import { artworkOf } from "../../src/antenna/layout/etch.ts";
import { distance, nm, point } from "../../src/base/geometry/point.ts";
import { contourOf, flattened } from "../../src/base/geometry/shape.ts";
import { imageFiles } from "../../src/output/formats/board-files.ts";
import { boardPrisms } from "../../src/output/formats/board-prisms.ts";
import { stampOf } from "../../src/output/formats/stamp.ts";
import { connectivityOf, netViolations } from "../../src/output/rules/nets.ts";
import { readBack } from "../../src/output/rules/read-back.ts";
import { load } from "../support/product.ts";

const layout = layOut(compile(load("thesis-element").design));
const { antenna } = layout;

/** Its chords are under 0.05 mm long. */
const DISC = { kind: "circle", centre: point(0, 0), diameter: nm(1.5) };
const patchBoard = layout.boards.at(-1);
const board = {
  ...patchBoard,
  layers: patchBoard.layers.map((layer) =>
    copperLayer(layer, conductor([flattened(contourOf(DISC))], "PATCH1", [DISC])),
  ),
};

/** In µm, of each side; undefined for a straight one. */
const radii = (contour) =>
  new Set(contour.map(({ arc, ...start }) => arc && Math.round(distance(start, arc.centre) / 1000)));

test("a small disc is on its net", () => {
  expect(netViolations(board, connectivityOf(board))).toEqual([]);
});

test("its solid has arcs, and no chords", () => {
  const { outline } = boardPrisms(layout, board).find(({ name }) => name === "patches-copper");
  expect(radii(outline)).toEqual(new Set([750]));
});

test.each([
  [0, 750],
  [0.02, 770],
])("with an etch compensation of %s mm, its Gerber has arcs of %s µm, and reads back", async (allowance, radius) => {
  const artwork = artworkOf({ ...antenna.rules, etch_compensation: allowance }, board);
  expect(radii(artwork.layers[0].features[0].shape.contour)).toEqual(new Set([radius]));
  expect(await readBack(artwork, imageFiles(antenna, artwork, stampOf(antenna, false)))).toEqual([]);
});
