import type { Design } from "../design/schema.ts";
import { type Bounds, corners, grown, nm, type Point, point } from "../geometry/point.ts";
import { type Region, union } from "../geometry/region.ts";
import { type Contour, rounded } from "../geometry/shape.ts";
import { item } from "../lists.ts";
import type { Frame, Launch } from "./model.ts";

/** The radius at a tongue's two tips, at its two roots, and at the body's corners. */
export interface Radii {
  readonly tip: number;
  readonly root: number;
  readonly corner: number;
}

/** A rectangle with a tongue below it, and perhaps one above, counter-clockwise. */
export function withTongues(body: Bounds, [south, north]: readonly Bounds[], { tip, root, corner }: Radii): Contour {
  const [bottomLeft, bottomRight, topRight, topLeft] = corners(body).map((at): [Point, number] => [at, corner]);
  const tongue = (first: number, second: number, base: number, end: number): [Point, number][] => [
    [point(first, base), root],
    [point(first, end), tip],
    [point(second, end), tip],
    [point(second, base), root],
  ];
  const below = south ? tongue(south.left, south.right, body.bottom, south.bottom) : [];
  const above = north ? tongue(north.right, north.left, body.top, north.top) : [];
  const vertices = [
    ...below.slice(1),
    bottomRight,
    topRight,
    ...above,
    topLeft,
    bottomLeft,
    ...below.slice(0, 1),
  ].filter((vertex) => vertex !== undefined);
  return rounded(
    vertices.map(([at]) => at),
    vertices.map(([, radius]) => radius),
  );
}

export function boardOutline({ fixture }: Design, body: Bounds, tongues: readonly Bounds[]): Contour {
  const radius = nm(fixture.board_corner_radius);
  // The fillets beside a tongue must pass the box's sharp corners there.
  return withTongues(body, tongues, {
    tip: radius,
    corner: radius,
    root: Math.min(radius, nm(2 * fixture.board_clearance)),
  });
}

/** Where copper may be: back from every edge but the connectors', with the corners cut off. */
export function copperArea({ fixture, rules }: Design, { body, tongues }: Frame, launches: readonly Launch[]): Region {
  const setback = nm(rules.min_copper_to_edge);
  const cut = Math.max(0, nm(fixture.board_corner_radius) - setback);
  const radii = { tip: cut + setback, root: 0, corner: cut };
  const chamfered = withTongues(
    grown(body, -setback),
    tongues.map((tongue) => grown(tongue, -setback, 0)),
    radii,
  ).map(({ x, y }) => ({ x, y }));
  return tongues.length > 0
    ? [chamfered]
    : union(
        [chamfered],
        launches.map(({ contact }) => corners(contact)),
      );
}

/** The first tongue, for code that only runs where there is one. */
export function mainTongue({ tongues }: Frame): Bounds {
  return item(tongues, 0);
}
