// One circularly polarized element. Its two resonances hide each other, so the search starts from the uncut patch,
// which is driven in one, and twice the resistance.
import type { Found } from "../design/knob.ts";
import type { Design } from "../design/schema.ts";
import { cutShiftOf } from "../elements/chosen.ts";
import { leastBy, linspace } from "../lists.ts";
import { round } from "../numbers.ts";
import { drawnAlone, type Model, modelOf } from "../predict/model.ts";
import { partFeed } from "../simulate/part-feeds.ts";
import { residualsWith, searchMatch } from "./match.ts";
import { sizeResonance } from "./resonance.ts";
import type { Task } from "./task.ts";

function loneModel(design: Design): Model {
  return modelOf(drawnAlone(design, partFeed(design, "element")), { isOnLines: true });
}

/** An inset lowers the resonance across the patch. These are shares of the width, about a bandwidth apart. */
const WIDTHS = linspace(0.82, 1.06, 17);
/** With the unwanted hand under this share of the field, both resonances are near enough for the search to find them. */
const NEAR = 0.4;

/** `task` is that of one element. `ceilings` are the most that some keys may be. */
export function sizeCircular(task: Task, ceilings: Found): Found {
  const { design, isFree } = task;
  const aim = { frequencies: [design.frequency] };
  // The reflection's two parts come first.
  const oppositeHand = (sizes: Found): number =>
    Math.hypot(...(residualsWith(task, sizes, aim, loneModel)?.slice(2) ?? [Infinity]));
  const resonant = (known: Found): Found => {
    const uncut = { ...known, ...sizeResonance(task.with({ ...known, "element.corner_cut": 0 }), 2, ceilings) };
    const length = Number(uncut["element.patch_length"] ?? design.element.patch_length);
    return { ...uncut, "element.patch_length": round(length * cutShiftOf(design), 3) };
  };
  const withWidth = (sizes: Found, share: number): Found => ({
    ...sizes,
    "element.patch_width": round(share * design.element.patch_width, 3),
  });
  const square = resonant({});
  const isFar = isFree("element.patch_width") && oppositeHand(square) > NEAR;
  const start = isFar
    ? resonant(
        leastBy(
          WIDTHS.map((share) => withWidth(square, share)),
          oppositeHand,
        ),
      )
    : square;
  return { ...start, ...searchMatch(task.with(start), aim, loneModel) };
}
