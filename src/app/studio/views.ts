// What the page shows, made by the same core as the package.

import { housingOf } from "../../antenna/fixture/housing.ts";
import type { PartName } from "../../antenna/fixture/model.ts";
import { machinedBody } from "../../antenna/fixture/solids.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { inMm, mm } from "../../base/geometry/point.ts";
import { type Contour, flattened } from "../../base/geometry/shape.ts";
import { boardPrisms } from "../../output/formats/board-prisms.ts";
import { pictureBounds } from "../../output/report/pictures.ts";
import { layoutSummary } from "../../output/report/summary.ts";
import { layersOf } from "./layers.ts";
import type { FormState, Preview, Solids } from "./protocol.ts";
import { sketchesOf } from "./sketch.ts";

export async function previewOf({ layout }: { layout: Layout }): Promise<Omit<Preview, keyof FormState>> {
  const { contents, vias, size } = layoutSummary(layout);
  const { left, top, right, bottom } = pictureBounds(layout);
  return {
    summary: `${contents} · ${vias} · ${size}`,
    view: [mm(left), -mm(top), mm(right - left), mm(top - bottom)],
    layers: await layersOf(layout),
    sketch: sketchesOf(layout),
    downloads: layout.boards.map(({ id }) => `${id}.zip`),
  };
}

export async function solidsOf(layout: Layout): Promise<Solids> {
  const { meshOf, trianglesOf } = await import("../../antenna/solid/mesh.ts");
  const flat = (contour: Contour): [number, number][] => flattened(contour, 20_000).map(inMm);
  const front = layout.boards.length + 1;
  const layers: Record<PartName, number> = { cover: 0, tray: 0, box: front, radome: front + 1 };
  return {
    meshes: housingOf(layout).parts.map((part) => ({
      layer: layers[part.name],
      colour: machinedBody(part).colour,
      corners: trianglesOf(meshOf(machinedBody(part))).flat(2),
    })),
    // Vias are too small to see here, and too many to draw.
    prisms: layout.boards.flatMap((board, index) =>
      boardPrisms(layout, { ...board, holes: board.holes.filter(({ use }) => use !== "via") }).map(
        ({ colour, outline, holes, z: span }) => ({
          colour,
          layer: index + 1,
          outline: flat(outline),
          holes: holes.map(flat),
          z: span,
        }),
      ),
    ),
  };
}
