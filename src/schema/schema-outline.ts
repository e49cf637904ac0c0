// The keys of an antenna's board as a part: its shape, its holes and where its line enters.

import { z } from "zod";
import { EAST, NORTH, type Point, reversed } from "../base/geometry/point.ts";
import { declared } from "./declaration.ts";
import { choice, flag, NO_SOURCE, names, space, text } from "./fields.ts";

export const EDGES = ["bottom", "left", "right", "top"] as const;
export type BoardEdge = (typeof EDGES)[number];

/** The heading of a line that enters at each edge. */
export const INWARD: Readonly<Record<BoardEdge, Point>> = {
  bottom: NORTH,
  left: EAST,
  right: reversed(EAST),
  top: reversed(NORTH),
};

/** With these limits a resolved design stays a file that the loader takes. */
export const MOST = { vertices: 2000, holes: 500, shapes: 100, coordinate: 2000 } as const;

const AS_NUMBER = `must be a number of mm within ±${MOST.coordinate}, without a unit`;
const coordinate = z.number(AS_NUMBER).min(-MOST.coordinate, AS_NUMBER).max(MOST.coordinate, AS_NUMBER);
const AS_DIAMETER = `must be a number of mm from 0.05 to ${MOST.coordinate}, without a unit`;
const diameter = z.number(AS_DIAMETER).min(0.05, AS_DIAMETER).max(MOST.coordinate, AS_DIAMETER);
export const place = z.tuple([coordinate, coordinate], "must be [x, y]");

/** The bulge is that of DXF: tan(θ/4) for an arc of θ to the next vertex, positive counter-clockwise. */
const vertex = z.tuple(
  [coordinate, coordinate, z.number().min(-1000).max(1000).optional()],
  "must be [x, y], or [x, y, bulge] where an arc starts",
);
const SHAPES = "a list of [x, y], or { diameter: D }";
const shapeTypes = [
  z.array(vertex).min(2, "has too few points to enclose anything").max(MOST.vertices),
  z.strictObject({ diameter, at: place.optional() }),
] as const;
const shape = z.union(shapeTypes, `must be ${SHAPES}`);
const shapes = z.array(shape).max(MOST.shapes);
const hole = z.strictObject({ at: place, diameter, plated: z.boolean().optional(), pad: diameter.optional() });

export type GivenVertex = z.infer<typeof vertex>;
export type GivenShape = z.infer<typeof shape>;
export type GivenHole = z.infer<typeof hole>;

/** The value of `board.outline` that leaves the shape to the product. */
export const RECTANGLE = "rectangle";

export const HOLE_PATTERNS = ["none", "corners", "ring"] as const;
export type HolePattern = (typeof HOLE_PATTERNS)[number];

/** In mm. */
export const DXF_UNITS = { mm: 1, cm: 10, m: 1000, in: 25.4, mil: 0.0254 } as const;

export const outline = z.object({
  outline: declared(
    z.union(
      [
        z.string().regex(/^rectangle$|\.[dD]([xX][fF]|[wW][gG])$/, `must be the path of a .dxf file, ${SHAPES}`),
        ...shapeTypes,
      ],
      `must be the path of a .dxf file, ${SHAPES}`,
    ),
    "[The board's own shape](outline.md): a DXF file, a list of `[x, y]` or `[x, y, bulge]`, or `{ diameter: D }`.",
    { default: RECTANGLE },
  ),
  dxf_units: choice(["file", "mm", "cm", "m", "in", "mil"], "The unit in which the outline's DXF file is drawn.", {
    default: "file",
  }),
  dxf_layers: names("The only layers of the outline's DXF file that are read; empty for all.", { default: [] }),
  source: text("Where the outline comes from, and what was done to it.", { default: NO_SOURCE }, 400),
  cut_outs: declared(shapes, `Openings that are routed through the board. Each is ${SHAPES} with \`at: [x, y]\`.`, {
    otherwise: "those in the outline's DXF file",
    default: [],
  }),
  keep_out: declared(shapes, "Areas with no copper and no via on any layer, written as the cut-outs are.", {
    default: [],
  }),
  offset: declared(place, "Moves the outline, cut-outs, holes and keep-outs against the array, by `[x, y]` mm.", {
    default: [0, 0] as [number, number],
  }),
  width: space(
    "Size of the board along x; 0 for what the copper and `fixture.window_margin` need.",
    { default: 0, retainedWith: "outline" },
    2000,
  ),
  height: space(
    "Size of the board along y, with any tongue; 0 for what they need.",
    { default: 0, retainedWith: "outline" },
    2000,
  ),
  holes: declared(
    z.union(
      [z.enum(HOLE_PATTERNS), z.array(hole).max(MOST.holes)],
      "must be none, corners, ring, or a list of { at: [x, y], diameter: D }",
    ),
    "The screw holes: `none`, one in each of the `corners`, or a `ring` of them at `fixture.screw_pitch`. Or a list of `{ at: [x, y], diameter: D }`, each perhaps with `plated: true` and its `pad`.",
    {
      otherwise:
        "`ring` in a box or for two boards; else the circles of a DXF outline, or `corners` if a rectangle's margin has room for them",
      released: "ring",
    },
  ),
  feed_edge: choice(EDGES, "The edge at which the line enters, seen from the beam with y upward.", {
    otherwise:
      "on a single board without a tongue, and on an outline of your own, the one that needs no bend or else one that can be reached; else `bottom`",
    released: "bottom",
  }),
  tuning_pads: choice(
    ["none", "0201", "0402", "0603"],
    "The size, by its inch code, of three parts of a [π network](boards.md#tuning-pads) in the line at each port.",
    { default: "none" },
  ),
  tongue: flag("Whether the line reaches its connector on a tongue that stands out of the board.", {
    otherwise: "true in a box",
    released: true,
  }),
});

/** The keys that place anything on the board, with the values that place nothing. */
export const NOTHING_PLACED = { outline: RECTANGLE, cut_outs: [], keep_out: [], offset: [0, 0] as [number, number] };

/** Whether the user has placed the outline, or anything within it. The antenna must then fit what is given. */
export function isOwnBoard(board: Partial<z.infer<typeof outline>>): boolean {
  const { outline: shape, cut_outs, keep_out, offset, holes, width, height } = { ...NOTHING_PLACED, ...board };
  const lists = [cut_outs, keep_out, Array.isArray(holes) ? holes : []];
  const isMoved = Boolean(width || height) && offset.some((shift) => shift !== 0);
  return shape !== RECTANGLE || lists.some(({ length }) => length > 0) || isMoved;
}
