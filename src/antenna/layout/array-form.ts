import type { Point } from "../../base/geometry/point.ts";
import { distance, type Nm, nm } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import { tipOf } from "../launches/launcher.ts";
import { endsOnPads } from "../network/array.ts";
import { bareFeed, drawFeed, drawLoneElement } from "../network/draw-feed.ts";
import type { Feed } from "../network/feed.ts";
import { copperOf, hasPart, patchesOf } from "../network/feed.ts";
import { portsAlong } from "../network/lattice.ts";
import { dummyFeeds } from "../network/port-groups.ts";
import type { Waypoint } from "../network/route.ts";
import { waypoint, withEntryKey } from "../network/route.ts";
import { reducedArray, routeFeed } from "../network/router.ts";
import { sitesOf } from "../network/sites.ts";
import { fromPort, type Pose } from "../parts/part.ts";
import type { Antenna, Form } from "./antenna.ts";
import { planBehind } from "./behind-plan.ts";
import { NO_COUPON } from "./coupon-form.ts";
import { strip, tipStretches } from "./launch.ts";
import { planToPads } from "./pad-plan.ts";
import type { Launch, Mounting, Plan } from "./plan.ts";
import type { RoutedFeed } from "./routed-feeds.ts";
import { routeFeeds } from "./routed-feeds.ts";

/** Between two connectors' grounds, a slit narrower than this is closed. */
const NARROWEST_SLIT = nm(1);

function contactWidthAt(port: Pose, all: readonly Pose[], usual: Nm): Nm {
  const distances = all.map((other) => Math.ceil(distance(other.at, port.at)) + 2);
  return Math.max(usual, ...distances.filter((apart) => apart < usual + NARROWEST_SLIT));
}

/** Has the boards sized round all the feeds, and leads the inputs out to the feed edge. */
function planToEdge(antenna: Antenna, mounting: Mounting, routed: readonly RoutedFeed[]): Plan {
  const { launcher, lead } = antenna;
  const bare = routed.map(({ array, route }) => bareFeed(array, route));
  const dummies = dummyFeeds(antenna);
  const elements = [...bare, ...dummies].flatMap((feed) => feed.elements);
  const network = copperOf([...bare, ...dummies]);
  const inputs = bare.map(({ input }) => input);
  const frame = mounting.frameAround({ patches: patchesOf(elements), network, inputs });
  const ports = inputs.map((input, index) => ({ ...input, ...item(frame.approaches, index).edge }));
  const setback = nm(launcher.face?.setback ?? 0);
  const tip = tipOf(launcher, lead.width);
  const launches = routed.map(({ subarray: { net } }, index): Launch => {
    const port = item(ports, index);
    return {
      net,
      port: { ...port, at: fromPort(port, setback, 0) },
      setback,
      recess: item(frame.approaches, index).recess,
      contact: strip(port, contactWidthAt(port, ports, frame.landing.width), frame.landing.reach),
      fitted: ports.every((other) => other === port || distance(other.at, port.at) >= nm(launcher.bodyWidth)),
      tip,
    };
  });
  const feeds = routed.map(({ array, route }, index) => {
    const { net, port } = item(launches, index);
    const { edge, jog, corners } = item(frame.approaches, index);
    const named = (at: Point): Waypoint => waypoint(at, mounting.tongueKey);
    const step = jog && { from: named(fromPort(edge, jog.depth, 0)), shift: jog.shift };
    const options = { net, lead: tipStretches(tip, lead.width), step, approach: corners.map(named) };
    return drawFeed(array, withEntryKey(mounting.tongueKey, route), port, options);
  });
  return { frame, sites: routed.flatMap(({ subarray }) => sitesOf(subarray)), feeds, dummies, launches };
}

function planFor(antenna: Antenna): typeof planToEdge {
  if (endsOnPads(antenna)) return planToPads;
  return antenna.launcher.upright ? planBehind : planToEdge;
}

function feedAlone(antenna: Antenna): Feed {
  return bareFeed(antenna, routeFeed(antenna));
}

export const LINE_FED_ARRAY: Form = {
  noun: "patch array",
  plan: (antenna, mounting, given) => planFor(antenna)(antenna, mounting, routeFeeds(antenna, given)),
  hasJunction: (antenna, junction) => hasPart({ feeds: [feedAlone(reducedArray(antenna, { x: 2, y: 2 }))] }, junction),
  hasLines: true,
  portSpacingKeys: ["network.port_spacing"],
  idleKeys: ({ lattice, element, network, launcher }) => [
    NO_COUPON,
    [["network.port_trims"], network.port_positions.length < 2, "no two lines end on pads"],
    [["network.port_spacing"], endsOnPads({ network }), "network.port_positions places the ports"],
    [
      ["launcher.body_width"],
      portsAlong(lattice.x) * portsAlong(lattice.y) * element.ports.length === 1 && !launcher.upright,
      "fixture.ledge_width sets the width of the connector's ground",
    ],
  ],
  radiating: { feedAlone, elementAlone: drawLoneElement },
};
