// Any antenna of a batch, from solves at the limits of each tolerance alone.
//
// A tolerance mostly slides a curve along the frequency and turns its phase. Those two add up across the tolerances,
// however sharp the resonance. What it changes besides is small, and is added to the curve before it slides.
import { item, sum } from "../lists.ts";
import { lagrangeWeights } from "../moment/quadrature.ts";
import { add, type Complex, magnitude, minus, phaseOf, polar, scaled, times, total } from "../rf/complex.ts";
import type { Trace } from "../simulate/result.ts";
import { energyOf, leastWithin, overlapOf, smoothlyAt } from "./alignment.ts";
import type { Behaviour } from "./behaviour.ts";

/** What one tolerance does alone. */
export interface Effect {
  /** The two shares of its size at which it was solved. */
  readonly shares: readonly number[];
  readonly solved: readonly Behaviour[];
}

interface Change {
  /** The share by which the curve has moved up in frequency. */
  readonly shift: number;
  /** At the frequencies of the unmoved curve. */
  readonly rest: readonly Complex[];
}

/** Shares of the frequency: over which two curves are compared, and how far one may have slid. */
const [COMPARED, FARTHEST] = [0.04, 0.08];
/** The mean square misfit that a shift of the whole frequency counts as. A flat curve is then left where it is. */
const STIFFNESS = 0.05;

function changeBetween(nominal: Trace, changed: Trace, centre: number): Change {
  const slidBack = (shift: number, frequencies: readonly number[]): Complex[] =>
    frequencies.map((at) => smoothlyAt(changed, at * (1 + shift)));
  const near = nominal.frequencies.filter((at) => Math.abs(at / centre - 1) <= COMPARED);
  const wanted = near.map((at) => smoothlyAt(nominal, at));
  const shift = leastWithin(-FARTHEST, FARTHEST, 81, (trial) => {
    const own = slidBack(trial, near);
    return (energyOf(own) - 2 * magnitude(overlapOf(wanted, own))) / near.length + STIFFNESS * trial ** 2;
  });
  const turn = polar(1, phaseOf(overlapOf(wanted, slidBack(shift, near))));
  const rest = slidBack(shift, nominal.frequencies).map((value, index) =>
    minus(times(value, turn), item(nominal.values, index)),
  );
  return { shift, rest };
}

/** The curves that it gives have the right magnitudes, in the phase of the nominal ones. */
export function shortcutFor(
  nominal: Behaviour,
  effects: readonly Effect[],
  centre: number,
): (shares: readonly number[]) => Behaviour {
  const solved = effects.flatMap((effect) => effect.solved);
  const changes = nominal.curves.map((curve, index) =>
    solved.map(({ curves }) => changeBetween(curve, item(curves, index), centre)),
  );
  return (shares) => {
    // A parabola through the nominal antenna and the two solves of each tolerance.
    const weights = effects.flatMap((effect, index) =>
      lagrangeWeights([0, ...effect.shares], item(shares, index)).slice(1),
    );
    const curves = nominal.curves.map(({ frequencies, values }, index): Trace => {
      const own = item(changes, index);
      const stretch = Math.exp(sum(own.map(({ shift }, solve) => item(weights, solve) * Math.log1p(shift))));
      return {
        frequencies: frequencies.map((at) => at * stretch),
        values: values.map((value, point) =>
          add(value, total(own.map(({ rest }, solve) => scaled(item(rest, point), item(weights, solve))))),
        ),
      };
    });
    const figures = nominal.figures.map(
      (figure, index) =>
        figure + sum(solved.map((own, solve) => item(weights, solve) * (item(own.figures, index) - figure))),
    );
    return { curves, figures };
  };
}
