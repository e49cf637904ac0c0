// Amplitude and phase corrections of the feed. Dividers miss their split ratios a little, and mutual coupling induces
// further currents. A fixed-point iteration takes each column's or row's excitation error off what it is fed:
//
//   correction ← correction − error
//
// in dB and in degrees. The design's keys call these corrections trims.

import { OutOfRange } from "../../analysis/moment/range.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { groupLattice, hasDividers, isTapered, tiltSine } from "../../antenna/network/lattice.ts";
import { linesFaceBeam } from "../../antenna/stack/arrangements.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import { isSame, item, leastBy } from "../../base/lists.ts";
import { clamp, degrees, nextPowerOfTwo, radians, round } from "../../base/numbers.ts";
import { decibels, phaseOf } from "../../base/rf/complex.ts";
import { DB_PER_NEPER } from "../../base/rf/constants.ts";
import type { Found } from "../../schema/knob.ts";
import { excitationCorrections } from "./beam-shaping.ts";
import { arrayModel } from "./models.ts";
import { antennaIfClearanceHolds, type Task, unlessInfeasible } from "./task.ts";

/** For each column or row, in dB and in degrees. */
interface ExcitationErrors {
  readonly levels: readonly number[];
  readonly phases: readonly number[];
}

interface Iterate {
  readonly sizes: Found;
  readonly antenna: Antenna;
  readonly errors: ExcitationErrors;
}

/** Across the corrected axis, this many elements stand for all. */
const MAX_ACROSS = 4;
const MAX_ITERATIONS = 3;
/** An RMS error of the currents that is under this fraction lifts no sidelobe of -25 dB by more than 1 dB. */
const TAPER_TOLERANCE = 0.02;
/** Uniform weights are corrected only for squint. This RMS phase error, in radians, squints by a 25th of the beamwidth. */
const SQUINT_TOLERANCE = 0.065;

/** Equal dividers behind the ground plane drive mirrored patches alike, so that no squint can come of them. */
export function mayNeedCorrections(antenna: Antenna, axis: Axis): boolean {
  const lines = groupLattice(antenna.lattice)[axis];
  const { count } = lines;
  if (!hasDividers(lines)) return false;
  return (
    isTapered(antenna.lattice[axis]) ||
    count !== nextPowerOfTwo(count) ||
    tiltSine(antenna.lattice[axis]) !== 0 ||
    (linesFaceBeam(antenna.stack) && count <= MAX_ACROSS)
  );
}

/** Amplitude errors count only for a taper. A symmetric one's are averaged in pairs, which keeps the first divider equal. */
function errorsAlong(axis: Axis, antenna: Antenna): ExcitationErrors {
  const model = arrayModel(antenna, { x: MAX_ACROSS, y: MAX_ACROSS, [axis]: Infinity });
  const weights = antenna.lattice[axis].amplitudes;
  const hasTaper = isTapered(antenna.lattice[axis]);
  const factors = excitationCorrections(axis, model, hasTaper);
  const levels = factors.map((factor) => (hasTaper ? -decibels(factor) : 0));
  const isSymmetric = isSame(weights, weights.toReversed());
  return {
    levels: levels.map((level, index) => (isSymmetric ? (level + item(levels, -1 - index)) / 2 : level)),
    phases: factors.map((factor) => -degrees(phaseOf(factor))),
  };
}

/** Of the relative complex error, to first order: nepers and radians count alike. */
function rmsError({ levels, phases }: ExcitationErrors): number {
  return Math.hypot(...levels.map((level) => level / DB_PER_NEPER), ...phases.map(radians)) / Math.sqrt(levels.length);
}

export function sizeCorrections(task: Task, axis: Axis): Found {
  const levelKey = `level_trims_${axis}` as const;
  const phaseKey = `phase_trims_${axis}` as const;
  const evaluate = (sizes: Found): Iterate | undefined => {
    const antenna = antennaIfClearanceHolds(task, sizes);
    return antenna && unlessInfeasible(() => ({ sizes, antenna, errors: errorsAlong(axis, antenna) }));
  };
  const iterates: Iterate[] = [{ sizes: {}, antenna: task.antenna, errors: errorsAlong(axis, task.antenna) }];
  const tolerance = isTapered(task.antenna.lattice[axis]) ? TAPER_TOLERANCE : SQUINT_TOLERANCE;
  for (let last = iterates[0]; last && iterates.length <= MAX_ITERATIONS && rmsError(last.errors) > tolerance; ) {
    const { antenna, errors, sizes } = last;
    const corrected = (
      key: typeof levelKey | typeof phaseKey,
      keyErrors: readonly number[],
      limit: number,
      decimals: number,
    ): Found =>
      task.isFree(`network.${key}`) && keyErrors.some((error) => error !== 0)
        ? {
            [`network.${key}`]: keyErrors.map((error, index) =>
              round(
                clamp(
                  (antenna.lattice[axis].corrections[key === levelKey ? "levels" : "phases"][index] ?? 0) - error,
                  -limit,
                  limit,
                ),
                decimals,
              ),
            ),
          }
        : {};
    const phaseCorrected = { ...sizes, ...corrected(phaseKey, errors.phases, 45, 1) };
    // Another split may need a section that has no room, or that is too narrow to etch.
    last = evaluate({ ...phaseCorrected, ...corrected(levelKey, errors.levels, 3, 2) }) ?? evaluate(phaseCorrected);
    if (last) iterates.push(last);
  }
  if (iterates.length === 1 && rmsError(item(iterates, 0).errors) > tolerance)
    throw new OutOfRange("the lines have no room for the corrections that the currents need");
  return leastBy(iterates, ({ errors }) => rmsError(errors)).sizes;
}
