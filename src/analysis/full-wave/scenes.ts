// The scene of a whole antenna, or of one piece of it on a board of its own.

import { arrangementOf, isUpright, stackOf } from "../../antenna/elements/chosen.ts";
import { layOut } from "../../antenna/fixture/mounting.ts";
import { connectorOf, withoutConnector } from "../../antenna/launches/chosen.ts";
import { circuitOf, elementVias, groundVias } from "../../antenna/layout/boards.ts";
import { bareFeed, drawFeed } from "../../antenna/layout/draw-feed.ts";
import { antipadsOf, type Feed, patchesOf, portsOf, slotsOf } from "../../antenna/layout/feed.ts";
import { circuitOn, type Layout } from "../../antenna/layout/model.ts";
import { pourGround } from "../../antenna/layout/pour.ts";
import { routeFeed } from "../../antenna/layout/router.ts";
import type { Port } from "../../antenna/parts/part.ts";
import type { LayerName } from "../../antenna/stack/arrangements.ts";
import { type BoardStack, coppersOf } from "../../antenna/stack/stack.ts";
import { InputError } from "../../base/errors.ts";
import { around, type Bounds, boundsOf, corners, grown, nm, point } from "../../base/geometry/point.ts";
import { intersect, type Region, ringOf, subtract, union } from "../../base/geometry/region.ts";
import { circle } from "../../base/geometry/shape.ts";
import type { Nm } from "../../base/lengths.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { groupOf } from "../../schema/ports.ts";
import type { Design } from "../../schema/schema.ts";
import { axesOf, countAlong } from "../../schema/weights.ts";
import { assembledScene } from "./assembled.ts";
import { drawingOf, sceneFrom } from "./board-scene.ts";
import { launcherScene } from "./launcher-scene.ts";
import { type LonePart, partFeed, partLead, plainArray } from "./part-feeds.ts";
import type { Scene } from "./scene.ts";

export const PARTS = ["antenna", "assembled", "launcher", "element", "cell", "divider", "bend"] as const;
export type PartName = (typeof PARTS)[number];

/** A launch's tip belongs with the connector, which this model leaves out: a port's plain line would short to its grounds. */
function withoutTips(layout: Layout): Layout {
  const { design } = layout;
  if (connectorOf(design).face) return layOut(withoutConnector(design));
  const { isPad, width } = connectorOf(design).tip;
  const plain = { ...design.launcher, tip_gap: 0, tip_width: 0 };
  return design.launcher.tip_gap > 0 || (!isPad && width > 0) ? layOut({ ...design, launcher: plain }) : layout;
}

/** The boards alone. */
export function antennaScene(layout: Layout): Scene {
  return sceneFrom(layout.design, drawingOf(withoutTips(layout)));
}

function pieceScene(design: Design, feed: Feed, bounds: Bounds): Scene {
  const [stack, circuit, area] = [stackOf(design), circuitOf([feed]), [corners(bounds)]];
  const { elements } = feed;
  const pour = pourGround(design, {
    area: design.ground.coplanar && !isUpright(design) ? area : [],
    feeds: [feed],
    circuit: circuitOn({ circuit }, stack.lines.layer),
    launches: [],
    obstacles: [],
    antipads: [],
  });
  const vias = [...groundVias(stack, design.ground, pour.vias), ...elementVias(elements)];
  const withoutPads = (layer: LayerName): Region =>
    layer === stack.ground
      ? subtract(area, [...slotsOf(elements), ...antipadsOf(elements)])
      : [...(layer === stack.lines.layer ? intersect(pour.copper, area) : []), ...circuitOn({ circuit }, layer)];
  const copperOn = (layer: LayerName): Region => {
    const ending = elementVias(elements).filter(({ from, to }) => from === layer || to === layer);
    const pads = ending.map(({ centre, pad }) => ringOf(circle(centre, pad)));
    return pads.length > 0 ? union(withoutPads(layer), pads) : withoutPads(layer);
  };
  const across = ({ heading }: Port): Nm => (heading.x === 0 ? bounds.right - bounds.left : bounds.top - bounds.bottom);
  const isUsed = (board: BoardStack): boolean => coppersOf(board).some(({ name }) => copperOn(name).length > 0);
  return sceneFrom(design, {
    stack,
    circuit,
    elements,
    boards: stack.boards
      .filter(isUsed)
      .map((board) => ({ ...board, area }))
      .reverse(),
    copperOn,
    vias,
    ports: portsOf(feed).map((port) => ({ ...port, boardWidth: Math.min(across(port), 8 * port.width) })),
  });
}

function loneScene(design: Design, part: LonePart): Scene {
  const board = around(point(0, 0), 2 * partLead(design, part));
  return pieceScene(part === "element" ? plainArray(design) : design, partFeed(design, part), board);
}

/** One column of at most two elements, with its divider. */
function cellScene(design: Design): Scene {
  const plain = plainArray(design);
  const rows = Math.min(2, countAlong(groupOf(design).array, axesOf(design.array).across));
  const route = routeFeed({ ...plain, array: { ...plain.array, columns: 1, rows } });
  const bare = bareFeed(design, route);
  const copper = [...bare.parts.map(({ outline }) => outline), ...patchesOf(bare.elements)];
  const board = grown(boundsOf(copper.flat()), nm(wavelength(design.frequency) / 2));
  return pieceScene(plain, drawFeed(design, route, { ...bare.input, at: point(bare.input.at.x, board.bottom) }), board);
}

export function sceneOf(design: Design, part: PartName): Scene {
  if (part === "antenna") return antennaScene(layOut(design));
  if (part === "assembled") return asAssembled(layOut(design));
  if (part === "launcher") return launcherScene(layOut(design));
  if (part === "bend" || part === "divider") return loneScene(design, part);
  if (!arrangementOf(design).patches)
    throw new InputError({ key: "coupon.kind", message: `a coupon has no ${part}; leave out --part` });
  return part === "element" || isUpright(design) ? loneScene(design, "element") : cellScene(design);
}

/** A port of the solver's needs a line that leaves the board, so a connector on the face gives way to one. */
export function asAssembled(layout: Layout): Scene {
  return assembledScene(connectorOf(layout.design).face ? layOut(withoutConnector(layout.design)) : layout);
}
