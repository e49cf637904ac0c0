import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Design } from "../design/schema.ts";
import { unlessRefused } from "../errors.ts";
import type { Layout } from "../layout/model.ts";
import { oncePer } from "../memo.ts";
import type { Inspection } from "../package/inspect.ts";
import type { Output } from "../package/output.ts";
import { type Group, renderPackage } from "../package/outputs.ts";
import type { Network, Result } from "../simulate/result.ts";
import { solidsCache } from "./cache.ts";
import { ROOT } from "./files.ts";

/** Where the results that ship with the templates are. A design that is unlike them all has no such folder. */
export function shippedResults({ frequency, array }: Design): string {
  return join(ROOT, "templates/results", `${frequency}-ghz-${array.columns}x${array.rows}`);
}

/** The finest result for this very geometry: as assembled, or else of the boards alone. The user's own come first. */
export async function solvedFor(layout: Layout, store?: string): Promise<Result | undefined> {
  const stores = [...(store === undefined ? [] : [store]), shippedResults(layout.design)].filter((folder) =>
    existsSync(folder),
  );
  if (stores.length === 0) return undefined;
  const [{ antennaScene, asAssembled }, { finestResult }] = await Promise.all([
    import("../simulate/scenes.ts"),
    import("../simulate/store.ts"),
  ]);
  let unconverged: Result | undefined;
  // The boards alone must be laid out again, so they are not drawn unless they are needed.
  const scenes = [oncePer((own: Layout) => unlessRefused(() => asAssembled(own))), oncePer(antennaScene)];
  for (const folder of stores) {
    for (const sceneOf of scenes) {
      const scene = sceneOf(layout);
      const result = scene && finestResult(folder, scene);
      if (result?.converged) return result;
      unconverged ??= result;
    }
  }
  return unconverged;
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
