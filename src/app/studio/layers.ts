// The picture's layers, read back from the Gerber and drill text that a build would write.

import { artworkOf } from "../../antenna/layout/etch.ts";
import { type Board, boardWith, type Layout, layerNamed, lineBoardOf } from "../../antenna/layout/model.ts";
import type { LayerName } from "../../antenna/stack/arrangements.ts";
import { inMm, mm } from "../../base/geometry/point.ts";
import { type Contour, flattened } from "../../base/geometry/shape.ts";
import { copperRole, drillSets, type FileRole, filetypeOf, imageFiles } from "../../output/formats/board-files.ts";
import { stampOf } from "../../output/formats/stamp.ts";
import { INK, otherLayers } from "../../output/report/pictures.ts";
import { readImage } from "../../output/rules/read-image.ts";
import type { Layer, Plot } from "./protocol.ts";

function polygonOf(contour: Contour): number[] {
  return flattened(contour).flatMap(inMm);
}

async function plotOf(text: string, role: FileRole, colour: string, opacity: number): Promise<Plot> {
  const { strokes, outlines } = await readImage(text, filetypeOf(role));
  const runs: { isClear: boolean; polygons: number[][]; discs: [number, number, number][] }[] = [];
  for (const { shape, polarity } of strokes) {
    const isClear = polarity === "clear";
    if (runs.at(-1)?.isClear !== isClear) runs.push({ isClear, polygons: [], discs: [] });
    if (shape.kind === "circle") runs.at(-1)?.discs.push([...inMm(shape.centre), mm(shape.diameter / 2)]);
    else runs.at(-1)?.polygons.push(polygonOf(shape.contour));
  }
  return { colour, opacity, runs, outlines: outlines.map(polygonOf) };
}

/** From the bottom of the picture to its top. */
export async function layersOf(layout: Layout): Promise<Layer[]> {
  const { antenna, stack } = layout;
  const stamp = stampOf(antenna, false);
  const files = new Map(
    layout.boards.map((board) => [board, imageFiles(antenna, artworkOf(antenna.rules, board), stamp)]),
  );
  const plots = (board: Board, role: FileRole, colour: string, opacity = 1): Promise<Plot>[] =>
    (files.get(board) ?? [])
      .filter((file) => file.role === role)
      .map(({ text }) => plotOf(text, role, colour, opacity));
  const layer = async (name: string, parts: readonly Promise<Plot>[], shown = true): Promise<Layer> => ({
    name,
    shown,
    plots: await Promise.all(parts),
  });
  const copper = (name: LayerName, colour: string, opacity?: number): Promise<Layer> =>
    layer(name, plots(boardWith(layout, name), copperRole(layerNamed(layout, name)), colour, opacity));
  const lineBoard = lineBoardOf(layout);
  return Promise.all([
    copper(stack.ground, INK.ground, 0.7),
    copper(stack.lines.layer, INK.copper),
    ...otherLayers(layout).map(({ name }) => copper(name, INK.patch, 0.5)),
    ...layout.boards.flatMap((board) =>
      board.masks.map(({ side }) =>
        layer(`${board.id} ${side} mask`, plots(board, `${side}_mask`, INK.mask, 0.6), false),
      ),
    ),
    layer("holes and outline", [
      ...plots(lineBoard, "profile", INK.outline),
      ...drillSets(lineBoard).flatMap(({ role }) => plots(lineBoard, role, INK.hole)),
    ]),
  ]);
}
