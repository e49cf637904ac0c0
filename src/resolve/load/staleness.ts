// A size holds for the frequency, laminates and array that it was found for. `sized_for` records them.

import { arrangementOf } from "../../antenna/compile/stack.ts";
import { ELEMENT_KINDS } from "../../antenna/elements/element.ts";
import type { Condition } from "../../antenna/elements/kind.ts";
import { usesSection } from "../../antenna/stack/arrangements.ts";
import { unlessRefused } from "../../base/errors.ts";
import { isSame } from "../../base/lists.ts";
import { keysOf } from "../../schema/fields.ts";
import { BOARD_SECTIONS, type Design, NO_CORRECTIONS } from "../../schema/schema.ts";
import type { Entry } from "./entries.ts";
import type { Evaluation } from "./evaluate.ts";
import { flatten, readValues } from "./keys.ts";
import { writtenFor } from "./library.ts";
import { type Source, withValues } from "./sources.ts";

type Conditions = Design["sized_for"];

const STACK = keysOf("stackup", "name patch_layer ground_layer");
const LINE = ["frequency", "feed_board.permittivity", "feed_board.thickness", ...STACK];
const PATCH = [
  "frequency",
  "patch_board.permittivity",
  "patch_board.thickness",
  "element.air_gap",
  "element.feed",
  "element.shape",
  ...STACK,
];
const DIVIDER = [...LINE, "network.line_width", "network.divider"];
const ARRAY = [
  ...keysOf("array", "columns rows pitch_x pitch_y polarization taper_x taper_y tilt_x tilt_y"),
  "network.ports",
  "network.topology",
];
const TAPER = keysOf("array", "sidelobe_x sidelobe_y weights_x weights_y");

const LISTS = ["element.patch_lengths", ...Object.keys(NO_CORRECTIONS).map((key) => `network.${key}`)];

const KEYS_OF_CONDITION: Record<Condition, readonly string[]> = {
  patch: [...PATCH, "element.patch_width"],
  line: LINE,
  array: [...ARRAY, ...TAPER],
};

/** Sizes, the conditions that they depend on, and the share by which a condition may move before they are stale. */
type Dependency = readonly [sizes: readonly string[], conditions: readonly string[], slack?: number];

/** A number may differ by as much as writing it in another unit rounds it. */
const ROUNDING = 0.002;
/** A spacing is a share of a wavelength that is chosen within wide limits. */
const SPACING_SLACK = 0.1;

const ELEMENT_TRAITS = new Map(ELEMENT_KINDS.flatMap(({ traits }) => Object.entries(traits)));

const DEPENDENCIES: readonly Dependency[] = [
  ...BOARD_SECTIONS.map((section): Dependency => [[`${section}.permittivity`], [`${section}.thickness`]]),
  [keysOf("element", "patch_width corner_cut"), [...PATCH, "array.polarization"]],
  [["element.patch_length"], [...PATCH, ...LINE, "element.patch_width"]],
  ...[...ELEMENT_TRAITS].map(
    ([key, { sizedFor = [] }]): Dependency => [
      [`element.${key}`],
      sizedFor.flatMap((condition) => KEYS_OF_CONDITION[condition]),
    ],
  ),
  [LISTS, [...PATCH, ...LINE, ...ARRAY, ...TAPER]],
  [
    keysOf(
      "network",
      "line_width transformer_width junction_width lead_width lead_transformer_width lead_transformer_length",
    ),
    [...LINE, "network.impedance"],
  ],
  [
    [
      "network.mitre",
      "launcher.tip_width",
      "launcher.tip_gap",
      ...keysOf("launcher", "tip_length step_radius step_length"),
    ],
    [...LINE, "network.line_width"],
  ],
  [keysOf("network", "transformer_length taper_length junction_length notch_depth"), DIVIDER],
  [keysOf("network", "last_transformer_length last_notch_depth"), [...DIVIDER, ...PATCH, ...ARRAY]],
  [
    [
      ...keysOf("array", "pitch_x pitch_y"),
      ...keysOf("network", "arm_offset riser_offset bus_offset level_spacing hook_depth"),
      ...keysOf("ground", "via_pitch stitch_pitch"),
      "fixture.window_margin",
    ],
    ["frequency"],
    SPACING_SLACK,
  ],
];

/** The keys that hold only for certain conditions. */
export const SIZES: ReadonlySet<string> = new Set(DEPENDENCIES.flatMap(([sizes]) => sizes));

const CONDITIONS = [...new Set(DEPENDENCIES.flatMap(([, conditions]) => conditions))];

/** Sizes that were found for other conditions than the design has now. */
export interface Stale {
  readonly keys: readonly string[];
  readonly changes: readonly { readonly key: string; readonly was: unknown; readonly now: unknown }[];
}

/** Less those that say nothing about this kind of design. */
export function conditionsOf(design: Design): Conditions {
  const values = flatten(design);
  const followsTaper = DEPENDENCIES.some(
    ([sizes, conditions]) =>
      conditions.some((key) => TAPER.includes(key)) && sizes.some((key) => !isSame(values.get(key) ?? [], [])),
  );
  const applies = (key: string): boolean =>
    arrangementOf(design).patches ? followsTaper || !TAPER.includes(key) : DIVIDER.includes(key);
  return Object.fromEntries(CONDITIONS.filter(applies).map((key) => [key, values.get(key)])) as Conditions;
}

/** A user may have written into the record, with units. */
export function recordedIn({ entries }: Source): Conditions {
  const record = entries.filter(({ key }) => key === "sized_for");
  const conditions = record.flatMap(({ written, place }) =>
    Object.entries(written ?? {}).map(([key, value]) => ({ key: key.toLowerCase(), written: value, place })),
  );
  return Object.fromEntries(readValues(conditions)) as Conditions;
}

export function changedConditions(before: Conditions, now: Conditions, slack = ROUNDING): string[] {
  const hasMoved = (was: unknown, is: unknown): boolean =>
    typeof was === "number" && typeof is === "number" ? Math.abs(is - was) > slack * Math.abs(was) : !isSame(was, is);
  return Object.keys(now).filter((key) => key in before && hasMoved(before[key], now[key]));
}

function dependenciesOnChange(before: Conditions, now: Conditions): Dependency[] {
  return DEPENDENCIES.filter(([, conditions, slack]) =>
    changedConditions(before, now, slack).some((key) => conditions.includes(key)),
  );
}

export function dependsOnChange(design: Design, key: string, before: Conditions, now: Conditions): boolean {
  return !holdsAtAnyThickness(design, key) && dependenciesOnChange(before, now).some(([sizes]) => sizes.includes(key));
}

function holdsAtAnyThickness(design: Design, key: string): boolean {
  return BOARD_SECTIONS.some(
    (section) => key === `${section}.permittivity` && design[section].special_cores.length === 0,
  );
}

/** A size that is written in wavelengths is never stale. */
export function followsFrequency({ written }: Entry): boolean {
  return typeof written === "string" && /λ|lambda/i.test(written);
}

/** The sizes of a source that were found for certain conditions. A size that a user merely typed was not. */
export function foundSizes({ entries, kind }: Source): readonly Entry[] {
  if (writtenFor(entries, "sized_for") !== undefined || kind === "resolved") return entries;
  const tuned = [writtenFor(entries, "tuned")].flat();
  return entries.filter(({ key }) => tuned.includes(key));
}

export function staleSizes(
  { design, given, sources }: Evaluation,
  stack: readonly Source[],
  designOf: (sources: readonly Source[]) => Design,
): Stale[] {
  const now = conditionsOf(design);
  const found = sources.flatMap((source, index): Stale[] => {
    const pinned = foundSizes(source).filter((entry) => given.get(entry.key) === entry && !followsFrequency(entry));
    if (pinned.length === 0) return [];
    // A file without the record was found for the design as it stood up to that file.
    const record = writtenFor(source.entries, "sized_for");
    const sizedFor =
      typeof record === "object"
        ? recordedIn(source)
        : (unlessRefused(() => conditionsOf(designOf(stack.slice(0, index + 1)))) ?? now);
    const moved = changedConditions(sizedFor, now);
    const affected = dependenciesOnChange(sizedFor, now);
    const suspects = affected
      .flatMap(([sizes]) => sizes)
      .filter((key) => pinned.some((entry) => entry.key === key) && !holdsAtAnyThickness(design, key));
    if (suspects.length === 0) return [];

    // A size that would be computed the same today is not stale.
    const fresh = unlessRefused(() =>
      flatten(designOf(withValues(stack, Object.fromEntries(suspects.map((key) => [key, "auto"]))))),
    );
    const values = flatten(design);
    const keys = suspects.filter((key) => values.has(key) && !isSame(values.get(key), fresh?.get(key)));
    const causes = affected.filter(([sizes]) => sizes.some((key) => keys.includes(key))).flatMap(([, on]) => on);
    const changes = moved
      .filter(
        (key) =>
          causes.includes(key) && (usesSection(arrangementOf(design), "feed_board") || !key.startsWith("feed_board.")),
      )
      .map((key) => ({ key, was: sizedFor[key], now: now[key] }));
    return keys.length > 0 ? [{ keys, changes }] : [];
  });
  // A resolved design remembers which of its sizes were stale already.
  const marked = design.stale.filter((key) => given.has(key) && found.every(({ keys }) => !keys.includes(key)));
  return marked.length > 0 ? [...found, { keys: marked, changes: [] }] : found;
}
