import { join } from "node:path";
import { touchstone } from "../../output/formats/touchstone.ts";
import { layOutLoaded } from "../../output/package/inspect.ts";
import { predictionRows, predictionSection } from "../../output/report/prediction.ts";
import { solvedFor } from "../disk/solved.ts";
import type { DesignOptions } from "../library/loading.ts";
import { runPrediction } from "../library/prediction.ts";
import { loadSolved } from "./load.ts";
import type { MeasuredOptions, StoreOptions } from "./options.ts";
import { writeSolution } from "./solution.ts";
import { EXIT, printJson, printRows, tell } from "./terminal.ts";

export interface PredictOptions extends DesignOptions, StoreOptions, MeasuredOptions {
  readonly out?: string;
  readonly bare?: boolean;
  readonly json?: boolean;
}

export async function predict(reference: string, options: PredictOptions): Promise<number> {
  const loaded = loadSolved(reference, options);
  const layout = layOutLoaded(loaded);
  const { antenna } = layout;
  const { prediction, measured, figures } = runPrediction(reference, layout, options);
  const written = writeSolution(options.out ?? join("out", `${antenna.identity.stem}-prediction`), "antenna", {
    title: `${antenna.identity.name}: prediction`,
    section: predictionSection(layout, prediction, { result: await solvedFor(layout, options.results), measured }),
    network: touchstone(
      prediction,
      `patchfab's prediction, at the ${prediction.hasLaunch ? "connector" : "board's edge"}`,
    ),
    figures,
  });
  if (options.json) printJson(figures);
  else printRows(predictionRows(antenna, prediction, measured));
  tell([...figures.limits, written].join("\n"));
  return EXIT.done;
}
