// The library's analyses as a thread runs them: plain data in, and plain data out.

import { performanceOf } from "../../analysis/result/figures.ts";
import type { Network } from "../../analysis/result/s-parameters.ts";
import { engineOf } from "../../analysis/result/stored-result.ts";
import { compile } from "../../antenna/compile/antenna.ts";
import { layOut } from "../../antenna/fixture/mounting.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { InputError } from "../../base/errors.ts";
import { item } from "../../base/lists.ts";
import { whileDoing } from "../../base/progress.ts";
import { predictedFigures } from "../../output/report/data.ts";
import type { LoadedDesign } from "../../resolve/load/load.ts";
import type { Design } from "../../schema/schema.ts";
import { type CorrectionSettings, correctedPath, loadPinned, measuredReflection, runCorrection } from "./correction.ts";
import { type PredictionSettings, runPrediction } from "./prediction.ts";
import type { Correction, Prediction, Simulation, YieldEstimate } from "./results.ts";
import type { SimulationSettings } from "./simulation.ts";
import { runSimulation } from "./simulation.ts";
import { runYield, type YieldSettings } from "./yield.ts";

export type Analysis =
  | ({ readonly kind: "prediction" } & PredictionSettings)
  | ({ readonly kind: "simulation" } & SimulationSettings)
  | ({ readonly kind: "yield" } & Pick<YieldSettings, "batch">)
  | ({ readonly kind: "correction" } & CorrectionSettings);

export interface Results {
  readonly prediction: Prediction;
  readonly simulation: Promise<Simulation>;
  readonly yield: YieldEstimate;
  readonly correction: Correction;
}

/** It carries the resolved design, since a layout cannot cross threads and the files may have changed since `load`. */
export interface Job extends Pick<LoadedDesign, "origins"> {
  readonly reference: string;
  readonly design: Design;
  readonly analysis: Analysis;
}

type OnStep = (doing: string) => void;

function scatteringMatrices({ frequencies, s }: Network): Prediction["s"] {
  return frequencies.map((_, point) => item(s, 0).map((_, port) => s.map((waves) => item(item(waves, port), point))));
}

function predictionOf({ reference }: Job, layout: Layout, settings: PredictionSettings): Prediction {
  const { prediction, figures } = runPrediction(reference, layout, settings);
  return {
    ...predictedFigures(layout, prediction),
    s: scatteringMatrices(prediction),
    reference_ohms: prediction.reference,
    figures,
  };
}

async function simulationOf({ antenna }: Layout, settings: SimulationSettings, onStep: OnStep): Promise<Simulation> {
  const result = await runSimulation(antenna, settings, onStep);
  const { frequencies, reference, converged, cells } = result;
  if (!converged)
    throw new InputError({
      key: "quality",
      message: "the solve did not converge; give `results` and call again, which allows it twice as long",
    });
  return {
    frequencies,
    s: scatteringMatrices(result),
    reference_ohms: reference,
    engine: engineOf(result),
    cells,
    figures: performanceOf(antenna, result),
  };
}

function correctionOf(job: Job, layout: Layout, settings: CorrectionSettings, onStep: OnStep): Correction {
  const { reference, design, origins } = job;
  const reflection = measuredReflection(reference, layout.antenna, settings.measured);
  const path = correctedPath(design);
  const first = { loaded: { ...loadPinned(design, path), design, origins }, layout };
  const run = runCorrection(first, { ...settings, reference, reflection, path, onStep });
  if ("unexplained" in run) throw new InputError({ key: "measured", message: run.unexplained });
  return { ...run.fit, conclusions: run.conclusions, design: run.design, diff: run.diff };
}

export function resultOf(job: Job, onStep: OnStep): Results[Analysis["kind"]] {
  const { reference, design, origins, analysis } = job;
  const layout = whileDoing("laying out", () => layOut(compile(design)));
  switch (analysis.kind) {
    case "prediction":
      return predictionOf(job, layout, analysis);
    case "simulation":
      return simulationOf(layout, analysis, onStep);
    case "yield": {
      onStep("solving the antenna as drawn");
      const { figures, caveats } = runYield(reference, layout, { batch: analysis.batch, design, origins }, onStep);
      return { ...figures, caveats };
    }
    case "correction":
      onStep("solving the antenna as drawn");
      return correctionOf(job, layout, analysis, onStep);
  }
}
