// From the keys of the copper to the elements and their network.

import { item } from "../../base/lists.ts";
import type { Design, Given } from "../../schema/schema.ts";
import type { BoardEdge } from "../../schema/schema-outline.ts";
import { PATCH_SHAPES, patchElement, USUAL_SHAPE } from "../elements/element.ts";
import type { BondedBasis, ElementBasis, PatchShape } from "../elements/kind.ts";
import type { PatchArray } from "../network/array.ts";
import { groupLattice, tiltSine } from "../network/lattice.ts";
import { lineOfWidth } from "../network/line.ts";
import type { AntennaArrangement } from "../stack/arrangements.ts";
import { finestVia, laminateUnder, stackUp } from "../stack/stack.ts";
import type { LatticeKeys } from "./lattice.ts";
import { compileLattice, polarizationOf, topologyOf } from "./lattice.ts";
import type { MediumKeys } from "./stack.ts";
import {
  compileLine,
  couponKindOf,
  elementArrangement,
  elementKindOf,
  laminateFor,
  lineLaminate,
  mediumOf,
  stackOf,
} from "./stack.ts";

export type BasisKeys = MediumKeys &
  LatticeKeys &
  Pick<Design, "rules"> & { readonly network: Pick<Design["network"], "line_width"> };

export function patchShapeOf({ element }: Pick<Given, "element">): PatchShape {
  return PATCH_SHAPES.find(({ name }) => name === element.shape) ?? USUAL_SHAPE;
}

function bondedBasis(keys: BasisKeys, arrangement: AntennaArrangement): BondedBasis {
  const stack = stackUp(arrangement, keys, 0);
  return {
    finestVia: finestVia(stackOf(keys), lineLaminate(keys), keys.rules),
    innerClearance: arrangement.vias.innerClearance,
    laminateUnder: (layer) => laminateUnder(stack, layer),
  };
}

export function elementBasis(keys: BasisKeys, lattice = compileLattice(keys)): ElementBasis {
  const { frequency, network, rules } = keys;
  const arrangement = elementArrangement(keys);
  const { feedAxis, handedness } = polarizationOf(keys.array);
  const along = groupLattice(lattice)[feedAxis];
  return {
    frequency,
    shape: patchShapeOf(keys),
    arrangement,
    medium: mediumOf(keys),
    lineWidth: network.line_width,
    patchLaminate: laminateFor(arrangement, keys, arrangement.patches),
    ...(arrangement.hasBuriedPlane && { bonded: bondedBasis(keys, arrangement) }),
    rules,
    amplitudes: along.joinedBy === "line" ? along.amplitudes : [1],
    pitch: along.pitch,
    axis: feedAxis,
    handedness,
    tilt: tiltSine(along),
  };
}

export type ArrayKeys = BasisKeys & Pick<Design, "element" | "network">;

export function compileArray(keys: ArrayKeys, feedEdge: BoardEdge): PatchArray {
  const { frequency, rules } = keys;
  const { topology, ports, routing, line_model, ...rest } = keys.network;
  const { level_trims_x, level_trims_y, phase_trims_x, phase_trims_y, ...network } = rest;
  const { feed, shape, ...sizes } = keys.element;
  const lattice = compileLattice(keys);
  const element = patchElement(elementKindOf(keys), sizes, elementBasis(keys, lattice));
  const line = compileLine(keys, network.line_width);
  // A coupon tests the plain line itself.
  const hasLead = network.lead_width > 0 && !couponKindOf(keys);
  return {
    frequency,
    polarization: polarizationOf(keys.array),
    stack: stackOf(keys),
    element,
    port: item(element.ports, 0),
    lattice,
    topology: topologyOf(keys),
    network,
    line,
    lead: hasLead ? lineOfWidth(line, network.lead_width) : line,
    feedEdge,
    rules,
  };
}
