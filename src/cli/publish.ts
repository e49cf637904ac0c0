// Puts a package on the disk. All is first written aside, so a failure leaves the old package whole.
import { type ChildProcess, spawn } from "node:child_process";
import {
  accessSync,
  constants,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { EnvironmentError, messageOf } from "../errors.ts";
import type { Stamp } from "../formats/stamp.ts";
import { entriesOf, GENERATOR, MANIFEST, manifestText, parseManifest } from "../package/manifest.ts";
import type { Output } from "../package/outputs.ts";
import { ROOT, readText } from "./disk.ts";
import { clearStaging, finishSwap, isIntact, PLAN, removeWritten, STAGING, type SwapPlan } from "./swap.ts";

/** Stands in for the manifest during the swap, and lists the files of both packages. */
const UNFINISHED = "UNFINISHED-BUILD-AGAIN.json";

/** Takes a package off the disk, and leaves the user's own files. */
export function withdraw(folder: string): void {
  const manifest = parseManifest(readText(join(folder, MANIFEST)));
  if (!manifest) return;
  rmSync(join(folder, MANIFEST));
  removeWritten(folder, manifest.files);
  if (readdirSync(folder).length === 0) rmdirSync(folder);
}

/** Fails now for a target that the swap could not replace. */
function requireReplaceable(target: string): void {
  mkdirSync(dirname(target), { recursive: true });
  accessSync(dirname(target), constants.W_OK);
  if (statSync(target, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${target} is a folder`);
}

/** Writes the files that differ aside, and last the plan for swapping them in. Returns the package's paths. */
function stage(folder: string, groups: ReadonlyMap<string, readonly Output[]>, stamp: Stamp): string[] {
  const staging = join(folder, STAGING);
  const earlier = parseManifest(readText(join(folder, MANIFEST)));
  const known = [...(earlier?.files ?? []), ...(parseManifest(readText(join(folder, UNFINISHED)))?.files ?? [])];
  // What --only left out stays if it was made from this same design.
  const sameDesign = earlier?.design_hash === stamp.hash && earlier.generator === GENERATOR;
  const kept = sameDesign ? earlier.files.filter((entry) => !groups.has(entry.group) && isIntact(folder, entry)) : [];
  const files = [...entriesOf(groups), ...kept];
  const unchanged = new Set(files.filter((entry) => isIntact(folder, entry)).map(({ path }) => path));
  const fresh = [...groups.values()].flat().filter(([path]) => !unchanged.has(path));
  const outputs: Output[] = [
    [UNFINISHED, manifestText(stamp, [...known, ...files])],
    ...fresh,
    [MANIFEST, manifestText(stamp, files)],
  ];
  const plan: SwapPlan = {
    marker: UNFINISHED,
    fresh: fresh.map(([path]) => path),
    manifest: MANIFEST,
    stale: known.filter((entry) => !files.some(({ path }) => path === entry.path)),
  };

  mkdirSync(staging, { recursive: true });
  for (const [index, [, content]] of outputs.entries()) writeFileSync(join(staging, String(index)), content);
  writeFileSync(join(staging, `${PLAN}.part`), JSON.stringify(plan));
  for (const [path] of outputs) requireReplaceable(join(folder, path));
  renameSync(join(staging, `${PLAN}.part`), join(staging, PLAN));
  return files.map(({ path }) => path);
}

/** No system swaps many files at once, so a second process stands by to finish the swap if this one is killed. */
function startGuard(folder: string): ChildProcess {
  const guard = spawn(process.execPath, [join(ROOT, "dist/cli/swap-guard.js"), resolve(folder)], {
    detached: true,
    windowsHide: true,
    stdio: ["pipe", "ignore", "ignore"],
    env: { ...process.env, NODE_OPTIONS: "" },
  });
  // Without a guard, a killed swap is marked as unfinished.
  return guard.on("error", () => {});
}

/** Returns the package's paths. A file whose bytes are the same is not touched. */
export function publish(folder: string, groups: ReadonlyMap<string, readonly Output[]>, stamp: Stamp): string[] {
  let guard: ChildProcess | undefined;
  try {
    clearStaging(folder);
    guard = startGuard(folder);
    try {
      const paths = stage(folder, groups, stamp);
      finishSwap(folder);
      return paths;
    } finally {
      clearStaging(folder);
    }
  } catch (error) {
    throw new EnvironmentError(
      `cannot write the package to ${folder}: ${messageOf(error)}. Check the folder's permissions and free space, or choose another with --out.`,
    );
  } finally {
    guard?.kill("SIGKILL");
  }
}
