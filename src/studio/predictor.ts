// Predicts in a thread of its own, so that the picture need not wait. The thread keeps the pieces that it has solved.
import { Worker } from "node:worker_threads";
import type { Design } from "../design/schema.ts";
import type { Outcome } from "../predict/prediction.ts";

interface Request {
  readonly design: Design;
  readonly resolve: (outcome: Outcome | undefined) => void;
  readonly reject: (error: unknown) => void;
}

export class Predictor {
  private worker?: Worker;
  private running?: Request;
  private waiting?: Request;

  /** Undefined if a later design was asked for before this one's turn came. */
  predict(design: Design): Promise<Outcome | undefined> {
    return new Promise((resolve, reject) => {
      this.waiting?.resolve(undefined);
      this.waiting = { design, resolve, reject };
      if (!this.running) this.startNext();
    });
  }

  close(): void {
    void this.worker?.terminate();
  }

  private startNext(): void {
    [this.running, this.waiting] = [this.waiting, undefined];
    if (!this.running) return;
    this.worker ??= this.startWorker();
    this.worker.postMessage(this.running.design);
  }

  private startWorker(): Worker {
    return new Worker(new URL("../../dist/studio/worker.js", import.meta.url), { execArgv: [] })
      .on("message", (outcome: Outcome) => {
        this.running?.resolve(outcome);
        this.startNext();
      })
      .on("error", (error) => {
        this.worker = undefined;
        this.running?.reject(error);
        this.startNext();
      });
  }
}
