// The two ways to make the boards: a copper-clad laminate for each, or one board that is bonded from the plies of `stackup`.

import { memoized, oncePer } from "../../base/memo.ts";
import { decimal } from "../../base/numbers.ts";
import { finishedThickness, lacksCore, sellsLaminate, sellsStack, serviceFor, soldCore } from "../../schema/offers.ts";
import type { Design, Given } from "../../schema/schema.ts";
import type { ElementKind } from "../elements/kind.ts";
import type { AntennaArrangement, Arrangement, StackNeeds } from "../stack/arrangements.ts";
import { LINES_ALONE, linesFaceBeam } from "../stack/arrangements.ts";
import { bondedArrangement } from "../stack/bonded.ts";
import type { Order } from "../stack/order.ts";
import type { BoardStack } from "../stack/stack.ts";
import { layerCount, thicknessOf } from "../stack/stack.ts";

export interface Construction<Made extends Arrangement = AntennaArrangement> {
  readonly name: "laminates" | "bonded";
  arrangement(kind: ElementKind, stackup: Given["stackup"]): Made;
  order(design: Design, board: BoardStack): Order;
}

export function stackNeeds(kind: ElementKind): StackNeeds {
  return kind.stackNeeds ?? { hasLinesBehind: !linesFaceBeam(kind.arrangement) };
}

/** Memoized, so that the same plies give the same stack-up. */
const bondedArrangementsOf = oncePer((stackup: Given["stackup"]) =>
  memoized(
    (needs: StackNeeds) => `${needs.hasLinesBehind} ${needs.hasCoupler}`,
    (needs) => bondedArrangement(stackup, needs),
  ),
);

function laminateOrder({ rules }: Design, board: BoardStack): Order {
  const { laminate } = board;
  const soldThickness = finishedThickness(laminate, rules.offers);
  return {
    soldThickness,
    deliveredCore: soldThickness && soldCore(laminate, rules.offers),
    thicknessText: soldThickness ? `${decimal(soldThickness)} mm finished` : `${decimal(laminate.thickness)} mm core`,
    layersText: `${layerCount(board)} layers`,
    isListed: sellsLaminate(rules.laminates, laminate.material) && !lacksCore(laminate, rules.offers),
    instruction: rules.ordering,
  };
}

function stackOrder(design: Design, board: BoardStack): Order {
  const { thickness, ordering = design.rules.ordering } = serviceFor(design) ?? {};
  return {
    stack: design.stackup,
    soldThickness: thickness,
    thicknessText: thickness ? `${decimal(thickness)} mm finished` : `${decimal(thicknessOf(board), 2)} mm thick`,
    layersText: `${layerCount(board)} layers on the stack ${design.stackup.name}`,
    isListed: sellsStack(design),
    instruction: ordering,
  };
}

const LAMINATES: Construction = {
  name: "laminates",
  arrangement: (kind) => kind.arrangement,
  order: laminateOrder,
};

const BONDED: Construction = {
  name: "bonded",
  arrangement: (kind, stackup) => bondedArrangementsOf(stackup)(stackNeeds(kind)),
  order: stackOrder,
};

/** Of a coupon, whatever its antenna is made of. */
export const ONE_LAMINATE: Construction<Arrangement> = { ...LAMINATES, arrangement: () => LINES_ALONE };

/** What the element is sized on, even where only a coupon of its lines is made. */
export function elementConstruction({ stackup: { plies = [] } }: Pick<Given, "stackup">): Construction {
  return plies.length > 0 ? BONDED : LAMINATES;
}
