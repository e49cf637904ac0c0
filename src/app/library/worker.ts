// The thread behind each of the library's analyses.

import { listenToProgress } from "../../base/progress.ts";
import { serveJob } from "../../base/thread.ts";
import { type Job, resultOf } from "./jobs.ts";
import { throttled } from "./progress.ts";

void serveJob((job: Job, report) => {
  listenToProgress(throttled(report));
  return resultOf(job, (doing) => report({ doing }));
});
