// Long work says how far it has come. The work is synchronous, so the listener is called from within it.

export interface Progress {
  /** "sizing the match" */
  readonly doing: string;
  /** In s, once enough is done to tell. */
  readonly remaining?: number;
}

/** Times are in ms. */
interface Loop {
  readonly start: number;
  readonly count: number;
  done: number;
  /** When the step under way began, and how long the one before it took. */
  stepStart: number;
  lastStep: number;
}

interface Activity {
  readonly what: string;
  /** The loop whose steps measure it. */
  loop?: Loop;
}

let listener: ((progress: Progress) => void) | undefined;
const activities: Activity[] = [];

/** One for each thread. */
export function listenToProgress(newListener: typeof listener): void {
  listener = newListener;
}

/** In s. Steps may grow longer, as near a resonance, so the latest count as well as the mean. */
function remainingOf({ start, count, done, stepStart, lastStep }: Loop): number | undefined {
  if (done === 0) return undefined;
  const step = Math.max((stepStart - start) / done, lastStep, performance.now() - stepStart);
  return (Math.max(0, count - done) * step) / 1000;
}

/** For a loop whose length is not known, and which only shows that the work goes on. */
export function stillWorking(): void {
  if (!listener || activities.length === 0) return;
  const loop = activities.at(-1)?.loop;
  listener({ doing: activities.map(({ what }) => what).join(": "), remaining: loop && remainingOf(loop) });
}

export function whileDoing<Result>(what: string, work: () => Result): Result {
  activities.push({ what });
  try {
    stillWorking();
    return work();
  } finally {
    activities.pop();
  }
}

/** `work` calls `step` after each of at most `count` steps. Loops within it measure nothing. */
export function inSteps<Result>(count: number, work: (step: () => void) => Result): Result {
  const activity = activities.at(-1);
  if (!activity || activity.loop) return work(stillWorking);
  const loop = { start: performance.now(), count, done: 0, stepStart: performance.now(), lastStep: 0 };
  activity.loop = loop;
  try {
    return work(() => {
      loop.done++;
      loop.lastStep = performance.now() - loop.stepStart;
      loop.stepStart += loop.lastStep;
      stillWorking();
    });
  } finally {
    activity.loop = undefined;
  }
}
