// Puts a package on the disk. All is first written aside, so a failure leaves the old package whole.
// The manifest is absent while files are swapped, so a package that has one is never a mix.
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { sha256 } from "../design/derived.ts";
import { EnvironmentError, messageOf } from "../errors.ts";
import type { Stamp } from "../formats/stamp.ts";
import { entriesOf, GENERATOR, MANIFEST, type Manifest, manifestText, parseManifest } from "../package/manifest.ts";
import type { Output } from "../package/outputs.ts";
import { readText } from "./disk.ts";

const STAGING = ".patchfab-staging";
/** Stands in for the manifest during the swap, and lists the files of both packages. */
const UNFINISHED = "UNFINISHED-BUILD-AGAIN.json";

type Entry = Manifest["files"][number];

function isIntact(folder: string, { path, sha256: hash }: Entry): boolean {
  const file = join(folder, path);
  return statSync(file, { throwIfNoEntry: false })?.isFile() === true && sha256(readFileSync(file)) === hash;
}

/** A file that the user has changed since it was written is the user's now, and stays. */
function remove(folder: string, entries: readonly Entry[]): void {
  const own = entries.filter((entry) => isIntact(folder, entry));
  for (const { path } of own) rmSync(join(folder, path), { force: true });
  for (const parent of new Set(own.map(({ path }) => dirname(join(folder, path)))))
    if (parent !== join(folder) && readdirSync(parent).length === 0) rmdirSync(parent);
}

/** Takes a package off the disk, and leaves the user's own files. */
export function withdraw(folder: string): void {
  const manifest = parseManifest(readText(join(folder, MANIFEST)));
  if (!manifest) return;
  rmSync(join(folder, MANIFEST));
  remove(folder, manifest.files);
  if (readdirSync(folder).length === 0) rmdirSync(folder);
}

/** Fails now for a target that the swap could not replace. */
function requireReplaceable(target: string): void {
  mkdirSync(dirname(target), { recursive: true });
  accessSync(dirname(target), constants.W_OK);
  if (statSync(target, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${target} is a folder`);
}

function swap(folder: string, groups: ReadonlyMap<string, readonly Output[]>, stamp: Stamp): string[] {
  const staging = join(folder, STAGING);
  const earlier = parseManifest(readText(join(folder, MANIFEST)));
  const known = [...(earlier?.files ?? []), ...(parseManifest(readText(join(folder, UNFINISHED)))?.files ?? [])];
  // What --only left out stays if it was made from this same design.
  const sameDesign = earlier?.design_hash === stamp.hash && earlier.generator === GENERATOR;
  const kept = sameDesign ? earlier.files.filter((entry) => !groups.has(entry.group) && isIntact(folder, entry)) : [];
  const files = [...entriesOf(groups), ...kept];
  const unchanged = new Set(files.filter((entry) => isIntact(folder, entry)).map(({ path }) => path));
  const fresh = [...groups.values()].flat().filter(([path]) => !unchanged.has(path));

  mkdirSync(staging, { recursive: true });
  for (const [index, [, content]] of fresh.entries()) writeFileSync(join(staging, String(index)), content);
  writeFileSync(join(staging, MANIFEST), manifestText(stamp, files));
  writeFileSync(join(staging, UNFINISHED), manifestText(stamp, [...known, ...files]));
  for (const path of [MANIFEST, ...fresh.map(([path]) => path)]) requireReplaceable(join(folder, path));

  renameSync(join(staging, UNFINISHED), join(folder, UNFINISHED));
  rmSync(join(folder, MANIFEST), { force: true });
  for (const [index, [path]] of fresh.entries()) renameSync(join(staging, String(index)), join(folder, path));
  remove(
    folder,
    known.filter((entry) => !files.some(({ path }) => path === entry.path)),
  );
  renameSync(join(staging, MANIFEST), join(folder, MANIFEST));
  rmSync(join(folder, UNFINISHED));
  return files.map(({ path }) => path);
}

/** Returns the package's paths. A file whose bytes are the same is not touched. */
export function publish(folder: string, groups: ReadonlyMap<string, readonly Output[]>, stamp: Stamp): string[] {
  try {
    return swap(folder, groups, stamp);
  } catch (error) {
    throw new EnvironmentError(
      `cannot write the package to ${folder}: ${messageOf(error)}. Check the folder's permissions and free space, or choose another with --out.`,
    );
  } finally {
    if (existsSync(join(folder, STAGING))) rmSync(join(folder, STAGING), { recursive: true, force: true });
  }
}
