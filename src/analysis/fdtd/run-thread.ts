// The thread that sets up one run, and leads the threads that take its steps.
import { serveJob } from "../../base/thread.ts";
import { solveFields } from "./solve.ts";

await serveJob<{ problem: string; threads: number }>(({ problem, threads }, report) =>
  solveFields(JSON.parse(problem), threads, (doing) => report({ doing })),
);
