// De-embeds a matched cable of unknown delay and loss from a measured reflection, by a least-squares fit of
//
//   Γ_measured(f) = A·exp(−j·2π·τ·(f − f₀))·Γ_predicted(f / (1 + δ))
//
// τ is the round-trip delay, A the complex round-trip transmission at f₀, and δ the antenna's frequency shift. A has a
// closed form for given τ and δ, and those two are searched.

import type { Trace } from "../analysis/result/result.ts";
import { item, range, sum } from "../base/lists.ts";
import { clamp } from "../base/numbers.ts";
import {
  type Complex,
  divide,
  magnitude,
  minus,
  ONE,
  phaseOf,
  polar,
  scaled,
  times,
  total,
} from "../base/rf/complex.ts";
import { innerProduct, interpolateCubic, minimizeOnInterval, squaredNorm } from "./alignment.ts";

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

function withoutDelay({ frequencies, values }: Trace, delay: number, centre: number): Trace {
  return {
    frequencies,
    values: values.map((value, index) =>
      times(value, polar(1, 2 * Math.PI * delay * (item(frequencies, index) - centre))),
    ),
  };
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

interface TransmissionFit {
  /** A. */
  readonly transmission: Complex;
  /** The RMS residual. */
  readonly misfit: number;
}

/** A = ⟨measured, modelled⟩ / ‖modelled‖², with its magnitude kept within bounds. */
function fitTransmission(measured: readonly Complex[], modelled: readonly Complex[]): TransmissionFit {
  const correlation = innerProduct(measured, modelled);
  const amplitude = clamp(magnitude(correlation) / squaredNorm(modelled), ...TRANSMISSION_BOUNDS);
  const transmission = polar(amplitude, phaseOf(correlation));
  const residuals = measured.map((value, index) => minus(value, times(transmission, item(modelled, index))));
  return { transmission, misfit: Math.sqrt(squaredNorm(residuals) / residuals.length) };
}

/** `measured` is the part of the measurement within `FIT_SPAN` of `centre`. */
export function fitThroughCable(predicted: Trace, measured: Trace, centre: number): CableFit {
  // Most of the delay is removed first, or its phase would cancel the values that are averaged.
  const coarseDelay = meanGroupDelay(measured);
  const samples = decimated(withoutDelay(measured, coarseDelay, centre));
  const predictedWith = (shift: number): Complex[] =>
    samples.frequencies.map((f) => interpolateCubic(predicted, f / (1 + shift)));
  // The delay that turns the phase once over the span.
  const delayResolution = 1 / (item(samples.frequencies, -1) - item(samples.frequencies, 0));
  const fitCable = (modelled: readonly Complex[]): TransmissionFit & { readonly delay: number } => {
    const fitAt = (delay: number): TransmissionFit =>
      fitTransmission(withoutDelay(samples, delay, centre).values, modelled);
    // The coarse delay includes the antenna's group delay, which the cable does not have.
    const guess = -meanGroupDelay({ frequencies: samples.frequencies, values: modelled });
    const delay = minimizeOnInterval(
      guess - delayResolution,
      guess + delayResolution,
      9,
      (trial) => fitAt(trial).misfit,
    );
    return { delay, ...fitAt(delay) };
  };
  const shift = minimizeOnInterval(-MAX_SHIFT, MAX_SHIFT, 71, (trial) => fitCable(predictedWith(trial)).misfit);
  const { delay, transmission, misfit } = fitCable(predictedWith(shift));
  const { frequencies, values } = withoutDelay(samples, delay, centre);
  return {
    shift,
    delay: coarseDelay + delay,
    loss: -20 * Math.log10(magnitude(transmission)),
    misfit,
    misfitOfCable: fitCable(frequencies.map(() => ONE)).misfit,
    atAntenna: { frequencies, values: values.map((value) => divide(value, transmission)) },
  };
}
