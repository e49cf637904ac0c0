// The moment method's kernels, in AssemblyScript for its SIMD. ../workspace.ts loads them and allocates their memory.
// An array is passed as its address. A complex number fills one 128-bit vector, and matrices are row-major.
// AssemblyScript has no `import type`, so biome.json does not ask for it here.
export { addCellAverages, fillAxisAverages } from "./cell-averages";
export { addCoupling } from "./coupling";
export { integratedErfc } from "./erfc";
export { fillImpedanceMatrix } from "./impedance-matrix";
export { solveSymmetric } from "./ldlt";
export { subtractProduct } from "./product";
export { symmetrize, transpose } from "./transpose";

/** The first address beyond the static data. */
export function heapBase(): usize {
  return __heap_base;
}
