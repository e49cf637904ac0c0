import { groupBy, item, range } from "../lists.ts";
import type { Bounds } from "./point.ts";
import {
  between,
  boundsOf,
  cross,
  distance,
  dot,
  EAST,
  heading,
  leftOf,
  moved,
  type Nm,
  NORTH,
  type Point,
  point,
  reversed,
} from "./point.ts";

export interface Arc {
  readonly centre: Point;
  readonly clockwise: boolean;
}

/** With `arc`, the way to the next vertex is that arc. */
export interface Vertex extends Point {
  readonly arc?: Arc;
}

/** A closed outline of lines and true arcs. */
export type Contour = readonly Vertex[];

export interface Circle {
  readonly centre: Point;
  readonly diameter: Nm;
}

export type Shape = ({ readonly kind: "circle" } & Circle) | { readonly kind: "contour"; readonly contour: Contour };

export function circle(centre: Point, diameter: Nm): Shape {
  return { kind: "circle", centre, diameter };
}

export function outlined(contour: Contour): Shape {
  return { kind: "contour", contour };
}

/** Each vertex with the one that follows it. */
export function sidesOf<T>(closed: readonly T[]): [T, T][] {
  return closed.map((vertex, index) => [vertex, item(closed, (index + 1) % closed.length)]);
}

/** The signed angle that an arc turns through; counter-clockwise is positive. */
export function sweepOf(from: Point, to: Point, { centre, clockwise }: Arc): number {
  const a = between(centre, from);
  const b = between(centre, to);
  const angle = Math.atan2(cross(a, b), dot(a, b));
  if (clockwise) return angle < 0 ? angle : angle - 2 * Math.PI;
  return angle > 0 ? angle : angle + 2 * Math.PI;
}

export function pointOnArc(from: Point, centre: Point, angle: number): Point {
  const { x, y } = between(centre, from);
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  return moved(centre, { x: x * cos - y * sin, y: x * sin + y * cos });
}

/** The most that a chord strays from its arc: well under the 1 µm that the rules resolve. */
export const CHORD_ERROR: Nm = 200;

export function contourOf(shape: Shape): Contour {
  if (shape.kind === "contour") return shape.contour;
  const { centre, diameter } = shape;
  const arc = { centre, clockwise: false };
  return [1, -1].map((side) => ({ ...point(centre.x + (side * diameter) / 2, centre.y), arc }));
}

export function holeContour({ centre, diameter }: Circle): Contour {
  return contourOf(circle(centre, diameter));
}

export function isCircle(contour: Contour): boolean {
  const centre = contour[0]?.arc?.centre;
  return centre !== undefined && contour.every(({ arc }) => arc && distance(arc.centre, centre) === 0);
}

export function flattened(contour: Contour, error = CHORD_ERROR): Point[] {
  return sidesOf(contour).flatMap(([from, to]) => {
    const { arc, x, y } = from;
    if (!arc) return [{ x, y }];
    const sweep = sweepOf(from, to, arc);
    const step = Math.min(Math.PI / 8, Math.sqrt((8 * error) / distance(from, arc.centre)));
    const chords = 2 * Math.ceil(Math.abs(sweep) / step / 2);
    return range(chords).map((index) => pointOnArc(from, arc.centre, (sweep * index) / chords));
  });
}

/** Rounds the corners of an outline whose sides meet at right angles. A radius of 0 leaves a corner sharp. */
export function rounded(polygon: readonly Point[], radius: Nm | readonly Nm[]): Contour {
  const vertices = polygon.flatMap((corner, index): Vertex[] => {
    const r = typeof radius === "number" ? radius : item(radius, index);
    if (r <= 0) return [corner];
    const into = heading(item(polygon, index - 1), corner);
    const out = heading(corner, item(polygon, (index + 1) % polygon.length));
    const start = moved(corner, into, -r);
    const clockwise = cross(into, out) < 0;
    return [
      { ...start, arc: { centre: moved(start, leftOf(into), clockwise ? -r : r), clockwise } },
      moved(corner, out, r),
    ];
  });
  return sidesOf(vertices).flatMap(([from, to]) => (distance(from, to) > 0 ? [from] : []));
}

/** The circle of each arc. Concentric ones share their centre, by which `withArcs` joins chords into one arc. */
export function arcCircles(contour: Contour): Circle[] {
  const arcs = contour.flatMap(({ arc, ...start }) =>
    arc ? [{ centre: arc.centre, diameter: 2 * distance(start, arc.centre) }] : [],
  );
  return [...groupBy(arcs, ({ centre }) => `${centre.x} ${centre.y}`).values()].flatMap((concentric) =>
    concentric.map(({ diameter }) => ({ centre: item(concentric, 0).centre, diameter })),
  );
}

/** Puts back the arcs of known circles that a boolean operation turned into chords. */
export function withArcs(ring: readonly Point[], circles: readonly Circle[]): Contour {
  const arcs = sidesOf(ring).map(([from, to]): Arc | undefined => {
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    const follows = ({ centre, diameter }: Circle): boolean =>
      [from, middle, to].every((at) => Math.abs(distance(at, centre) - diameter / 2) <= 2 * CHORD_ERROR);
    const centre = circles.find(follows)?.centre;
    return centre && { centre, clockwise: cross(between(centre, from), between(centre, to)) < 0 };
  });
  const contour: Vertex[] = [];
  ring.forEach((vertex, index) => {
    const arc = arcs[index];
    const last = contour.at(-1);
    // An arc ends after a quarter turn, so that a whole circle keeps several vertices.
    const continues = arc && last?.arc?.centre === arc.centre && Math.abs(sweepOf(last, vertex, arc)) < Math.PI / 2;
    if (!continues) contour.push(arc ? { x: vertex.x, y: vertex.y, arc } : vertex);
  });
  return contour;
}

function isSamePoint(first: Point | undefined, second: Point | undefined): boolean {
  return first?.x === second?.x && first?.y === second?.y;
}

/** Vertex for vertex, from the same start. */
export function isSameShape(first: Shape, second: Shape): boolean {
  if (first.kind === "circle")
    return second.kind === "circle" && first.diameter === second.diameter && isSamePoint(first.centre, second.centre);
  if (second.kind === "circle" || first.contour.length !== second.contour.length) return false;
  return first.contour.every((vertex, index) => {
    const other = item(second.contour, index);
    return (
      isSamePoint(vertex, other) &&
      isSamePoint(vertex.arc?.centre, other.arc?.centre) &&
      vertex.arc?.clockwise === other.arc?.clockwise
    );
  });
}

/** The rectangle round a contour, with what its arcs bulge beyond their ends. */
export function extentOfContour(contour: Contour): Bounds {
  const apexes = sidesOf(contour).flatMap(([from, to]) => {
    const { arc } = from;
    if (!arc) return [];
    const sweep = Math.abs(sweepOf(from, to, arc));
    return [EAST, NORTH, reversed(EAST), reversed(NORTH)]
      .map((way) => moved(arc.centre, way, distance(from, arc.centre)))
      .filter((apex) => Math.abs(sweepOf(from, apex, arc)) < sweep);
  });
  return boundsOf([...contour, ...apexes]);
}
