// A board as it is ordered and delivered. The bill of materials, the notes, the job file and KiCad's board all say it from here.

import { mm } from "../../base/geometry/point.ts";
import type { Mm } from "../../base/lengths.ts";
import { inWords } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { coppersOf, dielectricsOf, thicknessOf } from "../stack/stack.ts";
import type { Antenna } from "./antenna.ts";
import { orderOf } from "./antenna.ts";
import { type Board, boardSize, viasOf } from "./model.ts";

export function boardThickness(antenna: Antenna, board: Board): Mm {
  return orderOf(antenna, board).soldThickness ?? thicknessOf(board);
}

/** A finished board comes with the core that is sold. `fab-offer` warns if the design is sized for another. */
export function asDelivered(antenna: Antenna, board: Board): Board {
  const thickness = orderOf(antenna, board).deliveredCore;
  if (thickness === undefined) return board;
  return { ...board, plies: board.plies.map((ply) => (ply.kind === "dielectric" ? { ...ply, thickness } : ply)) };
}

function copperText(board: Board): string {
  const micrometres = (isInner: boolean): string[] => {
    const layers = board.layers.filter(({ side }) => (side === "inner") === isInner).map(({ name }) => name);
    const coppers = coppersOf(board).filter(({ name }) => layers.includes(name));
    return [...new Set(coppers.map(({ thickness }) => decimal(1000 * thickness, 1)))];
  };
  const outer = `${inWords(micrometres(false), "and")} µm`;
  const inner = micrometres(true);
  return inner.length > 0 ? `${outer} outer and ${inWords(inner, "and")} µm inner copper` : `${outer} copper`;
}

/** What an order form asks for. */
export function orderEntries(antenna: Antenna, board: Board): string[] {
  const { layersText, thicknessText } = orderOf(antenna, board);
  const materials = new Set(dielectricsOf(board).map(({ laminate }) => laminate.material));
  const masked = board.masks.map(({ side }) => side);
  const finest = viasOf(board).reduce((least, { diameter }) => Math.min(least, diameter), Infinity);
  return [
    layersText,
    inWords([...materials], "and"),
    thicknessText,
    copperText(board),
    board.laminate.finish,
    masked.length > 0 ? `solder mask on the ${inWords(masked, "and")}` : "no solder mask",
    "no legend",
    Number.isFinite(finest) ? `plated holes from Ø${decimal(mm(finest))} mm` : "no plated holes",
    boardSize(board),
  ];
}

/** What to tell the fab, and which of its services to choose. */
export function orderRemark(antenna: Antenna, board: Board): string {
  const { isListed, instruction } = orderOf(antenna, board);
  if (isListed) return instruction;
  return `The profile ${antenna.rules.profile} is not known to offer this board: ask for a quotation. ${instruction}`;
}
