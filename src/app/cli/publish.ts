// Puts a package on the disk. All is first written aside, so a failure leaves the old package whole.
import { type ChildProcess, spawn } from "node:child_process";
import {
  accessSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { EnvironmentError, messageOf } from "../../base/errors.ts";
import { sha256 } from "../../base/hash.ts";
import { ROOT } from "../../base/installation.ts";
import type { Stamp } from "../../output/formats/stamp.ts";
import type { Content } from "../../output/formats/zip.ts";
import {
  entriesOf,
  GENERATOR,
  MANIFEST,
  type Manifest,
  manifestText,
  parseManifest,
} from "../../output/package/manifest.ts";
import type { Output } from "../../output/package/output.ts";
import { readText } from "../disk/files.ts";
import { claim, FolderBusyError, release, whileLocked } from "./folder-lock.ts";
import { isLock, patiently } from "./locks.ts";
import { clearStaging, commitPlan, finishSwap, removeIfEmpty, STAGING, type Step, stagedPath } from "./swap.ts";

/** Stands in for the manifest during the swap, and lists the files of both packages. */
const UNFINISHED = "UNFINISHED-BUILD-AGAIN.json";

type Entry = Manifest["files"][number];

/** What a swap does to a folder. */
interface Change {
  readonly marker: string;
  readonly stale: readonly Entry[];
  readonly fresh: readonly Output[];
  readonly manifest?: string;
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() === true;
}

function isIntact(folder: string, { path, sha256: hash }: Entry): boolean {
  const file = join(folder, path);
  return isFile(file) && sha256(patiently(() => readFileSync(file))) === hash;
}

/** Fails now for a target that the swap could not replace. */
function requireReplaceable(target: string): void {
  mkdirSync(dirname(target), { recursive: true });
  accessSync(dirname(target), constants.W_OK);
  if (statSync(target, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${target} is a folder`);
}

/** Writes aside the new files and copies of those that they displace, and last the plan for swapping them. */
function stage(folder: string, { marker, stale, fresh, manifest }: Change): void {
  // A file that the user has changed since it was written is the user's now, and stays.
  const removed = new Set(stale.filter((entry) => isIntact(folder, entry)).map(({ path }) => path));
  // Removals come first, since a new name may differ from a stale one only in letter case.
  const moves: (readonly [path: string, content?: Content])[] = [
    [UNFINISHED, marker],
    [MANIFEST],
    ...[...removed].map((path) => [path] as const),
    ...fresh,
    [MANIFEST, manifest],
    [UNFINISHED],
  ];
  mkdirSync(join(folder, STAGING), { recursive: true });
  const seen = new Set<string>();
  const steps = moves.map(([path, content], index): Step => {
    const target = join(folder, path);
    const staged = content === undefined ? undefined : `new-${index}`;
    const before = !seen.has(path) && isFile(target) ? `old-${index}` : undefined;
    seen.add(path);
    requireReplaceable(target);
    if (content !== undefined) writeFileSync(stagedPath(folder, `new-${index}`), content);
    if (before) patiently(() => copyFileSync(target, stagedPath(folder, before), constants.COPYFILE_FICLONE));
    return { path, staged, before };
  });
  commitPlan(folder, { steps, isUndo: false });
}

/** No system swaps many files at once, so a second process stands by to finish the swap if this one is killed. */
function startGuard(folder: string): ChildProcess {
  const guard = spawn(process.execPath, [join(ROOT, "dist/app/cli/swap-guard.js"), resolve(folder), `${process.pid}`], {
    detached: true,
    windowsHide: true,
    stdio: ["pipe", "ignore", "ignore"],
    env: { ...process.env, NODE_OPTIONS: "" },
  });
  // Without a guard, a killed swap is marked as unfinished.
  return guard.on("error", () => {});
}

function explained(folder: string, error: unknown): string {
  if (!isLock(error))
    return `${messageOf(error)}. Check the folder's permissions and free space, or choose another with --out.`;
  const file = [error.dest, error.path].find((path) => path && !path.includes(STAGING)) ?? error.path;
  const isUnfinished = existsSync(join(folder, UNFINISHED));
  return `${file} is open in another program, or is read-only. Close it and build again.${isUnfinished ? " Until then the package is unfinished." : ""}`;
}

function guardedSwap(folder: string, change: Change): void {
  clearStaging(folder);
  const guard = startGuard(folder);
  try {
    // The folder stays locked for as long as the guard may be at work in it.
    if (guard.pid) claim(folder, guard.pid);
    stage(folder, change);
    finishSwap(folder);
  } finally {
    try {
      clearStaging(folder);
    } finally {
      guard.kill("SIGKILL");
      if (guard.pid) release(folder, guard.pid);
    }
  }
}

/** `changeOf` is called once no other command is writing to the folder. */
function swapIn(folder: string, changeOf: () => Change): void {
  try {
    whileLocked(folder, () => guardedSwap(folder, changeOf()));
  } catch (error) {
    if (error instanceof FolderBusyError) throw error;
    throw new EnvironmentError(`cannot write the package to ${folder}: ${explained(folder, error)}`);
  }
}

/** Takes a package off the disk, and leaves the user's own files. */
export function withdraw(folder: string): void {
  const manifestNow = (): string => readText(join(folder, MANIFEST)) ?? "";
  if (!parseManifest(manifestNow())) return;
  swapIn(folder, () => {
    const marker = manifestNow();
    return { marker, stale: parseManifest(marker)?.files ?? [], fresh: [] };
  });
  removeIfEmpty(folder);
}

/** Returns the package's paths. A file whose bytes are the same is not touched. */
export function publish(folder: string, groups: ReadonlyMap<string, readonly Output[]>, stamp: Stamp): string[] {
  const files = entriesOf(groups);
  swapIn(folder, () => {
    const earlier = parseManifest(readText(join(folder, MANIFEST)));
    const known = [...(earlier?.files ?? []), ...(parseManifest(readText(join(folder, UNFINISHED)))?.files ?? [])];
    // What --only left out stays if it was made from this same design.
    if (earlier?.design_hash === stamp.hash && earlier.generator === GENERATOR)
      files.push(...earlier.files.filter((entry) => !groups.has(entry.group) && isIntact(folder, entry)));
    const unchanged = new Set(files.filter((entry) => isIntact(folder, entry)).map(({ path }) => path));
    return {
      marker: manifestText(stamp, [...known, ...files]),
      stale: known.filter((entry) => !files.some(({ path }) => path === entry.path)),
      fresh: [...groups.values()].flat().filter(([path]) => !unchanged.has(path)),
      manifest: manifestText(stamp, files),
    };
  });
  return files.map(({ path }) => path);
}
