// The manufacturing yield, by Monte Carlo on a quadratic surrogate. With m(t) the smallest margin to any target for the
// deviations t, and N draws,
//
//   yield = (the number of draws with m(t) ≥ 0) / N
//
// A tolerance's influence is Σ (m(t with tᵢ = 0) − m(t))² over the draws, as a fraction of the sum for all tolerances.

import { halfSpan } from "../analysis/predict/span.ts";
import { item, leastBy, linspace, range, sum } from "../base/lists.ts";
import { round } from "../base/numbers.ts";
import { decibels } from "../base/rf/complex.ts";
import { interpolateCubic } from "../resolve/sizing/alignment.ts";
import { type Aspect, type Behaviour, behaviourOf, type Criterion, criteriaOf, marginOf } from "./behaviour.ts";
import { drawOf } from "./draws.ts";
import { type AxialPoints, quadraticSurrogate } from "./surrogate.ts";
import { madeWith, type Tolerance, tolerancesOf, zeroToleranceNames } from "./tolerances.ts";
import type { Specimen } from "./variation.ts";
import { asMade } from "./variation.ts";

export interface Batch {
  readonly draws: number;
  readonly seed: number;
  /** How many of the worst draws are solved in full. */
  readonly checked: number;
}

/** Each aspect at its worst in the band, in dB or dBi. */
export type Figures = Partial<Record<Aspect, number>>;

export interface Spread {
  readonly aspect: Aspect;
  readonly limit: number;
  /** The fraction of the batch that meets this limit. */
  readonly met: number;
  readonly as_drawn: number;
  /** At each hundredth of the batch, from the best antenna to the worst. */
  readonly percentiles: readonly number[];
}

export interface Influence extends Pick<Tolerance, "name" | "key" | "size" | "unit"> {
  readonly one_sided: boolean;
  /** Its fraction of all the tolerances' influence on the margin. */
  readonly share: number;
  readonly yield_without: number;
  /** Solved in full, with this tolerance alone at the worse of its limits. */
  readonly at_limit: Figures;
}

export interface CheckedDraw {
  /** From 1. */
  readonly draw: number;
  /** By the tolerance's name. */
  readonly amounts: Readonly<Record<string, number>>;
  /** As the surrogate estimates them. */
  readonly shortcut: Figures;
  readonly solved: Figures;
}

/** As `yield --json` prints it. */
export interface Yield extends Omit<Batch, "checked"> {
  readonly yield: number;
  readonly spreads: readonly Spread[];
  /** The most influential first. */
  readonly tolerances: readonly Influence[];
  /** What has a tolerance of 0. */
  readonly exact: readonly string[];
  /** The laminates' tolerances that no source gives, by name. */
  readonly assumed: readonly string[];
  readonly checks: readonly CheckedDraw[];
  /** Of the first port: as drawn, and the levels under which 5, 50 and 95 % of the batch lie at each frequency. */
  readonly s11_db: Readonly<Record<"frequencies" | "as_drawn" | "p5" | "p50" | "p95", readonly number[]>>;
}

function quantile(sorted: readonly number[], probability: number): number {
  return round(item(sorted, Math.round(probability * (sorted.length - 1))), 2);
}

function reflectionSpread({ antenna }: Specimen, nominal: Behaviour, batch: readonly Behaviour[]): Yield["s11_db"] {
  const span = halfSpan(antenna) / 2;
  const frequencies = linspace(1 - span, 1 + span, 101).map((ratio) => round(ratio * antenna.frequency, 6));
  const levelAt = (at: number, { reflections }: Behaviour): number =>
    decibels(interpolateCubic(item(reflections, 0), at));
  const levels = frequencies.map((at) => batch.map((antenna) => levelAt(at, antenna)).sort((a, b) => a - b));
  const quantileCurve = (probability: number): number[] => levels.map((sorted) => quantile(sorted, probability));
  return {
    frequencies,
    as_drawn: frequencies.map((at) => round(levelAt(at, nominal), 2)),
    p5: quantileCurve(0.05),
    p50: quantileCurve(0.5),
    p95: quantileCurve(0.95),
  };
}

function spreadOf(criterion: Criterion, nominal: Behaviour, batch: readonly Behaviour[]): Spread {
  const { aspect, limit, of } = criterion;
  const values = batch.map(of).sort((a, b) => marginOf(criterion, b) - marginOf(criterion, a));
  return {
    aspect,
    limit,
    met: values.filter((value) => marginOf(criterion, value) >= 0).length / values.length,
    as_drawn: round(of(nominal), 2),
    percentiles: linspace(0, 1, 101).map((probability) => quantile(values, probability)),
  };
}

/** `tell` hears of each solve. Throws `OutOfRange`. */
export function yieldOf(
  drawn: Specimen,
  { draws, seed, checked }: Batch,
  tell: (message: string) => void = () => {},
): Yield {
  const { design } = drawn;
  const tolerances = tolerancesOf(drawn);
  const criteria = criteriaOf(drawn);
  const solveInFull = (deviations: readonly number[]): Behaviour =>
    behaviourOf(drawn, asMade(madeWith(design, tolerances, deviations)));
  const noDeviations = tolerances.map(() => 0);
  const nominal = solveInFull(noDeviations);
  const axialPoints = tolerances.map(({ name, isOneSided }, index): AxialPoints => {
    tell(`solving tolerance ${index + 1} of ${tolerances.length}: ${name}`);
    const deviations = [isOneSided ? 0.5 : -1, 1];
    return { deviations, solutions: deviations.map((deviation) => solveInFull(noDeviations.with(index, deviation))) };
  });
  const surrogate = quadraticSurrogate(nominal, axialPoints, design.frequency);

  const figuresOf = (antenna: Behaviour): Figures =>
    Object.fromEntries(criteria.map(({ aspect, of }) => [aspect, round(of(antenna), 2)]));
  const worstMargin = (antenna: Behaviour): number =>
    Math.min(...criteria.map((criterion) => marginOf(criterion, criterion.of(antenna))));
  const passingFraction = (margins: readonly number[]): number =>
    margins.filter((margin) => margin >= 0).length / draws;
  const samples = range(draws).map((index) => drawOf(tolerances, seed, index + 1));
  const batch = samples.map(surrogate);
  const margins = batch.map(worstMargin);

  // For each tolerance, the margins of the same draws with that one at zero.
  const marginsWithout = tolerances.map((_, index) =>
    samples.map((deviations) => worstMargin(surrogate(deviations.with(index, 0)))),
  );
  const squaredChanges = marginsWithout.map((changed) =>
    sum(changed.map((margin, draw) => (margin - item(margins, draw)) ** 2)),
  );
  const influences = tolerances.map(
    ({ name, key, size, unit, isOneSided = false }, index): Influence => ({
      name,
      key,
      size,
      unit,
      one_sided: isOneSided,
      share: round(item(squaredChanges, index) / (sum(squaredChanges) || 1), 4),
      yield_without: passingFraction(item(marginsWithout, index)),
      at_limit: figuresOf(leastBy(item(axialPoints, index).solutions, worstMargin)),
    }),
  );

  const worstDraws = range(draws)
    .sort((a, b) => item(margins, a) - item(margins, b))
    .slice(0, checked);
  const checks = worstDraws.map((draw, rank): CheckedDraw => {
    tell(`solving the worst draws in full: ${rank + 1} of ${worstDraws.length}`);
    const deviations = item(samples, draw);
    return {
      draw: draw + 1,
      amounts: Object.fromEntries(
        tolerances.map(({ name, size }, index) => [name, round(size * item(deviations, index), 4)]),
      ),
      shortcut: figuresOf(item(batch, draw)),
      solved: figuresOf(solveInFull(deviations)),
    };
  });
  return {
    yield: passingFraction(margins),
    draws,
    seed,
    spreads: criteria.map((criterion) => spreadOf(criterion, nominal, batch)),
    tolerances: influences.sort((a, b) => b.share - a.share),
    exact: zeroToleranceNames(drawn),
    assumed: tolerances.flatMap(({ name, isAssumed }) => (isAssumed ? name : [])),
    checks,
    s11_db: reflectionSpread(drawn, nominal, batch),
  };
}
