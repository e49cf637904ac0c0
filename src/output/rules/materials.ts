import { layersSeenFrom } from "../../antenna/layout/masks.ts";
import { SIDES } from "../../antenna/layout/model.ts";
import { foilOf, masksCircuit } from "../../antenna/stack/foils.ts";
import { decimal } from "../../base/numbers.ts";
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

export const checkMasks: Check = ({ layout }) =>
  layout.boards.flatMap((board) => {
    const sides = SIDES.filter((side) => masksCircuit(board.laminate, side));
    // A slot has lines or patches on both sides of the plane.
    const hidden = sides.find((side) => layersSeenFrom(layout, board, side).length === 0);
    const key = `${board.section}.mask`;
    return board.layers
      .filter(({ side }) => sides.some((masked) => masked === side && masked !== hidden))
      .map(({ name }) => ({
        rule: "rf-mask",
        severity: "warning",
        board: board.id,
        subject: `Solder mask on the ${name} layer adds loss and detunes the antenna`,
        remedy: [
          foilOf(layout.stack, name).mask
            ? `The sizes and both solvers count it as ${decimal(1000 * board.laminate.mask_thickness, 1)} µm of εr ${decimal(board.laminate.mask_permittivity)}, but a fab controls neither.`
            : "On that layer the sizes and both solvers leave it out.",
          setTo("around-antenna", key),
          setTo(hidden ?? "none", key),
        ],
      }));
  });
