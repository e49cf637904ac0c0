// What the polarization asks of the sizing. For circular polarization the objective has the further term
//
//   |ρ|² / (1 + |ρ|²)
//
// where ρ is the cross-polar field over the co-polar one in the beam. An axial ratio of 3 dB then counts as a reflection
// of -15 dB.
//
// A singly fed element's cut corners split the resonance into two orthogonal modes in quadrature (Sharma and Gupta, 1983).
// The two overlap in Γ, so the search starts from the uncut patch. That has one driven mode, with twice the input
// resistance, so it is sized for a coupling coefficient of 2.

import { inBeam, totalRadiation } from "../../analysis/predict/driven.ts";
import { crossPolarRatio } from "../../analysis/result/polarization.ts";
import { keysInRole, perturbationShift } from "../../antenna/elements/element.ts";
import type { SizeRoles } from "../../antenna/elements/kind.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { leastBy, linspace } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { add, scaled, ZERO } from "../../base/rf/complex.ts";
import type { Found } from "../../schema/knob.ts";
import { residualsWith, searchMatch } from "./match.ts";
import { elementModel } from "./models.ts";
import type { Term } from "./objective.ts";
import { sizeResonance } from "./resonance.ts";
import type { Task } from "./task.ts";
import { elementKnobs } from "./task.ts";

export interface PolarizationSizing {
  /** Of the objective, beside the match. */
  readonly terms: readonly Term[];
  /** The roles of the sizes that scale with the resonant wavelength. */
  readonly resonantRoles: readonly (keyof SizeRoles)[];
  /** `task` is that of one element, and `upperBounds` limit some of the keys. Only a linear one's `coupling` can be chosen. */
  sizeElement(task: Task, coupling: number, upperBounds: Found): Found;
}

const crossPolarTerm: Term = ({ model, atFrequency, state }, correction) => {
  const field = inBeam(totalRadiation(model, atFrequency, state), model.antenna);
  const rho = add(crossPolarRatio(field, model.antenna.polarization), correction?.crossPolarOffset ?? ZERO);
  return scaled(rho, 1 / Math.hypot(1, ...rho));
};

/** An inset lowers the resonance across the patch, so these factors on the width are tried, about a bandwidth apart. */
const WIDTH_FACTORS = linspace(0.82, 1.06, 17);
/** With the opposite handedness under this fraction of the field, both resonances are near enough for the search to find them. */
const MAX_INITIAL_CROSS_POLAR = 0.4;

function sizeCircular(task: Task, upperBounds: Found): Found {
  const { antenna, isFree } = task;
  const [lengthKey = "", widthKey = "", perturbationKey = ""] = keysInRole(
    antenna.element,
    "length",
    "width",
    "perturbation",
  );
  const objective = { frequencies: [antenna.frequency], terms: [crossPolarTerm] };
  const problem = { objective, knobsOf: elementKnobs, modelFor: elementModel };
  // The first two residuals are the real and imaginary parts of Γ.
  const crossPolarLevel = (sizes: Found): number =>
    Math.hypot(...(residualsWith(task, sizes, problem)?.slice(2) ?? [Infinity]));
  const resonant = (known: Found): Found => {
    const uncut = { ...known, ...sizeResonance(task.with({ ...known, [perturbationKey]: 0 }), 2, upperBounds) };
    const length = Number(uncut[lengthKey] ?? antenna.element.length);
    return { ...uncut, [lengthKey]: round(length * perturbationShift(antenna.element), 3) };
  };
  const withWidth = (sizes: Found, factor: number): Found => ({
    ...sizes,
    [widthKey]: round(factor * antenna.element.width, 3),
  });
  const square = resonant({});
  const isFar = isFree(widthKey) && crossPolarLevel(square) > MAX_INITIAL_CROSS_POLAR;
  const start = isFar
    ? resonant(
        leastBy(
          WIDTH_FACTORS.map((factor) => withWidth(square, factor)),
          crossPolarLevel,
        ),
      )
    : square;
  return { ...start, ...searchMatch(task.with(start), problem) };
}

const LINEAR: PolarizationSizing = { terms: [], resonantRoles: ["length", "lengths"], sizeElement: sizeResonance };

const CIRCULAR: PolarizationSizing = {
  terms: [crossPolarTerm],
  resonantRoles: [...LINEAR.resonantRoles, "width", "perturbation"],
  sizeElement: (task, _, upperBounds) => sizeCircular(task, upperBounds),
};

export function polarizationSizingOf({ polarization }: Antenna): PolarizationSizing {
  return polarization.handedness === 0 ? LINEAR : CIRCULAR;
}
