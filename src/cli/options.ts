export interface DesignOptions {
  readonly set: readonly string[];
}

export interface StoreOptions {
  /** The folder of stored solver results. */
  readonly results: string;
}

export interface SolveOptions extends StoreOptions {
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
