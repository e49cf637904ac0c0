// The moment method for one layered medium and one span of frequencies. It memoizes the pieces and lines that it
// solves.
import { EAST, mm, type Nm, point, reversed } from "../../base/geometry/point.ts";
import { item, range } from "../../base/lists.ts";
import { memoized } from "../../base/memo.ts";
import { discretize, meshSizesOn, type Shapes, tailPeriod } from "./discretization.ts";
import { type Anchors, type GreensFunctions, greensFunctionsOf } from "./green.ts";
import type { Face, Strata } from "./layers.ts";
import { type Mode, modesOf, SUMMED_ROWS } from "./line-mode.ts";
import { type Piece, solvePiece } from "./piece.ts";

export interface Solver {
  /** Its tables cover every distance within one piece or line. */
  readonly green: GreensFunctions;
  /** `isIlluminated` says that other pieces' fields will act on it. */
  piece(shapes: Shapes, isIlluminated: boolean): Piece;
  /** A uniform line's mode at each anchor. */
  line(face: Face, width: Nm): readonly Mode[];
}

/** A tapered array of 64 by 64 has fewer distinct pieces than this. */
const CACHED_PIECES = 512;

/** `density` is how many times finer than usual the cells are. */
export function solverFor(strata: Strata, anchors: Anchors, density = 1): Solver {
  const settings = { strata, frequency: anchors[1], density };
  const backLayers = strata.back.layers.length;
  const frontLayers = strata.front.layers.length;
  const faces = range(backLayers + frontLayers + 1).map((index) => index - backLayers);
  const longestPeriod = Math.max(...faces.filter((face) => face !== 0).map((face) => tailPeriod(settings, face)));
  const maxDistance = (SUMMED_ROWS + 4) * longestPeriod;
  // Cells beside a narrow gap or in a narrow line are smaller than those at other edges.
  const smallestCell = Math.min(...faces.map((face) => meshSizesOn(settings, face).edge)) / 4;
  const green = greensFunctionsOf(strata, anchors, mm(maxDistance), mm(smallestCell));
  const cacheKey = (...parameters: readonly unknown[]): string => JSON.stringify(parameters);
  return {
    green,
    piece: memoized(
      cacheKey,
      (shapes: Shapes, isIlluminated: boolean) => solvePiece(shapes, green, settings, isIlluminated),
      CACHED_PIECES,
    ),
    line: memoized(cacheKey, (face: Face, width: Nm) => {
      // Two leads back to back are meshed across their width just as any piece's are.
      const leads = [EAST, reversed(EAST)].map((heading) => ({ face, width, heading, at: point(0, 0) }));
      const discretization = discretize({ outlines: [], vias: [], leads }, settings, green);
      return modesOf(green, item(discretization.leads, 0).tail);
    }),
  };
}
