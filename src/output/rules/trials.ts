// The design again with other values, to see what a piece of advice does.

import { compile } from "../../antenna/compile/antenna.ts";
import { chainLength } from "../../antenna/elements/element.ts";
import { layOut } from "../../antenna/fixture/mounting.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { unlessRefused } from "../../base/errors.ts";
import { memoized, oncePer } from "../../base/memo.ts";
import { whileDoing } from "../../base/progress.ts";
import { settingEntries } from "../../resolve/load/entries.ts";
import { type Subject, subjectOf } from "./finding.ts";

/** Each is `key=value`, as `--set` takes it. */
export type Settings = readonly string[];

/** Each gives undefined for a design that is refused. */
export interface RemedyTrials {
  /** Quick: the solved sizes are held, and the pour, which takes most of the time, is drawn only if asked for. */
  redrawn(settings: Settings, withPour: boolean): Subject | undefined;
  /** As the user would get it: sized anew, and predicted if asked for. */
  rebuilt(settings: Settings, withPrediction: boolean): Subject | undefined;
}

/** In elements: what one finding's trials may draw, and what they may size. The limits are counts, so that the advice is the same on any machine. */
const MOST_REDRAWN = 1280;
const MOST_REBUILT = 96;
const MOST_REBUILDS = 6;

export interface Allowance {
  redraws: number;
  rebuilds: number;
}

/** The trials that one finding may take. Sizing a chain costs about the square of its length. */
export function allowanceFor({ layout: { antenna, elements } }: Subject): Allowance {
  const count = Math.max(1, elements.length);
  const perLine = Math.min(count, chainLength(antenna.element));
  return {
    redraws: Math.floor(MOST_REDRAWN / count),
    rebuilds: Math.min(MOST_REBUILDS, Math.floor(MOST_REBUILT / (count * Math.max(1, perLine / 2)))),
  };
}

function withoutPour(antenna: Antenna): Antenna {
  return { ...antenna, ground: { ...antenna.ground, coplanar: false } };
}

/** A large array's layouts would fill the memory. */
const KEPT_TRIALS = 48;

/** Undefined without the design's sources. */
export const trialsOf = oncePer(({ provenance, predict }: Subject): RemedyTrials | undefined => {
  if (!provenance) return undefined;
  const keyOf = (settings: Settings, flag: boolean): string => JSON.stringify([settings, flag]);
  const redrawn = (settings: Settings, withPour: boolean): Subject | undefined => {
    const values = settings.flatMap(settingEntries).map(({ key, written }) => [key, written]);
    const design = provenance.withValues({ ...provenance.found, ...Object.fromEntries(values) });
    const antenna = design && compile(design);
    return antenna && unlessRefused(() => subjectOf(layOut(withPour ? antenna : withoutPour(antenna))));
  };
  const rebuilt = (settings: Settings, withPrediction: boolean): Subject | undefined =>
    whileDoing(`trying ${settings.join(" ")}`, () =>
      unlessRefused(() => {
        const loaded = provenance.withSettings(settings);
        const layout = layOut(compile(loaded.design));
        // It has no `predict`, so that its own rules start no further trials.
        return { ...subjectOf(layout, loaded), outcome: withPrediction ? predict?.(layout) : undefined };
      }),
    );
  return { redrawn: memoized(keyOf, redrawn, KEPT_TRIALS), rebuilt: memoized(keyOf, rebuilt, KEPT_TRIALS) };
});
