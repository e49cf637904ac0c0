// Solved sizes, kept between commands stage by stage.

import { OutOfRange } from "../../analysis/moment/range.ts";
import { whileDoing } from "../../base/progress.ts";
import type { Sizer } from "../../resolve/load/load.ts";
import { solveSizes } from "../../resolve/sizing/sizing.ts";
import type { Found } from "../../schema/knob.ts";
import { keyFor, sizesCache } from "./cache.ts";

/** What a search gave: its sizes, or why it failed. */
type Stored = { readonly sizes: Found } | { readonly failure: string };

function storedFor(inputs: unknown): Stored | undefined {
  const text = sizesCache.get(keyFor(inputs));
  return text === undefined ? undefined : (JSON.parse(text) as Stored);
}

function searched(work: () => Found): Stored {
  try {
    return { sizes: work() };
  } catch (error) {
    if (error instanceof OutOfRange) return { failure: error.message };
    throw error;
  }
}

export function cachingSizer(): Sizer {
  return (brief) =>
    solveSizes(brief, (what, inputs, work) => {
      let stored = storedFor(inputs);
      if (!stored) {
        stored = whileDoing(`sizing ${what}`, () => searched(work));
        sizesCache.put(keyFor(inputs), JSON.stringify(stored));
      }
      if ("failure" in stored) throw new OutOfRange(stored.failure);
      return stored.sizes;
    });
}

/** Solves nothing: a stage that is not in the cache keeps its closed forms. So it has no outcomes to report. */
export const cacheOnlySizer: Sizer = (brief) => {
  const { found } = solveSizes(brief, (_, inputs) => {
    const stored = storedFor(inputs);
    return stored && "sizes" in stored ? stored.sizes : {};
  });
  return { found, stages: [] };
};
