// De-embeds a matched cable of unknown delay and loss from a measured reflection, by aligning the prediction with it:
//
//   Γ_measured(f) = A·exp(−j·2π·τ·(f − f₀))·Γ_predicted(f / (1 + δ))
//
// τ is the round-trip delay, A the complex round-trip transmission at f₀, and δ the antenna's frequency shift.

import type { Trace } from "../analysis/result/s-parameters.ts";
import { item, range, sum } from "../base/lists.ts";
import { decibels, divide, ONE, phaseOf, scaled, total } from "../base/rf/complex.ts";
import { type AlignmentBounds, align, delayed, type Interval, innerProduct } from "../resolve/sizing/alignment.ts";

/** The curves are compared within this fraction of the centre frequency. */
export const FIT_SPAN = 0.08;
/** The largest |δ| that is searched. */
export const MAX_SHIFT = 0.07;

const MAX_POINTS = 160;
/** The bounds on |A|. A little over 1 allows for a calibration's error. */
const TRANSMISSION_BOUNDS = [0.3, 1.05] as const;

export interface CableFit {
  /** δ: the fraction by which the measured curve lies above the predicted one in frequency. */
  readonly shift: number;
  /** Of the round trip, in ns and in dB. */
  readonly delay: number;
  readonly loss: number;
  /** The RMS of the reflection that is left unexplained. */
  readonly misfit: number;
  /** The same if there were no antenna on the cable, but a mere open or short. */
  readonly misfitOfCable: number;
  /** The measurement with the cable de-embedded. */
  readonly atAntenna: Trace;
}

export function traceWithin({ frequencies, values }: Trace, centre: number, halfSpan: number): Trace {
  const indices = range(frequencies.length).filter(
    (index) => Math.abs(item(frequencies, index) / centre - 1) <= halfSpan,
  );
  return {
    frequencies: indices.map((index) => item(frequencies, index)),
    values: indices.map((index) => item(values, index)),
  };
}

/** −dφ/dω, from the phase differences of neighbouring points, which need no unwrapping. */
function meanGroupDelay({ frequencies, values }: Trace): number {
  const steps = frequencies.slice(1).map((at, index) => at - item(frequencies, index));
  const medianStep = item(
    steps.toSorted((a, b) => a - b),
    Math.floor(steps.length / 2),
  );
  // A sweep in segments has wider steps, over which the phase may turn more than once.
  const regularSteps = range(steps.length).filter((index) => Math.abs(item(steps, index) / medianStep - 1) < 0.2);
  const before = regularSteps.map((index) => item(values, index));
  const after = regularSteps.map((index) => item(values, index + 1));
  return -phaseOf(innerProduct(after, before)) / (2 * Math.PI * medianStep);
}

/** By block averages, which also lower the noise. */
export function decimated({ frequencies, values }: Trace, maxPoints = MAX_POINTS): Trace {
  const size = Math.ceil(values.length / maxPoints);
  const starts = range(Math.floor(values.length / size)).map((group) => group * size);
  return {
    frequencies: starts.map((start) => sum(frequencies.slice(start, start + size)) / size),
    values: starts.map((start) => scaled(total(values.slice(start, start + size)), 1 / size)),
  };
}

/** `measured` is the part of the measurement within `FIT_SPAN` of `centre`. */
export function fitThroughCable(predicted: Trace, measured: Trace, centre: number): CableFit {
  // Most of the delay is removed first, or its phase would cancel the values that are averaged.
  const coarseDelay = meanGroupDelay(measured);
  const samples = decimated(delayed(measured, -coarseDelay, centre));
  const { frequencies } = samples;
  // The delay that turns the phase once over the span.
  const delayResolution = 1 / (item(frequencies, -1) - item(frequencies, 0));
  const cableBounds: AlignmentBounds = {
    amplitude: TRANSMISSION_BOUNDS,
    delay(modelled): Interval {
      // The coarse delay includes the antenna's group delay, which the cable does not have.
      const estimate = -meanGroupDelay(modelled);
      return [estimate - delayResolution, estimate + delayResolution];
    },
  };
  const {
    scale,
    delay,
    factor: transmission,
    misfit,
  } = align(predicted, samples, centre, {
    ...cableBounds,
    scale: [1 / (1 + MAX_SHIFT), 1 / (1 - MAX_SHIFT)],
  });
  const openEnd = { frequencies, values: frequencies.map(() => ONE) };
  return {
    shift: 1 / scale - 1,
    delay: coarseDelay + delay,
    loss: -decibels(transmission),
    misfit,
    misfitOfCable: align(openEnd, samples, centre, cableBounds).misfit,
    atAntenna: {
      frequencies,
      values: delayed(samples, -delay, centre).values.map((value) => divide(value, transmission)),
    },
  };
}
