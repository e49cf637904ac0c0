// `check` and `render` as a thread runs them: plain data in, and plain data out.
import type { Content } from "../../output/formats/zip.ts";
import { layOutLoaded } from "../../output/package/inspect.ts";
import type { Finding } from "../../output/rules/finding.ts";
import type { Snapshot } from "../disk/overlay.ts";
import { snapshotFiles } from "../disk/overlay.ts";
import { cachingSizer } from "../disk/sized.ts";
import type { RenderSettings } from "./building.ts";
import { inspectLayout, renderFiles } from "./building.ts";
import type { DesignSource, SolvedSizes } from "./loading.ts";
import { loadSized, sizerKnowing } from "./loading.ts";

/** The rules' advice loads the design again with other values, so a job carries its sources, as `load` read them. */
export interface PackageJob {
  readonly source: Omit<DesignSource, "files">;
  readonly snapshot: Snapshot;
  readonly solved: SolvedSizes;
  readonly predicts: boolean;
  /** Left out, the design is only checked. */
  readonly rendering?: RenderSettings;
}

export interface PackageResult {
  readonly findings: readonly Finding[];
  /** If they were asked for, and the findings allow them. */
  readonly files?: ReadonlyMap<string, Content>;
}

export async function resultOfPackageJob(
  { source, snapshot, solved, predicts, rendering }: PackageJob,
  onStep: (doing: string) => void,
): Promise<PackageResult> {
  const loaded = loadSized({ ...source, files: snapshotFiles(snapshot) }, sizerKnowing(solved, cachingSizer()));
  const inspection = await inspectLayout(loaded, layOutLoaded(loaded), { predicts });
  const { findings } = inspection;
  if (!rendering) return { findings };
  onStep("rendering the files");
  return { findings, files: await renderFiles(inspection, rendering) };
}
