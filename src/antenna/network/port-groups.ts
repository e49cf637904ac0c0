// The groups of an array with several ports, and each one's way out between the others.
//
//    ┌─▇▇   ┌─▇▇        ▇▇  ▇▇      A group that is entered from the side has a lane behind it,
//    │┌▇▇   │┌▇▇       ┌┘  ┌┘       and one that faces the edge steps aside into its lane.
//    ││     ││         │▇▇ │▇▇

import { type Axis, otherAxis, perAxis } from "../../base/geometry/axis.ts";
import { between, dot, type Mm, mm, moved, type Nm, nm, type Point, reversed } from "../../base/geometry/point.ts";
import { gapsBetween, item, range } from "../../base/lists.ts";
import { oncePer } from "../../base/memo.ts";
import { roundUpTo } from "../../base/numbers.ts";
import { type BoardEdge, INWARD } from "../../schema/schema-outline.ts";
import type { PatchArray, PortRoom } from "./array.ts";
import { endsOnPads, likeColumn, portGroup, usualSpace } from "./array.ts";
import { rootOf } from "./branch.ts";
import { bareFeed, shortestLead } from "./draw-feed.ts";
import { measureElement } from "./extent.ts";
import { byCorners, fanOut, lanePitch, leastStep, viewFrom } from "./fan-out.ts";
import { copperOf, type Feed } from "./feed.ts";
import { wholeArray } from "./grid.ts";
import { groupPlaces, hasGroups, hasNeighbours, portsAlong } from "./lattice.ts";
import { pitchNeeded } from "./room.ts";
import type { EnteredRoute } from "./route.ts";
import { loneGroup, nearestEdge, routeFeed } from "./router.ts";
import { type GridLines, SIGNAL_NET, type Subarray } from "./sites.ts";

function groupAt(group: PatchArray, place: Record<Axis, Mm>, net: string): Subarray {
  const whole = wholeArray(group);
  const shifted = (axis: Axis): GridLines => ({
    ...whole[axis],
    places: whole[axis].places.map((inGroup) => inGroup + nm(place[axis])),
  });
  return { net, x: shifted("x"), y: shifted("y") };
}

/** The edge from which the fewest groups stand behind each other; for a single feed, that which needs no bend. */
export function portEdge(array: PatchArray): BoardEdge {
  if (!hasGroups(array.lattice)) return nearestEdge(array);
  if (portsAlong(array.lattice.y) <= portsAlong(array.lattice.x)) return "bottom";
  return array.port.axis === "x" ? "left" : "right";
}

/** A group's size, from its route's first point. */
interface GroupExtent {
  readonly heading: Point;
  /** Back along the heading, to the centre of a line that crosses before the group. */
  readonly toCrossing: Nm;
  /** How far its copper reaches in a direction. */
  reach(direction: Point): Nm;
}

function measureGroup(array: PatchArray, space: Nm): GroupExtent {
  const group = loneGroup(array);
  const route = routeFeed(group);
  const copper = copperOf([bareFeed(group, route)]).flat();
  const reach = (direction: Point): Nm =>
    Math.max(...copper.map((at) => dot(between(item(route.way, 0), at), direction)));
  const behind = reach({ x: -route.heading.x, y: -route.heading.y }) + space + nm(array.network.line_width / 2);
  return {
    heading: route.heading,
    reach,
    toCrossing: Math.max(behind, shortestLead(group, route) + leastStep(array)),
  };
}

function spaceOf({ rules }: PatchArray): Nm {
  return nm(usualSpace(rules) + 0.001);
}

const UNIT: Record<Axis, Point> = { x: { x: 1, y: 0 }, y: { x: 0, y: 1 } };

/** The axis that runs along the feed edge. */
function sideAxis({ feedEdge }: PatchArray): Axis {
  return INWARD[feedEdge].x === 0 ? "x" : "y";
}

/** The least pitch between the groups, for them and their lanes; 0 along an axis without neighbours. */
function groupPitch(array: PatchArray, space: Mm): Record<Axis, Mm> {
  const side = sideAxis(array);
  const { heading, toCrossing, reach } = measureGroup(array, nm(space));
  const deep = otherAxis(side);
  const lanes = (portsAlong(array.lattice[deep]) - 1) * lanePitch(array);
  const isFacing = heading[side] === 0;
  const sizeAlong = (axis: Axis): Nm => reach(UNIT[axis]) + reach({ x: -UNIT[axis].x, y: -UNIT[axis].y });
  const withCrossing = reach(heading) + toCrossing + nm(array.network.line_width / 2);
  const needs = {
    [side]: (isFacing ? sizeAlong(side) : withCrossing) + lanes,
    [deep]: isFacing ? withCrossing : sizeAlong(deep),
  };
  const pitch = (axis: Axis): Mm =>
    hasNeighbours(array.lattice[axis]) ? roundUpTo(mm(needs[axis] ?? 0) + space + 0.002, 0.001) : 0;
  return { x: pitch("x"), y: pitch("y") };
}

/** The same where no line passes between the elements, since each has its port behind it. */
function pitchWithPorts(array: PatchArray, room: PortRoom, space: Mm): Record<Axis, Mm> {
  const { entry, behind, beyond, beside } = measureElement(array);
  const along = Math.max(behind, mm(entry.back + room.run + room.back)) + beyond + space;
  const across = 2 * Math.max(beside, mm(Math.abs(entry.aside) + room.aside)) + space;
  return perAxis((axis) => {
    const pitch = axis === array.port.axis ? Math.max(along, mm(room.length)) : Math.max(across, mm(room.width));
    return hasNeighbours(array.lattice[axis]) ? roundUpTo(pitch, 0.001) : 0;
  });
}

/** Within the feeds, and between them. */
export function wholePitchNeeded(array: PatchArray, space: Mm): Record<Axis, Mm> {
  const within = pitchNeeded(array, space);
  if (!hasGroups(array.lattice)) return within;
  const { x, y } = array.portRoom ? pitchWithPorts(array, array.portRoom, space) : groupPitch(array, space);
  return { x: Math.max(x, within.x), y: Math.max(y, within.y) };
}

/** The corners from a group that has `before` others between it and the edge, to its lane. */
function cornersToLane(array: PatchArray, extent: GroupExtent, root: Point, before: number): Point[] {
  const side = sideAxis(array);
  const lane = lanePitch(array);
  if (extent.heading[side] !== 0) return [moved(root, extent.heading, -extent.toCrossing - before * lane)];
  if (before === 0) return [];
  const crossing = moved(root, extent.heading, -extent.toCrossing);
  const beside =
    extent.reach({ x: -UNIT[side].x, y: -UNIT[side].y }) + spaceOf(array) + nm(array.network.line_width / 2);
  return [crossing, moved(crossing, UNIT[side], -Math.max(beside, leastStep(array)) - (before - 1) * lane)];
}

export interface PortRoutes {
  readonly subarrays: readonly Subarray[];
  readonly routes: readonly EnteredRoute[];
}

/** Numbered in their order along the feed edge, toward +x or +y. */
export function routePorts(array: PatchArray): PortRoutes {
  const inward = INWARD[array.feedEdge];
  const side = sideAxis(array);
  const view = viewFrom(inward);
  const deep = otherAxis(side);
  const depths = groupPlaces(array.lattice[deep]).sort((a, b) => (a - b) * inward[deep]);
  const extentOf = oncePer((alike: PatchArray) => measureGroup(alike, spaceOf(array)));
  const members = groupPlaces(array.lattice[side])
    .flatMap((aside, column) => {
      const alike = likeColumn(array, column);
      const group = loneGroup(alike);
      const extent = extentOf(alike);
      return depths.map((depth, before) => {
        const subarray = groupAt(group, { x: 0, y: 0, [side]: aside, [deep]: depth }, "");
        const inner = { route: routeFeed(group, subarray), delay: 0, power: 1 };
        const corners = cornersToLane(array, extent, rootOf(inner), before);
        const front = view.depthOf(rootOf(inner)) - extent.reach(reversed(inward));
        return { subarray, front, branch: byCorners(array, inner, `array.pitch_${side}`, corners) };
      });
    })
    .sort((a, b) => view.asideOf(rootOf(a.branch)) - view.asideOf(rootOf(b.branch)));
  const branches = members.map(({ branch }) => branch);
  // A group whose input faces away from the edge keeps its heading, for the plan to refuse.
  const ownHeading = extentOf(array).heading;
  const heading = dot(ownHeading, inward) < 0 ? ownHeading : inward;
  const spread = endsOnPads(array)
    ? branches
    : fanOut(array, view, branches, Math.min(...members.map(({ front }) => front)));
  return {
    subarrays: members.map(({ subarray }, index) => ({ ...subarray, net: `${SIGNAL_NET}${index + 1}` })),
    routes: spread.map(({ route }) => ({ ...route, heading })),
  };
}

/** One for each element, numbered toward +x, and then row by row toward +y. */
export function elementGroups(array: PatchArray): Subarray[] {
  const group = portGroup(array);
  const places = groupPlaces(array.lattice.y).flatMap((y) => groupPlaces(array.lattice.x).map((x) => ({ x, y })));
  return places.map((place, index) =>
    groupAt(group, place, hasGroups(array.lattice) ? `${SIGNAL_NET}${index + 1}` : SIGNAL_NET),
  );
}

/** Copies of a column beyond each end, with their lines left open. They give the outer columns the inner ones' neighbours. */
export function dummyFeeds(array: PatchArray): Feed[] {
  if (array.lattice.x.dummies === 0) return [];
  const places = groupPlaces(array.lattice.x);
  const gaps = places.length > 1 ? gapsBetween(places) : [array.lattice.x.pitch];
  const steps = range(array.lattice.x.dummies).map((index) => index + 1);
  return [
    ...steps.toReversed().map((step) => item(places, 0) - step * item(gaps, 0)),
    ...steps.map((step) => item(places, -1) + step * item(gaps, -1)),
  ].map((x, index) => {
    const net = `DUMMY${index + 1}`;
    const group = loneGroup(likeColumn(array, x < item(places, 0) ? 0 : places.length - 1));
    return bareFeed(group, routeFeed(group, groupAt(group, { x, y: 0 }, net)), net);
  });
}
