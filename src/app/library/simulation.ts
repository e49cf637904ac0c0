// The library's full-wave solve, as its thread runs it.
import { BUILTIN, solveBuiltin } from "../../analysis/engines/builtin.ts";
import { estimateText, resultFor } from "../../analysis/engines/results.ts";
import { refuseUnlessItFits } from "../../analysis/full-wave/machine.ts";
import type { PartName } from "../../analysis/full-wave/scenes.ts";
import { sceneToSolve } from "../../analysis/full-wave/scenes.ts";
import type { Quality, Result } from "../../analysis/result/stored-result.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";

export interface SimulationSettings {
  readonly part: PartName;
  readonly quality: Quality;
  /** Left out, nothing is stored or reused. */
  readonly results?: string;
}

export async function runSimulation(
  antenna: Antenna,
  { part, quality, results }: SimulationSettings,
  tell: (doing: string) => void,
): Promise<Result> {
  const scene = sceneToSolve(antenna, part, quality);
  if (results !== undefined) return resultFor({ label: part, scene }, { results, quality, tell, onProgress: tell });
  const job = BUILTIN.jobOf({ scene, quality });
  refuseUnlessItFits(job);
  tell(`${part}: ${estimateText(job, true)}`);
  return solveBuiltin(job, { onProgress: tell });
}
