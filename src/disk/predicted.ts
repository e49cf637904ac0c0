// Predictions, kept between commands.
import type { Drawn } from "../predict/model.ts";
import type { Outcome } from "../predict/prediction.ts";
import { keyFor, predictionCache } from "./cache.ts";

/** `drawn` must be the design's own layout, since the design is the key. */
export async function predicted(drawn: Drawn, isBare = false): Promise<Outcome> {
  const { name: _, description: __, waive: ___, ...shaping } = drawn.design;
  const key = keyFor([shaping, isBare]);
  const text =
    predictionCache.get(key) ?? JSON.stringify((await import("../predict/predict.ts")).outcomeOf(drawn, { isBare }));
  const outcome = JSON.parse(text) as Outcome;
  // An obstacle may pass, as a want of memory does.
  if (!("obstacle" in outcome)) predictionCache.put(key, text);
  return outcome;
}
