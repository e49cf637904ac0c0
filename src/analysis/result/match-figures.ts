// The figures of a reflection, solved or measured. Levels are in dB, and frequencies in GHz.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { inWords, item } from "../../base/lists.ts";
import { clamp, decimal, round } from "../../base/numbers.ts";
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
} from "./result.ts";

/** Noise about the level can make hundreds. The JSON has all. */
const MOST_BANDS_IN_TEXT = 6;
/** Of the widest band's width: narrower ones are only counted in the text. */
const NARROWEST_SHARE = 0.01;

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
type Levels = Readonly<Record<"low" | "centre" | "high" | "worst", number | null>>;

export interface MeasuredFigures extends Match {
  readonly sweep: { readonly low: number; readonly high: number; readonly points: number };
  readonly s11: Levels;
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

function significant(value: number, digits: number): string {
  return decimal(value, clamp(digits - 1 - Math.floor(Math.log10(value)), 0, 9));
}

/** Six digits, as GPS L1's 1.57542 needs. */
export function frequencyText(frequency: number): string {
  return significant(frequency, 6);
}

export function edgesText({ low, high }: Band): string {
  return `${significant(low, 5)} to ${significant(high, 5)} GHz`;
}

export function bandsText(bands: readonly Band[]): string {
  const width = ({ low, high }: Band): number => 1000 * (high - low);
  const byWidth = bands.toSorted((a, b) => width(b) - width(a));
  const widest = byWidth
    .slice(0, MOST_BANDS_IN_TEXT)
    .filter((band) => width(band) >= NARROWEST_SHARE * width(item(byWidth, 0)));
  const texts = bands
    .filter((band) => widest.includes(band))
    .map(
      (band) =>
        `${edgesText(band)} (${significant(width(band), 3)} MHz${band.truncated ? " or more: the sweep ends" : ""})`,
    );
  const others = bands.length - widest.length;
  return inWords(others > 0 ? [...texts, `${others} narrower`] : texts, "and");
}

/** Name and value, for a terminal or a table. */
export function matchRows(antenna: Antenna, match: Match & { readonly s11: Levels }): [string, string][] {
  const { s11, bestMatch: best } = match;
  const [low, high] = bandEdges(antenna);
  const levels = [s11.low, s11.centre, s11.high].map((level) => (level === null ? "not swept" : decimal(level, 1)));
  const worst =
    s11.worst === null ? "not known, as the sweep leaves out part of the band" : `${decimal(s11.worst, 1)} dB`;
  const bands = (all: readonly Band[]): string =>
    all.length === 0
      ? "nowhere in the sweep"
      : `${bandsText(all)}${bandAtCentre(antenna, all) ? "" : "; not at the centre frequency"}`;
  return [
    [
      "S11",
      `${levels.join(", ")} dB at ${[low, antenna.frequency, high].map(frequencyText).join(", ")} GHz; worst ${worst}`,
    ],
    ["Best match", `${decimal(best.level, 1)} dB at ${frequencyText(best.frequency)} GHz`],
    ["Below -10 dB", bands(match.bandsBelow10)],
    ["Below -15 dB", bands(match.bandsBelow15)],
  ];
}

/** To follow the solved rows. None without a measurement. */
export function measuredRows(antenna: Antenna, measured: Network | undefined): [string, string][] {
  if (!measured) return [];
  const figures = measuredFigures(antenna, measured);
  const { low, high, points } = figures.sweep;
  const rows: [string, string][] = [
    ["Sweep", `${frequencyText(low)} to ${frequencyText(high)} GHz, ${points} points`],
    ...matchRows(antenna, figures),
    ...figures.transmission.map((level): [string, string] => ["Transmission", `${decimal(level, 2)} dB`]),
  ];
  return rows.map(([name, value]) => [
    `Measured ${name.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())}`,
    value,
  ]);
}
