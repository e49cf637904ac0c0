import { elementBasis, elementKindOf, lineLaminate } from "../elements/chosen.ts";
import type { ModelUse } from "../elements/kind.ts";
import { unlessRefused } from "../errors.ts";
import { decimal } from "../numbers.ts";
import { wavelength } from "../rf/constants.ts";
import type { Check, Subject, Violation } from "./finding.ts";

function outside(model: string, uses: readonly ModelUse[]): Violation[] {
  return uses
    .filter(([, value, [low, high]]) => value < low || value > high)
    .map(([what, value, [low, high]]) => ({
      rule: "model-range",
      severity: "warning",
      subject: `${model} holds for ${what} of ${low} to ${high}, and this design has ${decimal(value)}`,
      remedy: ["The computed sizes are only a start; run patchfab tune."],
    }));
}

/** Whether one of these sizes was left to the model, or is the model's pinned, as in a resolved design. A tuned one is neither. */
function restsOnModel({ layout: { design }, provenance }: Subject, keys: readonly string[]): boolean {
  const { air_gap, patch_width } = design.element;
  const computed =
    unlessRefused(() => elementKindOf(design).size({ air_gap, patch_width }, elementBasis(design))) ?? {};
  return keys.some((key) => {
    const origin = provenance?.origins.get(`element.${key}`);
    const ratio = Reflect.get(design.element, key) / Reflect.get(computed, key);
    return origin === "computed" || (origin !== "tuned" && Math.abs(ratio - 1) < 0.005);
  });
}

export const checkModelRanges: Check = (subject) => {
  const { design, elements } = subject.layout;
  const { thickness, permittivity } = lineLaminate(design);
  const fitted =
    elements.length > 0 ? elementKindOf(design).fittedModel?.(design.element, elementBasis(design)) : undefined;
  return [
    ...outside("The line model", [
      ["a width in laminate thicknesses", design.network.line_width / thickness, [0.1, 100]],
      ["a thickness in wavelengths", thickness / wavelength(design.frequency), [0, 0.13]],
      ["a permittivity", permittivity, [1, 20]],
    ]),
    ...(fitted && restsOnModel(subject, fitted.keys) ? outside(fitted.name, fitted.uses) : []),
  ];
};
