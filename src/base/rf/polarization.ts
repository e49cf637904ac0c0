// Phasors go as exp(jωt). By IEEE Std 145 a right-hand wave turns clockwise for one who looks after it, so it is θ̂ − jφ̂.

import type { Axis } from "../geometry/axis.ts";
import { AXES } from "../geometry/axis.ts";
import { add, type Complex, J, scaled, times } from "./complex.ts";

/** 1 for right-hand and -1 for left-hand circular polarization; 0 for a linear one. */
export type Handedness = 1 | -1 | 0;

export type PolarizationName = "x" | "y" | "rhcp" | "lhcp";

export interface Polarization {
  readonly name: PolarizationName;
  readonly handedness: Handedness;
  /** The axis along which the line enters a patch. */
  readonly feedAxis: Axis;
  /** The axes along which a patch resonates and carries current. */
  readonly resonantAxes: readonly Axis[];
}

export const POLARIZATIONS: Readonly<Record<PolarizationName, Polarization>> = {
  x: { name: "x", handedness: 0, feedAxis: "x", resonantAxes: ["x"] },
  y: { name: "y", handedness: 0, feedAxis: "y", resonantAxes: ["y"] },
  rhcp: { name: "rhcp", handedness: 1, feedAxis: "x", resonantAxes: AXES },
  lhcp: { name: "lhcp", handedness: -1, feedAxis: "x", resonantAxes: AXES },
};

/** The parts of a far field along θ and φ; or of a current, along x and y. */
export interface Field {
  readonly theta: Complex;
  readonly phi: Complex;
}

/** The part that turns with the right hand (1) or the left (-1). */
export function circularPart({ theta, phi }: Field, hand: number): Complex {
  return scaled(add(theta, scaled(times(J, phi), hand)), Math.SQRT1_2);
}

/** In dB. It stands for a linear polarization's endless one. */
const HIGHEST_AXIAL_RATIO = 60;

/** In dB, from the size of one hand's field over the other's. */
export function axialRatio(oppositeHand: number): number {
  return Math.min(HIGHEST_AXIAL_RATIO, 20 * Math.log10((1 + oppositeHand) / Math.abs(1 - oppositeHand)));
}
