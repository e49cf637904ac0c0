// The slot is a series impedance in the line, and the open stub beyond it a known series reactance:
// the slot and the patch set the resistance, and the stub is then computed, not searched for.
import { mediumOf } from "../design/derived.ts";
import type { Design } from "../design/schema.ts";
import { leastBy } from "../lists.ts";
import { clamp, round } from "../numbers.ts";
import { type Complex, decibels, impedanceOf, polar, times } from "../rf/complex.ts";
import { openEndExtension } from "../rf/microstrip.ts";
import { traceOf, valueAt } from "../simulate/result.ts";
import { elementLead } from "../simulate/scene.ts";
import type { Bench, Outcome, Stage, Values } from "./bench.ts";
import { knobsOf, phaseConstant } from "./pieces.ts";
import { findZero } from "./search.ts";

export const ELEMENT_KEYS = ["element.patch_length", "element.slot_length", "element.stub_length"];
const TARGET = -20;
const GOOD_ENOUGH = -30;
const MAX_SOLVES = 6;

async function atSlot(bench: Bench, design: Design): Promise<{ reflection: Complex; beta: number }> {
  const result = await bench.solve(design, "element");
  const beta = phaseConstant(result);
  return {
    beta,
    reflection: times(valueAt(traceOf(result), design.frequency), polar(1, 2 * beta * elementLead(design))),
  };
}

async function tuneWithStub(bench: Bench, values: Values, free: readonly string[]): Promise<Outcome> {
  const start = bench.design(values);
  const extension = openEndExtension(start.network.line_width, mediumOf(start));
  // One lever: a longer slot and a shorter patch both raise the resistance above the patch's resonance.
  const levered = (lever: number): Values => ({
    ...(free.includes("element.slot_length")
      ? { "element.slot_length": round(start.element.slot_length * Math.exp(lever), 3) }
      : {}),
    ...(free.includes("element.patch_length")
      ? { "element.patch_length": round(start.element.patch_length * Math.exp(-lever), 3) }
      : {}),
  });
  const trials: Outcome[] = [];
  let [lever, stub] = [0, start.element.stub_length];
  // Slopes of ln R and of X against the lever: first guesses, and then secants.
  let slopes = { resistance: 3.5, reactance: 2 };
  let last: { lever: number; resistance: number; reactance: number } | undefined;
  while (trials.length < MAX_SOLVES) {
    const trial = { ...values, ...levered(lever), "element.stub_length": stub };
    if (trials.length > 0 && !bench.allows(trial)) break;
    const { reflection, beta } = await atSlot(bench, bench.design(trial));
    trials.push({ part: "element", values: trial, level: decibels(reflection), target: TARGET });
    if (decibels(reflection) <= GOOD_ENOUGH) break;

    const [r, x] = impedanceOf(reflection);
    const now = {
      lever,
      resistance: Math.log(Math.max(r, 0.02)),
      reactance: x + 1 / Math.tan(beta * (stub + extension)),
    };
    if (last && Math.abs(lever - last.lever) > 0.01) {
      const run = lever - last.lever;
      slopes = {
        resistance: Math.max(1, (now.resistance - last.resistance) / run),
        reactance: (now.reactance - last.reactance) / run,
      };
    }
    const move = Object.keys(levered(0)).length > 0 ? clamp(-now.resistance / slopes.resistance, -0.12, 0.12) : 0;
    const halfWaves = Math.floor((beta * (stub + extension)) / Math.PI);
    const next = round(
      (Math.atan2(1, now.reactance + slopes.reactance * move) + halfWaves * Math.PI) / beta - extension,
      3,
    );
    if (Math.abs(move) < 0.002 && Math.abs(next - stub) * beta < 0.01) break;
    [last, lever, stub] = [now, lever + move, Math.max(next, start.element.slot_width / 2)];
  }
  return leastBy(trials, ({ level }) => level);
}

export const tuneElement: Stage = async (bench, values, free) => {
  if (free.includes("element.stub_length")) return tuneWithStub(bench, values, free);
  const knobs = knobsOf(bench.design(values), free, ELEMENT_KEYS);
  if (knobs.length === 0) return undefined;
  const best = await findZero({
    knobs,
    allows: (trial) => bench.allows({ ...values, ...trial }),
    residual: async (trial) => (await atSlot(bench, bench.design({ ...values, ...trial }))).reflection,
    tolerance: 10 ** (GOOD_ENOUGH / 20),
    moves: 4,
  });
  return { part: "element", values: { ...values, ...best.values }, level: decibels(best.residual), target: TARGET };
};
