import type { Nm, Point } from "../../base/geometry/point.ts";
import type { Site } from "./sites.ts";

/** A point on a centre line. */
export interface Waypoint extends Point {
  /** The key that a refusal names when the stretch before this point is too short. */
  readonly key: string;
}

/** The centre line of a feed network, from the input outward. All turns are right angles. */
export interface Route {
  /** The corners, and last the place of what the route ends in. */
  readonly way: readonly Waypoint[];
  readonly end: RouteEnd;
}

/** A whole feed's route. */
export interface EnteredRoute extends Route {
  /** In which the line comes to the first point. */
  readonly heading: Point;
}

/** A route toward the input, with what its root needs to stay in balance. */
export interface Branch {
  readonly route: Route;
  /** From its first point to any of its elements, as a length of plain line, with the lead that the element should have. */
  readonly delay: Nm;
  /** The power that its elements radiate. */
  readonly power: number;
}

export interface Divider {
  readonly kind: "divider";
  readonly arms: readonly [Route, Route];
  /** The share of the power that goes to the first arm. */
  readonly share: number;
  /** Has the sizes of an inner divider, not those of a last one, even if it feeds no other divider. */
  readonly isInner?: boolean;
}

/** The elements that hang on one line. The route's last point is on that line, level with the first one's centre. */
export interface ChainEnd {
  readonly kind: "chain";
  readonly sites: readonly Site[];
  /** The size of each site's weight, without the factor that they share. */
  readonly amplitudes: readonly number[];
}

export type RouteEnd =
  | Divider
  | ChainEnd
  | { readonly kind: "port" | "open" }
  | { readonly kind: "jog"; readonly aside: Nm; readonly onward: Route };

export function waypoint({ x, y }: Point, key: string): Waypoint {
  return { x, y, key };
}

export function sitesOn({ end }: Route): readonly Site[] {
  if (end.kind === "divider") return end.arms.flatMap(sitesOn);
  return end.kind === "chain" ? end.sites : end.kind === "jog" ? sitesOn(end.onward) : [];
}

/** A straight line to a port or an open end. */
export function routeTo(at: Point, kind: "port" | "open", key: string): Route {
  return { way: [waypoint(at, key)], end: { kind } };
}

/** The same route, with `key` to blame for the stretch up to its first point. */
export function withEntryKey(key: string, { way, end }: Route): Route {
  return { way: way.map((next, index) => (index === 0 ? waypoint(next, key) : next)), end };
}

/** The same route, entered by way of one more corner. `key` is to blame for the stretch that follows that corner. */
export function viaCorner(corner: Point, key: string, route: Route): Route {
  return { way: [waypoint(corner, key), ...withEntryKey(key, route).way], end: route.end };
}
