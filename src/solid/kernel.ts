import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import type { SolidReply, SolidRequest } from "./requests.ts";

type Replies<R extends readonly SolidRequest[]> = { [K in keyof R]: SolidReply<R[K]> };

/** Runs OpenCascade in a thread of its own, which takes its memory with it when it ends. */
export function runKernel<const R extends readonly SolidRequest[]>(
  requests: R,
  signal?: AbortSignal,
): Promise<Replies<R>> {
  // At V8's usual budget, optimizing OpenCascade takes more processor time than the faster code gives back.
  setFlagsFromString("--wasm-tiering-budget=300000000");
  return new Promise((resolve, reject) => {
    const worker = new Worker(new URL("../../dist/solid/worker.js", import.meta.url), {
      workerData: requests,
      execArgv: [],
    });
    signal?.addEventListener("abort", () => void worker.terminate());
    worker.once("error", reject).once("exit", () => reject(new Error("OpenCascade stopped without an answer")));
    worker.once("message", (replies: Replies<R>) => {
      resolve(replies);
      void worker.terminate();
    });
  });
}
