// A graded mesh along one axis: lines through every corner, and closer toward the edges, where the charge is singular.
// The wanted cell size h(x) grows linearly with the distance d from each refinement, which grades the cells
// geometrically:
//
//   h(x) = min(h_max, h₀ + d·ln 3)
//
// Between two corners the lines equidistribute 1/h: each cell has an equal part of ∫ dx/h(x).
import type { Nm } from "../../base/lengths.ts";
import { item, range, sum } from "../../base/lists.ts";

/** An interval that needs cells of at most `size`, from which they grow threefold on the given sides. */
export interface Refinement {
  readonly from: Nm;
  readonly to: Nm;
  readonly size: Nm;
  readonly gradesBelow: boolean;
  readonly gradesAbove: boolean;
}

/** The logarithm of the ratio of neighbouring cells. */
const GRADING = Math.log(3);
/** Of the midpoint rule for ∫ dx/h. They crowd toward the ends, where h is least. */
const PANELS = 48;

function cellSizeAt(x: Nm, refinements: readonly Refinement[], maxSize: Nm): Nm {
  let h = maxSize;
  for (const { from, to, size, gradesBelow, gradesAbove } of refinements) {
    if ((x < from && !gradesBelow) || (x > to && !gradesAbove)) continue;
    // From an edge, this h₀ makes the first cell `size` long.
    const h0 = from === to ? (size * GRADING) / 2 : size;
    h = Math.min(h, h0 + GRADING * Math.max(from - x, x - to, 0));
  }
  return h;
}

function linesBetween(low: Nm, high: Nm, refinements: readonly Refinement[], maxSize: Nm): Nm[] {
  const nodes = range(PANELS + 1).map((node) => low + ((high - low) * (1 - Math.cos((Math.PI * node) / PANELS))) / 2);
  const cellsPerPanel = range(PANELS).map((panel) => {
    const from = item(nodes, panel);
    const to = item(nodes, panel + 1);
    return (to - from) / cellSizeAt((from + to) / 2, refinements, maxSize);
  });
  const integral = sum(cellsPerPanel);
  const cellCount = Math.ceil(integral - 0.35);
  let panel = 0;
  let cumulative = 0;
  return range(cellCount - 1).map((line) => {
    const target = (integral * (line + 1)) / cellCount;
    while (cumulative + item(cellsPerPanel, panel) < target) {
      cumulative += item(cellsPerPanel, panel);
      panel++;
    }
    const from = item(nodes, panel);
    const to = item(nodes, panel + 1);
    return Math.round(from + ((to - from) * (target - cumulative)) / item(cellsPerPanel, panel));
  });
}

/** Maps each coordinate to the middle of its cluster, which is no wider than `tolerance`. That avoids sliver cells. */
export function snapCoordinates(coordinates: readonly Nm[], tolerance: Nm): Map<Nm, Nm> {
  const clusters: Nm[][] = [];
  for (const coordinate of [...new Set(coordinates)].sort((a, b) => a - b)) {
    const cluster = clusters.at(-1);
    if (cluster && coordinate - item(cluster, 0) <= tolerance) cluster.push(coordinate);
    else clusters.push([coordinate]);
  }
  return new Map(
    clusters.flatMap((cluster) => {
      // Adding 0 turns −0 into 0.
      const middle = Math.trunc((item(cluster, 0) + item(cluster, -1)) / 2) + 0;
      return cluster.map((coordinate) => [coordinate, middle] as const);
    }),
  );
}

/** The `fixed` lines and those between them, in ascending order. */
export function gridLines(fixed: readonly Nm[], refinements: readonly Refinement[], maxSize: Nm): Nm[] {
  const sorted = [...new Set(fixed)].sort((a, b) => a - b);
  return sorted.flatMap((line, index) => [
    ...(index > 0 ? linesBetween(item(sorted, index - 1), line, refinements, maxSize) : []),
    line,
  ]);
}
