// The thread behind each of the library's analyses.
import { listenToProgress } from "../../base/progress.ts";
import { serveJob } from "../../base/thread.ts";
import { type Job, resultOf } from "./jobs.ts";

/** In ms. The solver's loops report far more often than a caller can show. */
const REPORT_INTERVAL = 200;

serveJob((job: Job, report) => {
  let lastDoing = "";
  let nextReport = 0;
  listenToProgress((progress) => {
    if (progress.doing === lastDoing && performance.now() < nextReport) return;
    lastDoing = progress.doing;
    nextReport = performance.now() + REPORT_INTERVAL;
    report(progress);
  });
  return resultOf(job, (doing) => report({ doing }));
});
