import type { EngineName, Quality } from "../../analysis/result/stored-result.ts";
import { InputError } from "../../base/errors.ts";

export interface StoreOptions {
  /** The folder of stored solver results. */
  readonly results: string;
}

export interface SolveOptions extends StoreOptions {
  readonly quality: Quality;
  readonly engine?: EngineName;
  readonly on?: "local" | "slurm";
  /** Solve even what is stored. */
  readonly fresh?: boolean;
}

export interface MeasuredOptions {
  /** A Touchstone file to draw over the curves. */
  readonly measured?: string;
}

export interface PredictingOptions {
  /** False leaves out the prediction and its rules. */
  readonly predict: boolean;
}

export function wholeNumber(flag: string, written: string, least: number, most: number): number {
  if (/^\d+$/.test(written) && Number(written) >= least && Number(written) <= most) return Number(written);
  throw new InputError({
    place: flag,
    message: `"${written}" will not do; write a whole number from ${least} to ${most}`,
  });
}
