import type { Design } from "../design/schema.ts";
import type { Result } from "../simulate/result.ts";
import type { PartName } from "../simulate/scenes.ts";

/** Values by design key, in mm. */
export type Values = Readonly<Record<string, number>>;

/** What tuning needs from the outside. */
export interface Bench {
  /** The design with these values set. */
  design(values: Values): Design;
  /** Whether it can be laid out and breaks no fabrication rule. */
  allows(values: Values): boolean;
  /** Drives the input only. A stored result comes back at once, which is how an interrupted tuning resumes. */
  solve(design: Design, part: PartName): Promise<Result>;
  tell(message: string): void;
}

/** One step of tuning, from the values found so far. */
export type Stage = (bench: Bench, values: Values, free: readonly string[]) => Promise<Outcome | undefined>;

export interface Outcome {
  readonly part: PartName;
  readonly values: Values;
  /** The reflection reached, and the one aimed at, in dB. */
  readonly level: number;
  readonly target: number;
}
