// Lays a model out in the shared memory: its fields, and for each row along x the operations of one time step.

import { groupBy, item } from "../../base/lists.ts";
import { type Step, sheetFilter, updateCoefficients } from "./boundaries.ts";
import { countsOf, type GridAxis } from "./grid.ts";
import { type Arena, BLOCK_BYTES, type Kernels, laneOf } from "./memory.ts";
import { interleaved, type MemoryLayout, OPERATION_WORDS, OPERATIONS, type Operation } from "./operations.ts";
import type { Tap } from "./problem.ts";
import { blocksWith, contentsOf, loopsOf, type RowContents, type Run, runsOf } from "./runs.ts";
import { materialAt, sheetImpedanceOf, VACUUM, type VoxelRow, type Voxels } from "./voxels.ts";
import { absorberFinder, murOperations } from "./wall-operations.ts";

export interface Program extends Pick<MemoryLayout, "addressOf"> {
  readonly grid: Parameters<Kernels["setGrid"]>;
}

/** What equal rows share. */
interface RowKind extends RowContents {
  /** The address of its Ca and Cb. */
  readonly medium: number;
  readonly sheets: readonly Run[];
  /** With the address of their µr. */
  readonly magnetic: readonly (Run & { readonly permeability: number })[];
}

function rowKinds(
  { voxels: { materials }, arena, blocks }: MemoryLayout,
  coefficients: readonly number[],
): (row: VoxelRow) => RowKind {
  const kinds = new Map<VoxelRow, RowKind>();
  const isSheet = materials.map(({ kind }) => kind === "sheet");
  const kindOf = (row: VoxelRow): RowKind => {
    const nx = row.length / 6;
    const coefficient = (i: number, vector: number): number =>
      coefficients[2 * (row[6 * i + (vector >> 1)] ?? 0) + (vector & 1)] ?? 0;
    const permeability = (i: number, axis: number): number => item(materials, item(row, 6 * i + 3 + axis)).permeability;
    return {
      ...contentsOf(row),
      medium: arena.placed(interleaved({ first: 0, count: blocks }, nx, 6, coefficient)),
      sheets: runsOf(blocksWith(row, [0, 1], (material) => isSheet[material] === true)),
      magnetic: runsOf(blocksWith(row, [3, 4, 5], (material) => material !== VACUUM)).map((run) => ({
        ...run,
        permeability: arena.placed(interleaved(run, nx, 3, permeability)),
      })),
    };
  };
  return (row) => {
    const kind = kinds.get(row) ?? kindOf(row);
    kinds.set(row, kind);
    return kind;
  };
}

/** c·Δt over the size of each line's cell, and of its dual cell. */
function inverseSizes({ cells, duals }: GridAxis, index: number, { length }: Step): number[] {
  return [cells[index], duals[index]].map((size) => (size ? length / size : 0));
}

export function programOf(voxels: Voxels, source: readonly Tap[], step: Step, arena: Arena): Program {
  const { grid, model, materials } = voxels;
  const [nx, ny, nz] = countsOf(grid);
  const blocks = Math.ceil(nx / 4);
  // A plane of zeros on each side gives every cell its neighbours.
  const planeBytes = nz * blocks * BLOCK_BYTES;
  const fields = arena.floats(((ny + 2) * planeBytes) / 4);
  const origin = fields.byteOffset + planeBytes;
  const addressOf: Program["addressOf"] = (component, i, j, k) =>
    origin + (j * nz + k) * blocks * BLOCK_BYTES + 4 * laneOf(i, component, 6);
  const layout = { voxels, arena, step, blocks, addressOf };

  const impedance = sheetImpedanceOf(model);
  const sheet = impedance && sheetFilter(impedance, step);
  const filter = arena.placed(sheet?.weights ?? []);
  const kindOf = rowKinds(
    layout,
    materials.flatMap((material) => updateCoefficients(material, step, sheet)),
  );
  const absorbersOf = absorberFinder(layout);
  const inverseX = arena.placed(
    interleaved({ first: 0, count: blocks }, 4 * blocks, 2, (i, vector) =>
      item(inverseSizes(grid[0], i, step), vector),
    ),
  );
  const sources = groupBy(
    source.filter(({ axis, node }) => materialAt(voxels, axis, ...node).kind === "dielectric"),
    ({ node: [, j, k] }) => j * nz + k,
  );

  const operationsOf = (j: number, k: number): Operation[] => {
    const row = voxels.rowAt(j, k);
    const kind = kindOf(row);
    const loops = loopsOf(
      kind,
      [voxels.rowAt(Math.min(j + 1, ny - 1), k), voxels.rowAt(j, Math.min(k + 1, nz - 1))].map(kindOf),
    );
    const at = ({ first }: Run): number => addressOf(0, 4 * first, j, k);
    const spacings = ({ first }: Run): number => inverseX + 32 * first;
    const medium = ({ first }: Run): number => kind.medium + BLOCK_BYTES * first;
    const psi = ({ count }: Run): number => arena.floats(8 * count).byteOffset;
    const absorbers = loops.length > 0 ? absorbersOf(j, k) : [];
    const sheetState = (run: Run): number =>
      arena.placed(
        interleaved(run, nx, 6, (i, vector) =>
          Number(vector % 3 === 0 && materialAt(voxels, vector / 3, i, j, k).kind === "sheet"),
        ),
      );
    return [
      ...kind.magnetic.map((run): Operation => ["toFluxDensity", at(run), run.count, run.permeability]),
      ...absorbers.map((run): Operation => ["absorbMagnetic", at(run), run.count, run.axis, psi(run), run.profile]),
      ...kind.magnetic.map(
        (run): Operation => ["fromFluxDensity", at(run), run.count, spacings(run), run.permeability],
      ),
      ...loops.map(
        (run): Operation => [run.isVacuum ? "vacuum" : "matter", at(run), run.count, spacings(run), medium(run)],
      ),
      ...absorbers.map(
        (run): Operation => ["absorbElectric", at(run), run.count, run.axis, psi(run), run.profile, medium(run)],
      ),
      ...kind.sheets.map((run): Operation => ["sheet", at(run), run.count, sheetState(run), filter]),
      ...(sources.get(j * nz + k) ?? []).map(
        ({ axis, node, weight }): Operation => ["source", addressOf(axis, ...node), 1, arena.placed([weight])],
      ),
      ...murOperations(layout, j, k),
    ];
  };

  const words: number[] = [];
  const starts: number[] = [];
  const rows = arena.words(2 * (ny * nz + 1));
  for (let index = 0; index < ny * nz; index++) {
    const j = Math.floor(index / nz);
    starts.push(words.length);
    rows[2 * index + 1] = kindOf(voxels.rowAt(j, index % nz)).medium;
    for (const [name, ...values] of operationsOf(j, index % nz)) {
      words.push(OPERATIONS.indexOf(name), ...values);
      while (words.length % OPERATION_WORDS !== 0) words.push(0);
    }
  }
  const operations = arena.words(words.length);
  operations.set(words);
  for (const [index, start] of [...starts, words.length].entries()) rows[2 * index] = operations.byteOffset + 4 * start;

  const inverses = (axis: GridAxis): number =>
    arena.placed(axis.lines.flatMap((_, index) => inverseSizes(axis, index, step)));
  return {
    grid: [blocks, ny, nz, origin, rows.byteOffset, inverses(grid[1]), inverses(grid[2])],
    addressOf,
  };
}
