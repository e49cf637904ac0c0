// A board as it is ordered and delivered. The bill of materials, the notes, the job file and KiCad's board all say it from here.

import { mm } from "../../base/geometry/point.ts";
import type { Mm } from "../../base/lengths.ts";
import { inWords } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { finishedThickness, lacksCore, sellsLaminate, sellsStack, serviceFor, soldCore } from "../../schema/offers.ts";
import type { Design } from "../../schema/schema.ts";
import { isBonded } from "../stack/bonded.ts";
import { coppersOf, dielectricsOf, layerCount, thicknessOf } from "../stack/stack.ts";
import { type Board, boardSize, viasOf } from "./model.ts";

/** The thickness on the order form, of a board that is sold by its finished thickness. */
export function soldThickness(design: Design, { laminate }: Board): Mm | undefined {
  return isBonded(design.stackup) ? serviceFor(design)?.thickness : finishedThickness(laminate, design.rules.offers);
}

export function boardThickness(design: Design, board: Board): Mm {
  return soldThickness(design, board) ?? thicknessOf(board);
}

/** A finished board comes with the core that is sold. `fab-offer` warns if the design is sized for another. */
export function asDelivered(design: Design, board: Board): Board {
  const isFinished = !isBonded(design.stackup) && soldThickness(design, board) !== undefined;
  const thickness = isFinished ? soldCore(board.laminate, design.rules.offers) : undefined;
  if (thickness === undefined) return board;
  return { ...board, plies: board.plies.map((ply) => (ply.kind === "dielectric" ? { ...ply, thickness } : ply)) };
}

function copperText(board: Board): string {
  const micrometres = (isInner: boolean): string[] => {
    const layers = board.layers.filter(({ side }) => (side === "inner") === isInner).map(({ name }) => name);
    const own = coppersOf(board).filter(({ name }) => layers.includes(name));
    return [...new Set(own.map(({ thickness }) => decimal(1000 * thickness, 1)))];
  };
  const outer = `${inWords(micrometres(false), "and")} µm`;
  const inner = micrometres(true);
  return inner.length > 0 ? `${outer} outer and ${inWords(inner, "and")} µm inner copper` : `${outer} copper`;
}

function thicknessText(design: Design, board: Board): string {
  const sold = soldThickness(design, board);
  if (sold !== undefined) return `${decimal(sold)} mm finished`;
  return isBonded(design.stackup)
    ? `${decimal(thicknessOf(board), 2)} mm thick`
    : `${decimal(board.laminate.thickness)} mm core`;
}

/** What an order form asks for. */
export function orderEntries(design: Design, board: Board): string[] {
  const { stackup } = design;
  const materials = new Set(dielectricsOf(board).map(({ laminate }) => laminate.material));
  const masked = board.masks.map(({ side }) => side);
  const finest = viasOf(board).reduce((least, { diameter }) => Math.min(least, diameter), Infinity);
  return [
    `${layerCount(board)} layers${isBonded(stackup) ? ` on the stack ${stackup.name}` : ""}`,
    inWords([...materials], "and"),
    thicknessText(design, board),
    copperText(board),
    board.laminate.finish,
    masked.length > 0 ? `solder mask on the ${inWords(masked, "and")}` : "no solder mask",
    "no legend",
    Number.isFinite(finest) ? `plated holes from Ø${decimal(mm(finest))} mm` : "no plated holes",
    boardSize(board),
  ];
}

function isListed(design: Design, { laminate }: Board): boolean {
  const { rules, stackup } = design;
  if (isBonded(stackup)) return sellsStack(design);
  return sellsLaminate(rules.laminates, laminate.material) && !lacksCore(laminate, rules.offers);
}

/** What to tell the fab, and which of its services to choose. */
export function orderRemark(design: Design, board: Board): string {
  const { profile, ordering } = design.rules;
  if (isListed(design, board)) return serviceFor(design)?.ordering ?? ordering;
  return `The profile ${profile} is not known to offer this board: ask for a quotation. ${ordering}`;
}
