// The keys of a design, but for those of each kind of element and launch, which synthesis/schema.ts adds.
// Types, validation and the reference page all come from here.

import { z } from "zod";
import { FITTED } from "../base/rf/fitted.ts";
import { SPACING } from "./conditions.ts";
import type { Declared, Traits } from "./declaration.ts";
import { declared, defaultsOf } from "./declaration.ts";
import {
  choice,
  flag,
  integer,
  lengthWithin,
  measure,
  names,
  numberList,
  SOLVED,
  size,
  sizeList,
  space,
  text,
} from "./fields.ts";
import { feedLaminate, patchLaminate, rules } from "./schema-fab.ts";
import { fixture, launcher } from "./schema-hardware.ts";
import { network } from "./schema-network.ts";
import { outline } from "./schema-outline.ts";
import { radomeKeys } from "./schema-radome.ts";
import { secondGroupKeys, TAPERS } from "./schema-second-group.ts";
import { stackup } from "./schema-stackup.ts";

function weights(about: string): Declared<z.ZodArray<z.ZodNumber>, []> {
  return numberList(0.001, 1000, about, { default: [] });
}

const PITCH: Traits<number, undefined> = {
  otherwise: `0.8 λ0, less where that or a tilt would raise a grating lobe, more where the lines need it; in series, ${SOLVED}; between ports, λ0/2 or what the lines need`,
  ...SPACING,
  retainedWith: "pitch",
};

/** The network's amplitude and phase corrections, all empty. */
export const NO_CORRECTIONS = { level_trims_x: [], level_trims_y: [], phase_trims_x: [], phase_trims_y: [] };

/** In degrees from broadside. */
export const STEEPEST_TILT = 60;

function tilt(axis: string): Declared<z.ZodNumber, 0> {
  const about = `The beam's angle from +z toward +${axis}, set by the lengths of the feed lines.`;
  return measure("angle", -STEEPEST_TILT, STEEPEST_TILT, about, { default: 0, released: 0 });
}

function sidelobe(axis: string): Declared<z.ZodNumber, number> {
  const about = `The design sidelobe level of a \`chebyshev\` or \`taylor\` taper along ${axis}.`;
  return measure("level", -80, -10, about, { default: -20 });
}

const array = z.object({
  columns: integer(1, 64, "Number of elements along x.", { otherwise: "as many as `positions_x` has", default: 1 }),
  rows: integer(1, 64, "Number of elements along y.", { default: 1 }),
  pitch_x: size("Distance between columns, centre to centre.", PITCH, 1000),
  pitch_y: size("Distance between rows, centre to centre.", PITCH, 1000),
  polarization: choice(
    ["x", "y", "rhcp", "lhcp"],
    "Direction of the electric field, or the handedness of circular polarization as the IEEE defines it. A circularly polarized patch is fed along x, and has two truncated corners.",
    { default: "x" },
  ),
  rotation: choice(
    ["sequential", "none"],
    "Whether the four patches of each 2×2 block are rotated, and delayed, by 0, 90, 180 and 270°. That widens the axial-ratio bandwidth.",
    { otherwise: "`sequential` for `rhcp` and `lhcp` with even counts", default: "none", released: "none" },
  ),
  taper_x: choice(TAPERS, "Amplitude taper across the columns.", {
    otherwise: "`given` with `weights_x`",
    default: "uniform",
  }),
  taper_y: choice(TAPERS, "Amplitude taper across the rows.", {
    otherwise: "`given` with `weights_y`",
    default: "uniform",
  }),
  sidelobe_x: sidelobe("x"),
  sidelobe_y: sidelobe("y"),
  weights_x: weights("Field amplitudes of the columns, from -x to +x."),
  weights_y: weights("Field amplitudes of the rows, from -y to +y."),
  positions_x: numberList(
    -1000,
    1000,
    "The x of each column, in mm, where each has a port. It replaces `pitch_x`. The origin is midway between the outermost.",
    { default: [], released: [] },
  ),
  dummy_columns: integer(
    0,
    4,
    "Number of unfed columns beyond each end of an array with a port for each column. Their lines are left open.",
    { default: 0, released: 0 },
  ),
  tilt_x: tilt("x"),
  tilt_y: tilt("y"),
});

/** The keys that every element has. Each kind of feed and each shape adds more. */
const element = z.object({
  feed: z.string(),
  shape: z.string(),
  patch_length: size(
    "Resonant length of the patch, along the polarization.",
    { otherwise: SOLVED, sizedFor: ["patch", "line"], isTuned: true },
    1000,
  ),
  patch_width: size(
    "Width of the patch, across the polarization.",
    {
      otherwise:
        "half a wavelength at the mean permittivity of laminate and air, unless the match needs another; for circular polarization, about the length",
      sizedFor: ["substrate", "polarization"],
      isTuned: true,
    },
    1000,
  ),
  patch_lengths: sizeList(
    "Length of each patch of a series feed, in mm, from the first that the line reaches. It replaces `patch_length`.",
    {
      otherwise: `in series, ${SOLVED}, unless \`patch_length\` is given`,
      default: [],
      released: [],
      sizedFor: ["substrate", "line", "array", "taper"],
      isTuned: true,
    },
  ),
  corner_cut: space(
    "Length cut from each side of the two truncated corners of a circularly polarized patch.",
    { otherwise: `for \`rhcp\` and \`lhcp\`, ${SOLVED}`, sizedFor: ["substrate", "polarization"], isTuned: true },
    500,
  ),
  air_gap: space("Air gap under the patch board, kept by spacers.", { default: 0 }, 20),
});

const coupon = z.object({
  kind: choice(
    ["none", "thru", "reflect", "bend-90", "bend-45", "divider"],
    "The test coupon to make on `feed_board` in place of an antenna.",
    { default: "none" },
  ),
  length: size("Length of a coupon's board, along the input line.", "to fit", 1000),
  width: size("Width of a coupon's board, across the input line.", "to fit", 1000),
  outputs: integer(2, 64, "Number of outputs of a `divider` coupon.", { default: 2 }),
  port_spacing: size("Distance between the outputs of a `divider` coupon.", "the connector's width and 1 mm", 300),
  notch_offset: space("Distance from each of a coupon's connectors to a pair of notches in the line.", { default: 0 }),
  notch_length: space("Length of the notches in a coupon's line; 0 for none.", { default: 0 }),
  notch_depth: space("Depth of the notch in each side of a coupon's line.", { default: 0 }),
});

const ground = z.object({
  coplanar: flag(
    "Whether coplanar ground is poured round the feed network and tied to the plane with vias.",
    "true behind an aperture on two boards, if the fab can plate",
  ),
  vias: flag("Whether plated vias join the coplanar ground to the plane. Without them only the connector does.", {
    otherwise: "true, unless the fab cannot plate, `coplanar` is not set and the board is not bonded",
    released: true,
  }),
  at_ports: flag(
    "Whether coplanar ground lies beside the line at each port, with vias to the plane, even if the connector needs none.",
    { otherwise: "true on a bonded stack", released: false },
  ),
  gap: size("Gap from the lines to the ground pour.", { otherwise: "the line width", retainedWith: "ground" }),
  stub_clearance: size("Gap from a stub's open end to the ground pour.", {
    otherwise: "1.5 gaps",
    retainedWith: "ground",
  }),
  slot_clearance: size("Distance from a slot to the ground pour on the other side of the board.", {
    otherwise: "`gap`",
    retainedWith: "ground",
  }),
  via_diameter: size(
    "Finished diameter of a ground via's hole.",
    {
      otherwise:
        "λg/10 or two laminate thicknesses, whichever is less, in steps of 0.05, from 0.3 to 0.6 and within the fab's limits",
      retainedWith: "ground",
    },
    10,
  ),
  via_pad: size(
    "Diameter of a ground via's pad.",
    { otherwise: "the hole and two of `rules.min_annular_ring`", retainedWith: "ground" },
    10,
  ),
  via_pitch: lengthWithin(0.1, 100, "Pitch of the via fence along the lines, centre to centre.", {
    otherwise: "leaves λg/20 between vias, within two to four diameters, and at least what the fab allows",
    ...SPACING,
    retainedWith: "ground",
  }),
  stitch_pitch: lengthWithin(0.1, 100, "Pitch of the vias that stitch the pour away from the lines.", {
    otherwise: `close enough to cut off the parallel-plate mode under the pour up to ${FITTED.stitchMargin.value} times the frequency, in step with the columns`,
    ...SPACING,
    retainedWith: "ground",
  }),
});

const UNCHECKED = "no target";

/** Across the band. A prediction that misses one is an error. */
const targets = z
  .object({
    s11: measure(
      "level",
      -60,
      -1,
      "Maximum S11 across the band; above it, `match` is an error.",
      "a warning above -10 dB",
    ),
    gain: measure(
      "gain",
      -30,
      60,
      "Minimum gain across the band, referred to the accepted power; below it, `efficiency` is an error.",
      UNCHECKED,
    ),
    sidelobe: measure(
      "level",
      -80,
      0,
      "Maximum sidelobe level across the band in the xz and yz planes, relative to the peak; above it, `beam` is an error.",
      UNCHECKED,
    ),
    axial_ratio: measure(
      "level",
      0.1,
      40,
      "Maximum axial ratio across the band in the beam's direction; above it, `beam` is an error.",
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
  format: declared(z.literal(1, "this version reads format 1 only; update patchfab"), "The design file's format.", {
    default: 1,
  }),
  name: text("The design's name, which the output folder and files take.", "the file's name"),
  description: text("One line about the design, for lists and the report.", "the size and frequency", 200),
  frequency: measure("frequency", 0.3, 150, "The centre frequency of the band.", "required"),
  bandwidth: measure("frequency", 0.0001, 50, "The operating bandwidth.", "1 % of the frequency"),
  array,
  stackup,
  feed_board: feedLaminate,
  patch_board: patchLaminate,
  element,
  second_group: secondGroupKeys.partial(),
  network,
  coupon,
  ground,
  board: outline,
  launcher,
  fixture,
  radome: radomeKeys.partial(),
  rules,
  targets,
  waive: declared(
    z.array(waiver),
    "Findings to accept. Each has `rule` and `reason`, and may have `board`, `at: [x, y]` and `within` (mm, default 1).",
    { default: [] },
  ),
  tuned: names("Keys whose values `tune` found. Setting a key takes it off the list.", { default: [] }),
  sized_for: declared(
    z.record(z.string().max(80), z.union([z.number(), z.string().max(80), z.array(z.number()).max(64)])),
    "The frequency, laminates and array for which this file's sizes were found, by key. `stale-tuning` warns when the design has moved from them.",
    "the design's present values",
  ),
  stale: names("Keys whose values were found for another design. Setting a key takes it off the list.", {
    default: [],
  }),
});

/** A design with every value known, but for the targets, the radome and the second group that it does not have: lengths in mm, frequencies in GHz. */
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
  "second_group",
  "network",
  "coupon",
  "ground",
  "board",
  "launcher",
  "fixture",
  "radome",
  "rules",
  "targets",
] as const;
export type Section = (typeof SECTIONS)[number];

export function isSection(key: string): key is Section {
  return SECTIONS.some((section) => section === key);
}

/** What the user and the data files gave, before the rest is computed. */
export type Given = Partial<Omit<Design, Section>> & { [S in Section]: Partial<Design[S]> };

/** The constant defaults that the keys declare, by section. Those of a kind of element or launch are with its keys. */
export const DEFAULTS = {
  array: defaultsOf(array.shape),
  stackup: defaultsOf(stackup.shape),
  feed_board: defaultsOf(feedLaminate.shape),
  patch_board: defaultsOf(patchLaminate.shape),
  element: defaultsOf(element.shape),
  network: defaultsOf(network.shape),
  coupon: defaultsOf(coupon.shape),
  fixture: defaultsOf(fixture.shape),
};

/** For formulas that read a section before it is complete. */
export function withDefaults<Name extends keyof typeof DEFAULTS>(
  section: Name,
  given: Partial<Design[Name]>,
): (typeof DEFAULTS)[Name] & Partial<Design[Name]> {
  return { ...DEFAULTS[section], ...given };
}
