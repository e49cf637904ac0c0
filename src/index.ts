// The library. Everything exported here is kept for good; docs/library.md describes it.

export { correct, estimateYield, predict, simulate } from "./app/library/analyses.ts";
export { type Board, copperOf } from "./app/library/copper.ts";
export { type Design, type Layout, layOut, load } from "./app/library/handles.ts";
export { check, RuleError, render } from "./app/library/package.ts";
export type { Correction, Prediction, Progress, Simulation, YieldEstimate } from "./app/library/results.ts";
export { InputError } from "./base/errors.ts";
export type { Finding } from "./output/rules/finding.ts";
