// Joins parts along a route, each at the port where the last one ended.

import {
  between,
  cross,
  dot,
  EAST,
  mm,
  moved,
  type Nm,
  nm,
  type Point,
  placeText,
  point,
} from "../../base/geometry/point.ts";
import { item, sum } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { ONE } from "../../base/rf/complex.ts";
import { refuseElementMisfit, resonantSize } from "../elements/element.ts";
import { type TeeSizes, tee, teeReach, teeStem } from "../parts/dividers.ts";
import { bend, bendReach, jog, jogReach, line, section, taper } from "../parts/lines.ts";
import type { Exit, Part, Port } from "../parts/part.ts";
import type { PatchArray } from "./array.ts";
import { isEqual, teeSizes, unequalArm } from "./dividers.ts";
import { chainCentres, measureElement } from "./extent.ts";
import type { ArmSection, Arrival, Element, Feed, JoinedPart } from "./feed.ts";
import { linePort } from "./line.ts";
import { RoomError } from "./room-error.ts";
import {
  type ChainEnd,
  type Divider,
  type EnteredRoute,
  type Route,
  sitesOn,
  type Waypoint,
  waypoint,
} from "./route.ts";
import { SIGNAL_NET } from "./sites.ts";

/** A length of line whose width may differ from the plain line's, and change along it. */
export interface Stretch {
  readonly length: Nm;
  readonly from: Nm;
  readonly to: Nm;
}

export interface FeedOptions {
  readonly net?: string;
  /** From a port behind the board to the plain line. */
  readonly transition?: Part<[Exit]>;
  /** What lies at every connector, from the board's edge inward. */
  readonly lead?: readonly Stretch[];
  /** Where the input's line steps aside, and how far to its left. */
  readonly step?: { readonly from: Waypoint; readonly shift: Nm };
  /** The corners by which the input's line comes to the route, still at its own width. */
  readonly approach?: readonly Waypoint[];
}

/** The feed so far. */
interface Draft {
  readonly array: PatchArray;
  readonly net: string;
  readonly lead: readonly Stretch[];
  readonly parts: JoinedPart[];
  readonly elements: Element[];
  readonly outputs: Arrival[];
  readonly armSections: ArmSection[];
}

/** Returns the arrival at each of the part's exits. */
function addPart({ parts }: Draft, from: Arrival, part: Part): Arrival[] {
  const joined = { ...part, entry: from.port, parent: from.part };
  parts.push(joined);
  return part.exits.map(({ port, runs }) => ({ port, power: from.power, part: joined, runs: [...from.runs, ...runs] }));
}

function addInLine(draft: Draft, from: Arrival, part: Part<[Exit]>): Arrival {
  return item(addPart(draft, from, part), 0);
}

function addStretches(draft: Draft, from: Arrival, stretches: readonly Stretch[]): Arrival {
  const end = stretches.reduce(
    (here, stretch) => addInLine(draft, here, taper({ ...here.port, width: stretch.from }, stretch.length, stretch.to)),
    from,
  );
  return { ...end, port: { ...end.port, width: from.port.width } };
}

/** Plain line up to `shortBy` before the target. */
function addLineTo(draft: Draft, from: Arrival, target: Waypoint, shortBy: Nm): Arrival {
  const length = dot(between(from.port.at, target), from.port.heading) - shortBy;
  if (length < 0) {
    const fault = `leaves ${decimal(mm(-length))} mm too little room for the bends and dividers near ${placeText(target)}`;
    throw new RoomError(target.key, fault, mm(-length));
  }
  return length === 0 ? from : addInLine(draft, from, line(from.port, length));
}

/** 1 if the way from one point to the other leads to the port's left, and -1 to its right. */
function sideOf({ heading }: Port, from: Point, to: Point): number {
  return Math.sign(cross(heading, between(from, to)));
}

function addArmSection(draft: Draft, from: Arrival, sizes: TeeSizes, share: number): Arrival {
  const arm = unequalArm(draft.array, sizes, share);
  const spaced = addInLine(draft, from, line(from.port, arm.spacer));
  draft.armSections.push({ at: spaced.port.at, setback: teeReach(from.port.width, sizes) + arm.spacer });
  return addInLine(draft, spaced, section(spaced.port, arm.section));
}

function addDivider(draft: Draft, from: Arrival, junction: Waypoint, divider: Divider): void {
  const sizes = teeSizes(draft.array, divider);
  const stem = addLineTo(draft, from, junction, teeStem(from.port.width, sizes));
  const exits = addPart(draft, stem, tee(stem.port, sizes));
  const leftFirst = sideOf(stem.port, item(divider.arms[1].way, 0), item(divider.arms[0].way, 0)) > 0;
  for (const [index, arm] of divider.arms.entries()) {
    const share = index === 0 ? divider.share : 1 - divider.share;
    const exit = { ...item(exits, leftFirst ? index : 1 - index), power: from.power * share };
    addRoute(draft, isEqual(divider) ? exit : addArmSection(draft, exit, sizes, share), arm);
  }
}

function addChain(draft: Draft, from: Arrival, centre: Waypoint, { sites, amplitudes }: ChainEnd): void {
  const { array } = draft;
  refuseElementMisfit(array.element, amplitudes);
  let here = addLineTo(draft, from, centre, item(chainCentres(array, amplitudes), 0).x);
  const chain = array.port.draw(here.port, amplitudes);
  for (const part of chain.parts) {
    const { runs, power } = here;
    const [next = here] = addPart(draft, here, part);
    for (const [
      index,
      { share, islands = [], slots = [], vias = [], keepOuts = [], ...drawn },
    ] of chain.elements.entries()) {
      if (drawn.part !== part) continue;
      const drive = { part: item(draft.parts, -1), runs, power: power * share };
      draft.elements.push({
        ...drawn,
        ...drive,
        islands,
        slots,
        vias,
        keepOuts,
        site: { ...item(sites, index), net: draft.net },
        port: array.port.name,
      });
    }
    here = next;
  }
}

function addOutput(draft: Draft, from: Arrival, edge: Waypoint): void {
  const tail = draft.lead.map((stretch) => ({ length: stretch.length, from: stretch.to, to: stretch.from })).reverse();
  const start = addLineTo(draft, from, edge, sum(tail.map(({ length }) => length)));
  draft.outputs.push(addStretches(draft, start, tail));
}

/** Up to the bend at the last point but one. */
function addCorners(draft: Draft, start: Arrival, way: readonly Waypoint[]): Arrival {
  const { mitre } = draft.array.network;
  let here = start;
  for (const [index, corner] of way.slice(0, -1).entries()) {
    here = addLineTo(draft, here, corner, bendReach(here.port.width, mitre));
    here = addInLine(draft, here, bend(here.port, sideOf(here.port, corner, item(way, index + 1)), mitre));
  }
  return here;
}

function addRoute(draft: Draft, start: Arrival, { way, end }: Route): void {
  const { mitre } = draft.array.network;
  let here = addCorners(draft, start, way);
  const last = item(way, -1);
  if (end.kind === "divider") addDivider(draft, here, last, end);
  else if (end.kind === "chain") addChain(draft, here, last, end);
  else if (end.kind === "port") addOutput(draft, here, last);
  else if (end.kind === "jog") {
    here = addLineTo(draft, here, last, jogReach(here.port.width, end.aside));
    addRoute(draft, addInLine(draft, here, jog(here.port, end.aside, mitre)), end.onward);
  } else addLineTo(draft, here, last, 0);
}

/** From the route's first point back to the start of the part that stands there. */
function firstReach(array: PatchArray, { way, end }: Route): Nm {
  const { line_width, mitre } = array.network;
  const toEnd =
    end.kind === "divider"
      ? teeStem(nm(line_width), teeSizes(array, end))
      : end.kind === "chain"
        ? item(chainCentres(array, end.amplitudes), 0).x
        : 0;
  return way.length === 1 && toEnd > 0 ? toEnd : bendReach(nm(line_width), mitre);
}

/** In line widths, between the lead's transformer and the network's first part, so that their steps do not couple. */
const AFTER_TRANSFORMER = 2;

/** From the route's first point back to the start of the lead's transformer, which is too wide to pass between elements. */
function transformerReach(array: PatchArray, route: Route, heading: Point): Nm {
  const { line_width, lead_transformer_length } = array.network;
  const { beside, behind, beyond } = measureElement(array);
  const behindFirst = sitesOn(route).map(({ centre }) => dot(between(centre, item(route.way, 0)), heading));
  const outside = Math.max(...behindFirst) + nm(Math.max(beside, behind, beyond));
  const clear = Math.max(firstReach(array, route), outside);
  return clear + nm(AFTER_TRANSFORMER * line_width) + nm(lead_transformer_length);
}

/** The least straight way from an input to the route's first point. */
export function shortestLead(array: PatchArray, route: EnteredRoute): Nm {
  const { lead, line } = array;
  return lead.width === line.width
    ? firstReach(array, route)
    : transformerReach(array, route, route.heading) + nm(lead.width);
}

/** The lead runs up to the network, since it loses less than a narrower line. */
function addLead(draft: Draft, from: Arrival, route: Route): Arrival {
  const { line_width, lead_transformer_width, lead_transformer_length } = draft.array.network;
  if (from.port.width === nm(line_width)) return from;
  const start = addLineTo(draft, from, item(route.way, 0), transformerReach(draft.array, route, from.port.heading));
  const transformer = section(start.port, { width: nm(lead_transformer_width), length: nm(lead_transformer_length) });
  const exit = { ...transformer.exits[0], port: { ...transformer.exits[0].port, width: nm(line_width) } };
  return addInLine(draft, start, { ...transformer, exits: [exit] });
}

/** An `input` that has not the plain line's width is a lead's. */
export function drawFeed(
  array: PatchArray,
  route: Route,
  input: Port,
  { net = SIGNAL_NET, transition, lead = [], step, approach = [] }: FeedOptions = {},
): Feed {
  const drawn = { parts: [], elements: [], outputs: [], armSections: [] };
  const draft: Draft = { array, net, lead, ...drawn };
  const start = { port: input, runs: [], power: 1 };
  const inside = addStretches(draft, transition ? addInLine(draft, start, transition) : start, lead);
  const straight = step ? addLineTo(draft, inside, step.from, 0) : inside;
  const stepped = step ? addInLine(draft, straight, jog(straight.port, step.shift, 0)) : straight;
  const arrived = addCorners(draft, stepped, [...approach, item(route.way, 0)]);
  addRoute(draft, addLead(draft, arrived, route), route);
  return { net, input, ...drawn };
}

/** The network alone, with the shortest lead that its first part needs. */
export function bareFeed(array: PatchArray, route: EnteredRoute, net?: string): Feed {
  const start = moved(item(route.way, 0), route.heading, -shortestLead(array, route));
  return drawFeed(array, route, linePort(array.lead, start, route.heading), { net });
}

/** One element at the origin, at the end of a line that starts `distance` before it and heads along +x. */
export function drawLoneElement(array: PatchArray, distance: Nm): Feed {
  const { aside } = measureElement(array).entry;
  const site = { centre: point(0, 0), weight: ONE, drive: ONE, net: SIGNAL_NET };
  const route: Route = {
    way: [waypoint(point(0, aside), resonantSize(array.element).key)],
    end: { kind: "chain", sites: [site], amplitudes: [1] },
  };
  return drawFeed(array, route, linePort(array.line, point(-distance, aside), EAST));
}
