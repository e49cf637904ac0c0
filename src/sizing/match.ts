// The elements in their array, matched across the band.

import { type Found, type Knob, knobRound } from "../design/knob.ts";
import { groupOf } from "../design/ports.ts";
import type { Design } from "../design/schema.ts";
import { axesOf, isSeries } from "../design/weights.ts";
import { elementBasis, elementKindOf, isChain } from "../elements/chosen.ts";
import { type Model, modelOf } from "../predict/model.ts";
import { type Aim, aimedFrequencies, residualsOf } from "./aim.ts";
import { dividerKnobs } from "./junctions.ts";
import { leastSquares, type Optimum, type Residuals } from "./least-squares.ts";
import { drawnArray, standIn } from "./stand-in.ts";
import { elementKnobs, roomyDesign, type Task, unlessImpossible } from "./task.ts";

/** The element's, the pitch of a chain whose links are not listed, and in reserve those of the dividers next to single elements. */
export function matchKnobs(task: Task): Knob[] {
  const [{ design, isFree }, own] = [task, elementKnobs(task)];
  const [{ along }, { array }] = [axesOf(design.array), groupOf(design)];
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
  return [...own, ...others.filter(({ key }) => isFree(key))];
}

/** A larger array's elements have about the same neighbours. */
const MOST_SOLVED = { inRow: 8, chains: 4 };

export function matchModel(design: Design, chains = MOST_SOLVED.chains): Model {
  const { along, across } = axesOf(design.array);
  const inSeries = isSeries(design.network) ? { [along]: Infinity, [across]: chains } : {};
  const most = { x: MOST_SOLVED.inRow, y: MOST_SOLVED.inRow, ...inSeries };
  return modelOf(drawnArray(standIn(design, most)), { isOnLines: true });
}

/** Undefined for sizes that cannot be made, or that crowd the lines. */
export function residualsWith(task: Task, sizes: Found, aim: Aim, modelFor = matchModel): Residuals | undefined {
  const design = roomyDesign(task, sizes);
  return design && unlessImpossible(() => residualsOf(modelFor(design), aim));
}

/** Over the first error the reserve knobs are tried. Over the second no match is in reach, and odd sizes would only hide the cause. */
const [POOR, HOPELESS] = [0.14, 0.6];

export function searchMatch(task: Task, aim: Aim, modelFor = matchModel): Found {
  const search = (from: Task, knobs: readonly Knob[]): Optimum | undefined =>
    leastSquares({
      knobs,
      residualsAt: (sizes) => residualsWith(from, sizes, aim, modelFor),
      stiffness: 0.01 / Math.sqrt(knobs.length),
      tolerance: 0.003,
      moves: 6 + Math.ceil(knobs.length / 3),
    });
  const knobs = matchKnobs(task);
  const first = search(
    task,
    knobs.filter(({ isReserve }) => !isReserve),
  );
  const onward = first && first.error > POOR && knobs.some(({ isReserve }) => isReserve) && task.with(first.sizes);
  const second = onward ? search(onward, matchKnobs(onward)) : undefined;
  const best = first && second && second.error < 0.8 * first.error ? second : first;
  return best && best.error < HOPELESS ? best.sizes : {};
}

export function sizeMatch(task: Task): Found {
  return searchMatch(task, { frequencies: aimedFrequencies(task.design) });
}
