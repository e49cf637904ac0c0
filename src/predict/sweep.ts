// S-parameters over frequency.
import { bandEdges } from "../design/derived.ts";
import type { Design } from "../design/schema.ts";
import { item, linspace, range } from "../lists.ts";
import { blend } from "../moment/matrix.ts";
import { lagrangeWeights } from "../moment/quadrature.ts";
import { round } from "../numbers.ts";
import type { Complex } from "../rf/complex.ts";
import type { Network as Parameters } from "../simulate/result.ts";
import { waveAt } from "./circuit.ts";
import { halfSpan, type Model } from "./model.ts";

/** The band's edges, as far as the model holds. */
export function solvedBand(design: Design): [low: number, high: number] {
  const [[low, high], aside] = [bandEdges(design), halfSpan(design) * design.frequency];
  return [Math.max(low, design.frequency - aside), Math.min(high, design.frequency + aside)];
}

/** Over this many elements, each frequency takes long enough that half as many are solved. */
const MANY_ELEMENTS = 128;

/** Closest round the centre, where a narrow resonance must be resolved, and with the band's edges among them. */
export function sweptFrequencies(design: Design, elements: number): number[] {
  const share = elements > MANY_ELEMENTS ? 0.5 : 1;
  const offsets = [...linspace(0, 0.25, 20 * share + 1), ...linspace(0.25, 0.5, 10 * share + 1), ...linspace(0.5, 1, 10 * share + 1)];
  const swept = offsets.flatMap((offset) => [-1, 1].map((side) => design.frequency * (1 + side * offset * halfSpan(design))));
  return [...new Set([...swept, ...solvedBand(design)].map((frequency) => round(frequency, 6)))].sort((a, b) => a - b);
}

export function sweepOf({ network, launches, at }: Model, frequencies: readonly number[]): Parameters {
  const s: Complex[][][] = launches.map(() => launches.map(() => []));
  const history: Float64Array[][] = launches.map(() => []);
  for (const [index, frequency] of frequencies.entries()) {
    const tuned = at(frequency);
    // The last two solutions point to the next.
    const weights = lagrangeWeights(frequencies.slice(Math.max(0, index - 2), index), frequency);
    for (const driven of range(launches.length)) {
      const earlier = item(history, driven).map((values) => ({ rows: 1, columns: values.length / 2, values }));
      const { outgoing, reactions } = tuned.drive([driven], index > 0 ? blend(earlier, weights).values : undefined);
      history[driven] = [...item(history, driven).slice(-1), reactions];
      for (const [port, terminal] of network.terminals.entries()) {
        const [real, imaginary] = waveAt(outgoing, terminal);
        item(item(s, driven), port).push([round(real, 5), round(imaginary, 5)]);
      }
    }
  }
  return { frequencies, s };
}
