// The keys of a design, but for those of each kind of element and launch, which synthesis/schema.ts adds.
// Types, validation and the reference page all come from here.
import { z } from "zod";
import { FITTED } from "../base/rf/fitted.ts";
import { LINE_MODELS } from "../base/rf/microstrip.ts";
import {
  choice,
  count,
  flag,
  lengthWithin,
  measure,
  names,
  noted,
  SOLVED,
  size,
  sizeList,
  space,
  text,
} from "./fields.ts";
import { board, rules } from "./schema-fab.ts";
import { fixture, launcher } from "./schema-hardware.ts";
import { outline } from "./schema-outline.ts";
import { stackup } from "./schema-stackup.ts";

const TAPERS = ["uniform", "chebyshev", "taylor", "given"] as const;

function weights(about: string): z.ZodArray<z.ZodNumber> {
  return noted(z.array(z.number().min(0.001).max(1000)).max(64), about, "none");
}

function trims(limit: number, about: string, otherwise: string): z.ZodArray<z.ZodNumber> {
  return noted(z.array(z.number().min(-limit).max(limit)).max(64), about, otherwise);
}

const PITCH = `0.8 λ0, less where that or a tilt would raise a lobe at the horizon, more where the lines need it; in series, ${SOLVED}; between ports, λ0/2 or what the lines need`;
const LEVEL_TRIM = "is fed over its weight, in dB, to make up for coupling and for the dividers' errors";
const PHASE_TRIM = "is fed ahead of its phase, in degrees, to make up for coupling and for the dividers' errors";

/** The values of the network's keys that correct no element's excitation. */
export const NO_CORRECTIONS = { level_trims_x: [], level_trims_y: [], phase_trims_x: [], phase_trims_y: [] };

/** In degrees from broadside. */
export const STEEPEST_TILT = 60;

function tilt(axis: string): z.ZodNumber {
  const about = `The angle by which the beam leans from +z toward +${axis}, made by the lengths of the lines.`;
  return measure("angle", -STEEPEST_TILT, STEEPEST_TILT, about, "0");
}

const array = z.object({
  columns: count(64, "Number of elements along x.", "1, or as many as `positions_x` has"),
  rows: count(64, "Number of elements along y.", "1"),
  pitch_x: size("Distance between columns, centre to centre.", PITCH, 1000),
  pitch_y: size("Distance between rows, centre to centre.", PITCH, 1000),
  polarization: choice(
    ["x", "y", "rhcp", "lhcp"],
    "Direction of the electric field, or its hand by the IEEE's definition. A circular one is fed along x, and two corners of each patch are cut.",
    "`x`",
  ),
  rotation: choice(
    ["sequential", "none"],
    "Whether the four patches of each 2×2 block are turned, and delayed, by 0, 90, 180 and 270°. That keeps the polarization circular over a wider band.",
    "`sequential` for `rhcp` and `lhcp` with even counts",
  ),
  taper_x: choice(TAPERS, "How the amplitude falls from column to column.", "`given` with `weights_x`, else `uniform`"),
  taper_y: choice(TAPERS, "How the amplitude falls from row to row.", "`given` with `weights_y`, else `uniform`"),
  sidelobe_x: measure(
    "level",
    -80,
    -10,
    "The sidelobe level that a `chebyshev` or `taylor` taper along x aims at.",
    "-20 dB",
  ),
  sidelobe_y: measure(
    "level",
    -80,
    -10,
    "The sidelobe level that a `chebyshev` or `taylor` taper along y aims at.",
    "-20 dB",
  ),
  weights_x: weights("Field amplitudes of the columns, from -x to +x."),
  weights_y: weights("Field amplitudes of the rows, from -y to +y."),
  positions_x: noted(
    z.array(z.number().min(-1000).max(1000)).max(64),
    "The x of each column that has its own port, in mm, in place of `pitch_x`. The origin is midway between the outermost.",
    "none",
  ),
  dummy_columns: noted(
    z.number().int().min(0).max(4),
    "Number of unfed columns beyond each end of an array with a port for each column. Their lines are left open.",
    "0",
    "number",
  ),
  tilt_x: tilt("x"),
  tilt_y: tilt("y"),
});

/** The keys that every element has. Each kind of element adds its own. */
const element = z.object({
  feed: z.string(),
  shape: z.string(),
  patch_length: size("Length of the patch, along the polarization.", SOLVED, 1000),
  patch_width: size(
    "Width of the patch, across the polarization.",
    "half a wavelength in the mean of laminate and air, unless the match needs another; for circular polarization, about the length",
    1000,
  ),
  patch_lengths: sizeList(
    "Length of each patch of a series feed, in mm, from the first that the line reaches. It replaces `patch_length`.",
    `${SOLVED}; none if \`patch_length\` is given`,
  ),
  corner_cut: space(
    "How much is cut from each side of two opposite corners of a circularly polarized patch.",
    `for \`rhcp\` and \`lhcp\`, ${SOLVED}`,
    500,
  ),
  air_gap: space("Gap under the patch board, held open by shim washers.", "0", 20),
});

const network = z.object({
  topology: choice(
    ["corporate", "series", "parallel-series"],
    "How the elements are joined. `corporate` is a tree of dividers; `series` and `parallel-series` both put the elements along the polarization on one line, and join such lines by dividers.",
    "`series` if each port drives a line of elements along the polarization; else `corporate`",
  ),
  ports: choice(
    ["one", "column", "row", "element"],
    "What each port drives: the whole array, or one column, row or element. All ports' lines are equally long.",
    "`one`",
  ),
  port_spacing: space(
    "The least distance between neighbouring ports at the board's edge. Closer lines fan out to it.",
    "what the connectors or the meanders need",
    300,
  ),
  divider: choice(
    ["t", "y", "simple"],
    "Shape of the power dividers. `t` has a taper, a wide junction section and a V notch; `simple` has a round cut and neither; `y` forks at 45°.",
    "`t`",
  ),
  routing: z.string(),
  line_model: choice(LINE_MODELS, "The closed-form microstrip model that sizes the lines.", "`kirschning-jansen`"),
  impedance: measure(
    "impedance",
    25,
    150,
    "Impedance of the network's plain line. If it is not 50 Ω, a lead and a transformer join it to the connector.",
    "50 Ω, or up to 100 Ω where only narrower lines fit between the patches of one board",
  ),
  line_width: size("Width of the network's plain line.", "from the line model"),
  lead_width: space(
    "Width of the 50 Ω lead from the connector to the network's transformer; 0 if the plain line runs to the connector.",
    "from the line model, or 0 for a 50 Ω network",
  ),
  lead_transformer_width: size("Width of the transformer between the lead and the network.", "from the line model"),
  lead_transformer_length: size("Length of the transformer between the lead and the network.", "λg/4", 500),
  transformer_width: size(
    "Width of a divider's transformer, which has 0.71 of the line's impedance.",
    `from the line model; for \`y\`, ${SOLVED}`,
  ),
  transformer_length: size("Length of a divider's transformer, without its taper and junction.", SOLVED, 500),
  taper_length: space(
    "Length of the taper from the line's width to that of a divider's transformer.",
    "half the difference in width",
  ),
  junction_width: size(
    "Width of the junction section between a divider's transformer and its arms, which has half the line's impedance.",
    "from the line model",
  ),
  junction_length: space(
    "Length of a divider's junction section, up to the arms' near edge.",
    `${FITTED.junctionLength.value} line widths`,
  ),
  notch_depth: space("Depth of the right-angled V opposite a divider's input.", SOLVED),
  last_transformer_length: size(
    "Length of the transformer in the dividers next to the elements, which cancel the elements' reflection in the array.",
    `\`transformer_length\`; ${SOLVED} if the element's sizes cannot make the match`,
    500,
  ),
  last_notch_depth: space(
    "Depth of the notch in the dividers next to the elements.",
    `\`notch_depth\`; ${SOLVED} if the element's sizes cannot make the match`,
  ),
  mitre: measure("number", 0, 0.99, "The share of a bend's diagonal that is cut away.", SOLVED),
  level_trims_x: trims(6, `How much each column, from -x to +x, ${LEVEL_TRIM}.`, `with a taper, ${SOLVED}; else none`),
  level_trims_y: trims(6, `How much each row, from -y to +y, ${LEVEL_TRIM}.`, `with a taper, ${SOLVED}; else none`),
  phase_trims_x: trims(
    90,
    `How far each column, from -x to +x, ${PHASE_TRIM}.`,
    `with a taper or a squint, ${SOLVED}; else none`,
  ),
  phase_trims_y: trims(
    90,
    `How far each row, from -y to +y, ${PHASE_TRIM}.`,
    `with a taper or a squint, ${SOLVED}; else none`,
  ),
  arm_offset: size(
    "Distance from an element's centre back to the line that turns toward it.",
    `leaves ${FITTED.armSpace.value[0]} laminate thicknesses beside the element, or ${FITTED.armSpace.value[1]} in a dense array`,
    1000,
  ),
  hook_depth: space(
    "How far the lines to every second element along the polarization detour in an `h-tree`. That moves the divider between the two clear of the first patch; 0 for none.",
    "0, unless the lines of one board need it to fit the pitch",
  ),
  riser_offset: size(
    "Distance from a column's centre to the riser, the line that feeds its two rows in a comb.",
    `${FITTED.riserSpace.value} laminate thicknesses from the next column, or midway to the elements if that is tight`,
    1000,
  ),
  bus_offset: size(
    "Distance from the lowest row's centre to the first level of dividers below it.",
    "leaves room for a row of vias",
    1000,
  ),
  level_spacing: size(
    "Distance between the levels of dividers outside the array.",
    "leaves room for a divider, a bend and a row of vias",
    1000,
  ),
  input_offset: lengthWithin(
    -50,
    50,
    "Moves the divider nearest the connector along its arms, so that one half of the array leads the other.",
    "0",
  ),
});

const coupon = z.object({
  kind: choice(
    ["none", "thru", "reflect", "bend-90", "bend-45", "divider"],
    "The test coupon to make on `feed_board` in place of an antenna.",
    "`none`",
  ),
  length: size("Length of a coupon's board, along the input line.", "to fit", 1000),
  width: size("Width of a coupon's board, across the input line.", "to fit", 1000),
  outputs: noted(z.number().int().min(2).max(64), "Number of outputs of a `divider` coupon.", "2", "number"),
  port_spacing: size("Distance between the outputs of a `divider` coupon.", "the connector's width and 1 mm", 300),
  notch_offset: space("Distance from each of a coupon's connectors to a pair of notches in the line.", "0"),
  notch_length: space("Length of the notches in a coupon's line; 0 for none.", "0"),
  notch_depth: space("Depth of the notch in each side of a coupon's line.", "0"),
});

const ground = z.object({
  coplanar: flag(
    "Whether ground is poured round the feed network and shorted with vias.",
    "true behind an aperture on two boards, if the fab can plate",
  ),
  vias: flag(
    "Whether plated vias join the ground beside the lines to the plane. Without them only the connector does.",
    "true, unless the fab cannot plate, `coplanar` is not set and the board is not bonded",
  ),
  at_ports: flag(
    "Whether ground lies beside the line at each port, with vias to the plane, even if the connector needs none.",
    "true on a bonded stack",
  ),
  gap: size("Gap from the lines to the ground pour.", "the line width"),
  stub_clearance: size("Gap from a stub's open end to the ground pour.", "1.5 gaps"),
  slot_clearance: size("Distance from a slot to the ground pour on the other side of the board.", "`gap`"),
  via_diameter: size(
    "Finished diameter of a ground via's hole.",
    "λg/10 or two laminate thicknesses, whichever is less, in steps of 0.05, from 0.3 to 0.6 and within the fab's limits",
    10,
  ),
  via_pad: size("Diameter of a ground via's pad.", "the hole and two of `rules.min_annular_ring`", 10),
  via_pitch: lengthWithin(
    0.1,
    100,
    "Pitch of the via fence along the lines, centre to centre.",
    "leaves λg/20 between vias, within two to four diameters, and at least what the fab allows",
  ),
  stitch_pitch: lengthWithin(
    0.1,
    100,
    "Pitch of the vias that stitch the pour away from the lines.",
    `close enough that no wave travels under the pour below ${FITTED.stitchMargin.value} times the frequency, in step with the columns`,
  ),
});

const UNCHECKED = "no target";

/** Across the band. A prediction that misses one is an error. */
const targets = z
  .object({
    s11: measure(
      "level",
      -60,
      -1,
      "The highest reflection that the band may have; over it, `match` is an error.",
      "a warning over -10 dB",
    ),
    gain: measure(
      "gain",
      -30,
      60,
      "The least gain that the band may have, referred to the accepted power; under it, `efficiency` is an error.",
      UNCHECKED,
    ),
    sidelobe: measure(
      "level",
      -80,
      0,
      "The highest sidelobe that the band may have in xz or yz, against the peak; over it, `beam` is an error.",
      UNCHECKED,
    ),
    axial_ratio: measure(
      "level",
      0.1,
      40,
      "The highest axial ratio that the band may have in the beam's direction; over it, `beam` is an error.",
      UNCHECKED,
    ),
  })
  .partial();

export { BOARD_SECTIONS, type BoardSection } from "./schema-stackup.ts";

/** As folders, findings and waivers name them. */
const BOARD_IDS = ["feed-board", "patch-board"] as const;
export type BoardId = (typeof BOARD_IDS)[number];

const waiver = z.strictObject({
  rule: z.string().max(80),
  reason: z.string().trim().min(1, "is empty; say why the finding is acceptable").max(400),
  board: z.enum([...BOARD_IDS, "fixture"]).optional(),
  at: z.tuple([z.number(), z.number()]).optional(),
  within: z.number().positive().optional(),
});

export const commonSchema = z.object({
  format: noted(z.literal(1, "this version reads format 1 only; update patchfab"), "The design file's format.", "1"),
  name: text("The design's name, which the output folder and files take.", "the file's name"),
  description: text("One line about the design, for lists and the report.", "the size and frequency", 200),
  frequency: measure("frequency", 0.3, 150, "The centre frequency of the band.", "required"),
  bandwidth: measure("frequency", 0.0001, 50, "The width of the band.", "1 % of the frequency"),
  array,
  stackup,
  feed_board: board,
  patch_board: board,
  element,
  network,
  coupon,
  ground,
  board: outline,
  launcher,
  fixture,
  rules,
  targets,
  waive: noted(
    z.array(waiver),
    "Findings to accept. Each has `rule` and `reason`, and may have `board`, `at: [x, y]` and `within` (mm, default 1).",
    "none",
  ),
  tuned: names("Keys whose values `tune` found. Setting a key takes it off the list.", "none"),
  sized_for: noted(
    z.record(z.string().max(80), z.union([z.number(), z.string().max(80), z.array(z.number()).max(64)])),
    "The frequency, laminates and array for which this file's sizes were found, by key. `stale-tuning` warns when the design has moved from them.",
    "the design's own",
  ),
  stale: names("Keys whose values were found for another design. Setting a key takes it off the list.", "none"),
});

/** A design with every value known, but for the targets that it does not set: lengths in mm, frequencies in GHz. */
export type Design = z.infer<typeof commonSchema>;
export type Laminate = Design["feed_board"];
export type FabRules = Design["rules"];
export type GroundSizes = Design["ground"];
export type FixtureSizes = Design["fixture"];
export type BoardSizes = Design["board"];
export type LauncherSizes = Design["launcher"];
export type CouponSizes = Design["coupon"];
export type BondedStack = Design["stackup"];
export type Targets = Design["targets"];
/** Those that every element has. */
export type PatchSizes = Omit<Design["element"], "feed" | "shape">;
/** The widths and lengths of the lines and dividers, and the offsets at which they run. */
export type NetworkSizes = Omit<
  Design["network"],
  "topology" | "ports" | "routing" | "line_model" | `${"level" | "phase"}_trims_${"x" | "y"}`
>;
export type Waiver = z.infer<typeof waiver>;

export const SECTIONS = [
  "array",
  "stackup",
  "feed_board",
  "patch_board",
  "element",
  "network",
  "coupon",
  "ground",
  "board",
  "launcher",
  "fixture",
  "rules",
  "targets",
] as const;
export type Section = (typeof SECTIONS)[number];

export function isSection(key: string): key is Section {
  return SECTIONS.some((section) => section === key);
}

/** What the user and the data files gave, before the rest is computed. */
export type Given = Partial<Omit<Design, Section>> & { [S in Section]: Partial<Design[S]> };
