// The figures of a reflection in words, for a terminal or a table.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { inWords, item } from "../../base/lists.ts";
import { clamp, decimal } from "../../base/numbers.ts";
import { bandEdges } from "../../schema/derived.ts";
import type { Match, S11Levels } from "./match-figures.ts";
import { bandAtCentre, measuredFigures } from "./match-figures.ts";
import type { Band, Network } from "./s-parameters.ts";

/** Noise about the level can make hundreds. The JSON has all. */
const MOST_BANDS_IN_TEXT = 6;
/** Of the widest band's width: narrower ones are only counted in the text. */
const NARROWEST_FRACTION = 0.01;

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
    .filter((band) => width(band) >= NARROWEST_FRACTION * width(item(byWidth, 0)));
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
export function matchRows(antenna: Antenna, match: Match & { readonly s11: S11Levels }): [string, string][] {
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
