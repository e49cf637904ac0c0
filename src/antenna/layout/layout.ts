import { corners, nm } from "../../base/geometry/point.ts";
import { intersect } from "../../base/geometry/region.ts";
import { type Circle, outlined } from "../../base/geometry/shape.ts";
import type { Design } from "../../schema/schema.ts";
import { arrangementOf, isUpright, stackOf } from "../elements/chosen.ts";
import { connectorOf, hasPortGround } from "../launches/chosen.ts";
import { type LayerName, linesFaceBeam } from "../stack/arrangements.ts";
import { coppersOf } from "../stack/stack.ts";
import { planAntenna } from "./antenna-plan.ts";
import { type Artwork, circuitOf, elementVias, groundsOf, groundVias, paintLayers } from "./boards.ts";
import { antipadDiameter, maskLayers } from "./copper.ts";
import { planCoupon } from "./coupon-plan.ts";
import { barePlaces, clampHoles, groundPads, placementsOf } from "./launch.ts";
import type { Board, Layout, Mounting, Plan, UnplatedHole } from "./model.ts";
import { circuitOn, outlineRegion, signalOf } from "./model.ts";
import { boardOutline, copperArea } from "./outline.ts";
import { pourGround } from "./pour.ts";
import type { Subarray } from "./sites.ts";
import { planUpright } from "./upright.ts";

/** The frame, feeds and launches, which are quick to make. Without `subarrays`, one feed drives the design's array. */
export function planBoards(design: Design, mounting: Mounting, subarrays?: Subarray[]): Plan {
  if (isUpright(design)) return planUpright(design, mounting);
  return design.coupon.kind === "none" ? planAntenna(design, mounting, subarrays) : planCoupon(design, mounting);
}

function obstacleAt(rules: Design["rules"], hole: UnplatedHole): Circle {
  const drilling = hole.diameter + 2 * nm(rules.min_hole_spacing);
  return { centre: hole.centre, diameter: Math.max(hole.head ?? 0, drilling, antipadDiameter(rules, hole) + nm(0.02)) };
}

export function layOutBoards(design: Design, mounting: Mounting, subarrays?: Subarray[]): Layout {
  const { ground, rules } = design;
  const plan = planBoards(design, mounting, subarrays);
  const [{ frame, launches }, feeds] = [plan, [...plan.feeds, ...(plan.dummies ?? [])]];
  const [stack, connector, circuit] = [stackOf(design), connectorOf(design), circuitOf(feeds)];
  const elements = feeds.flatMap((feed) => feed.elements);
  const shared = [...frame.holes, ...mounting.tieHoles(frame, signalOf({ circuit, stack }), elements)];
  const unplated = [...shared, ...launches.flatMap((launch) => clampHoles(connector, launch))];

  const plane = copperArea(frame, launches, nm(rules.min_copper_to_edge));
  const contacts = launches.map(({ contact }) => corners(contact));
  const area = ground.coplanar && !connector.upright ? plane : hasPortGround(design) ? intersect(plane, contacts) : [];
  const pour = pourGround(design, {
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
    const [own, outline] = [hasLines ? unplated : shared, boardOutline(frame, hasLines)];
    const holes = [...own, ...vias.filter(({ from }) => has(from))];
    return {
      ...board,
      outline,
      copperArea: hasLines ? plane : outlineRegion({ outline }),
      layers: paintLayers(board, artwork, holes, rules),
      masks: maskLayers(rules, board.laminate, own, hasLines ? bare : []),
      placements: hasLines
        ? placementsOf(connector, launches, linesFaceBeam(arrangementOf(design)) ? "top" : "bottom")
        : [],
      holes,
      bonds: hasLines ? pour.bonds : [],
    };
  });
  return {
    ...plan,
    design,
    stack,
    elements: plan.feeds.flatMap((feed) => feed.elements),
    circuit,
    boards,
    fence: pour.fence,
  };
}
