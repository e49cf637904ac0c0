import { type Region, ringOf, subtract, union } from "./region.ts";
import type { Shape } from "./shape.ts";
import { edgeIndexFor } from "./spatial-index.ts";

/** Dark adds copper; clear removes all that was painted before. */
export interface Stroke {
  readonly shape: Shape;
  readonly polarity: "dark" | "clear";
}

function paintRun(image: Region, run: readonly Stroke[]): Region {
  const rings = (strokes: readonly Stroke[]): Region => strokes.map(({ shape }) => ringOf(shape));
  if (run[0]?.polarity === "clear") return subtract(image, rings(run));
  const contours = run.filter(({ shape }) => shape.kind === "contour");
  const base = contours.length > 0 ? union(image, rings(contours)) : image;
  if (contours.length === run.length) return base;
  // Nearly every via pad lies wholly inside a plane and changes nothing.
  const edges = edgeIndexFor(base);
  const pads = run.filter(({ shape }) => shape.kind === "circle" && !edges.holdsDisc(shape.centre, shape.diameter / 2));
  return pads.length > 0 ? union(base, rings(pads)) : base;
}

/** The area that a sequence of strokes leaves covered. */
export function paint(strokes: readonly Stroke[]): Region {
  let image: Region = [];
  let start = 0;
  for (let end = 1; end <= strokes.length; end++) {
    if (strokes[end]?.polarity === strokes[start]?.polarity) continue;
    image = paintRun(image, strokes.slice(start, end));
    start = end;
  }
  return image;
}
