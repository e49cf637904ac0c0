// The one description of a design: its types, its validation and its reference page all come from here.
import { z } from "zod";
import { SCREWS } from "../fixture/threads.ts";
import { LINE_MODELS } from "../rf/microstrip.ts";
import { choice, count, flag, measure, names, noted, size, space, text } from "./fields.ts";

export const FINISHES = [
  "immersion-silver",
  "immersion-tin",
  "osp",
  "bare",
  "enig",
  "enepig",
  "hard-gold",
  "hasl",
] as const;

const LAMINATE = "the laminate's";
const CONNECTOR = "the connector's";
const PROFILE = "the profile's";

const TAPERS = ["uniform", "chebyshev", "taylor", "given"] as const;

function weights(about: string): z.ZodArray<z.ZodNumber> {
  return noted(z.array(z.number().min(0.001).max(1000)).max(64), about, "none");
}

const array = z.object({
  columns: count(64, "Elements along x.", "1"),
  rows: count(64, "Elements along y.", "1"),
  pitch_x: size("Between columns.", "0.8 λ0, or what the lines need; in series, one wavelength of feed", 300),
  pitch_y: size("Between rows.", "the same", 300),
  polarization: choice(["x", "y"], "Direction of the electric field.", "`x`"),
  taper_x: choice(TAPERS, "How the amplitude falls from column to column.", "`given` with `weights_x`, else `uniform`"),
  taper_y: choice(TAPERS, "The same from row to row.", "`given` with `weights_y`, else `uniform`"),
  sidelobe_x: measure(
    "level",
    -80,
    -10,
    "The sidelobe level that a `chebyshev` or `taylor` taper along x aims at.",
    "-20 dB",
  ),
  sidelobe_y: measure("level", -80, -10, "The same along y.", "-20 dB"),
  weights_x: weights("Field amplitudes of the columns, from -x to +x."),
  weights_y: weights("Field amplitudes of the rows, from -y to +y."),
});

const board = z.object({
  material: text(
    "A laminate's name, the path of a laminate file, or any name if all its values are given.",
    "RO3003 for the feed, RT/duroid 5880 for the patches",
  ),
  thickness: size(
    "Of the laminate, without copper.",
    "from stock: the thickest under 0.035 λ0 and 0.8 for the feed, under 0.1 λ0, with the air gap, for the patches, and under 0.025 λ0 for a single board",
    4,
  ),
  copper: measure("copper", 0.001, 0.5, "Finished copper thickness.", "0.035 for the feed, 0.017 for the patches"),
  permittivity: measure("number", 1, 30, "The design value of εr.", LAMINATE),
  permittivity_tolerance: measure("number", 0, 2, "How far εr may be off, either way.", `${LAMINATE}, or 0`),
  loss_tangent: measure("number", 0, 0.2, "tan δ.", LAMINATE),
  stock: noted(z.array(z.number().positive().max(10)), "Thicknesses that are sold, in mm.", LAMINATE),
  source: text("Where the laminate's values come from.", LAMINATE, 400),
  mask: choice(["none", "top", "bottom", "both"], "The sides that get solder mask; top faces the beam.", "`none`"),
  finish: choice(FINISHES, "Surface finish.", "`immersion-silver`"),
});

const element = z.object({
  feed: choice(
    ["aperture", "inset", "edge"],
    "How the patch is fed. `inset` and `edge` use `patch_board` alone.",
    "`aperture`",
  ),
  patch_length: size("Along the polarization.", "the transmission-line model's, corrected by the element table", 300),
  patch_width: size("Across the polarization.", "half a wavelength in the mean of laminate and air", 300),
  slot_length: size("Across the feed line.", "from the element table"),
  slot_width: size("Along the feed line.", "a sixth of its length"),
  stub_length: size(
    "From the slot's centre to the open end.",
    "cancels the slot's reactance; half a guided wavelength longer where there is room",
  ),
  air_gap: space("Between the ground plane and the patch board, held open by shim washers.", "0", 20),
  through_slot_length: size("Of a slot that a series feed passes on its way to the last.", "half `slot_length`"),
  through_slot_width: size("Of such a slot.", "`slot_width`"),
  inset_depth: space("How far the line runs into the patch.", "for `inset`, where the patch has the line's impedance"),
  inset_gap: size("On each side of the line there.", "half the line width"),
  match_width: size("Of the transformer before the patch.", "for the mean of the line's impedance and the patch's"),
  match_length: space("Of that transformer; 0 for none.", "for `edge`, λg/4"),
  link_width: size("Of the line between patches in series.", "100 Ω"),
  feed_offset: measure(
    "length",
    -150,
    150,
    "Of an `inset` or `edge` feed from the patch's centre line, to its left.",
    "0",
  ),
});

const network = z.object({
  topology: choice(
    ["corporate", "series", "parallel-series"],
    "`series` and `parallel-series` both put the elements along the polarization on one line, and join such lines by dividers.",
    "`corporate`",
  ),
  divider: choice(
    ["t", "y", "simple"],
    "`t` has a taper, a 25 Ω section and a V notch; `simple` has a round cut and neither; `y` forks at 45°.",
    "`t`",
  ),
  routing: choice(
    ["comb", "h-tree"],
    "`comb` feeds each pair of an array two elements wide by a riser; `h-tree` suits any size.",
    "`comb` where it applies and fits",
  ),
  line_model: choice(LINE_MODELS, "The closed-form microstrip model.", "`kirschning-jansen`"),
  line_width: size("Of the 50 Ω line.", "from the line model"),
  transformer_width: size("Of a divider's 35.36 Ω transformer.", "from the line model"),
  transformer_length: size("Of that transformer, without taper and junction.", "λg/4, less 0.45 line widths"),
  taper_length: space("From the line's width to the transformer's.", "half the difference in width"),
  junction_width: size("Of the 25 Ω section between transformer and arms.", "from the line model"),
  junction_length: space("Of that section, up to the arms' near edge.", "an eighth of the line width"),
  notch_depth: space(
    "Of the right-angled V opposite a divider's input.",
    "1.28 line widths, limited by `rules.min_trace`",
  ),
  last_transformer_length: size(
    "Of the dividers next to the elements, which cancel the elements' reflection in the array.",
    "`transformer_length`",
  ),
  last_notch_depth: space("Of those dividers.", "`notch_depth`"),
  mitre: measure(
    "number",
    0,
    0.99,
    "The share of a bend's diagonal that is cut away.",
    "Douville and James's optimum, limited by `rules.min_trace`",
  ),
  arm_offset: size(
    "From a slot's centre back to the line that turns to cross it.",
    "leaves 2.75 laminate thicknesses beside the slot, or 2 in a dense array",
  ),
  riser_offset: size(
    "From a column's centre to the line that feeds its two rows.",
    "3.5 laminate thicknesses from the next column, or midway to the stub ends if that is tight",
    300,
  ),
  bus_offset: size(
    "From the lowest row's centre to the first level of dividers below it.",
    "leaves room for a row of vias",
  ),
  level_spacing: size("Between levels of dividers.", "leaves room for a divider, a bend and a row of vias"),
  input_offset: measure(
    "length",
    -50,
    50,
    "Moves the divider nearest the connector along its arms, so that one half of the array leads the other.",
    "0",
  ),
});

const coupon = z.object({
  kind: choice(
    ["none", "thru", "reflect", "bend-90", "bend-45", "divider"],
    "Makes a test coupon on the feed board in place of an antenna.",
    "`none`",
  ),
  length: size("Of the board, along the input line.", "to fit", 1000),
  width: size("Of the board.", "to fit", 1000),
  outputs: noted(z.number().int().min(2).max(64), "Of a `divider`.", "2", "number"),
  port_spacing: size("Between those outputs.", "the connector's width and 1 mm", 300),
  notch_offset: space("From each edge to a pair of notches in the line.", "0"),
  notch_length: space("Of those notches; 0 for none.", "0"),
  notch_depth: space("Into each side of the line.", "0"),
});

const ground = z.object({
  coplanar: flag(
    "Whether ground is poured round the feed network and shorted with vias.",
    "true, except on a single board",
  ),
  gap: size("From the lines to the pour.", "the line width"),
  stub_clearance: size("From a stub's open end to the pour.", "1.5 gaps"),
  slot_clearance: size("From a slot to the pour on the other side of the board.", "the gap"),
  via_diameter: size(
    "Finished hole.",
    "λg/10 or two laminate thicknesses, whichever is less, in steps of 0.05, and at least `rules.min_drill`",
    10,
  ),
  via_pad: size("Pad diameter.", "the hole and two of `rules.min_annular_ring`", 10),
  via_pitch: measure(
    "length",
    0.1,
    100,
    "Of the fence, centre to centre.",
    "two diameters, and at least what the fab allows",
  ),
  stitch_pitch: measure(
    "length",
    0.1,
    100,
    "Of the vias over the rest of the pour.",
    "close enough that no wave travels under the pour below 1.3 times the frequency, in step with the columns",
  ),
});

const connector = {
  connector: text(
    "A connector's name, the path of a connector file, or any name if all its values are given.",
    "the first shipped one that suits frequency and fixture",
  ),
  description: text("As the bill of materials names it.", CONNECTOR, 200),
  max_frequency: measure("frequency", 0.1, 1000, "Rated frequency.", CONNECTOR),
  source: text("Where the connector's values come from.", CONNECTOR, 400),
  unconfirmed: names("Keys that no vendor's drawing confirms. Setting a key takes it off the list.", CONNECTOR),
  pin_diameter: size("Of the pin that lies on the line.", CONNECTOR, 5),
};
const STYLE = "`bead`: a glass bead in the box's wall; `end-launch`: clamped on the board; `edge`: soldered to it.";
const screwed = {
  screw: choice(SCREWS, "Of the flange or clamp (bead, end-launch).", CONNECTOR),
  screw_spacing: size("Between its two screws (bead, end-launch).", CONNECTOR),
};
const onBoard = {
  body_width: size("Across the line (end-launch, edge).", CONNECTOR),
  reach: size("How far it covers the board from the edge (end-launch, edge).", CONNECTOR),
};

const launcher = z.discriminatedUnion("style", [
  z.object({
    ...connector,
    style: choice(["bead"], STYLE, CONNECTOR),
    ...screwed,
    compensation_gap: space("From the wall to the feed board's edge (bead).", CONNECTOR, 5),
    air_gap_radius: size("Of the bore between bead and pocket (bead).", CONNECTOR, 5),
    air_gap_length: size("Of that bore (bead).", CONNECTOR, 20),
    pin_length: size("From the bead's inner face to the pin's tip (bead).", CONNECTOR, 30),
    seat_diameter: size("Of the bead's seat (bead).", CONNECTOR, 10),
    seat_depth: size("Of that seat (bead).", CONNECTOR, 20),
    flange_width: size("Along the line of its screws (bead).", CONNECTOR),
    flange_height: size("Across that line (bead).", CONNECTOR),
    flange_thickness: size("Under the screw heads (bead).", CONNECTOR, 10),
  }),
  z.object({
    ...connector,
    style: choice(["end-launch"], STYLE, CONNECTOR),
    ...screwed,
    ...onBoard,
    hole_diameter: size("Of the clamp's holes in the board (end-launch).", CONNECTOR, 10),
    hole_setback: size("From the board's edge to their centres (end-launch).", CONNECTOR),
  }),
  z.object({
    ...connector,
    style: choice(["edge"], STYLE, CONNECTOR),
    ...onBoard,
    pad_width: size("Of the signal pad (edge).", CONNECTOR),
    ground_pad_width: size("Of each ground pad (edge).", CONNECTOR),
    ground_pad_spacing: size("Between the ground pads' centres (edge).", CONNECTOR),
    board_thickness: size("That its jaws are made for (edge).", CONNECTOR, 10),
  }),
]);

const fixture = z.object({
  enabled: flag(
    "Whether a box and cover are made. The holes and clearances below shape the boards either way.",
    "true, unless the connector mounts on the board",
  ),
  material: text("Of box and cover.", "Aluminium 6061-T6"),
  finish: text("Of box and cover; it must conduct.", "Conductive chromate conversion; do not anodize"),
  screw: choice(SCREWS, "Holds the boards and the cover.", "`M2`"),
  screw_pitch: measure("length", 1, 500, "The most between neighbouring screws.", "10 screw diameters"),
  screw_margin: size("From a board screw's centre to the board's edge.", "half its head and 1 mm"),
  feed_clearance: space("The least from the feed network to a screw's head.", "two coplanar gaps and a via pad"),
  mount_screw: choice(
    SCREWS,
    "Passes through the four corners to mount the antenna.",
    "`M3`, or `2-56` beside unified screws",
  ),
  dowel_diameter: size("Of the two dowels.", "2", 10),
  dowel_hole: size("Their holes in the boards.", "0.01 more than the dowel", 10),
  board_clearance: space("From the boards' edges to the pocket's walls.", "0.5", 10),
  board_corner_radius: size("Of the boards' corners.", "the pocket's", 10),
  corner_radius: size("Of the pocket's corners.", "1.25 cutter radii", 10),
  cutter_diameter: size(
    "Of the end mill that finishes the pocket.",
    "two sevenths of the pocket's depth in whole mm, and at least 2",
    20,
  ),
  wall: size("Round the pocket.", "the mounting hole and 1.25 on each side"),
  floor: size(
    "In front of the patch board. It carries the board screws' threads.",
    "1.5 screw diameters, or what a stock screw needs",
  ),
  window_margin: measure("length", -50, 200, "From the outermost patches to the window's edge.", "λ0/2"),
  window_land: size("The floor's thickness at the window's edge, from where it flares.", "0.8"),
  window_flare: measure("number", 0, 75, "The flare's angle from the beam, in degrees.", "45"),
  cavity_height: size("From the feed copper to the cover.", "clears screw heads, flange and 8 laminate thicknesses"),
  cover_thickness: size("Of the flat cover.", "2"),
  ledge_width: size(
    "Of the ledge on which the feed board's tongue reaches the launcher.",
    "as wide as the flange's threads allow",
  ),
  ledge_length: size("From the pocket to the launcher's wall.", "enough to bury the flange's threads"),
  thread_depth: size(
    "Of the cover's and the flange's blind threads.",
    "two diameters of the cover's screw, and 1.5 of the flange's at least",
  ),
  min_wall: size("The thinnest metal that the shop will leave.", "0.8", 10),
});

const fileName = z
  .string()
  .max(80)
  .regex(/^(\{name\})?[\w.-]+$/, "must be a plain file name, which may start with {name}");

const rules = z.object({
  profile: text(
    "A fab profile's name, the path of a profile file, or any name if all its values are given.",
    "`thesis`",
  ),
  source: text("Where the profile's values come from.", PROFILE, 400),
  date: text("When that source was written or read.", PROFILE),
  unconfirmed: names("Keys that the fab's own documents do not confirm. Setting a key takes it off the list.", PROFILE),
  laminates: names("Materials that the fab is known to offer.", PROFILE),
  min_trace: size("Narrowest copper.", PROFILE, 10),
  min_gap: size("Narrowest space.", PROFILE, 10),
  min_hole_spacing: space("Between holes, wall to wall.", PROFILE, 10),
  min_via_pitch: space("Between vias, centre to centre.", `${PROFILE}, or 0`, 10),
  min_drill: space("Smallest plated hole.", PROFILE, 10),
  min_unplated_drill: space("Smallest unplated hole.", PROFILE, 10),
  min_annular_ring: space("Copper round a plated hole.", PROFILE, 10),
  min_copper_to_edge: space("From copper to the outline, except at the launcher.", PROFILE, 10),
  min_hole_to_copper: space("From an unplated hole to copper.", PROFILE, 10),
  etch_tolerance: space("How far an etched width may be off, either way.", PROFILE, 1),
  outline_tolerance: space("How far the outline may be off, either way.", PROFILE, 2),
  registration: space("How far copper may be off the dowel holes.", PROFILE, 1),
  etch_compensation: space("Added to every copper edge in the Gerbers alone.", "0", 0.1),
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
    "Names of `top_copper`, `bottom_copper`, `top_mask`, `bottom_mask`, `profile`, `plated` and `unplated`; `{name}` stands for design and board.",
    `${PROFILE}, or KiCad's`,
  ),
  open_mask_files: flag("Whether a side without mask gets a mask file that is all opening.", `${PROFILE}, or false`),
  max_phase_spread: measure("number", 0, 360, "Between the elements, in degrees.", "2, or 45 in series"),
  max_misregistration: space("From slot to patch at the worst tolerances.", "λ0/80"),
  min_line_spacing: space("From a line to another, or to a slot that it does not feed.", "two laminate thicknesses"),
});

const waiver = z.strictObject({
  rule: z.string().max(80),
  reason: z.string().trim().min(1, "is empty; say why the finding is acceptable").max(400),
  board: z.enum(["feed-board", "patch-board", "fixture"]).optional(),
  at: z.tuple([z.number(), z.number()]).optional(),
  within: z.number().positive().optional(),
});

export const designSchema = z.object({
  format: noted(z.literal(1, "this version reads format 1 only; update patchfab"), "The design file's format.", "1"),
  name: text("Names the output folder and files.", "the file's name"),
  description: text("One line for lists and the report.", "the size and frequency", 200),
  frequency: measure("frequency", 1, 150, "The band's centre.", "required"),
  bandwidth: measure("frequency", 0.0001, 50, "The band's width.", "1 % of the frequency"),
  array,
  feed_board: board,
  patch_board: board,
  element,
  network,
  coupon,
  ground,
  launcher,
  fixture,
  rules,
  waive: noted(
    z.array(waiver),
    "Findings to accept. Each has `rule` and `reason`, and may have `board`, `at: [x, y]` and `within` (mm, default 1).",
    "none",
  ),
  tuned: names("Keys whose values `tune` found. Setting a key takes it off the list.", "none"),
});

/** A design with every value known: lengths in mm, frequencies in GHz. */
export type Design = z.infer<typeof designSchema>;
export type Laminate = Design["feed_board"];
export type Launcher = Design["launcher"];
export type BeadLauncher = Extract<Launcher, { style: "bead" }>;
export type Waiver = z.infer<typeof waiver>;

export const SECTIONS = [
  "array",
  "feed_board",
  "patch_board",
  "element",
  "network",
  "coupon",
  "ground",
  "launcher",
  "fixture",
  "rules",
] as const;
export type Section = (typeof SECTIONS)[number];

/** What the user and the data files gave, before the rest is computed. */
export type Given = Partial<Omit<Design, Section>> & { [S in Section]: Partial<Design[S]> };
