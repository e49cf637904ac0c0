// One singly fed, circularly polarized element, whose cut corners split the resonance into two orthogonal modes in
// quadrature (Sharma and Gupta, 1983). The two overlap in Γ, so the search starts from the uncut patch. That has one
// driven mode, with twice the input resistance, so it is sized for a coupling coefficient of 2.

import { partFeed } from "../../analysis/full-wave/part-feeds.ts";
import { drawnAlone, type Model, modelOf } from "../../analysis/predict/model.ts";
import { cutShiftOf } from "../../antenna/elements/chosen.ts";
import { leastBy, linspace } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import type { Found } from "../../schema/knob.ts";
import type { Design } from "../../schema/schema.ts";
import { residualsWith, searchMatch } from "./match.ts";
import { sizeResonance } from "./resonance.ts";
import type { Task } from "./task.ts";

function isolatedElement(design: Design): Model {
  return modelOf(drawnAlone(design, partFeed(design, "element")), { isOnLines: true });
}

/** An inset lowers the resonance across the patch, so these factors on the width are tried, about a bandwidth apart. */
const WIDTH_FACTORS = linspace(0.82, 1.06, 17);
/** With the opposite handedness under this fraction of the field, both resonances are near enough for the search to find them. */
const MAX_INITIAL_CROSS_POLAR = 0.4;

/** `task` is that of one element. `upperBounds` limit some of the keys. */
export function sizeCircular(task: Task, upperBounds: Found): Found {
  const { design, isFree } = task;
  const objective = { frequencies: [design.frequency] };
  // The first two residuals are the real and imaginary parts of Γ.
  const crossPolarLevel = (sizes: Found): number =>
    Math.hypot(...(residualsWith(task, sizes, objective, isolatedElement)?.slice(2) ?? [Infinity]));
  const resonant = (known: Found): Found => {
    const uncut = { ...known, ...sizeResonance(task.with({ ...known, "element.corner_cut": 0 }), 2, upperBounds) };
    const length = Number(uncut["element.patch_length"] ?? design.element.patch_length);
    return { ...uncut, "element.patch_length": round(length * cutShiftOf(design), 3) };
  };
  const withWidth = (sizes: Found, factor: number): Found => ({
    ...sizes,
    "element.patch_width": round(factor * design.element.patch_width, 3),
  });
  const square = resonant({});
  const isFar = isFree("element.patch_width") && crossPolarLevel(square) > MAX_INITIAL_CROSS_POLAR;
  const start = isFar
    ? resonant(
        leastBy(
          WIDTH_FACTORS.map((factor) => withWidth(square, factor)),
          crossPolarLevel,
        ),
      )
    : square;
  return { ...start, ...searchMatch(task.with(start), objective, isolatedElement) };
}
