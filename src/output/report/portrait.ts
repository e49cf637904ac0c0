import type { Layout } from "../../antenna/layout/model.ts";
import { type BoardImages, layerDefinitions, pictureBounds, stackLayers, standalonePicture } from "./pictures.ts";

/** The stack as an SVG file. */
export async function portrait(layout: Layout, images: BoardImages): Promise<string> {
  return standalonePicture(pictureBounds(layout), layout.antenna.identity.description, [
    await layerDefinitions(images),
    ...stackLayers(layout, images),
  ]);
}
