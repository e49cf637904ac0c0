// Runs the stages of tuning in turn, from the parts to the whole, each from the values that the earlier ones found.

import { keysInRole, PATCH_SHAPES, TUNED_ELEMENT_KEYS } from "../../antenna/elements/element.ts";
import { keysOf } from "../../schema/fields.ts";
import type { Found } from "../../schema/knob.ts";
import type { Outcome, TuningContext, TuningStage } from "./context.ts";
import { levelText } from "./context.ts";
import { LAUNCHER_KEYS, tuneLauncher } from "./launcher.ts";
import { PORT_TRIMS, tunePadLines } from "./pad-lines.ts";
import { tuneAntenna, tuneElement, tuneJunction } from "./space-mapped.ts";

const JUNCTION_KEYS = keysOf("network", "mitre transformer_length transformer_width notch_depth junction_length");

export const TUNABLE_KEYS = [
  ...new Set([
    ...TUNED_ELEMENT_KEYS,
    ...PATCH_SHAPES.flatMap((shape) => keysInRole({ shape }, "length", "perturbation")),
  ]),
  ...JUNCTION_KEYS,
  ...LAUNCHER_KEYS,
  PORT_TRIMS,
  ...keysOf("network", "last_transformer_length last_notch_depth"),
  ...keysOf("array", "pitch_x pitch_y"),
];

const STAGES = {
  element: tuneElement,
  bend: tuneJunction("bend"),
  divider: tuneJunction("divider"),
  launcher: tuneLauncher,
  lines: tunePadLines,
  antenna: tuneAntenna,
} satisfies Record<string, TuningStage>;

export type StageName = keyof typeof STAGES;

/**
 * The stages to run, in order. The whole antenna's result corrects its parts as well, so those are then solved by
 * themselves only where one of their keys is `named`.
 */
export function stagesUpTo(last: StageName, named: readonly string[]): StageName[] {
  const names = Object.keys(STAGES) as StageName[];
  if (last !== "antenna") return names.slice(0, names.indexOf(last) + 1);
  return named.some((key) => JUNCTION_KEYS.includes(key)) ? names.slice(1) : ["launcher", "lines", "antenna"];
}

/** Moves the `free` keys. The values that come back are those that the stages have held or moved. */
export async function tune(
  context: TuningContext,
  free: readonly string[],
  stages: readonly StageName[],
): Promise<{ values: Found; outcomes: Outcome[] }> {
  const outcomes: Outcome[] = [];
  let values: Found = {};
  for (const name of stages) {
    const outcome = await STAGES[name](context, values, free);
    if (!outcome) continue;
    context.tell(`${name}: ${levelText(outcome.level, outcome)}`);
    outcomes.push(outcome);
    values = outcome.values;
  }
  return { values, outcomes };
}
