// Holds figures to their limits. A known miss has a reason and a ceiling, so that it cannot grow unseen.
import { expect } from "vitest";

/** The names of the figures that are over their limits. One that does not apply is undefined; NaN is a miss. */
export function missesOf(figures, limits) {
  return Object.keys(limits).filter((name) => figures[name] !== undefined && !(figures[name] <= limits[name] + 1e-9));
}

/** Just the figures that have a ceiling miss their limits, and each stays under its ceiling. */
export function expectWithinLimits(figures, limits, { reason = "no miss is known", ceilings = {} } = {}) {
  const context = `${reason}: ${JSON.stringify(figures)}`;
  expect(missesOf(figures, limits).sort(), context).toEqual(Object.keys(ceilings).sort());
  expect(missesOf(figures, ceilings), context).toEqual([]);
}
