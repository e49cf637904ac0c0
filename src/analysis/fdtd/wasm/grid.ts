// Where the grid lies in the memory. Each thread has its own copy of these values.

/** In bytes, from a cell to its neighbour. */
export let strideY: usize = 0;
export let strideZ: usize = 0;
export let countY: i32 = 0;
export let countZ: i32 = 0;
/** The first block. */
export let fields: usize = 0;
/** For each row, by y and then z: its first operation, and its medium. */
export let rows: usize = 0;
/** For each line: the inverse size of the cell that follows it, and of the dual cell round it. */
export let inverseY: usize = 0;
export let inverseZ: usize = 0;

export function setGrid(blocks: usize, ny: i32, nz: i32, first: usize, rowTable: usize, y: usize, z: usize): void {
  strideZ = 96 * blocks;
  strideY = strideZ * <usize>nz;
  countY = ny;
  countZ = nz;
  fields = first;
  rows = rowTable;
  inverseY = y;
  inverseZ = z;
}

export function rowEntry(j: i32, k: i32): usize {
  return rows + 8 * <usize>(j * countZ + k);
}
