import { plainName } from "../design/library.ts";
import { boardsOf } from "../layout/model.ts";
import { type Check, ORIGIN, type Violation } from "./finding.ts";

const NICKEL_FINISHES: readonly string[] = ["enig", "enepig", "hard-gold"];

export const checkMaterials: Check = ({ layout }) =>
  boardsOf(layout).flatMap(({ id, laminate, layers, masks }) => {
    const { profile, laminates } = layout.design.rules;
    const section = id.replace("-", "_");
    const warning = (holds: boolean, rule: string, subject: string, remedy: string): Violation[] =>
      holds ? [{ rule, severity: "warning", board: id, at: ORIGIN, subject, remedy }] : [];
    const offered = laminates.some((name) => name === "any" || plainName(name) === plainName(laminate.material));
    const masked = layers.filter(({ side }) => masks.some((mask) => mask.side === side));
    return [
      ...warning(
        NICKEL_FINISHES.includes(laminate.finish),
        "rf-finish",
        `The finish ${laminate.finish} puts lossy nickel on RF copper`,
        `Set ${section}.finish to immersion-silver or osp.`,
      ),
      ...masked.flatMap(({ name }) =>
        warning(
          true,
          "rf-mask",
          `Solder mask on the ${name} layer adds loss and detunes the antenna`,
          `Set ${section}.mask to none.`,
        ),
      ),
      ...warning(
        !offered,
        "laminate-offer",
        `The profile ${profile} is not known to offer ${laminate.material}`,
        "Ask the fab, and then add it to rules.laminates.",
      ),
    ];
  });
