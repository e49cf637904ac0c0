// The memory that the threads share, and the kernels that work in it.
import { readFileSync } from "node:fs";
import { compiled } from "../../base/installation.ts";

const PAGE = 65536;
/** WebAssembly's addresses have 32 bits. */
export const MOST_BYTES = 2 ** 32;
/** Four cells along x, as wasm/blocks.ts lays them out. */
export const BLOCK_BYTES = 96;

/** The part of WebAssembly's interface that is used here; Node's types lack it. */
export interface SharedMemory {
  readonly buffer: SharedArrayBuffer;
  grow(pages: number): number;
}
declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => SharedMemory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

export interface Kernels {
  setGrid(blocks: number, ny: number, nz: number, fields: number, rows: number, y: number, z: number): void;
  sweepTile(from: number, to: number, steps: number, pulse: number): void;
  gather(tap: number, end: number, frame: number): void;
  planeEnergy(j: number, widths: number): number;
}

export function kernelModule(): object {
  return new WebAssembly.Module(readFileSync(compiled("analysis/fdtd/kernels.wasm")));
}

export function kernelsIn(module: object, memory: SharedMemory): Kernels {
  return new WebAssembly.Instance(module, { env: { memory } }).exports;
}

/** Hands out zeroed arrays, whose `byteOffset` is their address. Nothing is given back. */
export class Arena {
  readonly memory = new WebAssembly.Memory({ initial: 1, maximum: MOST_BYTES / PAGE, shared: true });
  private end = 1024;

  private allocate(bytes: number): number {
    const start = this.end;
    this.end += 16 * Math.ceil(bytes / 16);
    const lacking = this.end - this.memory.buffer.byteLength;
    // Growing is slow, and a page that is never touched costs nothing.
    const spare = Math.min(2 ** 24, MOST_BYTES - this.end);
    if (lacking > 0) this.memory.grow(Math.ceil((lacking + Math.max(0, spare)) / PAGE));
    return start;
  }

  floats(count: number): Float32Array {
    const start = this.allocate(4 * count);
    return new Float32Array(this.memory.buffer, start, count);
  }

  words(count: number): Uint32Array {
    const start = this.allocate(4 * count);
    return new Uint32Array(this.memory.buffer, start, count);
  }

  /** The address of a copy. */
  placed(values: ArrayLike<number>): number {
    const copy = this.floats(values.length);
    copy.set(values);
    return copy.byteOffset;
  }
}

/** Where a value lies among blocks of `vectors` vectors each, in floats. */
export function laneOf(i: number, vector: number, vectors: number): number {
  return 4 * ((i >> 2) * vectors + vector) + (i & 3);
}
