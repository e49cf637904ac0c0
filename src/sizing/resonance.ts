// One element by itself. From far off, its reflection in the band says little, so the search follows the dip instead:
// where it lies, and whether the line couples to it too strongly or too weakly.
import type { Found, Knob } from "../design/knob.ts";
import type { Design } from "../design/schema.ts";
import { item, leastBy, linspace } from "../lists.ts";
import { clamp } from "../numbers.ts";
import { drawnAlone, modelOf } from "../predict/model.ts";
import { halfSpan } from "../predict/span.ts";
import { sweepOf } from "../predict/sweep.ts";
import { type Complex, conjugate, magnitude, minus, times } from "../rf/complex.ts";
import { partFeed } from "../simulate/part-feeds.ts";
import { traceOf } from "../simulate/result.ts";
import { leastSquares, type Optimum, type Residuals } from "./least-squares.ts";
import { elementKnobs, type Task, unlessImpossible } from "./task.ts";

interface Dip {
  /** Its frequency's share above the design's. */
  readonly detuning: number;
  /** Over 1 if the reflection circles the match, and under 1 if it passes by. */
  readonly coupling: number;
}

/** The dip is sought among this many frequencies, and then among as many round the best. */
const [SAMPLES, NARROWINGS] = [13, 3];

/** A dip that `isWeak` is known to pass the match by. It may be too shallow to show that by its turning. */
function dipOf(design: Design, isWeak: boolean): Dip {
  const model = modelOf(drawnAlone(design, partFeed(design, "element")), { isOnLines: true });
  const reflectionAt = (detuning: number): Complex =>
    item(traceOf(sweepOf(model, [design.frequency * (1 + detuning)])).values, 0);
  let [detuning, span] = [0, 1.2 * halfSpan(design)];
  for (let narrowing = 0; narrowing < NARROWINGS; narrowing++) {
    detuning = leastBy(linspace(detuning - span, detuning + span, SAMPLES), (own) => magnitude(reflectionAt(own)));
    span *= 2 / (SAMPLES - 1);
  }
  const [reflection, onward] = [
    reflectionAt(detuning),
    minus(reflectionAt(detuning + span), reflectionAt(detuning - span)),
  ];
  // A reflection turns clockwise with frequency, so this is negative while the match lies inside its circle.
  const signed = times(conjugate(reflection), onward)[1] / Math.max(magnitude(onward), 1e-9);
  const aside = clamp(isWeak ? magnitude(reflection) : signed, -0.99, 0.99);
  return { detuning, coupling: (1 - aside) / (1 + aside) };
}

/** What a share of detuning counts as, beside a reflection. */
const DETUNING_WEIGHT = 10;
/** With more error than this left, the reserve knobs are tried. */
const POOR = 0.06;

/** `task` is that of one element. `ceilings` are the most that some keys may be. */
export function sizeResonance(task: Task, coupling: number, ceilings: Found = {}): Found {
  const residualsAt = (from: Task, sizes: Found): Residuals | undefined =>
    unlessImpossible(() => {
      const dip = dipOf(from.with(sizes).design, coupling < 1);
      return [DETUNING_WEIGHT * Math.log1p(dip.detuning), Math.log(dip.coupling / coupling) / 2];
    });
  const search = (from: Task, isUsed: (knob: Knob) => boolean): Optimum | undefined => {
    const knobs = elementKnobs(from)
      // A reactance would weaken the coupling too, and hide a resistance that is too high.
      .filter((knob) => isUsed(knob) && (coupling >= 1 || !knob.isReactive))
      .map((knob) => ({
        ...knob,
        step: knob.key === "element.patch_length" ? knob.start / 60 : knob.step,
        max: Math.min(knob.max, Number(ceilings[knob.key] ?? Infinity)),
      }));
    return leastSquares({
      knobs,
      residualsAt: (sizes) => residualsAt(from, sizes),
      stiffness: 0.002,
      tolerance: 0.02,
      moves: 10,
    });
  };
  const first = search(task, ({ isReserve }) => !isReserve);
  if (!first || first.error < POOR || !elementKnobs(task).some(({ isReserve }) => isReserve)) return first?.sizes ?? {};
  return search(task.with(first.sizes), () => true)?.sizes ?? first.sizes;
}
