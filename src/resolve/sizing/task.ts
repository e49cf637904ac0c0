// What every stage of the sizing works with.

import { OutOfRange } from "../../analysis/moment/range.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import { keysInRole, knobsOf, resonantSize } from "../../antenna/elements/element.ts";
import { TRANSITION_TUNING } from "../../antenna/launches/launcher.ts";

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { axesOf } from "../../antenna/network/array.ts";
import { hasNeighbours } from "../../antenna/network/lattice.ts";
import { hasRoom } from "../../antenna/network/room.ts";
import { unlessRefused } from "../../base/errors.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { type Found, foundAt, type Knob, withFound } from "../../schema/knob.ts";
import type { Design } from "../../schema/schema.ts";
import { arrayOf } from "../synthesis/copper.ts";
import { procedureFor } from "../synthesis/procedures.ts";
import type { Brief } from "../synthesis/resolve.ts";

export interface Task {
  /** With the sizes that have been found so far. */
  readonly design: Design;
  readonly antenna: Antenna;
  /** Whether a key may be set. */
  isFree(key: string): boolean;
  /** The same task with these sizes, and with all that follows from them. Throws `InputError`. */
  with(sizes: Found): Task;
}

/** Only the copper follows the sizes, with the match of a port behind the board. No stage looks at the box. */
export function taskOf(given: Brief["given"], around: Design, isFree: Task["isFree"]): Task {
  const network = { ...given.network, impedance: around.network.impedance };
  const copper = procedureFor(given).copper({ ...given, network }, around);
  const { feedEdge } = arrayOf(given, around, copper);
  const match = Object.entries(given.launcher).filter(
    ([key]) => TRANSITION_TUNING.keys.includes(key) && key in around.launcher,
  );
  const launcher = { ...around.launcher, ...Object.fromEntries(match) };
  const design = { ...around, ...copper, launcher, board: { ...around.board, feed_edge: feedEdge } };
  return { design, antenna: compile(design), isFree, with: (sizes) => taskOf(withFound(given, sizes), around, isFree) };
}

export function startOf(knobs: readonly Knob[]): Found {
  const starts = knobs.map(({ start }) => start);
  return foundAt(knobs, starts);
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
export function antennaIfClearanceHolds(task: Task, sizes: Found): Antenna | undefined {
  const antenna = unlessRefused(() => task.with(sizes).antenna);
  const { min_gap, min_line_spacing } = task.antenna.rules;
  const isNewlyViolated = (clearance: number): boolean =>
    antenna !== undefined && !hasRoom(antenna, clearance) && hasRoom(task.antenna, clearance);
  return [min_gap, Math.max(min_gap, min_line_spacing)].some(isNewlyViolated) ? undefined : antenna;
}

/** In wavelengths, between the patches of two ports. Wider patches would match more easily, but couple far more. */
const MIN_GAP_BETWEEN_PORTS = 0.14;

function boundedForIsolation(antenna: Antenna, knob: Knob): Knob {
  const { across } = axesOf(antenna);
  if (
    !keysInRole(antenna.element, "width", "widths").includes(`element.${knob.key}`) ||
    !hasNeighbours(antenna.lattice[across])
  )
    return knob;
  const widest = antenna.lattice[across].pitch - MIN_GAP_BETWEEN_PORTS * wavelength(antenna.frequency);
  return { ...knob, max: Math.min(knob.max, Math.max(knob.start, widest)) };
}

/** A patch's width is of use only with its length, which it changes. */
export function elementKnobs({ antenna, isFree }: Task): Knob[] {
  return knobsOf(antenna.element)
    .map((knob) => ({ ...boundedForIsolation(antenna, knob), key: `element.${knob.key}` }))
    .filter(({ key, isReserve }) => isFree(key) && (!isReserve || isFree(resonantSize(antenna.element).key)));
}
