// Removes the necks and slivers that offsetting, or a hole's antipad, leaves in a pour.

import { narrowsOf, SHARPEST_WEDGE, wedgeAngle } from "../../base/geometry/narrows.ts";
import { around, corners, distance, heading, type Nm, type Point, RULE_SLACK } from "../../base/geometry/point.ts";
import {
  intersect,
  largestPiece,
  offset,
  type Region,
  type Ring,
  regionOf,
  ringOf,
  subtract,
  union,
} from "../../base/geometry/region.ts";
import { nearestOn } from "../../base/geometry/segment.ts";
import { type Circle, circle } from "../../base/geometry/shape.ts";
import { EdgeIndex } from "../../base/geometry/spatial-index.ts";
import { stripAhead } from "../parts/part.ts";

function necksOf(edges: EdgeIndex, limit: Nm): Point[] {
  return narrowsOf(edges, limit - RULE_SLACK).map(({ at }) => at);
}

function tipsOf(edges: EdgeIndex): Point[] {
  return edges.members.filter((edge) => wedgeAngle(edge) < SHARPEST_WEDGE - 0.001).map(({ to }) => to);
}

/** Covers each flaw with a square of copper, within `free`; one that survives that is cut away, and at last filled wide. */
function patchOver(pour: Region, free: Region, limit: Nm, flawsOf: (edges: EdgeIndex) => Point[]): Region {
  let copper = pour;
  for (const [bridges, size] of [
    [true, 3],
    [true, 5],
    [false, 3],
    [false, 5],
    [true, 12],
    [true, 3],
  ] as const) {
    const squares = flawsOf(new EdgeIndex(copper)).map((at) => corners(around(at, size * limit)));
    if (squares.length === 0) break;
    copper = bridges ? union(copper, intersect(squares, free)) : subtract(copper, squares);
  }
  return copper;
}

/** Where the room for vias pinches off, the pour's two sides can all but touch. */
export function healNecks(pour: Region, free: Region, limit: Nm): Region {
  return patchOver(pour, free, limit, (edges) => necksOf(edges, limit));
}

export function bluntSlivers(pour: Region, free: Region, limit: Nm): Region {
  if (tipsOf(new EdgeIndex(pour)).length === 0) return pour;
  return patchOver(pour, free, limit, (edges) => [...tipsOf(edges), ...necksOf(edges, limit)]);
}

/**
 * An antipad that grazes the pour's edge would leave a thread of copper, or two sharp tips. A wide cut opens it.
 *
 *   ███╭───╮███      ███╭───╮███
 *   ███╰───╯███  →   ███│   │███
 */
export function openGrazingAntipads(pour: Region, antipads: readonly Circle[], minTrace: Nm): Region {
  const edges = new EdgeIndex(pour);
  const cuts = antipads.flatMap(({ centre, diameter }): Ring[] => {
    const reach = diameter / 2 + minTrace;
    const feet = edges
      .search(around(centre, 2 * reach))
      .map((edge) => nearestOn(edge, centre))
      .filter((foot) => distance(foot, centre) > 0.4 * diameter && distance(foot, centre) < reach);
    if (feet.length === 0) return [];
    const nearby = intersect(pour, [corners(around(centre, 4 * reach))]);
    const rest = new EdgeIndex(subtract(nearby, [ringOf(circle(centre, diameter))]));
    const threads = narrowsOf(rest, minTrace - RULE_SLACK).filter(({ kind }) => kind === "copper");
    const flaws = [...threads.map(({ at }) => at), ...tipsOf(rest)];
    return feet
      .filter((foot) => flaws.some((at) => distance(at, centre) < reach && distance(at, foot) < 0.3 * diameter))
      .map((foot) =>
        stripAhead({ at: centre, heading: heading(centre, foot) }, 0.7 * diameter, distance(centre, foot) + 10),
      );
  });
  return cuts.length > 0 ? subtract(pour, cuts) : pour;
}

/** The largest piece of a ground, less all that is too narrow or too sharp to etch. It only takes copper away. */
export function etchable(ground: Region, limit: Nm): Region {
  let copper = ground;
  for (const size of [2, 3, 3, 4, 5, 6, 8, 12]) {
    const piece = largestPiece(copper);
    copper = piece ? regionOf(piece) : [];
    const edges = new EdgeIndex(copper);
    const squares = [...tipsOf(edges), ...necksOf(edges, limit)].map((at) => corners(around(at, size * limit)));
    if (squares.length === 0) break;
    // An opening, in the morphological sense, clears a long neck at once.
    const opened = offset(offset(copper, -limit), limit + RULE_SLACK);
    copper = subtract(intersect(copper, opened), squares);
  }
  return copper;
}
