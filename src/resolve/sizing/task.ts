// What every stage of the sizing works with.

import { OutOfRange } from "../../analysis/moment/range.ts";
import { elementBasis, elementKindOf } from "../../antenna/elements/chosen.ts";
import { hasRoom } from "../../antenna/layout/room.ts";
import { unlessRefused } from "../../base/errors.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { type Found, type Knob, withFound } from "../../schema/knob.ts";
import { hasNeighbours } from "../../schema/ports.ts";
import type { Design } from "../../schema/schema.ts";
import { axesOf } from "../../schema/weights.ts";
import { resolveCopper } from "../synthesis/copper.ts";
import { feedEdgeOf } from "../synthesis/outline.ts";
import type { Brief } from "../synthesis/resolve.ts";

export interface Task {
  /** With the sizes that have been found so far. */
  readonly design: Design;
  /** Whether a key may be set. */
  isFree(key: string): boolean;
  /** The same task with these sizes, and with all that follows from them. Throws `InputError`. */
  with(sizes: Found): Task;
}

/** Only the copper follows the sizes: no stage looks at the connector or the box. */
export function taskOf(given: Brief["given"], around: Design, isFree: Task["isFree"]): Task {
  const network = { ...given.network, impedance: around.network.impedance };
  const copper = { ...around, ...resolveCopper({ ...given, network }, around) };
  const design = { ...copper, board: { ...around.board, feed_edge: feedEdgeOf(given.board, copper) } };
  return { design, isFree, with: (sizes) => taskOf(withFound(given, sizes), around, isFree) };
}

/** Undefined for sizes that cannot be drawn or solved. */
export function unlessInfeasible<T>(work: () => T): T | undefined {
  try {
    return unlessRefused(work);
  } catch (error) {
    if (error instanceof OutOfRange) return undefined;
    throw error;
  }
}

/** The design with these sizes, unless they break a clearance between the lines that held before. */
export function designIfClearanceHolds(task: Task, sizes: Found): Design | undefined {
  const design = unlessRefused(() => task.with(sizes).design);
  const { min_gap, min_line_spacing } = task.design.rules;
  const isNewlyViolated = (clearance: number): boolean =>
    design !== undefined && !hasRoom(design, clearance) && hasRoom(task.design, clearance);
  return [min_gap, Math.max(min_gap, min_line_spacing)].some(isNewlyViolated) ? undefined : design;
}

/** In wavelengths, between the patches of two ports. Wider patches would match more easily, but couple far more. */
const MIN_GAP_BETWEEN_PORTS = 0.14;

function boundedForIsolation(design: Design, knob: Knob): Knob {
  const { across } = axesOf(design.array);
  if (!knob.key.startsWith("patch_width") || !hasNeighbours(design, across)) return knob;
  const widest = design.array[`pitch_${across}`] - MIN_GAP_BETWEEN_PORTS * wavelength(design.frequency);
  return { ...knob, max: Math.min(knob.max, Math.max(knob.start, widest)) };
}

/** A patch's width is of use only with its length, which it changes. */
export function elementKnobs({ design, isFree }: Task): Knob[] {
  return elementKindOf(design)
    .knobs(design.element, elementBasis(design))
    .map((knob) => ({ ...boundedForIsolation(design, knob), key: `element.${knob.key}` }))
    .filter(({ key, isReserve }) => isFree(key) && (!isReserve || isFree("element.patch_length")));
}
