// Matches the elements across the band, in their array: the active reflection, with mutual coupling and the feed.

import type { Model } from "../../analysis/predict/model.ts";
import { chainLength, knobsOf } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { axesOf } from "../../antenna/network/array.ts";
import { elementCount, groupLattice } from "../../antenna/network/lattice.ts";
import { type Found, type Knob, knobRound } from "../../schema/knob.ts";
import { dividerKnobs } from "./junctions.ts";
import { leastSquares, type Optimum, type Residuals } from "./least-squares.ts";
import { arrayModel } from "./models.ts";
import { type Objective, objectiveFrequencies, residualsOf } from "./objective.ts";
import { antennaIfClearanceHolds, elementKnobs, type Task, unlessInfeasible } from "./task.ts";

/** The element's knobs, the pitch of a chain whose links are not listed, and in reserve those of the dividers next to single elements. */
export function matchKnobs(task: Task): Knob[] {
  const { antenna, isFree } = task;
  const { along } = axesOf(antenna);
  const lattice = groupLattice(antenna.lattice);
  const isChain = chainLength(antenna.element) > 1;
  const hasLinks = knobsOf(antenna.element).some(({ isSpacing }) => isSpacing);
  const pitch = { ...knobRound(`array.pitch_${along}`, lattice[along].pitch, 0.004, [0.8, 1.15]), isSpacing: true };
  const lastDividers = elementCount(lattice) > 1 ? dividerKnobs(antenna, "last_") : [];
  const others = isChain ? (hasLinks ? [] : [pitch]) : lastDividers.map((knob) => ({ ...knob, isReserve: true }));
  return [...elementKnobs(task), ...others.filter(({ key }) => isFree(key))];
}

/** The size of the array that is solved. In a larger one, the mutual coupling on each element is about the same. */
const MAX_ELEMENTS = { inRow: 8, chains: 4 };

export function matchModel(antenna: Antenna, chains = MAX_ELEMENTS.chains): Model {
  const { along, across } = axesOf(antenna);
  const mostAcross = antenna.lattice[along].joinedBy === "line" ? chains : MAX_ELEMENTS.inRow;
  return arrayModel(antenna, { x: MAX_ELEMENTS.inRow, y: MAX_ELEMENTS.inRow, [across]: mostAcross });
}

/** Undefined for sizes that cannot be made, or that crowd the lines. */
export function residualsWith(
  task: Task,
  sizes: Found,
  objective: Objective,
  modelFor = matchModel,
): Residuals | undefined {
  const antenna = antennaIfClearanceHolds(task, sizes);
  return antenna && unlessInfeasible(() => residualsOf(modelFor(antenna), objective));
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
  return searchMatch(task, { frequencies: objectiveFrequencies(task.antenna) });
}
