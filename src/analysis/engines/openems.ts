import { jobOf } from "../openems/job.ts";
import { farFieldFiles, SOLVE_FUNCTIONS } from "../openems/run-script.ts";
import { importJob, installedVersion, solve, steer } from "../openems/runner.ts";
import type { Engine } from "./engine.ts";

export const OPENEMS: Engine = {
  jobOf,
  version: installedVersion,
  solve: (job, store, { onProgress = (): void => {} }) => solve(job, store, onProgress),
  read: importJob,
  task: {
    functions: ({ scene }) =>
      `${SOLVE_FUNCTIONS}\nfinish() { for request in ${farFieldFiles(scene).join(" ")}; do far_field "$1" "$request"; done; }`,
    requirement: "openEMS and nf2ff are on the nodes' PATH",
    steer,
  },
};
