// The plan of an array whose lines end at ports behind the board, just outside its network.

import { corners, nm } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import type { FeedOptions } from "../network/draw-feed.ts";
import { bareFeed, drawFeed } from "../network/draw-feed.ts";
import { viewFrom } from "../network/fan-out.ts";
import type { Feed } from "../network/feed.ts";
import { copperOf, patchesOf } from "../network/feed.ts";
import { dummyFeeds } from "../network/port-groups.ts";
import { sitesOf } from "../network/sites.ts";
import type { Pose } from "../parts/part.ts";
import type { Antenna } from "./antenna.ts";
import { backContact, backInput, backLaunches, backRun, transitionAt } from "./back-port.ts";
import { plainAfterLaunch } from "./launch.ts";
import type { Mounting, Plan } from "./plan.ts";
import type { RoutedFeed } from "./routed-feeds.ts";
import { frontOf } from "./routed-feeds.ts";

export function feedFromBehind(
  antenna: Antenna,
  { array, route }: Omit<RoutedFeed, "subarray">,
  pose: Pose,
  options: FeedOptions,
): Feed {
  const input = backInput(antenna, pose);
  return drawFeed(array, route, input, { ...options, transition: transitionAt(antenna, input) });
}

/** Sizes the boards round feeds whose inputs lie behind them. */
export function planAround(
  antenna: Antenna,
  mounting: Mounting,
  feeds: readonly Feed[],
  dummies: readonly Feed[] = [],
): Plan {
  const all = [...feeds, ...dummies];
  const contacts = feeds.map(({ input }) => corners(backContact(antenna, input)));
  const frame = mounting.frameAround({
    patches: patchesOf(all.flatMap(({ elements }) => elements)),
    network: [...(antenna.form.hasLines ? copperOf(all) : []), ...contacts],
    inputs: [],
  });
  const sites = feeds.flatMap(({ elements }) => elements.map(({ site }) => site));
  return { frame, sites, feeds, dummies, launches: backLaunches(antenna, feeds, frame) };
}

export function planBehind(antenna: Antenna, mounting: Mounting, routed: readonly RoutedFeed[]): Plan {
  const bare = routed.map(({ array, route }) => bareFeed(array, route));
  const dummies = dummyFeeds(antenna);
  const view = viewFrom(item(bare, 0).input.heading);
  const depth =
    frontOf(antenna, [...bare, ...dummies], view) -
    backRun(antenna) -
    Math.max(nm(antenna.ground.gap), plainAfterLaunch(item(bare, 0).input));
  const feeds = routed.map((each, index) => {
    const { at, heading } = item(bare, index).input;
    return feedFromBehind(
      antenna,
      each,
      { at: view.placeAt(view.asideOf(at), depth), heading },
      { net: each.subarray.net },
    );
  });
  return {
    ...planAround(antenna, mounting, feeds, dummies),
    sites: routed.flatMap(({ subarray }) => sitesOf(subarray)),
  };
}
