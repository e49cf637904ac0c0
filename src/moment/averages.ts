// The mean of a Green's function over each pair of cells.
import type { Mm, Span } from "../lengths.ts";
import { type Green, type Radial, storedRadial } from "./green.ts";
import {
  type Address,
  addressAt,
  clearedMatrices,
  EACH_ANCHOR,
  inWorkspace,
  loops,
  reserved,
  type StoredMatrices,
  storedIndices,
  storedNumbers,
} from "./workspace.ts";

export interface Tile {
  readonly x: Span;
  readonly y: Span;
  /** Of its cell's area. */
  readonly share: number;
}

/** The area over which a cell's charge or current is spread. */
export type Support = readonly Tile[];

/** Cells on a grid share their spans along an axis, whose integrals are so taken once. */
class Spans {
  readonly ends: Mm[] = [];
  private readonly known = new Map<number, number>();

  get count(): number {
    return this.known.size;
  }

  indexOf(span: Span): number {
    // Its start in nanometres, and enough of its end to tell it from any other that starts there.
    const key = Math.round(1e6 * span[0]) * 2 ** 18 + (Math.round(1e6 * span[1]) & (2 ** 18 - 1));
    const index = this.known.get(key);
    if (index !== undefined) return index;
    this.ends.push(span[0], span[1]);
    return this.known.set(key, this.count).size - 1;
  }
}

function spreadOf(support: Support, axis: "x" | "y"): [centre: Mm, variance: number] {
  let mean = 0;
  let square = 0;
  for (const tile of support) {
    const { 0: low, 1: high } = axis === "x" ? tile.x : tile.y;
    mean += (tile.share * (low + high)) / 2;
    square += (tile.share * (low * low + low * high + high * high)) / 3;
  }
  return [mean, square - mean * mean];
}

function storedCells(supports: readonly Support[]): { address: Address; x: Spans; y: Spans } {
  const [x, y, starts] = [new Spans(), new Spans(), [0]];
  const [spanIndices, shares, moments]: [number[], number[], number[]] = [[], [], []];
  for (const support of supports) {
    const inX = spreadOf(support, "x");
    const inY = spreadOf(support, "y");
    moments.push(inX[0], inY[0], inX[1], inY[1]);
    for (const tile of support) {
      spanIndices.push(x.indexOf(tile.x), y.indexOf(tile.y));
      shares.push(tile.share);
    }
    starts.push(shares.length);
  }
  const arrays = [storedIndices(starts), storedIndices(spanIndices), storedNumbers(shares), storedNumbers(moments)];
  return { address: storedIndices([supports.length, ...arrays, x.count, y.count]), x, y };
}

/** The means with the columns' cells moved by x and y, times a weight. */
export interface Sample {
  readonly x: Mm;
  readonly y: Mm;
  readonly weight: number;
}

/** The sum of the `samples`. It stays in the workspace. */
export function averagesOf(
  green: Green,
  radial: Radial,
  rows: readonly Support[],
  columns: readonly Support[],
  samples: readonly Sample[] = [{ x: 0, y: 0, weight: 1 }],
): StoredMatrices {
  const means = clearedMatrices(rows.length, columns.length);
  inWorkspace(() => {
    const [table, own] = [storedRadial(green, radial), storedCells(rows)];
    const other = rows === columns ? own : storedCells(columns);
    const meansAlong = (axis: "x" | "y", shift: Mm): Address => {
      const [from, to] = [own[axis], other[axis]];
      const target = reserved(8 * (green.widths.length + 1) * from.count * to.count);
      loops().fillAxisMeans(
        target,
        table,
        storedNumbers(from.ends),
        from.count,
        storedNumbers(to.ends),
        to.count,
        shift,
      );
      return target;
    };
    for (const { x, y, weight } of samples) {
      const [inX, inY] = [meansAlong("x", x), meansAlong("y", y)];
      loops().addAverages(means.address, table, green.step, own.address, other.address, inX, inY, x, y, weight);
    }
  });
  if (rows === columns) for (const anchor of EACH_ANCHOR) loops().mirror(addressAt(means, anchor), rows.length, 1);
  return means;
}
