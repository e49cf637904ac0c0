// A housing as the mesh sees it: one outline for each run of cells in z.
import type { Primitive } from "../../antenna/fixture/solids.ts";
import { around, type Bounds, boundsOf, nm, point } from "../../base/geometry/point.ts";
import { counterClockwise, offset, type Region, ringOf, subtract, union } from "../../base/geometry/region.ts";
import { type Contour, circle, flattened, sidesOf } from "../../base/geometry/shape.ts";
import type { Mm, Span } from "../../base/lengths.ts";
import { isSame, item } from "../../base/lists.ts";
import type { Housing } from "./scene.ts";

/** Far under a cell, and few enough vertices for the solver to test quickly. */
const CHORD_ERROR = nm(0.01);

function outline(contour: Contour): Region {
  return [counterClockwise(flattened(contour, CHORD_ERROR))];
}

/** A turned solid must have a vertical axis. */
export function extentOf(solid: Primitive): { plan: Bounds; z: Span } {
  if (solid.kind !== "turned")
    return { plan: boundsOf(solid.kind === "prism" ? solid.outline : solid.high), z: solid.z };
  const [x, y, z] = solid.start;
  const radius = Math.max(...solid.profile.map(([distance]) => distance));
  return {
    plan: around(point(nm(x), nm(y)), nm(2 * radius)),
    z: [z + item(solid.profile, 0)[1], z + item(solid.profile, -1)[1]],
  };
}

function sectionAt(solid: Primitive, z: Mm): Region {
  const [low, high] = extentOf(solid).z;
  if (z < low || z > high) return [];
  if (solid.kind === "prism")
    return [...outline(solid.outline), ...(solid.holes ?? []).flatMap(outline).map((ring) => ring.toReversed())];
  if (solid.kind === "flare") {
    const widening = boundsOf(solid.low).left - boundsOf(solid.high).left;
    return offset(outline(solid.low), Math.round((widening * (z - low)) / (high - low)));
  }
  const [x, y, start] = solid.start;
  const passing = sidesOf(solid.profile).filter(([from, to]) => from[1] <= z - start && z - start < to[1]);
  return passing.map(([[radius]]) => ringOf(circle(point(nm(x), nm(y)), nm(2 * radius))));
}

export interface Slice {
  readonly region: Region;
  readonly z: Span;
}

/** A cell belongs to the housing where its middle does. */
export function slicesOf({ stock, cuts }: Housing, levels: readonly Mm[]): Slice[] {
  const slices: Slice[] = [];
  for (const [index, top] of levels.slice(1).entries()) {
    const bottom = item(levels, index);
    const across = (solids: readonly Primitive[]): Region =>
      union(...solids.map((solid) => sectionAt(solid, (bottom + top) / 2)));
    const region = subtract(across(stock), across(cuts));
    const last = slices.at(-1);
    if (last && isSame(last.region, region)) slices[slices.length - 1] = { region, z: [last.z[0], top] };
    else slices.push({ region, z: [bottom, top] });
  }
  return slices.filter(({ region }) => region.length > 0);
}
