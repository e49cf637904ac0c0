// The scene of a whole antenna, or of one piece of it on a board of its own.

import { layOut } from "../../antenna/fixture/mounting.ts";
import { hasFlatContact, withoutTip } from "../../antenna/launches/launcher.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { radiatingForm, withoutConnector } from "../../antenna/layout/antenna.ts";
import { circuitOf, feedVias, groundVias } from "../../antenna/layout/boards.ts";
import { type LonePart, partFeed, partLead, plainArray } from "../../antenna/layout/lone-parts.ts";
import { circuitOn, type Layout } from "../../antenna/layout/model.ts";
import { pourGround } from "../../antenna/layout/pour.ts";
import { bareFeed, drawFeed } from "../../antenna/network/draw-feed.ts";
import { antipadsOf, type Feed, hasLines, patchesOf, portsOf, slotsOf } from "../../antenna/network/feed.ts";
import { elementCount, uniformAxis } from "../../antenna/network/lattice.ts";
import { routeFeed } from "../../antenna/network/router.ts";
import type { Port } from "../../antenna/parts/part.ts";
import type { LayerName } from "../../antenna/stack/arrangements.ts";
import { hasMaskedCircuit } from "../../antenna/stack/foils.ts";
import { type BoardStack, coppersOf, type StackUp } from "../../antenna/stack/stack.ts";
import { around, type Bounds, boundsOf, corners, grown, nm, point } from "../../base/geometry/point.ts";
import { intersect, type Region, ringOf, subtract, union } from "../../base/geometry/region.ts";
import { circle } from "../../base/geometry/shape.ts";
import type { Nm } from "../../base/lengths.ts";
import { wavelength } from "../../base/rf/constants.ts";
import type { Quality } from "../result/stored-result.ts";
import { assembledScene } from "./assembled.ts";
import { sceneFrom, withFoils } from "./board-scene.ts";
import { solvedDrawing } from "./cropping.ts";
import { launcherScene } from "./launcher-scene.ts";
import { refuseTooMany } from "./mesh.ts";
import type { Scene } from "./scene.ts";

export const PARTS = ["antenna", "assembled", "launcher", "element", "cell", "divider", "bend"] as const;
export type PartName = (typeof PARTS)[number];

/** A launch's tip belongs with the connector, which this model leaves out: a port's plain line would short to its grounds. */
function withoutTips(layout: Layout): Layout {
  const { antenna } = layout;
  const { tip, sizes } = antenna.launcher;
  // A pad is narrower than the line, and has its impedance only between its grounds.
  if (hasFlatContact(antenna.launcher) || (tip.isPad && sizes.tip_gap > 0)) return layOut(withoutConnector(antenna));
  const hasTip = sizes.tip_gap > 0 || (!tip.isPad && tip.width > 0);
  return hasTip ? layOut({ ...antenna, launcher: withoutTip(antenna.launcher) }) : layout;
}

/** The boards alone. */
export function antennaScene(layout: Layout): Scene {
  return sceneFrom(layout.antenna, solvedDrawing(withoutTips(layout)));
}

function pieceScene(antenna: Antenna, feed: Feed, bounds: Bounds): Scene {
  const stack = antenna.stack;
  const circuit = circuitOf([feed]);
  const area = [corners(bounds)];
  const { elements } = feed;
  const pour = pourGround(antenna, {
    area: antenna.ground.coplanar ? area : [],
    feeds: [feed],
    circuit: circuitOn({ circuit }, stack.lines.layer),
    launches: [],
    obstacles: [],
    antipads: [],
  });
  const vias = [...groundVias(stack, antenna.ground, pour.vias), ...feedVias([feed])];
  const withoutPads = (layer: LayerName): Region =>
    layer === stack.ground
      ? subtract(area, [...slotsOf(elements), ...antipadsOf([feed])])
      : [...(layer === stack.lines.layer ? intersect(pour.copper, area) : []), ...circuitOn({ circuit }, layer)];
  const copperOn = (layer: LayerName): Region => {
    const ending = feedVias([feed]).filter(({ from, to }) => from === layer || to === layer);
    const pads = ending.map(({ centre, pad }) => ringOf(circle(centre, pad)));
    return pads.length > 0 ? union(withoutPads(layer), pads) : withoutPads(layer);
  };
  const across = ({ heading }: Port): Nm => (heading.x === 0 ? bounds.right - bounds.left : bounds.top - bounds.bottom);
  const isUsed = (board: BoardStack): boolean => coppersOf(board).some(({ name }) => copperOn(name).length > 0);
  return sceneFrom(antenna, {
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

function loneScene(antenna: Antenna, part: LonePart): Scene {
  const board = around(point(0, 0), 2 * partLead(antenna, part));
  return pieceScene(part === "element" ? plainArray(antenna) : antenna, partFeed(antenna, part), board);
}

/** One column of at most two elements, with its divider. */
function cellScene(antenna: Antenna): Scene {
  const plain = plainArray(antenna);
  const { x, y } = plain.lattice;
  const route = routeFeed({ ...plain, lattice: { x: uniformAxis(x, 1), y: uniformAxis(y, Math.min(2, y.count)) } });
  const bare = bareFeed(antenna, route);
  const copper = [...bare.parts.map(({ outline }) => outline), ...patchesOf(bare.elements)];
  const board = grown(boundsOf(copper.flat()), nm(wavelength(antenna.frequency) / 2));
  return pieceScene(
    plain,
    drawFeed(antenna, route, { ...bare.input, at: point(bare.input.at.x, board.bottom) }),
    board,
  );
}

/** A part with a connector has real copper. So has any under solder mask, which lies on the copper's side walls too. */
export function withSurfaces(scene: Scene, stack: StackUp): Scene {
  return scene.room || stack.boards.some((board) => hasMaskedCircuit(stack, board)) ? withFoils(scene, stack) : scene;
}

export function sceneOf(antenna: Antenna, part: PartName): Scene {
  return withSurfaces(flatSceneOf(antenna, part), antenna.stack);
}

/** Earlier releases stored their results and exported their jobs for this scene. */
export function flatSceneOf(antenna: Antenna, part: PartName): Scene {
  if (part === "antenna") return antennaScene(layOut(antenna));
  if (part === "assembled") return flatAssembly(layOut(antenna));
  if (part === "launcher") return launcherScene(layOut(antenna));
  if (part === "bend" || part === "divider") return loneScene(antenna, part);
  const { elementAlone } = radiatingForm(antenna, part, "leave out --part");
  if (part === "element") return loneScene(antenna, part);
  // An element without a line has no divider to make a cell with.
  const isLineFed = hasLines({ feeds: [elementAlone(antenna, partLead(antenna, "element"))] });
  return isLineFed ? cellScene(antenna) : loneScene(antenna, "element");
}

/** A port of the solver's needs a line that leaves the board, so a connector on the face gives way to one. */
export function flatAssembly(layout: Layout): Scene {
  return assembledScene(hasFlatContact(layout.antenna.launcher) ? layOut(withoutConnector(layout.antenna)) : layout);
}

export function asAssembled(layout: Layout): Scene {
  return withFoils(flatAssembly(layout), layout.stack);
}

/** An array that is far too large is refused before it is laid out. */
export function flatSceneToSolve(antenna: Antenna, part: PartName, quality: Quality): Scene {
  if (part === "antenna" || part === "assembled") refuseTooMany(elementCount(antenna.lattice), quality);
  return flatSceneOf(antenna, part);
}

export function sceneToSolve(antenna: Antenna, part: PartName, quality: Quality): Scene {
  return withSurfaces(flatSceneToSolve(antenna, part, quality), antenna.stack);
}
