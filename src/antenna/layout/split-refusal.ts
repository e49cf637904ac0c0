// When a divider would have to split too unequally, these find what can be asked for instead.

import { InputError, unlessRefused } from "../../base/errors.ts";
import { range } from "../../base/lists.ts";
import { nextPowerOfTwo } from "../../base/numbers.ts";
import type { Design } from "../../schema/schema.ts";
import { UNTAPERED } from "../../schema/weights.ts";
import type { SplitError } from "./branch.ts";
import type { Routable } from "./routable.ts";

type Change = Partial<Design["array"]>;

/** Whether the design can be routed with a change to its array. */
type Trial = (change: Change) => boolean;

/** Names the count that asked for an impossible split, and the nearest size that needs none. */
function refuseCount(design: Routable, error: SplitError, routes: Trial): InputError {
  const { columns, rows } = design.array;
  const away = (size: { columns: number; rows: number }): number =>
    Math.hypot(size.columns - columns, size.rows - rows);
  const nearest = range(nextPowerOfTwo(columns))
    .flatMap((column) => range(nextPowerOfTwo(rows)).map((row) => ({ columns: column + 1, rows: row + 1 })))
    .sort((a, b) => away(a) - away(b))
    .find((size) => routes({ ...UNTAPERED, ...size }));
  return new InputError({
    key: nearest?.columns === columns ? "array.rows" : "array.columns",
    message: `${error.message}; choose ${nearest ? `${nearest.columns}×${nearest.rows}` : "powers of two"}`,
  });
}

/** Names the taper that asked for an impossible split, and the deepest one that can be made. */
function refuseTaper(design: Routable, error: SplitError, routes: Trial): InputError {
  const axis = design.array.taper_y === "uniform" || routes({ taper_x: "uniform", weights_x: [] }) ? "x" : "y";
  const taper = design.array[`taper_${axis}`];
  const levels = range(70)
    .map((step) => Math.ceil(design.array[`sidelobe_${axis}`]) + step)
    .filter((level) => level < -10);
  const reachable =
    taper === "chebyshev" || taper === "taylor"
      ? levels.find((level) => routes({ [`sidelobe_${axis}`]: level }))
      : undefined;
  const key = taper === "given" ? `array.weights_${axis}` : `array.sidelobe_${axis}`;
  const remedy = reachable === undefined ? "ask for a gentler taper" : `${reachable} dB is reachable: ask for that`;
  return new InputError({ key, message: `${error.message}; ${remedy}` });
}

export function refuseSplit(design: Routable, error: SplitError, route: (trial: Routable) => unknown): InputError {
  const routes: Trial = (change) =>
    unlessRefused(() => route({ ...design, array: { ...design.array, ...change } })) !== undefined;
  return (routes(UNTAPERED) ? refuseTaper : refuseCount)(design, error, routes);
}
