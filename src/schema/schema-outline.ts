// The keys of an antenna's board as a part: its size, its holes and where its line enters.
import { z } from "zod";
import { EAST, NORTH, type Point, reversed } from "../base/geometry/point.ts";
import { choice, flag, space } from "./fields.ts";

const EDGES = ["bottom", "left", "right", "top"] as const;
export type BoardEdge = (typeof EDGES)[number];

/** The heading of a line that enters at each edge. */
export const INWARD: Readonly<Record<BoardEdge, Point>> = {
  bottom: NORTH,
  left: EAST,
  right: reversed(EAST),
  top: reversed(NORTH),
};

export const outline = z.object({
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
  holes: choice(
    ["none", "corners", "ring"],
    "The screw holes: none, one in each corner, or a ring of them at `fixture.screw_pitch`.",
    {
      otherwise: "`ring` in a box or for two boards; else `corners` if the margin has room for them",
      released: "ring",
    },
  ),
  feed_edge: choice(EDGES, "The edge at which the line enters, seen from the beam with y upward.", {
    otherwise: "on a single board without a tongue, the one that gives the shortest line; else `bottom`",
    released: "bottom",
  }),
  tongue: flag("Whether the line reaches its connector on a tongue that stands out of the board.", {
    otherwise: "true in a box",
    released: true,
  }),
});
