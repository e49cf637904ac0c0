// The objective of the match, as least-squares residuals. Their squared norm is
//
//   Σ wᵢ²·|Γ(fᵢ)|² / Σ wᵢ²  +  excitation and beam terms  +  |ρ|² / (1 + |ρ|²)
//
// Γ is the input's reflection coefficient at the band's centre and edges. The middle terms are for a series feed, whose
// element sizes also set the currents. The last is for circular polarization: ρ is the cross-polar field over the
// co-polar one. Each term is weighted so that it compares with a reflection coefficient.

import { waveAt } from "../../analysis/predict/circuit.ts";
import { drivenAt, inBeam, totalRadiation } from "../../analysis/predict/far-field.ts";
import type { Model } from "../../analysis/predict/model.ts";
import type { NetworkAtFrequency, NetworkState } from "../../analysis/predict/network-at-frequency.ts";
import { dipoleMomentsOf } from "../../analysis/predict/patches.ts";
import { halfSpan } from "../../analysis/predict/span.ts";
import { oppositeHand } from "../../analysis/result/polarization.ts";
import { chainLength, patchSubstrate } from "../../antenna/elements/element.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { hasSidelobeLevel } from "../../antenna/network/lattice.ts";
import { item } from "../../base/lists.ts";
import { add, type Complex, minus, ONE, phaseOf, polar, scaled, times, total, ZERO } from "../../base/rf/complex.ts";
import { DETUNING, matchedBand } from "../../base/rf/patch.ts";
import { beamResiduals, patternSamples } from "./beam-shaping.ts";
import { subarraysAlong } from "./excitation.ts";
import type { Residuals } from "./least-squares.ts";
import type { SpaceMapping } from "./space-mapping.ts";

interface BeamObjective {
  /** The directions at which the pattern is sampled, as sin θ. */
  readonly sines: readonly number[];
  readonly weight: number;
}

export interface Objective {
  /** The first is the centre frequency. */
  readonly frequencies: readonly number[];
  /** Without it, a chain's currents are fitted to their weights, whatever pattern results. */
  readonly beam?: BeamObjective;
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

/** The weight of the RMS error of a chain's currents. */
const EXCITATION_WEIGHT = 1.5;
/** The same where the sidelobes have residuals too, and the currents need only stay near. */
const RELAXED_EXCITATION_WEIGHT = 0.5;

function chainResiduals(
  model: Model,
  atFrequency: NetworkAtFrequency,
  state: NetworkState,
  beam?: BeamObjective,
): number[] {
  const { antenna } = model;
  const { amplitudes, axis } = antenna.element.basis;
  const weight = beam && hasSidelobeLevel(antenna.lattice[axis]) ? RELAXED_EXCITATION_WEIGHT : EXCITATION_WEIGHT;
  // A weakly excited patch's relative error counts less, as it does in the pattern.
  const excitation = subarraysAlong(axis, dipoleMomentsOf(model, atFrequency, state), antenna).flatMap(({ ratio }, n) =>
    scaled(minus(ratio, ONE), (weight * item(amplitudes, n)) / Math.hypot(...amplitudes)),
  );
  if (!beam) return excitation;
  const pattern = beamResiduals(axis, antenna, totalRadiation(model, atFrequency, state), beam.sines);
  return [...excitation, ...pattern.map((residual) => beam.weight * residual)];
}

/** The beam's residuals are scaled down to start at no more than this norm, so that the match is not traded for them. */
const MAX_BEAM_RESIDUAL = 0.15;

/** The match and, for a chain, the beam, weighted for a search that starts from this model. */
export function fullObjective(model: Model): Objective {
  const { antenna } = model;
  const frequencies = objectiveFrequencies(antenna);
  if (chainLength(antenna.element) === 1) return { frequencies };
  const axis = antenna.port.axis;
  const sines = patternSamples(antenna, axis);
  const initialNorm = Math.hypot(...beamResiduals(axis, antenna, drivenAt(model, antenna.frequency).radiation, sines));
  return { frequencies, beam: { sines, weight: Math.min(1, MAX_BEAM_RESIDUAL / initialNorm) } };
}

/** wᵢ at the centre, against 1 at each edge. It keeps the resonance centred in a band that is too wide to be matched. */
const CENTRE_WEIGHT = 2;

/** ρ / √(1 + |ρ|²) in the beam's direction. An axial ratio of 3 dB then counts as a reflection of -15 dB. */
function polarizationResiduals(
  model: Model,
  atFrequency: NetworkAtFrequency,
  state: NetworkState,
  correction?: SpaceMapping,
): Complex {
  const { polarization } = model.antenna;
  const field = inBeam(totalRadiation(model, atFrequency, state), model.antenna);
  const rho = add(oppositeHand(field, polarization), correction?.crossPolarOffset ?? ZERO);
  return scaled(rho, 1 / Math.hypot(1, ...rho));
}

export function residualsOf(model: Model, { frequencies, beam, correction }: Objective): Residuals {
  const weights = frequencies.map((_, index) => (index === 0 ? CENTRE_WEIGHT : 1));
  const radiatesCircular =
    model.antenna.polarization.handedness !== 0 && model.feeds.some(({ elements }) => elements.length > 0);
  return frequencies.flatMap((frequency, index) => {
    const isCentre = index === 0;
    const atFrequency = model.at(frequency * (1 + (correction?.shift ?? 0)));
    const state = atFrequency.drive([0]);
    const s11 = waveAt(state.reflected, item(model.network.externalPorts, 0));
    const gamma = correction?.apply(frequency, s11) ?? times(s11, referencePlaneShift(model, atFrequency));
    return [
      ...scaled(gamma, item(weights, index) / Math.hypot(...weights)),
      ...(isCentre && chainLength(model.antenna.element) > 1 ? chainResiduals(model, atFrequency, state, beam) : []),
      ...(isCentre && radiatesCircular ? polarizationResiduals(model, atFrequency, state, correction) : []),
    ];
  });
}
