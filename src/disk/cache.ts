import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { threadId } from "node:worker_threads";
import { sha256 } from "../hash.ts";
import type { Cache } from "../package/output.ts";
import { ROOT } from "./files.ts";

const FOLDER =
  process.env.PATCHFAB_CACHE ??
  join(process.env.XDG_CACHE_HOME ?? process.env.LOCALAPPDATA ?? join(homedir(), ".cache"), "patchfab");

/** A cache only saves time, so one that is damaged or cannot be written is passed over. It keeps the `kept` newest entries. */
function cacheOf(extension: string, kept: number): Cache {
  const pathOf = (name: string | number): string => join(FOLDER, `${name}.${extension}`);
  return {
    get(key): string | undefined {
      try {
        const stored = readFileSync(pathOf(key), "utf8");
        return sha256(stored.slice(64)) === stored.slice(0, 64) ? stored.slice(64) : undefined;
      } catch {
        return undefined;
      }
    },
    put(key, text): void {
      try {
        mkdirSync(FOLDER, { recursive: true });
        const aside = pathOf(`${process.pid}${threadId}`);
        writeFileSync(aside, sha256(text) + text);
        renameSync(aside, pathOf(key));
        const entries = readdirSync(FOLDER)
          .filter((name) => /^[0-9a-f]+\.\w+$/.test(name) && name.endsWith(`.${extension}`))
          .map((name) => ({ path: join(FOLDER, name), age: -statSync(join(FOLDER, name)).mtimeMs }));
        for (const { path } of entries.sort((a, b) => a.age - b.age).slice(kept)) rmSync(path);
      } catch {
        // The next command does the work again.
      }
    },
  };
}

export const solidsCache = cacheOf("solids", 24);
export const predictionCache = cacheOf("prediction", 100);
export const sizesCache = cacheOf("sizes", 500);

/** What is cached is for the very code that made it. */
export function keyFor(inputs: unknown): string {
  return sha256(JSON.stringify([readFileSync(join(ROOT, "dist/source-hash"), "utf8"), inputs]));
}
