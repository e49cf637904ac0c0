// V8's compiled code for the bundle. V8 checks neither its bytes nor, in Node 20, which release wrote it, and
// crashes on a wrong one (nodejs/node 62781). So a file's name says what it is for, and it starts with a checksum.

import { statSync } from "node:fs";
import { cachedDataVersionTag } from "node:v8";
import { sha256 } from "../../base/hash.ts";
import { readEntry, writeEntry } from "../disk/entries.ts";

const EXTENSION = ".v8-cache";
/** Enough for a few releases of Node, or machines that share a home folder. */
const KEPT = 6;

/** Two builds of one release can differ, so the executable itself counts. The tag covers V8's flags and the CPU. */
export function codeCacheName(bundle: Uint8Array): string {
  const { execPath, versions, platform, arch } = process;
  const { size, mtimeMs } = statSync(execPath);
  const identity = [execPath, size, mtimeMs, versions, platform, arch, cachedDataVersionTag(), sha256(bundle)];
  return sha256(JSON.stringify(identity)) + EXTENSION;
}

/** Undefined if the file is missing or damaged. It is code, so only one of `owners` may have written it. */
export function readCodeCache(path: string, owners: readonly (number | undefined)[]): Buffer | undefined {
  try {
    return owners.includes(statSync(path).uid) ? readEntry(path) : undefined;
  } catch {
    return undefined;
  }
}

export function writeCodeCache(path: string, code: Buffer): void {
  writeEntry(path, code, (name) => name.endsWith(EXTENSION), KEPT);
}
