// A second core makes the slowest files while the first checks the design.
import { availableParallelism } from "node:os";
import type { Design } from "../design/schema.ts";
import { solidsCache } from "../disk/cache.ts";
import type { Layout } from "../layout/model.ts";
import { type Group, startBoards } from "../package/outputs.ts";
import { startKernel } from "../solid/kernel.ts";
import { startThread } from "../thread.ts";

/** The thread loads while the design is laid out, and is then given the layout. `signal` gives it up. */
export function headStart(
  design: Design,
  groups: readonly Group[],
  signal: AbortSignal,
): (layout: Layout) => Promise<void> {
  if (groups.includes("fixture") && design.fixture.enabled) {
    const kernel = startKernel(signal);
    return async (layout) => (await import("../package/solids.ts")).startSolids(layout, solidsCache, kernel);
  }
  if (!groups.includes("boards") || availableParallelism() < 2) return async () => {};
  const thread = startThread("The boards' thread", new URL("../../dist/bin/patchfab.js", import.meta.url), signal);
  return async (layout) => startBoards(layout, thread);
}
