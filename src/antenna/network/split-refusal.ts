// When a divider would have to split too unequally, these find what can be asked for instead.
import { InputError, unlessRefused } from "../../base/errors.ts";
import { perAxis } from "../../base/geometry/axis.ts";
import { range } from "../../base/lists.ts";
import { nextPowerOfTwo } from "../../base/numbers.ts";
import type { PatchArray } from "./array.ts";
import { groupShapeOf } from "./array.ts";
import type { SplitError } from "./branch.ts";
import type { Lattice } from "./lattice.ts";
import { taperAmplitudes, UNCORRECTED, uniformAxis } from "./lattice.ts";

/** Whether the array can be routed with other columns or rows. */
type Routes = (change: Partial<Lattice>) => boolean;

/** Names the count that asked for an impossible split, and the nearest size that needs none. */
function refuseCount({ x, y }: Lattice, error: SplitError, routes: Routes): InputError {
  const away = ({ columns, rows }: { columns: number; rows: number }): number =>
    Math.hypot(columns - x.count, rows - y.count);
  const nearest = range(nextPowerOfTwo(x.count))
    .flatMap((column) => range(nextPowerOfTwo(y.count)).map((row) => ({ columns: column + 1, rows: row + 1 })))
    .sort((a, b) => away(a) - away(b))
    .find(({ columns, rows }) => routes({ x: uniformAxis(x, columns), y: uniformAxis(y, rows) }));
  return new InputError({
    key: nearest?.columns === x.count ? "array.rows" : "array.columns",
    message: `${error.message}; choose ${nearest ? `${nearest.columns}×${nearest.rows}` : "powers of two"}`,
  });
}

/** Names the taper that asked for an impossible split, and the deepest one that can be made. */
function refuseTaper(lattice: Lattice, error: SplitError, routes: Routes): InputError {
  const axis = lattice.y.taper === "uniform" || routes({ x: uniformAxis(lattice.x) }) ? "x" : "y";
  const { taper, count, sidelobe } = lattice[axis];
  const levels = range(70)
    .map((step) => Math.ceil(sidelobe) + step)
    .filter((level) => level < -10);
  const reachable =
    taper === "chebyshev" || taper === "taylor"
      ? levels.find((level) =>
          routes({ [axis]: { ...lattice[axis], amplitudes: taperAmplitudes(taper, count, level) } }),
        )
      : undefined;
  const key = taper === "given" ? `array.weights_${axis}` : `array.sidelobe_${axis}`;
  const remedy = reachable === undefined ? "ask for a gentler taper" : `${reachable} dB is reachable: ask for that`;
  return new InputError({ key, message: `${error.message}; ${remedy}` });
}

export function refuseSplit(array: PatchArray, error: SplitError, route: (trial: PatchArray) => unknown): InputError {
  const { lattice, topology } = array;
  const routes: Routes = (change) => {
    const trial = {
      ...array,
      lattice: perAxis((axis) => ({ ...(change[axis] ?? lattice[axis]), corrections: UNCORRECTED })),
    };
    return topology.misfit(groupShapeOf(trial)) === undefined && unlessRefused(() => route(trial)) !== undefined;
  };
  const routesUntapered = routes(perAxis((axis) => uniformAxis(lattice[axis])));
  return (routesUntapered ? refuseTaper : refuseCount)(lattice, error, routes);
}
