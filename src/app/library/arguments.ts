// The library's callers may have no type checker, so their arguments are checked here.

import { resolve } from "node:path";
import { inspect } from "node:util";
import { InputError } from "../../base/errors.ts";
import type { JobControl } from "../../base/thread.ts";
import { type Group, groupsNamed } from "../../output/package/outputs.ts";
import { didYouMean } from "../../schema/nearest.ts";

type Options = Readonly<Record<string, unknown>>;

export function wrongArgument(name: string, wanted: string, given: unknown): InputError {
  const shown = inspect(given, { depth: 0, breakLength: Infinity, maxArrayLength: 4, maxStringLength: 60 });
  return new InputError({ key: name, message: `must be ${wanted}, and is ${shown}` });
}

export function optionsIn(options: unknown): Options {
  if (typeof options === "object" && options !== null && !Array.isArray(options)) return options as Options;
  throw wrongArgument("options", "an object", options);
}

/** A misspelt option would leave its default in force. */
export function knownOptionsIn(given: unknown, names: readonly string[]): Options {
  const options = optionsIn(given);
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown === undefined) return options;
  throw new InputError({
    key: unknown,
    message: `is not an option${didYouMean(unknown, names)} The options are ${names.join(", ")}`,
  });
}

function isKeyed(value: unknown): value is Options {
  // The tag tells a Map, a URL or a promise from a set of keys, and holds across realms.
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** A design needs four levels. The limit also ends a circular reference. */
const MAX_DEPTH = 8;

/** JSON would drop or alter any other value without a word. */
function refuseAllButData(value: unknown, path: readonly string[]): void {
  if (value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)) return;
  const key = path.join(".");
  if (!Array.isArray(value) && !isKeyed(value))
    throw wrongArgument(key, "a finite number, a text, true or false, a list or a plain object", value);
  if (path.length > MAX_DEPTH)
    throw new InputError({ key, message: `is nested more than ${MAX_DEPTH} deep; look for a circular reference` });
  const members = Array.isArray(value)
    ? [...value.entries()]
    : Object.entries(value).filter(([, member]) => member !== undefined);
  for (const [name, member] of members) refuseAllButData(member, [...path, String(name)]);
}

export function designIn(design: unknown): string | Options {
  if (typeof design === "string") return design;
  if (!isKeyed(design)) throw wrongArgument("design", "a file's path, a template's name or an object of keys", design);
  refuseAllButData(design, []);
  return design;
}

function textsIn(options: Options, name: string, wanted: string): readonly string[] | undefined {
  const value = options[name];
  if (value === undefined || (Array.isArray(value) && value.every((member) => typeof member === "string")))
    return value;
  throw wrongArgument(name, wanted, value);
}

export function flagIn(options: Options, name: string): boolean | undefined {
  const value = options[name] ?? undefined;
  if (value === undefined || typeof value === "boolean") return value;
  throw wrongArgument(name, "true or false", value);
}

export function settingsIn(options: Options): readonly string[] {
  return textsIn(options, "set", 'a list of texts, such as ["array.columns=4"]') ?? [];
}

export function groupsIn(options: Options): readonly Group[] {
  return groupsNamed(textsIn(options, "only", 'a list of the package\'s parts, such as ["boards"]'), { key: "only" });
}

export function wholeNumberIn(options: Options, name: string, least: number, most: number): number | undefined {
  const value = options[name];
  if (value === undefined) return undefined;
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  throw wrongArgument(name, `a whole number from ${least} to ${most}`, value);
}

export function choiceIn<Choice extends string>(
  options: Options,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const value = options[name];
  const choice = choices.find((known) => known === value);
  if (value === undefined || choice !== undefined) return choice;
  throw wrongArgument(name, choices.map((known) => `"${known}"`).join(" or "), value);
}

/** Absolute, since the working folder may change before a thread reads the file. */
export function pathIn(options: Options, name: string, what: string): string {
  const path = options[name];
  if (typeof path === "string" && path !== "") return resolve(path);
  throw wrongArgument(name, `the path of ${what}`, path);
}

export const CONTROL_OPTIONS = ["onProgress", "signal"];

/** Undefined if neither is given. */
export function controlIn({ signal, onProgress }: Options): JobControl | undefined {
  if (signal === undefined && onProgress === undefined) return undefined;
  if (signal !== undefined && !(signal instanceof AbortSignal)) throw wrongArgument("signal", "an AbortSignal", signal);
  if (onProgress !== undefined && typeof onProgress !== "function")
    throw wrongArgument("onProgress", "a function", onProgress);
  return { signal, onProgress: (progress) => onProgress?.(progress) };
}
