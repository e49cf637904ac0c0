// OpenCascade runs in a thread of its own, which takes its memory with it when it ends.

import { setFlagsFromString } from "node:v8";
import { compiled } from "../../base/installation.ts";
import { startThread, type Thread } from "../../base/thread.ts";
import type { SolidReply, SolidRequest } from "./requests.ts";

type Replies<R extends readonly SolidRequest[]> = { [K in keyof R]: Promise<SolidReply<R[K]>> };

/** It takes half a second to load, so it may be started before there is work for it. `signal` gives it up. */
export function startKernel(signal?: AbortSignal): Thread {
  // At V8's usual budget, optimizing OpenCascade takes more processor time than the faster code gives back.
  setFlagsFromString("--wasm-tiering-budget=300000000");
  return startThread("OpenCascade", compiled("antenna/solid/worker.js"), signal);
}

/** The replies come in the order of the requests. */
export function runKernel<const R extends readonly SolidRequest[]>(requests: R, kernel = startKernel()): Replies<R> {
  return kernel.ask(requests) as Replies<R>;
}
