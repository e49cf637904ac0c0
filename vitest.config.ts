import { defineConfig } from "vitest/config";

/** It takes as long as all the others together. Projects start in the order of their names. */
const OPENEMS = ["test/interop/solver.test.ts"];
/** It registers kinds that the other tests must not see. */
const MOCKING = ["test/unit/new-kinds.test.ts"];

const project = (name: string, groupOrder: number, include: string[], exclude: string[], isolate: boolean) => ({
  // Vitest's own modules reach each import through a getter, which slows the solver's loops several times.
  // Files with a process of their own may mock a module, which only the source allows.
  resolve: {
    alias: isolate ? [] : [{ find: /^.*\/src\/(.*)\.ts$/, replacement: `${import.meta.dirname}/dist/$1.js` }],
  },
  test: {
    name,
    include,
    exclude,
    // Files that share a process load the source, and compile its hot loops, once.
    isolate,
    server: { deps: { external: [/\/dist\//] } },
    globalSetup: "test/support/scratch-root.ts",
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: "100%",
    sequence: { groupOrder },
  },
});

export default defineConfig({
  test: {
    projects: [
      project("unit", 1, ["test/unit/**/*.test.ts"], MOCKING, false),
      project("unit-mocking", 1, MOCKING, [], true),
      project("interop-openems", 2, OPENEMS, [], true),
      project("interop-readers", 2, ["test/interop/**/*.test.ts"], OPENEMS, true),
    ],
  },
});
