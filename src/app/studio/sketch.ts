// The element and the divider, drawn from the design's own parts, with each dimension named by its key.

import { dimensionsOf } from "../../antenna/elements/element.ts";
import { type Dimension, sizeOfDimension } from "../../antenna/elements/kind.ts";
import type { Antenna, RadiatingForm } from "../../antenna/layout/antenna.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { dividerSizes } from "../../antenna/network/dividers.ts";
import { measureElement } from "../../antenna/network/extent.ts";
import { hasLines, slotsOf } from "../../antenna/network/feed.ts";
import { linePort } from "../../antenna/network/line.ts";
import { tee, teeStem } from "../../antenna/parts/dividers.ts";
import { type Bounds, boundsOf, mm, NORTH, nm, point } from "../../base/geometry/point.ts";
import { ringOf } from "../../base/geometry/region.ts";
import { circle } from "../../base/geometry/shape.ts";
import { groupBy } from "../../base/lists.ts";
import { needsElements } from "../../output/needs-elements.ts";
import { INK } from "../../output/report/pictures.ts";
import { type Callout, dimensioned } from "./dimensioned.ts";

const REACH_PIXELS = 95;

/** Each dimension's line stands clear of the copper, and the shorter ones nearer to it. */
function callouts(dimensions: readonly Dimension[], copper: Bounds, scale: number): Callout[] {
  const sideOf = ({ from, to }: Dimension): keyof Bounds =>
    from[0] === to[0] ? (from[0] > 0 ? "right" : "left") : from[1] > 0 ? "top" : "bottom";
  return [...groupBy(dimensions, sideOf)].flatMap(([side, onSide]) =>
    onSide
      .toSorted((a, b) => sizeOfDimension(a) - sizeOfDimension(b))
      .map(({ key, from, to }, rank): Callout => {
        const start = from[side === "left" || side === "right" ? 0 : 1];
        const aside = Math.abs(mm(copper[side]) - start) * scale + 8 + 19 * rank;
        return [`element.${key}`, from, to, side === "left" || side === "top" ? aside : -aside];
      }),
  );
}

function elementSketch(antenna: Antenna, form: RadiatingForm): string {
  const { entry, patch } = measureElement(antenna);
  const { parts, elements } = form.elementAlone(
    antenna,
    Math.max(entry.back, nm(patch.length / 2)) + nm(patch.length / 5),
  );
  const holes = elements.flatMap(({ vias }) => vias.map(({ centre, diameter }) => ringOf(circle(centre, diameter))));
  const shapes = [
    ...parts.map(({ outline }) => [outline, INK.copper] as const),
    ...elements.flatMap(({ islands }) => islands.map(({ ring }) => [ring, INK.patch] as const)),
    ...[...slotsOf(elements), ...holes].map((ring) => [ring, "#ffffff"] as const),
  ];
  const copper = boundsOf(shapes.flatMap(([ring]) => ring));
  const reach = mm(Math.max(0.72 * (copper.top - copper.bottom), 0.45 * (copper.right - copper.left)));
  const dimensions = dimensionsOf({ ...antenna.element, basis: { ...antenna.element.basis, amplitudes: [1] } });
  return dimensioned(shapes, callouts(dimensions, copper, REACH_PIXELS / reach), REACH_PIXELS / reach);
}

function dividerSketch(antenna: Antenna): string {
  const { network } = antenna;
  const sizes = dividerSizes(network, { isLast: false });
  const { outline } = tee(linePort(antenna.line, point(0, 0), NORTH), sizes);
  const half = network.transformer_width / 2;
  const taper = mm(sizes.taperLength);
  const top = mm(teeStem(nm(network.line_width), sizes)) + network.line_width / 2;
  const scale = 140 / top;
  const dimensions: Callout[] = [
    ["network.line_width", [-network.line_width / 2, 0], [network.line_width / 2, 0], -8],
    ["network.transformer_width", [-half, taper], [half, taper], -taper * scale - 26],
    ["network.transformer_length", [-half, taper], [-half, taper + network.transformer_length], 40],
    ["network.notch_depth", [0, top - network.notch_depth], [0, top], -mm(boundsOf(outline).right) * scale - 8],
  ];
  return dimensioned([[outline, INK.copper]], dimensions, scale);
}

const elementSketches = needsElements(({ layout }, form) => [elementSketch(layout.antenna, form)]);

export function sketchesOf(layout: Layout): string {
  return [...elementSketches({ layout }), ...(hasLines(layout) ? [dividerSketch(layout.antenna)] : [])].join("");
}
