// Products and solutions of large matrices, on the WebAssembly loop of assembly/dots.ts.
import { readFileSync } from "node:fs";
import { addAt, addMultiple, type Matrix, zeros } from "./matrix.ts";

interface Dots {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  subtractDots(...placesAndSizes: number[]): void;
}

/** What is used of it: TypeScript has its types only with the browser's. */
declare const WebAssembly: {
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (module: object) => { readonly exports: Dots };
};

const PAGE_BYTES = 65536;
const COMPLEX_BYTES = 16;
const PANEL = 6;

let loaded: Dots | undefined;

/** Room for `count` complex numbers, which the next call takes over. */
function workspace(count: number): { dots: Dots; values: Float64Array } {
  const path = new URL("../../dist/moment/dots.wasm", import.meta.url);
  loaded ??= new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path))).exports;
  const lacking = COMPLEX_BYTES * count - loaded.memory.buffer.byteLength;
  if (lacking > 0) loaded.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  return { dots: loaded, values: new Float64Array(loaded.memory.buffer, 0, 2 * count) };
}

/** Where a matrix starts in the workspace and how long its rows are, both in complex numbers. */
type Place = readonly [start: number, stride: number];

function subtractDots(dots: Dots, c: Place, a: Place, b: Place, rows: number, columns: number, depth: number): void {
  const bytes = COMPLEX_BYTES;
  dots.subtractDots(
    bytes * c[0],
    bytes * c[1],
    bytes * a[0],
    bytes * a[1],
    bytes * b[0],
    bytes * b[1],
    rows,
    columns,
    depth,
  );
}

/** A·Bᵀ: each row of the one times each row of the other. */
export function rowProducts(a: Matrix, b: Matrix): Matrix {
  const [depth, second] = [a.columns, a.rows * a.columns];
  const third = second + b.rows * depth;
  const { dots, values } = workspace(third + a.rows * b.rows);
  values.set(a.values);
  values.set(b.values, 2 * second);
  values.fill(0, 2 * third);
  subtractDots(dots, [third, b.rows], [0, depth], [second, depth], a.rows, b.rows, depth);
  const result = zeros(a.rows, b.rows);
  addMultiple(result.values, 0, values, 2 * third, a.rows * b.rows, -1, 0);
  return result;
}

/** Divides a column of the rows below a pivot by it, and takes that column out of the rest of its panel. */
function eliminateInPanel(values: Float64Array, size: number, height: number, column: number, end: number): void {
  const pivot = 2 * (column * size + column);
  const scale = 1 / ((values[pivot] ?? 0) ** 2 + (values[pivot + 1] ?? 0) ** 2);
  const real = scale * (values[pivot] ?? 0);
  const imaginary = -scale * (values[pivot + 1] ?? 0);
  // The pivot's row keeps the undivided column.
  for (let row = column + 1; row < end; row++)
    values.copyWithin(2 * (column * size + row), 2 * (row * size + column), 2 * (row * size + column + 1));
  for (let row = column + 1; row < height; row++) {
    const at = 2 * (row * size + column);
    const a = (values[at] ?? 0) * real - (values[at + 1] ?? 0) * imaginary;
    const b = (values[at] ?? 0) * imaginary + (values[at + 1] ?? 0) * real;
    values[at] = a;
    values[at + 1] = b;
    addMultiple(values, at + 2, values, pivot + 2, end - column - 1, -a, -b);
  }
}

/**
 * Solves a symmetric matrix for each row of `sides`, by L·D·Lᵀ. Radiation keeps the pivots from zero, so none is sought.
 * The sides stand under the matrix, where the factoring takes them through L and D.
 */
export function solvedSymmetric(matrix: Matrix, sides: Matrix): Matrix {
  const [size, height] = [matrix.rows, matrix.rows + sides.rows];
  const scratch = height * size;
  const { dots, values } = workspace(scratch + PANEL * size);
  values.set(matrix.values);
  values.set(sides.values, 2 * size * size);
  for (let start = 0; start < size; start += PANEL) {
    const end = Math.min(size, start + PANEL);
    values.fill(0, 2 * scratch);
    for (let row = start; row < end; row++) {
      for (let column = 0; column < start; column++) {
        const at = 2 * (row * size + column);
        const pivot = 2 * column * (size + 1);
        const real = (values[at] ?? 0) * (values[pivot] ?? 0) - (values[at + 1] ?? 0) * (values[pivot + 1] ?? 0);
        const imaginary = (values[at] ?? 0) * (values[pivot + 1] ?? 0) + (values[at + 1] ?? 0) * (values[pivot] ?? 0);
        addAt(values, 2 * (scratch + (row - start) * size + column), real, imaginary);
      }
    }
    subtractDots(
      dots,
      [start * (size + 1), size],
      [start * size, size],
      [scratch, size],
      height - start,
      end - start,
      start,
    );
    for (let column = start; column < end; column++) eliminateInPanel(values, size, height, column, end);
  }
  for (let side = size; side < height; side++) {
    for (let row = size - 1; row > 0; row--) {
      const at = 2 * (side * size + row);
      addMultiple(values, 2 * side * size, values, 2 * row * size, row, -(values[at] ?? 0), -(values[at + 1] ?? 0));
    }
  }
  return { ...sides, values: values.slice(2 * size * size, 2 * scratch) };
}
