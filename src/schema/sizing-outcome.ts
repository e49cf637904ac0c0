import type { Found } from "./knob.ts";

/** What became of one stage of the sizing, as `report.json` holds it. */
export interface StageOutcome {
  readonly name: string;
  /** `kept`: its sizes were given, or needed no change. `failed`: they stay as the stages before it left them. */
  readonly outcome: "solved" | "kept" | "failed";
  readonly keys: readonly string[];
  /** Why it failed, as a clause. */
  readonly reason?: string;
}

export interface Sizing {
  readonly found: Found;
  /** Those that apply to the design, in order. */
  readonly stages: readonly StageOutcome[];
}
