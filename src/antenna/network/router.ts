// A feed's centre line. It is routed with the lines entering the elements along x, and turned afterward if they do along y.

import type { Axis } from "../../base/geometry/axis.ts";
import { perAxis } from "../../base/geometry/axis.ts";
import { dot, leftOf, mm, nm } from "../../base/geometry/point.ts";
import type { Mm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import type { BoardEdge } from "../../schema/schema-outline.ts";
import { INWARD } from "../../schema/schema-outline.ts";
import type { BusSide, PatchArray } from "./array.ts";
import { groupShapeOf, portGroup, withoutPads } from "./array.ts";
import { prependBend, rootOf, SplitError } from "./branch.ts";
import { joinByBus, westBus } from "./bus.ts";
import { gridOf, rowOnOneLine, wholeArray } from "./grid.ts";
import type { LatticeAxis } from "./lattice.ts";
import { hasGroups, uniformAxis } from "./lattice.ts";
import type { EnteredRoute, Route } from "./route.ts";
import type { GridLines, Subarray } from "./sites.ts";
import { neededOversize, refuseHuge } from "./size-limit.ts";
import { refuseSplit } from "./split-refusal.ts";

/** The board's edge that a side of the grid faces. */
function edgeAt(side: BusSide, along: Axis): BoardEdge {
  if (along === "x") return side === "south" ? "bottom" : "left";
  return side === "south" ? "right" : "bottom";
}

/** The edge from which a line reaches the feed without a bend. */
export function nearestEdge(array: PatchArray): BoardEdge {
  const { along, across } = groupShapeOf(array);
  return edgeAt(along * across === 1 ? "west" : array.topology.busSide(along, across), array.port.axis);
}

function quarterTurned({ way, end }: Route): Route {
  return {
    way: way.map((corner) => ({ ...corner, ...leftOf(corner) })),
    end: end.kind === "divider" ? { ...end, arms: [quarterTurned(end.arms[0]), quarterTurned(end.arms[1])] } : end,
  };
}

/** As `routeFeed`, but for a subarray of any size, and with no advice for a split that cannot be made. */
export function routeSubarray(array: PatchArray, subarray: Subarray): EnteredRoute {
  const { axis } = array.port;
  const grid = gridOf(array, subarray);
  const isSingle = grid.along.places.length * grid.across.places.length === 1;
  const { branches, bus } = isSingle
    ? { branches: [rowOnOneLine(grid, 0)], bus: westBus(grid) }
    : array.topology.route(grid);
  const root = joinByBus(array, branches, bus);
  const straight = INWARD[edgeAt(bus.side, axis)];
  const wanted = INWARD[array.feedEdge];
  const needsBend = dot(straight, wanted) === 0;
  const beyond = bus.innermost - Math.ceil(Math.log2(branches.length)) * nm(array.network.level_spacing);
  const corner = { ...rootOf(root), [bus.side === "south" ? "y" : "x"]: beyond };
  const { route } = needsBend ? prependBend(array, corner, "network.level_spacing", root) : root;
  return { ...(axis === "x" ? route : quarterTurned(route)), heading: needsBend ? wanted : straight };
}

/** It is entered from the feed edge, or from the opposite edge if its input faces that. */
export function routeFeed(array: PatchArray, subarray = wholeArray(array)): EnteredRoute {
  const span = ({ places }: GridLines): Mm => mm(item(places, -1) - item(places, 0));
  const width = span(subarray.x);
  const height = span(subarray.y);
  refuseHuge(width, height, neededOversize(array, width, height));
  try {
    return routeSubarray(array, subarray);
  } catch (error) {
    if (!(error instanceof SplitError)) throw error;
    throw refuseSplit(array, error, (trial) => routeSubarray(trial, wholeArray(trial)));
  }
}

/** What one port drives, by itself, and entered without a bend. */
export function loneGroup<Array extends PatchArray>(array: Array): Array {
  return { ...withoutPads(portGroup(array)), feedEdge: nearestEdge(array) };
}

/**
 * The smaller array that stands for a large one: one port's group, with at most `maxCounts` elements, uniformly weighted,
 * along each axis that had more. Each element on a series line has sizes of its own, so such a line stays whole.
 */
export function reducedArray<Array extends PatchArray>(whole: Array, maxCounts: Readonly<Record<Axis, number>>): Array {
  const group = hasGroups(whole.lattice) ? loneGroup(whole) : whole;
  const reduced = (axis: LatticeAxis, most: number): LatticeAxis =>
    axis.joinedBy === "line" || axis.count <= most ? axis : uniformAxis(axis, most);
  return { ...group, lattice: perAxis((axis) => reduced(group.lattice[axis], maxCounts[axis])) };
}
