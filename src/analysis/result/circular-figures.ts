import type { Antenna } from "../../antenna/layout/antenna.ts";
import { item, leastBy, linspace } from "../../base/lists.ts";
import { decimal, round } from "../../base/numbers.ts";
import { magnitude } from "../../base/rf/complex.ts";
import { axialRatio } from "../../base/rf/polarization.ts";
import { bandEdges } from "../../schema/derived.ts";
import { type FarField, type Trace, valueAt } from "./result.ts";

/** The prediction follows the polarization in the beam, and openEMS at broadside. */
export interface CircularFigures {
  readonly direction: "at broadside" | "in the beam";
  /** The stronger one. */
  readonly hand: "rhcp" | "lhcp";
  /** Each hand's gain at broadside, in dBic. */
  readonly rhcp: number;
  readonly lhcp: number;
  readonly axialRatio: number;
  /** Over as much of the band as was followed. */
  readonly worstAxialRatio: number;
  readonly best: { readonly frequency: number; readonly axialRatio: number };
}

/** In dB. The two hands' ratio is interpolated, since the axial ratio has a sharp dip. */
export function axialRatioAt(opposite: Trace, frequency: number): number {
  return round(axialRatio(magnitude(valueAt(opposite, frequency))), 2);
}

export function finelySampled({ frequencies }: Trace): number[] {
  return linspace(item(frequencies, 0), item(frequencies, -1), 201).map((frequency) => round(frequency, 6));
}

export function directionOf({ isTilted }: NonNullable<FarField["circular"]>): CircularFigures["direction"] {
  return isTilted ? "in the beam" : "at broadside";
}

export function circularFigures(
  antenna: Antenna,
  { frequency, angles, xz }: FarField,
  circular: NonNullable<FarField["circular"]>,
): CircularFigures {
  const co = item(xz.co, angles.indexOf(0));
  const cross = item(xz.cross, angles.indexOf(0));
  const [rhcp, lhcp] = circular.hand === "rhcp" ? [co, cross] : [cross, co];
  const [low, high] = bandEdges(antenna);
  const all = finelySampled(circular);
  const inBand = [frequency, ...all.filter((at) => at >= low && at <= high)];
  const best = leastBy(all, (at) => magnitude(valueAt(circular, at)));
  return {
    direction: directionOf(circular),
    hand: magnitude(valueAt(circular, frequency)) <= 1 === (circular.hand === "rhcp") ? "rhcp" : "lhcp",
    rhcp: round(rhcp, 2),
    lhcp: round(lhcp, 2),
    axialRatio: axialRatioAt(circular, frequency),
    worstAxialRatio: Math.max(...inBand.map((at) => axialRatioAt(circular, at))),
    best: { frequency: best, axialRatio: axialRatioAt(circular, best) },
  };
}

export function circularRows(figures: CircularFigures): [string, string][] {
  const { rhcp, lhcp, worstAxialRatio, best } = figures;
  return [
    [
      "Axial ratio",
      `${decimal(figures.axialRatio, 1)} dB ${figures.direction}; worst in the band ${decimal(worstAxialRatio, 1)} dB; best ${decimal(best.axialRatio, 1)} dB at ${decimal(best.frequency)} GHz`,
    ],
    ["Hands", `right ${decimal(rhcp, 1)} dBic and left ${decimal(lhcp, 1)} dBic at broadside`],
  ];
}
