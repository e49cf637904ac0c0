import { unwatchFile, watchFile } from "node:fs";
import type { Files } from "../../resolve/load/library.ts";
import { diskFiles } from "../disk/files.ts";
import { reportFailure } from "./failure.ts";
import { tell } from "./terminal.ts";

/** Polling a path, unlike listening to a file, survives an editor that saves by renaming. */
const POLL_MS = 150;

/** Runs `work` now, and again whenever a file that it read, or failed to find, changes. It never returns. */
export async function watch(work: (files: Files) => Promise<number>): Promise<never> {
  for (;;) {
    const seen = new Map<string, string | undefined>();
    const read = (path: string): string | undefined => {
      seen.set(path, undefined);
      seen.set(path, diskFiles.read(path));
      return seen.get(path);
    };
    await work({ ...diskFiles, read }).catch(reportFailure);

    const changed = new Promise<void>((resolve) => {
      for (const [path, text] of seen) {
        const compare = (): void => {
          try {
            if (diskFiles.read(path) !== text) resolve();
          } catch {
            if (text !== undefined) resolve();
          }
        };
        watchFile(path, { interval: POLL_MS }, compare);
        // The file may have been saved while the build ran, or before the polling began.
        setTimeout(compare, POLL_MS);
      }
    });
    tell("Watching for changes; Ctrl-C stops.");
    await changed;
    for (const path of seen.keys()) unwatchFile(path);
  }
}
