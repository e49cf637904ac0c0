// Predictions, kept between commands.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { sha256 } from "../hash.ts";
import type { Drawn } from "../predict/model.ts";
import type { Outcome } from "../predict/prediction.ts";
import { predictionCache } from "./cache.ts";
import { ROOT } from "./files.ts";

/** `drawn` must be the design's own layout, since the design is the key. The solver is loaded only if it is needed. */
export async function predicted(drawn: Drawn, isBare = false): Promise<Outcome> {
  const { name: _, description: __, waive: ___, ...shaping } = drawn.design;
  const key = sha256(JSON.stringify([readFileSync(join(ROOT, "dist/source-hash"), "utf8"), shaping, isBare]));
  const text =
    predictionCache.get(key) ?? JSON.stringify((await import("../predict/predict.ts")).outcomeOf(drawn, { isBare }));
  predictionCache.put(key, text);
  return JSON.parse(text) as Outcome;
}
