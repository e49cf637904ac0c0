// Where the package's own files are.
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** This file and the commands' bundle in dist/bin both lie two folders below it. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A compiled file, by its path within dist/. */
export function compiled(path: string): URL {
  return pathToFileURL(join(ROOT, "dist", path));
}
