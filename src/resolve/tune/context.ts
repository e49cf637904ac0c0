import type { PartName } from "../../analysis/full-wave/scenes.ts";
import type { Result } from "../../analysis/result/stored-result.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { unlessRefused } from "../../base/errors.ts";
import { decimal } from "../../base/numbers.ts";
import { type Found, withFound } from "../../schema/knob.ts";
import type { Design } from "../../schema/schema.ts";
import type { LoadedDesign } from "../load/load.ts";
import { type Task, taskOf } from "../sizing/task.ts";
import { resolveDesign } from "../synthesis/resolve.ts";

/** The design, the rules and the full-wave solver that tuning works with. */
export interface TuningContext {
  /** The design with these values set. */
  design(values: Found): Design;
  /** The same, for a search of the moment-method solver over these keys. */
  task(values: Found, free: readonly string[]): Task;
  /** Whether it can be laid out and breaks no fabrication rule. */
  allows(values: Found): boolean;
  /** Drives the input only. A stored result comes back at once, which is how an interrupted tuning resumes. */
  solve(antenna: Antenna, part: PartName): Promise<Result>;
  /** The same for each of the `padScenes`, or `only` for one. */
  solvePadLines(antenna: Antenna, only?: number): Promise<Result[]>;
  tell(message: string): void;
}

/** One step of tuning, from the values found so far. */
export type TuningStage = (
  context: TuningContext,
  values: Found,
  free: readonly string[],
) => Promise<Outcome | undefined>;

export interface Outcome {
  readonly part: PartName | "lines";
  readonly values: Found;
  /** What was reached, and what was aimed at: a reflection in dB, unless there is a `unit`. */
  readonly level: number;
  readonly target: number;
  readonly unit?: "°";
}

export function levelText(level: number, { unit }: Pick<Outcome, "unit">): string {
  return `${decimal(level, 1)}${unit ?? " dB"}`;
}

/** For a loaded design, whose solved sizes hold until tuning moves them. */
export function tuningContextFor(
  { brief, found }: LoadedDesign,
  services: Pick<TuningContext, "solve" | "solvePadLines" | "tell"> & { allows(antenna: Antenna): boolean },
): TuningContext {
  const design = (values: Found): Design => resolveDesign(brief, { ...found, ...values });
  return {
    ...services,
    design,
    task: (values, free) =>
      taskOf(withFound(brief.given, { ...found, ...values }), design(values), (key) => free.includes(key)),
    allows: (values) => unlessRefused(() => services.allows(compile(design(values)))) ?? false,
  };
}
