import type { Inspection } from "../package/inspect.ts";
import { layerDefinitions, pictureBounds, stackLayers, standalonePicture } from "./pictures.ts";

/** The stack as an SVG file. */
export async function portrait({ layout, images }: Inspection): Promise<string> {
  return standalonePicture(pictureBounds(layout), layout.design.description, [
    await layerDefinitions(images),
    ...stackLayers(layout, images),
  ]);
}
