// What a connector needs where a line meets the board's edge.

import {
  along,
  type Bounds,
  between,
  boundsOf,
  centreOf,
  corners,
  covering,
  cross,
  dot,
  type Mm,
  mm,
  type Nm,
  nm,
  type Point,
} from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { intersect } from "../../base/geometry/region.ts";
import type { Contour } from "../../base/geometry/shape.ts";
import { flattened, outlined, sidesOf } from "../../base/geometry/shape.ts";
import type { Connector, EachSide } from "../launches/kind.ts";
import type { Tip } from "../launches/launcher.ts";
import type { Stretch } from "../network/draw-feed.ts";
import type { Port } from "../parts/part.ts";
import { fromPort, mirrored, type Pose, placed } from "../parts/part.ts";
import { type Feature, GROUND_NET, outlineRegion, type Placement, type Side } from "./model.ts";
import type { Frame, Launch, UnplatedHole } from "./plan.ts";

/** The signal from the board's edge in to the plain line. */
export function tipStretches(tip: Tip | undefined, lineWidth: Mm): Stretch[] {
  if (!tip) return [];
  const width = nm(tip.width);
  return [
    { length: nm(tip.length), from: width, to: width },
    { length: nm(tip.taper), from: width, to: nm(lineWidth) },
  ];
}

/**
 * The pour's opening at a launch with a gap of its own, and the strip in which it replaces the usual one.
 * The gap grows by equal ratios along the taper, which keeps the impedance nearly level.
 *
 *   ████████▀▀▀
 *   ═════════▄▄▄▄▄▄▄   tip, taper, line
 *   ████████▄▄▄
 */
export function launchOpening(
  { face }: Connector,
  { port, tip, setback }: Launch,
  usualGap: Mm,
): { opening: Region; zone: Region } | undefined {
  if (!tip?.gap) return undefined;
  const { width, length, taper, gap } = tip;
  const slope = Math.atan2((mm(port.width) - width) / 2, taper);
  const gapAt = (share: number): Mm => Math.max(gap * (usualGap / gap) ** share, gap / Math.cos(slope));
  const flare = [0.25, 0.5, 0.75, 1].map(
    (share) =>
      [nm(length) + nm(share * taper), nm(width / 2 + share * taper * Math.tan(slope) + gapAt(share))] as const,
  );
  // The ground turns where it keeps its gap to the taper's side too.
  const turn = nm(length - gap * Math.tan(slope / 2));
  const half = nm(width / 2 + gap);
  const breadth = nm(Math.max(width, mm(port.width)) + 3 * usualGap);
  const opening = placed(port, mirrored([[0, half], [Math.max(turn, 1), half], ...flare]));
  const zone = corners(strip(port, breadth, nm(length) + nm(taper)));
  if (!setback) return { opening: [opening], zone: [zone] };
  const behind = face?.clearing ?? { length: gap, width: width + 2 * gap };
  return {
    opening: [opening, corners(strip(port, Math.max(nm(behind.width), 2 * half), -nm(behind.length)))],
    zone: [zone, corners(strip(port, breadth, -setback))],
  };
}

/** A rectangle at the edge: `width` across the line and `reach` into the board, `aside` to the left. */
export function strip(port: Pose, width: Nm, reach: Nm, aside: Nm = 0): Bounds {
  return boundsOf([fromPort(port, 0, aside - width / 2), fromPort(port, reach, aside + width / 2)]);
}

/** The same on the line's axis, starting `start` ahead of the pose. */
export function stripFrom(pose: Pose, start: Nm, width: Nm, reach: Nm): Bounds {
  return strip({ ...pose, at: fromPort(pose, start, 0) }, width, reach);
}

/** Where a line that heads into `bounds` crosses their edge. */
export function atEdgeOf({ left, right, bottom, top }: Bounds, { at, heading }: Pose): Pose {
  const crossing = heading.x === 0 ? { y: heading.y > 0 ? bottom : top } : { x: heading.x > 0 ? left : right };
  return { at: { ...at, ...crossing }, heading };
}

/** The same for any outline: the outermost of its crossings. */
export function atEdgeOfContour(outline: Contour, pose: Pose): Pose {
  const { at, heading } = pose;
  const crossings = sidesOf(flattened(outline)).flatMap(([from, to]) => {
    const first = cross(heading, between(at, from));
    const second = cross(heading, between(at, to));
    return first * second <= 0 && first !== second
      ? dot(between(at, along(from, to, first / (first - second))), heading)
      : [];
  });
  return { at: fromPort(pose, Math.min(...crossings), 0), heading };
}

export function reachesEdge({ setback }: Launch): boolean {
  return !setback;
}

/** The width of the copper that meets the edge. */
export function contactWidth({ port, contact }: Launch): Nm {
  return port.heading.x === 0 ? contact.right - contact.left : contact.top - contact.bottom;
}

function onEachSide({ port, fitted }: Launch, place: EachSide | undefined): Point[] {
  return place && fitted ? [1, -1].map((side) => fromPort(port, nm(place.ahead), side * nm(place.aside))) : [];
}

/** Where a connector that grips the board touches the ground on both of its faces. */
export function connectorLegs({ grip }: Connector, launch: Launch): Point[] {
  return onEachSide(launch, grip?.legs);
}

export function clampHoles({ grip }: Connector, launch: Launch): UnplatedHole[] {
  const diameter = nm(grip?.clampHoles?.diameter ?? 0);
  return onEachSide(launch, grip?.clampHoles).map((centre) => ({ use: "connector", centre, diameter }));
}

function groundPadPlaces({ grip, face }: Connector, { port, fitted }: Launch): Bounds[] {
  const pads = grip?.groundPads ? { ...grip.groundPads, behind: 0, length: grip.reach } : face?.groundPads;
  if (!pads || !fitted) return [];
  const start = { ...port, at: fromPort(port, -nm(pads.behind), 0) };
  return [1, -1].map((side) => strip(start, nm(pads.width), nm(pads.length), side * nm(pads.aside)));
}

/** On a curved edge they end with the board. */
export function groundPads(connector: Connector, launch: Launch, frame: Frame): Feature[] {
  const pads = groundPadPlaces(connector, launch).map(corners);
  return (launch.recess ? intersect(pads, outlineRegion(frame)) : pads).map((pad) => ({
    shape: outlined(pad),
    polarity: "dark",
    role: "connector-pad",
    net: GROUND_NET,
  }));
}

/** Pads that are reflowed, whose solder a via would draw away. */
export function reflowedPads(connector: Connector, launch: Launch): Bounds[] {
  return connector.face ? groundPadPlaces(connector, launch) : [];
}

function signalPad({ port, tip }: Launch): Bounds {
  return tip ? strip(port, nm(tip.width), nm(tip.length)) : strip(port, port.width, port.width);
}

/** The connectors that are reflowed, numbered like their ports. Each stands midway between its ground pads. */
export function placementsOf(connector: Connector, launches: readonly Launch[], side: Side): Placement[] {
  return launches.flatMap((launch, index) => {
    const grounds = reflowedPads(connector, launch);
    if (grounds.length === 0) return [];
    return {
      kind: "connector",
      reference: `J${index + 1}`,
      side,
      centre: centreOf(covering(...grounds)),
      heading: launch.port.heading,
      pads: [signalPad(launch), ...grounds].map((pad) => outlined(corners(pad))),
    };
  });
}

/**
 * Where no mask may be: the whole contact at an edge, or where ground without pads lies beside the line's end.
 * Else the pads alone, between which mask dams the solder.
 */
export function barePlaces(connector: Connector, launch: Launch, hasGround: boolean): Bounds[] {
  const { contact } = launch;
  if (reachesEdge(launch)) return [contact];
  return [
    signalPad(launch),
    ...(hasGround && !connector.face?.groundPads ? [contact] : groundPadPlaces(connector, launch)),
  ];
}

/** The plain line that parts a launch from what follows, so that it can be solved by itself. */
export function plainAfterLaunch({ width }: Port): Nm {
  return Math.min(2 * width, nm(1.5));
}
