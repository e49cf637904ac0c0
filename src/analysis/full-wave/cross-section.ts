// The capacitance of a TEM line's cross-section, from Laplace's equation ∇²V = 0 by finite differences and successive
// over-relaxation (Sadiku, Numerical Techniques in Electromagnetics). With 1 V on the line,
//
//   C / ε₀ = ∫∫ |∇V|² dA = Σ wᵢⱼ·(Vᵢ − Vⱼ)²
//
// over the links between neighbouring nodes.

import type { Mm } from "../../base/lengths.ts";
import { groupBy, item, sum } from "../../base/lists.ts";

/** The mesh lines of a cut. */
export interface Grid {
  readonly across: readonly Mm[];
  readonly z: readonly Mm[];
}

/** A node by the indices of its lines, or the cell that has that node as its lowest corner. */
export type Index = readonly [across: number, z: number];

const OVER_RELAXATION = 1.7;
const TOLERANCE = 1e-5;

/** In air, for each unit of length, over ε0. `potentialAt` is 1 on the line, 0 on its ground, and undefined between them. */
export function capacitanceOf(
  { across, z }: Grid,
  cells: readonly Index[],
  potentialAt: (node: Index) => number | undefined,
): number {
  const node = (i: number, k: number): number => i * z.length + k;
  // Each cell lends half of its breadth to the capacitance along each of its four sides.
  const links = cells.flatMap(([i, k]) => {
    const aspect = (item(z, k + 1) - item(z, k)) / (item(across, i + 1) - item(across, i));
    return [0, 1].flatMap((side) => [
      { at: node(i, k + side), other: node(i + 1, k + side), weight: aspect / 2 },
      { at: node(i + side, k), other: node(i + side, k + 1), weight: 1 / aspect / 2 },
    ]);
  });
  const potential = new Float64Array(across.length * z.length);
  const bothWays = links.flatMap((link) => [link, { ...link, at: link.other, other: link.at }]);
  const free = [...groupBy(bothWays, ({ at }) => at)].filter(([at]) => {
    const fixed = potentialAt([Math.floor(at / z.length), at % z.length]);
    potential[at] = fixed ?? 0;
    return fixed === undefined;
  });
  for (let change = 1; change > TOLERANCE; ) {
    change = 0;
    for (const [at, neighbours] of free) {
      let weighted = 0;
      let weights = 0;
      for (const { other, weight } of neighbours) {
        weighted += weight * (potential[other] ?? 0);
        weights += weight;
      }
      const error = weighted / weights - (potential[at] ?? 0);
      potential[at] = (potential[at] ?? 0) + OVER_RELAXATION * error;
      change = Math.max(change, Math.abs(error));
    }
  }
  return sum(links.map(({ at, other, weight }) => weight * (item(potential, at) - item(potential, other)) ** 2));
}
