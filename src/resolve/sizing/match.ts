// Matches the elements across the band, in their array: the active reflection, with mutual coupling and the feed.

import type { Model } from "../../analysis/predict/model.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { axesOf } from "../../antenna/network/array.ts";
import type { Found, Knob } from "../../schema/knob.ts";
import { leastSquares, type Optimum, type Residuals } from "./least-squares.ts";
import { arrayModel } from "./models.ts";
import { type Objective, residualsOf } from "./objective.ts";
import { antennaIfClearanceHolds, type Task, unlessInfeasible } from "./task.ts";

export interface MatchProblem {
  readonly objective: Objective;
  knobsOf(task: Task): Knob[];
  modelFor(antenna: Antenna): Model;
}

/** Along each axis of the array that is solved. In a larger one, the mutual coupling on each element is about the same. */
export const MAX_SOLVED_ELEMENTS = 8;

/** `maxAcross` counts the rows side by side, across the lines that enter the elements. */
export function matchModel(antenna: Antenna, maxAcross: number): Model {
  return arrayModel(antenna, { x: MAX_SOLVED_ELEMENTS, y: MAX_SOLVED_ELEMENTS, [axesOf(antenna).across]: maxAcross });
}

/** Undefined for sizes that cannot be made, or that crowd the lines. */
export function residualsWith(task: Task, sizes: Found, { objective, modelFor }: MatchProblem): Residuals | undefined {
  const antenna = antennaIfClearanceHolds(task, sizes);
  return antenna && unlessInfeasible(() => residualsOf(modelFor(antenna), objective));
}

/** Over this residual norm, the reserve knobs are tried too. */
const POOR_MATCH = 0.14;
/** Over this no match is attainable, and extreme sizes would only hide the cause. */
const FAILED_MATCH = 0.6;

export function searchMatch(task: Task, problem: MatchProblem): Found {
  const search = (from: Task, knobs: readonly Knob[]): Optimum | undefined =>
    leastSquares({
      knobs,
      residualsAt: (sizes) => residualsWith(from, sizes, problem),
      regularization: 0.01 / Math.sqrt(knobs.length),
      tolerance: 0.003,
      maxIterations: 6 + Math.ceil(knobs.length / 3),
    });
  const knobs = problem.knobsOf(task);
  const withoutReserve = search(
    task,
    knobs.filter(({ isReserve }) => !isReserve),
  );
  const restart =
    withoutReserve &&
    withoutReserve.residualNorm > POOR_MATCH &&
    knobs.some(({ isReserve }) => isReserve) &&
    task.with(withoutReserve.sizes);
  const withReserve = restart ? search(restart, problem.knobsOf(restart)) : undefined;
  const best =
    withoutReserve && withReserve && withReserve.residualNorm < 0.8 * withoutReserve.residualNorm
      ? withReserve
      : withoutReserve;
  return best && best.residualNorm < FAILED_MATCH ? best.sizes : {};
}
