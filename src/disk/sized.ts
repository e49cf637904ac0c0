// Solved sizes, kept between commands stage by stage.
import type { Found } from "../design/knob.ts";
import type { Sizer } from "../load/load.ts";
import { solveSizes } from "../sizing/sizing.ts";
import { keyFor, sizesCache } from "./cache.ts";

/** `tell` hears of each stage that must be solved. */
export function cachingSizer(tell: (message: string) => void = () => {}): Sizer {
  return (brief) =>
    solveSizes(brief, (what, inputs, work) => {
      const key = keyFor(inputs);
      const stored = sizesCache.get(key);
      if (stored !== undefined) return JSON.parse(stored) as Found;
      tell(`sizing ${what}`);
      const found = work();
      sizesCache.put(key, JSON.stringify(found));
      return found;
    });
}

/** Solves nothing: a stage that is not in the cache keeps its closed forms. */
export const hurriedSizer: Sizer = (brief) =>
  solveSizes(brief, (_, inputs) => JSON.parse(sizesCache.get(keyFor(inputs)) ?? "{}") as Found);
