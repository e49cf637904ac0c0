import type { Mm, Nm } from "../lengths.ts";
import { decimal } from "../numbers.ts";

export type { Mm, Nm };

/** Coordinates are whole nanometres, so parts that meet share their vertices exactly. */
export interface Point {
  readonly x: Nm;
  readonly y: Nm;
}

export const NM_PER_MM = 1e6;

/** Halves round away from zero, which keeps mirrored geometry mirrored. */
export function snap(value: Nm): Nm {
  return Math.sign(value) * Math.round(Math.abs(value)) + 0;
}

export function nm(millimetres: Mm): Nm {
  return snap(millimetres * NM_PER_MM);
}

export function mm(nanometres: Nm): Mm {
  return nanometres / NM_PER_MM;
}

/** Nanometres as millimetres, in full. */
export function mmText(nanometres: Nm): string {
  return decimal(mm(nanometres), 6);
}

export function point(x: Nm, y: Nm): Point {
  return { x: snap(x), y: snap(y) };
}

export function inMm({ x, y }: Point): [Mm, Mm] {
  return [mm(x), mm(y)];
}

/** "(1.5, -2)", in mm. */
export function placeText({ x, y }: Point): string {
  return `(${decimal(mm(x))}, ${decimal(mm(y))})`;
}

export function moved(from: Point, direction: Point, length: Nm = 1): Point {
  return { x: from.x + snap(direction.x * length), y: from.y + snap(direction.y * length) };
}

export function between(from: Point, to: Point): Point {
  return { x: to.x - from.x, y: to.y - from.y };
}

export function along(from: Point, to: Point, fraction: number): Point {
  return moved(from, between(from, to), fraction);
}

export function distance(first: Point, second: Point): Nm {
  return Math.sqrt((first.x - second.x) ** 2 + (first.y - second.y) ** 2);
}

export function dot(first: Point, second: Point): number {
  return first.x * second.x + first.y * second.y;
}

export function cross(first: Point, second: Point): number {
  return first.x * second.y - first.y * second.x;
}

/** The unit vector from one point to another. */
export function heading(from: Point, to: Point): Point {
  const length = distance(from, to);
  return { x: (to.x - from.x) / length, y: (to.y - from.y) / length };
}

export function leftOf({ x, y }: Point): Point {
  return { x: 0 - y, y: x };
}

export function reversed({ x, y }: Point): Point {
  return { x: 0 - x, y: 0 - y };
}

export const EAST: Point = { x: 1, y: 0 };
export const NORTH: Point = { x: 0, y: 1 };

export interface Bounds {
  readonly left: Nm;
  readonly bottom: Nm;
  readonly right: Nm;
  readonly top: Nm;
}

export function boundsOf(points: Iterable<Point>): Bounds {
  let left = Infinity;
  let bottom = Infinity;
  let right = -Infinity;
  let top = -Infinity;
  for (const { x, y } of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { left, bottom, right, top };
}

export function grown({ left, bottom, right, top }: Bounds, x: Nm, y = x): Bounds {
  return { left: left - x, bottom: bottom - y, right: right + x, top: top + y };
}

export function around({ x, y }: Point, width: Nm, height = width): Bounds {
  return grown({ left: x, right: x, bottom: y, top: y }, snap(width / 2), snap(height / 2));
}

export function sizeOf({ left, bottom, right, top }: Bounds): [width: Mm, height: Mm] {
  return [mm(right - left), mm(top - bottom)];
}

export function centreOf({ left, bottom, right, top }: Bounds): Point {
  return point((left + right) / 2, (bottom + top) / 2);
}

/** Counter-clockwise from the bottom left. */
export function corners({ left, bottom, right, top }: Bounds): Point[] {
  return [
    { x: left, y: bottom },
    { x: right, y: bottom },
    { x: right, y: top },
    { x: left, y: top },
  ];
}

export function covering(...all: readonly Bounds[]): Bounds {
  return boundsOf(all.flatMap(corners));
}

export function within({ x, y }: Point, { left, bottom, right, top }: Bounds): boolean {
  return x >= left && x <= right && y >= bottom && y <= top;
}

/** Half the 1 µm that the rules resolve: a value at its limit passes, and one 1 µm beyond fails. */
export const RULE_SLACK: Nm = 500;
