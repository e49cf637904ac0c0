// Two commands that write to one folder at once.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { claim, lock, release } from "../../src/app/cli/folder-lock.ts";
import { built, CLI, ROOT, scratch, snapshot } from "../support/product.ts";

const packages = ["coupon-thru", "coupon-bend-45"].map((name) => built(name, "--only", "boards,dxf"));
const publishing = (from, to) => [join(ROOT, "test/support/publish.mjs"), from, to];

function started(args) {
  const child = spawn(process.execPath, args, { cwd: scratch() });
  const run = { said: "", hasEnded: false };
  child.stderr.on("data", (text) => {
    run.said += text;
  });
  run.status = once(child, "close").then(([status]) => {
    run.hasEnded = true;
    return status;
  });
  return run;
}

test("packages that are published at once leave one of them, whole", async () => {
  const folder = join(scratch(), "out");
  const runs = [...packages, ...packages, ...packages].map((from) => started(publishing(from, folder)));
  expect(await Promise.all(runs.map(({ status }) => status))).toEqual(runs.map(() => 0));
  expect(packages.map(snapshot)).toContainEqual(snapshot(folder));
  expect(readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([]);
});

test.each([
  [["build", "coupon-thru", "--only", "dxf", "--no-predict", "--out"]],
  [["sweep", "coupon-thru", "--vary", "ground.gap=0.6", "--only", "dxf", "--no-predict", "--out"]],
  [["predict", "coupon-thru", "--out"]],
  [["simulate", "coupon-thru", "--quality", "coarse", "--export"]],
])("%j says whom it waits for, and writes once the folder is free", async (args) => {
  const folder = scratch();
  lock(folder);
  const run = started([CLI, ...args, folder]);
  await vi.waitUntil(() => run.hasEnded || run.said.includes("Waiting"), { timeout: 60_000 });
  expect([run.said, snapshot(folder)]).toEqual([expect.stringContaining(`process ${process.pid}`), {}]);
  release(folder);
  expect(await run.status).toBe(0);
  expect(snapshot(folder)).not.toEqual({});
});

test("the lock of a process that has ended is taken over", () => {
  const folder = scratch();
  claim(folder, spawnSync(process.execPath, ["--version"]).pid);
  lock(folder, 0);
  release(folder);
  expect(readdirSync(folder)).toEqual([]);
});

test("a lock from another host is left, and the refusal says how to clear it", () => {
  const folder = scratch();
  const theirs = ".patchfab-lock-4194305@login2";
  mkdirSync(join(folder, theirs));
  expect(() => lock(folder, 0)).toThrow(/process 4194305 on login2.*--out.*remove .*\.patchfab-lock-4194305@login2$/);
  expect(readdirSync(folder)).toEqual([theirs]);
});
