// Where a board has solder mask, and its openings.

import { nm } from "../../base/geometry/point.ts";
import { intersect, offset, piecesOf, type Region, union } from "../../base/geometry/region.ts";
import { outlined, type Shape } from "../../base/geometry/shape.ts";
import type { Mm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { slotsOf } from "../network/feed.ts";
import type { LayerName } from "../stack/arrangements.ts";
import { FRINGE_REACH, masksCircuit } from "../stack/foils.ts";
import { type BoardStack, heightOf, type StackUp } from "../stack/stack.ts";
import { circuitOn, type Layout, type MaskLayer, SIDES, type Side } from "./model.ts";

type Circuit = Pick<Layout, "stack" | "circuit" | "elements">;

/** For the registration of the mask. No web of mask is left narrower than this, either. */
const LEAST_MARGIN: Mm = 0.2;

/** The layers of lines and patches that the ground plane does not hide from a face. */
export function layersSeenFrom(
  { stack, circuit }: Omit<Circuit, "elements">,
  { plies }: BoardStack,
  side: Side,
): LayerName[] {
  const height = side === "top" ? item(plies, 0).z[1] : item(plies, -1).z[0];
  const layers = [...new Set(circuit.map(({ layer }) => layer))];
  return layers.filter((layer) => heightOf(stack, layer)[0] >= 0 === height >= 0);
}

function facesOtherBoard({ boards }: StackUp, { id }: BoardStack, side: Side): boolean {
  return item(boards, side === "top" ? 0 : -1).id !== id;
}

function antennaOpenings(drawn: Circuit, board: BoardStack, area: Region, side: Side): Shape[] {
  const { stack, elements } = drawn;
  const fringes = layersSeenFrom(drawn, board, side).map((layer) => {
    const height = Math.min(...heightOf(stack, layer).map(Math.abs));
    const inField = union(circuitOn(drawn, layer), slotsOf(elements));
    return offset(inField, nm(Math.max(FRINGE_REACH * height, LEAST_MARGIN) + LEAST_MARGIN / 2));
  });
  return piecesOf(intersect(offset(union(...fringes), -nm(LEAST_MARGIN / 2)), area)).map(({ outer }) =>
    outlined(outer),
  );
}

/** `area` is the board's. A mask has the `openingsOn` its side. */
export function maskLayers(
  drawn: Circuit,
  board: BoardStack,
  area: Region,
  openingsOn: (side: Side) => readonly Shape[],
): MaskLayer[] {
  if (board.laminate.mask !== "around-antenna")
    return SIDES.filter((side) => masksCircuit(board.laminate, side)).map((side) => ({
      side,
      openings: openingsOn(side),
    }));
  // Between two boards, mask round the antenna would hold them apart.
  return SIDES.filter((side) => !facesOtherBoard(drawn.stack, board, side)).map((side) => ({
    side,
    openings: [...openingsOn(side), ...antennaOpenings(drawn, board, area, side)],
  }));
}
