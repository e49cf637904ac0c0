// Tuning by space mapping (Bandler and others, 2004). Each iteration solves the part at the sizes xₖ with the full-wave
// solver, aligns the moment-method solver with that result, and takes the optimum of this surrogate as the next sizes:
//
//   xₖ₊₁ = argmin ‖r_surrogate,k(x)‖
//
// A step that breaks a fabrication rule, or that leads to sizes already solved, is halved.

import type { PartName } from "../../analysis/full-wave/scenes.ts";
import { drawnPlan, type Model, modelOf } from "../../analysis/predict/model.ts";
import { traceOf, valueAt, worstBetween } from "../../analysis/result/s-parameters.ts";
import type { Solution } from "../../analysis/result/solution.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import { planOf } from "../../antenna/fixture/mounting.ts";
import type { Antenna, Junction } from "../../antenna/layout/antenna.ts";
import { hasPart } from "../../antenna/network/feed.ts";
import { perAxis } from "../../base/geometry/axis.ts";
import { isSame, leastBy } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { decibels } from "../../base/rf/complex.ts";
import { bandEdges } from "../../schema/derived.ts";
import type { Found, Knob } from "../../schema/knob.ts";
import { junctionKnobs, junctionModel, sizeJunction } from "../sizing/junctions.ts";
import { searchMatch } from "../sizing/match.ts";
import { elementModel } from "../sizing/models.ts";
import { polarizationSizingOf } from "../sizing/polarization.ts";
import { crossPolarInBeam, offsetMappingTo, spaceMappingTo } from "../sizing/space-mapping.ts";
import { strategyFor } from "../sizing/strategies.ts";
import { startOf, type Task, unlessInfeasible } from "../sizing/task.ts";
import type { Outcome, TuningContext, TuningStage } from "./context.ts";

const MAX_SOLVES = 3;

interface TuningProblem {
  readonly part: PartName;
  /** In dB. */
  readonly target: number;
  /** In dB, under the target by a margin for the mesh's error. */
  readonly stopLevel: number;
  readonly knobs: readonly Knob[];
  /** In dB. */
  levelOf(solution: Solution): number;
  /** The optimum of the surrogate that is aligned with this solution. */
  surrogateOptimum(task: Task, solution: Solution): Found;
}

/** In dB, in the beam. For circular polarization it must be as low as the reflection. */
function crossPolarLevel(solution: Solution, antenna: Antenna): number {
  const ratio = crossPolarInBeam(solution, antenna);
  return ratio ? decibels(valueAt(ratio, antenna.frequency)) : -Infinity;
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

async function tuneBySpaceMapping(
  context: TuningContext,
  start: Found,
  free: readonly string[],
  { part, target, stopLevel, knobs, levelOf, surrogateOptimum }: TuningProblem,
): Promise<Outcome> {
  const iterates: Outcome[] = [];
  const pinnedKnobs = knobs.filter(({ isReserve, key }) => !isReserve || key.startsWith("network.last_"));
  let values: Found | undefined = { ...start, ...startOf(pinnedKnobs) };
  while (values) {
    const from: Found = values;
    const solution = await context.solve(compile(context.design(from)), part);
    const level = levelOf(solution);
    iterates.push({ part, values: from, level, target });
    if (level <= stopLevel || iterates.length === MAX_SOLVES || knobs.length === 0) break;
    const to = { ...from, ...unlessInfeasible(() => surrogateOptimum(context.task(from, free), solution)) };
    values = [to, halfway(from, to), halfway(from, halfway(from, to))].find(
      (sizes) => !iterates.some((iterate) => isSame(iterate.values, sizes)) && context.allows(sizes),
    );
  }
  return leastBy(iterates, ({ level }) => level);
}

/** An isolated element's beam is at broadside, however its array is tilted. */
function untilted(antenna: Antenna): Antenna {
  return { ...antenna, lattice: perAxis((axis) => ({ ...antenna.lattice[axis], tilt: 0 })) };
}

export const tuneElement: TuningStage = async (context, start, free) => {
  const elementKeys = free.filter((key) => key.startsWith("element."));
  const task = context.task(start, elementKeys);
  const { frequency } = task.antenna;
  const { isolatedKnobs } = strategyFor(task.antenna);
  const knobs = isolatedKnobs(task);
  if (knobs.length === 0) return undefined;
  const { terms } = polarizationSizingOf(task.antenna);
  const modelFor = (antenna: Antenna): Model => elementModel(untilted(antenna));
  return tuneBySpaceMapping(context, start, elementKeys, {
    part: "element",
    target: -20,
    stopLevel: -28,
    knobs,
    levelOf: (solution) =>
      Math.max(decibels(valueAt(traceOf(solution), frequency)), crossPolarLevel(solution, untilted(task.antenna))),
    surrogateOptimum(from, solution): Found {
      const correction = spaceMappingTo(modelFor(from.antenna), solution);
      const objective = { frequencies: [frequency], terms, correction };
      return searchMatch(from, { objective, knobsOf: isolatedKnobs, modelFor });
    },
  });
};

export function tuneJunction(junction: Junction): TuningStage {
  return async (context, start, free) => {
    const task = context.task(start, free);
    const knobs = junctionKnobs(task, junction);
    if (knobs.length === 0 || (junction === "divider" && !hasPart(planOf(task.antenna), junction))) return undefined;
    return tuneBySpaceMapping(context, start, free, {
      part: junction,
      target: -25,
      stopLevel: -30,
      knobs,
      levelOf: (solution) => decibels(valueAt(traceOf(solution), task.antenna.frequency)),
      surrogateOptimum: (from, solution) =>
        sizeJunction(from, junction, offsetMappingTo(junctionModel(from.antenna, junction), traceOf(solution))),
    });
  };
}

export const tuneAntenna: TuningStage = (context, start, free) => {
  const task = context.task(start, free);
  const strategy = strategyFor(task.antenna);
  // Knobs are in reserve only beside others. Where nothing else is free, they are what the user means to tune.
  const knobsOf = (from: Task): Knob[] => {
    const knobs = strategy.matchKnobs(from);
    return knobs.every(({ isReserve }) => isReserve) ? knobs.map((knob) => ({ ...knob, isReserve: false })) : knobs;
  };
  const modelFor = (antenna: Antenna): Model => modelOf(drawnPlan(antenna), { isOnLines: !antenna.fixture.enabled });
  return tuneBySpaceMapping(context, start, free, {
    // Even without a box: the `antenna` part has no copper loss, which moves a thin patch's resistance by a fifth.
    part: "assembled",
    target: -15,
    stopLevel: -18,
    knobs: strategy.matchKnobs(task),
    levelOf(solution): number {
      if (solution.farField?.circular && !crossPolarInBeam(solution, task.antenna))
        context.tell(
          "The full-wave result has no axial ratio in the tilted beam, so that is tuned on the prediction alone.",
        );
      const reflection = worstBetween(traceOf(solution), ...bandEdges(task.antenna));
      return Math.max(reflection, crossPolarLevel(solution, task.antenna));
    },
    surrogateOptimum(from, solution): Found {
      const model = modelFor(from.antenna);
      const objective = { ...strategy.objective(model), correction: spaceMappingTo(model, solution) };
      return searchMatch(from, { objective, knobsOf, modelFor });
    },
  });
};
