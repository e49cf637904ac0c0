import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { EnvironmentError, InputError, messageOf } from "../../base/errors.ts";
import { ROOT } from "../../base/installation.ts";
import { memoized } from "../../base/memo.ts";
import type { Files, Kind } from "../../resolve/load/library.ts";
import { isDrawingPath } from "../../resolve/load/library.ts";

const TEMPLATES = join(ROOT, "templates");
const MAX_TEXT_BYTES = 16 * 2 ** 20;

/** Honours a byte-order mark. Without one, text that is not UTF-8 is taken as Windows-1252. */
function decode(bytes: Uint8Array, path: string): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder("windows-1252").decode(bytes);
    // Western text has its accents one or two at a time; other code pages, and damaged UTF-8, do not.
    const line = text.split("\n").findIndex((one) => /^[^#!]*(?:[^\0-~]{3}|[ÂÃ][\u0080-\u00bf])/.test(one));
    if (line < 0) return text;
    throw new InputError({
      place: `${path}:${line + 1}`,
      message: "is neither UTF-8 nor Windows-1252, so its letters cannot be told; save the file as UTF-8",
    });
  }
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

/** Undefined when there is no such file. */
export function readText(path: string, maxBytes = MAX_TEXT_BYTES): string | undefined {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return undefined;
    if (stats.size > maxBytes)
      throw new InputError({
        place: path,
        message: `is over ${maxBytes / 1024} KiB; check that it is the file you meant`,
      });
    const bytes = readFileSync(path);
    // A drawing's lettering may be in any code page, and is not read.
    const text = isDrawingPath(path) ? new TextDecoder().decode(bytes) : decode(bytes, path);
    return text.normalize().replace(/\r\n?/g, "\n").replaceAll("\u00a0", " ");
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (["ENOENT", "ENOTDIR", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"].includes(errorCode(error) ?? ""))
      return undefined;
    throw new EnvironmentError(`cannot read ${path}: ${messageOf(error)}`);
  }
}

export const diskFiles: Files = {
  read: (path) => readText(path, isDrawingPath(path) ? MAX_TEXT_BYTES : 2 ** 18),
  shipped: memoized(String, (kind: Kind) =>
    readdirSync(join(TEMPLATES, kind))
      .sort()
      .map((name) => join(TEMPLATES, kind, name)),
  ),
};
