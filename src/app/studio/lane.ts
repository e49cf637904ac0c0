// A thread that takes jobs one at a time. The work is synchronous, so only ending the thread can cancel it.
import { Worker } from "node:worker_threads";

/** What the thread sends: any number of notes, and then the result. */
export type Message<Note, Result> = { readonly note: Note } | { readonly result: Result };

interface Task<Job, Note, Result> {
  readonly job: Job;
  readonly onNote: (note: Note) => void;
  readonly resolve: (result: Result | undefined) => void;
  readonly reject: (error: unknown) => void;
}

export class Lane<Job, Note, Result> {
  private readonly script: URL;
  private readonly grace: number;
  private worker?: Worker;
  private running?: Task<Job, Note, Result>;
  private waiting: Task<Job, Note, Result>[] = [];

  /** A cancelled job may run on for `grace` ms, where that is cheaper than warming up a new thread. */
  constructor(script: URL, grace = 0) {
    this.script = script;
    this.grace = grace;
  }

  /** Undefined if `signal` cancels it. */
  run(job: Job, signal: AbortSignal, onNote: (note: Note) => void = () => {}): Promise<Result | undefined> {
    return new Promise((resolve, reject) => {
      if (signal.aborted) return resolve(undefined);
      const task = { job, resolve, reject, onNote: (note: Note) => signal.aborted || onNote(note) };
      signal.addEventListener("abort", () => this.cancel(task));
      this.waiting.push(task);
      if (!this.running) this.startNext();
    });
  }

  close(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private cancel(task: Task<Job, Note, Result>): void {
    task.resolve(undefined);
    this.waiting = this.waiting.filter((other) => other !== task);
    if (this.running !== task) return;
    setTimeout(() => {
      if (this.running !== task) return;
      this.close();
      this.startNext();
    }, this.grace);
  }

  private startNext(): void {
    this.running = this.waiting.shift();
    if (!this.running) return;
    this.worker ??= this.startWorker();
    this.worker.postMessage(this.running.job);
  }

  private startWorker(): Worker {
    const worker = new Worker(this.script, { execArgv: [] });
    let cause = new Error("the studio's thread stopped without an answer");
    // A thread that was ended may still have messages on their way.
    const isCurrent = (): boolean => worker === this.worker;
    return worker
      .on("message", (message: Message<Note, Result>) => {
        if (!isCurrent()) return;
        if ("note" in message) return this.running?.onNote(message.note);
        this.running?.resolve(message.result);
        this.startNext();
      })
      .on("error", (error) => (cause = error))
      .on("exit", () => {
        if (!isCurrent()) return;
        this.worker = undefined;
        this.running?.reject(cause);
        this.startNext();
      });
  }
}
