// The keys of a bonded multilayer board.

import { z } from "zod";
import { declared } from "./declaration.ts";
import { integer, measure, NO_SOURCE, names, space, text } from "./fields.ts";

export const BOARD_SECTIONS = ["feed_board", "patch_board"] as const;
export type BoardSection = (typeof BOARD_SECTIONS)[number];

const STACK = "the stack's";
const MOST_LAYERS = 16;

const thickness = z.number().positive().max(10);
const permittivity = z.number().min(1).max(30);
const layer = z.number().int().min(1).max(MOST_LAYERS);

/** A ply may leave this to its laminate. Loading fills it in or refuses the ply, so a design has it. */
function orLaminate(type: z.ZodNumber): z.ZodType<number> {
  return type.optional() as z.ZodType as z.ZodType<number>;
}

const ply = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("copper"), thickness: z.number().min(0.001).max(0.5) }),
  z.strictObject({
    kind: z.enum(["core", "prepreg"]),
    material: z.string().max(80),
    thickness,
    permittivity: orLaminate(permittivity),
    loss_tangent: orLaminate(z.number().min(0).max(0.2)),
    nominal_permittivity: permittivity.optional(),
    permittivity_tolerance: z.number().min(0).max(2).optional(),
    roughness: z.number().min(0).max(0.02).optional(),
  }),
  z.strictObject({ kind: z.enum(BOARD_SECTIONS) }),
]);

export type ListedPly = z.infer<typeof ply>;

const service = z.strictObject({
  profile: z.string().max(80),
  thickness: thickness.optional(),
  ordering: z.string().max(400),
});

export const stackup = z.object({
  name: text(
    "A bonded stack's name, `none`, the path of a stack file, or any name if its plies are given. `stackup: NAME` is short for this.",
    {
      otherwise:
        "for probes that a line reaches, a stack that the fab sells, or `two-cores` if none serves or you give laminates or sizes",
      default: "none",
    },
  ),
  source: text("Where the stack's values come from.", { otherwise: STACK, default: NO_SOURCE }, 400),
  unconfirmed: names(
    "Keys of the stack that its fab's documents do not confirm. Setting a key takes it off the list.",
    { otherwise: STACK, default: [] },
  ),
  sold_by: names("The profiles of the fabs that sell the stack. `rules.profile` defaults to the first.", {
    otherwise: STACK,
    default: [],
  }),
  services: declared(
    z.array(service).max(MOST_LAYERS),
    "How each fab that sells the stack takes the order: its `profile`, the `ordering` that replaces `rules.ordering`, and perhaps the `thickness` on its form.",
    { otherwise: STACK, default: [] },
  ),
  plies: declared(
    z.array(ply).max(4 * MOST_LAYERS),
    "The stack from the beam's side down, in mm. Each ply's `kind` is `copper`, with `thickness`; `core` or `prepreg`, with `material`, `thickness`, `permittivity`, `loss_tangent` and perhaps `nominal_permittivity`, `permittivity_tolerance` and `roughness`; or `patch_board` or `feed_board`, for a core of that section's laminate. A shipped `material` gives the values that its ply leaves out.",
    { otherwise: STACK, default: [] },
  ),
  via_spans: declared(
    z.array(z.tuple([layer, layer])).max(MOST_LAYERS ** 2),
    "The first and the last layer of each kind of via that the fab drills in this stack, counted from 1 on the beam's side.",
    { otherwise: `${STACK}, or through vias only if there are plies`, default: [] },
  ),
  // These two defaults are what most fabs make at no extra cost.
  max_aspect_ratio: measure(
    "number",
    0.5,
    50,
    "Maximum aspect ratio, depth over diameter, of a via that the fab plates.",
    { otherwise: STACK, default: 8 },
  ),
  min_inner_clearance: space(
    "Minimum distance from a via's wall to the copper of an inner layer that it must not touch.",
    { otherwise: STACK, default: 0.25 },
    10,
  ),
  patch_layer: integer(0, MOST_LAYERS, "The copper layer that holds the patches, counted from 1 on the beam's side.", {
    otherwise: "on a bonded stack, 1",
    default: 0,
  }),
  ground_layer: integer(
    0,
    MOST_LAYERS,
    "The copper layer that is the ground plane. Lines behind it lie on the last layer.",
    {
      otherwise:
        "on a bonded stack, the last but one, or with the lines among the patches the deepest that suits the frequency",
      default: 0,
    },
  ),
});
