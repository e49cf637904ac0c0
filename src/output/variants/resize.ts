// --resize: which pinned sizes were found for another design, and so are to be solved again.

import { compile } from "../../antenna/compile/antenna.ts";
import { layOut } from "../../antenna/fixture/mounting.ts";
import { unlessRefused } from "../../base/errors.ts";
import { isSame } from "../../base/lists.ts";
import { FIELDS, flatten } from "../../resolve/load/keys.ts";
import type { Files } from "../../resolve/load/library.ts";
import { type LoadedDesign, loadDesign, type Sizer } from "../../resolve/load/load.ts";
import { type Pin, pinsOf } from "../../resolve/load/pins.ts";
import { RETAINED_GROUPS } from "../../schema/conditions.ts";
import { unwaived } from "../rules/check.ts";
import { subjectOf, type Violation } from "../rules/finding.ts";
import { whyUnused } from "../rules/usage.ts";

export interface Change {
  /** `key=value`, as `--set` takes them. */
  readonly set: readonly string[];
}

/** Beside errors: a core that is not sold, a grating lobe, and a pitch that is tight for its lines. */
const IN_THE_WAY = ["warning fab-offer", "warning grating-lobe", "warning routing"];

type Load = (settings: readonly string[]) => LoadedDesign;

function isRetained(key: string): boolean {
  return FIELDS.get(key)?.retainedWith !== undefined;
}

function leftOut(keys: readonly string[]): string[] {
  return keys.map((key) => `${key}=auto`);
}

function isInTheWay({ severity, rule, isOnlyToCheck }: Violation): boolean {
  return severity === "error" || (IN_THE_WAY.includes(`${severity} ${rule}`) && !isOnlyToCheck);
}

/** Undefined for a design that is refused. */
function obstaclesWithout(load: Load, keys: readonly string[]): string[] | undefined {
  return unlessRefused(() => [...unwaived(subjectOf(layOut(compile(load(leftOut(keys)).design))), isInTheWay)]);
}

/** Each group of `keys` stays if the design is then no worse than with all of them computed. `known` obstacles do not count. */
function keysInTheWay(load: Load, keys: readonly string[], known: readonly string[]): readonly string[] {
  const serves = (freed: readonly string[], allowed: readonly string[]): boolean =>
    obstaclesWithout(load, freed)?.every((obstacle) => allowed.includes(obstacle)) ?? false;
  if (keys.length === 0 || serves([], known)) return [];
  const unavoidable = obstaclesWithout(load, keys);
  if (!unavoidable) return [];
  let freed = keys;
  for (const group of RETAINED_GROUPS) {
    const fewer = freed.filter((key) => FIELDS.get(key)?.retainedWith !== group);
    if (fewer.length < freed.length && serves(fewer, [...known, ...unavoidable])) freed = fewer;
  }
  return freed;
}

/** The settings that free what was found for another design. Nothing is solved here. */
export function resizeSettings(files: Files, reference: string, { set }: Change): string[] {
  const movable = pinsOf(files, reference, set, [])
    .filter(({ changed, isStale }) => isStale || changed.length > 0)
    .map(({ key }) => key);
  // A warning that the design had before the settings was the user's choice.
  const before = set.length > 0 && movable.length > 0 ? obstaclesWithout(() => loadDesign(files, reference), []) : [];
  const known = (before ?? []).filter((obstacle) => IN_THE_WAY.includes(obstacle));

  // A size that moves is a condition of others, as a line's width is of its dividers.
  const settings: string[] = [];
  const load: Load = (more) => loadDesign(files, reference, [...set, ...settings, ...more]);
  for (;;) {
    const pins = pinsOf(files, reference, set, settings).filter(({ key }) => movable.includes(key));
    const stale = pins.filter(({ isStale }) => isStale).map(({ key }) => key);
    const freed = stale.length > 0 ? stale : keysInTheWay(load, pins.map(({ key }) => key).filter(isRetained), known);
    if (freed.length === 0) return settings;
    settings.push(...leftOut(freed));
  }
}

export interface Resized {
  readonly loaded: LoadedDesign;
  readonly moved: readonly { readonly key: string; readonly was: unknown; readonly now: unknown }[];
  /** The pinned sizes that stay, by why they do. */
  readonly kept: { readonly typed: readonly string[]; readonly sound: readonly string[] };
}

/** Of the sizes, only those that the design draws are listed. */
export function resized(
  files: Files,
  reference: string,
  change: Change,
  sizer: Sizer,
  settings: readonly string[] = resizeSettings(files, reference, change),
): Resized {
  const loaded = loadDesign(files, reference, [...change.set, ...settings], sizer);
  const layout = unlessRefused(() => layOut(compile(loaded.design)));
  const isDrawn = ({ key }: Pin): boolean => !layout || whyUnused(layout, key) === undefined;
  const isFreed = (key: string): boolean => settings.some((setting) => setting.startsWith(`${key}=`));
  const now = flatten(loaded.design);
  const pins = pinsOf(files, reference, change.set, []).filter(isDrawn);
  const moved = pins.filter(({ key, value }) => isFreed(key) && !isSame(value, now.get(key)));
  // A resolved design pins many sizes at zero.
  const isLength = ({ key, value }: Pin): boolean =>
    FIELDS.get(key)?.quantity === "length" && value !== 0 && !isSame(value, []);
  const sizes = pins.filter((pin) => !moved.includes(pin) && isLength(pin) && (pin.isSize || isRetained(pin.key)));
  return {
    loaded,
    moved: moved.map(({ key, value }) => ({ key, was: value, now: now.get(key) })),
    kept: {
      typed: sizes.filter(({ isOfChange }) => isOfChange).map(({ key }) => key),
      sound: sizes.filter(({ isOfChange }) => !isOfChange).map(({ key }) => key),
    },
  };
}
