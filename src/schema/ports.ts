// An array with several ports is a grid of equal groups, each an antenna of its own.
import type { Mm } from "../base/lengths.ts";
import { item, range } from "../base/lists.ts";
import type { Design } from "./schema.ts";
import { type Axis, countAlong } from "./weights.ts";

type Ports = Design["network"]["ports"];
type Ported = Pick<Design, "array"> & { readonly network: Partial<Pick<Design["network"], "ports">> };

const SPLIT_AXES: Record<Ports, readonly Axis[]> = { one: [], column: ["x"], row: ["y"], element: ["x", "y"] };

/** The axes along which each line of elements has ports of its own. */
export function splitAxes({ ports = "one" }: Ported["network"]): readonly Axis[] {
  return SPLIT_AXES[ports];
}

export function portsAlong({ array, network }: Ported, axis: Axis): number {
  return splitAxes(network).includes(axis) ? countAlong(array, axis) : 1;
}

/** Whether another group, or a dummy, stands beside a group along the axis. */
export function hasNeighbours(design: Ported, axis: Axis): boolean {
  return portsAlong(design, axis) > 1 || (axis === "x" && design.array.dummy_columns > 0);
}

export function hasPortGroups({ network }: Pick<Ported, "network">): boolean {
  return splitAxes(network).length > 0;
}

/** What one port drives. */
export function groupOf<Own extends Ported>(design: Own): Own {
  const split = splitAxes(design.network);
  if (split.length === 0) return design;
  const counts = Object.fromEntries(split.map((axis) => [axis === "x" ? "columns" : "rows", 1]));
  return {
    ...design,
    array: { ...design.array, ...counts, positions_x: [], dummy_columns: 0 },
    network: { ...design.network, ports: "one" },
  };
}

/** Of the groups' centres, with the middle of the array at 0. */
export function groupPlaces(design: Ported, axis: Axis): Mm[] {
  const { array } = design;
  const listed = axis === "x" && splitAxes(design.network).includes("x") ? array.positions_x : [];
  const places =
    listed.length > 0 ? listed : range(portsAlong(design, axis)).map((index) => index * array[`pitch_${axis}`]);
  return places.map((place) => place - (item(places, 0) + item(places, -1)) / 2);
}

export function gapsBetween(places: readonly number[]): number[] {
  return places.slice(1).map((place, index) => place - item(places, index));
}
