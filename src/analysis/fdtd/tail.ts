// The spectrum of a signal whose end has not been computed. Once the pulse is over, all signals are sums of the same damped
// modes, so one linear predictor serves them all (Prony's method; Makhoul, Proc. IEEE 63, 1975):
//
//   Σ aₘ·x[n − m] = 0,   a₀ = 1
//
// With q = exp(−j·ω·T), the sum over the samples that follow the N known ones then has a closed form:
//
//   Σ x[n]·qⁿ = −Σₗ x[N − l]·q^(N − l)·Aₗ(q) / A₀(q),   Aₗ(q) = Σ aₘ·qᵐ over m ≥ l
import { item, range, sum } from "../../base/lists.ts";
import { add, type Complex, divide, minus, ONE, polar, ZERO } from "../../base/rf/complex.ts";

/** About fifteen periods, or two dozen modes. */
export const MOST_ORDER = 48;
/** The share of the free ringing that the predictor may span. The rest gives its equations. */
const ORDER_SHARE = 0.75;
/** Tikhonov's regularization, a little over the rounding of single precision. */
const RIDGE = 1e-8;

export type Signal = readonly number[];
/** The one that predicts nothing. */
export const NO_TAIL: readonly number[] = [1];

/** Adds Σ x[n − a]·x[n − b], for b ≤ a, over each n from `first`. */
function addCovariance(matrix: readonly Float64Array[], signal: Signal, first: number, weight: number): void {
  const product = (n: number, lag: number): number => (signal[n] ?? 0) * (signal[n - lag] ?? 0);
  for (let lag = 0; lag < matrix.length; lag++) {
    let total = 0;
    for (let n = first; n < signal.length; n++) total += product(n, lag);
    for (let b = 0; b + lag < matrix.length; b++) {
      const row = item(matrix, b + lag);
      row[b] = (row[b] ?? 0) + weight * total;
      total += product(first - b - 1, lag) - product(signal.length - b - 1, lag);
    }
  }
}

/** The first column of the inverse, by Cholesky's method, which overwrites the lower triangle that it is given. */
function firstOfInverse(matrix: readonly Float64Array[]): number[] {
  const dot = (a: ArrayLike<number>, b: ArrayLike<number>, count: number): number => {
    let total = 0;
    for (let index = 0; index < count; index++) total += (a[index] ?? 0) * (b[index] ?? 0);
    return total;
  };
  const solution: number[] = [];
  for (const [i, row] of matrix.entries()) {
    for (let j = 0; j < i; j++) row[j] = (item(row, j) - dot(row, item(matrix, j), j)) / item(item(matrix, j), j);
    row[i] = Math.sqrt(item(row, i) - dot(row, row, i));
    solution.push((Number(i === 0) - dot(row, solution, i)) / item(row, i));
  }
  for (const [i, row] of [...matrix.entries()].reverse()) {
    solution[i] = item(solution, i) / item(row, i);
    for (let j = 0; j < i; j++) solution[j] = item(solution, j) - item(row, j) * item(solution, i);
  }
  return solution;
}

/** The least-squares predictor of signals that ring freely from the sample `from`. Each group has the same weight. */
export function predictorOf(groups: readonly (readonly Signal[])[], from: number): readonly number[] {
  const length = groups.flat()[0]?.length ?? 0;
  const order = Math.min(MOST_ORDER, Math.floor(ORDER_SHARE * (length - from)));
  if (order < 2) return NO_TAIL;
  // Early echoes are no sum of a few modes, so the fit leaves them behind.
  const first = Math.max(from + order, length - 2 * MOST_ORDER);
  const matrix = range(order + 1).map(() => new Float64Array(order + 1));
  for (const signals of groups) {
    const energy = sum(signals.map((signal) => sum(signal.slice(first - order).map((value) => value ** 2))));
    if (energy > 0) for (const signal of signals) addCovariance(matrix, signal, first, 1 / energy);
  }
  const ridge = RIDGE * Math.max(...matrix.map((row, index) => item(row, index)));
  for (const [index, row] of matrix.entries()) row[index] = item(row, index) + ridge;
  const solution = firstOfInverse(matrix);
  return solution.every(Number.isFinite) ? solution.map((value) => value / item(solution, 0)) : NO_TAIL;
}

/** What each of the last samples is multiplied by in the spectrum, the latest first. `phase` is ω·T. */
export function tailWeights(predictor: readonly number[], phase: number): Complex[] {
  const partial: Complex[] = [];
  let total = ZERO;
  for (let m = predictor.length - 1; m >= 0; m--) {
    total = add(total, polar(item(predictor, m), -phase * m));
    partial[m] = total;
  }
  return partial.slice(1).map((value) => minus(ONE, divide(value, total)));
}

/** Σ x[n]·qⁿ, with the tail that the weights stand for. */
export function spectrumOf(signal: Signal, phase: number, weights: readonly Complex[]): Complex {
  const [cosine, sine] = polar(1, -phase);
  let real = 0;
  let imaginary = 0;
  for (let age = 0; age < signal.length; age++) {
    const value = signal[signal.length - 1 - age] ?? 0;
    const weight = weights[age] ?? ONE;
    const turned = real * cosine - imaginary * sine;
    imaginary = real * sine + imaginary * cosine + value * weight[1];
    real = turned + value * weight[0];
  }
  return [real, imaginary];
}
