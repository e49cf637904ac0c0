// The longest stable time step. In vacuum the curl-curl operator on a rectilinear grid is separable, so its largest
// eigenvalue is the sum of those of the three second differences, and metal and dielectrics only lower it:
//
//   Δt ≤ 2 / (c·√(λx + λy + λz))
//
// On a uniform grid λ = 4/Δ², which is Courant's condition. A few fine cells among coarser ones have a lower λ.
import { item, sum } from "../../base/lists.ts";
import { SPEED_OF_LIGHT } from "../../base/rf/constants.ts";
import type { GridAxis, YeeGrid } from "./grid.ts";

/** For rounding, and for a connector's filling, whose µr may lie a little under 1. */
const MARGIN = 0.995;

/** By bisection: λ·M − K is positive definite, and so has positive pivots, just when λ lies over every eigenvalue. */
function largestEigenvalue({ cells, duals }: GridAxis): number {
  const liesOver = (trial: number): boolean => {
    let pivot = Infinity;
    for (let line = 0; line < cells.length && pivot > 0; line++) {
      const behind = line > 0 ? 1 / item(cells, line - 1) : 0;
      const ahead = line < cells.length - 1 ? 1 / item(cells, line) : 0;
      pivot = trial * item(duals, line) - behind - ahead - behind ** 2 / pivot;
    }
    return pivot > 0;
  };
  let low = 0;
  let high = 4 / Math.min(...cells.slice(0, -1)) ** 2;
  while (high - low > 1e-6 * high) {
    const middle = (low + high) / 2;
    if (liesOver(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** In ns. */
export function stableStep(grid: YeeGrid): number {
  return (2 * MARGIN) / (SPEED_OF_LIGHT * Math.sqrt(sum(grid.map(largestEigenvalue))));
}
