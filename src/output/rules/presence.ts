// Probes the painted copper for every element and port that is wanted.

import { lengthsInChain } from "../../antenna/elements/element.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { boardWith, layerNamed } from "../../antenna/layout/model.ts";
import { measureElement } from "../../antenna/network/extent.ts";
import { fromPort } from "../../antenna/parts/part.ts";
import type { LayerName } from "../../antenna/stack/arrangements.ts";
import { EAST, NORTH, nm, type Point, point } from "../../base/geometry/point.ts";
import { needsElements } from "../needs-elements.ts";
import { edgeIndexOf } from "./copper.ts";
import { type Check, REPORT_IT, type Violation } from "./finding.ts";

/** Far enough inside an edge for rounding not to matter. */
const INSIDE = nm(0.002);

function probe(
  layout: Layout,
  layer: LayerName,
  wanted: "copper" | "none",
  places: readonly Point[],
  subject: string,
): Violation[] {
  const { id } = boardWith(layout, layer);
  const copper = edgeIndexOf(layerNamed(layout, layer));
  return places
    .filter((at) => copper.contains(at) !== (wanted === "copper"))
    .map((at) => ({ rule: "missing-copper", severity: "error", board: id, at, subject, remedy: [REPORT_IT] }));
}

export const checkPortCopper: Check = ({ layout }) => {
  const { stack, launches } = layout;
  const ports = launches.map(({ port }) => fromPort(port, INSIDE, 0));
  // A port's via passes through an opening, round which the plane must lie.
  const onPlane = launches.map(({ port }) =>
    fromPort(port, INSIDE + (port.opening ? nm(port.opening.bore / 2) : 0), 0),
  );
  return [
    ...probe(layout, stack.lines.layer, "copper", ports, "No line meets the connector"),
    ...probe(layout, stack.ground, "copper", onPlane, "No ground lies under the line at the connector"),
  ];
};

export const checkElementCopper: Check = needsElements(({ layout }) => {
  const { antenna, stack, sites } = layout;
  // The places come from the sites and a lone drawing, so that an element which the layout has lost is missed.
  const { patch, slots } = measureElement(antenna);
  const heading = antenna.port.axis === "x" ? EAST : NORTH;
  const atEachSite = ({ x, y }: Point): Point[] => sites.map(({ centre }) => fromPort({ at: centre, heading }, x, y));
  // An inset may reach the centre, so a patch is probed in its far half.
  const farHalves = atEachSite(point(nm(Math.min(patch.length, ...lengthsInChain(antenna.element)) / 4), 0));
  return [
    ...probe(layout, antenna.element.basis.arrangement.patches.layer, "copper", farHalves, "A patch is missing"),
    ...probe(layout, stack.ground, "none", slots.flatMap(atEachSite), "The ground has no slot under a patch"),
    ...probe(layout, stack.lines.layer, "copper", slots.flatMap(atEachSite), "No line crosses a slot"),
  ];
});
