// Elements that each end a line: first one by itself, and then all alike in their array.

import { OutOfRange } from "../../analysis/moment/range.ts";
import type { Model } from "../../analysis/predict/model.ts";
import { keysInRole, keysWith, resonantSize } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { elementCount, groupLattice } from "../../antenna/network/lattice.ts";
import type { Found, Knob } from "../../schema/knob.ts";
import { flatten } from "../load/keys.ts";
import { isolatedElementTask, sizeIsolatedElement } from "./isolated-element.ts";
import { dividerKnobs } from "./junctions.ts";
import { matchModel, searchMatch } from "./match.ts";
import type { Objective } from "./objective.ts";
import { objectiveFrequencies } from "./objective.ts";
import { polarizationSizingOf } from "./polarization.ts";
import type { Strategy, WorkFor } from "./stage.ts";
import { keysOfKnobs, NO_START, orFailure, withAllFree } from "./stage.ts";
import { arrayStages, matchStage } from "./stages.ts";
import type { Task } from "./task.ts";
import { antennaIfClearanceHolds, elementKnobs } from "./task.ts";

const elementStage: WorkFor = (task, given, remember) => {
  const { antenna, isFree } = task;
  const lengthKey = resonantSize(antenna.element).key;
  const keys = keysOfKnobs(elementKnobs(withAllFree(task)));
  // Round a given length the match finds the other sizes, but rotated elements have no such stage.
  if (!isFree(lengthKey) && !(antenna.topology.cancelsReflections && keys.some(isFree))) return { keys };
  const solve = (): Found => {
    if (!isFree(lengthKey))
      throw new OutOfRange(
        `a ${antenna.topology.name} element is sized only together with ${lengthKey}, which is given`,
      );
    const isolated = isolatedElementTask(task, given, isFree);
    const unbounded = orFailure(sizeIsolatedElement(isolated, given, remember), NO_START);
    if (antennaIfClearanceHolds(task, unbounded)) return unbounded;
    const values = flatten(task.design);
    const boundedKeys = [...keysWith(antenna.element, "takesRoom"), ...keysInRole(antenna.element, "width")];
    const upperBounds = Object.fromEntries(boundedKeys.map((key) => [key, Number(values.get(key))]));
    return orFailure(sizeIsolatedElement(isolated, given, remember, 1, upperBounds), NO_START);
  };
  return { keys, solve };
};

/** The element's knobs, and in reserve those of the dividers next to it. */
function matchKnobs(task: Task): Knob[] {
  const { antenna, isFree } = task;
  const lastDividers = elementCount(groupLattice(antenna.lattice)) > 1 ? dividerKnobs(antenna, "last_") : [];
  const reserve = lastDividers.filter(({ key }) => isFree(key)).map((knob) => ({ ...knob, isReserve: true }));
  return [...elementKnobs(task), ...reserve];
}

function objectiveOf(antenna: Antenna): Objective {
  return { frequencies: objectiveFrequencies(antenna), terms: polarizationSizingOf(antenna).terms };
}

/** At most `maxAcross` rows are solved side by side. */
export function singleElements(maxAcross: number): Strategy {
  const modelFor = (antenna: Antenna): Model => matchModel(antenna, maxAcross);
  const match = matchStage(matchKnobs, (task) =>
    searchMatch(task, { objective: objectiveOf(task.antenna), knobsOf: matchKnobs, modelFor }),
  );
  return {
    stages: [{ name: "element", workFor: elementStage }, ...arrayStages(match)],
    isolatedKnobs: elementKnobs,
    matchKnobs,
    objective: ({ antenna }) => objectiveOf(antenna),
  };
}
