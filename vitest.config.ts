import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** openEMS wants every core. */
const ALONE = ["test/interop/solver.test.ts"];

const project = (name: string, groupOrder: number, include: string[], exclude: string[] = []) => ({
  test: {
    name,
    include,
    exclude,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // One more than the cores, since many tests spend time waiting for a process.
    maxWorkers: availableParallelism() + 1,
    sequence: { groupOrder },
  },
});

export default defineConfig({
  test: {
    projects: [
      project("unit", 1, ["test/unit/**/*.test.ts"]),
      project("interop", 2, ["test/interop/**/*.test.ts"], ALONE),
      project("interop-alone", 3, ALONE),
    ],
  },
});
