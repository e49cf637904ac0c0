// Which blocks of a row need which loop. Solid metal needs none, and air a shorter one than matter.
import { item } from "../../base/lists.ts";
import { METAL, VACUUM, type VoxelRow } from "./voxels.ts";

export interface Run {
  readonly first: number;
  readonly count: number;
}

/** Starting another loop costs as much as this many blocks gain by the shorter one, or as this many of metal take. */
const LEAST_VACUUM = 12;
const LEAST_METAL = 2;

/** The runs of blocks that are marked. */
export function runsOf(marks: ArrayLike<number>, mark = 1): Run[] {
  const runs: Run[] = [];
  for (let first = 0; first < marks.length; first++) {
    let count = 0;
    while (marks[first + count] === mark) count++;
    if (count > 0) runs.push({ first, count });
    first += count;
  }
  return runs;
}

/** For each block, whether any of the components passes the test in any of its cells, or in `beyond` more. */
export function blocksWith(
  row: VoxelRow,
  components: readonly number[],
  passes: (material: number) => boolean,
  beyond = 0,
): Uint8Array {
  const nx = row.length / 6;
  const marks = new Uint8Array(Math.ceil(nx / 4));
  for (const component of components)
    for (let i = 0; i < nx; i++)
      if (passes(row[6 * i + component] ?? 0)) {
        marks[i >> 2] = 1;
        marks[Math.max(0, i - beyond) >> 2] = 1;
      }
  return marks;
}

export interface RowContents {
  /** The blocks that have or touch an edge that is not metal. */
  readonly open: Uint8Array;
  readonly matter: Uint8Array;
}

export function contentsOf(row: VoxelRow): RowContents {
  return {
    open: blocksWith(row, [0, 1, 2], (material) => material !== METAL, 1),
    matter: blocksWith(row, [0, 1, 2], (material) => material !== VACUUM),
  };
}

/** `ahead` are the next rows in y and z, whose E a row's H depends on. */
export function loopsOf(
  { open, matter }: RowContents,
  ahead: readonly RowContents[],
): (Run & { readonly isVacuum: boolean })[] {
  const active = open.map((isOpen, block) => Number(Boolean(isOpen) || ahead.some((row) => row.open[block])));
  for (const { first, count } of runsOf(active, 0))
    if (count < LEAST_METAL && first > 0 && first + count < active.length) active.fill(1, first, first + count);
  const kinds = active.map((isActive, block) => isActive * (1 + item(matter, block)));
  for (const { first, count } of runsOf(kinds, 1))
    if (count < LEAST_VACUUM && (kinds[first - 1] === 2 || kinds[first + count] === 2))
      kinds.fill(2, first, first + count);
  return [1, 2]
    .flatMap((kind) => runsOf(kinds, kind).map((run) => ({ ...run, isVacuum: kind === 1 })))
    .sort((a, b) => a.first - b.first);
}
