import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { sha256 } from "../hash.ts";
import type { Cache } from "../package/output.ts";

const KEPT = 24;
const FOLDER =
  process.env.PATCHFAB_CACHE ??
  join(process.env.XDG_CACHE_HOME ?? process.env.LOCALAPPDATA ?? join(homedir(), ".cache"), "patchfab");

/** The cache only saves time, so one that is damaged or cannot be written is passed over. */
export const diskCache: Cache = {
  get(key): string | undefined {
    try {
      const stored = readFileSync(join(FOLDER, `${key}.solids`), "utf8");
      return sha256(stored.slice(64)) === stored.slice(0, 64) ? stored.slice(64) : undefined;
    } catch {
      return undefined;
    }
  },
  put(key, text): void {
    try {
      mkdirSync(FOLDER, { recursive: true });
      const aside = join(FOLDER, `${process.pid}.solids`);
      writeFileSync(aside, sha256(text) + text);
      renameSync(aside, join(FOLDER, `${key}.solids`));
      const entries = readdirSync(FOLDER)
        .filter((name) => /^[0-9a-f]+\.solids$/.test(name))
        .map((name) => join(FOLDER, name));
      for (const path of entries.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs).slice(KEPT)) rmSync(path);
    } catch {
      // The next build makes the solids again.
    }
  },
};
