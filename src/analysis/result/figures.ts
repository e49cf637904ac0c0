// The figures of merit of any solution. The realized gain counts the mismatch at the port (IEEE Std 145):
//
//   G_realized = G·(1 − |Γ|²)

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { item, leastBy, range } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { type Beam, measureBeam } from "../../base/rf/beam.ts";
import { decibels, magnitude } from "../../base/rf/complex.ts";
import { bandEdges } from "../../schema/derived.ts";
import { type CircularFigures, circularFigures } from "./circular-figures.ts";
import { efficiencyOf, type FarField } from "./far-field.ts";
import { type Match, matchOf } from "./match-figures.ts";
import { traceOf, valueAt, worstBetween } from "./s-parameters.ts";
import { farFieldsOf, isMultiport, type Solution } from "./solution.ts";

export interface CutFigures extends Beam {
  /** The highest cross-polar level in front, in dB relative to the co-polar peak. */
  readonly crossPolar: number;
}

/** One of an antenna's several ports, with the others matched. */
export interface PortFigures {
  /** Its highest reflection in the band. */
  readonly worst: number;
  /** Its strongest transmission to another port in the band, and that port's number. */
  readonly coupling: { readonly level: number; readonly port: number };
  readonly radiation?: Performance["radiation"];
}

/** A solution's numbers: levels in dB or dBi, frequencies in GHz, angles in degrees. */
export interface Performance extends Match {
  readonly s11: { readonly low: number; readonly centre: number; readonly high: number; readonly worst: number };
  /** From the input to each other port, at the centre frequency. */
  readonly transmission: readonly number[];
  /** For each port that was driven, if the antenna has several. */
  readonly ports?: readonly PortFigures[];
  /** The gains and the efficiency are null if the gain came out above the directivity, which no antenna's is. */
  readonly radiation?: {
    /** Referred to the accepted power. */
    readonly gain: number | null;
    /** Referred to the incident power. */
    readonly realizedGain: number | null;
    /** The radiation efficiency. */
    readonly efficiency: number | null;
    readonly directivity: number;
    readonly broadsideGain: number | null;
    readonly xz: CutFigures;
    readonly yz: CutFigures;
    readonly circular?: CircularFigures;
  };
}

function radiationOf(antenna: Antenna, farField: FarField, reflection: number): Performance["radiation"] {
  const { gain, directivity, angles, xz, yz, circular } = farField;
  const peakInFront = (levels: readonly number[]): number =>
    Math.max(...levels.filter((_, index) => Math.abs(item(angles, index)) <= 90));
  const cut = ({ co, cross }: typeof xz): CutFigures => ({
    ...measureBeam({ angles, levels: co }),
    crossPolar: round(peakInFront(cross) - peakInFront(co), 2),
  });
  const ifPhysical = (value: number): number | null => (gain <= directivity && reflection < 1 ? round(value, 3) : null);
  return {
    gain: ifPhysical(gain),
    realizedGain: ifPhysical(gain + 10 * Math.log10(1 - reflection ** 2)),
    efficiency: ifPhysical(efficiencyOf({ gain, directivity })),
    directivity,
    broadsideGain: ifPhysical(item(xz.co, angles.indexOf(0))),
    xz: cut(xz),
    yz: cut(yz),
    ...(circular && { circular: circularFigures(antenna, farField, circular) }),
  };
}

function portFigures(antenna: Antenna, result: Solution): PortFigures[] {
  const worstOf = (port: number, driven: number): number =>
    round(worstBetween(traceOf(result, port, driven), ...bandEdges(antenna)), 2);
  return result.s.map((ports, driven) => {
    const others = range(ports.length).filter((port) => port !== driven);
    const nearest = leastBy(others, (port) => -worstOf(port, driven));
    const farField = farFieldsOf(result)[driven];
    return {
      worst: worstOf(driven, driven),
      coupling: { level: worstOf(nearest, driven), port: nearest + 1 },
      radiation:
        farField &&
        radiationOf(antenna, farField, magnitude(valueAt(traceOf(result, driven, driven), farField.frequency))),
    };
  });
}

export function performanceOf(antenna: Antenna, result: Solution): Performance {
  const { farField } = result;
  const trace = traceOf(result);
  const [low, high] = bandEdges(antenna);
  const level = (frequency: number, port = 0): number => round(decibels(valueAt(traceOf(result, port), frequency)), 2);
  return {
    s11: {
      low: level(low),
      centre: level(antenna.frequency),
      high: level(high),
      worst: round(worstBetween(trace, low, high), 2),
    },
    ...matchOf(antenna, trace),
    transmission: item(result.s, 0)
      .slice(1)
      .map((_, index) => level(antenna.frequency, index + 1)),
    ...(isMultiport(antenna, result) && { ports: portFigures(antenna, result) }),
    radiation: farField && radiationOf(antenna, farField, magnitude(valueAt(trace, farField.frequency))),
  };
}
