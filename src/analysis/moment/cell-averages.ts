// The average of a Green's function over each pair of cells, which is all the integration that Z needs:
//
//   ⟨G⟩_pq = ∫∫ w_p(r) · G(|r − r′|) · w_q(r′) dS′ dS
//
// A cell's density w has unit integral, and is constant on each of a few rectangles. G is split as in green.ts.
// Its Gaussians separate into factors in x and in y, each with a closed form. Its smooth remainder needs only
// the cells' centroids and variances. The loops are in wasm/cell-averages.ts.
import type { Mm, Span } from "../../base/lengths.ts";
import { type GreensFunctions, type GreenTable, storeGreenTable } from "./green.ts";
import {
  type Address,
  ANCHOR_INDICES,
  addressAt,
  allocate,
  allocateMatrices,
  inWorkspace,
  kernels,
  type StoredMatrices,
  storeFloats,
  storeIntegers,
} from "./workspace.ts";

/** A rectangle on which w is constant. */
export interface Tile {
  readonly x: Span;
  readonly y: Span;
  /** The integral of w over it. */
  readonly weight: number;
}

/** A cell's density w of charge or of current. */
export type Support = readonly Tile[];

/** The distinct spans along one axis. Cells on a grid share most of them, so their integrals are taken only once. */
class SpanTable {
  /** The low and the high end of each span. */
  readonly ends: Mm[] = [];
  private readonly indices = new Map<number, number>();

  get count(): number {
    return this.indices.size;
  }

  /** Adds the span if it is new. */
  indexOf(span: Span): number {
    // Its start in nanometres, and the low 18 bits of its end, which tell it from others that start there.
    const key = Math.round(1e6 * span[0]) * 2 ** 18 + (Math.round(1e6 * span[1]) & (2 ** 18 - 1));
    const index = this.indices.get(key);
    if (index !== undefined) return index;
    this.ends.push(span[0], span[1]);
    this.indices.set(key, this.count);
    return this.count - 1;
  }
}

function centroidAndVariance(support: Support, axis: "x" | "y"): [centroid: Mm, variance: number] {
  let mean = 0;
  let meanSquare = 0;
  for (const tile of support) {
    const span = axis === "x" ? tile.x : tile.y;
    const low = span[0];
    const high = span[1];
    mean += (tile.weight * (low + high)) / 2;
    meanSquare += (tile.weight * (low * low + low * high + high * high)) / 3;
  }
  return [mean, meanSquare - mean * mean];
}

/** Laid out as `Cells` in wasm/cell-averages.ts. */
function storeCells(supports: readonly Support[]): { address: Address; x: SpanTable; y: SpanTable } {
  const x = new SpanTable();
  const y = new SpanTable();
  const starts = [0];
  const spanIndices: number[] = [];
  const weights: number[] = [];
  const moments: number[] = [];
  for (const support of supports) {
    const inX = centroidAndVariance(support, "x");
    const inY = centroidAndVariance(support, "y");
    moments.push(inX[0], inY[0], inX[1], inY[1]);
    for (const tile of support) {
      spanIndices.push(x.indexOf(tile.x), y.indexOf(tile.y));
      weights.push(tile.weight);
    }
    starts.push(weights.length);
  }
  const arrays = [storeIntegers(starts), storeIntegers(spanIndices), storeFloats(weights), storeFloats(moments)];
  return { address: storeIntegers([supports.length, ...arrays, x.count, y.count]), x, y };
}

/** One term of a finite difference: the averages with the columns' cells shifted by x and y, times a weight. */
export interface StencilPoint {
  readonly x: Mm;
  readonly y: Mm;
  readonly weight: number;
}

/** ⟨G⟩ at each anchor, summed over the `stencil`. The result stays allocated in the workspace. */
export function cellAverages(
  green: GreensFunctions,
  table: GreenTable,
  rows: readonly Support[],
  columns: readonly Support[],
  stencil: readonly StencilPoint[] = [{ x: 0, y: 0, weight: 1 }],
): StoredMatrices {
  const averages = allocateMatrices(rows.length, columns.length);
  inWorkspace(() => {
    const storedTable = storeGreenTable(green, table);
    const rowCells = storeCells(rows);
    const columnCells = rows === columns ? rowCells : storeCells(columns);
    const axisAverages = (axis: "x" | "y", shift: Mm): Address => {
      const rowSpans = rowCells[axis];
      const columnSpans = columnCells[axis];
      const target = allocate(8 * (green.widths.length + 1) * rowSpans.count * columnSpans.count);
      kernels().fillAxisAverages(
        target,
        storedTable,
        storeFloats(rowSpans.ends),
        rowSpans.count,
        storeFloats(columnSpans.ends),
        columnSpans.count,
        shift,
      );
      return target;
    };
    for (const { x, y, weight } of stencil) {
      kernels().addCellAverages(
        averages.address,
        storedTable,
        green.step,
        rowCells.address,
        columnCells.address,
        axisAverages("x", x),
        axisAverages("y", y),
        x,
        y,
        weight,
      );
    }
  });
  if (rows === columns)
    for (const anchor of ANCHOR_INDICES) kernels().symmetrize(addressAt(averages, anchor), rows.length, 1);
  return averages;
}
