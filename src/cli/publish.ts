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
import { bytesOf } from "../formats/zip.ts";
import { MANIFEST, type Manifest, parseManifest } from "../package/manifest.ts";
import type { Output } from "../package/outputs.ts";
import { PRODUCT } from "../product.ts";
import { readText } from "./disk.ts";

const STAGING = ".patchfab-staging";
/** Stands in for the manifest during the swap, and lists the files of both packages. */
const UNFINISHED = "UNFINISHED-BUILD-AGAIN.json";

type Entry = Manifest["files"][number];

function isIntact(folder: string, { path, sha256: hash }: Entry): boolean {
  const file = join(folder, path);
  return statSync(file, { throwIfNoEntry: false })?.isFile() === true && sha256(readFileSync(file)) === hash;
}

function json(manifest: Manifest): string {
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/** Fails now for a target that the swap could not replace. */
function requireReplaceable(target: string): void {
  mkdirSync(dirname(target), { recursive: true });
  accessSync(dirname(target), constants.W_OK);
  if (statSync(target, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${target} is a folder`);
}

function swap(folder: string, groups: ReadonlyMap<string, readonly Output[]>, stamp: Stamp): Manifest {
  const staging = join(folder, STAGING);
  const earlier = parseManifest(readText(join(folder, MANIFEST)));
  const known = [...(earlier?.files ?? []), ...(parseManifest(readText(join(folder, UNFINISHED)))?.files ?? [])];
  const generator = `${PRODUCT.name} ${PRODUCT.version}`;
  const fresh = [...groups].flatMap(([group, outputs]) =>
    outputs.map(([path, content]) => ({ path, group, content: bytesOf(content) })),
  );
  const written = fresh.map(
    ({ path, group, content }): Entry => ({ path, group, bytes: content.length, sha256: sha256(content) }),
  );
  // What --only left out stays if it was made from this same design.
  const sameDesign = earlier?.design_hash === stamp.hash && earlier.generator === generator;
  const kept = sameDesign ? earlier.files.filter((entry) => !groups.has(entry.group) && isIntact(folder, entry)) : [];
  const files = [...written, ...kept].sort((a, b) => (a.path < b.path ? -1 : 1));
  const manifest: Manifest = {
    format: 1,
    generator,
    design_hash: stamp.hash,
    not_for_manufacture: stamp.forced,
    files,
  };

  mkdirSync(staging, { recursive: true });
  for (const [index, { content }] of fresh.entries()) writeFileSync(join(staging, String(index)), content);
  writeFileSync(join(staging, MANIFEST), json(manifest));
  writeFileSync(join(staging, UNFINISHED), json({ ...manifest, files: [...known, ...files] }));
  for (const path of [MANIFEST, ...fresh.map((file) => file.path)]) requireReplaceable(join(folder, path));

  renameSync(join(staging, UNFINISHED), join(folder, UNFINISHED));
  rmSync(join(folder, MANIFEST), { force: true });
  // A stale file that the user has changed since is the user's now.
  const stale = known.filter((entry) => !files.some(({ path }) => path === entry.path) && isIntact(folder, entry));
  for (const { path } of stale) rmSync(join(folder, path), { force: true });
  for (const [index, { path }] of fresh.entries()) renameSync(join(staging, String(index)), join(folder, path));
  for (const parent of new Set(stale.map(({ path }) => dirname(join(folder, path)))))
    if (readdirSync(parent).length === 0) rmdirSync(parent);
  renameSync(join(staging, MANIFEST), join(folder, MANIFEST));
  rmSync(join(folder, UNFINISHED));
  return manifest;
}

export function publish(folder: string, groups: ReadonlyMap<string, readonly Output[]>, stamp: Stamp): Manifest {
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
