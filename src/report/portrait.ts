import type { Inspection } from "../package/inspect.ts";
import { layerDefinitions, picture, pictureBounds, stackLayers } from "./pictures.ts";

/** The stack as an SVG that stands alone. */
export async function portrait({ layout, images }: Inspection): Promise<string> {
  const svg = picture(pictureBounds(layout), layout.design.description, [
    await layerDefinitions(images),
    ...stackLayers(layout, images),
  ]);
  return `${svg.replace("<svg ", '<svg xmlns:xlink="http://www.w3.org/1999/xlink" ')}\n`;
}
