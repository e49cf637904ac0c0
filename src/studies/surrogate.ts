// A quadratic surrogate for any antenna of a batch, from two field solutions for each tolerance by itself. It is a
// response surface without cross terms (Box and Draper, Empirical Model-Building and Response Surfaces, 1987):
//
//   y(t) = y₀ + Σ wₛ(t)·(yₛ − y₀)
//
// y₀ is the nominal value, yₛ that of solution s, and wₛ its Lagrange weight in the parabola of its tolerance.
//
// At a fixed frequency, Γ near a sharp resonance is far from quadratic. But a tolerance mostly shifts the curve in
// frequency and turns its phase. So each solved curve is first aligned with the nominal one, and the parabolas are taken
// of the shift δ and of the small remainder ΔΓ:
//
//   Γ(σ·f) = Γ₀(f) + Σ wₛ·ΔΓₛ(f),   ln σ = Σ wₛ·ln(1 + δₛ)

import { lagrangeWeights } from "../analysis/moment/quadrature.ts";
import type { Trace } from "../analysis/result/s-parameters.ts";
import { item, sum } from "../base/lists.ts";
import { add, type Complex, minus, scaled, times, total } from "../base/rf/complex.ts";
import { align, interpolateCubic } from "../resolve/sizing/alignment.ts";
import type { Behaviour, PatternFigures } from "./behaviour.ts";

/** The field solutions for one tolerance by itself. */
export interface AxialPoints {
  /** The two fractions of its size at which it was solved. */
  readonly deviations: readonly number[];
  readonly solutions: readonly Behaviour[];
}

interface CurveChange {
  /** δ: the fraction by which the curve has moved up in frequency. */
  readonly shift: number;
  /** ΔΓ, at the frequencies of the nominal curve. */
  readonly remainder: readonly Complex[];
}

/** Two curves are compared within this fraction of the centre frequency. */
const FIT_SPAN = 0.04;
const MAX_SHIFT = 0.08;
/** The weight of δ² against the mean square misfit. */
const REGULARIZATION = 0.05;

function changeBetween(nominal: Trace, perturbed: Trace, centre: number): CurveChange {
  const frequencies = nominal.frequencies.filter((f) => Math.abs(f / centre - 1) <= FIT_SPAN);
  const target = { frequencies, values: frequencies.map((f) => interpolateCubic(nominal, f)) };
  const { scale, factor } = align(perturbed, target, centre, {
    scale: [1 - MAX_SHIFT, 1 + MAX_SHIFT],
    regularization: REGULARIZATION,
  });
  const remainder = nominal.frequencies.map((f, index) =>
    minus(times(factor, interpolateCubic(perturbed, scale * f)), item(nominal.values, index)),
  );
  return { shift: scale - 1, remainder };
}

/** Takes wₛ for each solution. */
type Interpolant<Value> = (weights: readonly number[]) => Value;

function curveInterpolant(nominal: Trace, perturbed: readonly Trace[], centre: number): Interpolant<Trace> {
  const changes = perturbed.map((curve) => changeBetween(nominal, curve, centre));
  return (weights) => {
    const sigma = Math.exp(sum(changes.map(({ shift }, s) => item(weights, s) * Math.log1p(shift))));
    return {
      frequencies: nominal.frequencies.map((f) => f * sigma),
      values: nominal.values.map((value, index) =>
        add(value, total(changes.map(({ remainder }, s) => scaled(item(remainder, index), item(weights, s))))),
      ),
    };
  };
}

function patternInterpolant(
  nominal: PatternFigures,
  perturbed: readonly PatternFigures[],
): Interpolant<PatternFigures> {
  return (weights) => {
    const figure = (key: keyof PatternFigures): number =>
      nominal[key] + sum(perturbed.map((figures, s) => item(weights, s) * (figures[key] - nominal[key])));
    return { gain: figure("gain"), sidelobeXz: figure("sidelobeXz"), sidelobeYz: figure("sidelobeYz") };
  };
}

/** It takes each tolerance's deviation t, as a fraction of its size. Its curves keep the phase of the nominal ones. */
export function quadraticSurrogate(
  nominal: Behaviour,
  axialPoints: readonly AxialPoints[],
  centre: number,
): (deviations: readonly number[]) => Behaviour {
  const solutions = axialPoints.flatMap((points) => points.solutions);
  const reflections = nominal.reflections.map((curve, port) => {
    const perturbed = solutions.map((solution) => item(solution.reflections, port));
    return curveInterpolant(curve, perturbed, centre);
  });
  const perturbedRatios = solutions.flatMap((solution) => solution.crossPolarRatio ?? []);
  const crossPolarRatio = nominal.crossPolarRatio && curveInterpolant(nominal.crossPolarRatio, perturbedRatios, centre);
  const patterns = nominal.patterns.map((figures, index) => {
    const perturbed = solutions.map((solution) => item(solution.patterns, index));
    return patternInterpolant(figures, perturbed);
  });
  return (deviations) => {
    // The first node is the nominal antenna, whose weight drops out of the differences.
    const weights = axialPoints.flatMap((points, tolerance) =>
      lagrangeWeights([0, ...points.deviations], item(deviations, tolerance)).slice(1),
    );
    return {
      reflections: reflections.map((interpolant) => interpolant(weights)),
      crossPolarRatio: crossPolarRatio?.(weights),
      patterns: patterns.map((interpolant) => interpolant(weights)),
    };
  };
}
