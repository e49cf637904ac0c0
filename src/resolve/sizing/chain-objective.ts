// The terms of the objective for a series feed, whose element sizes set the currents as well as the match:
//
//   W²·Σ aₙ²·|ratioₙ − 1|² / Σ aₙ²  +  the beam's squint and sidelobes
//
// aₙ is an element's wanted amplitude, and ratioₙ its solved current over that. So a weakly excited patch's relative
// error counts less, as it does in the pattern.

import { drivenAt, totalRadiation } from "../../analysis/predict/driven.ts";
import type { Model } from "../../analysis/predict/model.ts";
import { dipoleMomentsOf } from "../../analysis/predict/patches.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { hasSidelobeLevel } from "../../antenna/network/lattice.ts";
import { item } from "../../base/lists.ts";
import { minus, ONE, scaled } from "../../base/rf/complex.ts";
import { beamResiduals, patternSamples } from "./beam-shaping.ts";
import { subarraysAlong } from "./excitation.ts";
import type { Objective, Term } from "./objective.ts";
import { objectiveFrequencies } from "./objective.ts";

/** W. */
const EXCITATION_WEIGHT = 1.5;
/** W where the sidelobes have residuals too, and the currents need only stay near. */
const RELAXED_EXCITATION_WEIGHT = 0.5;
/** The beam's residuals are scaled down to start at no more than this norm, so that the match is not traded for them. */
const MAX_BEAM_RESIDUAL = 0.15;

function excitationTerm(weight: number): Term {
  return ({ model, atFrequency, state }) => {
    const { amplitudes, axis } = model.antenna.element.basis;
    return subarraysAlong(axis, dipoleMomentsOf(model, atFrequency, state), model.antenna).flatMap(({ ratio }, n) =>
      scaled(minus(ratio, ONE), (weight * item(amplitudes, n)) / Math.hypot(...amplitudes)),
    );
  };
}

function beamTerm(start: Model): Term {
  const { antenna } = start;
  const { axis } = antenna.port;
  const sines = patternSamples(antenna, axis);
  const initialNorm = Math.hypot(...beamResiduals(axis, antenna, drivenAt(start, antenna.frequency).radiation, sines));
  const weight = Math.min(1, MAX_BEAM_RESIDUAL / initialNorm);
  return ({ model, atFrequency, state }) =>
    beamResiduals(axis, model.antenna, totalRadiation(model, atFrequency, state), sines).map(
      (residual) => weight * residual,
    );
}

/** The match and the currents, whatever pattern results. */
export function excitationObjective(antenna: Antenna): Objective {
  return { frequencies: objectiveFrequencies(antenna), terms: [excitationTerm(EXCITATION_WEIGHT)] };
}

/** The match, the currents and the beam, weighted for a search that starts from this model. */
export function beamObjective(start: Model): Objective {
  const { antenna } = start;
  const weight = hasSidelobeLevel(antenna.lattice[antenna.port.axis]) ? RELAXED_EXCITATION_WEIGHT : EXCITATION_WEIGHT;
  return { frequencies: objectiveFrequencies(antenna), terms: [excitationTerm(weight), beamTerm(start)] };
}
