import makerjs from "makerjs";
import type { Curve, Pair, View } from "../../antenna/solid/requests.ts";
import { boundsOf, inMm, type Mm, mm } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { type Contour, pointOnArc, sidesOf, sweepOf } from "../../base/geometry/shape.ts";
import { item, range } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { group, polyline } from "./sheet.ts";

/** From a view's coordinates in mm to the sheet. */
export type Placement = (at: Pair) => Pair;

/** Puts the view's point `anchor` at `origin` on the sheet. */
export function placement(anchor: Pair, origin: Pair, scale: number): Placement {
  return ([x, y]) => [origin[0] + (x - anchor[0]) * scale, origin[1] + (y - anchor[1]) * scale];
}

/** Scales a model from a view's coordinates, and moves it to its place on the sheet. */
export function onSheet(model: makerjs.IModel, place: Placement): makerjs.IModel {
  const origin = place([0, 0]);
  return makerjs.model.move(makerjs.model.scale(model, round(place([1, 0])[0] - origin[0], 9)), [...origin]);
}

function curveModel({ kind, points }: Curve): makerjs.IModel {
  const at = (index: number): makerjs.IPoint => [...item(points, index)];
  if (kind === "circle") return { paths: { circle: new makerjs.paths.Circle(at(0), at(1)) } };
  // Three points that nearly coincide fix no arc.
  if (kind === "arc" && makerjs.measure.pointDistance(at(0), at(2)) > 0.02)
    return { paths: { arc: new makerjs.paths.Arc(at(0), at(1), at(2)) } };
  return polyline(points);
}

/** Edges that lie behind each other are drawn once, since dashes on dashes look solid. */
export function viewModel({ visible, hidden }: View): makerjs.IModel {
  const drawn = new Set<string>();
  const isNew = ({ points }: Curve): boolean => {
    const key = points
      .map((at) => at.map((value) => Math.round(value * 1000)).join())
      .sort()
      .join(" ");
    return !drawn.has(key) && Boolean(drawn.add(key));
  };
  return group([
    group(visible.filter(isNew).map(curveModel), "visible"),
    group(hidden.filter(isNew).map(curveModel), "hidden"),
  ]);
}

export function contourModel(contour: Contour): makerjs.IModel {
  const sides = sidesOf(contour).map(([from, to]) => {
    const middle = from.arc ? [pointOnArc(from, from.arc.centre, sweepOf(from, to, from.arc) / 2)] : [];
    return curveModel({ kind: from.arc ? "arc" : "chain", points: [from, ...middle, to].map(inMm) });
  });
  return group(sides);
}

/** Lines at 45°, `pitch` mm apart on the sheet. */
export function hatching(region: Region, place: Placement, pitch: Mm): makerjs.IModel {
  const lines: makerjs.IModel[] = [];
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
      lines.push(polyline(xs.slice(index, index + 2).map((x): Pair => [x, x + offset])));
  }
  return group(lines, "hatch");
}

/** The lower left corner of what is visible, and its size. */
export function extentOfView(view: View): { low: Pair; size: Pair } {
  const { low = [], high = [] } = makerjs.measure.modelExtents(viewModel({ ...view, hidden: [] })) ?? {};
  const [left = 0, bottom = 0] = low as number[];
  const [right = 0, top = 0] = high as number[];
  return { low: [left, bottom], size: [right - left, top - bottom] };
}
