// All of a layout's ground: the plane, the pour beside the lines, and every plated hole.

import { corners, nm } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { intersect, ringOf, union } from "../../base/geometry/region.ts";
import type { Circle } from "../../base/geometry/shape.ts";
import { circle } from "../../base/geometry/shape.ts";
import { finestGap } from "../../schema/derived.ts";
import type { FabRules } from "../../schema/schema.ts";
import { hasPortGround } from "../launches/launcher.ts";
import type { Feed } from "../network/feed.ts";
import { partsOf } from "../network/feed.ts";
import type { Via } from "../parts/part.ts";
import { drilledSpan, linesFaceBeam } from "../stack/arrangements.ts";
import { coppersOf, lineBoard } from "../stack/stack.ts";
import type { Antenna } from "./antenna.ts";
import { backGroundVias, groundOverLands, openingAt } from "./back-ground.ts";
import type { Artwork } from "./boards.ts";
import { feedVias, groundsOf, groundVias } from "./boards.ts";
import { antipadDiameter } from "./copper.ts";
import { reachesEdge } from "./launch.ts";
import type { CircuitCopper } from "./model.ts";
import { circuitOn, GROUND_NET, outlineRegion } from "./model.ts";
import type { Frame, Launch, Plan, UnplatedHole } from "./plan.ts";
import type { Pour } from "./pour.ts";
import { pourGround } from "./pour.ts";
import type { TuningPads } from "./tuning-pads.ts";

function obstacleAt(rules: FabRules, hole: UnplatedHole): Circle {
  const drilling = hole.diameter + 2 * nm(rules.min_hole_spacing);
  return { centre: hole.centre, diameter: Math.max(hole.head ?? 0, drilling, antipadDiameter(rules, hole) + nm(0.02)) };
}

/** Where the ground plane lies. A tongue's copper runs to its end already. */
function planeArea(frame: Frame, launches: readonly Launch[]): Region {
  const contacts = launches
    .filter(reachesEdge)
    .flatMap(({ contact, recess }) =>
      recess ? intersect([corners(contact)], outlineRegion(frame)) : [corners(contact)],
    );
  return frame.tongues.length > 0 ? frame.copperArea : union(frame.copperArea, contacts);
}

function mountingVias({ stack }: Antenna, { platedHoles }: Frame): Via[] {
  const layers = coppersOf(lineBoard(stack)).map(({ name }) => name);
  const span = drilledSpan(layers, stack.vias, layers);
  return platedHoles.map((hole) => ({ ...hole, ...span, use: "via", net: GROUND_NET, isMounting: true }));
}

/** What the vias of a pour keep out of, for a plated hole or an antipad that is there already. */
function obstaclesAtPorts({ rules, ground }: Antenna, feeds: readonly Feed[], vias: readonly Via[]): Circle[] {
  const pitch = nm(Math.max(rules.min_via_pitch, ground.via_diameter + rules.min_hole_spacing));
  const ofSignal = partsOf({ feeds }).flatMap(({ via }) => (via ? { centre: via.centre, diameter: via.antipad } : []));
  const ofGround = vias.map(({ centre, pad }) => ({
    centre,
    diameter: Math.max(
      pad + 2 * nm(Math.max(rules.min_hole_spacing, finestGap(rules))),
      2 * pitch - nm(ground.via_pad),
    ),
  }));
  return [...ofSignal, ...ofGround];
}

interface Grounding extends Pick<Artwork, "grounds" | "groundCircles" | "backOpenings"> {
  /** Where the ground plane lies. */
  readonly plane: Region;
  readonly pour: Pour;
  readonly vias: readonly Via[];
  /** Whether ground lies beside the lines' ends. */
  readonly isAtPorts: boolean;
}

export function groundingOf(
  antenna: Antenna,
  plan: Plan,
  circuit: readonly CircuitCopper[],
  tuning: readonly TuningPads[],
  unplated: readonly UnplatedHole[],
): Grounding {
  const { ground, rules, stack, launcher } = antenna;
  const { frame, launches, fenced } = plan;
  const { upright } = launcher;
  const feeds = [...plan.feeds, ...(plan.dummies ?? [])];
  const tuningGround = tuning.flatMap((pads) => pads.ground);
  const plane = planeArea(frame, launches);
  const atPorts = hasPortGround(antenna) || !upright ? launches.map(({ contact }) => contact) : [];
  const grounded = [...atPorts, ...(fenced ? [fenced] : [])];
  const contacts = grounded.map(corners);
  const isBesideLines = hasPortGround(antenna) || (fenced !== undefined && ground.at_ports && ground.vias);
  const area = ground.coplanar ? plane : isBesideLines ? intersect(plane, contacts) : [];
  const onLines = circuitOn({ circuit }, stack.lines.layer);
  const ofPorts = backGroundVias(antenna, launches, onLines);
  const pour = pourGround(antenna, {
    area,
    feeds,
    circuit: [
      ...onLines,
      ...ofPorts.map(({ centre, pad }) => ringOf(circle(centre, pad))),
      ...(ground.coplanar ? tuningGround : []),
    ],
    launches,
    drillArea: frame.drillArea,
    obstacles: [...unplated.map((hole) => obstacleAt(rules, hole)), ...obstaclesAtPorts(antenna, feeds, ofPorts)],
    antipads: unplated.map((hole) => ({ centre: hole.centre, diameter: antipadDiameter(rules, hole) })),
  });
  const backOpenings = upright ? launches.map(({ port }) => openingAt(upright, port)) : [];
  return {
    plane,
    pour,
    isAtPorts: area.length > 0,
    vias: [
      ...groundVias(stack, ground, [...pour.vias, ...tuning.flatMap((pads) => pads.vias)], upright ? [] : grounded),
      ...feedVias(feeds),
      ...ofPorts,
      ...mountingVias(antenna, frame),
    ],
    grounds: new Map([
      ...groundsOf(
        stack,
        plane,
        { ...pour, copper: [...pour.copper, ...tuningGround] },
        contacts,
        upright !== undefined,
      ),
      ...groundOverLands(antenna, pour, contacts),
    ]),
    groundCircles: [...frame.groundCircles, ...(linesFaceBeam(stack) ? [] : backOpenings)],
    backOpenings,
  };
}
