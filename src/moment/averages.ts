// The mean of a Green's function over each pair of cells.
import type { Mm, Span } from "../lengths.ts";
import type { Green, Radial } from "./green.ts";
import { type Matrix, zeros } from "./matrix.ts";
import { cubicWeights } from "./quadrature.ts";
import { GAUSSIAN_REACH, integratedErfc } from "./special.ts";

export interface Tile {
  readonly x: Span;
  readonly y: Span;
  /** Of its cell's area. */
  readonly share: number;
}

/** The area over which a cell's charge or current is spread. */
export type Support = readonly Tile[];

/** Supports as flat arrays. Cells on a grid share their spans, whose integrals are so taken once. */
interface Packed {
  readonly spans: Readonly<Record<"x" | "y", readonly Span[]>>;
  /** Each cell's first tile, and then the count of all. */
  readonly starts: Int32Array;
  /** For each tile, the index of its span in x and that in y. */
  readonly spanIndices: Int32Array;
  readonly shares: Float64Array;
  /** For each cell: its centre's x and y, and its variance along each. */
  readonly moments: Float64Array;
}

const AXES = ["x", "y"] as const;

function packed(supports: readonly Support[]): Packed {
  const spans = { x: [] as Span[], y: [] as Span[] };
  const known = { x: new Map<number, number>(), y: new Map<number, number>() };
  const indexOf = (tile: Tile, axis: "x" | "y"): number => {
    // Its start in nanometres, and enough of its end to tell it from any other that starts there.
    const key = Math.round(1e6 * tile[axis][0]) * 2 ** 18 + (Math.round(1e6 * tile[axis][1]) & (2 ** 18 - 1));
    if (!known[axis].has(key)) known[axis].set(key, spans[axis].push(tile[axis]) - 1);
    return known[axis].get(key) ?? 0;
  };
  const [starts, moments] = [new Int32Array(supports.length + 1), new Float64Array(4 * supports.length)];
  for (const [cell, support] of supports.entries()) {
    for (const [place, axis] of AXES.entries()) {
      let [mean, square] = [0, 0];
      for (const tile of support) {
        const [low, high] = tile[axis];
        mean += (tile.share * (low + high)) / 2;
        square += (tile.share * (low * low + low * high + high * high)) / 3;
      }
      moments[4 * cell + place] = mean;
      moments[4 * cell + 2 + place] = square - mean * mean;
    }
    starts[cell + 1] = (starts[cell] ?? 0) + support.length;
  }
  const tiles = supports.flat();
  const spanIndices = Int32Array.from(tiles.flatMap((tile) => [indexOf(tile, "x"), indexOf(tile, "y")]));
  return { spans, starts, spanIndices, moments, shares: Float64Array.from(tiles, ({ share }) => share) };
}

/** The mean of exp(−u²/4σ²)/√(4πσ²) over the distances u from one span to another. */
function meanGaussian(low: Mm, high: Mm, otherLow: Mm, otherHigh: Mm, width: Mm): number {
  const size = high - low;
  const otherSize = otherHigh - otherLow;
  // The closed form would lose its digits here.
  if (size + otherSize < width / 4) {
    const variance = 4 * width * width + (size * size + otherSize * otherSize) / 6;
    return Math.exp(-(((low + high - otherLow - otherHigh) / 2) ** 2) / variance) / Math.sqrt(Math.PI * variance);
  }
  const scale = 0.5 / width;
  const corners =
    integratedErfc(scale * Math.abs(high - otherLow)) +
    integratedErfc(scale * Math.abs(low - otherHigh)) -
    integratedErfc(scale * Math.abs(low - otherLow)) -
    integratedErfc(scale * Math.abs(high - otherHigh));
  const overlap = Math.max(0, Math.min(high, otherHigh) - Math.max(low, otherLow));
  return (overlap + width * corners) / (size * otherSize);
}

/** For each pair of spans: how many Gaussians reach from one to the other, and the mean of each. */
interface AxisMeans {
  readonly counts: Uint8Array;
  readonly means: Float64Array;
}

function axisMeans(rows: readonly Span[], columns: readonly Span[], widths: readonly Mm[], shift: Mm): AxisMeans {
  const counts = new Uint8Array(rows.length * columns.length);
  const means = new Float64Array(counts.length * widths.length);
  const flat = Float64Array.from(columns.flat(), (end) => end + shift);
  for (const [row, [from, to]] of rows.entries()) {
    for (let at = 0, pair = row * columns.length; at < flat.length; at += 2, pair++) {
      const low = flat[at] ?? 0;
      const high = flat[at + 1] ?? 0;
      const gap = Math.max(from - high, low - to);
      let count = 0;
      for (; count < widths.length && gap < 2 * GAUSSIAN_REACH * (widths[count] ?? 0); count++)
        means[pair * widths.length + count] = meanGaussian(from, to, low, high, widths[count] ?? 0);
      counts[pair] = count;
    }
  }
  return { counts, means };
}

/** Real and imaginary parts at the three anchors. */
const CHANNELS = 6;

/** sums += factor × a row of a `Radial`'s matrix */
function addRow(sums: Float64Array, values: Float64Array, row: number, factor: number): void {
  const at = CHANNELS * row;
  sums[0] = (sums[0] ?? 0) + factor * (values[at] ?? 0);
  sums[1] = (sums[1] ?? 0) + factor * (values[at + 1] ?? 0);
  sums[2] = (sums[2] ?? 0) + factor * (values[at + 2] ?? 0);
  sums[3] = (sums[3] ?? 0) + factor * (values[at + 3] ?? 0);
  sums[4] = (sums[4] ?? 0) + factor * (values[at + 4] ?? 0);
  sums[5] = (sums[5] ?? 0) + factor * (values[at + 5] ?? 0);
}

const CUBIC = new Float64Array(4);

/** Sets `sums` to a table's row at a distance, or to its mean over distances of some variance. Both are in its steps. */
export function interpolateRows(sums: Float64Array, table: Float64Array, steps: number, variance = 0): void {
  const row = Math.floor(steps);
  cubicWeights(steps - row, CUBIC, variance);
  for (let channel = 0, at = CHANNELS * row; channel < CHANNELS; channel++, at++)
    sums[channel] =
      (CUBIC[0] ?? 0) * (table[at] ?? 0) +
      (CUBIC[1] ?? 0) * (table[at + CHANNELS] ?? 0) +
      (CUBIC[2] ?? 0) * (table[at + 2 * CHANNELS] ?? 0) +
      (CUBIC[3] ?? 0) * (table[at + 3 * CHANNELS] ?? 0);
}

/** A matrix for each anchor, with the `columns`' cells moved by `shift`. */
export function averagesOf(
  { widths, step }: Green,
  { weights, rest }: Radial,
  rows: readonly Support[],
  columns: readonly Support[],
  [shiftX, shiftY]: readonly [Mm, Mm] = [0, 0],
): Matrix[] {
  const own = packed(rows);
  const other = rows === columns ? own : packed(columns);
  const [x, y] = [
    axisMeans(own.spans.x, other.spans.x, widths, shiftX),
    axisMeans(own.spans.y, other.spans.y, widths, shiftY),
  ];
  const [spansX, spansY, gaussians] = [other.spans.x.length, other.spans.y.length, widths.length];
  const matrices = [0, 1, 2].map(() => zeros(rows.length, columns.length));
  const [low, middle, high] = matrices.map(({ values }) => values) as [Float64Array, Float64Array, Float64Array];
  const [sums, reach] = [new Float64Array(CHANNELS), 2 * GAUSSIAN_REACH * (widths[0] ?? 0)];
  const store = (at: number): void => {
    low[at] = sums[0] ?? 0;
    low[at + 1] = sums[1] ?? 0;
    middle[at] = sums[2] ?? 0;
    middle[at + 1] = sums[3] ?? 0;
    high[at] = sums[4] ?? 0;
    high[at + 1] = sums[5] ?? 0;
  };
  const fillRow = (row: number): void => {
    for (let column = own === other ? row : 0; column < columns.length; column++) {
      const apartX = ((own.moments[4 * row] ?? 0) - (other.moments[4 * column] ?? 0) - shiftX) ** 2 + 1e-12;
      const apartY = ((own.moments[4 * row + 1] ?? 0) - (other.moments[4 * column + 1] ?? 0) - shiftY) ** 2 + 1e-12;
      const spreadX = (own.moments[4 * row + 2] ?? 0) + (other.moments[4 * column + 2] ?? 0);
      const spreadY = (own.moments[4 * row + 3] ?? 0) + (other.moments[4 * column + 3] ?? 0);
      // The cells' spread along the way between them blurs the table, and that across it lengthens the way.
      const along = (spreadX * apartX + spreadY * apartY) / (apartX + apartY);
      interpolateRows(
        sums,
        rest.values,
        Math.sqrt(apartX + apartY + spreadX + spreadY - along) / step,
        along / (step * step),
      );
      // Two even cells reach toward each other by at most √6 times their joint standard deviation.
      const isNear = Math.sqrt(apartX + apartY) < reach + Math.sqrt(8 * (spreadX + spreadY));
      for (let tile = own.starts[row] ?? 0; isNear && tile < (own.starts[row + 1] ?? 0); tile++) {
        for (let otherTile = other.starts[column] ?? 0; otherTile < (other.starts[column + 1] ?? 0); otherTile++) {
          const inX = (own.spanIndices[2 * tile] ?? 0) * spansX + (other.spanIndices[2 * otherTile] ?? 0);
          const inY = (own.spanIndices[2 * tile + 1] ?? 0) * spansY + (other.spanIndices[2 * otherTile + 1] ?? 0);
          const share = (own.shares[tile] ?? 0) * (other.shares[otherTile] ?? 0);
          for (let gaussian = Math.min(x.counts[inX] ?? 0, y.counts[inY] ?? 0) - 1; gaussian >= 0; gaussian--) {
            const mean = (x.means[inX * gaussians + gaussian] ?? 0) * (y.means[inY * gaussians + gaussian] ?? 0);
            addRow(sums, weights.values, gaussian, share * mean);
          }
        }
      }
      store(2 * (row * columns.length + column));
      if (own === other) store(2 * (column * columns.length + row));
    }
  };
  for (let row = 0; row < rows.length; row++) fillRow(row);
  return matrices;
}
