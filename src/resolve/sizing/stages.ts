// The stages that do not depend on how the elements are fed.

import type { Junction } from "../../antenna/layout/antenna.ts";
import { tiltSine } from "../../antenna/network/lattice.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import type { Found, Knob } from "../../schema/knob.ts";
import { mayNeedCorrections, sizeCorrections } from "./corrections.ts";
import { junctionKnobs, sizeJunction } from "./junctions.ts";
import type { Stage, WorkFor } from "./stage.ts";
import { arrayInputs, keysOfKnobs, lineInputs, NO_START, orFailure, withAllFree } from "./stage.ts";
import type { Task } from "./task.ts";
import { unlessInfeasible } from "./task.ts";
import { transitionStage } from "./transition.ts";

function junctionStage(junction: Junction): WorkFor {
  return (task, given, remember) => {
    const { antenna } = task;
    const knobs = junctionKnobs(task, junction);
    if (!unlessInfeasible(() => antenna.form.hasJunction(antenna, junction))) return undefined;
    const keys = keysOfKnobs(junctionKnobs(withAllFree(task), junction));
    if (knobs.every(({ isReserve }) => isReserve)) return { keys };
    const { divider, transformer_width, transformer_length, junction_width, junction_length, notch_depth } =
      antenna.network;
    const shape = [
      divider,
      transformer_width,
      transformer_length,
      junction_width,
      junction_length,
      notch_depth,
      given.network.taper_length,
    ];
    const inputs = [lineInputs(antenna), knobs, junction === "divider" && shape];
    const search = (): Found => remember(`the ${junction}s`, inputs, () => sizeJunction(task, junction));
    return { keys, solve: () => orFailure(search(), NO_START) };
  };
}

function correctionStage(axis: Axis): WorkFor {
  return (task, given, remember) => {
    const { antenna, isFree } = task;
    if (!mayNeedCorrections(antenna, axis)) return undefined;
    const keys = [`network.level_trims_${axis}`, `network.phase_trims_${axis}`];
    const free = keys.filter(isFree);
    if (free.length === 0) return { keys };
    const what = `the ${axis === "x" ? "columns" : "rows"}' currents`;
    return { keys, solve: () => remember(what, [arrayInputs(task, given), free], () => sizeCorrections(task, axis)) };
  };
}

/** A tilt's lines are unequal, so the elements' reflections squint the beam until they are matched. */
function tiltStage(axis: Axis): WorkFor {
  return (task, ...rest) =>
    tiltSine(task.antenna.lattice[axis]) === 0 ? undefined : correctionStage(axis)(task, ...rest);
}

export const LINE_STAGES: readonly Stage[] = [
  { name: "bend", workFor: junctionStage("bend") },
  { name: "divider", workFor: junctionStage("divider") },
  { name: "transition", workFor: transitionStage },
];

/** The match of the elements in their array. */
export function matchStage(knobsOf: (task: Task) => Knob[], search: (task: Task) => Found): WorkFor {
  return (task, given, remember) => {
    // Rotated elements' errors cancel at the input and in the beam, so the array cannot tell what would correct them.
    if (task.antenna.topology.cancelsReflections) return undefined;
    const keys = keysOfKnobs(knobsOf(withAllFree(task)));
    const knobs = knobsOf(task);
    if (knobs.length === 0) return { keys };
    const solve = (): Found => {
      const sizes = remember("the match", [arrayInputs(task, given), knobs], () => search(task));
      // With only the dividers free, the element's sizes are given, and stand or fall as they are.
      return keys.some(task.isFree) ? orFailure(sizes, "no sizes within their limits come near a match") : sizes;
    };
    return { keys, solve };
  };
}

/** Those that follow the elements' starting sizes. */
export function arrayStages(match: WorkFor): Stage[] {
  return [
    { name: "trims-x", workFor: correctionStage("x") },
    { name: "trims-y", workFor: correctionStage("y") },
    { name: "match", workFor: match },
    { name: "tilt-x", workFor: tiltStage("x") },
    { name: "tilt-y", workFor: tiltStage("y") },
  ];
}
