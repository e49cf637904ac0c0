// An antenna's far field at one frequency, by the definitions of IEEE Std 145. With the radiation intensity U,
//
//   G = 4π·U / P_accepted,   D = 4π·U / P_radiated,   η = G / D
import type { Trace } from "./s-parameters.ts";

/** The partial gains along one cut, in dBi. */
export interface PatternCut {
  readonly co: readonly number[];
  readonly cross: readonly number[];
}

/** Of a circularly polarized antenna: the cross-polar field over the co-polar one, against frequency. */
export interface CircularPolarization extends Trace {
  /** The handedness of the co-polar field. */
  readonly hand: "rhcp" | "lhcp";
  /** Set where the ratio is taken in a tilted beam, and not at broadside. */
  readonly isTilted?: boolean;
}

export interface FarField {
  readonly frequency: number;
  /** The peak, in dBi. */
  readonly gain: number;
  readonly directivity: number;
  /** Of the cuts, in degrees from broadside. */
  readonly angles: readonly number[];
  readonly xz: PatternCut;
  readonly yz: PatternCut;
  readonly circular?: CircularPolarization;
}

/** The radiation efficiency η. */
export function efficiencyOf({ gain, directivity }: Pick<FarField, "gain" | "directivity">): number {
  return 10 ** ((gain - directivity) / 10);
}
