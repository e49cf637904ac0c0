// S-parameters over frequency: Sᵢⱼ = bᵢ / aⱼ, with port j driven and the others matched.
import { item, range } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { stillWorking } from "../../base/progress.ts";
import type { Complex } from "../../base/rf/complex.ts";
import { linearCombination } from "../moment/matrix.ts";
import { lagrangeWeights } from "../moment/quadrature.ts";
import type { Network } from "../result/s-parameters.ts";
import { waveAt } from "./circuit.ts";
import type { Model } from "./model.ts";

/** `step` is called after each frequency. */
export function sweepOf(
  { network, launches, at }: Model,
  frequencies: readonly number[],
  step = stillWorking,
): Network {
  const s: Complex[][][] = launches.map(() => launches.map(() => []));
  const history: Float64Array[][] = launches.map(() => []);
  for (const [index, frequency] of frequencies.entries()) {
    const atFrequency = at(frequency);
    // Linear extrapolation from the last two frequencies gives the iterative solver its initial guess.
    const weights = lagrangeWeights(frequencies.slice(Math.max(0, index - 2), index), frequency);
    for (const driven of range(launches.length)) {
      const earlier = item(history, driven).map((values) => ({ rows: 1, columns: values.length / 2, values }));
      const initialGuess = index > 0 ? linearCombination(earlier, weights).values : undefined;
      const { reflected, mutualReactions } = atFrequency.drive([driven], initialGuess);
      history[driven] = [...item(history, driven).slice(-1), mutualReactions];
      for (const [port, externalPort] of network.externalPorts.slice(0, launches.length).entries()) {
        const [real, imaginary] = waveAt(reflected, externalPort);
        item(item(s, driven), port).push([round(real, 5), round(imaginary, 5)]);
      }
    }
    step();
  }
  return { frequencies, s };
}
