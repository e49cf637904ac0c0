// Elements in series: first all alike, then each by itself for its weight, and last among their neighbours for the beam.

import type { Model } from "../../analysis/predict/model.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { item, linspace } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { whileDoing } from "../../base/progress.ts";
import { type Found, foundAt, ganged, type Knob } from "../../schema/knob.ts";
import { leastSquares, type Optimum, type Residuals } from "./least-squares.ts";
import { matchKnobs, matchModel, residualsWith, searchMatch } from "./match.ts";
import { fullObjective, type Objective, objectiveFrequencies } from "./objective.ts";
import { type Task, unlessInfeasible } from "./task.ts";

/** The reactance of a slot or a step delays the wave, so a chain is in phase at some fraction of its closed-form spacing. */
const SPACINGS = linspace(1, 0.82, 19);
/** Slots are in phase at two spacings, of which one may give no match, so the search has several starts. */
const MAX_STARTS = 3;
/** Under this residual norm, no further start is tried. */
const ACCEPTABLE_NORM = 0.35;
/** Over this initial residual norm, a further start is not worth trying. */
const MAX_INITIAL_NORM = 2;

/** An isolated chain is far quicker to solve than one among its neighbours, and differs little. */
function isolatedChain(antenna: Antenna): Model {
  return matchModel(antenna, 1);
}

/** A coarse search, in which each list of sizes scales as one. It needs a fraction of the field solutions. */
function searchGanged(task: Task, objective: Objective): Found {
  const { knobs, spread } = ganged(matchKnobs(task).filter(({ isReserve }) => !isReserve));
  const residualsAt = (sizes: Found): Residuals | undefined =>
    residualsWith(task, spread(sizes), objective, isolatedChain);
  const starts = (knobs.some(({ isSpacing }) => isSpacing) ? SPACINGS : [1]).map((fraction) =>
    knobs.map((knob) => (knob.isSpacing ? { ...knob, start: round(fraction * knob.start, 3) } : knob)),
  );
  const initialNormOf = (start: readonly Knob[]): number => {
    const settings = start.map((knob) => knob.start);
    return Math.hypot(...(residualsAt(foundAt(start, settings)) ?? [Infinity]));
  };
  const norms = starts.map(initialNormOf);
  const localMinima = starts
    .map((start, index) => ({ start, initialNorm: item(norms, index) }))
    .filter(({ initialNorm }, index) => initialNorm <= Math.min(...norms.slice(Math.max(0, index - 1), index + 2)))
    .sort((a, b) => a.initialNorm - b.initialNorm);
  let best: Optimum | undefined;
  for (const { start, initialNorm } of localMinima.slice(0, MAX_STARTS)) {
    if (best && (best.residualNorm < ACCEPTABLE_NORM || initialNorm > MAX_INITIAL_NORM)) break;
    const optimum = leastSquares({
      knobs: start,
      residualsAt,
      regularization: 0.005,
      tolerance: 0.015,
      maxIterations: 10,
    });
    if (optimum && optimum.residualNorm < (best?.residualNorm ?? Infinity)) best = optimum;
  }
  return best ? spread(best.sizes) : {};
}

export function sizeChain(task: Task): Found {
  const objective = { frequencies: objectiveFrequencies(task.antenna) };
  const coarse = whileDoing("all elements alike (step 1 of 3)", () => searchGanged(task, objective));
  const perElement = whileDoing("each element (step 2 of 3)", () =>
    searchMatch(task.with(coarse), objective, isolatedChain),
  );
  const from = task.with({ ...coarse, ...perElement });
  const forBeam = whileDoing("the beam (step 3 of 3)", () =>
    unlessInfeasible(() => searchMatch(from, fullObjective(matchModel(from.antenna)))),
  );
  return { ...coarse, ...perElement, ...forBeam };
}
