// Passing the solvers' progress on to a caller.

import { listenToProgress, type Progress } from "../../base/progress.ts";
import type { JobControl } from "../../base/thread.ts";

type Listener = (progress: Progress) => void;

/** In ms. The solvers' loops report far more often than a caller can show. */
const REPORT_INTERVAL = 200;

/** Passes on each new activity at once, and the same one again after `interval` ms. */
export function throttled(listener: Listener, interval = REPORT_INTERVAL): Listener {
  let lastDoing: string | undefined;
  let lastTime = 0;
  return (progress) => {
    const now = performance.now();
    if (progress.doing === lastDoing && now - lastTime < interval) return;
    lastDoing = progress.doing;
    lastTime = now;
    listener(progress);
  };
}

/** Carries a caller's error through the sizing, which would take an `InputError` for a refused design, and go on. */
class Interruption extends Error {}

/** Runs synchronous work in this thread. The signal is read before it starts, and at each of its steps. */
export function underControl<Result>({ signal, onProgress }: JobControl, work: () => Result): Result {
  signal?.throwIfAborted();
  const report = onProgress && throttled(onProgress);
  listenToProgress((progress) => {
    try {
      report?.(progress);
      signal?.throwIfAborted();
    } catch (cause) {
      throw new Interruption("interrupted by the caller", { cause });
    }
  });
  try {
    return work();
  } catch (error) {
    throw error instanceof Interruption ? error.cause : error;
  } finally {
    listenToProgress(undefined);
  }
}
