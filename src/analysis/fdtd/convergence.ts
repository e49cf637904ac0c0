// When a run may end. A few resonances are extrapolated long before they die away. The echoes in a feed network cannot be,
// and are waited for. So each round's spectra are taken both with the predicted tail and without it, and the steadier count.

import { item, sum } from "../../base/lists.ts";
import { type Complex, magnitude, minus } from "../../base/rf/complex.ts";
import type { FieldProblem } from "./problem.ts";
import { PULSE_PERIODS } from "./pulse.ts";
import type { Records } from "./records.ts";
import { ROUND_SAMPLES } from "./schedule.ts";
import { NO_TAIL, predictorOf, type Signal, spectrumOf, tailWeights } from "./tail.ts";

/**
 * A run has converged when the spectra at its ports have changed by less than this share over so many periods. The level
 * of the signal would not tell: a cavity that rings 45 dB under the pulse can still move S11 by 0.05. The modes
 * under a pour decay in some 40 periods, so what they have yet to add is about eight times this.
 */
export const PORT_TOLERANCE = 1.25e-3;
export const STEADY_PERIODS = 5;
/** The same for the radiated field, which is then steady to 0.1 dB. */
const FIELD_TOLERANCE = 1e-2;

/** Every fourth of a result's frequencies still resolves a resonance whose Q is 500. */
export function watchedAmong(frequencies: readonly number[]): number[] {
  return frequencies.filter((_, index) => index % 4 === 0);
}

/** The norm of the difference over that of the present phasors. */
export function relativeChange(earlier: readonly Complex[], present: readonly Complex[]): number {
  const norm = (phasors: readonly Complex[]): number => Math.sqrt(sum(phasors.map((phasor) => magnitude(phasor) ** 2)));
  return norm(present.map((phasor, index) => minus(phasor, item(earlier, index)))) / (norm(present) || 1);
}

interface Estimate {
  /** By frequency, and then probe. */
  readonly ports: readonly (readonly Complex[])[];
  /** At the model's frequency. */
  readonly field: readonly Complex[];
}

/** Keeps the latest estimates, and says how far the earlier ones lie from the last, in tolerances. */
function changeTracker(rounds: number): (estimate: Estimate) => number {
  const earlier: Estimate[] = [];
  return (estimate) => {
    const changes = earlier.flatMap(({ ports, field }) => [
      ...ports.map((phasors, index) => relativeChange(phasors, item(estimate.ports, index)) / PORT_TOLERANCE),
      relativeChange(field, estimate.field) / FIELD_TOLERANCE,
    ]);
    if (earlier.push(estimate) <= rounds) return Infinity;
    earlier.shift();
    return Math.max(...changes);
  };
}

export interface Assessment {
  /** In tolerances: under 1, the run has converged. */
  readonly change: number;
  /** The one to take the spectra with. */
  readonly predictor: readonly number[];
}

/** To be called after each round. */
export function assessor({ model, probes, frequencies }: FieldProblem, records: Records): () => Assessment {
  const centre = records.phaseAt(model.frequency);
  const perPeriod = (2 * Math.PI) / centre;
  const phases = watchedAmong(frequencies).map((frequency) => records.phaseAt(frequency));
  const rounds = Math.round((STEADY_PERIODS * perPeriod) / ROUND_SAMPLES);
  const plainChange = changeTracker(rounds);
  const extrapolatedChange = changeTracker(rounds);
  return () => {
    const ports = probes.flatMap(({ toVolts }, index) =>
      toVolts ? [item(records.probes, index).map((value) => value * toVolts)] : [],
    );
    const estimate = (predictor: readonly number[]): Estimate => {
      const at = (signals: readonly Signal[], phase: number): Complex[] => {
        const weights = tailWeights(predictor, phase);
        return signals.map((signal) => spectrumOf(signal, phase, weights));
      };
      return { ports: phases.map((phase) => at(ports, phase)), field: at(records.witnesses, centre) };
    };
    const predictor = predictorOf([ports, records.witnesses], Math.floor(PULSE_PERIODS * perPeriod));
    const plain = plainChange(estimate(NO_TAIL));
    const extrapolated = extrapolatedChange(estimate(predictor));
    return extrapolated < plain ? { change: extrapolated, predictor } : { change: plain, predictor: NO_TAIL };
  };
}
