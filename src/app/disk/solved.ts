// All that the solvers know of a layout, from the cache and the stored results.

import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Scene } from "../../analysis/full-wave/scene.ts";
import { doubtAbout } from "../../analysis/predict/evidence.ts";
import type { RefinedResult } from "../../analysis/predict/mesh-error.ts";
import type { Result } from "../../analysis/result/stored-result.ts";
import { QUALITIES } from "../../analysis/result/stored-result.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { unlessRefused } from "../../base/errors.ts";
import { ROOT } from "../../base/installation.ts";
import { leastBy } from "../../base/lists.ts";
import type { Evidence } from "../../output/package/inspect.ts";
import { predicted } from "./predicted.ts";

/** Where the results that ship with the templates are. A design that is unlike them all has no such folder. */
export function shippedResults({ frequency, lattice }: Antenna): string {
  return join(ROOT, "templates/results", `${frequency}-ghz-${lattice.x.count}x${lattice.y.count}`);
}

function fineness({ quality }: Result): number {
  return QUALITIES.indexOf(quality);
}

/** The best result for this very geometry: as assembled, or else of the boards alone. Of two that are as fine, the user's own. */
export async function solvedFor(layout: Layout, store?: string): Promise<RefinedResult | undefined> {
  const stores = [...(store === undefined ? [] : [store]), shippedResults(layout.antenna)].filter((folder) =>
    existsSync(folder),
  );
  if (stores.length === 0) return undefined;
  const [{ antennaScene, flatAssembly, withSurfaces }, { storedResults }] = await Promise.all([
    import("../../analysis/full-wave/scenes.ts"),
    import("../../analysis/full-wave/store.ts"),
  ]);
  const doubtful: Result[] = [];
  // The boards alone must be laid out again, so they are not drawn unless they are needed.
  for (const flatSceneOf of [flatAssembly, antennaScene]) {
    const flat = unlessRefused(() => flatSceneOf(layout));
    const resultsOf = (scene: Scene): Result[] => stores.flatMap((folder) => storedResults(folder, scene).reverse());
    const real = flat ? resultsOf(withSurfaces(flat, layout.stack)) : [];
    const hasSound = real.some((result) => doubtAbout(layout, result) === undefined);
    // Earlier releases solved flat copper.
    const results = hasSound || !flat ? real : [...resultsOf(flat), ...real];
    const sound = results.filter((result) => doubtAbout(layout, result) === undefined);
    if (sound.length > 0) {
      const finest = leastBy(sound, (result) => -fineness(result));
      const coarser = results.filter(
        (result) =>
          result.converged && result.hasRealCopper === finest.hasRealCopper && fineness(result) < fineness(finest),
      );
      return coarser.length > 0 ? { ...finest, coarser: leastBy(coarser, (result) => -fineness(result)) } : finest;
    }
    doubtful.push(...results);
  }
  return doubtful.find(({ converged }) => converged) ?? doubtful[0];
}

/** `store` is the folder of the user's own results. */
export async function evidenceFor(
  layout: Layout,
  { store, predicts = true }: { readonly store?: string; readonly predicts?: boolean } = {},
): Promise<Evidence> {
  const result = await solvedFor(layout, store);
  return predicts ? { result, outcome: predicted(layout), predict: predicted } : { result };
}
