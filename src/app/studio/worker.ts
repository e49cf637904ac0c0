// The thread behind each of the studio's lanes.

import { parentPort } from "node:worker_threads";
import { listenToProgress } from "../../base/progress.ts";
import { throttled } from "../library/progress.ts";
import { JOBS, type Job, type Note } from "./jobs.ts";
import type { Message } from "./lane.ts";
import { failure, type Reply } from "./reply.ts";

/** In ms, between two reports of the same activity. */
const REPORT_INTERVAL = 1000;

function send(message: Message<Note, Reply>): void {
  parentPort?.postMessage(message);
}

parentPort?.on("message", async (job: Job) => {
  listenToProgress(throttled((progress) => send({ note: { news: "progress", ...progress } }), REPORT_INTERVAL));
  send({ result: await JOBS[job.kind](job, (note) => send({ note })).catch(failure) });
});
