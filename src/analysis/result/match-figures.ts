// The figures of a reflection, solved or measured. Levels are in dB, and frequencies in GHz.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { item } from "../../base/lists.ts";
import { clamp, round } from "../../base/numbers.ts";
import { decibels, magnitude } from "../../base/rf/complex.ts";
import { bandEdges } from "../../schema/derived.ts";
import {
  type Band,
  bandBelow,
  bandsBelow,
  bestMatch,
  indexAbove,
  type Network,
  type Trace,
  traceOf,
  valueAt,
  worstBetween,
} from "./s-parameters.ts";

export interface Match {
  readonly bestMatch: { readonly frequency: number; readonly level: number };
  /** The outermost sweep points of the band that holds the centre frequency. */
  readonly bandBelow10: readonly [number, number] | null;
  readonly bandBelow15: readonly [number, number] | null;
  /** Every band of the sweep, with interpolated edges. */
  readonly bandsBelow10: readonly Band[];
  readonly bandsBelow15: readonly Band[];
}

/** At the design's band edges and centre, and the worst between them. Null where the sweep does not reach. */
export type S11Levels = Readonly<Record<"low" | "centre" | "high" | "worst", number | null>>;

export interface MeasuredFigures extends Match {
  readonly sweep: { readonly low: number; readonly high: number; readonly points: number };
  readonly s11: S11Levels;
  /** From the input to the other port, at the centre frequency. */
  readonly transmission: readonly number[];
}

export function matchOf({ frequency }: Antenna, trace: Trace): Match {
  return {
    bestMatch: bestMatch(trace),
    bandBelow10: bandBelow(trace, frequency, -10),
    bandBelow15: bandBelow(trace, frequency, -15),
    bandsBelow10: bandsBelow(trace, -10),
    bandsBelow15: bandsBelow(trace, -15),
  };
}

export function bandAtCentre({ frequency }: Antenna, bands: readonly Band[]): Band | undefined {
  return bands.find(({ low, high }) => low <= frequency && frequency <= high);
}

/** A cable can turn the phase far from one point to the next, so only the magnitude is interpolated. */
function measuredLevel({ frequencies, values }: Trace, frequency: number): number {
  const above = indexAbove(frequencies, frequency);
  const pair: Trace = {
    frequencies: frequencies.slice(above - 1, above + 1),
    values: values.slice(above - 1, above + 1).map((value) => [magnitude(value), 0]),
  };
  return round(decibels(valueAt(pair, frequency)), 2);
}

export function measuredFigures(antenna: Antenna, measured: Network): MeasuredFigures {
  const trace = traceOf(measured);
  const { frequencies } = trace;
  const sweep = { low: item(frequencies, 0), high: item(frequencies, -1), points: frequencies.length };
  // A sweep of just the band may miss its edges by a rounding error.
  const level = (frequency: number): number | null =>
    Math.abs(clamp(frequency, sweep.low, sweep.high) - frequency) < 1e-9 ? measuredLevel(trace, frequency) : null;
  const edges = bandEdges(antenna);
  const low = level(edges[0]);
  const high = level(edges[1]);
  const worst = low === null || high === null ? null : Math.max(low, high, round(worstBetween(trace, ...edges), 2));
  return {
    sweep,
    s11: { low, centre: level(antenna.frequency), high, worst },
    ...matchOf(antenna, trace),
    transmission: item(measured.s, 0)
      .slice(1)
      .map((values) => measuredLevel({ frequencies, values }, antenna.frequency)),
  };
}
