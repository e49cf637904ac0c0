// The keys of the feed network: its lines, its dividers and where they run.

import { z } from "zod";
import { FITTED } from "../base/rf/fitted.ts";
import { LINE_MODELS } from "../base/rf/microstrip.ts";
import { SPACING } from "./conditions.ts";
import type { Declared } from "./declaration.ts";
import { declared } from "./declaration.ts";
import { choice, lengthWithin, measure, numberList, SOLVED, size, space } from "./fields.ts";
import { place } from "./schema-outline.ts";

type Corrections = Declared<z.ZodArray<z.ZodNumber>, []>;

function corrections(limit: number, about: string, when: string): Corrections {
  return numberList(-limit, limit, `${about} It compensates for mutual coupling and for the dividers' errors.`, {
    otherwise: `with ${when}, ${SOLVED}`,
    default: [],
    released: [],
    sizedFor: ["substrate", "line", "array", "taper"],
  });
}

function amplitudeCorrections(line: string): Corrections {
  return corrections(6, `Amplitude correction of each ${line}, in dB above its weight.`, "a taper");
}

function phaseCorrections(line: string): Corrections {
  return corrections(90, `Phase correction of each ${line}, in degrees of lead.`, "a taper or a squint");
}

const FOR_IMPEDANCE = { sizedFor: ["line", "impedance"] } as const;
const FOR_DIVIDER = { sizedFor: ["divider"] } as const;
const FOR_ELEMENTS = { sizedFor: ["divider", "substrate", "array"] } as const;
const ROUTING = { ...SPACING, retainedWith: "routing" } as const;

export const network = z.object({
  topology: choice(
    ["corporate", "series", "parallel-series"],
    "How the elements are joined. `corporate` is a tree of dividers; `series` and `parallel-series` both put the elements along the polarization on one line, and join such lines by dividers.",
    { otherwise: "`series` if each port drives a line of elements along the polarization", default: "corporate" },
  ),
  ports: choice(
    ["one", "column", "row", "element"],
    "What each port drives: the whole array, or one column, row or element. All ports' lines are length-matched.",
    { default: "one", released: "one" },
  ),
  port_spacing: space(
    "Minimum distance between neighbouring ports at the board's edge. Closer lines fan out to it.",
    { otherwise: "what the connectors or the length-matching meanders need", released: 0, retainedWith: "routing" },
    300,
  ),
  port_positions: declared(
    z.array(place, "must be a list of [x, y]").max(64),
    "Where [each line ends](ports.md#lines-that-end-at-a-chip), as `[x, y]` in mm from the array's centre and in the ports' order; empty for the board's edge.",
    { default: [] },
  ),
  port_trims: numberList(
    -90,
    90,
    "Phase correction of each line to a pad, in degrees of lead. `tune` finds it; empty for none.",
    { default: [], sizedFor: ["line", "array"] },
  ),
  divider: choice(
    ["t", "y", "simple"],
    "Type of the power dividers. `t` has a taper, a wide junction section and a V notch; `simple` has a round cut and neither; `y` forks at 45°.",
    { default: "t" },
  ),
  routing: z.string(),
  line_model: choice(LINE_MODELS, "The closed-form microstrip model that sizes the lines.", {
    default: "kirschning-jansen",
  }),
  impedance: measure(
    "impedance",
    25,
    150,
    "Characteristic impedance of the feed lines. If it is not 50 Ω, a lead and a quarter-wave transformer join them to the connector.",
    { otherwise: "50 Ω, or up to 100 Ω where only narrower lines fit between the patches of one board", released: 50 },
  ),
  line_width: size("Width of the feed lines.", { otherwise: "from the line model", ...FOR_IMPEDANCE }),
  lead_width: space(
    "Width of the 50 Ω lead from the connector to the network's transformer; 0 if the feed line runs to the connector.",
    { otherwise: "from the line model, or 0 for a 50 Ω network", released: 0, ...FOR_IMPEDANCE },
  ),
  lead_transformer_width: size("Width of the transformer between the lead and the network.", {
    otherwise: "from the line model",
    ...FOR_IMPEDANCE,
  }),
  lead_transformer_length: size(
    "Length of the transformer between the lead and the network.",
    { otherwise: "λg/4", ...FOR_IMPEDANCE },
    500,
  ),
  transformer_width: size("Width of a divider's quarter-wave transformer, which has 1/√2 of the line's impedance.", {
    otherwise: `from the line model; for \`y\`, ${SOLVED}`,
    ...FOR_IMPEDANCE,
  }),
  transformer_length: size(
    "Length of a divider's transformer, without its taper and junction.",
    { otherwise: SOLVED, ...FOR_DIVIDER },
    500,
  ),
  taper_length: space("Length of the taper from the line's width to that of a divider's transformer.", {
    otherwise: "half the difference in width",
    ...FOR_DIVIDER,
  }),
  junction_width: size(
    "Width of the junction section between a divider's transformer and its arms, which has half the line's impedance.",
    { otherwise: "from the line model", ...FOR_IMPEDANCE },
  ),
  junction_length: space("Length of a divider's junction section, up to the arms' near edge.", {
    otherwise: `${FITTED.junctionLength.value} line widths`,
    ...FOR_DIVIDER,
  }),
  notch_depth: space("Depth of the right-angled V notch opposite a divider's input.", {
    otherwise: SOLVED,
    ...FOR_DIVIDER,
  }),
  last_transformer_length: size(
    "Length of the transformer in the dividers next to the elements, which cancel the elements' active reflection.",
    { otherwise: `\`transformer_length\`; ${SOLVED} if the element's sizes cannot make the match`, ...FOR_ELEMENTS },
    500,
  ),
  last_notch_depth: space("Depth of the notch in the dividers next to the elements.", {
    otherwise: `\`notch_depth\`; ${SOLVED} if the element's sizes cannot make the match`,
    ...FOR_ELEMENTS,
  }),
  mitre: measure("number", 0, 0.99, "The fraction of a bend's diagonal that is cut away.", {
    otherwise: SOLVED,
    sizedFor: ["line", "lineWidth"],
  }),
  level_trims_x: amplitudeCorrections("column, from -x to +x"),
  level_trims_y: amplitudeCorrections("row, from -y to +y"),
  phase_trims_x: phaseCorrections("column, from -x to +x"),
  phase_trims_y: phaseCorrections("row, from -y to +y"),
  arm_offset: size(
    "Distance from an element's centre back to the line that turns toward it.",
    {
      otherwise: `leaves ${FITTED.armSpace.value[0]} laminate thicknesses beside the element, or ${FITTED.armSpace.value[1]} in a dense array`,
      ...ROUTING,
    },
    1000,
  ),
  hook_depth: space(
    "How far the lines to every second element along the polarization detour in an `h-tree`. That moves the divider between the two clear of the first patch; 0 for none.",
    { otherwise: "0, unless the lines of one board need it to fit the pitch", released: 0, ...ROUTING },
  ),
  riser_offset: size(
    "Distance from a column's centre to the riser, the line that feeds its two rows in a comb.",
    {
      otherwise: `${FITTED.riserSpace.value} laminate thicknesses from the next column, or midway to the elements if that is tight`,
      ...ROUTING,
    },
    1000,
  ),
  bus_offset: size(
    "Distance from the lowest row's centre to the first level of dividers below it.",
    { otherwise: "leaves room for a row of vias", ...ROUTING },
    1000,
  ),
  level_spacing: size(
    "Distance between the levels of dividers outside the array.",
    { otherwise: "leaves room for a divider, a bend and a row of vias", ...ROUTING },
    1000,
  ),
  input_offset: lengthWithin(
    -50,
    50,
    "Offset of the divider nearest the connector along its arms, so that one half of the array leads the other in phase.",
    { default: 0, retainedWith: "routing" },
  ),
});
