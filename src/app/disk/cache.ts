import { readFileSync } from "node:fs";
import { join } from "node:path";
import { sha256 } from "../../base/hash.ts";
import { ROOT } from "../../base/installation.ts";
import type { Cache } from "../../output/package/output.ts";
import { CACHE_FOLDER } from "./cache-folder.ts";
import { readEntry, writeEntry } from "./entries.ts";

/** It keeps the `kept` newest entries. */
function cacheOf(extension: string, kept: number): Cache {
  const pathOf = (key: string): string => join(CACHE_FOLDER, `${key}.${extension}`);
  const isEntry = (name: string): boolean => /^[0-9a-f]+\.\w+$/.test(name) && name.endsWith(`.${extension}`);
  return {
    get: (key) => readEntry(pathOf(key))?.toString(),
    put: (key, text) => writeEntry(pathOf(key), Buffer.from(text), isEntry, kept),
  };
}

export const solidsCache = cacheOf("solids", 24);
export const predictionCache = cacheOf("prediction", 100);
export const sizesCache = cacheOf("sizes", 500);

/** What is cached is for the very code that made it. */
export function keyFor(inputs: unknown): string {
  return sha256(JSON.stringify([readFileSync(join(ROOT, "dist/source-hash"), "utf8"), inputs]));
}
