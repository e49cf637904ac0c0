// The mesh lines along one axis. The cell size is graded away from each demand, of size Δᵢ at the distance dᵢ:
//
//   Δ(x) = min (Δᵢ + g·dᵢ(x))
//
// A sheet acts wider than its last mesh line, by an overhang o. Among the meshes that follow Δ(x), dynamic programming
// finds the one that minimizes
//
//   Σ wₑ·(oₑ − dₑ)²
//
// over the copper edges, where dₑ is how far an edge lies beyond that line. This generalizes openEMS's rule of thirds.

import type { Mm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";

/** A copper edge across the axis. `metal` is -1 where the copper lies toward lower coordinates. */
export interface CopperEdge {
  readonly at: Mm;
  readonly metal: -1 | 1;
  readonly weight: number;
  /** Of the cells above and below its sheet. Left out, the sheet acts just a third of a cell wider. */
  readonly cellHeight?: Mm;
}

/** A stretch that needs cells no larger than `cell`. */
export interface Demand {
  readonly from: Mm;
  readonly to: Mm;
  readonly cell: Mm;
}

/** How fast cells may grow with distance from a demand: each about 1.35 times the last. */
const GROWTH = 0.3;

function cellSizeAt(at: Mm, demands: readonly Demand[], largest: Mm): number {
  return demands.reduce(
    (size, { from, to, cell }) => Math.min(size, cell + GROWTH * Math.max(0, from - at, at - to)),
    largest,
  );
}

/**
 * What the cells round a patch's edge add to its fringe, beyond the half plane's overhang. It comes from refining the
 * mesh of an edge-fed and an inset patch, which without it resonate 0.5 and 0.2 % below their limits.
 */
const COARSE_FRINGE = 1.15;

/** How far beyond its last mesh line a sheet acts whose edge lies `depth` into the next cell. */
function overhang(cell: Mm, depth: Mm, cellHeight: Mm | undefined): Mm {
  if (cellHeight === undefined) return cell / 3;
  // The discrete Laplacian's solution for a half plane.
  const fringe = (COARSE_FRINGE * Math.sqrt(cell * cell + cellHeight * cellHeight)) / 4;
  // Copper over the cell's middle shorts it, and the sheet grows teeth up to the next line.
  return depth > 0.495 * cell ? fringe + cell : fringe;
}

/**
 * In FDTD a sheet acts about a third of a cell wider than its last mesh line, so each edge wants a line that far
 * inside it. Edges lie too close to satisfy them all; dynamic programming finds the lines, within a fifth
 * of the wanted cell size, that put the edges' acting positions nearest their true ones.
 */
function fitLines(from: Mm, to: Mm, edges: readonly CopperEdge[], demands: readonly Demand[], largest: Mm): number[] {
  const finest = Math.min(largest, ...demands.map(({ cell }) => cell));
  const count = Math.ceil((to - from) / (finest / 16));
  const step = (to - from) / count;
  const sorted = edges.toSorted((a, b) => a.at - b.at);
  const sizes = Float64Array.from(
    { length: count + 1 },
    (_, index) => cellSizeAt(from + index * step, demands, largest) / step,
  );
  const cost = new Float64Array(count + 1).fill(Infinity);
  const previous = new Int32Array(count + 1);
  cost[0] = 0;

  let firstEdge = 0;
  for (let low = 0; low < count; low++) {
    const start = from + low * step;
    while ((sorted[firstEdge]?.at ?? Infinity) < start) firstEdge++;
    if (cost[low] === Infinity) continue;
    const guess = item(sizes, low);
    for (let span = Math.floor(0.55 * guess); span <= 1.6 * guess && low + span <= count; span++) {
      const stretch = span / item(sizes, low + (span >> 1));
      if (stretch < 0.8 || stretch > 1.2) continue;
      let total = item(cost, low) + 0.02 * (stretch - 1) ** 2;
      for (let index = firstEdge; (sorted[index]?.at ?? Infinity) < start + span * step; index++) {
        const { at, metal, weight, cellHeight } = item(sorted, index);
        const depth = metal < 0 ? at - start : start + span * step - at;
        total += weight * ((overhang(span * step, depth, cellHeight) - depth) / finest) ** 2;
      }
      if (total < item(cost, low + span)) {
        cost[low + span] = total;
        previous[low + span] = low;
      }
    }
  }
  if (cost[count] === Infinity) throw new Error(`no mesh spans ${from} to ${to}`);
  const lines = [count];
  while (item(lines, -1) > 0) lines.push(item(previous, item(lines, -1)));
  return lines.reverse().map((index) => round(from + index * step, 6));
}

/** Edges lighter than this, the pour's, do not decide whether the copper is symmetric. */
const SLIGHT = 0.1;

/** As `fitLines`, but mirrored about zero as far as the copper is, so that the mesh does not squint the beam. */
export function mirroredLines(
  from: Mm,
  to: Mm,
  edges: readonly CopperEdge[],
  demands: readonly Demand[],
  largest: Mm,
): number[] {
  const heavy = edges.filter(({ weight }) => weight > SLIGHT);
  const present = new Set(heavy.map(({ at, metal }) => `${round(at, 5)} ${metal}`));
  const unpaired = heavy.filter(({ at, metal }) => !present.has(`${round(-at, 5)} ${-metal}`));
  const limit = Math.min(-from - 4 * largest, to - 4 * largest, ...unpaired.map(({ at }) => Math.abs(at)));
  const outermost = Math.max(0, ...heavy.map(({ at }) => Math.abs(at)).filter((at) => at < limit));
  const half =
    outermost > 4 * Math.min(...demands.map(({ cell }) => cell)) ? fitLines(0, to, edges, demands, largest) : [];
  // The halves part at a line that is well clear of the first edge without a mirror image.
  const core = half.filter((line, index) => (half[index + 3] ?? to) < limit && line <= outermost + largest);
  if (core.length < 4) return fitLines(from, to, edges, demands, largest);
  const below = fitLines(from, -item(core, -1), edges, demands, largest).slice(0, -1);
  const mirrored = core.slice(1).map((line) => -line);
  return [...below, ...mirrored.reverse(), ...half];
}

/** Graded lines that pass through every one of the `fixed` ones. */
export function gradedLines(fixed: readonly number[], demands: readonly Demand[], largest: Mm): number[] {
  const between = fixed.slice(1).flatMap((to, index) => {
    const from = item(fixed, index);
    const finest = Math.min(cellSizeAt(from, demands, largest), cellSizeAt(to, demands, largest));
    const samples = 400 * Math.ceil((to - from) / finest / 200);
    const step = (to - from) / samples;
    const cellsUpTo = [0];
    for (let sample = 0; sample < samples; sample++) {
      cellsUpTo.push(item(cellsUpTo, -1) + step / cellSizeAt(from + (sample + 0.5) * step, demands, largest));
    }
    const cells = Math.max(1, Math.ceil(item(cellsUpTo, -1) - 0.05));
    return Array.from(
      { length: cells },
      (_, cell) => from + step * cellsUpTo.findIndex((value) => value >= (item(cellsUpTo, -1) * cell) / cells - 1e-9),
    );
  });
  return [...between, item(fixed, -1)].map((line) => round(line, 6));
}
