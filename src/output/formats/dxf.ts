import { createRequire } from "node:module";
import type DxfWriter from "dxf-writer";
import type { Board, CopperLayer } from "../../antenna/layout/model.ts";
import { inMm, mm } from "../../base/geometry/point.ts";
import { type Contour, sidesOf, sweepOf, withArcs } from "../../base/geometry/shape.ts";
import { holeFreeRings } from "../../base/geometry/split.ts";
import { round } from "../../base/numbers.ts";
import { circlesOf } from "./board-prisms.ts";
import { type Stamp, stampLines } from "./stamp.ts";

export type Dxf = DxfWriter;

/** An empty drawing in mm. */
export function newDxf(): Dxf {
  // The library numbers entities from a counter of its own, which must start afresh for the bytes to repeat.
  const require = createRequire(import.meta.url);
  const handles: { seed: number } = require("dxf-writer/src/Handle.js");
  handles.seed = 0;
  const Drawing: new () => Dxf = require("dxf-writer");
  return new Drawing().setUnits("Millimeters").header("MEASUREMENT", [[70, 1]]);
}

export function dxfText(drawing: Dxf, comments: readonly string[]): string {
  return `${comments.map((line) => `999\n${line}\n`).join("")}${drawing.toDxfString()}\n`;
}

function drawContour(drawing: Dxf, contour: Contour): void {
  const vertices = sidesOf(contour).map(([from, to]) => [
    ...inMm(from),
    ...(from.arc ? [round(Math.tan(sweepOf(from, to, from.arc) / 4), 9)] : []),
  ]);
  // A third number is the bulge, which the library's types leave out.
  drawing.drawPolyline(vertices as [number, number][], true);
}

/** Copper is outlines without holes: an importer that fills each one gets the slots open. */
export function layerDxf(board: Board, layer: CopperLayer, stamp: Stamp): string {
  const drawing = newDxf()
    .addLayer("COPPER", 30, "CONTINUOUS")
    .addLayer("OUTLINE", 7, "CONTINUOUS")
    .addLayer("HOLES", 4, "CONTINUOUS");
  const circles = circlesOf(layer);
  drawing.setActiveLayer("COPPER");
  for (const ring of holeFreeRings(layer.copper)) drawContour(drawing, withArcs(ring, circles));
  drawContour(drawing.setActiveLayer("OUTLINE"), board.outline);
  drawing.setActiveLayer("HOLES");
  for (const { centre, diameter } of board.holes) drawing.drawCircle(...inMm(centre), mm(diameter) / 2);
  return dxfText(drawing, stampLines(stamp));
}
