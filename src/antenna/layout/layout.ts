import { corners, nm } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { intersect, subtract, union } from "../../base/geometry/region.ts";
import { type Circle, outlined } from "../../base/geometry/shape.ts";
import type { FabRules } from "../../schema/schema.ts";
import { hasPortGround } from "../launches/launcher.ts";
import type { Subarray } from "../network/sites.ts";
import { type LayerName, linesFaceBeam } from "../stack/arrangements.ts";
import { coppersOf } from "../stack/stack.ts";
import type { Antenna } from "./antenna.ts";
import { type Artwork, circuitOf, elementVias, groundsOf, groundVias, paintLayers } from "./boards.ts";
import { antipadDiameter, antipads } from "./copper.ts";
import { barePlaces, clampHoles, groundPads, placementsOf, reachesEdge } from "./launch.ts";
import { maskLayers } from "./masks.ts";
import type { Board, Layout } from "./model.ts";
import { circuitOn, outlineRegion, signalOf } from "./model.ts";
import type { Frame, Launch, Mounting, UnplatedHole } from "./plan.ts";
import { pourGround } from "./pour.ts";

function obstacleAt(rules: FabRules, hole: UnplatedHole): Circle {
  const drilling = hole.diameter + 2 * nm(rules.min_hole_spacing);
  return { centre: hole.centre, diameter: Math.max(hole.head ?? 0, drilling, antipadDiameter(rules, hole) + nm(0.02)) };
}

/** Where the ground plane lies. A tongue's copper runs to its end already. */
function planeArea({ copperArea, tongues, obstacles }: Frame, launches: readonly Launch[]): Region {
  const contacts = launches.filter(reachesEdge).map(({ contact }) => corners(contact));
  const whole = tongues.length > 0 ? copperArea : union(copperArea, contacts);
  return obstacles.length > 0 ? subtract(whole, obstacles) : whole;
}

export function layOutBoards(antenna: Antenna, mounting: Mounting, subarrays?: Subarray[]): Layout {
  const { ground, rules, stack, launcher: connector } = antenna;
  const plan = antenna.form.plan(antenna, mounting, subarrays);
  const { frame, launches } = plan;
  const feeds = [...plan.feeds, ...(plan.dummies ?? [])];
  const circuit = circuitOf(feeds);
  const elements = feeds.flatMap((feed) => feed.elements);
  const shared = [...frame.holes, ...mounting.tieHoles(frame, signalOf({ circuit, stack }), elements)];
  const unplated = [...shared, ...launches.flatMap((launch) => clampHoles(connector, launch))];

  const plane = planeArea(frame, launches);
  const contacts = launches.map(({ contact }) => corners(contact));
  const area = ground.coplanar ? plane : hasPortGround(antenna) ? intersect(plane, contacts) : [];
  const pour = pourGround(antenna, {
    area,
    feeds,
    circuit: circuitOn({ circuit }, stack.lines.layer),
    launches,
    obstacles: unplated.map((hole) => obstacleAt(rules, hole)),
    antipads: unplated.map((hole) => ({ centre: hole.centre, diameter: antipadDiameter(rules, hole) })),
  });
  const vias = [
    ...groundVias(
      stack,
      ground,
      pour.vias,
      launches.map(({ contact }) => contact),
    ),
    ...elementVias(elements),
  ];
  const artwork: Artwork = {
    stack,
    circuit,
    elements,
    grounds: groundsOf(stack, plane, pour, contacts),
    connectorPads: launches.flatMap((launch) => groundPads(connector, launch)),
  };

  const bare = launches
    .flatMap((launch) => barePlaces(connector, launch, area.length > 0))
    .map((place) => outlined(corners(place)));
  const boards = stack.boards.toReversed().map((board): Board => {
    const has = (layer: LayerName): boolean => coppersOf(board).some(({ name }) => name === layer);
    const hasLines = has(stack.lines.layer);
    const drilled = hasLines ? unplated : shared;
    const outline = hasLines ? frame.outline : frame.frontOutline;
    const holes = [...drilled, ...vias.filter(({ from }) => has(from))];
    const unmasked = [...(hasLines ? bare : []), ...antipads(rules, drilled).map(({ shape }) => shape)];
    return {
      ...board,
      outline,
      copperArea: hasLines ? plane : outlineRegion({ outline }),
      layers: paintLayers(board, artwork, holes, rules),
      masks: maskLayers(artwork, board, outlineRegion({ outline }), unmasked),
      placements: hasLines ? placementsOf(connector, launches, linesFaceBeam(antenna.stack) ? "top" : "bottom") : [],
      holes,
      bonds: hasLines ? pour.bonds : [],
    };
  });
  return {
    ...plan,
    antenna,
    stack,
    elements: plan.feeds.flatMap((feed) => feed.elements),
    circuit,
    boards,
    fence: pour.fence,
  };
}
