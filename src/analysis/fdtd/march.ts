// Starts the threads of a run, and ends it when a round's samples say so.

import { Worker } from "node:worker_threads";
import { compiled } from "../../base/installation.ts";
import { range } from "../../base/lists.ts";
import { LIMIT, ROUND_SAMPLES, ROUNDS_AHEAD, type Schedule, THREAD_LIMITS } from "./schedule.ts";

/**
 * `take` gets each round in turn, and says whether it is enough. The rounds that are under way by then are taken too, so
 * the run's length does not depend on how far the threads had come.
 */
export async function march(schedule: Schedule, take: (round: number) => boolean): Promise<void> {
  const allow = (rounds: number): void => {
    Atomics.store(schedule.signals, LIMIT, rounds * ROUND_SAMPLES);
    Atomics.notify(schedule.signals, LIMIT);
  };
  allow(ROUNDS_AHEAD);
  const script = compiled("analysis/fdtd/stepping-thread.js");
  const workers = range(schedule.threads).map(
    (thread) => new Worker(script, { execArgv: [], workerData: { schedule, thread }, resourceLimits: THREAD_LIMITS }),
  );
  let next = 0;
  let end = Infinity;
  try {
    await new Promise<void>((resolve, reject) => {
      // Two threads' messages may overtake each other, but a round ends only after those before it.
      const takeUpTo = (round: number): void => {
        for (; next <= round; next++) {
          if (take(next)) end = Math.min(end, next + ROUNDS_AHEAD);
          allow(Math.min(end, next + 1 + ROUNDS_AHEAD));
        }
        if (next === end) resolve();
      };
      for (const worker of workers)
        worker.once("error", reject).on("message", (round: number) => {
          try {
            takeUpTo(round);
          } catch (error) {
            reject(error);
          }
        });
    });
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
