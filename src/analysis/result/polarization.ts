// What both solvers report of a far field's polarization.

import { FIRST_PORT } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import { linspace, memberWhere } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { type Complex, divide } from "../../base/rf/complex.ts";
import { circularPart, type Field, POLARIZATIONS, type Polarization } from "../../base/rf/polarization.ts";

/** The wanted polarization and the other, in a cut along `axis`. In the plane of a linear one it is Eθ, and across it Eφ. */
export function coAndCross(field: Field, polarization: Polarization, axis: Axis): { co: Complex; cross: Complex } {
  const { handedness, feedAxis } = polarization;
  const { theta, phi } = field;
  if (handedness !== 0) return { co: circularPart(field, handedness), cross: circularPart(field, -handedness) };
  return axis === feedAxis ? { co: theta, cross: phi } : { co: phi, cross: theta };
}

/** Where a circular polarization is followed: to at least this share of the frequency on each side. One patch holds 3 dB over 0.5 to 3 %. */
export function axialFrequencies(frequency: number, aside = 0): number[] {
  const steps = Math.max(8, Math.ceil(aside / 0.0025));
  return linspace(1 - 0.0025 * steps, 1 + 0.0025 * steps, 2 * steps + 1).map((share) => round(share * frequency, 6));
}

/** The unwanted hand's field over the wanted one's. */
export function oppositeHand(field: Field, polarization: Polarization): Complex {
  const { co, cross } = coAndCross(field, polarization, "x");
  const [real, imaginary] = divide(cross, co);
  return [round(real, 5), round(imaginary, 5)];
}

/** What a port of the element radiates: the first has the antenna's polarization, and another that along its line. */
export function polarizationOfPort({ element, polarization }: Antenna, name: string): Polarization {
  if (name === FIRST_PORT) return polarization;
  return POLARIZATIONS[memberWhere(element.ports, (port) => port.name === name).axis];
}
