// Brings the built-in solver's reflection onto another solver's, so that a search on the one finds the other's match.
import { item, leastBy, linspace, sum } from "../lists.ts";
import { memoized } from "../memo.ts";
import { atBroadside, drivenAt } from "../predict/far-field.ts";
import type { Model } from "../predict/model.ts";
import { sweepOf } from "../predict/sweep.ts";
import { add, type Complex, conjugate, magnitude, minus, ONE, phaseOf, polar, times, total } from "../rf/complex.ts";
import { oppositeHand } from "../simulate/polarization.ts";
import { type Solution, type Trace, traceOf, valueAt } from "../simulate/result.ts";

export interface Correction {
  /** The model is to be asked this share above the frequency that is meant. */
  readonly shift: number;
  /** From the model's answer there to the other solver's reflection at `frequency`. */
  apply(frequency: number, reflection: Complex): Complex;
  /** What the other solver has more of a circular polarization's unwanted hand, at the centre frequency. */
  readonly oppositeHand?: Complex;
}

/** Shares of the frequency: over which the curves are laid together, and by which they may be apart. */
const [SPAN, FARTHEST] = [0.05, 0.03];
/** In periods: the most by which the way to the elements and back may differ. */
const LONGEST_DELAY = 6;

/** What is left after the shift and the turn is taken as a reflection that no size changes. */
function withRemainder(model: Model, solved: Trace, shift: number, turnAt: (frequency: number) => Complex): Correction {
  const before = (frequency: number): Complex => item(traceOf(sweepOf(model, [frequency * (1 + shift)])).values, 0);
  const known = memoized(String, before);
  return {
    shift,
    apply: (frequency, reflection) =>
      add(valueAt(solved, frequency), times(turnAt(frequency), minus(reflection, known(frequency)))),
  };
}

/** For a bend or a divider, which has no resonance to lay the curves together by. */
export function offsetTo(model: Model, solved: Trace): Correction {
  return withRemainder(model, solved, 0, () => ONE);
}

/** The solvers differ mostly in where the elements resonate, and in the phase and delay of the lines to them. */
export function correctionTo(model: Model, solution: Solution): Correction {
  const [{ frequency, array }, solved, circular] = [model.design, traceOf(solution), solution.farField?.circular];
  const swept = (span: number, count: number): number[] =>
    linspace(frequency * (1 - span), frequency * (1 + span), count);
  const [predicted, compared] = [traceOf(sweepOf(model, swept(SPAN + FARTHEST, 81))), swept(SPAN, 51)];
  const wanted = compared.map((at) => valueAt(solved, at));
  const delayed = (delay: number, at: number): number => 2 * Math.PI * delay * (1 - at / frequency);
  const fits = linspace(-FARTHEST, FARTHEST, 61).flatMap((shift) =>
    linspace(-LONGEST_DELAY, LONGEST_DELAY, 25).map((delay) => {
      const own = compared.map((at) => times(valueAt(predicted, at * (1 + shift)), polar(1, delayed(delay, at))));
      const overlap = total(own.map((reflection, index) => times(item(wanted, index), conjugate(reflection))));
      return {
        shift,
        delay,
        phase: phaseOf(overlap),
        misfit: sum(own.map((reflection) => magnitude(reflection) ** 2)) - 2 * magnitude(overlap),
      };
    }),
  );
  const { shift, delay, phase } = leastBy(fits, ({ misfit }) => misfit);
  const correction = withRemainder(model, solved, shift, (at) => polar(1, phase + delayed(delay, at)));
  if (!circular) return correction;
  const own = oppositeHand(atBroadside(drivenAt(model, frequency * (1 + shift), [0]).radiation), array.polarization);
  return { ...correction, oppositeHand: minus(valueAt(circular, frequency), own) };
}
