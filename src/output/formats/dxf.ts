import { createRequire } from "node:module";
import type DxfWriter from "dxf-writer";
import type { Board, CopperLayer } from "../../antenna/layout/model.ts";
import { profileOf } from "../../antenna/layout/model.ts";
import { bulgeOf } from "../../base/geometry/bulge.ts";
import { inMm, mm } from "../../base/geometry/point.ts";
import { type Contour, sidesOf, withArcs } from "../../base/geometry/shape.ts";
import { holeFreeRings } from "../../base/geometry/split.ts";
import { round } from "../../base/numbers.ts";
import type { FabRules } from "../../schema/schema.ts";
import { circlesOf } from "./board-prisms.ts";
import type { Dxf } from "./dxf-r12.ts";
import { release12 } from "./dxf-r12.ts";
import { type Stamp, stampLines } from "./stamp.ts";

/** An empty drawing in mm. */
export function newDxf({ dxf_version }: FabRules): Dxf {
  if (dxf_version === "r12") return release12();
  // The library numbers entities from a counter of its own, which must start afresh for the bytes to repeat.
  const require = createRequire(import.meta.url);
  const handles: { seed: number } = require("dxf-writer/src/Handle.js");
  handles.seed = 0;
  const Drawing: new () => DxfWriter = require("dxf-writer");
  return new Drawing().setUnits("Millimeters").header("MEASUREMENT", [[70, 1]]);
}

export function dxfText(drawing: Dxf, comments: readonly string[]): string {
  return `${comments.map((line) => `999\n${line}\n`).join("")}${drawing.toDxfString()}\n`;
}

function drawContour(drawing: Dxf, contour: Contour): void {
  const vertices = sidesOf(contour).map(([from, to]) => [
    ...inMm(from),
    ...(from.arc ? [round(bulgeOf(from, to), 9)] : []),
  ]);
  drawing.drawPolyline(vertices, true);
}

/** Copper is outlines without holes: an importer that fills each one gets the slots open. */
export function layerDxf(board: Board, layer: CopperLayer, stamp: Stamp, rules: FabRules): string {
  const drawing = newDxf(rules)
    .addLayer("COPPER", 30, "CONTINUOUS")
    .addLayer("OUTLINE", 7, "CONTINUOUS")
    .addLayer("HOLES", 4, "CONTINUOUS");
  const circles = circlesOf(layer);
  drawing.setActiveLayer("COPPER");
  for (const ring of holeFreeRings(layer.copper)) drawContour(drawing, withArcs(ring, circles));
  drawing.setActiveLayer("OUTLINE");
  for (const contour of profileOf(board)) drawContour(drawing, contour);
  drawing.setActiveLayer("HOLES");
  for (const { centre, diameter } of board.holes) drawing.drawCircle(...inMm(centre), mm(diameter) / 2);
  return dxfText(drawing, stampLines(stamp));
}
