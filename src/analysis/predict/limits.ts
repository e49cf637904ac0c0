import { hasSeat } from "../../antenna/fixture/seat.ts";
import { type Layout, lineBoardOf, viasOf } from "../../antenna/layout/model.ts";
import { hasCoveredLines } from "../../antenna/stack/arrangements.ts";
import { hasMaskedCircuit } from "../../antenna/stack/foils.ts";
import { heightOf } from "../../antenna/stack/stack.ts";
import { decimal } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { isInBox } from "../../schema/derived.ts";
import type { Prediction } from "./prediction.ts";
import { halfSpan, WIDEST_SPAN } from "./span.ts";

/** In wavelengths in air. A thicker laminate under the patches puts over a tenth of their power into surface waves. */
export const THICK_LAMINATE = 0.03;

const HOUSING_EDGES = { box: "the box and its window", tray: "the edges of the boards and the tray" };

export function limitsOf(layout: Layout, { isBare, hasLaunch, antenna: solved }: Prediction): string[] {
  const { antenna, stack, elements, boards } = layout;
  const lambda = wavelength(antenna.frequency);
  const { thickness } = antenna.line.laminate;
  const hasPattern = solved !== undefined;
  const hasEdges = solved?.hasEdges === true;
  const hasPour = antenna.ground.coplanar && viasOf(lineBoardOf(layout)).length > 0;
  const surroundings = antenna.fixture.enabled && !isBare ? HOUSING_EDGES[antenna.fixture.kind] : "the boards' edges";
  const limits: [applies: boolean, text: string][] = [
    [
      hasEdges,
      `The pattern has the diffraction from ${surroundings} in two cross-sections, and is rough behind the horizon. The match is that on infinite laminates.`,
    ],
    [
      hasPattern && !hasEdges,
      `The stack is too high for a cross-section to be solved. The laminates and the ground plane are taken as infinite, so the pattern lacks the diffraction from ${surroundings}, and is not to be trusted near or behind the horizon.`,
    ],
    [
      hasPattern && antenna.element.basis.patchLaminate.thickness > THICK_LAMINATE * lambda,
      "The laminate under the patches is thick enough to carry a strong surface wave. What the edges reflect of it can move S11 by 0.1.",
    ],
    [
      hasPour,
      `The ground pour and its vias are left out${antenna.ground.gap < 1.5 * thickness ? "; it lies close enough to lower the lines' impedance" : ""}.`,
    ],
    [
      elements.length > 1 && heightOf(stack, stack.lines.layer)[0] >= 0,
      "Of a line that passes close by a patch or another line, only the radiation couples.",
    ],
    [
      hasPattern && !isBare && hasSeat(antenna.fixture) && stack.covers.length > 0,
      "The radome's side walls are left out.",
    ],
    [
      hasPattern && isInBox(antenna.fixture) && !antenna.fixture.cover,
      "The box is taken as closed behind, so the back lobe is left out.",
    ],
    [!hasLaunch, "The connector and the line's tip are left out: S-parameters are those at the board's edge."],
    [
      hasCoveredLines(antenna.stack),
      "The air that the lines' copper leaves between the boards is taken as a uniform layer, and as part of the upper laminate.",
    ],
    [isBare, "The copper is a perfect conductor of zero thickness."],
    [
      !isBare,
      `The copper has ${antenna.line.laminate.assumed.includes("roughness") ? "an assumed" : "a"} roughness of ${decimal(1000 * antenna.line.laminate.roughness, 1)} µm.`,
    ],
    [
      boards.some((board) => hasMaskedCircuit(stack, board)),
      isBare ? "Solder mask is left out." : "Solder mask is taken as a flat layer over the whole board.",
    ],
    [
      antenna.form.hasLines && elements.some(({ vias }) => vias.length > 0),
      `A via's current is taken as uniform, which holds up to a length of about ${decimal(lambda / 10, 1)} mm.`,
    ],
    [
      antenna.bandwidth / 2 > halfSpan(antenna) * antenna.frequency,
      `Only the part of the band within ${100 * WIDEST_SPAN} % of the frequency is solved.`,
    ],
  ];
  return limits.flatMap(([applies, text]) => (applies ? text : []));
}
