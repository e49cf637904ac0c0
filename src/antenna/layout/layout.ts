import { corners, nm } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { intersect, union } from "../../base/geometry/region.ts";
import { type Circle, circle, outlined } from "../../base/geometry/shape.ts";
import type { FabRules } from "../../schema/schema.ts";
import { hasPortGround } from "../launches/launcher.ts";
import type { Subarray } from "../network/sites.ts";
import type { Via } from "../parts/part.ts";
import { drilledSpan, type LayerName, linesFaceBeam } from "../stack/arrangements.ts";
import { coppersOf, lineBoard } from "../stack/stack.ts";
import type { Antenna } from "./antenna.ts";
import { type Artwork, circuitOf, elementVias, groundsOf, groundVias, paintLayers } from "./boards.ts";
import { antipadDiameter, antipads } from "./copper.ts";
import { barePlaces, clampHoles, groundPads, placementsOf, reachesEdge } from "./launch.ts";
import { maskLayers } from "./masks.ts";
import type { Board, Layout, Side } from "./model.ts";
import { circuitOn, GROUND_NET, outlineRegion, signalOf } from "./model.ts";
import type { Frame, Launch, Mounting, UnplatedHole } from "./plan.ts";
import { pourGround } from "./pour.ts";
import { tuningPadsOf, withTuningPads } from "./tuning-pads.ts";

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

export function layOutBoards(antenna: Antenna, mounting: Mounting, subarrays?: Subarray[]): Layout {
  const { ground, rules, stack, launcher: connector } = antenna;
  const plan = antenna.form.plan(antenna, mounting, subarrays);
  const { frame, launches } = plan;
  const feeds = [...plan.feeds, ...(plan.dummies ?? [])];
  const tuning = tuningPadsOf(antenna, launches);
  const tuningGround = tuning.flatMap((pads) => pads.ground);
  const circuit = withTuningPads(circuitOf(feeds), stack.lines.layer, tuning);
  const elements = feeds.flatMap((feed) => feed.elements);
  const shared = [...frame.holes, ...mounting.tieHoles(frame, signalOf({ circuit, stack }), elements)];
  const unplated = [...shared, ...launches.flatMap((launch) => clampHoles(connector, launch))];

  const plane = planeArea(frame, launches);
  const grounded = [...launches.map(({ contact }) => contact), ...(plan.fenced ? [plan.fenced] : [])];
  const contacts = grounded.map(corners);
  const area = ground.coplanar ? plane : hasPortGround(antenna) ? intersect(plane, contacts) : [];
  const pour = pourGround(antenna, {
    area,
    feeds,
    circuit: [...circuitOn({ circuit }, stack.lines.layer), ...(ground.coplanar ? tuningGround : [])],
    launches,
    drillArea: frame.drillArea,
    obstacles: unplated.map((hole) => obstacleAt(rules, hole)),
    antipads: unplated.map((hole) => ({ centre: hole.centre, diameter: antipadDiameter(rules, hole) })),
  });
  const vias = [
    ...groundVias(stack, ground, [...pour.vias, ...tuning.flatMap((pads) => pads.vias)], grounded),
    ...elementVias(elements),
    ...mountingVias(antenna, frame),
  ];
  const artwork: Artwork = {
    stack,
    circuit,
    elements,
    grounds: groundsOf(stack, plane, { ...pour, copper: [...pour.copper, ...tuningGround] }, contacts),
    groundCircles: frame.groundCircles,
    connectorPads: launches.flatMap((launch) => groundPads(connector, launch, frame)),
  };

  const bare = launches
    .flatMap((launch) => barePlaces(connector, launch, area.length > 0))
    .concat(tuning.flatMap(({ pads }) => pads))
    .map((place) => outlined(corners(place)));
  const pads = frame.platedHoles.map(({ centre, pad }) => circle(centre, pad));
  const passages = frame.platedHoles.map(
    ({ centre, diameter }): UnplatedHole => ({ use: "mounting", centre, diameter }),
  );
  const side: Side = linesFaceBeam(stack) ? "top" : "bottom";
  const placements = [...placementsOf(connector, launches, side), ...tuning.map(({ series }) => ({ ...series, side }))];
  const boards = stack.boards.toReversed().map((board): Board => {
    const has = (layer: LayerName): boolean => coppersOf(board).some(({ name }) => name === layer);
    const hasLines = has(stack.lines.layer);
    const drilled = hasLines ? unplated : [...shared, ...passages];
    const profile = { outline: hasLines ? frame.outline : frame.frontOutline, cutouts: frame.cutouts };
    const holes = [...drilled, ...vias.filter(({ from }) => has(from))];
    const unmasked = [...(hasLines ? [...bare, ...pads] : []), ...antipads(rules, drilled).map(({ shape }) => shape)];
    return {
      ...board,
      ...profile,
      copperArea: hasLines ? plane : outlineRegion(profile),
      layers: paintLayers(board, artwork, holes, rules),
      masks: maskLayers(artwork, board, outlineRegion(profile), unmasked),
      placements: hasLines ? placements : [],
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
    links: tuning.map(({ link }) => link),
  };
}
