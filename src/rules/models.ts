import { lineLaminate } from "../elements/chosen.ts";
import { decimal } from "../numbers.ts";
import { wavelength } from "../rf/constants.ts";
import { type Check, when } from "./finding.ts";

export const checkModelRanges: Check = ({ layout: { design } }) => {
  const { thickness, permittivity } = lineLaminate(design);
  const uses: [what: string, value: number, low: number, high: number][] = [
    ["a width in laminate thicknesses", design.network.line_width / thickness, 0.1, 100],
    ["a thickness in wavelengths", thickness / wavelength(design.frequency), 0, 0.13],
    ["a permittivity", permittivity, 1, 20],
  ];
  return uses.flatMap(([what, value, low, high]) =>
    when(value < low || value > high, {
      rule: "model-range",
      severity: "warning",
      subject: `The line model holds for ${what} of ${low} to ${high}, and this design has ${decimal(value)}`,
      remedy: ["The lines' widths are only a start; solve them with patchfab simulate."],
    }),
  );
};
