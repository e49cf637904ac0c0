// The corporate feed for any size. All elements are driven toward +x: a mirrored tree would drive half of them backwards
// and null the beam.

import { EAST, moved, NORTH, nm } from "../../../base/geometry/point.ts";
import type { Mm, Nm } from "../../../base/lengths.ts";
import { linspace, range } from "../../../base/lists.ts";
import { nextPowerOfTwo, roundUpTo } from "../../../base/numbers.ts";
import type { NetworkSizes } from "../../../schema/schema.ts";
import type { Bus, BusSide, Grid, PatchArray, Topology } from "../array.ts";
import { groupShapeOf, usualSpace } from "../array.ts";
import { joinByDivider, prependBend, rootOf } from "../branch.ts";
import { rootOffset, southBus, westBus } from "../bus.ts";
import { bendRoom } from "../extent.ts";
import { elementAt } from "../grid.ts";
import type { Branch } from "../route.ts";

/** The elements from a column and a row on. */
export interface Block {
  readonly column: number;
  readonly row: number;
  readonly columns: number;
  readonly rows: number;
  readonly isHooked?: boolean;
}

/** Routes a block of 2×2 in a way of its own. `offset` moves its first divider toward +x. */
export type QuadRouter = (grid: Grid, block: Block, offset: Nm) => Branch;

/** The largest block of a tree. A bus joins several of them. */
function treeBlock(columns: number, rows: number): { columns: number; rows: number } {
  const wide = nextPowerOfTwo(columns);
  const high = nextPowerOfTwo(rows);
  return high <= wide ? { columns: high, rows: high } : { columns: wide, rows: 2 * wide };
}

/** Between the centres of a hook's two lines. */
function hookSpan({ network, rules }: PatchArray): Mm {
  return roundUpTo(Math.max(network.line_width + usualSpace(rules), 2 * bendRoom(network) + 0.001), 0.001);
}

/**
 * The line to an element, from the arm that runs across. A hook delays the second column of each pair, so the divider
 * between the two stands that much nearer to it, and its stem clears the first column's patches.
 *
 *   ┌─▇▇   ┌──▇▇
 *   │      └┐
 *   ├─────┬─┤
 */
function elementArm(grid: Grid, { column, row, isHooked }: Block): Branch {
  const { array } = grid;
  const element = elementAt(grid, column, row);
  const corner = moved(rootOf(element), EAST, -nm(array.network.arm_offset));
  if (!isHooked) return prependBend(array, corner, "network.arm_offset", element);
  const inward = (row % 2 === 0 ? 1 : -1) * nm(hookSpan(array));
  const back = moved(corner, EAST, -nm(array.network.hook_depth));
  return [back, moved(back, NORTH, inward), moved(corner, NORTH, inward)].reduce(
    (branch, next) => prependBend(array, next, "network.hook_depth", branch),
    element,
  );
}

/**
 * An H-tree over a block of elements that is square, or twice as long across the polarization as along it.
 * Its root leaves through the block's own middle, where no other line runs. A block may reach past the array:
 * a divider with nothing to feed on one side is then a bend, and the next one divides unequally.
 *
 *   ┌─╪    ┌─╪     ╪ is an element
 *   ├──┬───┤
 *   └─╪│   └─╪
 */
export function routeBlock(grid: Grid, block: Block, offset: Nm = 0, quad?: QuadRouter): Branch {
  const { array, along, across } = grid;
  const { column, row, columns, rows } = block;
  if (columns === 2 && rows === 2 && quad) return quad(grid, block, offset);
  if (rows > columns) {
    const half = { ...block, rows: rows / 2 };
    const first = routeBlock(grid, half, 0, quad);
    const hooked = block.isHooked && rows === 2 ? nm(hookSpan(array)) : 0;
    if (row + half.rows >= across.places.length)
      return prependBend(array, moved(rootOf(first), NORTH, (rows / 4) * across.pitch - hooked), across.key, first);
    const second = routeBlock(grid, { ...half, row: row + half.rows }, 0, quad);
    return joinByDivider(array, first, second, { key: across.key, offset });
  }
  if (columns > 1) {
    const half = { ...block, columns: columns / 2 };
    const first = routeBlock(grid, half, 0, quad);
    const hook = columns === 2 ? nm(array.network.hook_depth) : 0;
    if (column + half.columns >= along.places.length)
      return prependBend(array, moved(rootOf(first), EAST, (columns / 4) * along.pitch + hook), along.key, first);
    const second = routeBlock(grid, { ...half, column: column + half.columns, isHooked: hook > 0 }, 0, quad);
    // In an odd count's lone row this divider is the last. With other sizes it would put the junctions out of line.
    return joinByDivider(array, first, second, { key: along.key, offset, isInner: true });
  }
  return elementArm(grid, block);
}

function busSide(columns: number, rows: number): BusSide {
  return nextPowerOfTwo(rows) <= nextPowerOfTwo(columns) ? "south" : "west";
}

export function routeTree(grid: Grid, quad?: QuadRouter): { branches: Branch[]; bus: Bus } {
  const columns = grid.along.places.length;
  const rows = grid.across.places.length;
  const size = treeBlock(columns, rows);
  const blocks = range(Math.ceil(columns / size.columns)).flatMap((column) =>
    range(Math.ceil(rows / size.rows)).map((row) => ({ column: column * size.columns, row: row * size.rows, ...size })),
  );
  const west = westBus(grid);
  return {
    branches: blocks.map((block) => routeBlock(grid, block, rootOffset(grid, blocks.length), quad)),
    bus:
      busSide(columns, rows) === "south"
        ? southBus(grid)
        : { ...west, innermost: west.innermost - nm(grid.array.network.level_spacing) },
  };
}

/** Hooks of several depths, where a divider stands between two columns of patches on its own layer. */
function hooks(array: PatchArray, needed: Mm): Partial<NetworkSizes>[] {
  const { along, across } = groupShapeOf(array);
  if (along === 1 || across === 1) return [];
  const least = 2 * bendRoom(array.network) + 0.001;
  return linspace(least, Math.max(least, needed / 5), 9).map((depth) => ({ hook_depth: roundUpTo(depth, 0.01) }));
}

export const hTree = {
  name: "h-tree",
  summary: "suits any size",
  chosenBy: { key: "network.routing", values: ["h-tree"] },
  joinsAlong: "dividers",
  phaseSpread: 2,
  misfit: (): undefined => undefined,
  route: (grid) => routeTree(grid),
  busSide,
  cell: { along: 2, across: 2 },
  // The shifts of a tree's levels add up, and its stems must still pass between the elements.
  shiftedPitches(array, axis): number {
    const { along, across } = groupShapeOf(array);
    const block = treeBlock(along, across);
    return Math.max(1, (axis === array.port.axis ? block.columns : block.rows) - 1);
  },
  detours: hooks,
} as const satisfies Topology;
