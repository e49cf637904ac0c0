import { type Bounds, corners, grown, type Nm, type Point, point } from "../../base/geometry/point.ts";
import { type Region, union } from "../../base/geometry/region.ts";
import { type Contour, rounded } from "../../base/geometry/shape.ts";
import { reachesEdge } from "./launch.ts";
import type { Frame, Launch } from "./model.ts";

/** The radius at a tongue's two tips, at its two roots, and at the body's corners. */
export interface Radii {
  readonly tip: Nm;
  readonly root: Nm;
  readonly corner: Nm;
}

/** A rectangle with a tongue below it, and perhaps one above, counter-clockwise. */
export function withTongues(body: Bounds, [south, north]: readonly Bounds[], { tip, root, corner }: Radii): Contour {
  const [bottomLeft, bottomRight, topRight, topLeft] = corners(body).map((at): [Point, number] => [at, corner]);
  const tongue = (first: Nm, second: Nm, base: Nm, end: Nm): [Point, number][] => [
    [point(first, base), root],
    [point(first, end), tip],
    [point(second, end), tip],
    [point(second, base), root],
  ];
  const below = south ? tongue(south.left, south.right, body.bottom, south.bottom) : [];
  const above = north ? tongue(north.right, north.left, body.top, north.top) : [];
  const inOrder = [...below.slice(1), bottomRight, topRight, ...above, topLeft, bottomLeft, ...below.slice(0, 1)];
  const vertices = inOrder.filter((vertex) => vertex !== undefined);
  return rounded(
    vertices.map(([at]) => at),
    vertices.map(([, radius]) => radius),
  );
}

export function boardOutline(
  { body, lineBody = body, tongues, cornerRadius, rootRadius }: Frame,
  hasLines: boolean,
): Contour {
  const radii = { tip: cornerRadius, corner: cornerRadius, root: rootRadius };
  return hasLines ? withTongues(lineBody, tongues, radii) : withTongues(body, [], radii);
}

/** Where copper may be: `setback` from every edge but the connectors', with the corners cut off. */
export function copperArea(
  { body, lineBody = body, tongues, cornerRadius }: Frame,
  launches: readonly Launch[],
  setback: Nm,
): Region {
  const cut = Math.max(0, cornerRadius - setback);
  const radii = { tip: cut + setback, root: 0, corner: cut };
  const narrowed = tongues.map((tongue) => grown(tongue, -setback, 0));
  const chamfered = withTongues(grown(lineBody, -setback), narrowed, radii).map(({ x, y }) => ({ x, y }));
  const contacts = launches.filter(reachesEdge).map(({ contact }) => corners(contact));
  return tongues.length > 0 ? [chamfered] : union([chamfered], contacts);
}
