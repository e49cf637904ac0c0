// V8's compiled code for the bundle. V8 checks neither its bytes nor, in Node 20, which release wrote it, and
// crashes on a wrong one (nodejs/node 62781). So a file's name says what it is for, and it starts with a checksum.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cachedDataVersionTag } from "node:v8";
import { sha256 } from "../../base/hash.ts";

const EXTENSION = ".v8-cache";
const CHECKSUM_LENGTH = 64;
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
    if (!owners.includes(statSync(path).uid)) return undefined;
    const stored = readFileSync(path);
    const code = stored.subarray(CHECKSUM_LENGTH);
    return stored.toString("latin1", 0, CHECKSUM_LENGTH) === sha256(code) ? code : undefined;
  } catch {
    return undefined;
  }
}

export function writeCodeCache(path: string, code: Buffer): void {
  const folder = dirname(path);
  const aside = join(folder, `${process.pid}${EXTENSION}`);
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(aside, Buffer.concat([Buffer.from(sha256(code)), code]), { mode: 0o644 });
    renameSync(aside, path);
    const newestFirst = readdirSync(folder)
      .filter((name) => name.endsWith(EXTENSION))
      .map((name) => join(folder, name))
      .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
    for (const old of newestFirst.slice(KEPT)) rmSync(old);
  } catch {
    // The cache only saves time.
  }
}
