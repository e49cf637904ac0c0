// What every solver reports. A prediction and a stored full-wave result are each this, with what only they know.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { hasGroups } from "../../antenna/network/lattice.ts";
import { item } from "../../base/lists.ts";
import type { FarField } from "./far-field.ts";
import type { Network } from "./s-parameters.ts";

export interface Solution extends Network {
  /** The reference impedance of the S-parameters, in ohms. */
  readonly reference: number;
  /** With the first port driven. A coupon has none. */
  readonly farField?: FarField;
  /** The embedded patterns of an antenna's further ports, each driven by itself. */
  readonly otherFarFields?: readonly FarField[];
}

/** Whether the array has a port for each of its groups, or for each port of its element. */
export function hasSeveralInputs({ lattice, element }: Antenna): boolean {
  return hasGroups(lattice) || element.ports.length > 1;
}

/** Whether its ports are an antenna's inputs, and not a coupon's input and outputs. */
export function isMultiport(antenna: Antenna, { s }: Network): boolean {
  return antenna.form.radiating !== undefined && hasSeveralInputs(antenna) && item(s, 0).length > 1;
}

/** For each port that has one. */
export function farFieldsOf({ farField: first, otherFarFields = [] }: Solution): FarField[] {
  return first ? [first, ...otherFarFields] : [];
}
