// openEMS solves the part, the built-in solver is corrected by that result and finds the sizes again, and so on.

import type { PartName } from "../../analysis/full-wave/scenes.ts";
import { drawnPlan, type Model, modelOf } from "../../analysis/predict/model.ts";
import { type Solution, traceOf, valueAt, worstBetween } from "../../analysis/result/result.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import { chainLength } from "../../antenna/elements/element.ts";
import { planOf } from "../../antenna/fixture/mounting.ts";
import type { Antenna, Junction } from "../../antenna/layout/antenna.ts";
import { hasPart } from "../../antenna/network/feed.ts";
import { isSame, leastBy } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { decibels } from "../../base/rf/complex.ts";
import { bandEdges } from "../../schema/derived.ts";
import { type Found, foundAt, type Knob } from "../../schema/knob.ts";
import { junctionKnobs, junctionModel, sizeJunction } from "../sizing/junctions.ts";
import { matchKnobs, searchMatch } from "../sizing/match.ts";
import { elementModel } from "../sizing/models.ts";
import { fullObjective } from "../sizing/objective.ts";
import { offsetMappingTo, spaceMappingTo } from "../sizing/space-mapping.ts";
import { elementKnobs, type Task, unlessInfeasible } from "../sizing/task.ts";
import type { Bench, Outcome, Stage } from "./bench.ts";

const MOST_SOLVES = 3;

interface Polish {
  readonly part: PartName;
  /** In dB. */
  readonly target: number;
  /** In dB, under the target by a margin for the mesh's error. */
  readonly enough: number;
  readonly knobs: readonly Knob[];
  level(solved: Solution): number;
  /** The sizes that the corrected model points to. */
  next(task: Task, solved: Solution): Found;
}

/** In dB. A circular polarization's unwanted hand must be as low as the reflection. */
function oppositeLevel({ farField }: Solution): number {
  return farField?.circular ? decibels(valueAt(farField.circular, farField.frequency)) : -Infinity;
}

function halfway(from: Found, to: Found): Found {
  const mean = (key: string, size: number, index = 0): number =>
    round((size + ([from[key] ?? []].flat()[index] ?? size)) / 2, 3);
  return Object.fromEntries(
    Object.entries(to).map(([key, sizes]) => [
      key,
      typeof sizes === "number" ? mean(key, sizes) : sizes.map((size, index) => mean(key, size, index)),
    ]),
  );
}

async function polish(
  bench: Bench,
  start: Found,
  free: readonly string[],
  { part, target, enough, knobs, level, next }: Polish,
): Promise<Outcome> {
  const trials: Outcome[] = [];
  const own = knobs.filter(({ isReserve, key }) => !isReserve || key.startsWith("network.last_"));
  let values: Found | undefined = {
    ...start,
    ...foundAt(
      own,
      own.map((knob) => knob.start),
    ),
  };
  while (values) {
    const from: Found = values;
    const solved = await bench.solve(compile(bench.design(from)), part);
    trials.push({ part, values: from, level: level(solved), target });
    if (level(solved) <= enough || trials.length === MOST_SOLVES || knobs.length === 0) break;
    const to = { ...from, ...unlessInfeasible(() => next(bench.task(from, free), solved)) };
    values = [to, halfway(from, to), halfway(from, halfway(from, to))].find(
      (sizes) => !trials.some((trial) => isSame(trial.values, sizes)) && bench.allows(sizes),
    );
  }
  return leastBy(trials, (trial) => trial.level);
}

export const polishElement: Stage = async (bench, start, free) => {
  const own = free.filter((key) => key.startsWith("element."));
  const task = bench.task(start, own);
  const { frequency, form, element } = task.antenna;
  // In series an element is matched only as one of the chain.
  if (!form.radiating || chainLength(element) > 1 || elementKnobs(task).length === 0) return undefined;
  return polish(bench, start, own, {
    part: "element",
    target: -20,
    enough: -28,
    knobs: elementKnobs(task),
    level: (solved) => Math.max(decibels(valueAt(traceOf(solved), frequency)), oppositeLevel(solved)),
    next(from, solved): Found {
      const correction = spaceMappingTo(elementModel(from.antenna), solved);
      return searchMatch(from, { frequencies: [frequency], correction }, elementModel);
    },
  });
};

export function polishJunction(junction: Junction): Stage {
  return async (bench, start, free) => {
    const task = bench.task(start, free);
    const knobs = junctionKnobs(task, junction);
    if (knobs.length === 0 || (junction === "divider" && !hasPart(planOf(task.antenna), junction))) return undefined;
    return polish(bench, start, free, {
      part: junction,
      target: -25,
      enough: -30,
      knobs,
      level: (solved) => decibels(valueAt(traceOf(solved), task.antenna.frequency)),
      next: (from, solved) =>
        sizeJunction(from, junction, offsetMappingTo(junctionModel(from.antenna, junction), traceOf(solved))),
    });
  };
}

export const polishAntenna: Stage = (bench, start, free) => {
  const task = bench.task(start, free);
  const modelFor = (antenna: Antenna): Model => modelOf(drawnPlan(antenna), { isOnLines: !antenna.fixture.enabled });
  return polish(bench, start, free, {
    // Even without a box: the `antenna` part has no copper loss, which moves a thin patch's resistance by a fifth.
    part: "assembled",
    target: -15,
    enough: -18,
    knobs: task.antenna.form.radiating ? matchKnobs(task) : [],
    level: (solved) => Math.max(worstBetween(traceOf(solved), ...bandEdges(task.antenna)), oppositeLevel(solved)),
    next(from, solved): Found {
      const model = modelFor(from.antenna);
      return searchMatch(from, { ...fullObjective(model), correction: spaceMappingTo(model, solved) }, modelFor);
    },
  });
};
