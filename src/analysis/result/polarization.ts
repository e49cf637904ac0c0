// The co- and cross-polar parts of a far field. With phasors that go as exp(jωt), its circular parts are (IEEE Std 145)
//
//   E_RHCP = (E_θ + j·E_φ) / √2,   E_LHCP = (E_θ − j·E_φ) / √2

import { FIRST_PORT } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import type { Feed } from "../../antenna/network/feed.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import { linspace, memberWhere } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { type Complex, divide } from "../../base/rf/complex.ts";
import { circularPart, type Field, POLARIZATIONS, type Polarization } from "../../base/rf/polarization.ts";
import type { CircularPolarization } from "./far-field.ts";

/** In a cut along `axis`. A linear co-polar field is E_θ in the E-plane, and E_φ in the H-plane. */
export function coAndCross(field: Field, polarization: Polarization, axis: Axis): { co: Complex; cross: Complex } {
  const { handedness, feedAxis } = polarization;
  const { theta, phi } = field;
  if (handedness !== 0) return { co: circularPart(field, handedness), cross: circularPart(field, -handedness) };
  return axis === feedAxis ? { co: theta, cross: phi } : { co: phi, cross: theta };
}

/** Relative to the centre frequency. One patch holds an axial ratio of 3 dB over 0.5 to 3 %. */
const AXIAL_RATIO_STEP = 0.0025;
const LEAST_STEPS_PER_SIDE = 8;

/**
 * Where the solvers take the axial ratio: to at least `halfSpan`, as a fraction of the frequency, on each side.
 * A linear polarization has no such sweep.
 */
export function axialRatioSweep(
  { handedness }: Polarization,
  frequency: number,
  halfSpan = 0,
): Pick<CircularPolarization, "hand" | "frequencies"> | undefined {
  if (handedness === 0) return undefined;
  const steps = Math.max(LEAST_STEPS_PER_SIDE, Math.ceil(halfSpan / AXIAL_RATIO_STEP));
  const ratios = linspace(1 - AXIAL_RATIO_STEP * steps, 1 + AXIAL_RATIO_STEP * steps, 2 * steps + 1);
  return { hand: handedness > 0 ? "rhcp" : "lhcp", frequencies: ratios.map((ratio) => round(ratio * frequency, 6)) };
}

/** ρ: the cross-polar field over the co-polar one. */
export function crossPolarRatio(field: Field, polarization: Polarization): Complex {
  const { co, cross } = coAndCross(field, polarization, "x");
  const [real, imaginary] = divide(cross, co);
  return [round(real, 5), round(imaginary, 5)];
}

/** What a port of the element radiates: the first has the antenna's polarization, and another that along its line. */
export function polarizationOfPort({ element, polarization }: Antenna, name: string): Polarization {
  if (name === FIRST_PORT) return polarization;
  return POLARIZATIONS[memberWhere(element.ports, (port) => port.name === name).axis];
}

export function polarizationOfFeed(antenna: Antenna, { elements }: Feed): Polarization {
  return polarizationOfPort(antenna, elements[0]?.port ?? FIRST_PORT);
}
