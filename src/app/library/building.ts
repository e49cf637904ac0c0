// From a layout to its findings and its package, for the commands, the studio and the library alike.
import type { Network } from "../../analysis/result/s-parameters.ts";

import type { Layout } from "../../antenna/layout/model.ts";
import type { Content } from "../../output/formats/zip.ts";
import type { Evidence, Inspection } from "../../output/package/inspect.ts";
import { inspect, mayWrite } from "../../output/package/inspect.ts";
import { packageFiles } from "../../output/package/manifest.ts";
import type { Group } from "../../output/package/outputs.ts";
import { renderPackage } from "../../output/package/outputs.ts";
import type { LoadedDesign } from "../../resolve/load/load.ts";
import { solidsCache } from "../disk/cache.ts";
import { evidenceFor } from "../disk/solved.ts";

export interface InspectionSettings {
  /** The folder of the user's full-wave results. */
  readonly store?: string;
  /** False leaves out the prediction and its rules. */
  readonly predicts?: boolean;
  /** Called before the rules run, since their advice can take long. */
  onEvidence?(evidence: Evidence): void;
}

/** Runs the rules and the read-back, on all that the solvers know of the layout. */
export async function inspectLayout(
  loaded: LoadedDesign,
  layout: Layout,
  { onEvidence, ...solvers }: InspectionSettings,
): Promise<Inspection> {
  const evidence = await evidenceFor(layout, solvers);
  onEvidence?.(evidence);
  return inspect(loaded, layout, evidence);
}

export function renderGroups(
  inspection: Inspection,
  groups: readonly Group[],
  measured?: Network,
): ReturnType<typeof renderPackage> {
  return renderPackage(inspection, groups, { measured, cache: solidsCache });
}

export interface RenderSettings {
  readonly groups: readonly Group[];
  readonly force?: boolean;
  readonly measured?: Network;
}

/** A whole package by path, or undefined if the findings forbid one. */
export async function renderFiles(
  inspection: Inspection,
  { groups, force, measured }: RenderSettings,
): Promise<Map<string, Content> | undefined> {
  if (!mayWrite(inspection.findings, force)) return undefined;
  return packageFiles(await renderGroups(inspection, groups, measured), inspection.stamp);
}
