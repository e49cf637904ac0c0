// The keys that say what is bought, and from whom: a laminate and a fab profile.

import { z } from "zod";
import type { Mm } from "../base/lengths.ts";
import { decimal } from "../base/numbers.ts";
import { FITTED } from "../base/rf/fitted.ts";
import { ASSUMED_TOLERANCE, EPOXY_LOSS } from "./assumed.ts";
import { declared } from "./declaration.ts";
import { choice, flag, measure, NO_SOURCE, names, size, space, text } from "./fields.ts";
import type { BoardSection } from "./schema-stackup.ts";

const FINISHES = ["immersion-silver", "immersion-tin", "osp", "bare", "enig", "enepig", "hard-gold", "hasl"] as const;

const THICKEST = FITTED.thickestCore.value;
const LAMINATE = "the laminate's";
const PROFILE = "the profile's";

const KICAD_FILE_NAMES = {
  top_copper: "{name}-F_Cu.gbr",
  bottom_copper: "{name}-B_Cu.gbr",
  top_mask: "{name}-F_Mask.gbr",
  bottom_mask: "{name}-B_Mask.gbr",
  profile: "{name}-Edge_Cuts.gbr",
  plated: "{name}-PTH.drl",
  unplated: "{name}-NPTH.drl",
};

const specialCore = z.strictObject({
  thickness: z.number().positive().max(10),
  permittivity: z.number().min(1).max(30),
  nominal_permittivity: z.number().min(1).max(30),
});

const THICKEST_LAMINATE: Mm = 25;

function thickness(section: BoardSection): z.ZodType<Mm> {
  return size(
    "Thickness of the laminate, without its copper.",
    {
      otherwise: `from what is sold: for the feed, the thickest under ${THICKEST.lines} λ0 and 0.8; under the patches, [the thinnest that the band and the tolerances need](sizing.md#the-stages), up to ${THICKEST.patches} λ0 over a slot and ${THICKEST.shared} λ0 on a single board`,
      retainedWith: section,
    },
    THICKEST_LAMINATE,
  );
}

function permittivity(section: BoardSection): z.ZodNumber {
  return measure("number", 1, 30, "The laminate's design permittivity εr, which the calculations use.", {
    otherwise: LAMINATE,
    sizedFor: [`${section}.thickness`],
  });
}

export const feedLaminate = z.object({
  material: text(
    "A laminate's name, the path of a laminate file, or any name if all its values are given.",
    "RO3003 for the feed and RT/duroid 5880 for the patches, or else the one of lowest loss that the fab sells",
  ),
  thickness: thickness("feed_board"),
  copper: measure(
    "copper",
    0.001,
    0.5,
    "Finished copper thickness.",
    "0.035 on the board with the lines, else 0.017; or the nearest that the fab sells",
  ),
  permittivity: permittivity("feed_board"),
  nominal_permittivity: measure(
    "number",
    1,
    30,
    "The εr under which the laminate is sold. It goes into the fab notes, and into no calculation.",
    `${LAMINATE}, or the design value`,
  ),
  permittivity_tolerance: measure(
    "number",
    0,
    2,
    "Tolerance (±) of the laminate's εr.",
    `${LAMINATE}, or an assumed ${decimal(100 * ASSUMED_TOLERANCE.microwave)} % of εr; ${decimal(100 * ASSUMED_TOLERANCE.epoxy)} % from a loss tangent of ${EPOXY_LOSS} up`,
  ),
  loss_tangent: measure("number", 0, 0.2, "The laminate's loss tangent, tan δ.", LAMINATE),
  roughness: space(
    "RMS roughness of the copper's face on the laminate, which raises the loss. Rolled foil has about 0.4 um.",
    `${LAMINATE}, or an assumed 2 um`,
    0.02,
  ),
  assumed: names(
    "The laminate's keys whose values are assumed, since no source gives them. Setting a key takes it off the list.",
    "those of `permittivity_tolerance` and `roughness` that are left out",
  ),
  stock: declared(
    z.array(z.number().positive().max(10)),
    "Thicknesses in which the laminate is made, in mm.",
    LAMINATE,
  ),
  stock_copper: space(
    "How much of each `stock` thickness is copper, for a laminate that is sold as a finished board.",
    { otherwise: LAMINATE, default: 0 },
    0.5,
  ),
  special_cores: declared(
    z.array(specialCore),
    "Thicknesses whose εr differs from the others', each with `thickness`, `permittivity` and `nominal_permittivity`.",
    { otherwise: LAMINATE, default: [] },
  ),
  source: text("Where the laminate's values come from.", { otherwise: LAMINATE, default: NO_SOURCE }, 400),
  mask: choice(
    ["none", "top", "bottom", "both", "around-antenna"],
    "The sides that get solder mask; top faces the beam. `around-antenna` masks both, and leaves the lines, the slots and the patches bare.",
    { default: "none" },
  ),
  // The first two are those of JLCPCB's impedance calculator, and the third is OSH Park's.
  mask_thickness: size(
    "Thickness of the solder mask on the copper. It is twice that on the laminate.",
    { default: 0.015 },
    0.1,
  ),
  mask_permittivity: measure("number", 1, 10, "The solder mask's εr.", { default: 3.8 }),
  mask_loss_tangent: measure("number", 0, 0.2, "The solder mask's loss tangent, tan δ.", { default: 0.033 }),
  finish: choice(
    FINISHES,
    "Surface finish of the board's copper.",
    "`immersion-silver`, or else the flattest, least lossy one that the fab sells",
  ),
});

export const patchLaminate = feedLaminate.extend({
  thickness: thickness("patch_board"),
  permittivity: permittivity("patch_board"),
});

const fileName = z
  .string()
  .max(80)
  .regex(/^(\{name\})?[\w.-]+$/, "must be a plain file name, which may start with {name}");

/** What a fab sells on one laminate. What is left out is not known, and is not checked. */
const offer = z.strictObject({
  material: z.string().max(80),
  thickness: z.array(z.number().positive().max(10)).min(1).optional(),
  copper: z.array(z.number().positive().max(0.5)).min(1).optional(),
  finish: z.array(z.enum(FINISHES)).min(1).optional(),
  min_drill: z.number().positive().max(10).optional(),
  largest_board: z.tuple([z.number().positive(), z.number().positive()]).optional(),
});

export type Offer = z.infer<typeof offer>;

export const rules = z.object({
  profile: text(
    "A fab profile's name, the path of a profile file, or any name if all its values are given.",
    "that of the fab which sells the `stackup`, or else `thesis`",
  ),
  source: text("Where the profile's values come from.", { otherwise: PROFILE, default: NO_SOURCE }, 400),
  date: text("When the source of the profile's values was written or read.", {
    otherwise: PROFILE,
    default: "undated",
  }),
  unconfirmed: names("Keys that the fab's documents do not confirm. Setting a key takes it off the list.", {
    otherwise: PROFILE,
    default: [],
  }),
  laminates: names("Materials that the fab is known to offer.", { otherwise: PROFILE, default: [] }),
  offers: declared(
    z.array(offer),
    "What the fab sells on each `material`: lists of `thickness` (as on its order form), `copper` and `finish`, and its `min_drill` and `largest_board`, all in mm.",
    { otherwise: PROFILE, default: [] },
  ),
  ordering: text(
    "What to tell this fab with the order. It goes into the bill of materials.",
    { otherwise: PROFILE, default: "Point the fab to fab-notes.txt." },
    400,
  ),
  plated_holes: flag("Whether the fab can plate a hole.", { otherwise: PROFILE, default: true }),
  min_trace: size("Minimum trace width that the fab can etch.", PROFILE, 10),
  min_gap: size("Minimum spacing in the copper that the fab can etch.", PROFILE, 10),
  min_hole_spacing: space("Minimum distance between two holes, wall to wall.", PROFILE, 10),
  min_via_pitch: space("Minimum distance between two vias, centre to centre.", { otherwise: PROFILE, default: 0 }, 10),
  min_drill: space("Diameter of the smallest plated hole that the fab makes.", PROFILE, 10),
  max_via: space(
    "Diameter of the largest hole that the fab's rules for vias cover; 0 for no limit.",
    { otherwise: PROFILE, default: 0 },
    10,
  ),
  min_unplated_drill: space("Diameter of the smallest unplated hole that the fab makes.", PROFILE, 10),
  min_annular_ring: space("Minimum annular ring of a plated hole.", PROFILE, 10),
  min_copper_to_edge: space("Minimum distance from copper to the board's outline, except at a connector.", PROFILE, 10),
  min_hole_to_copper: space("Minimum distance from an unplated hole to copper.", PROFILE, 10),
  drill_step: space(
    "The step between the sizes of the fab's drills; 0 if it makes any size.",
    { otherwise: PROFILE, default: 0 },
    1,
  ),
  via_tolerance: space("Tolerance (±) of a plated hole's diameter.", { otherwise: PROFILE, default: 0.08 }, 1),
  hole_tolerance: space("Tolerance (±) of an unplated hole's diameter.", { otherwise: PROFILE, default: 0.05 }, 1),
  dowel_tolerance: space("Tolerance (±) of a dowel hole's diameter.", { otherwise: PROFILE, default: 0.01 }, 1),
  etch_tolerance: space("Tolerance (±) of an etched width.", PROFILE, 1),
  outline_tolerance: space("Tolerance (±) of the board's outline.", PROFILE, 2),
  registration: space("Registration tolerance (±) of a copper layer against the drilled holes.", PROFILE, 1),
  thickness_tolerance: measure(
    "number",
    0,
    0.5,
    "Tolerance (±) of a laminate's thickness, as a fraction of it. Only `yield` uses it. The default is an assumption.",
    { otherwise: PROFILE, default: 0.1 },
  ),
  gap_tolerance: space(
    "Residual air gap between two boards that are screwed together, beyond `element.air_gap`. Only `yield` uses it. The default is an assumption.",
    { otherwise: PROFILE, default: 0.02 },
    1,
  ),
  etch_compensation: space(
    "How much the Gerbers add to every copper edge, to compensate for undercut.",
    { default: 0 },
    0.1,
  ),
  file_names: declared(
    z
      .strictObject({
        top_copper: fileName,
        bottom_copper: fileName,
        top_mask: fileName,
        bottom_mask: fileName,
        profile: fileName,
        plated: fileName,
        unplated: fileName,
      })
      .refine(
        (all) => new Set(Object.values(all).map((name) => name.toLowerCase())).size === Object.keys(all).length,
        "gives two files one name; make them differ",
      ),
    "The names that the fab wants for the files `top_copper`, `bottom_copper`, `top_mask`, `bottom_mask`, `profile`, `plated` and `unplated`; `{name}` stands for design and board.",
    { otherwise: PROFILE, default: KICAD_FILE_NAMES },
  ),
  inner_file_name: declared(
    z
      .string()
      .max(80)
      .regex(
        /^(\{name\})?[\w.-]*\{(layer|inner)\}[\w.-]*$/,
        "must be a plain file name with {layer} or {inner} in it, which may start with {name}",
      ),
    "The name that the fab wants for an inner layer's file; `{layer}` stands for its number among all layers, and `{inner}` among the inner ones.",
    { otherwise: PROFILE, default: "{name}-In{inner}_Cu.gbr" },
  ),
  paste_file_names: declared(
    z.strictObject({ top: fileName, bottom: fileName }),
    "The names that the fab wants for the solder paste's files, `top` and `bottom`.",
    { otherwise: PROFILE, default: { top: "{name}-F_Paste.gbr", bottom: "{name}-B_Paste.gbr" } },
  ),
  open_mask_files: flag("Whether a side without mask gets a mask file that is all opening.", {
    otherwise: PROFILE,
    default: true,
  }),
  empty_copper_files: flag("Whether a side without copper gets an empty copper file.", {
    otherwise: PROFILE,
    default: false,
  }),
  drill_format: choice(
    ["metric", "inch"],
    "Units of the drill files: mm with a decimal point, or inches as six digits of which four are decimals.",
    { otherwise: PROFILE, default: "metric", released: "metric" },
  ),
  gerber_attributes: flag(
    "Whether the Gerbers are X2, with attributes. Without them they are plain RS-274X, whose comments name each file's function.",
    { default: true },
  ),
  dxf_version: choice(
    ["r2007", "r12"],
    "The release of DXF that is written. R12 has no header for its unit, which is mm.",
    {
      default: "r2007",
    },
  ),
  max_phase_spread: measure(
    "number",
    0,
    360,
    "Maximum phase difference between two elements, in degrees; above it, `phase-balance` reports it.",
    "2, or 45 in series",
  ),
  max_misregistration: space(
    "Maximum offset of a patch from its slot, at worst-case tolerances; above it, `registration` warns.",
    "λ0/80",
  ),
  min_line_spacing: space(
    "Minimum distance from a line to another, or to an element that it does not feed; below it, `line-spacing` warns.",
    "two laminate thicknesses",
  ),
});
