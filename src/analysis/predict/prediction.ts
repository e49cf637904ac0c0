// What the moment-method solver finds. It is plain data, for the cache and for the studio's worker.
import type { Beam } from "../../base/rf/beam.ts";
import type { Solution } from "../result/solution.ts";

/** The pattern at one frequency, from its two cuts. */
export interface BandPoint {
  readonly frequency: number;
  /** In dBi, referred to the accepted power. */
  readonly gain: number;
  readonly xz: Beam;
  readonly yz: Beam;
  /** In the beam's direction, in dB. */
  readonly axialRatio: number;
}

/** A patch's current at the centre frequency. */
export interface PatchCurrent {
  /** Along the polarization, against the strongest patch's. */
  readonly amplitude: number;
  /** In degrees, against that of its feed's first patch. */
  readonly phase: number;
  /** How far the feed alone puts its phase from what was asked: in series as solved, and else with the patches matched. */
  readonly phaseError: number;
  /** The current's density on a square grid over the patch, by rows from -y, against the highest on any patch. */
  readonly densities: readonly number[];
}

/** How far the antenna as it is assembled is likely to be from the prediction, either way. */
export interface Uncertainty {
  /** As a fraction of the frequency. */
  readonly resonance: number;
  /** Of the magnitude of S11, beside what a shift of the resonance does to it. */
  readonly reflection: number;
  /** In dB. */
  readonly gain: number;
}

export interface AntennaPrediction {
  /** Whether the pattern has the boards' edges, and the window of a box. */
  readonly hasEdges: boolean;
  readonly uncertainty: Uncertainty;
  /** At the centre frequency, and then at the band's edges if a target asks for them. */
  readonly band: readonly BandPoint[];
  /** In the order of the layout's elements. */
  readonly patches: readonly PatchCurrent[];
  /** In dB, of the accepted power on its way to the elements. */
  readonly feedLoss: number;
  /** Where an isolated element accepts most power from its line, if that is within the span. */
  readonly resonance?: number;
}

export interface Prediction extends Solution {
  /** Whether the copper was a perfect conductor of zero thickness, and the connector left out, as in the full-wave model of the boards. */
  readonly isBare: boolean;
  /** Whether the S-parameters are those at the connector, and not at the board's edge. */
  readonly hasLaunch: boolean;
  /** Of all the different pieces. */
  readonly unknowns: number;
  /** A coupon has none. */
  readonly antenna?: AntennaPrediction;
}

/** Why there is none. */
export interface NoPrediction {
  readonly obstacle: string;
}

export type Outcome = Prediction | NoPrediction;

export function predictionIn(outcome: Outcome | undefined): Prediction | undefined {
  return outcome && !("obstacle" in outcome) ? outcome : undefined;
}
