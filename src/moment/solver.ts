// The solver for one stack of laminates and one span of frequencies. It keeps all that it has solved.
import { EAST, mm, type Nm, point, reversed } from "../geometry/point.ts";
import { item, range } from "../lists.ts";
import { memoized } from "../memo.ts";
import { type Anchors, type Green, greenOf } from "./green.ts";
import type { Face, Strata } from "./layers.ts";
import { type Mode, modesOf, SUMMED_ROWS } from "./line-mode.ts";
import { type Piece, solvePiece } from "./piece.ts";
import { meshed, rowLength, type Shapes, sizesOn } from "./shapes.ts";

export interface Solver {
  /** It reaches as far as any piece needs. */
  readonly green: Green;
  /** `isExposed` says that other pieces' fields will act on it. */
  piece(shapes: Shapes, isExposed: boolean): Piece;
  /** A plain line's wave at each anchor. */
  line(face: Face, width: Nm): readonly Mode[];
}

/** A tapered array of 64 by 64 has fewer different ones. */
const KEPT_PIECES = 512;

/** `density` is how many times finer than usual the cells are. */
export function solverFor(strata: Strata, anchors: Anchors, density = 1): Solver {
  const meshing = { strata, frequency: anchors[1], density };
  const [behind, before] = [strata.back.layers.length, strata.front.layers.length];
  const faces = range(behind + before + 1).map((index) => index - behind);
  const reach =
    (SUMMED_ROWS + 4) * Math.max(...faces.filter((face) => face !== 0).map((face) => rowLength(meshing, face)));
  // Cells beside a narrow gap or in a narrow line are smaller than those at other edges.
  const finest = Math.min(...faces.map((face) => sizesOn(meshing, face).edge)) / 4;
  const green = greenOf(strata, anchors, mm(reach), mm(finest));
  const asKey = (...task: readonly unknown[]): string => JSON.stringify(task);
  return {
    green,
    piece: memoized(
      asKey,
      (shapes: Shapes, isExposed: boolean) => solvePiece(shapes, green, meshing, isExposed),
      KEPT_PIECES,
    ),
    line: memoized(asKey, (face: Face, width: Nm) => {
      const leads = [EAST, reversed(EAST)].map((heading) => ({ face, width, heading, at: point(0, 0) }));
      return modesOf(green, item(meshed({ outlines: [], vias: [], leads }, meshing, green).leads, 0).tail);
    }),
  };
}
