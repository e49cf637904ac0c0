// A drawn antenna or coupon, ready to be solved at any frequency of its span.
import { feedLine } from "../elements/chosen.ts";
import type { Layout } from "../layout/model.ts";
import { item } from "../lists.ts";
import { memoized } from "../memo.ts";
import { solverFor } from "../moment/solver.ts";
import { blocksOf } from "./blocks.ts";
import { hasLaunchModel, launchScattering } from "./launch.ts";
import { type Network, networkOf } from "./network.ts";
import { halfSpan } from "./span.ts";
import { layeringOf } from "./strata.ts";
import { networkAt, type Tuned } from "./tuned.ts";

/** What the solver reads of a layout. */
export type Drawn = Pick<Layout, "design" | "stack" | "feeds" | "launches">;

export interface Modelling {
  /** Flat, perfect copper and no connector. */
  readonly isBare?: boolean;
  /** How many times finer than usual the cells are. */
  readonly density?: number;
}

export interface Model extends Drawn {
  readonly network: Network;
  readonly hasLaunch: boolean;
  at(frequency: number): Tuned;
}

/** A sweep, or the studio, meets the same pieces again. */
const KEPT_SOLVERS = 4;
const sharedSolver = memoized((...task: Parameters<typeof solverFor>) => JSON.stringify(task), solverFor, KEPT_SOLVERS);

export function modelOf(drawn: Drawn, { isBare = false, density = 1 }: Modelling): Model {
  const { design, stack, feeds, launches } = drawn;
  const layering = layeringOf(stack, !isBare);
  // Chebyshev's three nodes.
  const aside = halfSpan(design) * Math.cos(Math.PI / 6) * design.frequency;
  const solver = sharedSolver(
    layering.strata,
    [design.frequency - aside, design.frequency, design.frequency + aside],
    density,
  );
  const network = networkOf(
    feeds.map((feed) => blocksOf(feed, launches, layering, feedLine(design).guidedWavelength)),
    solver,
  );
  const hasLaunch = !isBare && hasLaunchModel(design);
  const at = (frequency: number): Tuned =>
    networkAt(network, frequency, (index) => launchScattering(design, item(launches, index), frequency, hasLaunch));
  return { design, stack, feeds, launches, network, hasLaunch, at };
}
