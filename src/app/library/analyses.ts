// The library's counterparts of `predict`, `yield` and `correct`. Each runs in a thread of its own.

import { compiled } from "../../base/installation.ts";
import { type JobControl, runJob } from "../../base/thread.ts";
import {
  CONTROL_OPTIONS,
  choiceIn,
  controlIn,
  flagIn,
  knownOptionsIn,
  measurementIn,
  wholeNumberIn,
} from "./arguments.ts";
import { CORRECTABLE } from "./correction.ts";
import { type Layout, type LayoutState, stateOf } from "./handles.ts";
import type { Analysis, Job, Results } from "./jobs.ts";
import type { ControlOptions, Correction, Prediction, YieldEstimate } from "./results.ts";
import { YIELD_RANGES } from "./yield.ts";

function analyse<Kind extends Analysis["kind"]>(
  { source, loaded }: LayoutState,
  analysis: Analysis & { readonly kind: Kind },
  control: JobControl = {},
): Promise<Results[Kind]> {
  const job: Job = { reference: source.reference, design: loaded.design, origins: loaded.origins, analysis };
  return runJob(compiled("app/library/worker.js"), job, control);
}

/** Solves the layout with the built-in solver. */
export async function predict(
  layout: Layout,
  options: ControlOptions & {
    /** With flat, perfect copper and no connector. */
    readonly bare?: boolean;
    /** The path of a Touchstone file, whose figures are given beside the predicted ones. */
    readonly measured?: string;
  } = {},
): Promise<Prediction> {
  const state = stateOf(layout);
  const given = knownOptionsIn(options, ["bare", "measured", ...CONTROL_OPTIONS]);
  const bare = flagIn(given, "bare");
  const measured = given.measured === undefined ? undefined : measurementIn(given);
  return analyse(state, { kind: "prediction", bare, measured }, controlIn(given));
}

/** Finds the share of a batch that meets the design's targets, under the fab's tolerances. */
export async function estimateYield(
  layout: Layout,
  options: ControlOptions & {
    /** How many antennas to draw: 1000 by default. */
    readonly draws?: number;
    /** 1 by default. */
    readonly seed?: number;
    /** How many of the worst draws to solve in full: 3 by default. */
    readonly check?: number;
  } = {},
): Promise<YieldEstimate> {
  const state = stateOf(layout);
  const given = knownOptionsIn(options, ["draws", "seed", "check", ...CONTROL_OPTIONS]);
  const batch = {
    draws: wholeNumberIn(given, "draws", ...YIELD_RANGES.draws) ?? 1000,
    seed: wholeNumberIn(given, "seed", ...YIELD_RANGES.seed) ?? 1,
    checked: wholeNumberIn(given, "check", ...YIELD_RANGES.check) ?? 3,
  };
  return analyse(state, { kind: "yield", batch }, controlIn(given));
}

/** Explains a measured board's frequency, and designs a second run. Rejects with `InputError` if nothing explains it. */
export async function correct(
  layout: Layout,
  options: ControlOptions & {
    /** The path of the board's Touchstone file. */
    readonly measured: string;
    /** By default, the one that asks least of its tolerance. */
    readonly cause?: "permittivity" | "etch";
  },
): Promise<Correction> {
  const state = stateOf(layout);
  const given = knownOptionsIn(options ?? {}, ["measured", "cause", ...CONTROL_OPTIONS]);
  const measured = measurementIn(given);
  const cause = choiceIn(given, "cause", CORRECTABLE);
  return analyse(state, { kind: "correction", measured, cause }, controlIn(given));
}
