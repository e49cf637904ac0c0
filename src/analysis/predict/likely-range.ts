// Between which figures an assembled antenna is likely to lie, by the prediction's uncertainty.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { linspace } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { traceOf, worstBetween } from "../result/s-parameters.ts";
import { worstPort } from "./match.ts";
import { type LikelyRange, levelOf } from "./mesh-error.ts";
import type { Prediction } from "./prediction.ts";
import { solvedBand } from "./span.ts";

export interface PredictedRange extends LikelyRange {
  /** Either way. */
  readonly resonance_percent: number;
  readonly gain_db: number;
}

/** A coupon has none. */
export function predictedRange(antenna: Antenna, prediction: Prediction): PredictedRange | undefined {
  if (!prediction.antenna) return undefined;
  const { resonance, reflection, gain } = prediction.antenna.uncertainty;
  const port = worstPort(antenna, prediction);
  const trace = traceOf(prediction, port, port);
  const [low, high] = solvedBand(antenna);
  const reflections = linspace(1 - resonance, 1 + resonance, 21).map(
    (scale) => 10 ** (worstBetween(trace, scale * low, scale * high) / 20),
  );
  // The added reflection has an unknown phase, so the upper end is a root sum of squares.
  return {
    resonance_percent: round(100 * resonance, 2),
    s11_db: [levelOf(Math.min(...reflections) - reflection), levelOf(Math.hypot(Math.max(...reflections), reflection))],
    gain_db: gain,
  };
}
