// A second thread, which answers one list of requests and then ends.
import { parentPort, Worker } from "node:worker_threads";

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
