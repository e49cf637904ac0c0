// The one place where the output tells the two ways to order a board apart.

import { orderOf } from "../antenna/layout/antenna.ts";
import type { Board, Layout } from "../antenna/layout/model.ts";
import type { BondedStack } from "../schema/schema.ts";

interface Contributions<Result> {
  /** Of a board that is ordered as one copper-clad laminate. */
  laminate(): Result;
  /** Of a board that is bonded from the plies of a stack. */
  bonded(stack: BondedStack): Result;
}

/** What a board contributes to the rules or the fab's documents, by how it is ordered. */
export function byOrder<Result>({ antenna }: Layout, board: Board, contributions: Contributions<Result>): Result {
  const { stack } = orderOf(antenna, board);
  return stack ? contributions.bonded(stack) : contributions.laminate();
}
