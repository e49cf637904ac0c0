// The files of a cache. Each starts with the SHA-256 of the rest. A cache only saves time, so a failure is passed over.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { threadId } from "node:worker_threads";
import { sha256 } from "../../base/hash.ts";

const CHECKSUM_LENGTH = 64;

/** Undefined if the file is missing or damaged. */
export function readEntry(path: string): Buffer | undefined {
  try {
    const stored = readFileSync(path);
    const content = stored.subarray(CHECKSUM_LENGTH);
    return stored.toString("latin1", 0, CHECKSUM_LENGTH) === sha256(content) ? content : undefined;
  } catch {
    return undefined;
  }
}

/** Writes atomically. Of the folder's files whose names `isEntry` accepts, the `kept` newest stay. */
export function writeEntry(path: string, content: Buffer, isEntry: (name: string) => boolean, kept: number): void {
  const folder = dirname(path);
  const temporary = join(folder, `${process.pid}${threadId}${extname(path)}`);
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(temporary, Buffer.concat([Buffer.from(sha256(content)), content]), { mode: 0o644 });
    renameSync(temporary, path);
    const newestFirst = readdirSync(folder)
      .filter(isEntry)
      .map((name) => ({ name, modified: statSync(join(folder, name)).mtimeMs }))
      .sort((a, b) => b.modified - a.modified);
    for (const { name } of newestFirst.slice(kept)) rmSync(join(folder, name));
  } catch {
    // The next command does the work again.
  }
}
