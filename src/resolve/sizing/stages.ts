// The stages of the sizing, from the parts to the whole. Each says all that it reads, so an edit repeats only those that it touches.

import { OutOfRange } from "../../analysis/moment/range.ts";
import {
  arrangementOf,
  elementBasis,
  elementKindOf,
  isChain,
  isUpright,
  keysWith,
  lineLaminate,
  mediumOf,
} from "../../antenna/elements/chosen.ts";
import { connectorOf } from "../../antenna/launches/chosen.ts";
import { hasPart } from "../../antenna/layout/feed.ts";
import { type Found, inSection, type Knob } from "../../schema/knob.ts";
import { handOf, isCircular, isRotated } from "../../schema/polarization.ts";
import type { Design, Laminate } from "../../schema/schema.ts";
import { type Axis, tiltSine, UNTRIMMED } from "../../schema/weights.ts";
import { flatten } from "../load/keys.ts";
import type { Brief } from "../synthesis/resolve.ts";
import { sizeChain } from "./chain.ts";
import { sizeCircular } from "./circular.ts";
import { type Junction, junctionKnobs, sizeJunction } from "./junctions.ts";
import { matchKnobs, sizeMatch } from "./match.ts";
import { drawnArray, reducedArray } from "./reduced-array.ts";
import { sizeResonance } from "./resonance.ts";
import { designIfClearanceHolds, elementKnobs, type Task, taskOf, unlessInfeasible } from "./task.ts";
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

function lineInputs(design: Design): unknown[] {
  const { frequency, network, rules } = design;
  const { cover } = mediumOf(design);
  return [
    frequency,
    laminateInputs(lineLaminate(design)),
    cover,
    network.line_width,
    network.line_model,
    rules.min_trace,
  ];
}

function elementInputs(design: Design, given: Given): unknown[] {
  const { element, rules } = design;
  return [
    lineInputs(design),
    laminateInputs(elementBasis(design).patchLaminate),
    element,
    given.element,
    arrangementOf(design),
    isUpright(design) && connectorOf(design).upright,
    handOf(design.array.polarization),
    rules.min_gap,
    rules.etch_compensation,
  ];
}

function arrayInputs(design: Design, given: Given): unknown[] {
  const { bandwidth, array, network, ground, rules } = design;
  return [
    elementInputs(design, given),
    bandwidth,
    array,
    network,
    ground,
    design.board.feed_edge,
    rules.min_line_spacing,
    given.array,
    given.network,
    given.ground,
  ];
}

function hasJunction(design: Design, junction: Junction): boolean {
  const { kind } = design.coupon;
  if (kind !== "none") return kind === "divider" || (kind === "bend-90" && junction === "bend");
  return unlessInfeasible(() => hasPart(drawnArray(reducedArray(design, { x: 2, y: 2 })), junction)) ?? false;
}

function junctionStage(junction: Junction): WorkFor {
  return (task, given, remember) => {
    const { design } = task;
    const knobs = junctionKnobs(task, junction);
    if (!hasJunction(design, junction)) return undefined;
    const keys = keysOfKnobs(junctionKnobs(withAllFree(task), junction));
    if (knobs.every(({ isReserve }) => isReserve)) return { keys };
    const { divider, transformer_width, transformer_length, junction_width, junction_length, notch_depth } =
      design.network;
    const shape = [
      divider,
      transformer_width,
      transformer_length,
      junction_width,
      junction_length,
      notch_depth,
      given.network.taper_length,
    ];
    const inputs = [lineInputs(design), knobs, junction === "divider" && shape];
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
  if (!isolated.isFree("element.patch_length")) return {};
  const inputs = [elementInputs(isolated.design, given), elementKnobs(isolated), coupling, upperBounds];
  return remember("the element", inputs, () =>
    isCircular(isolated.design.array)
      ? sizeCircular(isolated, upperBounds)
      : sizeResonance(isolated, coupling, upperBounds),
  );
}

function isolatedElementTask({ design }: Task, given: Given, isFree: Task["isFree"]): Task {
  const network = { ...given.network, ...UNTRIMMED, topology: "corporate", ports: "one", routing: "h-tree" } as const;
  return taskOf(
    { ...given, array: isCircular(design.array) ? { polarization: design.array.polarization } : {}, network },
    { ...design, bandwidth: 0 },
    isFree,
  );
}

function freeSizes({ isFree }: Task, sizes: Partial<Design["element"]> = {}): Found {
  return Object.fromEntries(Object.entries(inSection("element", sizes)).filter(([key]) => isFree(key)));
}

const elementStage: WorkFor = (task, given, remember) => {
  const { design, isFree } = task;
  if (!arrangementOf(design).patches || isChain(design)) return undefined;
  const keys = keysOfKnobs(elementKnobs(withAllFree(task)));
  // Round a given length the match finds the other sizes, but rotated elements have no such stage.
  if (!isFree("element.patch_length") && !(isRotated(design) && keys.some(isFree))) return { keys };
  const solve = (): Found => {
    if (!isFree("element.patch_length"))
      throw new OutOfRange("a rotated element is sized only together with element.patch_length, which is given");
    const isolated = isolatedElementTask(task, given, isFree);
    const unbounded = orFailure(sizeIsolatedElement(isolated, given, remember), NO_START);
    if (designIfClearanceHolds(task, unbounded)) return unbounded;
    const values = flatten(design);
    const boundedKeys = [...keysWith(design, "takesRoom"), "element.patch_width"];
    const upperBounds = Object.fromEntries(boundedKeys.map((key) => [key, Number(values.get(key))]));
    return orFailure(sizeIsolatedElement(isolated, given, remember, 1, upperBounds), NO_START);
  };
  return { keys, solve };
};

const chainStartStage: WorkFor = (task, given, remember) => {
  const { design, isFree } = task;
  if (!arrangementOf(design).patches || !isChain(design)) return undefined;
  const kind = elementKindOf(design);
  const basis = elementBasis(design);
  const startFor = (chainTask: Task, isolated: Task): Found => {
    const mayList = (key: string): boolean =>
      chainTask.isFree(key === "pitch" ? `array.pitch_${basis.polarization}` : `element.${key}`);
    return freeSizes(chainTask, kind.chainStart?.(design.element, isolated.design.element, basis, mayList));
  };
  const keys = Object.keys(startFor(withAllFree(task), task));
  if (Object.keys(startFor(task, task)).length === 0) return { keys };
  const solve = (): Found => {
    const isolated = isolatedElementTask(task, given, (key) => isFree(key) && key !== "element.patch_width");
    const matched = isolated.with(sizeIsolatedElement(isolated, given, remember));
    if (!kind.weakened) return startFor(task, matched);
    // N elements in phase load the line together, so each starts with a coupling coefficient of 1/N.
    const coupling = 1 / basis.amplitudes.length;
    const weak = isolated.with(freeSizes(isolated, kind.weakened(matched.design.element, coupling)));
    return startFor(task, weak.with(sizeIsolatedElement(weak, given, remember, coupling)));
  };
  return { keys, solve };
};

const matchStage: WorkFor = (task, given, remember) => {
  const { design } = task;
  // Rotated elements' errors cancel at the input and in the beam, so the array cannot tell what would correct them.
  if (!arrangementOf(design).patches || isRotated(design)) return undefined;
  const keys = keysOfKnobs(matchKnobs(withAllFree(task)));
  const knobs = matchKnobs(task);
  if (knobs.length === 0) return { keys };
  const solve = (): Found => {
    const count = elementBasis(design).amplitudes.length;
    if (count > LONGEST_CHAIN)
      throw new OutOfRange(`it takes up to ${LONGEST_CHAIN} elements in series, and this chain has ${count}`);
    const search = isChain(design) ? sizeChain : sizeMatch;
    const sizes = remember("the match", [arrayInputs(design, given), knobs], () => search(task));
    // With only the dividers free, the element's sizes are given, and stand or fall as they are.
    return keys.some(task.isFree) ? orFailure(sizes, "no sizes within their limits come near a match") : sizes;
  };
  return { keys, solve };
};

function trimStage(axis: Axis): WorkFor {
  return (task, given, remember) => {
    const { design, isFree } = task;
    if (!mayNeedTrims(design, axis)) return undefined;
    const keys = [`network.level_trims_${axis}`, `network.phase_trims_${axis}`];
    const free = keys.filter(isFree);
    if (free.length === 0) return { keys };
    const what = `the ${axis === "x" ? "columns" : "rows"}' currents`;
    return { keys, solve: () => remember(what, [arrayInputs(design, given), free], () => sizeTrims(task, axis)) };
  };
}

/** A tilt's lines are unequal, so the elements' reflections squint the beam until they are matched. */
function tiltStage(axis: Axis): WorkFor {
  return (task, ...rest) => (tiltSine(task.design.array, axis) === 0 ? undefined : trimStage(axis)(task, ...rest));
}

/** The names stand in `report.json`. */
export const STAGES: readonly { readonly name: string; readonly workFor: WorkFor }[] = [
  { name: "bend", workFor: junctionStage("bend") },
  { name: "divider", workFor: junctionStage("divider") },
  { name: "element", workFor: elementStage },
  { name: "chain", workFor: chainStartStage },
  { name: "trims-x", workFor: trimStage("x") },
  { name: "trims-y", workFor: trimStage("y") },
  { name: "match", workFor: matchStage },
  { name: "tilt-x", workFor: tiltStage("x") },
  { name: "tilt-y", workFor: tiltStage("y") },
];
