// The fab, and the laminates from what it sells.

import { topologyOf } from "../../antenna/compile/lattice.ts";
import { arrangementOf, constructionOf, lineLaminate } from "../../antenna/compile/stack.ts";
import { usesSection } from "../../antenna/stack/arrangements.ts";
import { unlessRefused } from "../../base/errors.ts";
import { leastBy } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import type { Design } from "../../schema/schema.ts";
import type { BoardChoices } from "./board.ts";
import { hasUnrecordedTuning, resolveLaminates, thickerCores } from "./board.ts";
import { complete } from "./complete.ts";
import { stackChoicesFor } from "./construction.ts";
import type { Boards, GivenDesign } from "./copper.ts";
import { resolveArray } from "./copper.ts";
import { CANCELLABLE_REFLECTION, heldReflectionOf, isTooFine, resolveElement } from "./element.ts";
import { resolveLines } from "./lines.ts";

function resolveRules(given: GivenDesign): Design["rules"] {
  return complete("rules", {
    max_phase_spread: topologyOf(given).phaseSpread,
    max_misregistration: round(wavelength(given.frequency) / 80, 3),
    // It follows the laminate under the lines, which is chosen from the fab's offers.
    min_line_spacing: 0,
    ...given.rules,
  });
}

export function usualBoards(given: GivenDesign, choices: BoardChoices): Boards {
  const fab = resolveRules(given);
  const laminates = resolveLaminates(given, fab, choices);
  const { listedLaminates } = stackChoicesFor(constructionOf(given));
  const { feed_board, patch_board } = listedLaminates(given, laminates, fab);
  const { thickness } = lineLaminate({ ...given, feed_board, patch_board });
  const rules = { ...fab, min_line_spacing: given.rules.min_line_spacing ?? round(2 * thickness, 3) };
  return { feed_board, patch_board, rules };
}

function heldReflection(given: GivenDesign, boards: Boards): number {
  // Without the sizes that were given or found, so that pinning them keeps the laminate.
  const { feed, shape } = given.element;
  const basis = { ...given, ...boards, array: resolveArray(given), element: { feed, shape } };
  const lined = { ...basis, network: resolveLines({}, basis) };
  const sized = { ...lined, element: resolveElement(lined) };
  return isTooFine({ element: basis.element, network: {} }, sized) ? 1 : heldReflectionOf(sized);
}

/** A gap or a transformer that is too fine to etch grows with the laminate, so that is made thicker where it is free. */
export function resolveBoards(given: GivenDesign, choices: BoardChoices): Boards {
  const usual = usualBoards(given, choices);
  const { section } = arrangementOf(given).lines;
  const isFree = given[section].thickness === undefined && usesSection(arrangementOf(given), section);
  if (!isFree || hasUnrecordedTuning(given)) return usual;
  const reflectionOn = (boards: Boards): number =>
    Math.max(unlessRefused(() => heldReflection(given, boards)) ?? 1, CANCELLABLE_REFLECTION);
  if (reflectionOn(usual) === CANCELLABLE_REFLECTION) return usual;
  const thicker = thickerCores(section, { ...given, ...usual }, choices).map((thickness) =>
    usualBoards({ ...given, [section]: { ...given[section], thickness } }, choices),
  );
  return leastBy([usual, ...thicker], reflectionOn);
}
