// How the solved currents on the patches stand to the weights that were asked for.
import type { Axis } from "../design/weights.ts";
import { type Mm, mm } from "../geometry/point.ts";
import type { Element } from "../layout/feed.ts";
import { groupBy, sum } from "../lists.ts";
import { type Complex, conjugate, divide, magnitude, scaled, times, total } from "../rf/complex.ts";

/** A column or a row. These sums alone make the patches' cut across it. */
interface PatchLine {
  readonly position: Mm;
  readonly current: Complex;
  /** Its current over its weight, against the same for the whole array. */
  readonly ratio: Complex;
}

/** The columns (x) or rows (y), from the lowest coordinate up. */
export function patchLines(axis: Axis, moments: ReadonlyMap<Element, Complex>): PatchLine[] {
  const lines = [...groupBy([...moments], ([{ site }]) => site.centre[axis])]
    .sort(([first], [second]) => first - second)
    .map(([place, own]) => ({
      position: mm(place),
      current: total(own.map(([, moment]) => moment)),
      weight: total(own.map(([{ site }]) => site.weight)),
    }));
  const overall = scaled(
    total(lines.map(({ current, weight }) => times(current, conjugate(weight)))),
    1 / sum(lines.map(({ weight }) => magnitude(weight) ** 2)),
  );
  return lines.map(({ position, current, weight }) => ({
    position,
    current,
    ratio: divide(divide(current, weight), overall),
  }));
}
