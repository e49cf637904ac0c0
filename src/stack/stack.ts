// A stack-up with its sizes. z = 0 is the top of the ground plane's copper, and +z is the beam.

import type { BoardSection, Design, Laminate } from "../design/schema.ts";
import type { Mm, Span } from "../lengths.ts";
import { item, memberWhere, sum } from "../lists.ts";
import { round } from "../numbers.ts";
import type { Substrate } from "../rf/constants.ts";
import type { Arrangement, BoardPlan, LayerName } from "./arrangements.ts";

export const COPPER_COLOUR = "#d98a3d";

export interface Copper {
  readonly kind: "copper";
  readonly name: LayerName;
  readonly thickness: Mm;
  readonly z: Span;
}

export interface Dielectric {
  readonly kind: "dielectric";
  readonly section: BoardSection;
  readonly laminate: Laminate;
  readonly thickness: Mm;
  readonly z: Span;
}

export type Ply = Copper | Dielectric;

export interface BoardStack extends Omit<BoardPlan, "plies"> {
  /** The values of `section`. */
  readonly laminate: Laminate;
  /** From the top down. */
  readonly plies: readonly Ply[];
}

export interface StackUp extends Omit<Arrangement, "boards"> {
  /** From the top down. */
  readonly boards: readonly BoardStack[];
  /** Between each board and the next. */
  readonly airGap: Mm;
}

export function stackUp(arrangement: Arrangement, laminates: Pick<Design, BoardSection>, airGap: Mm): StackUp {
  const thicknessOf = ({ section }: BoardPlan, ply: BoardPlan["plies"][number]): Mm =>
    "copper" in ply ? laminates[section].copper : laminates[ply.dielectric].thickness;
  const order = arrangement.boards.flatMap((board, index) => board.plies.map((ply) => ({ board, index, ply })));
  const depthOf = (position: number): Mm =>
    item(order, position).index * airGap +
    sum(order.slice(0, position).map(({ board, ply }) => thicknessOf(board, ply)));
  const groundDepth = depthOf(order.findIndex(({ ply }) => "copper" in ply && ply.copper === arrangement.ground));
  const plies = order.map(({ board, ply }, position): Ply => {
    const [top, thickness] = [groundDepth - depthOf(position), thicknessOf(board, ply)];
    const z: Span = [round(top - thickness, 6), round(top, 6)];
    return "copper" in ply
      ? { kind: "copper", name: ply.copper, thickness, z }
      : { kind: "dielectric", section: ply.dielectric, laminate: laminates[ply.dielectric], thickness, z };
  });
  const boards = arrangement.boards.map((board) => ({
    ...board,
    laminate: laminates[board.section],
    plies: plies.filter((_, position) => item(order, position).board === board),
  }));
  return { ...arrangement, boards, airGap };
}

export function coppersOf({ plies }: BoardStack): Copper[] {
  return plies.filter((ply) => ply.kind === "copper");
}

export function dielectricsOf({ plies }: BoardStack): Dielectric[] {
  return plies.filter((ply) => ply.kind === "dielectric");
}

export function heightOf({ boards }: StackUp, layer: LayerName): Span {
  return memberWhere(boards.flatMap(coppersOf), ({ name }) => name === layer).z;
}

export function thicknessOf({ plies }: BoardStack): Mm {
  return round(sum(plies.map(({ thickness }) => thickness)), 6);
}

/** How many copper layers a fab counts: an outer side that is etched bare is one too. */
export function layerCount(board: BoardStack): number {
  return coppersOf(board).length + [0, -1].filter((end) => item(board.plies, end).kind !== "copper").length;
}

/** A layer's number, from 1 at the top. */
export function layerNumber(board: BoardStack, layer: LayerName): number {
  return coppersOf(board).findIndex(({ name }) => name === layer) + (item(board.plies, 0).kind === "copper" ? 1 : 2);
}

/** What a screw clamps of these boards. The patches lie in the open, so their copper is no part of it. */
export function clampedSpan({ patches, boards }: StackUp, of: readonly BoardStack[] = boards): Span {
  const plies = of
    .flatMap((board) => board.plies)
    .filter((ply) => ply.kind !== "copper" || ply.name !== patches?.layer);
  return [item(plies, -1).z[0], item(plies, 0).z[1]];
}

export function clampedThickness(stack: StackUp): Mm {
  const [back, front] = clampedSpan(stack);
  return front - back;
}

/** A laminate and the air under it, as the one laminate that has the same capacitance. */
export function withAirGap({ permittivity, thickness, copper }: Substrate, airGap: Mm): Substrate {
  return {
    copper,
    thickness: thickness + airGap,
    permittivity: (thickness + airGap) / (thickness / permittivity + airGap),
  };
}
