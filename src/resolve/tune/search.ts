import { item, leastBy, sum } from "../../base/lists.ts";
import { clamp, round } from "../../base/numbers.ts";
import { add, type Complex, magnitude, minus, scaled, total } from "../../base/rf/complex.ts";
import type { Knob } from "../../schema/knob.ts";

type Values = Readonly<Record<string, number>>;

export interface Search {
  readonly knobs: readonly Knob[];
  readonly allows: (values: Values) => boolean;
  readonly residual: (values: Values) => Promise<Complex>;
  readonly tolerance: number;
  /** Solves after those that find the slopes. */
  readonly moves: number;
}

export interface Trial {
  readonly values: Values;
  readonly residual: Complex;
}

/** The shortest move, in steps, that cancels the residual if the slopes hold; damped where they cannot. */
function newtonMove(slopes: readonly Complex[], [u, v]: Complex): number[] {
  const damping = 0.004 * sum(slopes.map((slope) => magnitude(slope) ** 2)) + 1e-12;
  const a = sum(slopes.map(([x]) => x * x)) + damping;
  const b = sum(slopes.map(([x, y]) => x * y));
  const d = sum(slopes.map(([, y]) => y * y)) + damping;
  const p = (d * u - b * v) / (a * d - b * b);
  const q = (a * v - b * u) / (a * d - b * b);
  return slopes.map(([x, y]) => -(x * p + y * q));
}

/** Drives a complex residual to zero by Broyden's method, within the knobs' bounds and the fab's rules. */
export async function findZero({ knobs, allows, residual, tolerance, moves }: Search): Promise<Trial> {
  const trials: Trial[] = [];
  const attempt = async (values: Values): Promise<Trial> => {
    trials.push({ values, residual: await residual(values) });
    return item(trials, -1);
  };
  const best = (): Trial => leastBy(trials, (trial) => magnitude(trial.residual));
  const shifted = (from: Values, move: readonly number[], share = 1): Values =>
    Object.fromEntries(
      knobs.map(({ key, step, min, max }, index) => [
        key,
        round(clamp((from[key] ?? 0) + item(move, index) * share * step, min, max), 3),
      ]),
    );
  const stepsBetween = (from: Values, to: Values): number[] =>
    knobs.map(({ key, step }) => ((to[key] ?? 0) - (from[key] ?? 0)) / step);
  const isNew = (values: Values): boolean =>
    trials.every((trial) => Math.hypot(...stepsBetween(trial.values, values)) > 0.02);
  const firstAllowed = (from: Values, move: readonly number[], shares: readonly number[]): Values | undefined =>
    shares.map((share) => shifted(from, move, share)).find((values) => isNew(values) && allows(values));

  const start = await attempt(Object.fromEntries(knobs.map((knob) => [knob.key, knob.start])));
  let slopes: Complex[] = [];
  for (const index of knobs.keys()) {
    if (magnitude(best().residual) <= tolerance) return best();
    const alone = knobs.map((_, other) => Number(other === index));
    const values = firstAllowed(start.values, alone, [1, -1]);
    const change = values && minus((await attempt(values)).residual, start.residual);
    slopes.push(values && change ? scaled(change, 1 / item(stepsBetween(start.values, values), index)) : [0, 0]);
  }

  for (let count = 0; count < moves && magnitude(best().residual) > tolerance; count++) {
    const from = best();
    const wanted = newtonMove(slopes, from.residual);
    // A knob that is against its bound leaves the work to the others.
    const reachable = stepsBetween(from.values, shifted(from.values, wanted));
    const move = newtonMove(
      slopes.map((slope, index) => (Math.abs(item(reachable, index)) < 0.01 ? [0, 0] : slope)),
      from.residual,
    );
    const trust = Math.min(1, 2.5 / Math.hypot(...move));
    const values = firstAllowed(from.values, move, [trust, trust / 2, trust / 4]);
    if (!values) break;
    const made = stepsBetween(from.values, values);
    const predicted = total(slopes.map((slope, index) => scaled(slope, item(made, index))));
    const surprise = minus(minus((await attempt(values)).residual, from.residual), predicted);
    slopes = slopes.map((slope, index) => add(slope, scaled(surprise, item(made, index) / Math.hypot(...made) ** 2)));
  }
  return best();
}
