import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { threadId } from "node:worker_threads";
import { sha256 } from "../../base/hash.ts";
import { ROOT } from "../../base/installation.ts";
import type { Cache } from "../../output/package/output.ts";
import { CACHE_FOLDER } from "./cache-folder.ts";

/** A cache only saves time, so one that is damaged or cannot be written is passed over. It keeps the `kept` newest entries. */
function cacheOf(extension: string, kept: number): Cache {
  const pathOf = (name: string | number): string => join(CACHE_FOLDER, `${name}.${extension}`);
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
        mkdirSync(CACHE_FOLDER, { recursive: true });
        const aside = pathOf(`${process.pid}${threadId}`);
        writeFileSync(aside, sha256(text) + text);
        renameSync(aside, pathOf(key));
        const entries = readdirSync(CACHE_FOLDER)
          .filter((name) => /^[0-9a-f]+\.\w+$/.test(name) && name.endsWith(`.${extension}`))
          .map((name) => ({ path: join(CACHE_FOLDER, name), age: -statSync(join(CACHE_FOLDER, name)).mtimeMs }));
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
