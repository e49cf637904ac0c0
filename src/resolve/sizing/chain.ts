// Elements in series: first all alike, then each by itself for its weight, and last among their neighbours for the beam.

import { OutOfRange } from "../../analysis/moment/range.ts";
import type { Model } from "../../analysis/predict/model.ts";
import { chainLength, keysInRole, knobsOf } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { axesOf } from "../../antenna/network/array.ts";
import { item, linspace } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { whileDoing } from "../../base/progress.ts";
import { type Found, ganged, inSection, type Knob, knobRound } from "../../schema/knob.ts";
import type { PatchSizes } from "../../schema/schema.ts";
import { beamObjective, excitationObjective } from "./chain-objective.ts";
import { isolatedElementTask, sizeIsolatedElement } from "./isolated-element.ts";
import { leastSquares, type Optimum, type Residuals } from "./least-squares.ts";
import type { MatchProblem } from "./match.ts";
import { matchModel, residualsWith, searchMatch } from "./match.ts";
import type { Strategy, WorkFor } from "./stage.ts";
import { withAllFree } from "./stage.ts";
import { arrayStages, matchStage } from "./stages.ts";
import { elementKnobs, startOf, type Task, unlessInfeasible } from "./task.ts";

/** The reactance of a slot or a step delays the wave, so a chain is in phase at some fraction of its closed-form spacing. */
const SPACINGS = linspace(1, 0.82, 19);
/** Slots are in phase at two spacings, of which one may give no match, so the search has several starts. */
const MAX_STARTS = 3;
/** Under this residual norm, no further start is tried. */
const ACCEPTABLE_NORM = 0.35;
/** Over this initial residual norm, a further start is not worth trying. */
const MAX_INITIAL_NORM = 2;

/** A longer chain has too many sizes to search, and keeps those that the search would start from. */
const LONGEST_CHAIN = 24;
/** Side by side, in the array that is solved. */
export const MAX_SOLVED_CHAINS = 4;

function freeSizes({ isFree }: Task, sizes: Partial<PatchSizes> = {}): Found {
  return Object.fromEntries(Object.entries(inSection("element", sizes)).filter(([key]) => isFree(key)));
}

const chainStartStage: WorkFor = (task, given, remember) => {
  const { antenna, isFree } = task;
  const kind = antenna.element.kind;
  const basis = antenna.element.basis;
  const startFor = (chainTask: Task, isolated: Task): Found => {
    const mayList = (key: string): boolean =>
      chainTask.isFree(key === "pitch" ? `array.pitch_${basis.axis}` : `element.${key}`);
    return freeSizes(
      chainTask,
      kind.chainStart?.(antenna.element.sizes, isolated.antenna.element.sizes, basis, mayList),
    );
  };
  const keys = Object.keys(startFor(withAllFree(task), task));
  if (Object.keys(startFor(task, task)).length === 0) return { keys };
  const solve = (): Found => {
    const isolated = isolatedElementTask(
      task,
      given,
      (key) => isFree(key) && !keysInRole(antenna.element, "width").includes(key),
    );
    const matched = isolated.with(sizeIsolatedElement(isolated, given, remember));
    if (!kind.weakened) return startFor(task, matched);
    // N elements in phase load the line together, so each starts with a coupling coefficient of 1/N.
    const coupling = 1 / basis.amplitudes.length;
    const weak = isolated.with(freeSizes(isolated, kind.weakened(matched.antenna.element.sizes, coupling)));
    return startFor(task, weak.with(sizeIsolatedElement(weak, given, remember, coupling)));
  };
  return { keys, solve };
};

/** The elements' knobs, and the pitch of a chain whose links are not listed. */
function matchKnobs(task: Task): Knob[] {
  const { antenna, isFree } = task;
  const { along } = axesOf(antenna);
  const pitch = knobRound(`array.pitch_${along}`, antenna.lattice[along].pitch, 0.004, [0.8, 1.15]);
  const hasLinks = knobsOf(antenna.element).some(({ isSpacing }) => isSpacing);
  return [...elementKnobs(task), ...(hasLinks || !isFree(pitch.key) ? [] : [{ ...pitch, isSpacing: true }])];
}

/** A coarse search, in which each list of sizes scales as one. It needs a fraction of the field solutions. */
function searchGanged(task: Task, problem: MatchProblem): Found {
  const { knobs, spread } = ganged(matchKnobs(task).filter(({ isReserve }) => !isReserve));
  const residualsAt = (sizes: Found): Residuals | undefined => residualsWith(task, spread(sizes), problem);
  const starts = (knobs.some(({ isSpacing }) => isSpacing) ? SPACINGS : [1]).map((fraction) =>
    knobs.map((knob) => (knob.isSpacing ? { ...knob, start: round(fraction * knob.start, 3) } : knob)),
  );
  const initialNormOf = (start: readonly Knob[]): number => Math.hypot(...(residualsAt(startOf(start)) ?? [Infinity]));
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

function sizeChain(task: Task): Found {
  const count = chainLength(task.antenna.element);
  if (count > LONGEST_CHAIN)
    throw new OutOfRange(`it takes up to ${LONGEST_CHAIN} elements in series, and this chain has ${count}`);
  // An isolated chain is far quicker to solve than one among its neighbours, and differs little.
  const isolated: MatchProblem = {
    objective: excitationObjective(task.antenna),
    knobsOf: matchKnobs,
    modelFor: (antenna) => matchModel(antenna, 1),
  };
  const coarse = whileDoing("all elements alike (step 1 of 3)", () => searchGanged(task, isolated));
  const perElement = whileDoing("each element (step 2 of 3)", () => searchMatch(task.with(coarse), isolated));
  const from = task.with({ ...coarse, ...perElement });
  const modelFor = (antenna: Antenna): Model => matchModel(antenna, MAX_SOLVED_CHAINS);
  const forBeam = whileDoing("the beam (step 3 of 3)", () =>
    unlessInfeasible(() =>
      searchMatch(from, { objective: beamObjective(modelFor(from.antenna)), knobsOf: matchKnobs, modelFor }),
    ),
  );
  return { ...coarse, ...perElement, ...forBeam };
}

export const CHAINS: Strategy = {
  stages: [{ name: "chain", workFor: chainStartStage }, ...arrayStages(matchStage(matchKnobs, sizeChain))],
  // An element in series is matched only as one of its chain.
  isolatedKnobs: () => [],
  matchKnobs,
  objective: beamObjective,
};
