// Each copper layer as it is delivered: its thickness, its roughness, and its finish or its solder mask.

import type { Mm } from "../../base/lengths.ts";
import { item, memberWhere } from "../../base/lists.ts";
import type { Mask, Plating, Surface } from "../../base/rf/surfaces.ts";
import type { Laminate } from "../../schema/schema.ts";
import type { LayerName } from "./arrangements.ts";
import { type BoardStack, coppersOf, dielectricsOf, heightOf, type StackUp } from "./stack.ts";

export interface Foil extends Surface {
  readonly thickness: Mm;
  /** The permittivity of what lies beside the copper: prepreg inside a board, and else air. */
  readonly fill: number;
  /** Only on lines or patches that lie on an outer face of the whole stack. */
  readonly mask?: Mask;
}

/** The middle of IPC-4552's 3 to 6 µm. The resistivity of electroless nickel grows with its phosphorus, and is assumed. */
const NICKEL: Plating = { thickness: 0.0045, resistivity: 60e-8 };
const GOLD_RESISTIVITY = 2.44e-8;
/** The middle of IPC-4552's 0.05 to 0.1 µm. */
const IMMERSION_GOLD: Plating = { thickness: 0.000075, resistivity: GOLD_RESISTIVITY };

/** Silver conducts as copper does. The thicknesses that are given here are assumed. */
const FINISH_LAYERS: Record<Laminate["finish"], readonly Plating[]> = {
  bare: [],
  osp: [],
  "immersion-silver": [],
  "immersion-tin": [{ thickness: 0.001, resistivity: 11e-8 }],
  hasl: [{ thickness: 0.01, resistivity: 13e-8 }],
  enig: [NICKEL, IMMERSION_GOLD],
  enepig: [NICKEL, { thickness: 0.0001, resistivity: 10.6e-8 }, IMMERSION_GOLD],
  "hard-gold": [NICKEL, { thickness: 0.0008, resistivity: GOLD_RESISTIVITY }],
};

/** JLCPCB's impedance calculator has 1.2 mil of mask on the laminate, and 0.6 on the copper. */
const MASK_BESIDE_COPPER = 2;

/** How far the fringing field is taken to reach from a copper edge, in heights over the ground plane. */
export const FRINGE_REACH = 3;

/** Whether solder mask lies on the lines and the patches of that face of a board. */
export function masksCircuit({ mask }: Laminate, side: "top" | "bottom"): boolean {
  return mask === side || mask === "both";
}

function maskOf({ mask_thickness, mask_permittivity, mask_loss_tangent }: Laminate): Mask {
  return {
    thickness: mask_thickness,
    besideCopper: MASK_BESIDE_COPPER * mask_thickness,
    permittivity: mask_permittivity,
    lossTangent: mask_loss_tangent,
  };
}

export function foilOf(stack: StackUp, layer: LayerName): Foil {
  const board = memberWhere(stack.boards, (one) => coppersOf(one).some(({ name }) => name === layer));
  const { plies, laminate } = board;
  const copper = memberWhere(coppersOf(board), ({ name }) => name === layer);
  const index = plies.indexOf(copper);
  const neighbours = dielectricsOf(board).filter((ply) => Math.abs(plies.indexOf(ply) - index) === 1);
  const isInFront = heightOf(stack, layer === stack.ground ? stack.lines.layer : layer)[0] >= 0;
  // The current flows on the face toward the ground plane, and in that plane on the face toward the lines.
  const carrier = item(neighbours, isInFront === (layer === stack.ground) ? 0 : -1);
  const bare = { thickness: copper.thickness, roughness: carrier.laminate.roughness, fill: 1 };
  if (neighbours.length > 1)
    return { ...bare, fill: (neighbours.find(({ isPrepreg }) => isPrepreg) ?? carrier).laminate.permittivity };
  // Fabs lay the mask on bare copper, and finish what it leaves open.
  if (!masksCircuit(laminate, index === 0 ? "top" : "bottom"))
    return { ...bare, finish: FINISH_LAYERS[laminate.finish] };
  const isOutermost = board === item(stack.boards, index === 0 ? 0 : -1);
  const carriesSignal = [stack.lines.layer, stack.patches?.layer].includes(layer);
  return isOutermost && carriesSignal ? { ...bare, mask: maskOf(laminate) } : bare;
}

/** Whether the solvers see solder mask on the board. */
export function hasMaskedCircuit(stack: StackUp, board: BoardStack): boolean {
  return coppersOf(board).some(({ name }) => foilOf(stack, name).mask !== undefined);
}
