// The corporate feed. It is routed with the polarization along x, and turned afterward if that is y.
// Every element is driven toward +x: a mirrored tree would drive half of them backwards and null the beam.

import type { Design } from "../design/schema.ts";
import { type Axis, axesOf, isSeries, UNTRIMMED } from "../design/weights.ts";
import { EAST, leftOf, type Mm, mm, moved, type Nm, NORTH, nm, point } from "../geometry/point.ts";
import { item, range } from "../lists.ts";
import { nextPowerOfTwo } from "../numbers.ts";
import { type Complex, magnitude, phaseOf, times } from "../rf/complex.ts";
import { type Branch, chainAt, joinByDivider, prependBend, rootOf, SplitError } from "./branch.ts";
import { measureElement } from "./extent.ts";
import type { ChainEnd, Route } from "./route.ts";
import { drivesOf, type GridLines, type Site, type Subarray, wholeArray } from "./sites.ts";
import { refuseHuge } from "./size-limit.ts";
import { refuseSplit } from "./split-refusal.ts";

interface Line extends GridLines {
  readonly drives: readonly Complex[];
  readonly key: string;
  readonly pitch: Nm;
}

/** A subarray as the router sees it. */
interface Grid {
  readonly design: Design;
  readonly net: string;
  readonly along: Line;
  readonly across: Line;
  /** How far to the left of an element's centre its line runs. */
  readonly aside: Nm;
}

function gridOf(design: Design, subarray: Subarray): Grid {
  const { array } = design;
  const line = (axis: Axis): Line => ({
    ...subarray[axis],
    drives: drivesOf(subarray[axis]),
    key: `array.pitch_${axis}`,
    pitch: nm(array[`pitch_${axis}`]),
  });
  const { along, across } = axesOf(array);
  const { places, weights, drives } = line(across);
  // A quarter turn takes the router's +y to -x.
  const turned =
    along === "x"
      ? {}
      : {
          places: places.map((place) => 0 - place).reverse(),
          weights: weights.toReversed(),
          drives: drives.toReversed(),
        };
  const { aside } = measureElement(design).entry;
  return { design, net: subarray.net, along: line(along), across: { ...line(across), ...turned }, aside };
}

function siteAt({ design, net, along, across }: Grid, column: number, row: number): Site {
  const at = point(item(along.places, column), item(across.places, row));
  const weight = times(item(along.weights, column), item(across.weights, row));
  const drive = times(item(along.drives, column), item(across.drives, row));
  return { centre: design.array.polarization === "x" ? at : leftOf(at), weight, drive, net };
}

function elementAt(grid: Grid, column: number, row: number): Branch {
  const { design, along, across, aside } = grid;
  const [first, second] = [item(along.drives, column), item(across.drives, row)];
  const start = point(item(along.places, column), item(across.places, row) + aside);
  // The angles are added without wrapping, which keeps the junctions of neighbouring blocks in line.
  const weight = { size: magnitude(first) * magnitude(second), angle: phaseOf(first) + phaseOf(second) };
  return chainAt(design, start, { kind: "chain", sites: [siteAt(grid, column, row)], amplitudes: [1] }, weight);
}

/** A whole row on one line. Along it the pitch sets the phases. */
function seriesRow(grid: Grid, row: number): Branch {
  const { design, along, across, aside } = grid;
  const sites = along.places.map((_, column) => siteAt(grid, column, row));
  const [start, weight] = [point(item(along.places, 0), item(across.places, row) + aside), item(across.drives, row)];
  const end: ChainEnd = { kind: "chain", sites, amplitudes: along.weights.map(magnitude) };
  return chainAt(design, start, end, { size: magnitude(weight), angle: phaseOf(weight) });
}

/** The elements from a column and a row on. */
interface Block {
  readonly column: number;
  readonly row: number;
  readonly columns: number;
  readonly rows: number;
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
function routeBlock(grid: Grid, block: Block, offset: Nm = 0): Branch {
  const { design, along, across } = grid;
  const { column, row, columns, rows } = block;
  if (rows > columns) {
    const half = { ...block, rows: rows / 2 };
    const first = routeBlock(grid, half);
    if (row + half.rows >= across.places.length)
      return prependBend(design, moved(rootOf(first), NORTH, (rows / 4) * across.pitch), across.key, first);
    const second = routeBlock(grid, { ...half, row: row + half.rows });
    return joinByDivider(design, first, second, { key: across.key, offset });
  }
  if (columns > 1) {
    const half = { ...block, columns: columns / 2 };
    const first = routeBlock(grid, half);
    if (column + half.columns >= along.places.length)
      return prependBend(design, moved(rootOf(first), EAST, (columns / 4) * along.pitch), along.key, first);
    const second = routeBlock(grid, { ...half, column: column + half.columns });
    // In an odd count's lone row this divider is the last. With other sizes it would put the junctions out of line.
    return joinByDivider(design, first, second, { key: along.key, offset, isOrdinary: true });
  }
  const element = elementAt(grid, column, row);
  const corner = moved(rootOf(element), EAST, -nm(design.network.arm_offset));
  return prependBend(design, corner, "network.arm_offset", element);
}

/**
 * A column of two, fed by a riser beyond its stubs, which may then be long.
 *
 *   ┌──╪───
 *   ├───────┐
 *   └──╪─── │
 */
function combTooth(grid: Grid, column: number, offset: Nm): Branch {
  const pair = routeBlock(grid, { column, row: 0, columns: 1, rows: 2 }, offset);
  const riser = point(item(grid.along.places, column) + nm(grid.design.network.riser_offset), rootOf(pair).y);
  return prependBend(grid.design, riser, grid.along.key, pair);
}

export interface BusOptions {
  /** The key that parts the branches. */
  readonly key: string;
  /** South is toward -y, and west toward -x. */
  readonly side: "south" | "west";
  /** The coordinate of the level that is nearest the branches. */
  readonly innermost: Nm;
}

/** Levels of dividers outside the array. */
export function joinByBus(design: Design, branches: readonly Branch[], { key, side, innermost }: BusOptions): Branch {
  const levelOf = (count: number): Nm =>
    innermost - (Math.ceil(Math.log2(count)) - 1) * nm(design.network.level_spacing);
  const gather = (start: number, count: number): Branch => {
    if (count === 1) return item(branches, start);
    // The larger group goes toward the array's centre, which keeps the tree symmetric.
    const split = start + count / 2 < branches.length / 2 ? Math.floor(count / 2) : Math.ceil(count / 2);
    const drop = (from: number, size: number): Branch => {
      const branch = gather(from, size);
      const corner = { ...rootOf(branch), [side === "south" ? "y" : "x"]: levelOf(count) };
      const room = size > 1 ? "level_spacing" : side === "south" ? "bus_offset" : "arm_offset";
      return prependBend(design, corner, `network.${room}`, branch);
    };
    const offset = count === branches.length ? nm(design.network.input_offset) : 0;
    const options = { key: offset === 0 ? key : "network.input_offset", offset };
    return joinByDivider(design, drop(start, split), drop(start + split, count - split), options);
  };
  return gather(0, branches.length);
}

/** The branches that a bus joins into the whole network, and that bus. */
function branchesOf(grid: Grid): { branches: Branch[]; bus: BusOptions } {
  const { design, along, across } = grid;
  const { network } = design;
  const [columns, rows] = [along.places.length, across.places.length];
  const west = { key: across.key, side: "west", innermost: item(along.places, 0) - nm(network.arm_offset) } as const;
  if (isSeries(network) || columns * rows === 1)
    return { branches: range(rows).map((row) => seriesRow(grid, row)), bus: west };

  const south = { key: along.key, side: "south", innermost: item(across.places, 0) - nm(network.bus_offset) } as const;
  const offsetFor = (count: number): Nm => (count === 1 ? nm(network.input_offset) : 0);
  if (network.routing === "comb" && rows === 2)
    return { branches: range(columns).map((column) => combTooth(grid, column, offsetFor(columns))), bus: south };

  const [wide, high] = [nextPowerOfTwo(columns), nextPowerOfTwo(rows)];
  const size = high <= wide ? { columns: high, rows: high } : { columns: wide, rows: 2 * wide };
  const blocks = range(Math.ceil(columns / size.columns)).flatMap((column) =>
    range(Math.ceil(rows / size.rows)).map((row) => ({ column: column * size.columns, row: row * size.rows, ...size })),
  );
  return {
    branches: blocks.map((block) => routeBlock(grid, block, offsetFor(blocks.length))),
    bus: high <= wide ? south : { ...west, innermost: west.innermost - nm(network.level_spacing) },
  };
}

function quarterTurned({ way, end }: Route): Route {
  return {
    way: way.map((corner) => ({ ...corner, ...leftOf(corner) })),
    end: end.kind === "divider" ? { ...end, arms: [quarterTurned(end.arms[0]), quarterTurned(end.arms[1])] } : end,
  };
}

function routeSubarray(design: Design, subarray: Subarray): Route {
  const alongX = design.array.polarization === "x";
  const { branches, bus } = branchesOf(gridOf(design, subarray));
  const root = joinByBus(design, branches, bus);
  // The connector is always below the array, which is the router's west once it is turned.
  const beyond = bus.innermost - Math.ceil(Math.log2(branches.length)) * nm(design.network.level_spacing);
  const corner = { ...rootOf(root), [bus.side === "south" ? "y" : "x"]: beyond };
  const entered = (bus.side === "south") === alongX ? root : prependBend(design, corner, "network.level_spacing", root);
  return alongX ? entered.route : quarterTurned(entered.route);
}

/** A feed's centre line. It is entered from below, heading +y. */
export function routeFeed(design: Design, subarray = wholeArray(design)): Route {
  const span = ({ places }: GridLines): Mm => mm(item(places, -1) - item(places, 0));
  refuseHuge(span(subarray.x), span(subarray.y));
  try {
    return routeSubarray(design, subarray);
  } catch (error) {
    if (!(error instanceof SplitError)) throw error;
    throw refuseSplit(design, error, (trial) =>
      routeSubarray(trial, wholeArray({ ...trial, network: { ...trial.network, ...UNTRIMMED } })),
    );
  }
}
