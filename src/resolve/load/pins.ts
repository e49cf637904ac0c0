// The values that a design pins, and what has changed since each was written.

import { unlessRefused } from "../../base/errors.ts";
import { wavelength } from "../../base/rf/constants.ts";
import type { Design } from "../../schema/schema.ts";
import { type Entry, settingEntries } from "./entries.ts";
import { type Evaluation, evaluate } from "./evaluate.ts";
import { readValues } from "./keys.ts";
import { type Files, writtenFor } from "./library.ts";
import { findDesign, type Source, sourcesOf, strongest, withValues } from "./sources.ts";
import { changedConditions, conditionsOf, dependsOnChange, followsFrequency, recordedIn, SIZES } from "./staleness.ts";

export interface Pin {
  readonly key: string;
  readonly value: unknown;
  /** Whether it is a size that holds only for certain conditions. */
  readonly isSize: boolean;
  /** Whether it was typed together with the latest change of those conditions, or after it. */
  readonly isOfChange: boolean;
  /** The conditions that have changed since it was written. */
  readonly changed: readonly string[];
  /** Whether it was found for conditions that the design no longer has. */
  readonly isStale: boolean;
}

/** Old sizes may be so far off that the design is refused with them. Its conditions are then those without them. */
function evaluateLeniently(files: Files, path: string, stack: readonly Source[], typed: readonly Entry[]): Evaluation {
  const pinned = [...strongest(stack).values()].filter((entry) => SIZES.has(entry.key) && !typed.includes(entry));
  const withoutSizes = withValues(stack, Object.fromEntries(pinned.map(({ key }) => [key, "auto"])));
  return unlessRefused(() => evaluate(files, path, stack)) ?? evaluate(files, path, withoutSizes);
}

/**
 * `settings` are the user's, and `later` those that the program has added. Unlike `stale-tuning`, this takes a size without a
 * record to have been found too, for the design as it stood up to the file that gives it.
 */
export function pinsOf(files: Files, reference: string, settings: readonly string[], later: readonly string[]): Pin[] {
  const file = findDesign(files, reference);
  const written = sourcesOf(files, file, settings);
  const stack: Source[] = [...written, { entries: later.flatMap(settingEntries), kind: "typed" }];
  const commandLine = written.at(-1)?.entries ?? [];
  const { design, sources } = evaluateLeniently(files, file.path, stack, commandLine);
  const now = conditionsOf(design);
  const standing = strongest(sources.slice(0, stack.length));
  const designUpTo = (index: number): Design | undefined =>
    unlessRefused(() => evaluate(files, file.path, stack.slice(0, index + 1)).design);

  return written.flatMap((source, index) => {
    const pinned = source.entries.filter((entry) => standing.get(entry.key) === entry);
    const hasRecord = typeof writtenFor(source.entries, "sized_for") === "object";
    const earlier = hasRecord || pinned.length === 0 || source.entries === commandLine ? undefined : designUpTo(index);
    const before = hasRecord ? recordedIn(source) : earlier ? conditionsOf(earlier) : now;
    const changed = changedConditions(before, now);
    const values = readValues(pinned, wavelength(design.frequency));
    return pinned.map((entry): Pin => {
      const { key } = entry;
      const value = values.get(key);
      // The record holds some sizes too, so it shows those that were typed over in the file itself.
      const isOverwritten = hasRecord && changedConditions(before, { [key]: value } as typeof now).length > 0;
      const isOfChange = isOverwritten || (!hasRecord && changed.length === 0);
      const isMarked = design.stale.includes(key);
      return {
        key,
        value,
        isSize: SIZES.has(key),
        isOfChange,
        changed: isOverwritten ? [] : changed,
        isStale: !isOverwritten && !followsFrequency(entry) && (isMarked || dependsOnChange(design, key, before, now)),
      };
    });
  });
}
