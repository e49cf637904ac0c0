import type { PartName } from "../../analysis/full-wave/scenes.ts";
import type { Result } from "../../analysis/result/result.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { unlessRefused } from "../../base/errors.ts";
import { type Found, withFound } from "../../schema/knob.ts";
import type { Design } from "../../schema/schema.ts";
import type { LoadedDesign } from "../load/load.ts";
import { type Task, taskOf } from "../sizing/task.ts";
import { resolveDesign } from "../synthesis/resolve.ts";

/** What tuning needs from the outside. */
export interface Bench {
  /** The design with these values set. */
  design(values: Found): Design;
  /** The same, for a search of the built-in solver over these keys. */
  task(values: Found, free: readonly string[]): Task;
  /** Whether it can be laid out and breaks no fabrication rule. */
  allows(values: Found): boolean;
  /** Drives the input only. A stored result comes back at once, which is how an interrupted tuning resumes. */
  solve(antenna: Antenna, part: PartName): Promise<Result>;
  tell(message: string): void;
}

/** One step of tuning, from the values found so far. */
export type Stage = (bench: Bench, values: Found, free: readonly string[]) => Promise<Outcome | undefined>;

export interface Outcome {
  readonly part: PartName;
  readonly values: Found;
  /** The reflection reached, and the one aimed at, in dB. */
  readonly level: number;
  readonly target: number;
}

/** A bench for a loaded design, whose solved sizes hold until tuning moves them. */
export function benchFor(
  { brief, found }: LoadedDesign,
  outside: Pick<Bench, "solve" | "tell"> & { allows(antenna: Antenna): boolean },
): Bench {
  const design = (values: Found): Design => resolveDesign(brief, { ...found, ...values });
  return {
    ...outside,
    design,
    task: (values, free) =>
      taskOf(withFound(brief.given, { ...found, ...values }), design(values), (key) => free.includes(key)),
    allows: (values) => unlessRefused(() => outside.allows(compile(design(values)))) ?? false,
  };
}
