// The patches in their places, coloured by the current on them.

import type { PatchCurrent } from "../../analysis/predict/prediction.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { layerNamed } from "../../antenna/layout/model.ts";
import type { Element } from "../../antenna/network/feed.ts";
import { drivenEnvelope, patchesOf } from "../../antenna/network/feed.ts";
import { boundsOf, grown, mm, nm, point, sizeOf } from "../../base/geometry/point.ts";
import { edgeIndexFor } from "../../base/geometry/spatial-index.ts";
import { groupBy, item } from "../../base/lists.ts";
import { tag } from "../../base/markup.ts";
import { decimal } from "../../base/numbers.ts";
import { captioned } from "./page.ts";

/** From nil to the strongest, each lighter than the last. */
const SHADES = [
  "#14123a",
  "#33196b",
  "#58197d",
  "#7e2480",
  "#a3307c",
  "#c93f72",
  "#ea585f",
  "#f9825f",
  "#feb078",
  "#fde3a4",
];
/** More patches than this leave no room for their figures. */
const MOST_LABELLED = 64;

/** The samples of a patch's envelope that lie on its copper, each with its shade's index. */
function squaresOf(layout: Layout, element: Element, { densities }: PatchCurrent): { shade: number; path: string }[] {
  const bounds = boundsOf(drivenEnvelope(element));
  const count = Math.sqrt(densities.length);
  const [width, height] = sizeOf(bounds).map((side) => side / count) as [number, number];
  const copper = edgeIndexFor(layerNamed(layout, item(element.radiators, 0).layer).copper);
  return densities.flatMap((density, index) => {
    const x = mm(bounds.left) + (index % count) * width;
    const y = -mm(bounds.bottom) - (Math.floor(index / count) + 1) * height;
    if (density === 0 && !copper.contains(point(nm(x + width / 2), nm(-y - height / 2)))) return [];
    const shade = Math.min(SHADES.length - 1, Math.floor(density * SHADES.length));
    return { shade, path: `M${decimal(x)} ${decimal(y)}h${decimal(width)}v${decimal(height)}h${decimal(-width)}z` };
  });
}

export function currentsFigure(layout: Layout, currents: readonly PatchCurrent[]): string {
  const { elements, antenna } = layout;
  const size = boundsOf(drivenEnvelope(item(elements, 0)));
  const margin = 0.6 * Math.max(size.right - size.left, size.top - size.bottom);
  const view = grown(boundsOf(patchesOf(elements).flat()), margin);
  const squares = groupBy(
    elements.flatMap((element, index) => squaresOf(layout, element, item(currents, index))),
    ({ shade }) => shade,
  );
  const labels = (elements.length > MOST_LABELLED ? [] : elements).map((element, index) => {
    const { centre } = element;
    const { amplitude, phase } = item(currents, index);
    const place = {
      x: decimal(mm(centre.x)),
      y: decimal(mm(0.45 * margin - boundsOf(drivenEnvelope(element)).bottom)),
    };
    return tag("text", place, `${amplitude.toFixed(2)} ∠${decimal(phase, 0)}°`);
  });
  const picture = tag(
    "svg",
    {
      viewBox: [mm(view.left), -mm(view.top), ...sizeOf(view)].map((value) => decimal(value)).join(" "),
      role: "img",
      "aria-label": "The currents on the patches",
      style: "max-height:420px",
      "font-size": decimal(mm(0.36 * margin)),
      "text-anchor": "middle",
    },
    [
      ...[...squares].map(([shade, shaded]) =>
        tag("path", {
          d: shaded.map(({ path }) => path).join(""),
          fill: item(SHADES, shade),
          "shape-rendering": "crispEdges",
        }),
      ),
      ...labels,
    ],
  );
  const figures =
    labels.length > 0
      ? " Under each patch: its current along the polarization, against the strongest patch's, and its phase against the first's."
      : "";
  return captioned(
    picture,
    `The current density at ${decimal(antenna.frequency)} GHz, from dark for none to light for the highest, seen from the beam's side.${figures}`,
  );
}
