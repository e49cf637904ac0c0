// The route of each of an array's feeds, before it has a board.

import type { Region } from "../../base/geometry/region.ts";
import type { Nm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { FIRST_PORT } from "../elements/element.ts";
import { likeColumn, throughEachPort } from "../network/array.ts";
import type { EdgeView } from "../network/fan-out.ts";
import type { Feed } from "../network/feed.ts";
import { copperOf, patchesOf } from "../network/feed.ts";
import { wholeArray } from "../network/grid.ts";
import { hasGroups } from "../network/lattice.ts";
import type { PortRoutes } from "../network/port-groups.ts";
import { routePorts } from "../network/port-groups.ts";
import type { EnteredRoute } from "../network/route.ts";
import { routeFeed } from "../network/router.ts";
import type { Subarray } from "../network/sites.ts";
import type { Antenna } from "./antenna.ts";
import { patchMargin } from "./antenna.ts";

/** A feed's route, and the array as the network of its elements' port sees it. */
export interface RoutedFeed {
  readonly array: Antenna;
  readonly subarray: Subarray;
  readonly route: EnteredRoute;
}

function routeThroughPort(array: Antenna, given?: readonly Subarray[]): RoutedFeed[] {
  const routeEach = (subarrays: readonly Subarray[]): PortRoutes => ({
    subarrays,
    routes: subarrays.map((subarray) => routeFeed(array, subarray)),
  });
  const { subarrays, routes } =
    !given && hasGroups(array.lattice) ? routePorts(array) : routeEach(given ?? [wholeArray(array)]);
  const suffix = array.port.name === FIRST_PORT ? "" : `_${array.port.name.toUpperCase()}`;
  return subarrays.map((subarray, index) => {
    const net = subarray.net + suffix;
    return { array: likeColumn(array, index), subarray: { ...subarray, net }, route: item(routes, index) };
  });
}

/** One for each port of the antenna. Without `given`, the lattice says what each drives. */
export function routeFeeds(antenna: Antenna, given?: readonly Subarray[]): RoutedFeed[] {
  return throughEachPort(antenna).flatMap((array) => routeThroughPort(array, given));
}

/** The depth up to which the lines and their ground may reach: clear of the feeds, and of the patches' fringing fields. */
export function frontOf(antenna: Antenna, feeds: readonly Feed[], view: EdgeView): Nm {
  const nearest = (copper: Region): Nm =>
    copper.flat().reduce((least, at) => Math.min(least, view.depthOf(at)), Infinity);
  const fringe = patchMargin(antenna);
  return Math.min(nearest(copperOf(feeds)), nearest(patchesOf(feeds.flatMap(({ elements }) => elements))) - fringe);
}
