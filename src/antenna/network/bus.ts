// The levels of dividers outside the array, which join a topology's branches.

import { nm } from "../../base/geometry/point.ts";
import type { Nm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import type { Bus, Grid, PatchArray } from "./array.ts";
import { joinByDivider, prependBend, rootOf } from "./branch.ts";
import type { Branch } from "./route.ts";

/** Before the first column, where the lines that turn toward its elements would stand. */
export function westBus({ array, along, across }: Grid): Bus {
  return { key: across.key, side: "west", innermost: item(along.places, 0) - nm(array.network.arm_offset) };
}

/** Below the lowest row. */
export function southBus({ array, along, across }: Grid): Bus {
  return { key: along.key, side: "south", innermost: item(across.places, 0) - nm(array.network.bus_offset) };
}

/** `network.input_offset` moves the divider nearest the connector, which is a branch's own if there is no other. */
export function rootOffset({ array }: Grid, branches: number): Nm {
  return branches === 1 ? nm(array.network.input_offset) : 0;
}

export function joinByBus(array: PatchArray, branches: readonly Branch[], { key, side, innermost }: Bus): Branch {
  const levelOf = (count: number): Nm =>
    innermost - (Math.ceil(Math.log2(count)) - 1) * nm(array.network.level_spacing);
  const gather = (start: number, count: number): Branch => {
    if (count === 1) return item(branches, start);
    // The larger group goes toward the array's centre, which keeps the tree symmetric.
    const split = start + count / 2 < branches.length / 2 ? Math.floor(count / 2) : Math.ceil(count / 2);
    const drop = (from: number, size: number): Branch => {
      const branch = gather(from, size);
      const corner = { ...rootOf(branch), [side === "south" ? "y" : "x"]: levelOf(count) };
      const room = size > 1 ? "level_spacing" : side === "south" ? "bus_offset" : "arm_offset";
      return prependBend(array, corner, `network.${room}`, branch);
    };
    const offset = count === branches.length ? nm(array.network.input_offset) : 0;
    const options = { key: offset === 0 ? key : "network.input_offset", offset };
    return joinByDivider(array, drop(start, split), drop(start + split, count - split), options);
  };
  return gather(0, branches.length);
}
