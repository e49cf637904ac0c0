// The yield, for the command and the library alike.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { yieldCaveats } from "../../output/report/yield.ts";
import type { LoadedDesign } from "../../resolve/load/load.ts";
import { type Batch, type Yield, yieldOf } from "../../studies/yield.ts";
import { refuseCoupon, withinSolver } from "./solvable.ts";

/** The least and the most of each option. */
export const YIELD_RANGES = { draws: [1, 100_000], seed: [0, 1e9], check: [0, 1000] } as const;

export interface YieldSettings extends Pick<LoadedDesign, "design" | "origins"> {
  readonly batch: Batch;
}

/** The keys whose values neither the user nor a maker has given. */
function unconfirmedKeys({ rules }: Antenna, origins: LoadedDesign["origins"]): string[] {
  const isUnconfirmed = (key: string): boolean => rules.unconfirmed.some((name) => key === `rules.${name}`);
  return [...origins].flatMap(([key, origin]) =>
    origin === "computed" || (origin === "data" && isUnconfirmed(key)) ? key : [],
  );
}

export function runYield(
  reference: string,
  layout: Layout,
  { batch, design, origins }: YieldSettings,
  onStep: (doing: string) => void,
): { readonly figures: Yield; readonly caveats: readonly string[] } {
  refuseCoupon(reference, layout.antenna);
  const figures = withinSolver(reference, () => yieldOf({ ...layout, design }, batch, onStep));
  return { figures, caveats: yieldCaveats(figures, unconfirmedKeys(layout.antenna, origins)) };
}
