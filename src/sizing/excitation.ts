// How the solved currents on the patches stand to the weights that were asked for.
import type { Design } from "../design/schema.ts";
import { type Axis, otherAxis, tiltSine } from "../design/weights.ts";
import { type Mm, mm } from "../geometry/point.ts";
import type { Element } from "../layout/feed.ts";
import type { Site } from "../layout/sites.ts";
import { groupBy, sum } from "../lists.ts";
import { wavenumber } from "../moment/layers.ts";
import { type Complex, conjugate, divide, magnitude, polar, scaled, times, total } from "../rf/complex.ts";

/** A column or a row. These sums alone make the patches' cut across it. */
interface PatchLine {
  readonly position: Mm;
  readonly current: Complex;
  /** Its current over its weight, against the same for the whole array. */
  readonly ratio: Complex;
}

/** The columns (x) or rows (y), from the lowest coordinate up. */
export function patchLines(
  axis: Axis,
  moments: ReadonlyMap<Element, Complex>,
  { array, frequency }: Design,
): PatchLine[] {
  // Along a line the patches add up in the beam's direction.
  const untilting = ({ centre }: Site): Complex =>
    polar(1, wavenumber(frequency) * tiltSine(array, otherAxis(axis)) * mm(centre[otherAxis(axis)]));
  const lines = [...groupBy([...moments], ([{ site }]) => site.centre[axis])]
    .sort(([first], [second]) => first - second)
    .map(([place, own]) => ({
      position: mm(place),
      current: total(own.map(([{ site }, moment]) => times(moment, untilting(site)))),
      weight: total(own.map(([{ site }]) => times(site.weight, untilting(site)))),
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
