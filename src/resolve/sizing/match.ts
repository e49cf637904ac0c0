// Matches the elements across the band, in their array: the active reflection, with mutual coupling and the feed.

import { type Model, modelOf } from "../../analysis/predict/model.ts";
import { elementBasis, elementKindOf, isChain } from "../../antenna/elements/chosen.ts";
import { type Found, type Knob, knobRound } from "../../schema/knob.ts";
import { groupOf } from "../../schema/ports.ts";
import type { Design } from "../../schema/schema.ts";
import { axesOf, isSeries } from "../../schema/weights.ts";
import { dividerKnobs } from "./junctions.ts";
import { leastSquares, type Optimum, type Residuals } from "./least-squares.ts";
import { type Objective, objectiveFrequencies, residualsOf } from "./objective.ts";
import { drawnArray, reducedArray } from "./reduced-array.ts";
import { designIfClearanceHolds, elementKnobs, type Task, unlessInfeasible } from "./task.ts";

/** The element's knobs, the pitch of a chain whose links are not listed, and in reserve those of the dividers next to single elements. */
export function matchKnobs(task: Task): Knob[] {
  const { design, isFree } = task;
  const { along } = axesOf(design.array);
  const { array } = groupOf(design);
  const hasDividers = !isChain(design) && array.columns * array.rows > 1;
  const hasLinks = elementKindOf(design)
    .knobs(design.element, elementBasis(design))
    .some(({ isSpacing }) => isSpacing);
  const others = [
    ...(isChain(design) && !hasLinks
      ? [{ ...knobRound(`array.pitch_${along}`, design.array[`pitch_${along}`], 0.004, [0.8, 1.15]), isSpacing: true }]
      : []),
    ...(hasDividers ? dividerKnobs(design, "last_").map((knob) => ({ ...knob, isReserve: true })) : []),
  ];
  return [...elementKnobs(task), ...others.filter(({ key }) => isFree(key))];
}

/** The size of the array that is solved. In a larger one, the mutual coupling on each element is about the same. */
const MAX_ELEMENTS = { inRow: 8, chains: 4 };

export function matchModel(design: Design, chains = MAX_ELEMENTS.chains): Model {
  const { across } = axesOf(design.array);
  const inSeries = isSeries(design.network) ? { [across]: chains } : {};
  const maxCounts = { x: MAX_ELEMENTS.inRow, y: MAX_ELEMENTS.inRow, ...inSeries };
  return modelOf(drawnArray(reducedArray(design, maxCounts)), { isOnLines: true });
}

/** Undefined for sizes that cannot be made, or that crowd the lines. */
export function residualsWith(
  task: Task,
  sizes: Found,
  objective: Objective,
  modelFor = matchModel,
): Residuals | undefined {
  const design = designIfClearanceHolds(task, sizes);
  return design && unlessInfeasible(() => residualsOf(modelFor(design), objective));
}

/** Over this residual norm, the reserve knobs are tried too. */
const POOR_MATCH = 0.14;
/** Over this no match is attainable, and extreme sizes would only hide the cause. */
const FAILED_MATCH = 0.6;

export function searchMatch(task: Task, objective: Objective, modelFor = matchModel): Found {
  const search = (from: Task, knobs: readonly Knob[]): Optimum | undefined =>
    leastSquares({
      knobs,
      residualsAt: (sizes) => residualsWith(from, sizes, objective, modelFor),
      regularization: 0.01 / Math.sqrt(knobs.length),
      tolerance: 0.003,
      maxIterations: 6 + Math.ceil(knobs.length / 3),
    });
  const knobs = matchKnobs(task);
  const withoutReserve = search(
    task,
    knobs.filter(({ isReserve }) => !isReserve),
  );
  const restart =
    withoutReserve &&
    withoutReserve.residualNorm > POOR_MATCH &&
    knobs.some(({ isReserve }) => isReserve) &&
    task.with(withoutReserve.sizes);
  const withReserve = restart ? search(restart, matchKnobs(restart)) : undefined;
  const best =
    withoutReserve && withReserve && withReserve.residualNorm < 0.8 * withoutReserve.residualNorm
      ? withReserve
      : withoutReserve;
  return best && best.residualNorm < FAILED_MATCH ? best.sizes : {};
}

export function sizeMatch(task: Task): Found {
  return searchMatch(task, { frequencies: objectiveFrequencies(task.design) });
}
