import { unlessRefused } from "../../base/errors.ts";
import type { Design } from "../../schema/schema.ts";
import type { Sizing } from "../../schema/sizing-outcome.ts";
import { procedureFor } from "../synthesis/procedures.ts";
import { type Brief, resolveDesign } from "../synthesis/resolve.ts";
import { type Evaluation, evaluate, withPlaces } from "./evaluate.ts";
import { flatten } from "./keys.ts";
import { type Files, writtenFor } from "./library.ts";
import { findDesign, type Source, sourcesOf, withValues } from "./sources.ts";
import { conditionsOf, foundSizes, type Stale, staleSizes } from "./staleness.ts";

/** `data` is a laminate, connector or profile file. */
export type Origin = "given" | "tuned" | "data" | "computed";

/** Where a design's values came from, for the rules. */
export interface Provenance extends Pick<Evaluation, "brief" | "data" | "setAside">, Sizing {
  readonly design: Design;
  readonly origins: ReadonlyMap<string, Origin>;
  /** The keys that the user chose to give. A resolved design or an inherited template gives others besides. */
  readonly typed: readonly string[];
  /** Those of them that no record says were found by a solver. */
  readonly chosen: readonly string[];
  readonly stale: readonly Stale[];
  /** The design with these values set and nothing solved; undefined if it is then refused. */
  readonly withValues: (values: Readonly<Record<string, unknown>>) => Design | undefined;
  /** The design as it loads with these further `key=value` settings. Throws `InputError`. */
  readonly withSettings: (settings: readonly string[]) => LoadedDesign;
}

export interface LoadedDesign extends Provenance {
  /** Where each given value stands. */
  readonly places: ReadonlyMap<string, string>;
}

/** Solves for the sizes that a brief leaves out. */
export type Sizer = (brief: Brief) => Sizing;

/**
 * Loads a design file or template. Precedence: defaults, data files, `extends`, the file, `settings`.
 * Without a `sizer`, sizes stay at the closed forms from which it would start.
 */
export function loadDesign(
  files: Files,
  reference: string,
  settings: readonly string[] = [],
  sizer?: Sizer,
): LoadedDesign {
  const file = findDesign(files, reference);
  const stack = sourcesOf(files, file, settings);
  const designOf = (sources: readonly Source[]): Design => evaluate(files, file.path, sources).design;
  const evaluation = evaluate(files, file.path, stack);
  const { brief, given, data, places, sources, setAside } = evaluation;
  const { found, stages } = sizer?.(brief) ?? { found: {}, stages: [] };
  const solved =
    Object.keys(found).length > 0 ? withPlaces(places, () => resolveDesign(brief, found)) : evaluation.design;

  const stale = staleSizes(evaluation, stack, designOf);
  const staleKeys = stale.flatMap(({ keys }) => keys);
  const design = {
    ...solved,
    tuned: solved.tuned.filter((key) => !staleKeys.includes(key)),
    sized_for: conditionsOf(solved),
    stale: staleKeys,
  };
  const originOf = (key: string): Origin => {
    if (given.has(key)) return design.tuned.includes(key) ? "tuned" : "given";
    return data.has(key) ? "data" : "computed";
  };
  const procedure = procedureFor(design);
  // A resolved design gives every key, so only its deliberate values count as the user's.
  const isTyped = (key: string, { kind, entries }: Source): boolean =>
    kind === "typed" ||
    (kind === "resolved" && procedure.isDeliberate(design, key, (name) => writtenFor(entries, name)));
  const typed = sources.flatMap((source) =>
    source.entries
      .filter((entry) => given.get(entry.key) === entry && isTyped(entry.key, source))
      .map(({ key }) => key),
  );
  const recorded = sources.flatMap(foundSizes);
  return {
    design,
    places,
    origins: new Map([...flatten(design).keys()].map((key) => [key, originOf(key)])),
    typed,
    chosen: typed.filter((key) => recorded.every((entry) => given.get(key) !== entry)),
    brief,
    found,
    stages,
    data,
    setAside,
    stale,
    withValues: (values) => unlessRefused(() => designOf(withValues(stack, values))),
    withSettings: (more) => loadDesign(files, reference, [...settings, ...more], sizer),
  };
}
