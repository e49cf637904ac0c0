import { extname } from "node:path";
import { type Document, isMap, isNode, isScalar, parse, parseDocument } from "yaml";
import { InputError } from "../../base/errors.ts";
import { isSame } from "../../base/lists.ts";
import { settingEntries } from "../../resolve/load/entries.ts";
import { FIELDS, unknownKeyMessage } from "../../resolve/load/keys.ts";
import { choicesIn } from "./choices.ts";
import type { Edits } from "./protocol.ts";

/** A written value as a field shows it. */
export function fieldText(written: unknown): string {
  return typeof written === "string" ? written : JSON.stringify(written);
}

/** An empty field is `auto`. */
export function settingOf(key: string, typed: string): string {
  return `${key}=${typed.trim() || "auto"}`;
}

/** From settings as `--set` takes them. */
export function editsOf(settings: readonly string[]): Edits {
  return Object.fromEntries(
    settings.flatMap(settingEntries).map(({ key, written }) => [key, written === "auto" ? "" : fieldText(written)]),
  );
}

function writtenValue(key: string, typed: string): unknown {
  if (!FIELDS.has(key) || key === "extends") throw new InputError({ key, message: unknownKeyMessage(key) });
  try {
    return settingEntries(settingOf(key, typed))[0]?.written;
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(...error.problems.map(({ message }) => ({ key, message })))
      : error;
  }
}

/** A key may be written with its dot, outside its section. */
function stepsTo(document: Document, key: string): string[] {
  return document.has(key) ? [key] : key.split(".");
}

function replace(document: Document, steps: readonly string[], value: unknown, flow: boolean): void {
  const old = document.getIn(steps, true);
  if (isScalar(old) && typeof value !== "object") {
    Object.assign(old, { value, source: undefined, minFractionDigits: undefined, type: undefined });
    return;
  }
  const comments = isNode(old) ? { comment: old.comment, commentBefore: old.commentBefore } : {};
  document.setIn(steps, Object.assign(document.createNode(value, { flow }), comments));
}

function write(document: Document, key: string, value: unknown): void {
  const steps = stepsTo(document, key);
  const [section = key] = steps;
  if (steps.length > 1 && !isMap(document.get(section, true))) {
    // `stackup: x` is short for its name.
    const held: unknown = document.toJS()?.[section];
    replace(document, [section], typeof held === "string" ? { name: held } : (held ?? {}), false);
  }
  const record = document.getIn(steps, true);
  if (key === "sized_for" && isMap(record) && typeof value === "object") {
    // Line by line, so that the record keeps its layout.
    const held: Record<string, unknown> = record.toJSON();
    for (const [name, condition] of Object.entries(value ?? {}))
      if (!isSame(held[name], condition)) replace(document, [key, name], condition, true);
  } else replace(document, steps, value, true);
}

/** The design file's text with the edits in it. Its comments and layout stay. */
export function edited(text: string, path: string, edits: Edits): string {
  if (Object.keys(edits).length === 0) return text;
  const outdated = choicesIn(text, path, edits).flatMap(({ replaced }) => replaced);
  const document = parseDocument(text);
  for (const [key, typed] of Object.entries(edits)) write(document, key, writtenValue(key, typed));
  for (const { key } of outdated) if (document.hasIn(stepsTo(document, key))) document.deleteIn(stepsTo(document, key));
  // A value that the user typed is no longer the tuner's, nor stale.
  for (const list of ["tuned", "stale"]) {
    const marks: unknown = document.toJS()?.[list];
    const kept = Array.isArray(marks) ? marks.filter((key) => !(key in edits)) : [];
    if (Array.isArray(marks) && kept.length < marks.length) replace(document, [list], kept, true);
  }
  const yaml = document.toString({ lineWidth: 0 });
  return extname(path).toLowerCase() === ".json" ? `${JSON.stringify(parse(yaml), null, 2)}\n` : yaml;
}
