// The keys of what the boards are mounted in: the connector and the box.

import { z } from "zod";
import { ABSORBER } from "../base/hardware/absorber.ts";
import { SCREWS } from "../base/hardware/threads.ts";
import type { Mm } from "../base/lengths.ts";
import { inWords } from "../base/lists.ts";
import { SPACING } from "./conditions.ts";
import type { Declared, Traits } from "./declaration.ts";
import { declared } from "./declaration.ts";
import { choice, flag, lengthWithin, measure, NO_SOURCE, names, size, space, text } from "./fields.ts";
import { place } from "./schema-outline.ts";

export const FROM_CONNECTOR = "the connector's";

/** From the most to the least. A footprint is a maintained library's, for that very part. */
const TRUSTS = ["vendor", "thesis", "footprint", "two sources", "one source", "placeholder"] as const;

const evidence = z.strictObject({
  keys: z.array(z.string().max(80)),
  trust: z.enum(TRUSTS),
  source: z.string().max(400),
});

export function pinDiameter<Default extends number | undefined = undefined>(
  traits: Traits<number, Default> = {},
): Declared<z.ZodType<Mm>, Default> {
  return size("Diameter of the connector's pin.", { otherwise: FROM_CONNECTOR, ...traits }, 5);
}

/** The keys that every connector has. Each kind of launch adds more, and may declare one of these anew. */
export const launcher = z.object({
  connector: text(
    "A connector's name, `none`, the path of a connector file, or any name if all its values are given.",
    {
      otherwise:
        "for one probe a vertical SMA; for a single board below 12 GHz `sma`, if its jaws fit; else an end launch that suits the frequency, or in a box above 40 GHz a bead",
      retainedWith: "connector",
    },
  ),
  description: text("The connector as the bill of materials names it.", FROM_CONNECTOR, 200),
  max_frequency: measure(
    "frequency",
    0.1,
    1000,
    "The highest frequency that the connector is rated for.",
    FROM_CONNECTOR,
  ),
  source: text("Where the connector's values come from.", { otherwise: FROM_CONNECTOR, default: NO_SOURCE }, 400),
  unconfirmed: names("The connector's keys that no vendor's drawing confirms. Setting a key takes it off the list.", {
    otherwise: FROM_CONNECTOR,
    default: [],
  }),
  evidence: declared(
    z.array(evidence),
    `Where the connector's \`keys\` come from: their \`source\`, and its \`trust\`, which is ${inWords(TRUSTS, "or")}.`,
    { otherwise: FROM_CONNECTOR, default: [] },
  ),
  pin_diameter: pinDiameter(),
  tip_gap: space("Coplanar gap on each side of the line where it meets the connector; 0 for `ground.gap`.", {
    otherwise: "what keeps a narrowed line or a pad at 50 Ω",
    released: 0,
    sizedFor: ["line", "lineWidth"],
  }),
  style: z.string(),
});

export const HOUSINGS = ["box", "tray"] as const;

export const fixture = z.object({
  enabled: flag(
    "Whether a [housing](fixture.md) is made. This section's holes and clearances shape the boards either way.",
    "true for two boards with a bead, with a connector that you have not named, or with a row of end launches; and if `kind`, `seal`, `tripod` or `mount_holes` is given",
  ),
  kind: choice(
    HOUSINGS,
    "A `box` encloses two boards and has a window. A `tray` is a plate behind boards of any kind and outline.",
    "`box` for a rectangle of two boards with the lines behind and a bead or an end launch; else `tray`",
  ),
  cover: flag("Whether the box has its cover. It has the threads for one either way.", { default: true }),
  rim: space(
    "Width of the tray's rim, which takes the mounting screws and the radome; 0 gives the tray the board's outline.",
    "outside a seal, what the screws need; else 0 if `board.outline` is given, and otherwise `wall`",
  ),
  tray_thickness: size(
    "Thickness of the tray.",
    "what its pockets and threads need, and a fortieth of a wavelength up to 6 mm",
  ),
  seal: flag("Whether the tray has a groove for an O-ring under the radome.", { default: false }),
  tripod: flag("Whether the back of the tray or the cover has a 1/4-20 UNC thread for a tripod.", { default: false }),
  mount_holes: declared(
    z.array(place, "must be a list of [x, y]").max(16),
    "Threads of `mount_screw` in the back of the tray or the cover, as `[x, y]` in mm from the array's centre.",
    { default: [] },
  ),
  material: text("The metal of the housing.", { default: "Aluminium 6061-T6" }),
  finish: text("Surface finish of the housing; it must conduct.", {
    default: "Conductive chromate conversion; do not anodize",
  }),
  screw: choice(SCREWS, "Size of the screws that hold the boards, the cover and the radome.", { default: "M2" }),
  screw_pitch: lengthWithin(1, 500, "Maximum distance between neighbouring screws.", {
    otherwise: "10 screw diameters, or λ0/2 if that is more",
    retainedWith: "fixture",
  }),
  screw_grid: space(
    "Step of the places of a housing's screws along its sides; 0 for none.",
    { default: 0.5, released: 0 },
    5,
  ),
  screw_margin: size("Distance from a board screw's centre to the board's edge.", {
    otherwise: "half its head and 1 mm",
    retainedWith: "fixture",
  }),
  feed_clearance: space(
    "Minimum distance from the feed network to a screw's head. A tray's pockets take up to that much.",
    {
      otherwise: "two coplanar gaps and a via pad; on a tray, what lines and connectors behind the board need",
      retainedWith: "fixture",
    },
  ),
  mount_screw: choice(
    SCREWS,
    "Size of the screws that mount the antenna, by the housing's four corners or by `mount_holes`.",
    "`M3`, or `2-56` beside unified screws",
  ),
  dowel_diameter: size("Diameter of the two dowels that align the boards.", { default: 2 }, 10),
  dowel_hole: size(
    "Diameter of the dowels' holes in the boards, as the fab drills them.",
    "the smallest drill that is sure to clear the dowel; for reaming, the largest that is sure not to",
    10,
  ),
  ream_dowel_holes: flag("Whether you ream the boards' dowel holes to size yourself.", {
    otherwise: "true if the fab's holes would let a patch slide too far from its slot",
    released: false,
  }),
  min_screw_span: space("Minimum distance from the first screw to the last on a side that has a dowel.", {
    otherwise: "leaves the dowel clear of both heads",
    released: 0,
    retainedWith: "fixture",
  }),
  board_clearance: space(
    "Gap from the boards' edges to the walls of the box's pocket.",
    { default: 0.5, retainedWith: "fixture" },
    10,
  ),
  board_corner_radius: size(
    "Radius of the boards' corners.",
    {
      otherwise: "up to 1 less than the pocket's, but not under 1.25 for that; 1.25 without a box",
      retainedWith: "fixture",
    },
    10,
  ),
  corner_radius: size(
    "Radius of the corners of the housing's pockets.",
    { otherwise: "1.25 cutter radii, up to a multiple of 0.25", retainedWith: "fixture" },
    10,
  ),
  cutter_diameter: size(
    "Diameter of the end mill that finishes the housing's pockets.",
    "two sevenths of the pocket's depth in whole mm, as far as the tongue allows, and at least 2; at least 3 for a tray",
    20,
  ),
  wall: size("Thickness of the box's wall round the pocket.", "the mounting hole and 1.25 on each side"),
  floor: size(
    "Thickness of the box's floor, which lies in front of the boards and carries their screws' threads.",
    "1.5 screw diameters, or what a stock screw needs",
  ),
  window_margin: lengthWithin(
    -50,
    300,
    "Distance from the outermost patches to the edge of the box's window, or of a board without a box.",
    {
      otherwise:
        "in a box λ0/3, but no more than the greater of 60 and λ0/4; without, λ0/2, but no more than the greater of 15 and λ0/8",
      ...SPACING,
      retainedWith: "fixture",
    },
  ),
  window_land: size("The floor's thickness at the window's edge, from where it flares.", {
    otherwise: "the floor's thickness if that is less",
    default: 0.8,
    retainedWith: "fixture",
  }),
  window_flare: measure("number", 0, 75, "Flare angle of the box's window from broadside, in degrees.", {
    default: 45,
  }),
  cavity_height: size(
    "Height of the cavity from the feed network's copper to the cover, or to the floor of a tray's pocket.",
    {
      otherwise:
        "clears the flange, and keeps the absorber off the screw heads and 8 laminate thicknesses from the lines",
      retainedWith: "fixture",
    },
  ),
  absorber_thickness: space(
    "Thickness of the absorbing foam on the cover or in a tray's pocket, which damps the cavity's resonances; 0 for none.",
    {
      otherwise: "0 if a given `cavity_height` leaves it no room",
      default: ABSORBER.sheet,
      released: 0,
      retainedWith: "fixture",
    },
    30,
  ),
  tongue_screws: flag(
    "Whether two nylon screws in the cover press the board's tongue onto its ledge, beside a bead's pin.",
    { otherwise: "true, if the tongue is wide enough for their heads", released: false },
  ),
  cover_thickness: size("Thickness of the box's flat cover.", {
    otherwise: "what a mounting thread in it needs",
    default: 2,
  }),
  ledge_width: size(
    "Width of the ledge on which the board's tongue reaches the connector. Without a box it sizes the connector's ground.",
    { otherwise: "as wide as the flange's threads allow", retainedWith: "fixture" },
  ),
  ledge_length: size(
    "Length of the ledge, from the pocket to the connector's wall. Without a box it sizes the connector's ground.",
    { otherwise: "enough to bury the flange's threads", retainedWith: "fixture" },
  ),
  thread_depth: size(
    "Depth of the blind threads for the screws of the cover and of the connector's flange.",
    "two diameters of the cover's screw, and 1.5 of the flange's at least",
  ),
  min_wall: size("Minimum wall thickness that the machine shop will leave.", { default: 0.8 }, 10),
});
