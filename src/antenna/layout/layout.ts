import { corners } from "../../base/geometry/point.ts";
import type { Shape } from "../../base/geometry/shape.ts";
import { circle, outlined } from "../../base/geometry/shape.ts";
import type { Subarray } from "../network/sites.ts";
import { type LayerName, linesFaceBeam } from "../stack/arrangements.ts";
import { coppersOf } from "../stack/stack.ts";
import type { Antenna } from "./antenna.ts";
import { backBarePlaces, backPlacements } from "./back-ground.ts";
import { type Artwork, circuitOf, paintLayers } from "./boards.ts";
import { antipads } from "./copper.ts";
import { groundingOf } from "./grounding.ts";
import { barePlaces, clampHoles, groundPads, placementsOf } from "./launch.ts";
import { maskLayers } from "./masks.ts";
import type { Board, Layout, Side } from "./model.ts";
import { outlineRegion, signalOf } from "./model.ts";
import type { Mounting, UnplatedHole } from "./plan.ts";
import { tuningPadsOf, withTuningPads } from "./tuning-pads.ts";

export function layOutBoards(antenna: Antenna, mounting: Mounting, subarrays?: Subarray[]): Layout {
  const { rules, stack, launcher: connector } = antenna;
  const plan = antenna.form.plan(antenna, mounting, subarrays);
  const { frame, launches } = plan;
  const feeds = [...plan.feeds, ...(plan.dummies ?? [])];
  const tuning = tuningPadsOf(antenna, launches);
  const circuit = withTuningPads(circuitOf(feeds), stack.lines.layer, tuning);
  const elements = feeds.flatMap((feed) => feed.elements);
  const shared = [
    ...frame.holes,
    ...mounting.tieHoles(
      frame,
      [...signalOf({ circuit, stack }), ...(connector.upright ? launches.map(({ contact }) => corners(contact)) : [])],
      elements,
    ),
  ];
  const unplated = [...shared, ...launches.flatMap((launch) => clampHoles(connector, launch))];
  const { plane, pour, vias, isAtPorts, ...grounds } = groundingOf(antenna, plan, circuit, tuning, unplated);
  const connectorPads = launches.flatMap((launch) => groundPads(connector, launch, frame));
  const artwork: Artwork = { stack, circuit, feeds, elements, connectorPads, ...grounds };
  const bareOn = (side: Side): Shape[] => [
    ...launches
      .flatMap((launch) =>
        connector.upright
          ? backBarePlaces(connector.upright, launch.port, side)
          : barePlaces(connector, launch, isAtPorts),
      )
      .concat(tuning.flatMap(({ pads }) => pads))
      .map((place) => outlined(corners(place))),
    ...vias.filter(({ isMounting }) => isMounting).map(({ centre, pad }) => circle(centre, pad)),
  ];
  const passages = frame.platedHoles.map(
    ({ centre, diameter }): UnplatedHole => ({ use: "mounting", centre, diameter }),
  );
  const side: Side = linesFaceBeam(stack) ? "top" : "bottom";
  const placements = [
    ...placementsOf(connector, launches, side),
    ...backPlacements(antenna, launches),
    ...tuning.map(({ series }) => ({ ...series, side })),
  ];
  const boards = stack.boards.toReversed().map((board): Board => {
    const has = (layer: LayerName): boolean => coppersOf(board).some(({ name }) => name === layer);
    const hasLines = has(stack.lines.layer);
    const drilled = hasLines ? unplated : [...shared, ...passages];
    const profile = { outline: hasLines ? frame.outline : frame.frontOutline, cutouts: frame.cutouts };
    const holes = [...drilled, ...vias.filter(({ from }) => has(from))];
    const unmasked = (face: Side): Shape[] => [
      ...(hasLines ? bareOn(face) : []),
      ...antipads(rules, drilled).map(({ shape }) => shape),
    ];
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
