import type { Design } from "../design/schema.ts";
import { InputError } from "../errors.ts";
import { THREADS } from "../fixture/threads.ts";
import { boundsOf, corners, grown, mm, NORTH, nm, point } from "../geometry/point.ts";
import { intersect, type Region, union } from "../geometry/region.ts";
import { type Circle, flattened, outlined } from "../geometry/shape.ts";
import { item } from "../lists.ts";
import { antipadDiameter, antipads, conductor, copperLayer, maskLayers, opening, viaPads } from "./copper.ts";
import { teeSizes } from "./dividers.ts";
import { elementsOf } from "./elements.ts";
import { drawFeed, type Feed } from "./feed.ts";
import { footprintOf } from "./footprint.ts";
import { copperArea, feedOutline, patchOutline, planFrame } from "./frame.ts";
import { type Board, type Frame, GROUND_NET, type Hole, type Layout, SIGNAL_NET } from "./model.ts";
import { bendReach, teeStem } from "./parts.ts";
import { NO_POUR, pourGround } from "./pour.ts";
import { governedBy, type Route } from "./route.ts";
import { routeFeed } from "./router.ts";
import { tieHoles } from "./ties.ts";

/** Gerber's 32-bit coordinates reach twice this far; no fab's panel does. */
const MAX_BOARD_SIZE = 1000;

export function signalOf(feed: Feed): Region {
  return union(feed.parts.map(({ outline }) => outline));
}

/** The network alone, with the shortest lead that its first part needs. */
export function bareFeed(design: Design, route: Route): Feed {
  const width = nm(design.network.line_width);
  const first = item(route.way, 0);
  const { end } = route;
  const lead =
    route.way.length === 1 && end.kind === "divider"
      ? teeStem(width, teeSizes(design, end))
      : bendReach(width, design.network.mitre);
  return drawFeed(design, route, { at: point(first.x, first.y - lead), heading: NORTH, width });
}

function frameFor(design: Design, route: Route): Frame {
  const feed = bareFeed(design, route);
  const elements = elementsOf(design, feed);
  const network = boundsOf([...feed.parts.flatMap(({ outline }) => outline), ...elements.flatMap(({ slot }) => slot)]);
  const frame = planFrame(design, boundsOf(elements.flatMap(({ patch }) => patch)), network, feed.input.at.x);
  const [width, height] = [mm(frame.body.right - frame.body.left), mm(frame.body.top - frame.tongue.bottom)];
  if (Math.max(width, height) <= MAX_BOARD_SIZE) return frame;
  const message = `makes a board of ${Math.round(width)} × ${Math.round(height)} mm, and the limit is ${MAX_BOARD_SIZE}; use fewer elements or a smaller pitch`;
  throw new InputError({ key: width > height ? "array.columns" : "array.rows", message });
}

function obstacleAt(design: Design, hole: Hole): Circle {
  const head = hole.use === "screw" || hole.use === "tie" ? nm(THREADS[design.fixture.screw].headDiameter) : 0;
  const drilling = hole.diameter + 2 * nm(design.rules.min_hole_spacing);
  return { centre: hole.centre, diameter: Math.max(head, drilling, antipadDiameter(design, hole) + nm(0.02)) };
}

/** Lays out both boards. */
export function layOut(design: Design): Layout {
  const { ground, launcher } = design;
  const route = routeFeed(design);
  const frame = frameFor(design, route);
  const footprint = footprintOf(design, frame.tongue);
  const feed = drawFeed(design, governedBy("fixture.ledge_length", route), footprint.input, footprint.lead);
  const signal = signalOf(feed);
  const elements = elementsOf(design, feed);
  const shared = [
    ...frame.holes,
    ...tieHoles(
      design,
      signal,
      elements,
      frame.holes.filter(({ use }) => use === "screw"),
    ),
  ];
  const holes = [...shared, ...footprint.holes];

  const plane = [copperArea(design, frame)];
  // A connector that mounts on the board needs ground beside the line, whether or not the rest has it.
  const area = ground.coplanar ? plane : launcher.style === "bead" ? [] : intersect(plane, [corners(frame.tongue)]);
  const launch = grown(frame.tongue, 0, nm(ground.via_pitch));
  const obstacles = holes.map((hole) => obstacleAt(design, hole));
  const pour = area.length > 0 ? pourGround(design, { area, feed, signal, elements, obstacles, launch }) : NO_POUR;

  const clearances = antipads(design, holes);
  const pads = [...footprint.groundPads, ...viaPads(design, pour.vias)];
  const feedBoard: Board = {
    id: "feed-board",
    laminate: design.feed_board,
    outline: feedOutline(design, frame),
    layers: [
      copperLayer("ground", "top", [
        ...conductor(plane, GROUND_NET),
        ...elements.map(({ slot }) => opening(slot)),
        ...clearances,
        ...pads,
      ]),
      copperLayer("feed", "bottom", [
        ...conductor(pour.copper, GROUND_NET),
        ...(pour.copper.length > 0 ? clearances : []),
        ...conductor(signal, SIGNAL_NET),
        ...pads,
      ]),
    ],
    masks: maskLayers(design, design.feed_board, holes, [outlined(corners(footprint.contact))]),
    holes: [...holes, ...pour.vias.map((centre): Hole => ({ use: "via", centre, diameter: nm(ground.via_diameter) }))],
  };
  const patchBoard: Board = {
    id: "patch-board",
    laminate: design.patch_board,
    outline: patchOutline(design, frame),
    layers: [
      copperLayer(
        "patches",
        "top",
        elements.flatMap(({ patch, net }) => conductor([patch], net)),
      ),
    ],
    masks: maskLayers(design, design.patch_board, shared, []),
    holes: shared,
  };
  return { design, feed, signal, elements, frame, feedBoard, patchBoard, fence: pour.fence };
}

export function outlineRegion({ outline }: Board): Region {
  return [flattened(outline)];
}
