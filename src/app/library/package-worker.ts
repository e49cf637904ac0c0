// The thread behind `check` and `render`.

import { listenToProgress } from "../../base/progress.ts";
import { serveJob } from "../../base/thread.ts";
import type { PackageJob } from "./package-job.ts";
import { resultOfPackageJob } from "./package-job.ts";
import { throttled } from "./progress.ts";

void serveJob((job: PackageJob, report) => {
  listenToProgress(throttled(report));
  return resultOfPackageJob(job, (doing) => report({ doing }));
});
