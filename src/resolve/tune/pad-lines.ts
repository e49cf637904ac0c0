// Trims the lines to a chip's pads until their phases agree. Lines of one length differ where they pass close without a fence.

import type { Result } from "../../analysis/result/stored-result.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import { item, leastBy, range } from "../../base/lists.ts";
import { degrees, round } from "../../base/numbers.ts";
import { type Complex, divide, phaseOf } from "../../base/rf/complex.ts";
import type { Outcome, TuningStage } from "./context.ts";

export const PORT_TRIMS = "network.port_trims";

/** In degrees, from the line that leads most to the one that lags most. */
const TARGET = 3;
const MOST_ROUNDS = 3;

/** In degrees at the centre frequency, against the first line. */
function phasesOf(results: readonly Result[]): number[] {
  const through = results.map(({ s, frequencies }): Complex => item(item(item(s, 0), 1), (frequencies.length - 1) / 2));
  return through.map((value) => degrees(phaseOf(divide(value, item(through, 0)))));
}

export const tunePadLines: TuningStage = async (context, before, free) => {
  const { port_positions, port_trims } = context.design(before).network;
  if (port_positions.length < 2 || !free.includes(PORT_TRIMS)) return undefined;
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
