// The FDTD engine's kernels, in AssemblyScript for its SIMD. All threads share one memory, which ../memory.ts lays out.
export { setGrid } from "./grid";
export { gather, planeEnergy } from "./readings";
export { sweepTile } from "./sweep";
