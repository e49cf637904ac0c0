// A second core makes the slowest files while the first checks the design.

import { availableParallelism } from "node:os";
import type { Layout } from "../../antenna/layout/model.ts";
import { startKernel } from "../../antenna/solid/kernel.ts";
import { compiled } from "../../base/installation.ts";
import { startThread } from "../../base/thread.ts";
import { type Group, startBoards } from "../../output/package/outputs.ts";
import type { Design } from "../../schema/schema.ts";
import { solidsCache } from "../disk/cache.ts";

/** The thread loads while the design is laid out, and is then given the layout. `signal` gives it up. */
export function headStart(
  design: Design,
  groups: readonly Group[],
  signal: AbortSignal,
): (layout: Layout) => Promise<void> {
  if (groups.includes("fixture") && (design.fixture.enabled || design.radome.thickness !== undefined)) {
    const kernel = startKernel(signal);
    return async (layout) => (await import("../../output/package/solids.ts")).startSolids(layout, solidsCache, kernel);
  }
  if (!groups.includes("boards") || availableParallelism() < 2) return async () => {};
  const thread = startThread("The boards' thread", compiled("bin/patchfab.js"), signal);
  return async (layout) => startBoards(design, layout, thread);
}
