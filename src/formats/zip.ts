import { zipSync } from "fflate";

export type Content = string | Uint8Array;

export function bytesOf(content: Content): Uint8Array {
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}

/** Zip stores local time, so the fixed date is given in local time. */
export function zipOf(files: ReadonlyMap<string, Content>): Uint8Array {
  const entries = [...files].map(([name, content]) => [name, bytesOf(content)]);
  return zipSync(Object.fromEntries(entries), { level: 6, mtime: new Date(1980, 0, 1, 12) });
}
