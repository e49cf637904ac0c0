import type { Board, Layout, Side } from "../../antenna/layout/model.ts";
import { heightOf } from "../../antenna/stack/stack.ts";
import { item } from "../../base/lists.ts";
import { offerFor, RF_FINISHES } from "../../schema/offers.ts";
import { setTo } from "../../schema/remedy.ts";
import type { Check } from "./finding.ts";

const NICKEL_FINISHES: readonly string[] = ["enig", "enepig", "hard-gold"];

export const checkFinishes: Check = ({ layout }) =>
  layout.boards
    .filter(({ laminate }) => NICKEL_FINISHES.includes(laminate.finish))
    .map((board) => {
      const { profile, offers } = layout.antenna.rules;
      const { material, finish } = board.laminate;
      const better = RF_FINISHES.find((flat) => offerFor(offers, material).finish?.includes(flat) ?? true);
      return {
        rule: "rf-finish",
        severity: better ? "warning" : "note",
        board: board.id,
        subject: `The finish ${finish} puts lossy nickel on RF copper`,
        remedy: better
          ? [setTo(better, `${board.section}.finish`)]
          : [`On ${material}, ${profile} is not known to sell a flat finish without it.`],
      };
    });

/** The ground plane hides a face from all lines and patches on its other side. A slot always has some on both. */
function isInField({ stack, circuit }: Layout, { plies }: Board, side: Side): boolean {
  const height = side === "top" ? item(plies, 0).z[1] : item(plies, -1).z[0];
  return circuit.some(({ layer }) => heightOf(stack, layer)[0] >= 0 === height >= 0);
}

export const checkMasks: Check = ({ layout }) =>
  layout.boards.flatMap((board) => {
    const sides = board.masks.map(({ side }) => side);
    const hidden = sides.find((side) => !isInField(layout, board, side));
    return board.layers
      .filter(({ side }) => sides.some((masked) => masked === side && masked !== hidden))
      .map(({ name }) => ({
        rule: "rf-mask",
        severity: "warning",
        board: board.id,
        subject: `Solder mask on the ${name} layer adds loss and detunes the antenna`,
        remedy: ["The sizes and the prediction leave it out.", setTo(hidden ?? "none", `${board.section}.mask`)],
      }));
  });
