// The stages of the sizing, from the parts to the whole. Each says all that it reads, so an edit repeats only those that it touches.

import { OutOfRange } from "../../analysis/moment/range.ts";
import { chainLength, keysInRole, keysWith, resonantSize } from "../../antenna/elements/element.ts";
import type { Antenna, Junction } from "../../antenna/layout/antenna.ts";
import { tiltSine } from "../../antenna/network/lattice.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import { type Found, inSection, type Knob } from "../../schema/knob.ts";
import type { Laminate, PatchSizes } from "../../schema/schema.ts";
import { NO_CORRECTIONS } from "../../schema/schema.ts";
import { flatten } from "../load/keys.ts";
import type { Brief } from "../synthesis/resolve.ts";
import { sizeChain } from "./chain.ts";
import { sizeCircular } from "./circular.ts";
import { junctionKnobs, sizeJunction } from "./junctions.ts";
import { matchKnobs, sizeMatch } from "./match.ts";
import { sizeResonance } from "./resonance.ts";
import { antennaIfClearanceHolds, elementKnobs, type Task, taskOf, unlessInfeasible } from "./task.ts";
import { mayNeedTrims, sizeTrims } from "./trims.ts";

/** Gives what `work` finds, or what it found before for the same `inputs`. `what` names it to the user. */
export type Remember = (what: string, inputs: unknown, work: () => Found) => Found;

type Given = Brief["given"];

/** What a stage has to do for one design. */
export interface Work {
  /** The sizes that it is there for, given or not. */
  readonly keys: readonly string[];
  /** Left out where they are given. It returns no sizes if none needs a change, and throws `OutOfRange` if it fails. */
  readonly solve?: () => Found;
}

/** Undefined where the design has no use for the stage. */
type WorkFor = (task: Task, given: Given, remember: Remember) => Work | undefined;

/** A longer chain has too many sizes to search, and keeps those that the search would start from. */
export const LONGEST_CHAIN = 24;

function keysOfKnobs(knobs: readonly Knob[]): string[] {
  return [...new Set(knobs.filter(({ isReserve }) => !isReserve).map(({ key }) => key))];
}

function withAllFree(task: Task): Task {
  return { ...task, isFree: () => true };
}

function orFailure(sizes: Found, reason: string): Found {
  if (Object.keys(sizes).length === 0) throw new OutOfRange(reason);
  return sizes;
}

const NO_START = "the built-in solver cannot take the sizes that it starts from";

// Each of these lists all that a stage reads of one part of the design, as its key in the cache.

function laminateInputs({ permittivity, thickness, loss_tangent, copper, roughness }: Laminate): number[] {
  return [permittivity, thickness, loss_tangent, copper, roughness];
}

function lineInputs({ frequency, line, rules }: Antenna): unknown[] {
  return [frequency, laminateInputs(line.laminate), line.medium.cover, line.width, line.medium.model, rules.min_trace];
}

function elementInputs({ antenna, design }: Task, given: Given): unknown[] {
  const { element, launcher, polarization, rules } = antenna;
  return [
    lineInputs(antenna),
    laminateInputs(element.basis.patchLaminate),
    design.element,
    given.element,
    element.basis.arrangement,
    launcher.upright,
    polarization.handedness,
    rules.min_gap,
    rules.etch_compensation,
  ];
}

function arrayInputs(task: Task, given: Given): unknown[] {
  const { bandwidth, array, network, ground, board, rules } = task.design;
  return [
    elementInputs(task, given),
    bandwidth,
    array,
    network,
    ground,
    board.feed_edge,
    rules.min_line_spacing,
    given.array,
    given.network,
    given.ground,
  ];
}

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

/** `isolated` is the task of one element, `coupling` its wanted coupling coefficient, and `upperBounds` limit some of the keys. */
function sizeIsolatedElement(
  isolated: Task,
  given: Given,
  remember: Remember,
  coupling = 1,
  upperBounds: Found = {},
): Found {
  if (!isolated.isFree(resonantSize(isolated.antenna.element).key)) return {};
  const inputs = [elementInputs(isolated, given), elementKnobs(isolated), coupling, upperBounds];
  return remember("the element", inputs, () =>
    isolated.antenna.polarization.handedness !== 0
      ? sizeCircular(isolated, upperBounds)
      : sizeResonance(isolated, coupling, upperBounds),
  );
}

/** One element as it would be sized by itself, whatever array it is meant for. */
function isolatedElementTask({ design, antenna }: Task, given: Given, isFree: Task["isFree"]): Task {
  const { polarization } = antenna;
  const array = polarization.feedAxis === "x" ? { polarization: polarization.name } : {};
  const network = {
    ...given.network,
    ...NO_CORRECTIONS,
    topology: "corporate",
    ports: "one",
    routing: "h-tree",
  } as const;
  return taskOf({ ...given, array, network }, { ...design, bandwidth: 0 }, isFree);
}

function freeSizes({ isFree }: Task, sizes: Partial<PatchSizes> = {}): Found {
  return Object.fromEntries(Object.entries(inSection("element", sizes)).filter(([key]) => isFree(key)));
}

const elementStage: WorkFor = (task, given, remember) => {
  const { antenna, isFree } = task;
  if (chainLength(antenna.element) > 1) return undefined;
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

const chainStartStage: WorkFor = (task, given, remember) => {
  const { antenna, isFree } = task;
  if (chainLength(antenna.element) === 1) return undefined;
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

const matchStage: WorkFor = (task, given, remember) => {
  const { antenna } = task;
  // Rotated elements' errors cancel at the input and in the beam, so the array cannot tell what would correct them.
  if (antenna.topology.cancelsReflections) return undefined;
  const keys = keysOfKnobs(matchKnobs(withAllFree(task)));
  const knobs = matchKnobs(task);
  if (knobs.length === 0) return { keys };
  const solve = (): Found => {
    const count = antenna.element.basis.amplitudes.length;
    if (count > LONGEST_CHAIN)
      throw new OutOfRange(`it takes up to ${LONGEST_CHAIN} elements in series, and this chain has ${count}`);
    const search = count > 1 ? sizeChain : sizeMatch;
    const sizes = remember("the match", [arrayInputs(task, given), knobs], () => search(task));
    // With only the dividers free, the element's sizes are given, and stand or fall as they are.
    return keys.some(task.isFree) ? orFailure(sizes, "no sizes within their limits come near a match") : sizes;
  };
  return { keys, solve };
};

function trimStage(axis: Axis): WorkFor {
  return (task, given, remember) => {
    const { antenna, isFree } = task;
    if (!mayNeedTrims(antenna, axis)) return undefined;
    const keys = [`network.level_trims_${axis}`, `network.phase_trims_${axis}`];
    const free = keys.filter(isFree);
    if (free.length === 0) return { keys };
    const what = `the ${axis === "x" ? "columns" : "rows"}' currents`;
    return { keys, solve: () => remember(what, [arrayInputs(task, given), free], () => sizeTrims(task, axis)) };
  };
}

/** A tilt's lines are unequal, so the elements' reflections squint the beam until they are matched. */
function tiltStage(axis: Axis): WorkFor {
  return (task, ...rest) => (tiltSine(task.antenna.lattice[axis]) === 0 ? undefined : trimStage(axis)(task, ...rest));
}

interface Stage {
  /** As in `report.json`. */
  readonly name: string;
  readonly workFor: WorkFor;
}

const LINE_STAGES: readonly Stage[] = [
  { name: "bend", workFor: junctionStage("bend") },
  { name: "divider", workFor: junctionStage("divider") },
];

const ELEMENT_STAGES: readonly Stage[] = [
  { name: "element", workFor: elementStage },
  { name: "chain", workFor: chainStartStage },
  { name: "trims-x", workFor: trimStage("x") },
  { name: "trims-y", workFor: trimStage("y") },
  { name: "match", workFor: matchStage },
  { name: "tilt-x", workFor: tiltStage("x") },
  { name: "tilt-y", workFor: tiltStage("y") },
];

export function stagesFor({ form }: Antenna): readonly Stage[] {
  return form.radiating ? [...LINE_STAGES, ...ELEMENT_STAGES] : LINE_STAGES;
}
