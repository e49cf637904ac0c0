// The form's fields and their values, also for a design that is refused.
import { z } from "zod";
import type { Layout } from "../../antenna/layout/model.ts";
import { unlessRefused } from "../../base/errors.ts";
import { staleKeys } from "../../output/rules/keys.ts";
import { FIELDS, flatten } from "../../resolve/load/keys.ts";
import type { LoadedDesign } from "../../resolve/load/load.ts";
import { findDesign, sourcesOf, strongest } from "../../resolve/load/sources.ts";
import { BASE_UNIT } from "../../schema/units.ts";
import { filesWith } from "../disk/overlay.ts";
import { choicesIn } from "./choices.ts";
import { fieldText } from "./document.ts";
import { type Draft, textOf } from "./draft.ts";
import type { FormField, FormState } from "./protocol.ts";

export function formFields(): FormField[] {
  return [...FIELDS]
    .filter(([key]) => !["extends", "format", "tuned", "sized_for", "stale"].includes(key))
    .map(([key, { type, about, otherwise, quantity }]) => ({
      key,
      about,
      otherwise,
      unit: quantity ? BASE_UNIT[quantity] : "",
      options:
        type instanceof z.ZodEnum
          ? type.options.map(String)
          : type instanceof z.ZodBoolean
            ? ["true", "false"]
            : undefined,
    }));
}

function loadedValues({ design, origins }: LoadedDesign): FormState["values"] {
  const unsetTargets = [...FIELDS.keys()]
    .filter((key) => key.startsWith("targets."))
    .map((key) => [key, "none"] as const);
  return Object.fromEntries(
    [...unsetTargets, ...flatten(design)].map(([key, value]) => [
      key,
      {
        text: typeof value === "object" ? JSON.stringify(value) : String(value),
        origin: origins.get(key) ?? "computed",
      },
    ]),
  );
}

/** As they stand in the file and in those that it extends, valid or not. */
function writtenValues(draft: Draft): FormState["values"] {
  const files = filesWith(draft.path, unlessRefused(() => textOf(draft)) ?? draft.base);
  const file = findDesign(files, draft.path);
  const known = { ...file, entries: file.entries.filter(({ key }) => FIELDS.has(key)) };
  const sources = unlessRefused(() => sourcesOf(files, known, [])) ?? [{ entries: known.entries, kind: "typed" }];
  return Object.fromEntries(
    [...strongest(sources)].map(([key, { written }]) => [key, { text: fieldText(written ?? ""), origin: "given" }]),
  );
}

/** `loaded` and `layout` are given as far as the design got. */
export function formStateOf(draft: Draft, loaded?: LoadedDesign, layout?: Layout): FormState {
  return {
    values: loaded ? loadedValues(loaded) : writtenValues(draft),
    isLoaded: loaded !== undefined,
    isStale: (layout ? staleKeys(layout, loaded) : (loaded?.stale ?? [])).length > 0,
    choices: choicesIn(draft.base, draft.path, draft.edits).map(({ selector, kept, replaced }) => ({
      selector,
      kept: kept.map(({ key, written }) => ({ key, text: fieldText(written) })),
      replaced: replaced.map(({ key }) => key),
    })),
  };
}
