import type { Point } from "../geometry/point.ts";

/** A point on a centre line, with the key that gives the stretch before it more room. */
export interface Waypoint extends Point {
  readonly key: string;
}

/** The centre line of a feed network, from the input outward. All turns are right angles. */
export interface Route {
  /** The corners, and last the centre of the slot or of the divider's junction. */
  readonly way: readonly Waypoint[];
  readonly end: RouteEnd;
}

export interface Divider {
  readonly kind: "divider";
  readonly arms: readonly [Route, Route];
  /** Of the power, to the first arm. */
  readonly share: number;
  /** Keeps the ordinary sizes even if it feeds no other divider. */
  readonly isOrdinary?: boolean;
}

export type RouteEnd =
  | Divider
  // The weights of the elements that hang on this line.
  | { readonly kind: "element"; readonly series: readonly number[] }
  | { readonly kind: "port" | "open" }
  | { readonly kind: "jog"; readonly aside: number; readonly onward: Route };

export function waypoint({ x, y }: Point, key: string): Waypoint {
  return { x, y, key };
}

/** The same route, entered by way of one more corner. `key` governs the stretch that follows that corner. */
export function viaCorner(corner: Point, key: string, { way, end }: Route): Route {
  return { way: [waypoint(corner, key), ...way.map((next, index) => (index === 0 ? waypoint(next, key) : next))], end };
}

/** The same route, with `key` governing the stretch up to its first point. */
export function governedBy(key: string, { way, end }: Route): Route {
  return { way: way.map((next, index) => (index === 0 ? waypoint(next, key) : next)), end };
}
