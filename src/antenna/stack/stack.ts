// A stack-up with its sizes. z = 0 is the top of the ground plane's copper, and +z is the beam.

import type { Mm, Span } from "../../base/lengths.ts";
import { item, memberWhere, sum } from "../../base/lists.ts";
import { memoized, oncePer } from "../../base/memo.ts";
import { round } from "../../base/numbers.ts";
import type { Substrate } from "../../base/rf/constants.ts";
import { permittivityTolerance } from "../../schema/assumed.ts";
import { smallestVia } from "../../schema/offers.ts";
import type { BoardSection, FabRules, Laminate } from "../../schema/schema.ts";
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
  /** Whether it has the values of `section`, and not those of a bonded stack's list. */
  readonly isOfSection: boolean;
  readonly isPrepreg: boolean;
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

/** A sheet that no fab makes, such as a radome, a foam, or the air under them. */
export interface Cover {
  readonly name: string;
  readonly thickness: Mm;
  readonly permittivity: number;
  readonly lossTangent: number;
}

export interface StackUp extends Omit<Arrangement, "boards"> {
  /** From the top down. */
  readonly boards: readonly BoardStack[];
  /** Between each board and the next. */
  readonly airGap: Mm;
  /** What each section says, whether or not a ply is made of it. */
  readonly laminates: Laminates;
  /** In front of the top board, from its face outward. */
  readonly covers: readonly Cover[];
}

export type Laminates = Readonly<Record<BoardSection, Laminate>>;

type Sized = Omit<Copper, "z"> | Omit<Dielectric, "z">;
type SizedBoard = Omit<BoardStack, "plies"> & { readonly plies: readonly Sized[] };

function withHeights(boards: readonly SizedBoard[], ground: LayerName, airGap: Mm): BoardStack[] {
  const order = boards.flatMap(({ plies }, index) => plies.map((ply) => ({ index, ply })));
  const depthOf = (position: number): Mm =>
    item(order, position).index * airGap + sum(order.slice(0, position).map(({ ply }) => ply.thickness));
  const groundDepth = depthOf(order.findIndex(({ ply }) => ply.kind === "copper" && ply.name === ground));
  const plies = order.map(({ ply }, position): Ply => {
    const top = groundDepth - depthOf(position);
    return { ...ply, z: [round(top - ply.thickness, 6), round(top, 6)] };
  });
  return boards.map((board, index) => ({
    ...board,
    plies: plies.filter((_, position) => item(order, position).index === index),
  }));
}

const stacksOf = oncePer((arrangement: Arrangement) =>
  oncePer((feed_board: Laminate) =>
    oncePer((patch_board: Laminate) =>
      memoized(String, (airGap: Mm) => stacked(arrangement, { feed_board, patch_board }, airGap), 8),
    ),
  ),
);

/** The same laminates give the same object, so what follows from it can be kept too. */
export function stackUp(arrangement: Arrangement, { feed_board, patch_board }: Laminates, airGap: Mm): StackUp {
  return stacksOf(arrangement)(feed_board)(patch_board)(airGap);
}

function stacked(arrangement: Arrangement, laminates: Laminates, airGap: Mm): StackUp {
  const boards = arrangement.boards.map((board): SizedBoard => {
    const ofBoard = laminates[board.section];
    const plies = board.plies.map((ply): Sized => {
      if ("copper" in ply) return { kind: "copper", name: ply.copper, thickness: ply.thickness ?? ofBoard.copper };
      const laminate = ply.listed ? { ...ofBoard, ...ply.listed } : laminates[ply.dielectric];
      const isPrepreg = ply.isPrepreg ?? false;
      return {
        kind: "dielectric",
        section: ply.dielectric,
        laminate,
        thickness: laminate.thickness,
        isOfSection: !ply.listed,
        isPrepreg,
      };
    });
    return { ...board, laminate: ofBoard, plies };
  });
  return { ...arrangement, boards: withHeights(boards, arrangement.ground, airGap), airGap, laminates, covers: [] };
}

/**
 * The stack as its fields see it. Where an inner layer is etched away, the prepreg beside it fills the space, and between
 * two boards air does. Such a layer has no thickness here, and the ply that takes it over is that much thicker.
 */
export const asSolved = oncePer((stack: StackUp): StackUp => {
  const all = stack.boards.flatMap(({ plies }) => plies);
  const fillers = new Map<Ply, Dielectric>();
  for (const [index, ply] of all.entries()) {
    const above = all[index - 1];
    const below = all[index + 1];
    if (ply.kind !== "copper" || ply.name === stack.ground) continue;
    if (above?.kind === "dielectric" && below?.kind === "dielectric")
      fillers.set(ply, below.isPrepreg && !above.isPrepreg ? below : above);
  }
  if (fillers.size === 0) return stack;
  const filled = (ply: Ply): Sized => {
    if (ply.kind === "copper") return fillers.has(ply) ? { ...ply, thickness: 0 } : ply;
    const taken = sum([...fillers].flatMap(([copper, filler]) => (filler === ply ? copper.thickness : [])));
    const thickness = round(ply.thickness + taken, 6);
    const { permittivity } = stack.boards.length === 1 ? ply.laminate : withAirGap(ply.laminate, taken);
    return { ...ply, thickness, laminate: { ...ply.laminate, thickness, permittivity: round(permittivity, 6) } };
  };
  const boards = stack.boards.map((board) => ({ ...board, plies: board.plies.map(filled) }));
  return { ...stack, boards: withHeights(boards, stack.ground, stack.airGap) };
});

/** All that lies between a layer and the ground plane, but for an air gap, as the one laminate that has the same capacitance. */
export function laminateUnder(stack: StackUp, layer: LayerName): Laminate {
  const all = asSolved(stack).boards.flatMap(({ plies }) => plies);
  const ends = [layer, stack.ground].map((end) => all.findIndex((ply) => ply.kind === "copper" && ply.name === end));
  const between = all.slice(Math.min(...ends), Math.max(...ends)).filter((ply) => ply.kind === "dielectric");
  const laminates = between.map(({ laminate }) => laminate);
  const inAir = ({ thickness, permittivity }: Laminate): Mm => thickness / permittivity;
  const mean = (value: (laminate: Laminate) => number): number =>
    round(sum(laminates.map((laminate) => value(laminate) * inAir(laminate))) / sum(laminates.map(inAir)), 6);
  const [low, high] = heightOf(stack, layer);
  return {
    ...item(laminates, item(ends, 0) < item(ends, 1) ? 0 : -1),
    material: [...new Set(laminates.map(({ material }) => material))].join(" and ").slice(0, 80),
    thickness: round(sum(laminates.map(({ thickness }) => thickness)), 6),
    copper: round(high - low, 6),
    permittivity: mean(({ permittivity }) => permittivity),
    nominal_permittivity: mean(({ nominal_permittivity }) => nominal_permittivity),
    permittivity_tolerance: mean((laminate) => permittivityTolerance(laminate).size),
    assumed: [...new Set(laminates.flatMap(({ assumed }) => assumed))].sort(),
    loss_tangent: mean(({ loss_tangent }) => loss_tangent),
  };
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

/** The board that carries the lines and the connectors. */
export function lineBoard({ boards, lines }: StackUp): BoardStack {
  return memberWhere(boards, (board) => coppersOf(board).some(({ name }) => name === lines.layer));
}

/** That board's, without the copper on its faces. */
export function grippedThickness(stack: StackUp): Mm {
  return round(
    sum(
      lineBoard(stack)
        .plies.slice(1, -1)
        .map(({ thickness }) => thickness),
    ),
    6,
  );
}

/** The thinnest via that the fab drills, and plates through the whole of the board with the lines. */
export function finestVia(stack: StackUp, lineLaminate: Laminate, rules: FabRules): Mm {
  return Math.max(smallestVia(rules, lineLaminate), thicknessOf(lineBoard(stack)) / stack.vias.maxAspectRatio);
}
