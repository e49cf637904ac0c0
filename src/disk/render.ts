import { existsSync } from "node:fs";
import type { Layout } from "../layout/model.ts";
import type { Inspection } from "../package/inspect.ts";
import type { Output } from "../package/output.ts";
import { type Group, renderPackage } from "../package/outputs.ts";
import type { Network, Result } from "../simulate/result.ts";
import { solidsCache } from "./cache.ts";

/** The finest stored result for this very geometry: as assembled, or else of the boards alone. */
export async function solvedFor(layout: Layout, store: string): Promise<Result | undefined> {
  if (!existsSync(store)) return undefined;
  const [{ assembledScene }, { antennaScene }, { finestResult }] = await Promise.all([
    import("../simulate/assembled.ts"),
    import("../simulate/scenes.ts"),
    import("../simulate/store.ts"),
  ]);
  const assembled = finestResult(store, assembledScene(layout));
  if (assembled?.converged) return assembled;
  const boards = finestResult(store, antennaScene(layout));
  return boards?.converged ? boards : (assembled ?? boards);
}

/** The package in memory, with what the cache and the stored results can add. */
export async function render(
  inspection: Inspection,
  groups: readonly Group[],
  store: string,
  measured?: Network,
): Promise<Map<string, Output[]>> {
  const result = groups.includes("report") ? await solvedFor(inspection.layout, store) : undefined;
  return renderPackage(inspection, groups, { result, measured, cache: solidsCache });
}
