// What is kept of a run's samples, and the spectra that follow from it.
import { item, range, sum } from "../../base/lists.ts";
import { type Complex, polar, times, total } from "../../base/rf/complex.ts";
import { wavenumber } from "../../base/rf/constants.ts";
import type { Field } from "../../base/rf/polarization.ts";
import { type CurrentSheet, channelCount, fieldFrom, type Phasors } from "./huygens.ts";
import type { FieldProblem } from "./problem.ts";
import { spectrumOf, tailWeights } from "./tail.ts";

/** So many channels of the Huygens box's front face are kept whole, to show the modes that radiate. */
const WITNESSES = 200;

/** In ns. */
export interface Timing {
  readonly step: number;
  readonly sample: number;
}

export class Records {
  readonly probes: number[][];
  readonly witnesses: number[][];
  private readonly problem: FieldProblem;
  private readonly sheets: readonly CurrentSheet[];
  private readonly frames: readonly Float32Array[];
  private readonly timing: Timing;
  private readonly witnessChannels: readonly number[];
  /** For each sheet and each of its heights, the sum of its bins. Toward +z they all have the same phase. */
  private readonly levels: number[][][];
  /** At the model's frequency, of the samples so far. */
  private readonly phasors: Phasors;
  count = 0;

  constructor(problem: FieldProblem, sheets: readonly CurrentSheet[], frames: readonly Float32Array[], timing: Timing) {
    const front = sheets.filter(({ normal, side }) => normal === 2 && side === 1);
    const first = front[0]?.firstChannel ?? 0;
    const bins = sum(front.map(channelCount));
    this.problem = problem;
    this.sheets = sheets;
    this.frames = frames;
    this.timing = timing;
    this.probes = problem.probes.map(() => []);
    // Multiples of the golden ratio spread evenly, and fall in step with no row's length.
    this.witnessChannels = range(Math.min(bins, WITNESSES)).map(
      (index) => first + Math.floor(bins * ((index * (Math.sqrt(5) - 1) * 0.5) % 1)),
    );
    this.witnesses = this.witnessChannels.map(() => []);
    this.levels = sheets.map(({ bins }) => (problem.box?.broadside.length ? bins[2].centres.map(() => []) : []));
    this.phasors = new Float64Array(2 * item(frames, 0).length);
  }

  /** In ns. */
  get time(): number {
    return this.count * this.timing.sample;
  }

  /** ω·T */
  phaseAt(frequency: number): number {
    return 2 * Math.PI * frequency * this.timing.sample;
  }

  private accumulate(phasors: Phasors, sample: number, weight: Complex): void {
    const frame = item(this.frames, sample % this.frames.length);
    const [real, imaginary] = times(weight, polar(1, -this.phaseAt(this.problem.model.frequency) * sample));
    for (let channel = 0; channel < frame.length; channel++) {
      const value = frame[channel] ?? 0;
      phasors[2 * channel] = (phasors[2 * channel] ?? 0) + real * value;
      phasors[2 * channel + 1] = (phasors[2 * channel + 1] ?? 0) + imaginary * value;
    }
  }

  takeSample(): void {
    const frame = item(this.frames, this.count % this.frames.length);
    for (const [channel, signal] of this.probes.entries()) signal.push(item(frame, channel));
    for (const [index, signal] of this.witnesses.entries()) signal.push(item(frame, item(this.witnessChannels, index)));
    for (const [index, sheet] of this.sheets.entries())
      for (const [level, signal] of item(this.levels, index).entries()) {
        const size = channelCount(sheet) / sheet.bins[2].centres.length;
        const start = sheet.firstChannel + level * size;
        signal.push(frame.subarray(start, start + size).reduce((sum, value) => sum + value));
      }
    this.accumulate(this.phasors, this.count++, [1, 0]);
  }

  /** H is half a step older than E. */
  private delayOf(field: "E" | "H", frequency: number): Complex {
    return polar(1, field === "H" ? Math.PI * frequency * this.timing.step : 0);
  }

  /** By probe, and then frequency. */
  spectra(predictor: readonly number[]): Complex[][] {
    const { probes, frequencies } = this.problem;
    const weights = frequencies.map((frequency) => tailWeights(predictor, this.phaseAt(frequency)));
    return probes.map(({ field }, probe) =>
      frequencies.map((frequency, index) =>
        times(
          spectrumOf(item(this.probes, probe), this.phaseAt(frequency), item(weights, index)),
          this.delayOf(field, frequency),
        ),
      ),
    );
  }

  /** Of the Huygens box's channels, at the model's frequency. */
  currents(predictor: readonly number[]): Phasors {
    const { frequency } = this.problem.model;
    const phasors = this.phasors.slice();
    for (const [age, [real, imaginary]] of tailWeights(predictor, this.phaseAt(frequency)).entries())
      this.accumulate(phasors, this.count - 1 - age, [real - 1, imaginary]);
    const delay = this.delayOf("H", frequency);
    for (const sheet of this.sheets.filter(({ field }) => field === "H"))
      for (let at = 2 * sheet.firstChannel; at < 2 * (sheet.firstChannel + channelCount(sheet)); at += 2)
        phasors.set(times([item(phasors, at), item(phasors, at + 1)], delay), at);
    return phasors;
  }

  broadside(predictor: readonly number[]): Field[] {
    return (this.problem.box?.broadside ?? []).map((frequency) => {
      const phase = this.phaseAt(frequency);
      const weights = tailWeights(predictor, phase);
      const values = this.sheets.map(({ field, bins }, index) => {
        const parts = item(this.levels, index).map((signal, level) =>
          times(spectrumOf(signal, phase, weights), polar(1, wavenumber(frequency) * item(bins[2].centres, level))),
        );
        return times(total(parts), this.delayOf(field, frequency));
      });
      return fieldFrom(this.sheets, values, frequency, 0, 0);
    });
  }
}
