// Amplitude and phase corrections of the feed. Dividers miss their split ratios a little, and mutual coupling induces
// further currents. A fixed-point iteration takes each column's or row's excitation error off what it is fed:
//
//   correction ← correction − error
//
// in dB and in degrees. The design's keys call these corrections trims.

import { OutOfRange } from "../../analysis/moment/range.ts";
import { modelOf } from "../../analysis/predict/model.ts";
import { arrangementOf } from "../../antenna/elements/chosen.ts";
import { linesFaceBeam } from "../../antenna/stack/arrangements.ts";
import { isSame, item, leastBy } from "../../base/lists.ts";
import { clamp, degrees, nextPowerOfTwo, radians, round } from "../../base/numbers.ts";
import { decibels, phaseOf } from "../../base/rf/complex.ts";
import { DB_PER_NEPER } from "../../base/rf/constants.ts";
import type { Found } from "../../schema/knob.ts";
import { groupOf } from "../../schema/ports.ts";
import type { Design } from "../../schema/schema.ts";
import { type Axis, countAlong, feedAxis, isSeries, isTapered, tiltSine, weightsAlong } from "../../schema/weights.ts";
import { excitationCorrections } from "./beam-shaping.ts";
import { drawnArray, reducedArray } from "./reduced-array.ts";
import { designIfClearanceHolds, type Task, unlessInfeasible } from "./task.ts";

/** For each column or row, in dB and in degrees. */
interface ExcitationErrors {
  readonly levels: readonly number[];
  readonly phases: readonly number[];
}

interface Iterate {
  readonly sizes: Found;
  readonly design: Design;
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
export function mayNeedTrims(design: Design, axis: Axis): boolean {
  const count = countAlong(groupOf(design).array, axis);
  const arrangement = arrangementOf(design);
  if (!arrangement.patches || count === 1 || (isSeries(design.network) && axis === feedAxis(design.array)))
    return false;
  return (
    isTapered(design.array, axis) ||
    count !== nextPowerOfTwo(count) ||
    tiltSine(design.array, axis) !== 0 ||
    (linesFaceBeam(arrangement) && count <= MAX_ACROSS)
  );
}

/** Amplitude errors count only for a taper. A symmetric one's are averaged in pairs, which keeps the first divider equal. */
function errorsAlong(axis: Axis, design: Design): ExcitationErrors {
  const model = modelOf(drawnArray(reducedArray(design, { x: MAX_ACROSS, y: MAX_ACROSS, [axis]: Infinity })), {
    isOnLines: true,
  });
  const weights = weightsAlong(design.array, axis);
  const hasTaper = isTapered(design.array, axis);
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

export function sizeTrims(task: Task, axis: Axis): Found {
  const levelKey = `level_trims_${axis}` as const;
  const phaseKey = `phase_trims_${axis}` as const;
  const evaluate = (sizes: Found): Iterate | undefined => {
    const design = designIfClearanceHolds(task, sizes);
    return design && unlessInfeasible(() => ({ sizes, design, errors: errorsAlong(axis, design) }));
  };
  const iterates: Iterate[] = [{ sizes: {}, design: task.design, errors: errorsAlong(axis, task.design) }];
  const tolerance = isTapered(task.design.array, axis) ? TAPER_TOLERANCE : SQUINT_TOLERANCE;
  for (let last = iterates[0]; last && iterates.length <= MAX_ITERATIONS && rmsError(last.errors) > tolerance; ) {
    const { design, errors, sizes } = last;
    const corrected = (
      key: typeof levelKey | typeof phaseKey,
      keyErrors: readonly number[],
      limit: number,
      decimals: number,
    ): Found =>
      task.isFree(`network.${key}`) && keyErrors.some((error) => error !== 0)
        ? {
            [`network.${key}`]: keyErrors.map((error, index) =>
              round(clamp((design.network[key][index] ?? 0) - error, -limit, limit), decimals),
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
