// A design is a stack of sources: the files that it extends, its file, and the command line.
import { resolve } from "node:path";
import { InputError } from "../../base/errors.ts";
import { didYouMean } from "../../schema/nearest.ts";
import { DESIGN_OBJECT, type Entry, objectEntries, settingEntries } from "./entries.ts";
import { FIELDS, unknownKeyMessage } from "./keys.ts";
import { type DataFile, type Files, findFile, shippedFiles } from "./library.ts";
import { isResolved, withLaterKeys } from "./released.ts";

export interface Source {
  readonly entries: readonly Entry[];
  /** `typed` is what the user wrote; a `template` is a shipped file that the design extends. */
  readonly kind: "typed" | "template" | "resolved";
}

const MAX_EXTENDS = 16;

/** The same files, and under `DESIGN_OBJECT` a copy of a design that is plain data. */
export function withDesignObject(files: Files, design: object): Files {
  const isNamed = Object.entries(design).some(([key, value]) => key.toLowerCase() === "name" && value !== undefined);
  // It has no file to be named after.
  const json = JSON.stringify(isNamed ? design : { ...design, name: "antenna" });
  return { ...files, read: (path) => (path === DESIGN_OBJECT ? json : files.read(path)) };
}

export function findDesign(files: Files, reference: string, by?: Entry): DataFile {
  const json = reference === DESIGN_OBJECT ? files.read(reference) : undefined;
  if (json !== undefined) return { path: reference, name: reference, entries: objectEntries(json) };
  const found = findFile(files, "designs", reference, by?.file);
  if (found) return found;
  const templates = shippedFiles(files, "designs").map(({ name }) => name);
  const message = `"${reference}" is neither a file nor a template${didYouMean(reference, templates, "the template ")} Check the path, or list the templates with patchfab templates`;
  throw new InputError({ place: by?.place, key: by?.key, message });
}

/** The sources that a file stands on, weakest first, and then the file itself. */
function inherit(files: Files, file: DataFile, children: readonly string[]): Source[] {
  const isInherited = children.length > 0;
  // A name and a description belong to one design and are not handed down.
  const entries = file.entries.filter(
    ({ key }) => key !== "extends" && !(isInherited && (key === "name" || key === "description")),
  );
  const source: Source = isResolved(entries)
    ? { entries: withLaterKeys(entries), kind: "resolved" }
    : { entries, kind: isInherited && files.shipped("designs").includes(file.path) ? "template" : "typed" };
  const link = file.entries.find(({ key }) => key === "extends");
  if (!link) return [source];
  const parent = findDesign(files, String(link.written), link);
  const chain = [...children, resolve(file.path)];
  if (chain.includes(resolve(parent.path)) || chain.length > MAX_EXTENDS) {
    const fault = chain.length > MAX_EXTENDS ? `is more than ${MAX_EXTENDS} files deep` : "leads back to this file";
    throw new InputError({ place: link.place, key: link.key, message: `the chain ${fault}; remove a link` });
  }
  return [...inherit(files, parent, chain), source];
}

/** Weakest first. Every key in them is known. */
export function sourcesOf(files: Files, file: DataFile, settings: readonly string[]): Source[] {
  const sources: Source[] = [...inherit(files, file, []), { entries: settings.flatMap(settingEntries), kind: "typed" }];
  const unknown = sources.flatMap(({ entries }) => entries).filter(({ key }) => !FIELDS.has(key) || key === "extends");
  if (unknown.length === 0) return sources;
  const explain = (key: string): string =>
    key === "extends" ? "cannot be set here; write it in the file" : unknownKeyMessage(key);
  throw new InputError(...unknown.map(({ key, place }) => ({ key, place, message: explain(key) })));
}

function isAuto({ written }: Entry): boolean {
  return typeof written === "string" && written.trim().toLowerCase() === "auto";
}

/** The strongest entry of each key, unless that says `auto`. */
export function strongest(sources: readonly Source[]): Map<string, Entry> {
  const latest = new Map(sources.flatMap(({ entries }) => entries).map((entry) => [entry.key, entry]));
  return new Map([...latest].filter(([, entry]) => !isAuto(entry)));
}

/** The same stack with these values on top. */
export function withValues(sources: readonly Source[], values: Readonly<Record<string, unknown>>): Source[] {
  const entries = Object.entries(values).map(([key, written]) => ({ key, written, place: "" }));
  return [...sources, { entries, kind: "typed" }];
}
