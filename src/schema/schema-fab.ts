// The keys that say what is bought, and from whom: a laminate and a fab profile.
import { z } from "zod";
import type { Mm } from "../base/lengths.ts";
import { decimal } from "../base/numbers.ts";
import { FITTED } from "../base/rf/fitted.ts";
import { ASSUMED_TOLERANCE, EPOXY_LOSS } from "./assumed.ts";
import { choice, flag, measure, names, noted, size, space, text } from "./fields.ts";

const FINISHES = ["immersion-silver", "immersion-tin", "osp", "bare", "enig", "enepig", "hard-gold", "hasl"] as const;

const THICKEST = FITTED.thickestCore.value;
const LAMINATE = "the laminate's";
const PROFILE = "the profile's";

function copperWeight(about: string, otherwise: string): z.ZodType<Mm> {
  return measure("copper", 0.001, 0.5, about, otherwise);
}

const specialCore = z.strictObject({
  thickness: z.number().positive().max(10),
  permittivity: z.number().min(1).max(30),
  nominal_permittivity: z.number().min(1).max(30),
});

export const board = z.object({
  material: text(
    "A laminate's name, the path of a laminate file, or any name if all its values are given.",
    "RO3003 for the feed and RT/duroid 5880 for the patches, or else the least lossy one that the fab sells",
  ),
  thickness: size(
    "Thickness of the laminate, without its copper.",
    `from what is sold: the thickest under ${THICKEST.lines} λ0 and 0.8 for the feed, under ${THICKEST.patches} λ0, with the air gap, for the patches, and under ${THICKEST.shared} λ0 for a single board`,
    4,
  ),
  copper: copperWeight(
    "Finished copper thickness.",
    "0.035 on the board with the lines, else 0.017; or the nearest that the fab sells",
  ),
  permittivity: measure("number", 1, 30, "The laminate's permittivity εr, as the calculations use it.", LAMINATE),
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
    "How far the laminate's εr may be off, either way.",
    `${LAMINATE}, or an assumed ${decimal(100 * ASSUMED_TOLERANCE.microwave)} % of εr; ${decimal(100 * ASSUMED_TOLERANCE.epoxy)} % from a loss tangent of ${EPOXY_LOSS} up`,
  ),
  loss_tangent: measure("number", 0, 0.2, "The laminate's loss tangent, tan δ.", LAMINATE),
  roughness: space(
    "RMS roughness of the copper's face on the laminate, which raises the predicted loss. Rolled foil has about 0.4 um.",
    `${LAMINATE}, or an assumed 2 um`,
    0.02,
  ),
  assumed: names(
    "The laminate's keys whose values are assumed, since no source gives them. Setting a key takes it off the list.",
    "those of `permittivity_tolerance` and `roughness` that are left out",
  ),
  stock: noted(z.array(z.number().positive().max(10)), "Thicknesses in which the laminate is made, in mm.", LAMINATE),
  stock_copper: space(
    "How much of each `stock` thickness is copper, for a laminate that is sold as a finished board.",
    `${LAMINATE}, or 0`,
    0.5,
  ),
  special_cores: noted(
    z.array(specialCore),
    "Thicknesses whose εr differs from the others', each with `thickness`, `permittivity` and `nominal_permittivity`.",
    `${LAMINATE}, or none`,
  ),
  source: text("Where the laminate's values come from.", LAMINATE, 400),
  mask: choice(["none", "top", "bottom", "both"], "The sides that get solder mask; top faces the beam.", "`none`"),
  finish: choice(
    FINISHES,
    "Surface finish of the board's copper.",
    "`immersion-silver`, or else the flattest, least lossy one that the fab sells",
  ),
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
  source: text("Where the profile's values come from.", PROFILE, 400),
  date: text("When the source of the profile's values was written or read.", PROFILE),
  unconfirmed: names("Keys that the fab's own documents do not confirm. Setting a key takes it off the list.", PROFILE),
  laminates: names("Materials that the fab is known to offer.", PROFILE),
  offers: noted(
    z.array(offer),
    "What the fab sells on each `material`: lists of `thickness` (as on its order form), `copper` and `finish`, and its `min_drill` and `largest_board`, all in mm.",
    `${PROFILE}, or none`,
  ),
  ordering: text("What to tell this fab with the order. It goes into the bill of materials.", PROFILE, 400),
  plated_holes: flag("Whether the fab can plate a hole.", `${PROFILE}, or true`),
  min_trace: size("The narrowest copper that the fab can etch.", PROFILE, 10),
  min_gap: size("The narrowest space in the copper that the fab can etch.", PROFILE, 10),
  min_hole_spacing: space("The least distance between two holes, wall to wall.", PROFILE, 10),
  min_via_pitch: space("The least distance between two vias, centre to centre.", `${PROFILE}, or 0`, 10),
  min_drill: space("Diameter of the smallest plated hole that the fab makes.", PROFILE, 10),
  max_via: space(
    "Diameter of the largest hole that the fab's rules for vias cover; 0 for no limit.",
    `${PROFILE}, or 0`,
    10,
  ),
  min_unplated_drill: space("Diameter of the smallest unplated hole that the fab makes.", PROFILE, 10),
  min_annular_ring: space("The least width of copper round a plated hole.", PROFILE, 10),
  min_copper_to_edge: space(
    "The least distance from copper to the board's outline, except at a connector.",
    PROFILE,
    10,
  ),
  min_hole_to_copper: space("The least distance from an unplated hole to copper.", PROFILE, 10),
  drill_step: space("The step between the sizes of the fab's drills; 0 if it makes any size.", `${PROFILE}, or 0`, 1),
  via_tolerance: space("How far a plated hole's diameter may be off, either way.", `${PROFILE}, or 0.08`, 1),
  hole_tolerance: space("How far an unplated hole's diameter may be off, either way.", `${PROFILE}, or 0.05`, 1),
  dowel_tolerance: space("How far a dowel hole's diameter may be off, either way.", `${PROFILE}, or 0.01`, 1),
  etch_tolerance: space("How far an etched width may be off, either way.", PROFILE, 1),
  outline_tolerance: space("How far the board's outline may be off, either way.", PROFILE, 2),
  registration: space("How far a copper layer may be displaced against the drilled holes, either way.", PROFILE, 1),
  thickness_tolerance: measure(
    "number",
    0,
    0.5,
    "How far a laminate's thickness may be off, either way, as a share of it. Only `yield` uses it.",
    `${PROFILE}, or an assumed 0.1`,
  ),
  gap_tolerance: space(
    "How much air may stay between two boards that are screwed together, beyond `element.air_gap`. Only `yield` uses it.",
    `${PROFILE}, or an assumed 0.02`,
    1,
  ),
  etch_compensation: space(
    "How much the Gerbers add to every copper edge, to make up for what the etch takes away.",
    "0",
    0.1,
  ),
  file_names: noted(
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
    `${PROFILE}, or KiCad's`,
  ),
  inner_file_name: noted(
    z
      .string()
      .max(80)
      .regex(
        /^(\{name\})?[\w.-]*\{(layer|inner)\}[\w.-]*$/,
        "must be a plain file name with {layer} or {inner} in it, which may start with {name}",
      ),
    "The name that the fab wants for an inner layer's file; `{layer}` stands for its number among all layers, and `{inner}` among the inner ones.",
    `${PROFILE}, or KiCad's`,
  ),
  paste_file_names: noted(
    z.strictObject({ top: fileName, bottom: fileName }),
    "The names that the fab wants for the solder paste's files, `top` and `bottom`.",
    `${PROFILE}, or KiCad's`,
  ),
  open_mask_files: flag("Whether a side without mask gets a mask file that is all opening.", `${PROFILE}, or true`),
  empty_copper_files: flag("Whether a side without copper gets an empty copper file.", `${PROFILE}, or false`),
  drill_format: choice(
    ["metric", "inch"],
    "Units of the drill files: mm with a decimal point, or inches as six digits of which four are decimals.",
    `${PROFILE}, or \`metric\``,
  ),
  max_phase_spread: measure(
    "number",
    0,
    360,
    "The largest difference in phase that two elements may have, in degrees; over it, `phase-balance` reports it.",
    "2, or 45 in series",
  ),
  max_misregistration: space(
    "The largest offset that a patch may have from its slot, at the worst tolerances; over it, `registration` warns.",
    "λ0/80",
  ),
  min_line_spacing: space(
    "The least distance that a line must keep from another, or from an element that it does not feed; under it, `line-spacing` warns.",
    "two laminate thicknesses",
  ),
});
