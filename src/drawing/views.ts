import makerjs from "makerjs";
import { boundsOf, inMm, mm, type Point } from "../geometry/point.ts";
import type { Region } from "../geometry/region.ts";
import { type Contour, pointOnArc, sidesOf, sweepOf } from "../geometry/shape.ts";
import { item, range } from "../lists.ts";
import type { Curve, Pair, View } from "../solid/requests.ts";
import type { Pen, Sheet } from "./sheet.ts";

/** From a view's coordinates in mm to the sheet. */
export type Placement = (at: Pair) => Pair;

/** Puts the view's point `anchor` at `origin` on the sheet. */
export function placement(anchor: Pair, origin: Pair, scale: number): Placement {
  return ([x, y]) => [origin[0] + (x - anchor[0]) * scale, origin[1] + (y - anchor[1]) * scale];
}

function drawCurve(sheet: Sheet, pen: Pen, { kind, points }: Curve, place: Placement): void {
  const placed = points.map(place);
  const at = (index: number): makerjs.IPoint => [...item(placed, index)];
  if (kind === "circle") sheet.add(pen, new makerjs.paths.Circle(at(0), at(1)));
  else if (kind === "arc" && makerjs.measure.pointDistance(at(0), at(2)) > 0.05)
    sheet.add(pen, new makerjs.paths.Arc(at(0), at(1), at(2)));
  else sheet.line(pen, ...placed);
}

/** Edges that lie behind each other are drawn once, since dashes on dashes look solid. */
export function drawView(sheet: Sheet, { visible, hidden }: View, place: Placement): void {
  const drawn = new Set<string>();
  for (const [pen, curves] of [
    ["visible", visible],
    ["hidden", hidden],
  ] as const) {
    for (const curve of curves) {
      const key = curve.points
        .map((at) => at.map((value) => Math.round(value * 1000)).join())
        .sort()
        .join(" ");
      if (!drawn.has(key)) drawCurve(sheet, pen, curve, place);
      drawn.add(key);
    }
  }
}

export function drawContour(sheet: Sheet, pen: Pen, contour: Contour, place: Placement): void {
  for (const [from, to] of sidesOf(contour)) {
    const middle: Point[] = from.arc ? [pointOnArc(from, from.arc.centre, sweepOf(from, to, from.arc) / 2)] : [];
    drawCurve(sheet, pen, { kind: from.arc ? "arc" : "chain", points: [from, ...middle, to].map(inMm) }, place);
  }
}

/** Lines at 45°, `pitch` mm apart on the sheet. */
export function hatch(sheet: Sheet, region: Region, place: Placement, pitch = 2): void {
  const rings = region.map((ring) => ring.map(({ x, y }) => place([mm(x), mm(y)])));
  const level = ([x, y]: Pair): number => y - x;
  const { left: low, right: high } = boundsOf(rings.flat().map((at) => ({ x: level(at), y: 0 })));
  for (const step of range(Math.ceil((high - low) / pitch))) {
    const offset = low + (step + 0.4999) * pitch;
    const crossings = rings
      .flatMap((ring) => sidesOf(ring))
      .filter(([from, to]) => level(from) < offset !== level(to) < offset);
    const xs = crossings
      .map(([from, to]) => from[0] + ((to[0] - from[0]) * (offset - level(from))) / (level(to) - level(from)))
      .sort((a, b) => a - b);
    for (let index = 0; index + 1 < xs.length; index += 2)
      sheet.line("hatch", ...xs.slice(index, index + 2).map((x): Pair => [x, x + offset]));
  }
}
