// What a stage of the sizing is. Each says all that it reads, so an edit repeats only those that it touches.

import { OutOfRange } from "../../analysis/moment/range.ts";
import type { Model } from "../../analysis/predict/model.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { foilOf } from "../../antenna/stack/foils.ts";
import type { Found, Knob } from "../../schema/knob.ts";
import type { Laminate } from "../../schema/schema.ts";
import type { Brief } from "../synthesis/resolve.ts";
import type { Objective } from "./objective.ts";
import type { Task } from "./task.ts";

/** Gives what `work` finds, or what it found before for the same `inputs`. `what` names it to the user. */
export type Remember = (what: string, inputs: unknown, work: () => Found) => Found;

export type Given = Brief["given"];

/** What a stage has to do for one design. */
export interface Work {
  /** The sizes that it is there for, given or not. */
  readonly keys: readonly string[];
  /** Left out where they are given. It returns no sizes if none needs a change, and throws `OutOfRange` if it fails. */
  readonly solve?: () => Found;
}

/** Undefined where the design has no use for the stage. */
export type WorkFor = (task: Task, given: Given, remember: Remember) => Work | undefined;

export interface Stage {
  /** As in `report.json`. */
  readonly name: string;
  readonly workFor: WorkFor;
}

/** How one way of feeding the elements is sized and tuned. */
export interface Strategy {
  /** Those after the lines' stages, in order. */
  readonly stages: readonly Stage[];
  /** For the match of one element by itself. Empty if it has none. */
  isolatedKnobs(task: Task): Knob[];
  /** For the match of the whole antenna. */
  matchKnobs(task: Task): Knob[];
  /** All that the whole antenna is to meet, weighted for a search that starts from this model. */
  objective(model: Model): Objective;
}

export function keysOfKnobs(knobs: readonly Knob[]): string[] {
  return [...new Set(knobs.filter(({ isReserve }) => !isReserve).map(({ key }) => key))];
}

export function withAllFree(task: Task): Task {
  return { ...task, isFree: () => true };
}

export function orFailure(sizes: Found, reason: string): Found {
  if (Object.keys(sizes).length === 0) throw new OutOfRange(reason);
  return sizes;
}

export const NO_START = "the moment-method solver cannot take the sizes that it starts from";

// Each of these lists all that a stage reads of one part of the design, as its key in the cache.

function laminateInputs({ permittivity, thickness, loss_tangent, copper, roughness }: Laminate): number[] {
  return [permittivity, thickness, loss_tangent, copper, roughness];
}

export function lineInputs({ frequency, line, rules, stack }: Antenna): unknown[] {
  const foils = [line.layer, stack.ground].map((layer) => foilOf(stack, layer));
  return [
    frequency,
    laminateInputs(line.laminate),
    foils,
    line.medium.cover,
    line.width,
    line.medium.model,
    rules.min_trace,
  ];
}

export function elementInputs({ antenna, design }: Task, given: Given): unknown[] {
  const { element, launcher, polarization, rules } = antenna;
  return [
    lineInputs(antenna),
    laminateInputs(element.basis.patchLaminate),
    antenna.stack.layers.map((layer) => foilOf(antenna.stack, layer)),
    design.element,
    given.element,
    element.basis.arrangement,
    antenna.stack.covers,
    (antenna.portRoom || !antenna.form.hasLines) && [launcher.upright, launcher.coax],
    polarization.handedness,
    rules.min_gap,
    rules.etch_compensation,
  ];
}

export function arrayInputs(task: Task, given: Given): unknown[] {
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
