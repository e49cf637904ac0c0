// Trims the lines to a chip's pads until their phases agree. Lines of one length differ where they pass close without a fence.
// Before that their mitre is matched: a line's four bends can reflect in phase.

import type { Result } from "../../analysis/result/stored-result.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import { item, leastBy, range } from "../../base/lists.ts";
import { clamp, degrees, round } from "../../base/numbers.ts";
import { type Complex, divide, magnitude, minus, phaseOf } from "../../base/rf/complex.ts";
import type { Found } from "../../schema/knob.ts";
import { deepestMitre } from "../synthesis/lines.ts";
import type { Outcome, TuningContext, TuningStage } from "./context.ts";

export const PORT_TRIMS = "network.port_trims";

/** In degrees, from the line that leads most to the one that lags most. */
const TARGET = 3;
const MOST_ROUNDS = 3;

/** In degrees at the centre frequency, against the first line. */
function phasesOf(results: readonly Result[]): number[] {
  const through = results.map(({ s, frequencies }): Complex => item(item(item(s, 0), 1), (frequencies.length - 1) / 2));
  return through.map((value) => degrees(phaseOf(divide(value, item(through, 0)))));
}

const MITRE = "network.mitre";
const MITRE_STEP = 0.04;
/** Of |S11|. A line that reflects less leaves the element's own match alone. */
const MATCHED = 0.05;

function reflectionOf(result: Result): Complex {
  return item(item(item(result.s, 0), 0), (result.frequencies.length - 1) / 2);
}

/** One secant step on the line that reflects most. Its bends are alike, so S11 is linear in the mitre. */
async function withMatchedMitre(context: TuningContext, before: Found): Promise<Found> {
  const antenna = compile(context.design(before));
  const reflections = (await context.solvePadLines(antenna)).map(reflectionOf);
  const worst = leastBy(reflections, (gamma) => -magnitude(gamma));
  const { mitre, line_width } = antenna.network;
  const deepest = deepestMitre(line_width, antenna.rules);
  const step = mitre + MITRE_STEP <= deepest ? MITRE_STEP : -MITRE_STEP;
  const trial = { ...before, [MITRE]: round(mitre + step, 3) };
  if (magnitude(worst) <= MATCHED || !context.allows(trial)) return before;
  const results = await context.solvePadLines(compile(context.design(trial)), reflections.indexOf(worst));
  const [steps] = divide(worst, minus(worst, reflectionOf(item(results, 0))));
  const matched = { ...before, [MITRE]: round(Math.min(mitre + step * clamp(steps, -3, 3), deepest), 3) };
  return context.allows(matched) ? matched : before;
}

export const tunePadLines: TuningStage = async (context, start, free) => {
  const { port_positions, port_trims } = context.design(start).network;
  if (port_positions.length < 2 || !free.includes(PORT_TRIMS)) return undefined;
  const before = free.includes(MITRE) ? await withMatchedMitre(context, start) : start;
  const outcomes: Outcome[] = [];
  let trims = port_positions.map((_, index) => port_trims[index] ?? 0);
  for (const _ of range(MOST_ROUNDS)) {
    const values = { ...before, [PORT_TRIMS]: trims };
    if (outcomes.length > 0 && !context.allows(values)) break;
    const phases = phasesOf(await context.solvePadLines(compile(context.design(values))));
    const level = Math.max(...phases) - Math.min(...phases);
    outcomes.push({ part: "lines", values, level, target: TARGET, unit: "°" });
    if (level <= TARGET) break;
    trims = trims.map((trim, index) => round(trim - item(phases, index), 1));
  }
  return leastBy(outcomes, ({ level }) => level);
};
