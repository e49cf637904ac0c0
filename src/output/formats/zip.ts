import { zipSync } from "fflate";

export type Content = string | Uint8Array;

export function bytesOf(content: Content): Uint8Array {
  return typeof content === "string" ? new TextEncoder().encode(content) : content;
}

/** Zip stores local time, so the fixed date is given in local time. */
export function zipOf(files: ReadonlyMap<string, Content>): Uint8Array {
  // A PDF is compressed already, and for the others a higher level takes twice as long to gain a tenth.
  const entries = [...files].map(([name, content]) => [
    name,
    [bytesOf(content), { level: name.endsWith(".pdf") ? 0 : 1 }],
  ]);
  return zipSync(Object.fromEntries(entries), { mtime: new Date(1980, 0, 1, 12) });
}
