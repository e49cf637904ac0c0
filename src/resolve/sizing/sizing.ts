// Runs the stages of the sizing in turn, each from the sizes that the earlier ones found.

import { OutOfRange } from "../../analysis/moment/range.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import { asSecondGroup, hasSecondGroup, secondGroupKey } from "../../antenna/compile/second-group.ts";
import { groupPlaces } from "../../antenna/network/lattice.ts";
import { InputError } from "../../base/errors.ts";
import { gapsBetween } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { type Found, withFound } from "../../schema/knob.ts";
import type { Design } from "../../schema/schema.ts";
import type { Sizing, StageOutcome } from "../../schema/sizing-outcome.ts";
import { type Brief, resolveDesign } from "../synthesis/resolve.ts";
import type { Given, Remember, Stage, Work } from "./stage.ts";
import { LINE_STAGES } from "./stages.ts";
import { strategyFor } from "./strategies.ts";
import { antennaIfClearanceHolds, type Task, taskOf } from "./task.ts";

function isLeftOut(given: Given, key: string): boolean {
  const [section = "", name = ""] = key.split(".");
  return Reflect.get(Reflect.get(given, section), name) === undefined;
}

/** The sizes that a stage finds, or why it finds none. */
function attempt(task: Task, solve: NonNullable<Work["solve"]>): Found | string {
  try {
    const sizes = solve();
    const fits = Object.keys(sizes).length === 0 || antennaIfClearanceHolds(task, sizes) !== undefined;
    return fits ? sizes : "the sizes that it found leave the lines too little room";
  } catch (error) {
    if (error instanceof OutOfRange) return error.message;
    if (error instanceof InputError) return `its model cannot be drawn (${error.message})`;
    throw error;
  }
}

function runStages(all: readonly Stage[], start: Task, given: Given, remember: Remember): Sizing {
  const found: Record<string, Found[string]> = {};
  const stages: StageOutcome[] = [];
  let task = start;
  for (const { name, workFor } of all) {
    const work = workFor(task, withFound(given, found), remember);
    if (!work) continue;
    const sizes = work.solve ? attempt(task, work.solve) : {};
    if (typeof sizes === "string") {
      stages.push({ name, outcome: "failed", keys: work.keys.filter(task.isFree), reason: sizes });
    } else if (Object.keys(sizes).length === 0) {
      stages.push({ name, outcome: "kept", keys: work.keys });
    } else {
      stages.push({ name, outcome: "solved", keys: Object.keys(sizes) });
      task = start.with(Object.assign(found, sizes));
    }
  }
  return { found, stages };
}

/** Its patches keep as far from their neighbours as its own closest column must. */
function sizeSecondGroup(given: Given, design: Design, remember: Remember): Sizing {
  const places = groupPlaces(compile(design).lattice.x);
  const gaps = (design.second_group.columns ?? []).flatMap((column) => gapsBetween(places).slice(column - 2, column));
  const alone = asSecondGroup(given);
  const spaced = { ...alone, array: { ...alone.array, positions_x: [], pitch_x: round(Math.min(...gaps), 6) } };
  const start = taskOf(spaced, { ...design, second_group: {} }, (key) => isLeftOut(spaced, key));
  const { found, stages } = runStages(strategyFor(start.antenna).stages, start, spaced, remember);
  return {
    found: Object.fromEntries(Object.entries(found).map(([key, sizes]) => [secondGroupKey(key), sizes])),
    stages: stages.map((stage) => ({ ...stage, name: `second-${stage.name}`, keys: stage.keys.map(secondGroupKey) })),
  };
}

/** The sizes that the brief leaves out, as the moment-method solver finds them, and what became of each stage. */
export function solveSizes(brief: Brief, remember: Remember = (_, __, work) => work()): Sizing {
  const { given } = brief;
  const design = resolveDesign(brief);
  const start = taskOf(given, design, (key) => isLeftOut(given, key));
  const first = runStages([...LINE_STAGES, ...strategyFor(start.antenna).stages], start, given, remember);
  if (!hasSecondGroup(given)) return first;
  const second = sizeSecondGroup(withFound(given, first.found), design, remember);
  return { found: { ...first.found, ...second.found }, stages: [...first.stages, ...second.stages] };
}
