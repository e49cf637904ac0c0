// Where an antenna and a test coupon are resolved differently. A coupon has the lines of its antenna, and no use for its array.

import { arrangementOf, couponKindOf, elementKindOf } from "../../antenna/compile/stack.ts";
import { InputError } from "../../base/errors.ts";
import { hasPortGroups } from "../../schema/ports.ts";
import type { Design, Given } from "../../schema/schema.ts";
import type { BoardChoices } from "./board.ts";
import type { Boards, Copper, GivenDesign } from "./copper.ts";
import { copperOfOneFeed, resolveCopper } from "./copper.ts";
import { refuseCouponMisfit } from "./coupon.ts";
import { drawableCopper } from "./drawable.ts";
import { resolveBoards, usualBoards } from "./fab.ts";
import { refuseOutlineMisfit } from "./outline.ts";
import { refusePortMisfit } from "./ports.ts";

export interface Procedure {
  /** Throws `InputError` for keys that contradict each other. */
  refuseGiven(given: GivenDesign): void;
  boards(given: GivenDesign, choices: BoardChoices): Boards;
  copper(given: GivenDesign, boards: Boards): Copper;
  /** The same, drawn once to be sure that it can be. */
  drawableCopper(given: GivenDesign, boards: Boards): Copper;
  /** Whether several ports lie side by side on one edge of a box. */
  hasPortRow(given: GivenDesign): boolean;
  /** Whether the line is notched at its connectors. */
  isNotched(given: GivenDesign): boolean;
  /** What it is, for the start of its description. */
  title(array: Design["array"]): string;
  /** Throws `InputError` for values that do not go together. */
  refuseResolved(design: Design): void;
}

function refuseAirGap(given: GivenDesign): void {
  const { boards } = arrangementOf(given);
  if (!given.element.air_gap || boards.length > 1) return;
  const remedy = elementKindOf(given).arrangement.boards.length > 1 ? "stackup to none" : "element.feed to aperture";
  throw new InputError({ key: "element.air_gap", message: `needs two boards; remove it, or set ${remedy}` });
}

const FOR_ANTENNA: Procedure = {
  refuseGiven(given): void {
    refuseAirGap(given);
    refusePortMisfit(given);
  },
  boards: resolveBoards,
  copper: resolveCopper,
  drawableCopper,
  hasPortRow: hasPortGroups,
  isNotched: () => false,
  title: ({ columns, rows }) => `${columns}×${rows} patch array`,
  refuseResolved: refuseOutlineMisfit,
};

const FOR_COUPON: Procedure = {
  refuseGiven: () => undefined,
  boards: usualBoards,
  copper: copperOfOneFeed,
  drawableCopper: copperOfOneFeed,
  hasPortRow: () => false,
  isNotched: ({ coupon: { notch_length = 0 } }) => notch_length > 0,
  title: () => "Test coupon",
  refuseResolved: refuseCouponMisfit,
};

export function procedureFor(given: Pick<Given, "coupon">): Procedure {
  return couponKindOf(given) ? FOR_COUPON : FOR_ANTENNA;
}
