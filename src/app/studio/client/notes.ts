// What an edit did beyond its own field.
import type { ChoiceNote, Edits, ResizeNote } from "../protocol.ts";
import { byId, make } from "./dom.ts";

export function showChoices(choices: readonly ChoiceNote[], onEdit: (edits: Edits) => void): void {
  const notes = choices.flatMap(({ selector, kept, replaced }) => [
    ...kept.map(({ key, text }) =>
      make(
        "p",
        {},
        `Your ${key} of ${text} is kept, and overrides the new ${selector}'s. `,
        make("button", { onclick: () => onEdit({ [key]: "" }) }, "Set it to auto"),
      ),
    ),
    ...(replaced.length > 0 ? [make("p", {}, `The new ${selector} replaces ${replaced.join(", ")}.`)] : []),
  ]);
  byId("choices").replaceChildren(...notes);
}

export function showResized(note?: ResizeNote): void {
  if (!note) {
    byId("resized").replaceChildren();
    return;
  }
  const { moved, kept } = note;
  const rows = moved.map(({ key, was, now }) =>
    make("tr", {}, ...[key, was, "→", now].map((cell) => make("td", {}, cell))),
  );
  const keptFor = (why: string, keys: readonly string[]): HTMLElement[] =>
    keys.length > 0 ? [make("p", {}, make("b", {}, `Kept, ${why}: `), keys.join(", "))] : [];
  const title = moved.length > 0 ? "Resized" : "Resized nothing: no pinned size was found for another design";
  byId("resized").replaceChildren(
    make(
      "details",
      { open: true },
      make("summary", {}, title),
      make(
        "div",
        {},
        make("table", {}, ...rows),
        make(
          "div",
          {},
          ...keptFor("as typed in this change", kept.typed),
          ...keptFor("since they still serve", kept.sound),
        ),
      ),
    ),
  );
}
