import type { Axis } from "../base/geometry/axis.ts";
import type { Design } from "./schema.ts";
import { DEFAULTS } from "./schema.ts";

type Ports = Design["network"]["ports"];
type Ported = { readonly network: Partial<Pick<Design["network"], "ports">> };

const SPLIT_AXES: Record<Ports, readonly Axis[]> = { one: [], column: ["x"], row: ["y"], element: ["x", "y"] };

/** The axes along which each line of elements has a separate port. */
export function splitAxes({ ports = DEFAULTS.network.ports }: Ported["network"]): readonly Axis[] {
  return SPLIT_AXES[ports];
}

export function hasPortGroups({ network }: Ported): boolean {
  return splitAxes(network).length > 0;
}
