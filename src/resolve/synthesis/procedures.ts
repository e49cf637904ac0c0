// Where a line-fed antenna, a patch on its connector and a test coupon are resolved differently. A coupon has the lines of its
// antenna, and no use for its array.

import { hasPortBehindEach, standsOnConnector } from "../../antenna/compile/antenna.ts";
import type { StackChoice } from "../../antenna/compile/stack.ts";
import { arrangementOf, constructionOf, couponKindOf, elementKindOf } from "../../antenna/compile/stack.ts";
import type { Connector } from "../../antenna/launches/kind.ts";
import { endsOnPads } from "../../antenna/network/array.ts";
import { InputError } from "../../base/errors.ts";
import { keysOfConditions } from "../../schema/conditions.ts";
import { hasPortGroups } from "../../schema/ports.ts";
import type { Design } from "../../schema/schema.ts";
import { withDefaults } from "../../schema/schema.ts";
import { isOwnBoard } from "../../schema/schema-outline.ts";
import type { BoardChoices } from "./board.ts";
import { stackChoicesFor } from "./construction.ts";
import type { Boards, Copper, GivenDesign } from "./copper.ts";
import { copperOfOneFeed, resolveCopper } from "./copper.ts";
import { refuseCouponMisfit } from "./coupon.ts";
import { drawableCopper } from "./drawable.ts";
import { resolveBoards, usualBoards } from "./fab.ts";
import { refuseHousingMisfit } from "./housing.ts";
import { refuseOutlineMisfit } from "./outline.ts";
import { refusePadMisfit, refusePortMisfit } from "./ports.ts";
import { refuseBackMisfit } from "./transition.ts";

export interface Procedure {
  /** Throws `InputError` for keys that contradict each other. */
  refuseGiven(given: GivenDesign): void;
  boards(given: GivenDesign, choices: BoardChoices): Boards;
  copper(given: GivenDesign, boards: Boards): Copper;
  /** The same, drawn once to be sure that it can be. */
  drawableCopper(given: GivenDesign, boards: Boards): Copper;
  /** Throws `InputError` for a connector that is mounted the wrong way for it. */
  refuseConnector(given: GivenDesign, connector: Connector): void;
  /** Whether a box is made for it unless the design says otherwise. */
  suitsBox(given: GivenDesign): boolean;
  /** Whether several ports lie side by side on one edge of a box. */
  hasPortRow(given: GivenDesign): boolean;
  /** Whether the line is notched at its connectors. */
  isNotched(given: GivenDesign): boolean;
  /** What it is, for the start of its description. */
  title(array: Design["array"]): string;
  /** Throws `InputError` for values that do not go together. */
  refuseResolved(design: Design): void;
  /** Whether any of its sizes can depend on this key. */
  hasCondition(key: string): boolean;
  /** Whether a resolved design's value is one that is never computed, so that the user must have asked for it. */
  isDeliberate(design: Design, key: string, writtenFor: (key: string) => unknown): boolean;
}

function refuseAirGap(given: GivenDesign): void {
  const { boards } = arrangementOf(given);
  if (!given.element.air_gap || boards.length > 1) return;
  const remedy = elementKindOf(given).arrangement.boards.length > 1 ? "stackup to none" : "element.feed to aperture";
  throw new InputError({ key: "element.air_gap", message: `needs two boards; remove it, or set ${remedy}` });
}

function refuseVerticalConnector(_: GivenDesign, connector: Connector): void {
  if (connector.upright)
    throw new InputError({
      key: "launcher.connector",
      message:
        "stands behind the board, but a coupon's lines run to its edges; choose an edge connector, or write auto",
    });
}

const FOR_ANTENNA: Procedure = {
  refuseGiven(given): void {
    refuseAirGap(given);
    refusePortMisfit(given);
  },
  boards: resolveBoards,
  copper: resolveCopper,
  drawableCopper,
  refuseConnector: () => undefined,
  suitsBox: (given) => arrangementOf(given).fitsBox && !isOwnBoard(given.board),
  hasPortRow: hasPortGroups,
  isNotched: () => false,
  title: ({ columns, rows }) => `${columns}×${rows} patch array`,
  refuseResolved(design): void {
    refuseBackMisfit(design);
    refusePadMisfit(design);
    refuseOutlineMisfit(design);
    refuseHousingMisfit(design);
  },
  hasCondition: () => true,
  isDeliberate: (design, key, writtenFor) =>
    stackChoicesFor(constructionOf(design)).isDeliberate(design, key, writtenFor),
};

const FOR_PATCH_ON_CONNECTOR: Procedure = {
  ...FOR_ANTENNA,
  refuseConnector(given, connector): void {
    const { columns, rows } = withDefaults("array", given.array);
    if ((columns * rows > 1 && !hasPortBehindEach(given)) || !connector.upright || endsOnPads(given))
      throw new InputError({
        key: "stackup.name",
        message: `a line to a ${given.element.feed} lies behind the ground plane, which takes a bonded board; write two-cores, or stand each patch on its own port behind the board`,
      });
  },
  refuseResolved(design): void {
    if (design.board.tongue)
      throw new InputError({
        key: "board.tongue",
        message: "leads a line to a connector, and this patch stands on its connector; remove this",
      });
    refuseBackMisfit(design);
    refuseOutlineMisfit(design);
    refuseHousingMisfit(design);
  },
};

const FOR_COUPON: Procedure = {
  refuseGiven: () => undefined,
  boards: usualBoards,
  copper: copperOfOneFeed,
  drawableCopper: copperOfOneFeed,
  refuseConnector: refuseVerticalConnector,
  suitsBox: () => false,
  hasPortRow: () => false,
  isNotched: ({ coupon }) => withDefaults("coupon", coupon).notch_length > 0,
  title: () => "Test coupon",
  refuseResolved: refuseCouponMisfit,
  hasCondition: (key) => keysOfConditions(["divider"]).includes(key),
  isDeliberate: () => false,
};

export function procedureFor(keys: StackChoice): Procedure {
  if (couponKindOf(keys)) return FOR_COUPON;
  return standsOnConnector(keys) ? FOR_PATCH_ON_CONNECTOR : FOR_ANTENNA;
}
