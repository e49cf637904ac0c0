// What a connector needs where a line meets the board's edge.
import { type Bounds, boundsOf, corners, type Mm, mm, type Nm, nm, type Point } from "../geometry/point.ts";
import type { Ring } from "../geometry/region.ts";
import { outlined } from "../geometry/shape.ts";
import type { Tip } from "../launches/chosen.ts";
import type { Connector, EachSide } from "../launches/kind.ts";
import { fromPort, mirrored, type Pose, placed } from "../parts/part.ts";
import type { Stretch } from "./draw-feed.ts";
import { type Feature, GROUND_NET, type Launch, type UnplatedHole } from "./model.ts";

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
export function launchOpening({ port, tip }: Launch, usualGap: Mm): { opening: Ring; zone: Ring } | undefined {
  if (!tip?.gap) return undefined;
  const { width, length, taper, gap } = tip;
  const slope = Math.atan2((mm(port.width) - width) / 2, taper);
  const gapAt = (share: number): Mm => Math.max(gap * (usualGap / gap) ** share, gap / Math.cos(slope));
  const flare = [0.25, 0.5, 0.75, 1].map(
    (share) =>
      [nm(length) + nm(share * taper), nm(width / 2 + share * taper * Math.tan(slope) + gapAt(share))] as const,
  );
  // The ground turns where it keeps its gap to the taper's side too.
  const [turn, half] = [nm(length - gap * Math.tan(slope / 2)), nm(width / 2 + gap)];
  const breadth = nm(Math.max(width, mm(port.width)) + 3 * usualGap);
  return {
    opening: placed(port, mirrored([[0, half], [Math.max(turn, 1), half], ...flare])),
    zone: corners(strip(port, breadth, nm(length) + nm(taper))),
  };
}

/** A rectangle at the edge: `width` across the line and `reach` into the board, `aside` to the left. */
export function strip(port: Pose, width: Nm, reach: Nm, aside: Nm = 0): Bounds {
  return boundsOf([fromPort(port, 0, aside - width / 2), fromPort(port, reach, aside + width / 2)]);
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

export function groundPads({ grip }: Connector, { port, fitted }: Launch): Feature[] {
  if (!grip?.groundPads || !fitted) return [];
  const { width, aside } = grip.groundPads;
  return [1, -1].map((side) => ({
    shape: outlined(corners(strip(port, nm(width), nm(grip.reach), side * nm(aside)))),
    polarity: "dark",
    role: "connector-pad",
    net: GROUND_NET,
  }));
}
