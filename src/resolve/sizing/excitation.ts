// The solved excitation Iₙ of each column or row against its weight wₙ. A factor that is common to all does not change
// the pattern, so its least-squares estimate is divided out:
//
//   ratioₙ = Iₙ / (α·wₙ),   α = Σ Iₙ·wₙ* / Σ |wₙ|²

import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Element } from "../../antenna/network/feed.ts";
import { tiltSine } from "../../antenna/network/lattice.ts";
import type { Site } from "../../antenna/network/sites.ts";
import { type Axis, otherAxis } from "../../base/geometry/axis.ts";
import { type Mm, mm } from "../../base/geometry/point.ts";
import { groupBy, sum } from "../../base/lists.ts";
import { type Complex, conjugate, divide, magnitude, polar, scaled, times, total } from "../../base/rf/complex.ts";
import { wavenumber } from "../../base/rf/constants.ts";

/** A column or a row. The array factor in the cut across them depends only on these sums. */
interface Subarray {
  readonly position: Mm;
  readonly current: Complex;
  /** 1 if it carries just its weight. */
  readonly ratio: Complex;
}

/** The columns (x) or rows (y), from the lowest coordinate up. */
export function subarraysAlong(
  axis: Axis,
  moments: ReadonlyMap<Element, Complex>,
  { lattice, frequency }: Antenna,
): Subarray[] {
  // The patches of a column or row are summed with their phases toward the beam.
  const phaseTowardBeam = ({ centre }: Site): Complex =>
    polar(1, wavenumber(frequency) * tiltSine(lattice[otherAxis(axis)]) * mm(centre[otherAxis(axis)]));
  const subarrays = [...groupBy([...moments], ([{ site }]) => site.centre[axis])]
    .sort(([first], [second]) => first - second)
    .map(([coordinate, patches]) => ({
      position: mm(coordinate),
      current: total(patches.map(([{ site }, moment]) => times(moment, phaseTowardBeam(site)))),
      weight: total(patches.map(([{ site }]) => times(site.weight, phaseTowardBeam(site)))),
    }));
  const alpha = scaled(
    total(subarrays.map(({ current, weight }) => times(current, conjugate(weight)))),
    1 / sum(subarrays.map(({ weight }) => magnitude(weight) ** 2)),
  );
  return subarrays.map(({ position, current, weight }) => ({
    position,
    current,
    ratio: divide(divide(current, weight), alpha),
  }));
}
