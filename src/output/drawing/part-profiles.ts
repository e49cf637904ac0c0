// The sizes of a part in plan. A rectangle's sides get ordinates, and any other contour a list of its points.

import type { MachinedPart } from "../../antenna/fixture/model.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import type { Bounds, Point } from "../../base/geometry/point.ts";
import { along, boundsOf, corners, grown, heading, leftOf, mm, moved, nm, point } from "../../base/geometry/point.ts";
import type { Ring } from "../../base/geometry/region.ts";
import { counterClockwise, intersect, oriented, subtract } from "../../base/geometry/region.ts";
import type { Contour, Vertex } from "../../base/geometry/shape.ts";
import {
  arcCircles,
  extentOfContour,
  flattened,
  pointOnArc,
  rounded,
  sidesOf,
  sweepOf,
} from "../../base/geometry/shape.ts";
import type { Mm } from "../../base/lengths.ts";
import { groupBy, inWords, isSame, sum } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";

/** Of a rectangle with four equal corners, or 0 with sharp ones; undefined for any other shape. */
export function cornerRadiusOf(contour: Contour): Mm | undefined {
  const radius = Math.round((arcCircles(contour)[0]?.diameter ?? 0) / 2);
  const places = (vertices: Contour): string[] => vertices.map(({ x, y, arc }) => `${x} ${y} ${Boolean(arc)}`).sort();
  return isSame(places(contour), places(rounded(corners(extentOfContour(contour)), radius))) ? mm(radius) : undefined;
}

interface Edge {
  readonly name: string;
  readonly contour: Contour;
  /** Whether the metal lies inside it. */
  readonly holdsMetal: boolean;
  /** The height at which it is seen whole. */
  readonly level: Mm;
}

function edgesOf({ outline, pockets, z }: MachinedPart): Edge[] {
  return [
    { name: "outline", contour: outline, holdsMetal: true, level: z[1] },
    // The box's drawing has the ledge in its own way.
    ...pockets
      .filter(({ name }) => name !== "ledge")
      .flatMap(({ name, outline: contour, island, z: [, level] }) => [
        { name, contour, holdsMetal: false, level },
        ...(island ? [{ name, contour: island, holdsMetal: true, level }] : []),
      ]),
  ];
}

/** Thinner than any wall. */
const SKIN = nm(0.01);

/** What is left of each side of a contour as a face of the part. The rest lies outside it, or in another pocket. */
function facesOf(
  part: MachinedPart,
  { contour, holdsMetal, level }: Edge,
): { side: readonly [Vertex, Vertex]; extent: Bounds }[] {
  const ringOf = (each: Contour): Ring => counterClockwise(flattened(each));
  const voids = part.pockets
    .filter(({ z }) => z[1] >= level)
    .flatMap(({ outline, island }) => subtract([ringOf(outline)], island ? [ringOf(island)] : []));
  const metal = subtract([ringOf(part.outline)], voids);
  return sidesOf(oriented(contour, !holdsMetal)).flatMap(([from, to]) => {
    const middle = from.arc ? pointOnArc(from, from.arc.centre, sweepOf(from, to, from.arc) / 2) : along(from, to, 0.5);
    const inward = leftOf(heading(from, to));
    const [start, end] = from.arc
      ? [middle, middle]
      : [moved(from, heading(from, to), SKIN), moved(to, heading(to, from), SKIN)];
    const skin = grown(boundsOf([moved(start, inward, SKIN), moved(end, inward, SKIN)]), SKIN / 4);
    const left = intersect(metal, [corners(skin)]);
    return left.length > 0 ? { side: [from, to] as const, extent: boundsOf(left.flat()) } : [];
  });
}

function rectangularEdges(part: MachinedPart): Edge[] {
  return edgesOf(part).filter(({ contour }) => cornerRadiusOf(contour) !== undefined);
}

/** For each flat face across an axis, its end that is nearest the ordinates: the top one, or the one at the greatest x. */
export function flatFaces(part: MachinedPart, axis: Axis): Point[] {
  return rectangularEdges(part)
    .flatMap((edge) => facesOf(part, edge))
    .filter(({ side: [from, to] }) => !from.arc && from[axis] === to[axis])
    .map(({ side: [{ x, y }], extent }) => (axis === "x" ? point(x, extent.top) : point(extent.right, y)));
}

/** A sentence for each radius of the rectangles' corners. */
export function cornerNotes(part: MachinedPart): string[] {
  const corners = rectangularEdges(part).flatMap((edge) => {
    const name = edge.name === "groove" ? `groove's ${edge.holdsMetal ? "inner" : "outer"} side` : edge.name;
    const radius = cornerRadiusOf(edge.contour) ?? 0;
    return facesOf(part, edge).some(({ side: [{ arc }] }) => arc) ? { name, radius } : [];
  });
  return [...groupBy(corners, ({ radius }) => radius)].map(
    ([radius, alike]) => `Corners R${decimal(radius)}: ${inWords([...new Set(alike.map(({ name }) => name))], "and")}.`,
  );
}

export interface Profile {
  readonly name: string;
  readonly contour: Contour;
  /** The number of its first point. */
  readonly first: number;
}

/** The contours that are no rectangles. */
export function profilesOf(part: MachinedPart): Profile[] {
  const listed = edgesOf(part).filter(({ contour }) => cornerRadiusOf(contour) === undefined);
  return listed.map(({ name, contour }, index) => ({
    name,
    contour,
    first: 1 + sum(listed.slice(0, index).map((earlier) => earlier.contour.length)),
  }));
}
