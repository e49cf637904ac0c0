import { extname } from "node:path";
import { isMap, isScalar, parse, parseDocument } from "yaml";
import { plainName } from "../design/nearest.ts";
import { InputError } from "../errors.ts";
import { fileEntries, settingEntries } from "../load/entries.ts";
import { FIELDS, unknownKeyMessage } from "../load/keys.ts";
import { writtenFor } from "../load/library.ts";
import { describesChoice } from "../load/presets.ts";
import type { Edits } from "./protocol.ts";

/** The design file's text with the edits in it. Its comments and layout stay. */
export function edited(text: string, path: string, edits: Edits): string {
  if (Object.keys(edits).length === 0) return text;
  const entries = fileEntries(text, path);
  const document = parseDocument(text);
  for (const [key, typed] of Object.entries(edits)) {
    if (!FIELDS.has(key) || key === "extends") throw new InputError({ key, message: unknownKeyMessage(key) });
    const steps = key.split(".");
    let value: unknown;
    try {
      value = settingEntries(`${key}=${typed.trim() || "auto"}`)[0]?.written;
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(...error.problems.map(({ message }) => ({ key, message })))
        : error;
    }
    const [node, section] = [document.getIn(steps, true), steps.slice(0, -1)];
    if (section.length > 0 && !isMap(document.getIn(section, true)))
      document.setIn(section, document.createNode(document.toJS()?.[section[0] ?? ""] ?? {}));
    if (isScalar(node) && typeof value !== "object")
      Object.assign(node, { value, source: undefined, minFractionDigits: undefined, type: undefined });
    else document.setIn(steps, document.createNode(value, { flow: true }));
  }
  // Choosing another laminate, connector or fab leaves the old one's values behind.
  for (const { key } of entries.filter(({ key }) => !(key in edits))) {
    const isOutdated = Object.entries(edits).some(
      ([selector, name]) =>
        describesChoice(key, selector) && plainName(name) !== plainName(String(writtenFor(entries, selector))),
    );
    if (isOutdated && isMap(document.getIn(key.split(".").slice(0, 1), true))) document.deleteIn(key.split("."));
  }
  // A value that the user typed is no longer the tuner's, nor stale.
  for (const list of ["tuned", "stale"]) {
    const marks: unknown = document.toJS()?.[list];
    const kept = Array.isArray(marks) ? marks.filter((key) => !(key in edits)) : [];
    if (Array.isArray(marks) && kept.length < marks.length)
      document.set(list, document.createNode(kept, { flow: true }));
  }
  const yaml = document.toString({ lineWidth: 0 });
  return extname(path).toLowerCase() === ".json" ? `${JSON.stringify(parse(yaml), null, 2)}\n` : yaml;
}
