// One singly fed, circularly polarized element, whose cut corners split the resonance into two orthogonal modes in
// quadrature (Sharma and Gupta, 1983). The two overlap in Γ, so the search starts from the uncut patch. That has one
// driven mode, with twice the input resistance, so it is sized for a coupling coefficient of 2.

import { keysInRole, perturbationShift } from "../../antenna/elements/element.ts";
import { leastBy, linspace } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import type { Found } from "../../schema/knob.ts";
import { residualsWith, searchMatch } from "./match.ts";
import { elementModel } from "./models.ts";
import { sizeResonance } from "./resonance.ts";
import type { Task } from "./task.ts";

/** An inset lowers the resonance across the patch, so these factors on the width are tried, about a bandwidth apart. */
const WIDTH_FACTORS = linspace(0.82, 1.06, 17);
/** With the opposite handedness under this fraction of the field, both resonances are near enough for the search to find them. */
const MAX_INITIAL_CROSS_POLAR = 0.4;

/** `task` is that of one element. `upperBounds` limit some of the keys. */
export function sizeCircular(task: Task, upperBounds: Found): Found {
  const { antenna, isFree } = task;
  const [lengthKey = "", widthKey = "", perturbationKey = ""] = keysInRole(
    antenna.element,
    "length",
    "width",
    "perturbation",
  );
  const objective = { frequencies: [antenna.frequency] };
  // The first two residuals are the real and imaginary parts of Γ.
  const crossPolarLevel = (sizes: Found): number =>
    Math.hypot(...(residualsWith(task, sizes, objective, elementModel)?.slice(2) ?? [Infinity]));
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
  return { ...start, ...searchMatch(task.with(start), objective, elementModel) };
}
