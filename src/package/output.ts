import type { Content } from "../formats/zip.ts";

/** A path inside the package, and what goes there. */
export type Output = readonly [path: string, content: Content];

/** Keeps slow work between builds. */
export interface Cache {
  get(key: string): string | undefined;
  put(key: string, text: string): void;
}
