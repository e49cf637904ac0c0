import { basename, extname, resolve } from "node:path";
import { InputError, type Problem } from "../errors.ts";
import { wavelength } from "../rf/constants.ts";
import { type Entry, settingEntries } from "./entries.ts";
import { FIELDS, flatten, nest, readValue, unknownKeyMessage } from "./keys.ts";
import { type DataFile, type Files, findFile, shippedFiles } from "./library.ts";
import { nearest } from "./nearest.ts";
import { presetEntries } from "./presets.ts";
import { resolveDesign } from "./resolve.ts";
import { type Design, type Given, SECTIONS } from "./schema.ts";

/** `data` is a laminate, connector or profile file. */
export type Origin = "given" | "tuned" | "data" | "computed";

export interface LoadedDesign {
  readonly design: Design;
  readonly origins: ReadonlyMap<string, Origin>;
  /** Where each given value stands. */
  readonly places: ReadonlyMap<string, string>;
}

const MAX_EXTENDS = 16;

export function findDesign(files: Files, reference: string, by?: Entry): DataFile {
  const found = findFile(files, "designs", reference, by?.file);
  if (found) return found;
  const templates = shippedFiles(files, "designs").map(({ name }) => name);
  const message = `"${reference}" is neither a file nor a template; check the path, or did you mean the template ${nearest(reference, templates)}?`;
  throw new InputError({ place: by?.place, key: by?.key, message });
}

/** The layers that a file stands on, weakest first, and then its own. */
function inherit(files: Files, file: DataFile, children: readonly string[]): Entry[][] {
  const own = file.entries.filter(({ key }) => key !== "extends");
  const link = file.entries.find(({ key }) => key === "extends");
  if (!link) return [own];
  const parent = findDesign(files, String(link.written), link);
  const chain = [...children, resolve(file.path)];
  if (chain.includes(resolve(parent.path)) || chain.length > MAX_EXTENDS) {
    const fault = chain.length > MAX_EXTENDS ? `is more than ${MAX_EXTENDS} files deep` : "leads back to this file";
    throw new InputError({ place: link.place, key: link.key, message: `the chain ${fault}; remove a link` });
  }
  // A name and a description belong to one design and are not handed down.
  const inherited = inherit(files, parent, chain).map((layer) =>
    layer.filter(({ key }) => key !== "name" && key !== "description"),
  );
  return [...inherited, own];
}

function isAuto({ written }: Entry): boolean {
  return typeof written === "string" && written.trim().toLowerCase() === "auto";
}

/** The strongest entry of each key, unless that says `auto`. */
function strongest(entries: readonly Entry[]): Entry[] {
  return [...new Map(entries.map((entry) => [entry.key, entry])).values()].filter((entry) => !isAuto(entry));
}

/** Converts and validates, and reports all problems at once. */
function readValues(entries: readonly Entry[], lambda?: number): Map<string, unknown> {
  const values = new Map<string, unknown>();
  const problems: Problem[] = [];
  for (const { key, written, place } of entries) {
    try {
      values.set(key, readValue(key, written, lambda));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(...error.problems.map((problem) => ({ ...problem, place })));
    }
  }
  if (problems.length > 0) throw new InputError(...problems);
  return values;
}

/** Adds the file and line to problems that later stages raise against a key. */
export function withPlaces<T>(places: ReadonlyMap<string, string>, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const placed = error.problems.map((problem) => ({
      ...problem,
      place: problem.place ?? places.get(problem.key ?? "") ?? places.get(""),
    }));
    throw new InputError(...placed);
  }
}

/** A list that marks keys loses those which a stronger layer has set since. */
function dropOutdatedMarks(values: Map<string, unknown>, layers: readonly (readonly Entry[])[]): void {
  const strength = (key: string): number => layers.findLastIndex((layer) => layer.some((entry) => entry.key === key));
  const written = (key: string): boolean => strongest(layers.flat()).some((entry) => entry.key === key);
  for (const [list, prefix] of [
    ["tuned", ""],
    ["launcher.unconfirmed", "launcher."],
    ["rules.unconfirmed", "rules."],
  ] as const) {
    const marks = values.get(list);
    const stands = (key: string): boolean => strength(key) <= strength(list) || (list !== "tuned" && !written(key));
    if (Array.isArray(marks))
      values.set(
        list,
        marks.filter((mark) => stands(prefix + mark)),
      );
  }
}

/** Loads a design file or template. Precedence: defaults, data files, `extends`, the file, `settings`. */
export function loadDesign(files: Files, reference: string, settings: readonly string[] = []): LoadedDesign {
  const file = findDesign(files, reference);
  const layers = [...inherit(files, file, []), settings.flatMap(settingEntries)];
  const unknown = layers.flat().filter(({ key }) => !FIELDS.has(key) || key === "extends");
  if (unknown.length > 0) {
    const explain = (key: string): string =>
      key === "extends" ? "cannot be set here; write it in the file" : unknownKeyMessage(key);
    throw new InputError(...unknown.map(({ key, place }) => ({ key, place, message: explain(key) })));
  }

  const own = strongest(layers.flat());
  const frequency = readValues(own.filter(({ key }) => key === "frequency")).get("frequency");
  if (typeof frequency !== "number") {
    throw new InputError({
      place: file.path,
      key: "frequency",
      message: "is required; add a line such as `frequency: 24.125 GHz`",
    });
  }
  const ownValues = readValues(own, wavelength(frequency));
  const presets = presetEntries(files, own, ownValues);
  const values = new Map([...readValues(presets.entries), ...ownValues, ...presets.names]);
  dropOutdatedMarks(values, [presets.entries, ...layers]);

  const places = new Map([
    ["", file.path],
    ...[...presets.entries, ...own].map(({ key, place }): [string, string] => [key, place]),
  ]);
  const empty = Object.fromEntries(SECTIONS.map((section) => [section, {}]));
  // Each value has passed its own field's schema.
  const given = { name: basename(file.path, extname(file.path)), ...empty, ...nest(values) } as Given;
  const design = withPlaces(places, () => resolveDesign({ ...given, frequency }));
  const originOf = (key: string): Origin => {
    if (ownValues.has(key)) return design.tuned.includes(key) ? "tuned" : "given";
    return presets.entries.some((entry) => entry.key === key) ? "data" : "computed";
  };
  return { design, places, origins: new Map([...flatten(design).keys()].map((key) => [key, originOf(key)])) };
}
