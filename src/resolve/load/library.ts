import { basename, dirname, extname, isAbsolute, join } from "node:path";
import { plainName } from "../../schema/nearest.ts";
import { type Entry, fileEntries } from "./entries.ts";

/** How the loader reaches files, so that it never touches the disk itself. */
export interface Files {
  /** Undefined when there is no such file. */
  read(path: string): string | undefined;
  /** Paths of the data files that ship with the product. */
  shipped(kind: Kind): readonly string[];
}

export type Kind = "designs" | "laminates" | "connectors" | "profiles" | "stackups" | "radomes";

export interface DataFile {
  readonly path: string;
  readonly name: string;
  readonly entries: readonly Entry[];
}

export function writtenFor(entries: readonly Entry[], key: string): unknown {
  return entries.findLast((entry) => entry.key === key)?.written;
}

/** By path. The studio, `sweep` and `tune` load a design again and again, and parsing is most of that work. */
const parsed = new Map<string, { readonly text: string; readonly entries: readonly Entry[] }>();

function open(files: Files, path: string): DataFile | undefined {
  const text = files.read(path);
  if (text === undefined) return undefined;
  const known = parsed.get(path);
  const entries = known?.text === text ? known.entries : fileEntries(text, path);
  parsed.set(path, { text, entries });
  return { path, entries, name: String(writtenFor(entries, "name") ?? basename(path, extname(path))) };
}

export function shippedFiles(files: Files, kind: Kind): DataFile[] {
  return files.shipped(kind).flatMap((path) => open(files, path) ?? []);
}

export function looksLikePath(reference: string): boolean {
  return /\.(ya?ml|json)$/i.test(reference);
}

export function findShipped(files: Files, kind: Kind, name: string): DataFile | undefined {
  const matches = (candidate: unknown): boolean => plainName(String(candidate)) === plainName(name);
  const path = files.shipped(kind).find((candidate) => matches(basename(candidate, ".yaml")));
  if (path) return open(files, path);
  return shippedFiles(files, kind).find((file) =>
    [file.name, writtenFor(file.entries, "aliases") ?? []].flat().some(matches),
  );
}

/** A path counts from the file that holds it, if one does. */
export function pathFrom(file: string | undefined, reference: string): string {
  return file === undefined || isAbsolute(reference) ? reference : join(dirname(file), reference);
}

export function isDrawingPath(reference: string): boolean {
  return /\.d(xf|wg)$/i.test(reference);
}

/** A shipped file by its name, or a user's by its path from the file that mentions it. */
export function findFile(files: Files, kind: Kind, reference: string, from?: string): DataFile | undefined {
  return (
    (looksLikePath(reference) ? undefined : findShipped(files, kind, reference)) ??
    open(files, pathFrom(from, reference))
  );
}
