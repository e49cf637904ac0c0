// S-parameters over frequency, solved or measured. Between two points of a sweep they are interpolated linearly:
//
//   S(f) = (1 − t)·S(f₁) + t·S(f₂),   t = (f − f₁) / (f₂ − f₁)
//
// Levels are 20·log₁₀|S| in dB, and frequencies are in GHz.

import { item, leastBy, range } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { add, type Complex, decibels, magnitude, scaled } from "../../base/rf/complex.ts";

/** A one-port's reflection, or any one S-parameter, over frequency. */
export interface Trace {
  readonly frequencies: readonly number[];
  readonly values: readonly Complex[];
}

/** S-parameters, solved or measured. */
export interface Network {
  readonly frequencies: readonly number[];
  /** `s[driven][port][frequency]`. */
  readonly s: readonly (readonly (readonly Complex[])[])[];
}

export function traceOf({ frequencies, s }: Network, port = 0, driven = 0): Trace {
  return { frequencies, values: item(item(s, driven), port) };
}

/** The later of the two points between which a frequency is interpolated. */
export function indexAbove(frequencies: readonly number[], frequency: number): number {
  const found = frequencies.findIndex((value) => value >= frequency);
  return found < 0 ? frequencies.length - 1 : Math.max(1, found);
}

export function valueAt({ frequencies, values }: Trace, frequency: number): Complex {
  const above = indexAbove(frequencies, frequency);
  const fraction =
    (frequency - item(frequencies, above - 1)) / (item(frequencies, above) - item(frequencies, above - 1));
  return add(scaled(item(values, above - 1), 1 - fraction), scaled(item(values, above), fraction));
}

export function worstBetween(trace: Trace, low: number, high: number): number {
  return trace.frequencies.reduce(
    (worst, frequency, index) =>
      frequency > low && frequency < high ? Math.max(worst, decibels(item(trace.values, index))) : worst,
    Math.max(decibels(valueAt(trace, low)), decibels(valueAt(trace, high))),
  );
}

export function bestMatch({ frequencies, values }: Trace): { frequency: number; level: number } {
  const best = leastBy(range(values.length), (index) => decibels(item(values, index)));
  return { frequency: item(frequencies, best), level: decibels(item(values, best)) };
}

/** A stretch of a sweep that stays at or below some level. */
export interface Band {
  readonly low: number;
  readonly high: number;
  /** It reaches an end of the sweep, so it may be wider. */
  readonly truncated: boolean;
}

/** All of them, in rising order. Each edge is interpolated in magnitude, which a cable's phase leaves alone. */
export function bandsBelow({ frequencies, values }: Trace, level: number): Band[] {
  const limit = 10 ** (level / 20);
  const excess = (index: number): number => magnitude(item(values, index)) - limit;
  const crossingBefore = (index: number): number => {
    const fraction = excess(index - 1) / (excess(index - 1) - excess(index));
    return round(item(frequencies, index - 1) * (1 - fraction) + item(frequencies, index) * fraction, 6);
  };
  const bands: Band[] = [];
  for (let first = 0; first < values.length; first++) {
    if (excess(first) > 0) continue;
    let end = first + 1;
    while (end < values.length && excess(end) <= 0) end++;
    bands.push({
      low: first === 0 ? item(frequencies, 0) : crossingBefore(first),
      high: end === values.length ? item(frequencies, -1) : crossingBefore(end),
      truncated: first === 0 || end === values.length,
    });
    first = end;
  }
  return bands;
}

/** The outermost sweep points of the unbroken band round `centre` that stays at or below `level`; null if `centre` does not. */
export function bandBelow({ frequencies, values }: Trace, centre: number, level: number): [number, number] | null {
  const middle = leastBy(range(values.length), (index) => Math.abs(item(frequencies, index) - centre));
  const holds = (index: number): boolean =>
    index >= 0 && index < values.length && decibels(item(values, index)) <= level;
  if (!holds(middle)) return null;
  let low = middle;
  let high = middle;
  while (holds(low - 1)) low--;
  while (holds(high + 1)) high++;
  return [item(frequencies, low), item(frequencies, high)];
}
