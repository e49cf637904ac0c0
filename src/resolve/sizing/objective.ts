// The objective of the match, as least-squares residuals. Their squared norm is
//
//   Σ wᵢ²·|Γ(fᵢ)|² / Σ wᵢ²  +  further terms
//
// Γ is the input's reflection coefficient at the band's centre and edges. The further terms, for a series feed's currents
// or for circular polarization, are taken at the centre. Each is weighted so that it compares with a reflection coefficient.

import { waveAt } from "../../analysis/predict/circuit.ts";
import type { Model } from "../../analysis/predict/model.ts";
import type { NetworkAtFrequency, NetworkState } from "../../analysis/predict/network-at-frequency.ts";
import { halfSpan } from "../../analysis/predict/span.ts";
import { patchSubstrate } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { item } from "../../base/lists.ts";
import { type Complex, phaseOf, polar, scaled, times, total } from "../../base/rf/complex.ts";
import { DETUNING, matchedBand } from "../../base/rf/patch.ts";
import type { Residuals } from "./least-squares.ts";
import type { SpaceMapping } from "./space-mapping.ts";

/** The antenna with its input driven at the centre frequency. */
export interface OperatingPoint {
  readonly model: Model;
  readonly atFrequency: NetworkAtFrequency;
  readonly state: NetworkState;
}

export type Term = (point: OperatingPoint, correction?: SpaceMapping) => Residuals;

export interface Objective {
  /** The first is the centre frequency. */
  readonly frequencies: readonly number[];
  readonly terms: readonly Term[];
  readonly correction?: SpaceMapping;
}

/** In the patch's natural bandwidths. To cover more, it would be so overcoupled that it is matched nowhere. */
const MAX_BANDWIDTH_RATIO = 1.3;

/** The centre, and the edges of the band as far as the patch can cover it. */
export function objectiveFrequencies(antenna: Antenna): number[] {
  const { frequency, bandwidth, element } = antenna;
  const patchBandwidth = matchedBand(patchSubstrate(element), frequency);
  const halfWidth = Math.min(
    bandwidth / 2 + DETUNING * frequency,
    (MAX_BANDWIDTH_RATIO * patchBandwidth) / 2,
    halfSpan(antenna) * frequency,
  );
  return [frequency, frequency - halfWidth, frequency + halfWidth];
}

/**
 * The phase factor that moves Γ's reference plane from the input to the elements, where its phase does not jump when a
 * line is rerouted. By reciprocity, the round trip to an element is the square of the wave that is incident on it.
 */
function referencePlaneShift({ network }: Model, atFrequency: NetworkAtFrequency): Complex {
  const { incident } = atFrequency.driveMatched([0]);
  const atElements = network.pieces
    .filter(({ block }) => block.elements.length > 0)
    .map(({ firstPort }) => waveAt(incident, firstPort));
  return polar(1, -phaseOf(total(atElements.map((wave) => times(wave, wave)))));
}

/** wᵢ at the centre, against 1 at each edge. It keeps the resonance centred in a band that is too wide to be matched. */
const CENTRE_WEIGHT = 2;

export function residualsOf(model: Model, { frequencies, terms, correction }: Objective): Residuals {
  const weights = frequencies.map((_, index) => (index === 0 ? CENTRE_WEIGHT : 1));
  return frequencies.flatMap((frequency, index) => {
    const atFrequency = model.at(frequency * (1 + (correction?.shift ?? 0)));
    const state = atFrequency.drive([0]);
    const s11 = waveAt(state.reflected, item(model.network.externalPorts, 0));
    const gamma = correction?.apply(frequency, s11) ?? times(s11, referencePlaneShift(model, atFrequency));
    return [
      ...scaled(gamma, item(weights, index) / Math.hypot(...weights)),
      ...(index === 0 ? terms.flatMap((term) => term({ model, atFrequency, state }, correction)) : []),
    ];
  });
}
