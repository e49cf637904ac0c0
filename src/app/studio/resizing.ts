// The Resize button: `--resize`, with its settings as edits.

import { unlessRefused } from "../../base/errors.ts";
import { fileEntries } from "../../resolve/load/entries.ts";
import { writtenFor } from "../../resolve/load/library.ts";
import { filesWith } from "../disk/overlay.ts";
import type { DesignSource } from "../library/loading.ts";
import { designSource, loadResized } from "../library/loading.ts";
import { choicesIn } from "./choices.ts";
import { editsOf, fieldText, settingOf } from "./document.ts";
import { type Draft, loadDraft } from "./draft.ts";
import type { Edits, ResizeNote } from "./protocol.ts";

/** The edits are set over the unedited text, which alone shows what the sizes of a file without `sized_for` were for. */
function resizeSource({ base, path, edits }: Draft): DesignSource {
  // `--set` would set aside the values that the studio keeps.
  const kept = choicesIn(base, path, edits).flatMap((choice) => choice.kept);
  const typed = Object.entries(edits).filter(([key]) => key !== "sized_for");
  const set = [
    ...typed.map(([key, text]) => settingOf(key, text)),
    ...kept.map(({ key, written }) => settingOf(key, fieldText(written))),
  ];
  return designSource(path, { set, resize: true }, filesWith(path, base));
}

/** Nothing is solved here. */
export function resizedEdits(draft: Draft): Edits {
  const { base, path } = draft;
  const settings = resizeSource(draft).freeing;
  const edits = { ...draft.edits, ...editsOf(settings) };
  if (writtenFor(fileEntries(base, path), "sized_for") === undefined) return edits;
  // Under the file's old record, a size that was typed in this change, or is typed later, would count as stale.
  const design = unlessRefused(() => loadDraft({ ...draft, edits }))?.design;
  const isOutdated = design && (settings.length > 0 || design.stale.some((key) => key in edits));
  return isOutdated ? { ...edits, sized_for: JSON.stringify(design.sized_for) } : edits;
}

/** `draft` is the design before the resize. */
export function resizeNoteOf(draft: Draft): ResizeNote {
  const { moved, kept } = loadResized(resizeSource(draft));
  return { moved: moved.map(({ key, was, now }) => ({ key, was: fieldText(was), now: fieldText(now) })), kept };
}
