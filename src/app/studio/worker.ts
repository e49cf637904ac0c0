// The thread behind each of the studio's lanes.
import { parentPort } from "node:worker_threads";
import { listenToProgress } from "../../base/progress.ts";
import { JOBS, type Job, type Note } from "./jobs.ts";
import type { Message } from "./lane.ts";
import { failure, type Reply } from "./reply.ts";

/** In ms, between two reports of the same activity. */
const REPORT_INTERVAL = 1000;

function send(message: Message<Note, Reply>): void {
  parentPort?.postMessage(message);
}

parentPort?.on("message", async (job: Job) => {
  let last = { doing: "", time: 0 };
  listenToProgress(({ doing, remaining }) => {
    if (doing === last.doing && performance.now() - last.time < REPORT_INTERVAL) return;
    last = { doing, time: performance.now() };
    send({ note: { news: "progress", doing, remaining } });
  });
  send({ result: await JOBS[job.kind](job, (note) => send({ note })).catch(failure) });
});
