// The averages ⟨G⟩ of ../cell-averages.ts. Each Gaussian of G is g(x − x′)·g(y − y′), with g(u) = exp(−u²/4σ²)/√(4πσ²).
// Integrating g twice gives its average between the spans from a to b and from c to d, where E(u) = ierfc(|u|/2σ):
//
//   ⟨g⟩ = (overlap + σ·(E(b − c) + E(a − d) − E(a − c) − E(b − d))) / ((b − a)·(d − c))
import { addTo, COMPLEX_BYTES, floatAt, integerAt } from "./complex";
import { GAUSSIAN_CUTOFF, integratedErfc } from "./erfc";
import { GreenTable, interpolateRemainder, ROW_BYTES } from "./green";

/** As `storeCells` in ../cell-averages.ts writes them. */
@unmanaged
class Cells {
  count: usize = 0;
  /** The index of each cell's first tile, and last the number of tiles. */
  starts: usize = 0;
  /** For each tile, the index of its span in x and that in y. */
  spanIndices: usize = 0;
  /** Of each tile. */
  weights: usize = 0;
  /** For each cell: its centroid's x and y, and its variance along each. */
  moments: usize = 0;
  spansInX: usize = 0;
  spansInY: usize = 0;
}

/** ⟨g⟩ between the spans from a to b and from c to d. */
function averageGaussian(a: f64, b: f64, c: f64, d: f64, sigma: f64): f64 {
  const firstLength = b - a;
  const secondLength = d - c;
  // The closed form would lose its digits to cancellation. Spans this short only add their variances to the Gaussian's.
  if (firstLength + secondLength < sigma / 4) {
    const twiceVariance = 4 * sigma * sigma + (firstLength * firstLength + secondLength * secondLength) / 6;
    const separation = (a + b - c - d) / 2;
    return Math.exp(-(separation * separation) / twiceVariance) / Math.sqrt(Math.PI * twiceVariance);
  }
  const scale = 0.5 / sigma;
  const endTerms =
    integratedErfc(scale * Math.abs(b - c)) +
    integratedErfc(scale * Math.abs(a - d)) -
    integratedErfc(scale * Math.abs(a - c)) -
    integratedErfc(scale * Math.abs(b - d));
  const overlap = Math.max(0, Math.min(b, d) - Math.max(a, c));
  return (overlap + sigma * endTerms) / (firstLength * secondLength);
}

/** Writes for each pair of spans the number of Gaussians that are not negligible between them, and then ⟨g⟩ of each. */
export function fillAxisAverages(
  target: usize,
  table: GreenTable,
  rows: usize,
  rowCount: usize,
  columns: usize,
  columnCount: usize,
  shift: f64,
): void {
  for (let row: usize = 0, pair = target; row < rowCount; row++) {
    const a = floatAt(rows, 2 * row);
    const b = floatAt(rows, 2 * row + 1);
    for (let column: usize = 0; column < columnCount; column++, pair += 8 * (table.gaussianCount + 1)) {
      const c = floatAt(columns, 2 * column) + shift;
      const d = floatAt(columns, 2 * column + 1) + shift;
      const gap = Math.max(a - d, c - b);
      let count: usize = 0;
      for (; count < table.gaussianCount && gap < 2 * GAUSSIAN_CUTOFF * floatAt(table.widths, count); count++)
        store<f64>(pair + 8 * (count + 1), averageGaussian(a, b, c, d, floatAt(table.widths, count)));
      store<usize>(pair, count);
    }
  }
}

/** ⟨G⟩ of the pair of cells in hand, at each anchor. */
const AVERAGE = memory.data(i32(ROW_BYTES), 16);

/** Adds the Gaussians' part of two cells' average to `AVERAGE`. */
function addGaussians(
  table: GreenTable,
  rowCells: Cells,
  row: usize,
  columnCells: Cells,
  column: usize,
  averagesInX: usize,
  averagesInY: usize,
): void {
  const stride: usize = 8 * (table.gaussianCount + 1);
  let low = v128.load(AVERAGE);
  let middle = v128.load(AVERAGE + COMPLEX_BYTES);
  let high = v128.load(AVERAGE + 2 * COMPLEX_BYTES);
  for (let rowTile = integerAt(rowCells.starts, row); rowTile < integerAt(rowCells.starts, row + 1); rowTile++) {
    for (
      let columnTile = integerAt(columnCells.starts, column);
      columnTile < integerAt(columnCells.starts, column + 1);
      columnTile++
    ) {
      const inX =
        averagesInX +
        stride *
          (integerAt(rowCells.spanIndices, 2 * rowTile) * columnCells.spansInX +
            integerAt(columnCells.spanIndices, 2 * columnTile));
      const inY =
        averagesInY +
        stride *
          (integerAt(rowCells.spanIndices, 2 * rowTile + 1) * columnCells.spansInY +
            integerAt(columnCells.spanIndices, 2 * columnTile + 1));
      const weight = floatAt(rowCells.weights, rowTile) * floatAt(columnCells.weights, columnTile);
      for (let count = min(integerAt(inX, 0), integerAt(inY, 0)); count > 0; count--) {
        const average = f64x2.splat(weight * (floatAt(inX, count) * floatAt(inY, count)));
        const coefficients = table.coefficients + ROW_BYTES * (count - 1);
        low = f64x2.add(low, f64x2.mul(average, v128.load(coefficients)));
        middle = f64x2.add(middle, f64x2.mul(average, v128.load(coefficients + COMPLEX_BYTES)));
        high = f64x2.add(high, f64x2.mul(average, v128.load(coefficients + 2 * COMPLEX_BYTES)));
      }
    }
  }
  v128.store(AVERAGE, low);
  v128.store(AVERAGE + COMPLEX_BYTES, middle);
  v128.store(AVERAGE + 2 * COMPLEX_BYTES, high);
}

/**
 * Adds `factor` times ⟨G⟩ to three matrices, one for each anchor.
 * If the rows and the columns are the same cells, only to their upper triangles.
 */
export function addCellAverages(
  target: usize,
  table: GreenTable,
  step: f64,
  rowCells: Cells,
  columnCells: Cells,
  averagesInX: usize,
  averagesInY: usize,
  shiftX: f64,
  shiftY: f64,
  factor: f64,
): void {
  const matrixBytes = COMPLEX_BYTES * rowCells.count * columnCells.count;
  const gaussianRange = 2 * GAUSSIAN_CUTOFF * floatAt(table.widths, 0);
  const scale = f64x2.splat(factor);
  for (let row: usize = 0; row < rowCells.count; row++) {
    for (let column: usize = rowCells === columnCells ? row : 0; column < columnCells.count; column++) {
      const x = floatAt(rowCells.moments, 4 * row) - floatAt(columnCells.moments, 4 * column) - shiftX;
      const y = floatAt(rowCells.moments, 4 * row + 1) - floatAt(columnCells.moments, 4 * column + 1) - shiftY;
      const xSquared = x * x + 1e-12;
      const ySquared = y * y + 1e-12;
      const varianceX = floatAt(rowCells.moments, 4 * row + 2) + floatAt(columnCells.moments, 4 * column + 2);
      const varianceY = floatAt(rowCells.moments, 4 * row + 3) + floatAt(columnCells.moments, 4 * column + 3);
      // The variance along the line between the centroids is that of ρ. The variance across it raises the mean of ρ.
      const radialVariance = (varianceX * xSquared + varianceY * ySquared) / (xSquared + ySquared);
      interpolateRemainder(
        AVERAGE,
        table,
        Math.sqrt(xSquared + ySquared + varianceX + varianceY - radialVariance) / step,
        radialVariance / (step * step),
      );
      // Two uniform cells extend toward each other by at most √6 times their joint standard deviation.
      if (Math.sqrt(xSquared + ySquared) < gaussianRange + Math.sqrt(8 * (varianceX + varianceY)))
        addGaussians(table, rowCells, row, columnCells, column, averagesInX, averagesInY);
      const entry = target + COMPLEX_BYTES * (row * columnCells.count + column);
      addTo(entry, f64x2.mul(scale, v128.load(AVERAGE)));
      addTo(entry + matrixBytes, f64x2.mul(scale, v128.load(AVERAGE + COMPLEX_BYTES)));
      addTo(entry + 2 * matrixBytes, f64x2.mul(scale, v128.load(AVERAGE + 2 * COMPLEX_BYTES)));
    }
  }
}
