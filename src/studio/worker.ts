// The thread behind predictor.ts.
import { parentPort } from "node:worker_threads";
import type { Design } from "../design/schema.ts";
import { predicted } from "../disk/predicted.ts";
import { stackOf } from "../elements/chosen.ts";
import { planOf } from "../fixture/mounting.ts";

parentPort?.on("message", async (design: Design) =>
  parentPort?.postMessage(await predicted({ ...planOf(design), design, stack: stackOf(design) })),
);
