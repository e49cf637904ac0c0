// A five-point difference scheme on a rectilinear grid, as a network of admittances between neighbouring nodes:
//
//   Σ Yₘₙ·(uₘ − uₙ) + Yₘ·uₘ = Iₘ
//
// Its matrix is symmetric and banded, and is factorized as L·D·Lᵀ. The cost is columns·rows³.
import { type Complex, divide, inverse, minus, scaled } from "../../base/rf/complex.ts";
import { addAt, addMultiple, entryOf, type Matrix, zeros } from "../moment/matrix.ts";

type AtNode = (column: number, row: number) => Complex;

export interface GridNetwork {
  readonly columns: number;
  readonly rows: number;
  readonly toNextColumn: AtNode;
  readonly toNextRow: AtNode;
  readonly shunt: AtNode;
}

/** From the currents I to the potentials u. Both have a matrix row for each column of the grid. */
export type GridSolver = (currents: Matrix) => Matrix;

/** A shunt that holds its node at zero, beside admittances of about 1. */
export const SHORT: Complex = [1e9, 0];

/** A matrix row for each node: its diagonal entry, and then its entries for the nodes that follow it. */
function upperBand({ columns, rows, toNextColumn, toNextRow, shunt }: GridNetwork): Matrix {
  const band = zeros((columns + 1) * rows, rows + 1);
  const place = (node: number, ahead: number): number => 2 * (node * band.columns + ahead);
  const link = (node: number, ahead: number, [real, imaginary]: Complex): void => {
    addAt(band.values, place(node, 0), real, imaginary);
    addAt(band.values, place(node + ahead, 0), real, imaginary);
    addAt(band.values, place(node, ahead), -real, -imaginary);
  };
  for (let column = 0; column < columns; column++)
    for (let row = 0; row < rows; row++) {
      const node = column * rows + row;
      addAt(band.values, place(node, 0), ...shunt(column, row));
      if (row + 1 < rows) link(node, 1, toNextRow(column, row));
      if (column + 1 < columns) link(node, rows, toNextColumn(column, row));
    }
  return band;
}

/** Gaussian elimination in place, which leaves D·Lᵀ. */
function eliminate(band: Matrix, nodes: number): void {
  const { values, columns: width } = band;
  for (let node = 0; node < nodes; node++) {
    const [real, imaginary] = inverse(entryOf(band, node, 0));
    for (let ahead = 1; ahead < width; ahead++) {
      const from = 2 * (node * width + ahead);
      const x = values[from] ?? 0;
      const y = values[from + 1] ?? 0;
      if (x === 0 && y === 0) continue;
      const to = 2 * (node + ahead) * width;
      addMultiple(values, to, values, from, width - ahead, y * imaginary - x * real, -x * imaginary - y * real);
    }
  }
}

export function gridSolver(network: GridNetwork): GridSolver {
  const { columns, rows } = network;
  const nodes = columns * rows;
  const band = upperBand(network);
  eliminate(band, nodes);
  const { values, columns: width } = band;
  return (currents) => {
    const u = zeros(nodes + rows, 1);
    u.values.set(currents.values);
    for (let node = 0; node < nodes; node++) {
      const factor = scaled(divide(entryOf(u, node, 0), entryOf(band, node, 0)), -1);
      addMultiple(u.values, 2 * (node + 1), values, 2 * (node * width + 1), rows, ...factor);
    }
    for (let node = nodes - 1; node >= 0; node--) {
      let real = 0;
      let imaginary = 0;
      for (let ahead = 1; ahead < width; ahead++) {
        const x = values[2 * (node * width + ahead)] ?? 0;
        const y = values[2 * (node * width + ahead) + 1] ?? 0;
        const uReal = u.values[2 * (node + ahead)] ?? 0;
        const uImaginary = u.values[2 * (node + ahead) + 1] ?? 0;
        real += x * uReal - y * uImaginary;
        imaginary += x * uImaginary + y * uReal;
      }
      u.values.set(divide(minus(entryOf(u, node, 0), [real, imaginary]), entryOf(band, node, 0)), 2 * node);
    }
    return { rows: columns, columns: rows, values: u.values.subarray(0, 2 * nodes) };
  };
}
