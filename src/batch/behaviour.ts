// What is solved of one antenna of a batch, and how it is judged.
import { isCircular } from "../design/polarization.ts";
import { hasPortGroups } from "../design/ports.ts";
import type { Design } from "../design/schema.ts";
import { item, linspace, range } from "../lists.ts";
import type { AsMade } from "../predict/as-made.ts";
import { atBroadside, bandPointOf, drivenAt } from "../predict/far-field.ts";
import { matchLimit } from "../predict/match.ts";
import { type Drawn, modelOf } from "../predict/model.ts";
import { solvedBand, sweptFrequencies } from "../predict/span.ts";
import { sweepOf } from "../predict/sweep.ts";
import { magnitude } from "../rf/complex.ts";
import { axialRatio } from "../rf/polarization.ts";
import { oppositeHand } from "../simulate/polarization.ts";
import { type Trace, traceOf } from "../simulate/result.ts";
import { smoothlyAt } from "./alignment.ts";

export interface Behaviour {
  /** Each input's reflection; and last, if the axial ratio has a target, the unwanted hand over the wanted one. */
  readonly curves: readonly Trace[];
  /** If either has a target: gain in dBi, and the highest sidelobe's field in xz and yz, at the band's centre and edges. */
  readonly figures: readonly number[];
}

export type Aspect = keyof Design["targets"];

export interface Criterion {
  readonly aspect: Aspect;
  /** In dB or dBi. */
  readonly limit: number;
  /** At its worst in the band. */
  of(behaviour: Behaviour): number;
}

function inputCount({ design, feeds }: Drawn): number {
  return hasPortGroups(design) ? feeds.length : 1;
}

export function behaviourOf(drawn: Drawn, made: AsMade): Behaviour {
  const [{ design, feeds }, model] = [drawn, modelOf(drawn, { made })];
  const { targets, array } = design;
  const frequencies = sweptFrequencies(design, feeds.flatMap(({ elements }) => elements).length);
  const network = sweepOf(model, frequencies);
  const hands = (): Trace => ({
    frequencies,
    values: frequencies.map((at) => oppositeHand(atBroadside(drivenAt(model, at, [0]).radiation), array.polarization)),
  });
  const patternAt = (frequency: number): number[] => {
    const { gain, xz, yz } = bandPointOf(model, drivenAt(model, frequency, [0]));
    return [gain, ...[xz, yz].map(({ highestSidelobe }) => 10 ** ((highestSidelobe ?? -Infinity) / 20))];
  };
  return {
    curves: [
      ...range(inputCount(drawn)).map((port) => traceOf(network, port, port)),
      ...(targets.axial_ratio !== undefined && isCircular(array) ? [hands()] : []),
    ],
    figures:
      targets.gain === undefined && targets.sidelobe === undefined
        ? []
        : [design.frequency, ...solvedBand(design)].flatMap(patternAt),
  };
}

/** In dB: a level that is lower is as good as none. */
const FLOOR = -60;

function levelOf(field: number): number {
  return Math.max(20 * Math.log10(Math.max(field, 0)), FLOOR);
}

/** The match, and each other aspect that has a target. */
export function criteriaOf(drawn: Drawn): Criterion[] {
  const { design } = drawn;
  const band = linspace(...solvedBand(design), 11);
  const highest = (curves: readonly Trace[]): number =>
    Math.max(...curves.flatMap((curve) => band.map((at) => magnitude(smoothlyAt(curve, at)))));
  const measures: Record<Aspect, Criterion["of"]> = {
    s11: ({ curves }) => levelOf(highest(curves.slice(0, inputCount(drawn)))),
    gain: ({ figures }) => Math.min(...figures.filter((_, index) => index % 3 === 0)),
    sidelobe: ({ figures }) => levelOf(Math.max(...figures.filter((_, index) => index % 3 > 0))),
    axial_ratio: ({ curves }) => axialRatio(isCircular(design.array) ? Math.min(highest([item(curves, -1)]), 1) : 1),
  };
  const limits = { ...design.targets, s11: matchLimit(design) };
  return (Object.keys(measures) as Aspect[]).flatMap((aspect) => {
    const limit = limits[aspect];
    return limit === undefined ? [] : { aspect, limit, of: measures[aspect] };
  });
}

/** In dB; negative for a miss. */
export function marginOf({ aspect, limit }: Pick<Criterion, "aspect" | "limit">, value: number): number {
  return aspect === "gain" ? value - limit : limit - value;
}
