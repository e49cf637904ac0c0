// The boards as polygons, in mm in the frame of the outputs.

import {
  type Board as BoardModel,
  type Hole as HoleModel,
  layersSpanned,
  outlineRegion,
} from "../../antenna/layout/model.ts";
import { coppersOf } from "../../antenna/stack/stack.ts";
import { inMm, mm } from "../../base/geometry/point.ts";
import { counterClockwise, piecesOf, type Region, regionOf } from "../../base/geometry/region.ts";
import { flattened } from "../../base/geometry/shape.ts";
import { EdgeIndex } from "../../base/geometry/spatial-index.ts";
import { groupBy, memberWhere } from "../../base/lists.ts";
import { type Terminal, terminalsOf } from "../../output/rules/nets.ts";
import { type Layout, stateOf } from "./handles.ts";

type Point = readonly [x: number, y: number];

/** Closed without repeating its first point. Arcs are chords, within 0.2 µm. */
type Ring = readonly Point[];

/** One connected piece of copper. */
interface Polygon {
  /** As in the netlist. Null for copper that has no net, or that shorts several. */
  readonly net: string | null;
  /** Counter-clockwise, seen from +z. */
  readonly outline: Ring;
  /** Clockwise. Drilled holes are not cut out. */
  readonly holes: readonly Ring[];
}

interface Layer {
  readonly name: string;
  readonly side: "top" | "inner" | "bottom";
  /** The heights of the copper's two faces. */
  readonly z: readonly [bottom: number, top: number];
  readonly polygons: readonly Polygon[];
}

interface Hole {
  readonly at: Point;
  readonly diameter: number;
  readonly plated: boolean;
  /** Null for a hole that has none. */
  readonly net: string | null;
  /** The names of the layers that it passes, from the top down. */
  readonly layers: readonly string[];
}

export interface Board {
  /** As its folder in the package. */
  readonly name: string;
  /** Counter-clockwise, seen from +z. */
  readonly outline: Ring;
  /** The openings that are routed out of it, clockwise. */
  readonly cutouts: readonly Ring[];
  /** From the top down. */
  readonly layers: readonly Layer[];
  readonly holes: readonly Hole[];
}

function polygonsOf(copper: Region, terminals: readonly Terminal[]): Polygon[] {
  const pieces = piecesOf(copper);
  const edges = new EdgeIndex(...pieces.map(regionOf));
  const terminalsByPiece = groupBy(terminals, ({ at }) => edges.ownerAt(at));
  return pieces.map(({ outer, holes }, index) => {
    const [net = null, ...others] = new Set(terminalsByPiece.get(index)?.map((terminal) => terminal.net));
    return {
      net: others.length === 0 ? net : null,
      outline: outer.map(inMm),
      holes: holes.map((ring) => ring.map(inMm)),
    };
  });
}

function layersOf(board: BoardModel): Layer[] {
  const terminalsByLayer = groupBy(terminalsOf(board), ({ layer }) => layer);
  return board.layers.map(({ name, side, copper }, index) => ({
    name,
    side,
    z: [...memberWhere(coppersOf(board), (ply) => ply.name === name).z],
    polygons: polygonsOf(copper, terminalsByLayer.get(index) ?? []),
  }));
}

function holeOf({ layers }: BoardModel, hole: HoleModel): Hole {
  const plated = hole.use === "via";
  return {
    at: inMm(hole.centre),
    diameter: mm(hole.diameter),
    plated,
    net: plated ? hole.net : null,
    layers: (plated ? layersSpanned(layers, hole) : layers).map(({ name }) => name),
  };
}

/** The finished copper, without `rules.etch_compensation`. The boards run from the back of the antenna to its front. */
export function copperOf(layout: Layout): readonly Board[] {
  return stateOf(layout).geometry.boards.map((board) => ({
    name: board.id,
    outline: counterClockwise(flattened(board.outline)).map(inMm),
    cutouts: outlineRegion(board)
      .slice(1)
      .map((ring) => ring.map(inMm)),
    layers: layersOf(board),
    holes: board.holes.map((hole) => holeOf(board, hole)),
  }));
}
