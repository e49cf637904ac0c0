import { basename } from "node:path";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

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
    // Reading extra certificates costs each command a tenth of a second, and only the interop tests install anything.
    env: name.startsWith("unit") ? { NODE_EXTRA_CA_CERTS: "" } : {},
    // Most of what the product allocates is short-lived, and a larger nursery spares it many collections.
    execArgv: ["--min-semi-space-size=64", "--max-semi-space-size=64"],
    sequence: { groupOrder },
  },
});

/**
 * The longest files start first, so that no core idles at the end: a fresh checkout has no timings, and Vitest then
 * goes by a file's size. The templates' file sizes and predicts every template. The three files that need them all
 * start once it has ended, and before the cache evicts those entries.
 */
const FIRST = [
  "templates",
  "every-key",
  "remedies",
  "manual",
  "generated-solved",
  "generated-accuracy",
  "generated",
  "generated-seeded",
  "performance",
  "synthesis",
  "tilt-and-pitch",
  "solving",
  "rebuild",
  "resize",
  "sizing",
  "seeded-builds",
  "release",
  "polarization",
  "combinations",
  "correct",
  "generated-causes",
  "slurm",
  "outlines",
  "install",
];

class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => {
      const place = FIRST.indexOf(basename(moduleId, ".test.ts"));
      return place < 0 ? Infinity : place;
    };
    // Vitest needs the files of one project together, as it has sorted them.
    const sorted = await super.sort(files);
    return [...new Set(sorted.map((file) => file.project))].flatMap((project) =>
      sorted.filter((file) => file.project === project).sort((a, b) => rank(a) - rank(b) || 0),
    );
  }
}

export default defineConfig({
  test: {
    sequence: { sequencer: LongestFirst },
    projects: [
      project("unit", 1, ["test/unit/**/*.test.ts"], MOCKING, false),
      project("unit-mocking", 1, MOCKING, [], true),
      project("interop-openems", 2, OPENEMS, [], true),
      project("interop-readers", 2, ["test/interop/**/*.test.ts"], OPENEMS, true),
    ],
  },
});
