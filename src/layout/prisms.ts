import type { Prism } from "../formats/step-prisms.ts";
import { piecesOf } from "../geometry/region.ts";
import { type Circle, type Contour, circle, contourOf, withArcs } from "../geometry/shape.ts";
import { type Board, boardsOf, type CopperLayer, type Layout, viasOf } from "./model.ts";
import { stackOf } from "./stack.ts";

export const COLOURS = { copper: "#d98a3d", "feed-board": "#e8e2d0", "patch-board": "#5b5148" } as const;

/** The circles that are cut from a layer, which its copper has only as chords. */
export function circlesOf({ features }: CopperLayer): Circle[] {
  return features.flatMap(({ shape, polarity }) => (shape.kind === "circle" && polarity === "clear" ? [shape] : []));
}

export function holeContour({ centre, diameter }: Circle): Contour {
  return contourOf(circle(centre, diameter));
}

function numbered(name: string, solids: readonly Omit<Prism, "name" | "colour">[]): Prism[] {
  return solids.map((solid, index) => ({
    ...solid,
    name: solids.length > 1 ? `${name}-${index + 1}` : name,
    colour: COLOURS.copper,
  }));
}

/** Laminate and copper. Vias are solid posts between the copper layers, as field solvers like them. */
export function boardPrisms({ design }: Layout, board: Board): Prism[] {
  const stack = stackOf(design);
  const z = stack[board.id];
  const sheets = (layer: CopperLayer): Prism[] => {
    const circles = circlesOf(layer);
    const pieces = piecesOf(layer.copper).map(({ outer, holes }) => ({
      outline: withArcs(outer, circles),
      holes: holes.map((hole) => withArcs(hole, circles)),
      z: stack[layer.name],
    }));
    return numbered(`${layer.name}-copper`, pieces);
  };
  return [
    {
      name: `${board.id}-laminate`,
      colour: COLOURS[board.id],
      outline: board.outline,
      holes: board.holes.map(holeContour),
      z,
    },
    ...board.layers.flatMap(sheets),
    ...numbered(
      "via",
      viasOf(board).map((via) => ({ outline: holeContour(via), holes: [], z })),
    ),
  ];
}

export function antennaPrisms(layout: Layout): Prism[] {
  return boardsOf(layout).flatMap((board) => boardPrisms(layout, board));
}
