// The boards as solids, for the STEP model and the studio.

import { type Board, type CopperLayer, type Hole, type Layout, viasOf } from "../../antenna/layout/model.ts";
import { COPPER_COLOUR, dielectricsOf, heightOf } from "../../antenna/stack/stack.ts";
import { nm } from "../../base/geometry/point.ts";
import { piecesOf } from "../../base/geometry/region.ts";
import { arcCircles, type Circle, holeContour, withArcs } from "../../base/geometry/shape.ts";
import type { Span } from "../../base/lengths.ts";
import type { Prism } from "./step-prisms.ts";

/** The circles that are cut from a layer, or that bound a conductor. Its painted copper has them only as chords. */
export function circlesOf({ features }: CopperLayer): Circle[] {
  return features.flatMap(({ shape, polarity, role }) => {
    if (shape.kind === "circle") return polarity === "clear" ? [shape] : [];
    return role === "conductor" || role === "opening" ? arcCircles(shape.contour) : [];
  });
}

/** A plated mounting hole stays open for its screw. */
const BARREL_WALL = nm(0.025);

function numbered(name: string, colour: string, solids: readonly Omit<Prism, "name" | "colour">[]): Prism[] {
  return solids.map((solid, index) => ({ ...solid, name: solids.length > 1 ? `${name}-${index + 1}` : name, colour }));
}

/** Laminates and copper. A via is a solid post between its two end layers, as field solvers like it. */
export function boardPrisms({ stack }: Layout, board: Board): Prism[] {
  const passes = (hole: Hole, [low, high]: Span): boolean =>
    hole.use !== "via" || (heightOf(stack, hole.to)[1] <= low && heightOf(stack, hole.from)[0] >= high);
  const laminates = dielectricsOf(board).map(({ z }) => ({
    outline: board.outline,
    holes: [...board.holes.filter((hole) => passes(hole, z)).map(holeContour), ...board.cutouts],
    z,
  }));
  const sheets = board.layers.flatMap((layer) => {
    const circles = circlesOf(layer);
    const pieces = piecesOf(layer.copper).map(({ outer, holes }) => ({
      outline: withArcs(outer, circles),
      holes: holes.map((hole) => withArcs(hole, circles)),
      z: heightOf(stack, layer.name),
    }));
    return numbered(`${layer.name}-copper`, COPPER_COLOUR, pieces);
  });
  const posts = viasOf(board).map((via) => ({
    outline: holeContour(via),
    holes: via.isMounting ? [holeContour({ ...via, diameter: via.diameter - 2 * BARREL_WALL })] : [],
    z: [heightOf(stack, via.to)[1], heightOf(stack, via.from)[0]] as const,
  }));
  return [
    ...numbered(`${board.id}-laminate`, board.colour, laminates),
    ...sheets,
    ...numbered("via", COPPER_COLOUR, posts),
  ];
}

export function antennaPrisms(layout: Layout): Prism[] {
  return layout.boards.flatMap((board) => boardPrisms(layout, board));
}
