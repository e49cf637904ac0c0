import { getEventListeners } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { runJob, startThread } from "../../src/base/thread.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { renderPackage, startBoards } from "../../src/output/package/outputs.ts";
import { CLI, load, ROOT, scratch } from "../support/product.ts";

function threadOf(answer, signal) {
  const script = `import { serve } from "${pathToFileURL(join(ROOT, "dist/base/thread.js"))}"; serve(${answer});`;
  return startThread("The helper", pathToFileURL(join(scratch({ "serve.mjs": script }), "serve.mjs")), signal);
}

test("replies come in order, and a failure takes only those that are still due", async () => {
  const thread = threadOf('async (n) => { if (n === 3) throw new Error("three"); return 2 * n; }');
  expect(await Promise.allSettled(thread.ask([1, 2, 3, 4]))).toMatchObject([
    { value: 2 },
    { value: 4 },
    { reason: { message: "three" } },
    { reason: { message: "three" } },
  ]);
});

test("a thread that is given up leaves nobody waiting", async () => {
  const ended = new AbortController();
  const [reply] = threadOf("() => new Promise(() => {})", ended.signal).ask([1]);
  ended.abort();
  await expect(reply).rejects.toThrow("The helper stopped without an answer");
});

function jobScript(work) {
  const script = `import { serveJob } from "${pathToFileURL(join(ROOT, "dist/base/thread.js"))}"; serveJob(${work});`;
  return pathToFileURL(join(scratch({ "job.mjs": script }), "job.mjs"));
}

/** Its result, and the threads that it started. */
async function withThreads(work) {
  const threads = [];
  const note = (thread) => threads.push(thread);
  process.on("worker", note);
  const outcome = await work().catch((error) => error);
  const running = threads.filter(({ threadId }) => threadId >= 0).length;
  // Node announces a thread on the next tick.
  await new Promise(setImmediate);
  process.off("worker", note);
  return { outcome, started: threads.length, running };
}

const ENDLESS = '(_, report) => { for (const doing of ["one", "two"]) report({ doing }); for (;;); }';

test("an aborted job rejects with the reason once its thread has gone, and reports no more", async () => {
  const controller = new AbortController();
  const heard = [];
  const onProgress = ({ doing }) => {
    heard.push(doing);
    controller.abort("enough");
  };
  const run = () => runJob(jobScript(ENDLESS), 0, { signal: controller.signal, onProgress });
  expect(await withThreads(run)).toEqual({ outcome: "enough", started: 1, running: 0 });
  expect(heard).toEqual(["one"]);
  expect(await withThreads(run)).toEqual({ outcome: "enough", started: 0, running: 0 });
});

test("a job leaves no thread and no listener, however it ends", async () => {
  const { signal } = new AbortController();
  const onProgress = () => {
    throw new Error("the listener's fault");
  };
  for (const [work, outcome] of [
    ["(job) => 2 * job", 6],
    [ENDLESS, { message: "the listener's fault" }],
    ['() => { throw new Error("a fault"); }', { message: "a fault" }],
    ["() => process.exit()", { message: "the solver's thread stopped without an answer" }],
  ]) {
    const ended = await withThreads(() => runJob(jobScript(work), 3, { signal, onProgress }));
    expect(ended).toMatchObject({ outcome, started: 1, running: 0 });
  }
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

async function boardFiles(thread, ...settings) {
  const loaded = load("thesis-t-2x2", ...settings);
  const { layout } = await inspect(loaded);
  if (thread) startBoards(loaded.design, layout, thread);
  const outputs = (await renderPackage(await inspect(loaded, layout), ["boards"])).get("boards");
  return outputs.map(([path, content]) => [path, Buffer.from(content).toString("latin1")]);
}

test("the boards' files are the same from the second thread, from the first, and after the second has failed", async () => {
  const second = startThread("The boards' thread", pathToFileURL(CLI));
  const replies = [];
  const watched = { ask: (requests) => replies[replies.push(second.ask(requests)) - 1] };
  const inThisThread = await boardFiles();
  expect(await boardFiles(watched)).toEqual(inThisThread);
  expect(await replies[0][0]).toHaveLength(inThisThread.length);
  expect(await boardFiles(threadOf('async () => { throw new Error("no"); }'))).toEqual(inThisThread);
});

test("files that were begun as sound are not used when a rule fails", async () => {
  const files = await boardFiles(threadOf('async () => [["early.txt", ""]]'), "rules.min_trace=1");
  expect(files.map(([path]) => path)).toContain("feed-board/NOT-FOR-MANUFACTURE.txt");
});
