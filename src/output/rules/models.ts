// Whether the models hold for this design.

import { soundResult } from "../../analysis/predict/evidence.ts";
import { predictionIn } from "../../analysis/predict/prediction.ts";
import { landOf } from "../../antenna/layout/tuning-pads.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { reduce, setTo } from "../../schema/remedy.ts";
import { atMost, type Check, when } from "./finding.ts";
import { patchThicknessKey } from "./match.ts";
import { atPatches } from "./radiation.ts";

/** In guided wavelengths. A longer part is no lumped element. */
const LONGEST_PART = 1 / 20;

export const checkTuningPads: Check = ({ layout: { antenna, links } }) => {
  const land = landOf(antenna);
  if (!land) return [];
  return atMost(2 * land.length + land.gap, LONGEST_PART * antenna.lead.guidedWavelength, {
    rule: "tuning-pads",
    severity: "warning",
    at: item(item(links, 0), 0),
    subject: "The length of the tuning network's series part, which both solvers take for plain line,",
    limitIs: "it acts as that only up to λg/20,",
    remedy: [setTo("0201", "board.tuning_pads"), setTo("none", "board.tuning_pads")],
  });
};

export const checkModelRanges: Check = ({ layout: { antenna } }) => {
  if (!antenna.form.hasLines) return [];
  const { thickness, permittivity } = antenna.line.laminate;
  const uses: [what: string, value: number, low: number, high: number][] = [
    ["a width in laminate thicknesses", antenna.network.line_width / thickness, 0.1, 100],
    ["a thickness in wavelengths", thickness / wavelength(antenna.frequency), 0, 0.13],
    ["a permittivity", permittivity, 1, 20],
  ];
  return uses.flatMap(([what, value, low, high]) =>
    when(value < low || value > high, {
      rule: "model-range",
      severity: "warning",
      isOnlyToCheck: true,
      subject: `The line model holds for ${what} of ${low} to ${high}, and this design has ${decimal(value)}`,
      remedy: ["The lines' widths are only a start; solve them with patchfab simulate."],
    }),
  );
};

export const checkPredicted: Check = (subject) => {
  const { layout, outcome } = subject;
  if (!outcome || !("obstacle" in outcome) || soundResult(subject)) return [];
  return [
    {
      rule: "model-range",
      // A target that cannot be checked is not met.
      severity: Object.keys(layout.antenna.targets).length > 0 ? "error" : "warning",
      subject: `The moment-method solver cannot predict this design, since ${outcome.obstacle}`,
      remedy: [
        "Its match, efficiency, beam and targets are not checked. Look for a size that is far from its automatic value, or run patchfab simulate; --no-predict builds it unchecked.",
      ],
    },
  ];
};

export const checkProbeModel: Check = (subject) => {
  const { layout, outcome } = subject;
  const { antenna } = layout;
  if (!predictionIn(outcome) || antenna.form.hasLines || soundResult(subject)) return [];
  const { thickest, error } = FITTED.thickProbe.value;
  const { thickness } = antenna.element.basis.patchLaminate;
  return atMost(thickness, thickest * wavelength(antenna.frequency), {
    ...atPatches(layout, "model-range"),
    severity: "warning",
    subject: "The laminate under the probe-fed patch",
    limitIs: `the prediction is up to ${error} % off in frequency on measured patches over ${thickest} λ0,`,
    remedy: [reduce(patchThicknessKey(antenna)), "Or solve it with patchfab build --verify."],
  });
};
