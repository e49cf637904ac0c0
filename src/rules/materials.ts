import { offerFor, RF_FINISHES } from "../design/offers.ts";
import { setTo } from "../design/remedy.ts";
import { maskOn } from "../layout/model.ts";
import { type Check, when } from "./finding.ts";

const NICKEL_FINISHES: readonly string[] = ["enig", "enepig", "hard-gold"];

export const checkFinishes: Check = ({ layout }) =>
  layout.boards
    .filter(({ laminate }) => NICKEL_FINISHES.includes(laminate.finish))
    .map((board) => {
      const { profile, offers } = layout.design.rules;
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

export const checkMasks: Check = ({ layout }) =>
  layout.boards.flatMap((board) =>
    board.layers.flatMap(({ name, side }) =>
      when(maskOn(board, side) !== undefined, {
        rule: "rf-mask",
        severity: "warning",
        board: board.id,
        subject: `Solder mask on the ${name} layer adds loss and detunes the antenna`,
        remedy: [setTo("none", `${board.section}.mask`)],
      }),
    ),
  );
