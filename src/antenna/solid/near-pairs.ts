// Meshing a whole assembly takes seconds. Slices of it, cut in the plane, show in milliseconds which bodies cannot meet.

import { type Bounds, boundsOf, centreOf, corners, mm, nm, type Point, point } from "../../base/geometry/point.ts";
import { counterClockwise, intersect, offset, type Region, subtract } from "../../base/geometry/region.ts";
import { type Contour, flattened, holeContour, sidesOf } from "../../base/geometry/shape.ts";
import { edgeIndexFor, SpatialIndex } from "../../base/geometry/spatial-index.ts";
import type { Mm, Span } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import type { Body, Primitive } from "../fixture/solids.ts";

/** An upright prism. */
interface Slice {
  readonly plan: Region;
  readonly bounds: Bounds;
  readonly z: Span;
  /** Set for a cylinder; its axis is at this x, and at this y or z. One that lies along y is sliced as its box. */
  readonly cylinder?: { readonly axis: "y" | "z"; readonly x: Mm; readonly other: Mm; readonly radius: Mm };
}

/** Bodies that overlap by less than this only touch. */
const TOUCH: Mm = 0.002;

function prismSlice(outline: Contour, z: Span, cylinder?: Slice["cylinder"]): Slice {
  const ring = counterClockwise(flattened(outline, nm(TOUCH)));
  return { plan: [ring], bounds: boundsOf(ring), z, cylinder };
}

/** Slices that hold all of a primitive (`outer`), or that lie wholly inside it. A prism's holes are left to the caller. */
function slicesOf(primitive: Primitive, fit: "outer" | "inner"): Slice[] {
  if (primitive.kind === "prism") return [prismSlice(primitive.outline, primitive.z)];
  if (primitive.kind === "flare") return [prismSlice(fit === "outer" ? primitive.high : primitive.low, primitive.z)];
  const [x, y, z] = primitive.start;
  return sidesOf(primitive.profile).flatMap(([first, second]): Slice[] => {
    const radius = (fit === "outer" ? Math.max : Math.min)(first[0], second[0]);
    const from = Math.min(first[1], second[1]);
    const to = Math.max(first[1], second[1]);
    if (radius === 0 || from === to) return [];
    const disc = holeContour({ centre: point(nm(x), nm(y)), diameter: nm(2 * radius) });
    if (primitive.axis === "z") return [prismSlice(disc, [z + from, z + to], { axis: "z", x, other: y, radius })];
    const box = { left: nm(x - radius), right: nm(x + radius), bottom: nm(y + from), top: nm(y + to) };
    return [prismSlice(corners(box), [z - radius, z + radius], { axis: "y", x, other: z, radius })];
  });
}

function meets(a: Slice, b: Slice): boolean {
  const p = a.bounds;
  const q = b.bounds;
  const inPlan = Math.min(
    Math.min(p.right, q.right) - Math.max(p.left, q.left),
    Math.min(p.top, q.top) - Math.max(p.bottom, q.bottom),
  );
  return mm(inPlan) > TOUCH && Math.min(a.z[1], b.z[1]) - Math.max(a.z[0], b.z[0]) > TOUCH;
}

/** Whether a cylinder fits in a bore, as far as the bore goes. */
function fitsIn({ cylinder: bore }: Slice, { cylinder: rod }: Slice): boolean {
  if (!bore || rod?.axis !== bore.axis) return false;
  return Math.hypot(rod.x - bore.x, rod.other - bore.other) + rod.radius <= bore.radius + TOUCH;
}

/** A quick test that a slice lies well inside an upright cut. */
function liesIn(cut: Slice, part: Slice): boolean {
  if (cut.cylinder) return cut.cylinder.axis === "z" && fitsIn(cut, part);
  const edges = edgeIndexFor(cut.plan);
  return edges.search(part.bounds).length === 0 && edges.contains(centreOf(part.bounds));
}

/** What is left of two slices' overlap once the cuts are made. */
function overlapOf(a: Slice, b: Slice, allCuts: readonly Slice[]): Region {
  // The box round a lying bore is not all void, but a cylinder that fits the bore meets no metal in it.
  const cuts = allCuts.filter(
    (cut) => meets(cut, a) && meets(cut, b) && (cut.cylinder?.axis !== "y" || fitsIn(cut, a) || fitsIn(cut, b)),
  );
  const low = Math.max(a.z[0], b.z[0]);
  const high = Math.min(a.z[1], b.z[1]);
  const levels = [low, ...cuts.flatMap(({ z }) => z).filter((level) => level > low && level < high), high].sort(
    (p, q) => p - q,
  );
  return levels.slice(1).flatMap((top, index) => {
    const bottom = item(levels, index);
    const here = cuts.filter(({ z }) => z[0] <= bottom && z[1] >= top);
    if (top - bottom <= TOUCH || here.some((cut) => liesIn(cut, a) || liesIn(cut, b))) return [];
    const rest = subtract(
      intersect(a.plan, b.plan),
      here.flatMap(({ plan }) => plan),
    );
    return rest.length > 0 ? offset(rest, -nm(TOUCH)) : [];
  });
}

function voidsOf({ stock, cuts }: Body): Slice[] {
  const holes = stock.flatMap((solid) =>
    solid.kind === "prism" ? (solid.holes ?? []).map((hole) => prismSlice(hole, solid.z)) : [],
  );
  return [...holes, ...cuts.flatMap((cut) => slicesOf(cut, "inner"))];
}

/** The body without the cuts and holes that cannot reach these slices, which makes it quick to mesh. */
function simplifiedNear(body: Body, near: readonly Slice[]): Body {
  const reaches = (slices: readonly Slice[]): boolean => slices.some((one) => near.some((other) => meets(one, other)));
  const stock = body.stock.map((solid) =>
    solid.kind === "prism"
      ? { ...solid, holes: solid.holes?.filter((hole) => reaches([prismSlice(hole, solid.z)])) }
      : solid,
  );
  return { ...body, stock, cuts: body.cuts.filter((cut) => reaches(slicesOf(cut, "outer"))) };
}

export interface NearPair {
  /** In the order in which they were given. Each is true to its original only where the other is. */
  readonly bodies: readonly [Body, Body];
  readonly at: Point;
}

/** Every pair of bodies that overlap, and perhaps a few that do not. */
export function nearPairs(bodies: readonly Body[]): NearPair[] {
  const sliced = bodies.map((body) => ({
    body,
    solids: body.stock.flatMap((solid) => slicesOf(solid, "outer")),
    voids: voidsOf(body),
  }));
  const index = new SpatialIndex(sliced, ({ solids }) => boundsOf(solids.flatMap(({ bounds }) => corners(bounds))));
  return [...index.pairsWithin(0)].flatMap(([first, second]): NearPair[] => {
    const cuts = [...first.voids, ...second.voids];
    const [found] = first.solids.flatMap((a) =>
      second.solids.flatMap((b) => (meets(a, b) ? overlapOf(a, b, cuts) : [])),
    );
    if (!found) return [];
    const pair = [simplifiedNear(first.body, second.solids), simplifiedNear(second.body, first.solids)] as const;
    return [{ bodies: pair, at: item(found, 0) }];
  });
}
