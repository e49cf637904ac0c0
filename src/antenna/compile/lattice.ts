// From the keys of the array and its network to the lattice and the topology.

import { InputError } from "../../base/errors.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import { otherAxis, perAxis } from "../../base/geometry/axis.ts";
import type { Polarization } from "../../base/rf/polarization.ts";
import { POLARIZATIONS } from "../../base/rf/polarization.ts";
import { splitAxes } from "../../schema/ports.ts";
import type { Design, Given, NO_CORRECTIONS } from "../../schema/schema.ts";
import type { GroupShape, Topology } from "../network/array.ts";
import type { Corrections, Lattice, LatticeAxis } from "../network/lattice.ts";
import { hasDividers, taperAmplitudes, UNCORRECTED } from "../network/lattice.ts";
import * as KINDS from "../network/topologies/kinds.ts";
import { elementKindOf } from "./stack.ts";

export const TOPOLOGIES: readonly Topology[] = Object.values(KINDS);

/** The keys that say how the elements are joined. */
export type TopologyChoice = Pick<Given, "array" | "element"> & {
  readonly network: Pick<Given["network"], "topology" | "routing" | "ports">;
};

export function polarizationOf({ polarization = "x" }: Given["array"]): Polarization {
  return POLARIZATIONS[polarization];
}

export function countAlong({ columns = 1, rows = 1 }: Given["array"], axis: Axis): number {
  return axis === "x" ? columns : rows;
}

export function groupShapeIn(keys: TopologyChoice): GroupShape {
  const polarization = polarizationOf(keys.array);
  const count = (axis: Axis): number => (splitAxes(keys.network).includes(axis) ? 1 : countAlong(keys.array, axis));
  const { feedAxis } = polarization;
  return { along: count(feedAxis), across: count(otherAxis(feedAxis)), polarization, kind: elementKindOf(keys) };
}

/** The topology that a value of this key asks for, whether or not it fits. */
export function topologyAskedBy(key: Topology["chosenBy"]["key"], value: string | undefined): Topology | undefined {
  return TOPOLOGIES.find(({ chosenBy }) => chosenBy.key === key && chosenBy.values.includes(value ?? ""));
}

/** A rotation that does not fit is an unused key. The other misfits are refused while the design is resolved. */
export function topologyOf(keys: TopologyChoice): Topology {
  const rotating = topologyAskedBy("array.rotation", keys.array.rotation);
  return (
    topologyAskedBy("network.topology", keys.network.topology) ??
    (rotating?.misfit(groupShapeIn(keys)) === undefined ? rotating : undefined) ??
    topologyAskedBy("network.routing", keys.network.routing) ??
    KINDS.hTree
  );
}

const MEMBER = { x: "column", y: "row" };

/** The field amplitude wanted of each column (x) or row (y), from the lowest coordinate up. */
export function amplitudesAlong(array: Design["array"], axis: Axis): readonly number[] {
  const count = countAlong(array, axis);
  const taper = array[`taper_${axis}`];
  const given = array[`weights_${axis}`];
  const key = `array.weights_${axis}`;
  if (taper === "given" && given.length !== count)
    throw new InputError({ key, message: `has ${given.length} values; give ${count}, one for each ${MEMBER[axis]}` });
  if (taper === "given") return given;
  if (given.length > 0)
    throw new InputError({
      key,
      message: `would be ignored, since array.taper_${axis} is ${taper}; remove one of the two`,
    });
  return taperAmplitudes(taper, count, array[`sidelobe_${axis}`]);
}

export type LatticeKeys = TopologyChoice &
  Pick<Design, "array"> & { readonly network: Pick<Design["network"], keyof typeof NO_CORRECTIONS> };

function correctionsAlong({ array, network }: LatticeKeys, axis: Axis): Corrections {
  const count = countAlong(array, axis);
  const listed = (key: keyof typeof NO_CORRECTIONS): readonly number[] => {
    const { length } = network[key];
    if (length === 0 || length === count) return network[key];
    throw new InputError({
      key: `network.${key}`,
      message: `has ${length} values; give ${count}, one for each ${MEMBER[axis]}, or set it to auto`,
    });
  };
  return { levels: listed(`level_trims_${axis}`), phases: listed(`phase_trims_${axis}`) };
}

export function compileLattice(keys: LatticeKeys): Lattice {
  const { array, network } = keys;
  const { feedAxis } = polarizationOf(array);
  return perAxis((axis): LatticeAxis => {
    const isSplit = splitAxes(network).includes(axis);
    const isListable = isSplit && axis === "x";
    const uncorrected: LatticeAxis = {
      count: countAlong(array, axis),
      pitch: array[`pitch_${axis}`],
      positions: isListable ? array.positions_x : [],
      joinedBy: isSplit ? "ports" : axis === feedAxis ? topologyOf(keys).joinsAlong : "dividers",
      dummies: isListable ? array.dummy_columns : 0,
      taper: array[`taper_${axis}`],
      sidelobe: array[`sidelobe_${axis}`],
      amplitudes: amplitudesAlong(array, axis),
      corrections: UNCORRECTED,
      tilt: array[`tilt_${axis}`],
    };
    return hasDividers(uncorrected) ? { ...uncorrected, corrections: correctionsAlong(keys, axis) } : uncorrected;
  });
}
