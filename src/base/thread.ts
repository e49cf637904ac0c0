// A second thread, which answers one list of requests, or does one job, and then ends.
import { parentPort, type ResourceLimits, Worker, workerData } from "node:worker_threads";
import { InputError, type Problem } from "./errors.ts";
import type { Progress } from "./progress.ts";

export interface Thread {
  ask(requests: readonly unknown[]): Promise<unknown>[];
  stop(): void;
}

/** The script at `url` must call `serve`. */
export function startThread(name: string, url: URL, signal?: AbortSignal): Thread {
  const worker = new Worker(url, { execArgv: [] });
  const stop = (): void => void worker.terminate();
  signal?.addEventListener("abort", stop);
  const failure = new Promise<never>((_, reject) => {
    let cause = new Error(`${name} stopped without an answer`);
    // An error can overtake the replies that were sent before it; the exit cannot.
    worker.once("error", (error) => (cause = error)).once("exit", () => reject(cause));
  });
  // A failure counts only if a reply is wanted in the end.
  failure.catch(() => {});
  return {
    stop,
    ask(requests): Promise<unknown>[] {
      const waiting: ((reply: unknown) => void)[] = [];
      const replies = requests.map(() => Promise.race([new Promise((resolve) => waiting.push(resolve)), failure]));
      for (const reply of replies) reply.catch(() => {});
      worker.on("message", (reply: unknown) => {
        waiting.shift()?.(reply);
        if (waiting.length === 0) stop();
      });
      worker.postMessage(requests);
      return replies;
    },
  };
}

export function serve<Request>(answer: (request: Request) => Promise<unknown>): void {
  parentPort?.on("message", async (requests: readonly Request[]) => {
    for (const request of requests) parentPort?.postMessage(await answer(request));
  });
}

export interface JobControl {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/** An error loses its class between threads, so an `InputError` travels as its problems. */
type JobMessage<Result> =
  { readonly progress: Progress } | { readonly result: Result } | { readonly problems: readonly Problem[] };

/**
 * The script at `url` must call `serveJob`. Synchronous work can be cancelled only by terminating its thread, so each job
 * has one. The promise settles once that thread has exited.
 */
export function runJob<Result>(
  url: URL,
  job: unknown,
  { signal, onProgress }: JobControl,
  resourceLimits?: ResourceLimits,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const worker = new Worker(url, { execArgv: [], workerData: job, resourceLimits });
    let failure = new Error("the solver's thread stopped without an answer");
    let settle: (() => void) | undefined;
    const endWith = (outcome: () => void): void => {
      settle = outcome;
      void worker.terminate();
    };
    const abort = (): void => endWith(() => reject(signal?.reason));
    signal?.addEventListener("abort", abort);
    worker.on("message", (message: JobMessage<Result>) => {
      // Messages that were on their way still arrive after the end.
      if (settle) return;
      if ("result" in message) return endWith(() => resolve(message.result));
      if ("problems" in message) return endWith(() => reject(new InputError(...message.problems)));
      try {
        onProgress?.(message.progress);
      } catch (error) {
        endWith(() => reject(error));
      }
    });
    worker.once("error", (error) => (failure = error));
    worker.once("exit", () => {
      signal?.removeEventListener("abort", abort);
      if (settle) settle();
      else reject(failure);
    });
  });
}

export async function serveJob<Job>(work: (job: Job, report: (progress: Progress) => void) => unknown): Promise<void> {
  const send = (message: JobMessage<unknown>): void => parentPort?.postMessage(message);
  try {
    send({ result: await work(workerData, (progress) => send({ progress })) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send({ problems: error.problems });
  }
}
