// The one place where the sizing and the tuning ask how the elements are fed.

import { chainLength } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { CHAINS, MAX_SOLVED_CHAINS } from "./chain.ts";
import { MAX_SOLVED_ELEMENTS } from "./match.ts";
import { singleElements } from "./single-elements.ts";
import type { Strategy } from "./stage.ts";

/** A coupon has only its lines to size. */
const NO_ELEMENTS: Strategy = {
  stages: [],
  isolatedKnobs: () => [],
  matchKnobs: () => [],
  objective: ({ antenna }) => ({ frequencies: [antenna.frequency], terms: [] }),
};

export function strategyFor({ form, element, lattice, port }: Antenna): Strategy {
  if (!form.radiating) return NO_ELEMENTS;
  if (chainLength(element) > 1) return CHAINS;
  return singleElements(lattice[port.axis].joinedBy === "line" ? MAX_SOLVED_CHAINS : MAX_SOLVED_ELEMENTS);
}
