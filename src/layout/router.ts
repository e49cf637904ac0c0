// The corporate feed. It is routed with the polarization along x, and turned afterward if that is y.
// Every slot is crossed toward +x: a mirrored tree would drive half of them backwards and null the beam.

import { isSeries } from "../design/kind.ts";
import type { Design } from "../design/schema.ts";
import { type Axis, axesOf, weightsAlong } from "../design/weights.ts";
import { EAST, leftOf, moved, NORTH, nm, point } from "../geometry/point.ts";
import { item, range } from "../lists.ts";
import { nextPowerOfTwo } from "../numbers.ts";
import { type Branch, elementAt, joined, rootOf, SplitError, turned } from "./branch.ts";
import { refuseHuge } from "./frame.ts";
import type { Route } from "./route.ts";
import { refuseSplit } from "./split-refusal.ts";

interface Line {
  readonly key: string;
  readonly pitch: number;
  readonly places: readonly number[];
  readonly weights: readonly number[];
}

/** The elements as the router sees them. */
interface Grid {
  readonly design: Design;
  readonly along: Line;
  readonly across: Line;
}

function gridOf(design: Design): Grid {
  const { array } = design;
  const line = (axis: Axis): Line => {
    const weights = weightsAlong(array, axis);
    const places = weights.map((_, index) => nm((index - (weights.length - 1) / 2) * array[`pitch_${axis}`]));
    return { key: `array.pitch_${axis}`, pitch: nm(array[`pitch_${axis}`]), places, weights };
  };
  const { along, across } = axesOf(array);
  // A quarter turn takes the router's +y to -x.
  const second = along === "x" ? line(across) : { ...line(across), weights: line(across).weights.toReversed() };
  return { design, along: line(along), across: second };
}

/**
 * An H-tree over a block of elements that is square, or twice as long across the polarization as along it.
 * Its root leaves through the block's own middle, where no other line runs. A block may reach past the array:
 * a divider with nothing to feed on one side is then a bend, and the next one divides unequally.
 *
 *   ┌─╪    ┌─╪     ╪ is a slot with its stub
 *   ├──┬───┤
 *   └─╪│   └─╪
 */
function block(grid: Grid, column: number, row: number, columns: number, rows: number, offset = 0): Branch {
  const { design, along, across } = grid;
  if (rows > columns) {
    const first = block(grid, column, row, columns, rows / 2);
    if (row + rows / 2 < across.places.length)
      return joined(design, across.key, first, block(grid, column, row + rows / 2, columns, rows / 2), offset);
    return turned(design, moved(rootOf(first), NORTH, (rows / 4) * across.pitch), across.key, first);
  }
  if (columns > 1) {
    const first = block(grid, column, row, columns / 2, rows);
    // In an odd count's lone row this divider is the last. With other sizes it would put the junctions out of line.
    if (column + columns / 2 < along.places.length)
      return joined(design, along.key, first, block(grid, column + columns / 2, row, columns / 2, rows), offset, true);
    return turned(design, moved(rootOf(first), EAST, (columns / 4) * along.pitch), along.key, first);
  }
  const slot = point(item(along.places, column), item(across.places, row) + nm(design.element.feed_offset));
  const element = elementAt(slot, item(along.weights, column) * item(across.weights, row));
  return turned(design, point(slot.x - nm(design.network.arm_offset), slot.y), "network.arm_offset", element);
}

/**
 * A column of two, fed by a riser beyond its stubs, which may then be long.
 *
 *   ┌──╪───
 *   ├───────┐
 *   └──╪─── │
 */
function combTooth(grid: Grid, column: number, offset: number): Branch {
  const riser = point(item(grid.along.places, column) + nm(grid.design.network.riser_offset), 0);
  const pair = block(grid, column, 0, 1, 2, offset);
  return turned(grid.design, { ...riser, y: rootOf(pair).y }, grid.along.key, pair);
}

/** Levels of dividers outside the array: toward -y (`south`) or -x. `first` is the innermost level's coordinate. */
export function bus(design: Design, key: string, blocks: readonly Branch[], south: boolean, first: number): Branch {
  const levelOf = (count: number): number =>
    first - (Math.ceil(Math.log2(count)) - 1) * nm(design.network.level_spacing);
  const gather = (start: number, count: number): Branch => {
    if (count === 1) return item(blocks, start);
    // The larger group goes toward the array's centre, which keeps the tree symmetric.
    const split = start + count / 2 < blocks.length / 2 ? Math.floor(count / 2) : Math.ceil(count / 2);
    const [low, high] = [
      [start, split],
      [start + split, count - split],
    ].map(([from = 0, size = 0]) => {
      const branch = gather(from, size);
      const corner = south ? { ...rootOf(branch), y: levelOf(count) } : { ...rootOf(branch), x: levelOf(count) };
      return turned(
        design,
        corner,
        size > 1 ? "network.level_spacing" : south ? "network.bus_offset" : "network.arm_offset",
        branch,
      );
    }) as [Branch, Branch];
    const offset = count === blocks.length ? nm(design.network.input_offset) : 0;
    return joined(design, offset === 0 ? key : "network.input_offset", low, high, offset);
  };
  return gather(0, blocks.length);
}

/** The whole network, and whether it is entered from the south or from the west. */
function network(grid: Grid): { root: Branch; south: boolean; beyond: number } {
  const { design, along, across } = grid;
  const [columns, rows] = [along.places.length, across.places.length];
  const spacing = nm(design.network.level_spacing);
  const west = item(along.places, 0) - nm(design.network.arm_offset);
  if (isSeries(design.network) || columns * rows === 1) {
    const lines = across.places.map((y, row) =>
      elementAt(
        point(item(along.places, 0), y + nm(design.element.feed_offset)),
        item(across.weights, row),
        along.weights,
      ),
    );
    return {
      root: bus(design, across.key, lines, false, west),
      south: false,
      beyond: west - Math.ceil(Math.log2(rows)) * spacing,
    };
  }
  const comb = design.network.routing === "comb" && rows === 2;
  const [wide, high] = [nextPowerOfTwo(columns), nextPowerOfTwo(rows)];
  const south = comb || high <= wide;
  const count = comb ? columns : Math.ceil(south ? columns / high : rows / (2 * wide));
  const offset = count === 1 ? nm(design.network.input_offset) : 0;
  const blocks = range(count).map((index) => {
    if (comb) return combTooth(grid, index, offset);
    return south
      ? block(grid, index * high, 0, high, high, offset)
      : block(grid, 0, index * 2 * wide, wide, 2 * wide, offset);
  });
  const first = south ? item(across.places, 0) - nm(design.network.bus_offset) : west - spacing;
  return {
    root: bus(design, (south ? along : across).key, blocks, south, first),
    south,
    beyond: first - Math.ceil(Math.log2(count)) * spacing,
  };
}

function quarterTurned({ way, end }: Route): Route {
  return {
    way: way.map((corner) => ({ ...corner, ...leftOf(corner) })),
    end: end.kind === "divider" ? { ...end, arms: [quarterTurned(end.arms[0]), quarterTurned(end.arms[1])] } : end,
  };
}

function route(design: Design): Route {
  const alongX = design.array.polarization === "x";
  const { root, south, beyond } = network(gridOf(design));
  // The connector is always below the array, which is the router's west once it is turned.
  const corner = south ? { ...rootOf(root), y: beyond } : { ...rootOf(root), x: beyond };
  const entered = south === alongX ? root : turned(design, corner, "network.level_spacing", root);
  return alongX ? entered.route : quarterTurned(entered.route);
}

/** The feed's centre line. It is entered from below, heading +y. */
export function routeFeed(design: Design): Route {
  refuseHuge(design, (design.array.columns - 1) * design.array.pitch_x, (design.array.rows - 1) * design.array.pitch_y);
  try {
    return route(design);
  } catch (error) {
    throw error instanceof SplitError ? refuseSplit(design, error, route) : error;
  }
}
