// Times whole processes.
import { spawnSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const CLI = here("../dist/bin/patchfab.js");
export const scratch = mkdtempSync(join(tmpdir(), "patchfab-bench-"));
export const fresh = () => mkdtempSync(join(scratch, "run-"));
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const summaryOf = (runs) => ({
  seconds: median(runs.map(({ seconds }) => seconds)),
  megabytes: Math.round(Math.max(...runs.map(({ megabytes }) => megabytes))),
});

/** `command` gives the program, its arguments and its cache folder for one run. */
export function measure(repeats, command) {
  const runs = Array.from({ length: repeats }, (_, index) => {
    const [program, args, cache = fresh()] = command(index);
    const start = performance.now();
    const run = spawnSync(program, args, { encoding: "utf8", env: { ...process.env, PATCHFAB_CACHE: cache } });
    if (run.status !== 0) throw new Error(run.error ?? run.stdout + run.stderr);
    return {
      seconds: (performance.now() - start) / 1000,
      megabytes: Number(/peak (\d+)/.exec(run.stderr)?.[1]) / 1024,
    };
  });
  return summaryOf(runs);
}

/** Both commands by turns, so that a change in the machine's load meets both alike. */
export function byTurns(repeats, first, second) {
  const pairs = Array.from({ length: repeats }, () => [first, second].map((command) => measure(1, command)));
  return [0, 1].map((side) => summaryOf(pairs.map((pair) => pair[side])));
}

export const node = (args, cache) => [process.execPath, ["--require", here("peak-memory.cjs"), ...args], cache];
export const build = (args, cache, out = fresh()) => node([CLI, "build", ...args, "--out", out], cache);

export function compare(name, ours, other, target) {
  const ratio = ours.seconds / other.seconds;
  console.log(
    `${name}: ${ours.seconds.toFixed(2)} s against ${other.seconds.toFixed(2)} s, ratio ${ratio.toPrecision(3)} (target ${target}), ${ours.megabytes} MB`,
  );
}
