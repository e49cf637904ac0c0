// What is solved of one antenna of a batch, and how it is judged.

import type { AsMade } from "../analysis/predict/as-made.ts";
import { drivenAt } from "../analysis/predict/driven.ts";
import { bandPointOf, beamFieldOf } from "../analysis/predict/far-field.ts";
import { matchLimit } from "../analysis/predict/match.ts";
import { type Drawn, modelOf } from "../analysis/predict/model.ts";
import { solvedBand, sweptFrequencies } from "../analysis/predict/span.ts";
import { sweepOf } from "../analysis/predict/sweep.ts";
import { crossPolarRatio } from "../analysis/result/polarization.ts";
import { type Trace, traceOf } from "../analysis/result/s-parameters.ts";
import { hasGroups } from "../antenna/network/lattice.ts";
import { linspace, range } from "../base/lists.ts";
import type { Beam } from "../base/rf/beam.ts";
import { type Complex, magnitude } from "../base/rf/complex.ts";
import { axialRatio } from "../base/rf/polarization.ts";
import { interpolateCubic } from "../resolve/sizing/alignment.ts";
import type { Targets } from "../schema/schema.ts";

/** The pattern at one frequency. */
export interface PatternFigures {
  /** In dBi. */
  readonly gain: number;
  /** The highest sidelobe in each cut, as a ratio of fields. Unlike decibels, that stays finite where there is none. */
  readonly sidelobeXz: number;
  readonly sidelobeYz: number;
}

export interface Behaviour {
  /** The reflection coefficient at each input. */
  readonly reflections: readonly Trace[];
  /** The cross-polar field over the co-polar one, in the beam. Only for circular polarization with an axial-ratio target. */
  readonly crossPolarRatio?: Trace;
  /** At the band's centre and edges. Empty unless the gain or the sidelobes have a target. */
  readonly patterns: readonly PatternFigures[];
}

export type Aspect = keyof Targets;

export interface Criterion {
  readonly aspect: Aspect;
  /** In dB or dBi. */
  readonly limit: number;
  /** At its worst in the band. */
  of(behaviour: Behaviour): number;
}

function inputCount({ antenna, feeds }: Drawn): number {
  return hasGroups(antenna.lattice) ? feeds.length : 1;
}

function fieldRatioOf({ highestSidelobe }: Beam): number {
  return 10 ** ((highestSidelobe ?? -Infinity) / 20);
}

export function behaviourOf(drawn: Drawn, made: AsMade): Behaviour {
  const { antenna, feeds } = drawn;
  const { targets, polarization } = antenna;
  const model = modelOf(drawn, { made });
  const frequencies = sweptFrequencies(antenna, feeds.flatMap(({ elements }) => elements).length);
  const network = sweepOf(model, frequencies);
  const crossPolarRatios = (): Complex[] => {
    const inBeam = beamFieldOf(model, drivenAt(model, antenna.frequency, [0]));
    return frequencies.map((frequency) => crossPolarRatio(inBeam(drivenAt(model, frequency, [0])), polarization));
  };
  const patternAt = (frequency: number): PatternFigures => {
    const { gain, xz, yz } = bandPointOf(model, drivenAt(model, frequency, [0]));
    return { gain, sidelobeXz: fieldRatioOf(xz), sidelobeYz: fieldRatioOf(yz) };
  };
  const needsAxialRatio = targets.axial_ratio !== undefined && polarization.handedness !== 0;
  const needsPatterns = targets.gain !== undefined || targets.sidelobe !== undefined;
  return {
    reflections: range(inputCount(drawn)).map((port) => traceOf(network, port, port)),
    crossPolarRatio: needsAxialRatio ? { frequencies, values: crossPolarRatios() } : undefined,
    patterns: needsPatterns ? [antenna.frequency, ...solvedBand(antenna)].map(patternAt) : [],
  };
}

/** In dB. Lower levels are reported as this. */
const FLOOR = -60;

/** The surrogate can give a ratio under zero, which counts as zero. */
function inDecibels(fieldRatio: number): number {
  return Math.max(20 * Math.log10(Math.max(fieldRatio, 0)), FLOOR);
}

/** The match, and each other aspect that has a target. */
export function criteriaOf({ antenna }: Drawn): Criterion[] {
  const band = linspace(...solvedBand(antenna), 11);
  const peakInBand = (curve: Trace): number =>
    Math.max(...band.map((frequency) => magnitude(interpolateCubic(curve, frequency))));
  const measures: Record<Aspect, Criterion["of"]> = {
    s11: ({ reflections }) => inDecibels(Math.max(...reflections.map(peakInBand))),
    gain: ({ patterns }) => Math.min(...patterns.map(({ gain }) => gain)),
    sidelobe: ({ patterns }) =>
      inDecibels(Math.max(...patterns.flatMap(({ sidelobeXz, sidelobeYz }) => [sidelobeXz, sidelobeYz]))),
    // Linear polarization has both handednesses alike, which is a ratio of 1.
    axial_ratio: ({ crossPolarRatio }) => axialRatio(crossPolarRatio ? Math.min(peakInBand(crossPolarRatio), 1) : 1),
  };
  const limits = { ...antenna.targets, s11: matchLimit(antenna) };
  return (Object.keys(measures) as Aspect[]).flatMap((aspect) => {
    const limit = limits[aspect];
    return limit === undefined ? [] : { aspect, limit, of: measures[aspect] };
  });
}

/** In dB; negative for a miss. */
export function marginOf({ aspect, limit }: Pick<Criterion, "aspect" | "limit">, value: number): number {
  return aspect === "gain" ? value - limit : limit - value;
}
