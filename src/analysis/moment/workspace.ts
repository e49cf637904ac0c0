// The WebAssembly kernels of wasm/, and a stack allocator for their memory.

import { readFileSync } from "node:fs";
import { compiled } from "../../base/installation.ts";
import { type Matrix, zeros } from "./matrix.ts";

/** An offset in bytes into the kernels' memory. */
export type Address = number;

type KernelName =
  | "addCellAverages"
  | "addCoupling"
  | "fillAxisAverages"
  | "fillImpedanceMatrix"
  | "solveSymmetric"
  | "subtractProduct"
  | "symmetrize"
  | "transpose";

type Kernels = Readonly<Record<KernelName, (...addressesAndSizes: number[]) => void>> & {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  heapBase(): Address;
  integratedErfc(x: number): number;
};

/** TypeScript declares this global only among the browser's types. */
declare const WebAssembly: {
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (module: object) => { readonly exports: Kernels };
};

export const COMPLEX_BYTES = 16;
const PAGE_BYTES = 65536;

let instance: Kernels | undefined;
/** The end of the last allocation, or 0 if there is none. */
let stackTop = 0;
let floats = new Float64Array(0);
let integers = new Int32Array(0);

export function kernels(): Kernels {
  instance ??= new WebAssembly.Instance(new WebAssembly.Module(readFileSync(compiled("analysis/moment/kernels.wasm"))))
    .exports;
  return instance;
}

/** Runs `work`, and then frees all that it allocated. */
export function inWorkspace<Result>(work: () => Result): Result {
  const savedTop = stackTop;
  try {
    return work();
  } finally {
    stackTop = savedTop;
  }
}

/** Uninitialized memory, aligned for SIMD. */
export function allocate(bytes: number): Address {
  const address = COMPLEX_BYTES * Math.ceil((stackTop || kernels().heapBase()) / COMPLEX_BYTES);
  stackTop = address + bytes;
  if (stackTop > floats.byteLength) {
    const { memory } = kernels();
    // A quarter more than is needed: growing is slow, and a page costs nothing until it is touched.
    memory.grow(Math.ceil(Math.max(0, stackTop + stackTop / 4 - memory.buffer.byteLength) / PAGE_BYTES));
    floats = new Float64Array(memory.buffer);
    integers = new Int32Array(memory.buffer);
  }
  return address;
}

/** Allocates `count` complex zeros. */
export function allocateZeros(count: number): Address {
  const address = allocate(COMPLEX_BYTES * count);
  floats.fill(0, address / 8, stackTop / 8);
  return address;
}

/** Copies the arrays into one new allocation, end to end. */
export function storeFloats(...arrays: readonly ArrayLike<number>[]): Address {
  const address = allocate(8 * arrays.reduce((count, array) => count + array.length, 0));
  let offset = address / 8;
  for (const array of arrays) {
    floats.set(array, offset);
    offset += array.length;
  }
  return address;
}

/** Copies counts, indices or addresses into a new allocation. The fields of a class in wasm/ are written this way. */
export function storeIntegers(array: ArrayLike<number>): Address {
  const address = allocate(4 * array.length);
  integers.set(array, address / 4);
  return address;
}

/** A view of `count` complex numbers. The next allocation may invalidate it. */
export function viewOf(address: Address, count: number): Float64Array {
  return floats.subarray(address / 8, address / 8 + 2 * count);
}

/** Copies a matrix out of the workspace. */
export function readMatrix(address: Address, rows: number, columns: number): Matrix {
  const matrix = zeros(rows, columns);
  matrix.values.set(viewOf(address, rows * columns));
  return matrix;
}

export const ANCHOR_INDICES = [0, 1, 2] as const;

/** Contiguous matrices of one size, one for each anchor frequency. */
export interface StoredMatrices {
  readonly address: Address;
  readonly rows: number;
  readonly columns: number;
}

/** Allocates a matrix of zeros for each anchor. */
export function allocateMatrices(rows: number, columns: number): StoredMatrices {
  return { address: allocateZeros(ANCHOR_INDICES.length * rows * columns), rows, columns };
}

export function addressAt({ address, rows, columns }: StoredMatrices, anchor: number): Address {
  return address + COMPLEX_BYTES * anchor * rows * columns;
}

export function readMatrices(stored: StoredMatrices): Matrix[] {
  return ANCHOR_INDICES.map((anchor) => readMatrix(addressAt(stored, anchor), stored.rows, stored.columns));
}
