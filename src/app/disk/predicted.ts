// Predictions, kept between commands.
import type { Drawn } from "../../analysis/predict/model.ts";
import { outcomeOf } from "../../analysis/predict/predict.ts";
import type { Outcome } from "../../analysis/predict/prediction.ts";
import { whileDoing } from "../../base/progress.ts";
import { keyFor, predictionCache } from "./cache.ts";

/** `drawn` must be the design's own layout, since the design is the key. */
export function predicted(drawn: Drawn, isBare = false): Outcome {
  const key = keyFor([drawn.antenna.identity.shapeHash, isBare]);
  const stored = predictionCache.get(key);
  const text = stored ?? JSON.stringify(whileDoing("predicting", () => outcomeOf(drawn, { isBare })));
  const outcome = JSON.parse(text) as Outcome;
  // An obstacle may pass, as a want of memory does.
  if (stored === undefined && !("obstacle" in outcome)) predictionCache.put(key, text);
  return outcome;
}
