// The prediction, for the command and the library alike.

import { predictedRange } from "../../analysis/predict/likely-range.ts";
import { limitsOf } from "../../analysis/predict/limits.ts";
import type { Prediction } from "../../analysis/predict/prediction.ts";
import { performanceOf } from "../../analysis/result/figures.ts";
import { measuredFigures } from "../../analysis/result/match-figures.ts";
import type { Network } from "../../analysis/result/s-parameters.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { InputError } from "../../base/errors.ts";
import { elementRows } from "../../output/report/data.ts";
import { readMeasurement } from "../disk/measured.ts";
import { predicted } from "../disk/predicted.ts";
import type { DetailedFigures } from "./results.ts";

export interface PredictionSettings {
  readonly bare?: boolean;
  /** The path of a Touchstone file. */
  readonly measured?: string;
}

interface PredictionRun {
  readonly prediction: Prediction;
  readonly measured?: Network;
  readonly figures: DetailedFigures;
}

export function runPrediction(reference: string, layout: Layout, settings: PredictionSettings): PredictionRun {
  const { antenna, launches } = layout;
  const measured =
    settings.measured === undefined ? undefined : readMeasurement(settings.measured, antenna, launches.length);
  const prediction = predicted(layout, settings.bare);
  if ("obstacle" in prediction)
    throw new InputError({
      place: reference,
      message: `the moment-method solver cannot take this design, since ${prediction.obstacle}; use patchfab simulate`,
    });
  const figures = {
    ...performanceOf(antenna, prediction),
    feedLoss: prediction.antenna?.feedLoss,
    uncertainty: predictedRange(antenna, prediction),
    elements: elementRows(layout, prediction),
    limits: limitsOf(layout, prediction),
    measured: measured && measuredFigures(antenna, measured),
  };
  return { prediction, measured, figures };
}
