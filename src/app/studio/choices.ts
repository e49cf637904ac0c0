// What becomes of a file's values for its laminate, connector or fab when another is chosen.

import { unlessRefused } from "../../base/errors.ts";
import { type Entry, fileEntries } from "../../resolve/load/entries.ts";
import { readValue } from "../../resolve/load/keys.ts";
import { writtenFor } from "../../resolve/load/library.ts";
import { loadDesign } from "../../resolve/load/load.ts";
import { describesChoice } from "../../resolve/load/presets.ts";
import { isResolved } from "../../resolve/load/released.ts";
import { plainName } from "../../schema/nearest.ts";
import { diskFiles } from "../disk/files.ts";
import { filesWith } from "../disk/overlay.ts";
import type { Edits } from "./protocol.ts";

export interface Choice {
  readonly selector: string;
  /** The user's own values, which now override the new choice's. */
  readonly kept: readonly Entry[];
  /** Those that a template or a resolved design had for the old choice. */
  readonly replaced: readonly Entry[];
}

/** Everything in a file is the user's, unless the file is a template's text or was written by a build. */
function ownershipIn(text: string, path: string, entries: readonly Entry[]): (entry: Entry) => boolean {
  if (diskFiles.shipped("designs").some((template) => diskFiles.read(template) === text)) return () => false;
  const data = isResolved(entries) ? unlessRefused(() => loadDesign(filesWith(path, text), path))?.data : undefined;
  if (!data) return () => true;
  const lines = text.split("\n");
  const hasComment = ({ place }: Entry): boolean => {
    const line = Number(place.slice(place.lastIndexOf(":") + 1)) - 1;
    return /\s#[^"']*$/.test(lines[line] ?? "") || /^\s*#/.test(lines[line - 1] ?? "");
  };
  const isTypedOver = ({ key, written }: Entry): boolean =>
    typeof data.get(key) === "number" && data.get(key) !== unlessRefused(() => readValue(key, written));
  return (entry) => isTypedOver(entry) || hasComment(entry);
}

/** The edits that choose anew where the file has values for the old choice. */
export function choicesIn(text: string, path: string, edits: Edits): Choice[] {
  const entries = fileEntries(text, path);
  const untouched = entries.filter(({ key, written }) => !(key in edits) && written !== "auto");
  return Object.entries(edits).flatMap(([selector, name]) => {
    const values = untouched.filter(({ key }) => describesChoice(key, selector));
    if (values.length === 0 || plainName(name) === plainName(String(writtenFor(entries, selector)))) return [];
    const kept = values.filter(ownershipIn(text, path, entries));
    return { selector, kept, replaced: values.filter((entry) => !kept.includes(entry)) };
  });
}
