// The corporate feed of the thesis, for two rows. Every divider between the columns stands outside the array.

import { mm, nm, point } from "../../../base/geometry/point.ts";
import type { Mm, Nm } from "../../../base/lengths.ts";
import { item, range } from "../../../base/lists.ts";
import { roundUpTo } from "../../../base/numbers.ts";
import type { NetworkSizes } from "../../../schema/schema.ts";
import { teeStem } from "../../parts/dividers.ts";
import type { Bus, Grid, Topology } from "../array.ts";
import { usualSpace } from "../array.ts";
import { prependBend, rootOf } from "../branch.ts";
import { rootOffset, southBus } from "../bus.ts";
import { dividerSizes } from "../dividers.ts";
import { bendRoom, measureElement } from "../extent.ts";
import type { Branch } from "../route.ts";
import { routeBlock } from "./h-tree.ts";

/**
 * A column of two, fed by a riser beyond its stubs, which may then be long.
 *
 *   ┌──╪───
 *   ├───────┐
 *   └──╪─── │
 */
function combTooth(grid: Grid, column: number, offset: Nm): Branch {
  const pair = routeBlock(grid, { column, row: 0, columns: 1, rows: 2 }, offset);
  const riser = point(item(grid.along.places, column) + nm(grid.array.network.riser_offset), rootOf(pair).y);
  return prependBend(grid.array, riser, grid.along.key, pair);
}

export const comb = {
  name: "comb",
  summary: "feeds each pair of an array two elements wide by a riser",
  chosenBy: { key: "network.routing", values: ["comb"] },
  joinsAlong: "dividers",
  phaseSpread: 2,
  misfit: ({ across }) =>
    across === 2 ? undefined : "comb needs exactly two elements across the polarization; write h-tree or auto",
  route(grid): { branches: Branch[]; bus: Bus } {
    const columns = grid.along.places.length;
    return {
      branches: range(columns).map((column) => combTooth(grid, column, rootOffset(grid, columns))),
      bus: southBus(grid),
    };
  },
  busSide: () => "south",
  cell: { along: 2, across: 2 },
  closestOffsets(array, space): Partial<NetworkSizes> {
    const { network, line } = array;
    const pastDivider = mm(teeStem(nm(line.width), dividerSizes(network, { isLast: true }))) + bendRoom(network);
    return {
      riser_offset: Math.max(measureElement(array).beyond + space + line.width / 2, pastDivider - network.arm_offset),
    };
  },
  pitchPastOffsets({ network, rules }, { riser_offset }, pitch): Mm {
    if (riser_offset === undefined) return pitch;
    const touching = riser_offset + network.arm_offset + network.line_width;
    return pitch >= touching + rules.min_gap ? pitch : roundUpTo(touching + usualSpace(rules), 0.001);
  },
} as const satisfies Topology;
