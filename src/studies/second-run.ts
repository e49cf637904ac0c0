// Re-sizes a design for a second fabrication run, with the first run's error in the model. It changes as little as it can.

import { drawnPlan, type Model, modelOf } from "../analysis/predict/model.ts";
import { compile } from "../antenna/compile/antenna.ts";
import { stackOf } from "../antenna/compile/stack.ts";
import { keysInRole } from "../antenna/elements/element.ts";
import type { Antenna } from "../antenna/layout/antenna.ts";
import { round } from "../base/numbers.ts";
import { flatten } from "../resolve/load/keys.ts";
import type { LoadedDesign } from "../resolve/load/load.ts";
import { conditionsOf } from "../resolve/load/staleness.ts";
import { residualsWith, searchMatch } from "../resolve/sizing/match.ts";
import { residualsOf } from "../resolve/sizing/objective.ts";
import { polarizationSizingOf } from "../resolve/sizing/polarization.ts";
import { strategyFor } from "../resolve/sizing/strategies.ts";
import { taskOf } from "../resolve/sizing/task.ts";
import { TUNABLE_KEYS } from "../resolve/tune/tune.ts";
import { type Found, withFound } from "../schema/knob.ts";
import type { Design } from "../schema/schema.ts";
import type { Explanation } from "./diagnosis.ts";

export interface DesignChecks {
  /** The design as it loads from a file with every value pinned. */
  pinned(design: Design): LoadedDesign;
  /** Whether it can be laid out and breaks no fabrication rule. */
  allows(design: Design): boolean;
}

export interface SecondRun {
  readonly design: Design;
  /** False where the sizes make up for an etch that no key records, so that a prediction of them is off frequency. */
  readonly isPredictable: boolean;
}

/** A simpler correction is preferred if its RMS reflection across the band is worse by no more than this. */
const RESIDUAL_ALLOWANCE = 0.03;

/** Scales the resonant sizes first: a search that began several bandwidths from the resonance would not find it. */
function scaledResonantSizes(design: Design, factor: number): Found {
  const values = flatten(design);
  const antenna = compile(design);
  const keys = keysInRole(antenna.element, ...polarizationSizingOf(antenna).resonantRoles);
  const scaled = (size: number): number => round(size * factor, 3);
  return Object.fromEntries(
    keys
      .filter((key) => values.has(key))
      .map((key) => {
        const value = values.get(key) as Found[string];
        return [key, typeof value === "number" ? scaled(value) : value.map(scaled)];
      }),
  );
}

/** `shift` is the fraction by which the first run lies above its prediction. */
export function secondRun(
  { name, amount, made }: Explanation,
  shift: number,
  { pinned, allows }: DesignChecks,
): SecondRun {
  const { design, brief } = pinned({ ...made.design, sized_for: conditionsOf(made.design) });
  const start = scaledResonantSizes(design, 1 + shift);
  const strategy = strategyFor(compile(design));
  const modelFor = (antenna: Antenna): Model => modelOf(drawnPlan(antenna), { made: { ...made, antenna } });
  const optimize = (keys: RegExp): { sizes: Found; residualNorm: number } => {
    const task = taskOf(brief.given, design, (key) => keys.test(key) && TUNABLE_KEYS.includes(key)).with(start);
    const problem = { objective: strategy.objective(modelFor(task.antenna)), knobsOf: strategy.matchKnobs, modelFor };
    const sizes = { ...start, ...searchMatch(task, problem) };
    return { sizes, residualNorm: Math.hypot(...(residualsWith(task, sizes, problem) ?? [Infinity])) };
  };
  const allElementSizes = optimize(/^element\./);
  if (name === "etch") {
    // Each of a width's two edges takes half.
    const etch_compensation = round(design.rules.etch_compensation - amount / 2, 3);
    const compensated = { ...made.design, rules: { ...design.rules, etch_compensation } };
    // It restores the drawn copper, which is of use only if that is matched in the model that was fitted.
    const drawn = modelOf(drawnPlan(compile(design)), {});
    const isMatched =
      Math.hypot(...residualsOf(drawn, strategy.objective(drawn))) <= allElementSizes.residualNorm + RESIDUAL_ALLOWANCE;
    if (isMatched && etch_compensation >= 0 && etch_compensation <= 0.1 && allows(compensated))
      return { design: compensated, isPredictable: true };
  }
  // Of two boards, the feed board can be kept if the patches alone do nearly as well.
  const patchesAlone = stackOf(design).boards.length > 1 ? optimize(/^element\.(patch_|corner_cut)/) : allElementSizes;
  const matched = (
    patchesAlone.residualNorm <= allElementSizes.residualNorm + RESIDUAL_ALLOWANCE ? patchesAlone : allElementSizes
  ).sizes;
  const withSizes = (sizes: Found): Design => {
    const sized = withFound(design, sizes);
    // The sizes that are kept, such as the lines' widths, are kept on purpose.
    return { ...sized, sized_for: conditionsOf(sized), stale: made.design.stale, tuned: made.design.tuned };
  };
  return { design: withSizes(allows(withSizes(matched)) ? matched : start), isPredictable: name !== "etch" };
}
