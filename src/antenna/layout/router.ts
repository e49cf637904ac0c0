// The corporate feed. It is routed with the polarization along x, and turned afterward if that is y.
// Unless they are rotated in sequence, all elements are driven toward +x: a mirrored tree would drive half of them backwards and null the beam.

import { dot, EAST, leftOf, type Mm, mm, moved, type Nm, NORTH, nm, point } from "../../base/geometry/point.ts";
import { item, range } from "../../base/lists.ts";
import { nextPowerOfTwo } from "../../base/numbers.ts";
import { type Complex, magnitude, phaseOf, times } from "../../base/rf/complex.ts";
import { handOf, isRotated } from "../../schema/polarization.ts";
import type { Design } from "../../schema/schema.ts";
import { type Edge, INWARD } from "../../schema/schema-outline.ts";
import { type Axis, axesOf, countAlong, feedAxis, isSeries, UNTRIMMED } from "../../schema/weights.ts";
import { type Branch, chainAt, joinByDivider, prependBend, rootOf, SplitError } from "./branch.ts";
import { measureElement } from "./extent.ts";
import { hookSpan, treeBlock } from "./room.ts";
import { routeRotated } from "./rotated-block.ts";
import type { Routable } from "./routable.ts";
import type { ChainEnd, EnteredRoute, Route } from "./route.ts";
import { drivesOf, type GridLines, type Site, type Subarray, wholeArray } from "./sites.ts";
import { neededOversize, refuseHuge } from "./size-limit.ts";
import { refuseSplit } from "./split-refusal.ts";

interface Line extends GridLines {
  readonly drives: readonly Complex[];
  /** Of the drives, in radians, without a jump of a whole turn from one to the next. */
  readonly phases: readonly number[];
  readonly key: string;
  readonly pitch: Nm;
}

/** A subarray as the router sees it. */
interface Grid {
  readonly design: Routable;
  readonly net: string;
  readonly along: Line;
  readonly across: Line;
  /** How far to the left of an element's centre its line runs. */
  readonly aside: Nm;
}

function unwrapped(drives: readonly Complex[]): number[] {
  const phases: number[] = [];
  for (const phase of drives.map(phaseOf)) {
    const turns = ((phases.at(-1) ?? phase) - phase) / (2 * Math.PI);
    phases.push(Math.abs(turns) > 0.5 ? phase + 2 * Math.PI * Math.round(turns) : phase);
  }
  return phases;
}

function gridOf(design: Routable, subarray: Subarray): Grid {
  const { array } = design;
  const line = (axis: Axis): Line => ({
    ...subarray[axis],
    drives: drivesOf(subarray[axis]),
    phases: unwrapped(drivesOf(subarray[axis])),
    key: `array.pitch_${axis}`,
    pitch: nm(array[`pitch_${axis}`]),
  });
  const { along, across } = axesOf(array);
  const { places, weights, drives, phases } = line(across);
  // A quarter turn takes the router's +y to -x.
  const turned =
    along === "x"
      ? {}
      : {
          places: places.map((place) => 0 - place).reverse(),
          weights: weights.toReversed(),
          drives: drives.toReversed(),
          phases: phases.toReversed(),
        };
  const { aside } = measureElement(design).entry;
  return { design, net: subarray.net, along: line(along), across: { ...line(across), ...turned }, aside };
}

function siteAt({ design, net, along, across }: Grid, column: number, row: number): Site {
  const at = point(item(along.places, column), item(across.places, row));
  const weight = times(item(along.weights, column), item(across.weights, row));
  const drive = times(item(along.drives, column), item(across.drives, row));
  return { centre: feedAxis(design.array) === "x" ? at : leftOf(at), weight, drive, net };
}

/** `lead` is in radians, beyond the site's own phase. */
function elementAt(grid: Grid, column: number, row: number, heading = EAST, lead = 0): Branch {
  const { design, along, across, aside } = grid;
  const [first, second] = [item(along.drives, column), item(across.drives, row)];
  const start = moved(point(item(along.places, column), item(across.places, row)), leftOf(heading), aside);
  // The angles are added without wrapping, which keeps the junctions of neighbouring blocks in line.
  const weight = {
    size: magnitude(first) * magnitude(second),
    angle: item(along.phases, column) + item(across.phases, row) + lead,
  };
  return chainAt(design, start, { kind: "chain", sites: [siteAt(grid, column, row)], amplitudes: [1] }, weight);
}

/** A whole row on one line. Along it the pitch sets the phases. */
function seriesRow(grid: Grid, row: number): Branch {
  const { design, along, across, aside } = grid;
  const sites = along.places.map((_, column) => siteAt(grid, column, row));
  const [start, weight] = [point(item(along.places, 0), item(across.places, row) + aside), item(across.drives, row)];
  const end: ChainEnd = { kind: "chain", sites, amplitudes: along.weights.map(magnitude) };
  return chainAt(design, start, end, { size: magnitude(weight), angle: item(across.phases, row) });
}

/** The elements from a column and a row on. */
interface Block {
  readonly column: number;
  readonly row: number;
  readonly columns: number;
  readonly rows: number;
  readonly isHooked?: boolean;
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
  const { design } = grid;
  const element = elementAt(grid, column, row);
  const corner = moved(rootOf(element), EAST, -nm(design.network.arm_offset));
  if (!isHooked) return prependBend(design, corner, "network.arm_offset", element);
  const inward = (row % 2 === 0 ? 1 : -1) * nm(hookSpan(design));
  const back = moved(corner, EAST, -nm(design.network.hook_depth));
  return [back, moved(back, NORTH, inward), moved(corner, NORTH, inward)].reduce(
    (branch, next) => prependBend(design, next, "network.hook_depth", branch),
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
function routeBlock(grid: Grid, block: Block, offset: Nm = 0): Branch {
  const { design, along, across } = grid;
  const { column, row, columns, rows } = block;
  if (columns === 2 && rows === 2 && isRotated(design))
    return routeRotated(design, {
      hand: handOf(design.array.polarization),
      elementAt: (right, up, heading, lead) => elementAt(grid, column + right, row + up, heading, lead),
      offset,
    });
  if (rows > columns) {
    const half = { ...block, rows: rows / 2 };
    const first = routeBlock(grid, half);
    const hooked = block.isHooked && rows === 2 ? nm(hookSpan(design)) : 0;
    if (row + half.rows >= across.places.length)
      return prependBend(design, moved(rootOf(first), NORTH, (rows / 4) * across.pitch - hooked), across.key, first);
    const second = routeBlock(grid, { ...half, row: row + half.rows });
    return joinByDivider(design, first, second, { key: across.key, offset });
  }
  if (columns > 1) {
    const half = { ...block, columns: columns / 2 };
    const first = routeBlock(grid, half);
    const hook = columns === 2 ? nm(design.network.hook_depth) : 0;
    if (column + half.columns >= along.places.length)
      return prependBend(design, moved(rootOf(first), EAST, (columns / 4) * along.pitch + hook), along.key, first);
    const second = routeBlock(grid, { ...half, column: column + half.columns, isHooked: hook > 0 });
    // In an odd count's lone row this divider is the last. With other sizes it would put the junctions out of line.
    return joinByDivider(design, first, second, { key: along.key, offset, isOrdinary: true });
  }
  return elementArm(grid, block);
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
export function joinByBus(design: Routable, branches: readonly Branch[], { key, side, innermost }: BusOptions): Branch {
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

/** The side of the array on which its last dividers stand. */
function busSide(
  network: Pick<Design["network"], "topology" | "routing">,
  columns: number,
  rows: number,
): BusOptions["side"] {
  if (isSeries(network) || columns * rows === 1) return "west";
  const isComb = network.routing === "comb" && rows === 2;
  return isComb || nextPowerOfTwo(rows) <= nextPowerOfTwo(columns) ? "south" : "west";
}

/** The board's edge that a side of the router's faces. */
function edgeAt(side: BusOptions["side"], polarization: Axis): Edge {
  if (polarization === "x") return side === "south" ? "bottom" : "left";
  return side === "south" ? "right" : "bottom";
}

/** The edge from which a line reaches the feed without a bend. */
export function nearestEdge({ array, network }: Pick<Design, "array" | "network">): Edge {
  const { along, across } = axesOf(array);
  return edgeAt(busSide(network, countAlong(array, along), countAlong(array, across)), along);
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

  const size = treeBlock(columns, rows);
  const blocks = range(Math.ceil(columns / size.columns)).flatMap((column) =>
    range(Math.ceil(rows / size.rows)).map((row) => ({ column: column * size.columns, row: row * size.rows, ...size })),
  );
  return {
    branches: blocks.map((block) => routeBlock(grid, block, offsetFor(blocks.length))),
    bus:
      busSide(network, columns, rows) === "south"
        ? south
        : { ...west, innermost: west.innermost - nm(network.level_spacing) },
  };
}

function quarterTurned({ way, end }: Route): Route {
  return {
    way: way.map((corner) => ({ ...corner, ...leftOf(corner) })),
    end: end.kind === "divider" ? { ...end, arms: [quarterTurned(end.arms[0]), quarterTurned(end.arms[1])] } : end,
  };
}

function routeSubarray(design: Routable, subarray: Subarray): EnteredRoute {
  const polarization = feedAxis(design.array);
  const { branches, bus } = branchesOf(gridOf(design, subarray));
  const root = joinByBus(design, branches, bus);
  const [straight, wanted] = [INWARD[edgeAt(bus.side, polarization)], INWARD[design.board.feed_edge]];
  const needsBend = dot(straight, wanted) === 0;
  const beyond = bus.innermost - Math.ceil(Math.log2(branches.length)) * nm(design.network.level_spacing);
  const corner = { ...rootOf(root), [bus.side === "south" ? "y" : "x"]: beyond };
  const { route } = needsBend ? prependBend(design, corner, "network.level_spacing", root) : root;
  return { ...(polarization === "x" ? route : quarterTurned(route)), heading: needsBend ? wanted : straight };
}

/** A feed's centre line. It is entered from `board.feed_edge`, or from the opposite edge if its input faces that. */
export function routeFeed(design: Routable, subarray = wholeArray(design)): EnteredRoute {
  const span = ({ places }: GridLines): Mm => mm(item(places, -1) - item(places, 0));
  const width = span(subarray.x);
  const height = span(subarray.y);
  refuseHuge(width, height, neededOversize(design, width, height));
  try {
    return routeSubarray(design, subarray);
  } catch (error) {
    if (!(error instanceof SplitError)) throw error;
    throw refuseSplit(design, error, (trial) =>
      routeSubarray(trial, wholeArray({ ...trial, network: { ...trial.network, ...UNTRIMMED } })),
    );
  }
}
