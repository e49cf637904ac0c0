// Elements that the model can hold and that no design key asks for.

import { patchElement } from "../../src/antenna/elements/element.ts";
import { gap } from "../../src/antenna/elements/gap.ts";
import { rectangle } from "../../src/antenna/elements/shapes/rectangle.ts";
import { rectangleAt } from "../../src/antenna/parts/part.ts";
import { leftOf, moved, nm } from "../../src/base/geometry/point.ts";
import { ringOf } from "../../src/base/geometry/region.ts";
import { circle } from "../../src/base/geometry/shape.ts";

/** The antenna with another kind of feed, another shape of patch, or other sizes. */
export function withElement(antenna, { kind = antenna.element.kind, shape = antenna.element.shape, sizes = {} }) {
  const element = patchElement(kind, { ...antenna.element.sizes, ...sizes }, { ...antenna.element.basis, shape });
  return { ...antenna, element, port: element.ports[0] };
}

const withEachElement = (chain, change) => ({
  ...chain,
  elements: chain.elements.map((element) => ({ ...element, ...change(element) })),
});

/** A bar along each of two adjacent edges of a square patch. */
export const dualGap = {
  ...gap,
  secondPort: "vertical",
  drawSecond: (sizes, basis, entry) => withEachElement(gap.draw(sizes, basis, entry), () => ({ islands: [] })),
};

/** The kind with a patch of the same size, `spacing` mm to the left of the driven one. */
export const withParasitic = (kind, spacing) => ({
  ...kind,
  draw: (sizes, basis, entry) =>
    withEachElement(kind.draw(sizes, basis, entry), ({ centre, radiators, islands = [] }) => {
      const at = moved(centre, leftOf(entry.heading), nm(sizes.patch_width + spacing));
      const ring = rectangleAt({ at, heading: entry.heading }, nm(sizes.patch_length), nm(sizes.patch_width));
      const { layer } = radiators[0];
      return {
        radiators: [...radiators, { layer, envelope: ring, circles: [] }],
        islands: [...islands, { layer, ring }],
      };
    }),
});

/** As wide as the patch is long. */
export const disc = {
  ...rectangle,
  derived: ({ patch_length }) => ({ patch_width: patch_length }),
  outline: ({ at }, { patch_length }) => ringOf(circle(at, nm(patch_length))),
  circles: (centre, { patch_length }) => [{ centre, diameter: nm(patch_length) }],
};
