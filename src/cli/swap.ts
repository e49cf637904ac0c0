// The last step of publishing: staged files take their places. It can be run again from any point.
// The manifest is absent meanwhile, so a package that has one is never a mix.
import { existsSync, readdirSync, readFileSync, renameSync, rmdirSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { sha256 } from "../hash.ts";

export const STAGING = ".patchfab-staging";
/** In the staging folder. Once it is there, the new package is complete and the swap must be finished. */
export const PLAN = "plan.json";

export interface WrittenFile {
  readonly path: string;
  readonly sha256: string;
}

/** Paths from the package's folder. A staged file is named by its place in `[marker, ...fresh, manifest]`. */
export interface SwapPlan {
  readonly marker: string;
  readonly fresh: readonly string[];
  readonly manifest: string;
  readonly stale: readonly WrittenFile[];
}

export function isIntact(folder: string, { path, sha256: hash }: WrittenFile): boolean {
  const file = join(folder, path);
  return statSync(file, { throwIfNoEntry: false })?.isFile() === true && sha256(readFileSync(file)) === hash;
}

/** A file that the user has changed since it was written is the user's now, and stays. */
export function removeWritten(folder: string, files: readonly WrittenFile[]): void {
  for (const { path } of files.filter((file) => isIntact(folder, file))) rmSync(join(folder, path), { force: true });
  for (const parent of new Set(files.map(({ path }) => dirname(join(folder, path))))) {
    const isFolder = statSync(parent, { throwIfNoEntry: false })?.isDirectory();
    if (isFolder && parent !== join(folder) && readdirSync(parent).length === 0) rmdirSync(parent);
  }
}

export function clearStaging(folder: string): void {
  if (!existsSync(join(folder, STAGING))) return;
  rmSync(join(folder, STAGING, PLAN), { force: true });
  rmSync(join(folder, STAGING), { recursive: true, force: true });
}

/** Without a plan there is nothing to swap, and the old package stays. */
export function finishSwap(folder: string): void {
  const staged = (name: string | number): string => join(folder, STAGING, String(name));
  if (!existsSync(staged(PLAN))) return;
  const { marker, fresh, manifest, stale }: SwapPlan = JSON.parse(readFileSync(staged(PLAN), "utf8"));
  const place = (index: number, path: string): void => {
    if (existsSync(staged(index))) renameSync(staged(index), join(folder, path));
  };
  if (existsSync(staged(fresh.length + 1))) {
    place(0, marker);
    rmSync(join(folder, manifest), { force: true });
    for (const [index, path] of fresh.entries()) place(index + 1, path);
    removeWritten(folder, stale);
    place(fresh.length + 1, manifest);
  }
  rmSync(join(folder, marker), { force: true });
}
