// The plan of an array whose lines end on pads at given places, as at a chip.

import { InputError } from "../../base/errors.ts";
import {
  type Bounds,
  boundsOf,
  corners,
  distance,
  dot,
  mm,
  type Nm,
  nm,
  type Point,
  placeText,
  point,
} from "../../base/geometry/point.ts";
import { gapsBetween, item, sum } from "../../base/lists.ts";
import { decimal, roundUpTo } from "../../base/numbers.ts";
import { finestGap } from "../../schema/derived.ts";
import { INWARD, isOwnBoard } from "../../schema/schema-outline.ts";
import { tipOf } from "../launches/launcher.ts";
import { usualSpace } from "../network/array.ts";
import { electricalLength } from "../network/dividers.ts";
import type { FeedOptions } from "../network/draw-feed.ts";
import { bareFeed, drawFeed } from "../network/draw-feed.ts";
import { type EdgeView, meanderPitch, viewFrom } from "../network/fan-out.ts";
import { copperOf, type Feed, patchesOf } from "../network/feed.ts";
import { type FanSpacing, type LineEnds, padFan, type Stair, topOf } from "../network/pad-fan.ts";
import { dummyFeeds } from "../network/port-groups.ts";
import { waypoint } from "../network/route.ts";
import { sitesOf } from "../network/sites.ts";
import { bendReach } from "../parts/lines.ts";
import type { Pose } from "../parts/part.ts";
import type { Antenna } from "./antenna.ts";
import { backRun } from "./back-port.ts";
import { feedFromBehind, planAround } from "./behind-plan.ts";
import { atEdgeOfContour, stripFrom, tipStretches } from "./launch.ts";
import type { Launch, Mounting, Plan } from "./plan.ts";
import type { RoutedFeed } from "./routed-feeds.ts";
import { frontOf } from "./routed-feeds.ts";

const KEY = "network.port_positions";

/** By this much a strip of ground is wider than its vias' pads, so that the pour keeps it. */
const FENCE_MARGIN = nm(0.05);

function refusal(message: string): InputError {
  return new InputError({ key: KEY, message });
}

function isFenced({ ground }: Antenna): boolean {
  return ground.vias && (ground.at_ports || ground.coplanar);
}

/** From a line's centre to the far side of the fence beside it. */
function fenceReach({ lead, ground }: Antenna): Nm {
  return nm(lead.width / 2 + ground.gap + ground.via_pad) + FENCE_MARGIN;
}

function spacingOf(antenna: Antenna): FanSpacing {
  const { lead, ground, network, rules } = antenna;
  const width = nm(lead.width);
  const bends = 2 * bendReach(width, network.mitre) + width;
  const beside = isFenced(antenna)
    ? fenceReach(antenna) + nm(lead.width / 2 + ground.gap)
    : meanderPitch(antenna) + width - nm(network.line_width);
  return { lane: Math.max(beside, bends), closest: width + nm(usualSpace(rules)), step: bends };
}

/** The pads, heading for their inputs. */
function padsFor(antenna: Antenna, inputs: readonly Pose[], view: EdgeView): Pose[] {
  const { feedEdge, network, lead, launcher, rules } = antenna;
  const heading = INWARD[feedEdge];
  const places = network.port_positions.map(([x, y]) => point(nm(x), nm(y)));
  if (places.length !== inputs.length)
    throw refusal(`has ${places.length} pads; give ${inputs.length}, one for each port, or change network.ports`);
  if (![0, inputs.length].includes(network.port_trims.length))
    throw new InputError({
      key: "network.port_trims",
      message: `has ${network.port_trims.length} values; give ${inputs.length}, one for each pad, or set it to auto`,
    });
  if (inputs.some((input) => dot(input.heading, heading) <= 0))
    throw new InputError({
      key: "board.feed_edge",
      message:
        "lies opposite the feed's input, so no line can come from pads there; write another, and turn the pads with it",
    });
  const least = Math.max(lead.width, launcher.tip.width, launcher.bodyWidth) + finestGap(rules);
  const crowded = gapsBetween(places.map(view.asideOf)).findIndex((gap) => gap < nm(least));
  if (crowded >= 0)
    throw refusal(
      `the pad at ${placeText(item(places, crowded + 1))} must lie at least ${decimal(roundUpTo(least, 0.01))} mm toward +${heading.x === 0 ? "x" : "y"} of the one before it, since the lines leave side by side and cannot cross; list the pads in that order, and end the lines where they have that room`,
    );
  return places.map((at) => ({ at, heading }));
}

/** From a pad to the nearest place where its line is plain, and can turn. */
function firstRun(antenna: Antenna): Nm {
  const { launcher, lead, network } = antenna;
  const stretches = tipStretches(tipOf(launcher, lead.width), lead.width);
  const width = nm(lead.width);
  const plainFrom = launcher.upright ? backRun(antenna) : sum(stretches.map(({ length }) => length));
  return plainFrom + width + bendReach(width, network.mitre);
}

function cornersOf({ asides, depths }: Stair, view: EdgeView): Point[] {
  return depths.flatMap((depth, run) =>
    [item(asides, run), item(asides, run + 1)].map((aside) => view.placeAt(aside, depth)),
  );
}

/** Each line's corners from its pad on, and the rectangle that they take with their ground. */
function waysFrom(
  antenna: Antenna,
  pads: readonly Pose[],
  bare: readonly Feed[],
  front: Nm,
  view: EdgeView,
): { ways: Point[][]; fan: Bounds } {
  const lines = bare.map(({ input, elements }, index): LineEnds => {
    const { at } = item(pads, index);
    const straight = view.depthOf(input.at) - view.depthOf(at);
    // A line that should lead counts as longer, so it turns sooner.
    const trim = Math.round((nm(antenna.lead.guidedWavelength) * (antenna.network.port_trims[index] ?? 0)) / 360);
    return {
      pad: view.asideOf(at),
      input: view.asideOf(input.at),
      start: view.depthOf(at) + Math.max(firstRun(antenna), isFenced(antenna) ? fenceReach(antenna) : 0),
      delay: straight + trim + electricalLength(antenna, item(elements, 0).runs),
    };
  });
  const stairs = padFan(lines, spacingOf(antenna));
  if (!stairs)
    throw refusal(
      "lie at such different distances from the array that no lines of one length reach them; bring them nearer to one row",
    );
  const reach = fenceReach(antenna);
  const top = Math.max(topOf(stairs), ...lines.map(({ start }) => start)) + reach;
  if (top > front)
    throw refusal(
      `leave the lines too little room to spread out; move every pad ${decimal(roundUpTo(mm(top - front), 0.1))} mm or more toward the ${antenna.feedEdge} edge, or set board.feed_edge to the side where they lie`,
    );
  const asides = stairs.flatMap((stair) => stair.asides);
  const bottom = Math.min(...pads.map(({ at }) => view.depthOf(at)));
  const fan = boundsOf([
    view.placeAt(Math.min(...asides) - reach, bottom),
    view.placeAt(Math.max(...asides) + reach, top),
  ]);
  return { ways: stairs.map((stair) => cornersOf(stair, view)), fan };
}

export function planToPads(antenna: Antenna, mounting: Mounting, routed: readonly RoutedFeed[]): Plan {
  const { launcher, lead } = antenna;
  const view = viewFrom(INWARD[antenna.feedEdge]);
  const bare = routed.map(({ array, route }) => bareFeed(array, route));
  const dummies = dummyFeeds(antenna);
  const pads = padsFor(
    antenna,
    bare.map(({ input }) => input),
    view,
  );
  const { ways, fan } = waysFrom(antenna, pads, bare, frontOf(antenna, [...bare, ...dummies], view), view);
  const optionsFor = (index: number): FeedOptions => ({
    net: item(routed, index).subarray.net,
    approach: item(ways, index).map((at) => waypoint(at, KEY)),
  });
  const sites = routed.flatMap(({ subarray }) => sitesOf(subarray));
  if (launcher.upright) {
    const feeds = routed.map((each, index) => feedFromBehind(antenna, each, item(pads, index), optionsFor(index)));
    return { ...planAround(antenna, mounting, feeds, dummies), sites, fenced: fan };
  }
  const tip = tipOf(launcher, lead.width);
  const feeds = routed.map(({ array, route }, index) => {
    const port = { ...item(bare, index).input, ...item(pads, index) };
    return drawFeed(array, route, port, { ...optionsFor(index), lead: tipStretches(tip, lead.width) });
  });

  const behind = nm(launcher.face?.setback ?? 0);
  const contactWidth = Math.max(2 * fenceReach(antenna), nm(launcher.bodyWidth));
  const contacts = pads.map((pad) => stripFrom(pad, -behind, contactWidth, behind + firstRun(antenna)));
  const all = [...feeds, ...dummies];
  const frame = mounting.frameAround({
    patches: patchesOf(all.flatMap(({ elements }) => elements)),
    network: [...copperOf(all), ...contacts.map(corners)],
    // On a board of the user's, no way need lead on from the pads to an edge.
    inputs: isOwnBoard(antenna.board) ? [] : pads,
  });
  const launches = feeds.map(
    ({ net, input }, index): Launch => ({
      net,
      port: input,
      setback: distance(input.at, atEdgeOfContour(frame.outline, input).at),
      contact: item(contacts, index),
      fitted: true,
      tip,
    }),
  );
  return {
    frame,
    sites,
    feeds,
    dummies,
    launches,
    fenced: fan,
  };
}
