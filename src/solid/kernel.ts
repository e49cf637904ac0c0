import { Worker } from "node:worker_threads";
import { type Stamp, stampLines } from "../formats/stamp.ts";
import { PRODUCT } from "../product.ts";
import type { SolidReply, SolidRequest } from "./requests.ts";

type Replies<R extends readonly SolidRequest[]> = { [K in keyof R]: SolidReply<R[K]> };

/** Runs OpenCascade in a thread of its own, which takes its memory with it when it ends. */
export function runKernel<const R extends readonly SolidRequest[]>(requests: R): Promise<Replies<R>> {
  return new Promise((resolve, reject) => {
    const worker = new Worker(new URL("../../dist/solid/worker.js", import.meta.url), {
      workerData: requests,
      execArgv: [],
    });
    worker.once("error", reject).once("exit", () => reject(new Error("OpenCascade stopped without an answer")));
    worker.once("message", (replies: Replies<R>) => {
      resolve(replies);
      void worker.terminate();
    });
  });
}

/** Replaces OpenCascade's header, which carries the clock time, by one that names the design. */
export function stampedStep(step: string, name: string, stamp: Stamp): string {
  const header = [
    `FILE_DESCRIPTION((${stampLines(stamp)
      .map((line) => `'${line}'`)
      .join(",")}),'2;1');`,
    `FILE_NAME('${name}','1970-01-01T00:00:00',(''),(''),'Open CASCADE','${PRODUCT.name} ${PRODUCT.version}','');`,
  ];
  return step.replace(/FILE_DESCRIPTION[\s\S]*?(?=FILE_SCHEMA)/, () => `${header.join("\n")}\n`);
}
