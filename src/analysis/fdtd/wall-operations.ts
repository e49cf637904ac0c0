// The operations that make a wall absorb.

import { item, range } from "../../base/lists.ts";
import { absorberProfile, murCoefficient } from "./boundaries.ts";
import { interleaved, type MemoryLayout, type Operation } from "./operations.ts";
import type { AxisIndex } from "./problem.ts";
import { AXIS_INDICES, axisAfter } from "./problem.ts";
import { blocksWith, type Run, runsOf } from "./runs.ts";
import { METAL, materialAt } from "./voxels.ts";

/** The parts of a row that lie in an absorber, each with its axis and the address of its profile. */
export function absorberFinder({
  voxels: { model, grid },
  arena,
  step,
  blocks,
}: MemoryLayout): (j: number, k: number) => (Run & { axis: AxisIndex; profile: number })[] {
  const profiles = AXIS_INDICES.map((axis) => {
    const sides = model.walls[axis].map((wall) => wall === "pml");
    return range(axis === 0 ? 4 * blocks : grid[axis].lines.length).map((index) =>
      absorberProfile(grid[axis], sides, index, step),
    );
  });
  const absorbs = (profile: readonly number[]): boolean => profile.some((value) => value !== 0);
  const alongX = item(profiles, 0);
  const ends = runsOf(range(blocks).map((block) => Number(alongX.slice(4 * block, 4 * block + 4).some(absorbs)))).map(
    (run) => ({
      ...run,
      axis: 0 as const,
      profile: arena.placed(interleaved(run, alongX.length, 4, (i, vector) => item(item(alongX, i), vector))),
    }),
  );
  const across = (axis: AxisIndex): (Run & { axis: AxisIndex; profile: number })[][] =>
    item(profiles, axis).map((profile) =>
      absorbs(profile)
        ? [
            {
              first: 0,
              count: blocks,
              axis,
              profile: arena.placed(profile.flatMap((value) => [value, value, value, value])),
            },
          ]
        : [],
    );
  const acrossY = across(1);
  const acrossZ = across(2);
  return (j, k) => [...ends, ...item(acrossY, j), ...item(acrossZ, k)];
}

/** Mur's condition follows the update of the inner edge, and that of the wall's, which it overwrites. */
export function murOperations(
  { voxels, arena, step, blocks, addressOf }: MemoryLayout,
  j: number,
  k: number,
): Operation[] {
  const { model, grid } = voxels;
  const nx = grid[0].lines.length;
  return AXIS_INDICES.flatMap((axis) =>
    model.walls[axis].flatMap((kind, side) => {
      const last = grid[axis].lines.length - 1;
      const [wall, inner] = side === 0 ? [0, 1] : [last, last - 1];
      if (kind !== "mur") return [];
      if (axis !== 0 && (axis === 1 ? j : k) !== Math.max(wall, inner)) return [];
      const cell = item(grid[axis].cells, Math.min(wall, inner));
      return [axisAfter(axis, 1), axisAfter(axis, 2)].flatMap((component): Operation[] => {
        if (axis === 0) {
          const material = materialAt(voxels, component, inner, j, k);
          if (material.kind === "metal") return [];
          const state = arena.placed([0, murCoefficient(material, cell, step)]);
          return [["murEdge", addressOf(component, wall, j, k), 1, addressOf(component, inner, j, k), state]];
        }
        const rowAt = (line: number): [number, number] => (axis === 1 ? [line, k] : [j, line]);
        const inside = voxels.rowAt(...rowAt(inner));
        if (!blocksWith(inside, [component], (material) => material !== METAL).includes(1)) return [];
        const kappa = (i: number): number =>
          murCoefficient(item(voxels.materials, item(inside, 6 * i + component)), cell, step);
        const state = arena.placed(
          interleaved({ first: 0, count: blocks }, nx, 2, (i, vector) => (vector === 0 ? 0 : kappa(i))),
        );
        return [
          ["murRow", addressOf(component, 0, ...rowAt(wall)), blocks, addressOf(component, 0, ...rowAt(inner)), state],
        ];
      });
    }),
  );
}
