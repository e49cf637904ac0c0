// A board's outline, holes and cut-outs from a DXF file, as the keys of a design.

import type { Point } from "../../base/geometry/point.ts";
import { along, boundsOf, centreOf, distance, mm, nm, point, sizeOf } from "../../base/geometry/point.ts";
import { counterClockwise } from "../../base/geometry/region.ts";
import type { Circle } from "../../base/geometry/shape.ts";
import { flattened, sidesOf } from "../../base/geometry/shape.ts";
import { EdgeIndex } from "../../base/geometry/spatial-index.ts";
import type { Mm, Nm } from "../../base/lengths.ts";
import { item, sum } from "../../base/lists.ts";
import { decimal, round } from "../../base/numbers.ts";
import type { GivenHole, GivenShape, GivenVertex } from "../../schema/schema-outline.ts";
import { DXF_UNITS, MOST } from "../../schema/schema-outline.ts";
import { arcsThrough } from "./arc-fit.ts";
import type { Wording } from "./choice.ts";
import { boardIn, contourOfFigure } from "./choice.ts";
import type { DxfFile, Xy } from "./entities.ts";
import { dxfFault, parseDxf } from "./entities.ts";
import type { ClosedFigure, Curve } from "./figures.ts";
import { WIDEST_GAP } from "./figures.ts";
import type { Drawing, Path, PathVertex } from "./paths.ts";
import { drawingIn } from "./paths.ts";

export interface DxfBoard {
  readonly outline: GivenShape;
  readonly holes: readonly GivenHole[];
  readonly cutouts: readonly GivenShape[];
  /** What was assumed, moved, closed or left out. */
  readonly remarks: readonly string[];
}

type Unit = keyof typeof DXF_UNITS;

export interface DxfOptions {
  /** Left out, the file's own. */
  readonly unit?: Unit;
  readonly layers: readonly string[];
}

/** By the header's $INSUNITS. */
const DECLARED_UNITS: Readonly<Record<number, Unit>> = { 1: "in", 4: "mm", 5: "cm", 6: "m", 9: "mil" };
const UNIT_NAMES: Record<Unit, string> = { mm: "mm", cm: "cm", m: "metres", in: "inches", mil: "mils" };
const MOST_CURVES = 20_000;
/** A drawing without a unit is in inches if it spans fewer than this; more, if its header says that it is imperial. */
const FEW_UNITS = { any: 12, imperial: 45 };
/** A polygon or a spline that stays this near a circle is a round hole. */
const ROUNDNESS = nm(0.01);
const UNIT_REMEDY = "give the unit that it is drawn in as board.dxf_units";

function unitOf({ header }: DxfFile, { paths }: Drawing, given: Unit | undefined): { unit: Unit; remark: string } {
  const { insUnits = 0, measurement } = header;
  const known = given ?? DECLARED_UNITS[insUnits];
  if (known) return { unit: known, remark: `drawn in ${UNIT_NAMES[known]}` };
  if (insUnits !== 0) throw dxfFault(`has the unit number ${insUnits}, which no board is drawn in; ${UNIT_REMEDY}`);
  const { left, right, bottom, top } = boundsOf(paths.flatMap(({ vertices }) => vertices));
  const isSmall = Math.max(right - left, top - bottom) < (measurement === 0 ? FEW_UNITS.imperial : FEW_UNITS.any);
  const unit = isSmall ? "in" : "mm";
  return {
    unit,
    remark: `which names no unit, and by its size is taken to be in ${UNIT_NAMES[unit]} (board.dxf_units overrides that)`,
  };
}

function curvesOf({ layer, vertices, isSampled }: Path, toNm: (at: Xy) => Point): Curve[] {
  const placed = vertices.map((vertex) => ({ ...toNm(vertex), bulge: vertex.bulge }));
  const fitted = isSampled ? arcsThrough(placed) : placed;
  return fitted.slice(1).map(({ x, y }, index) => ({ from: item(fitted, index), to: { x, y }, layer }));
}

function circleOf(figure: ClosedFigure): Circle | undefined {
  const { left, right, bottom, top } = figure.bounds;
  const centre = centreOf(figure.bounds);
  const diameter = (right - left + top - bottom) / 2;
  const isRound = sidesOf(flattened(contourOfFigure(figure), ROUNDNESS / 10)).every(([from, to]) =>
    [from, along(from, to, 0.5)].every((at) => Math.abs(distance(at, centre) - diameter / 2) < ROUNDNESS / 2),
  );
  return isRound ? { centre, diameter } : undefined;
}

function refuseOversize({ outline, holes, cutouts }: DxfBoard): void {
  const vertices = sum([outline, ...cutouts].map((shape) => (Array.isArray(shape) ? shape.length : 0)));
  const counts = [
    [vertices, MOST.vertices, "lines and arcs"],
    [holes.length, MOST.holes, "holes"],
    [cutouts.length, MOST.shapes, "cut-outs"],
  ] as const;
  for (const [count, most, what] of counts)
    if (count > most)
      throw dxfFault(
        `gives the board ${count} ${what}, and the limit is ${most}; simplify it, or read fewer layers with board.dxf_layers`,
      );
}

/** Throws `InputError`, whose message goes on from the file's name. */
export function boardInDxf(text: string, options: DxfOptions): DxfBoard {
  const file = parseDxf(text);
  const drawing = drawingIn(file, options.layers);
  const { unit, remark } = unitOf(file, drawing, options.unit);
  const scale = DXF_UNITS[unit];
  const toNm = ({ x, y }: Xy): Point => point(nm(scale * x), nm(scale * y));
  const [width, height] = sizeOf(boundsOf(drawing.paths.flatMap(({ vertices }) => vertices.map(toNm))));
  const isBeyond = ({ x, y, bulge }: PathVertex): boolean => Math.hypot(x, y) * scale > 1e6 || Math.abs(bulge) > 1000;
  if (Math.max(width, height) > MOST.coordinate || drawing.paths.some(({ vertices }) => vertices.some(isBeyond)))
    throw dxfFault(
      `reaches over more than ${MOST.coordinate} mm when it is read in ${UNIT_NAMES[unit]}; ${UNIT_REMEDY}`,
    );
  const curves = drawing.paths.flatMap((path) => curvesOf(path, toNm));
  if (curves.length > MOST_CURVES)
    throw dxfFault(
      `has over ${MOST_CURVES} lines and arcs; save the outline by itself, or name its layers in board.dxf_layers`,
    );

  const inUnit = (size: Nm): string => decimal(mm(size) / scale, 4);
  const wording: Wording = {
    place: ({ x, y }) => `(${inUnit(x)}, ${inUnit(y)})`,
    length: (size) => `${inUnit(size)} ${unit}`,
  };
  const { outline, inner, leftOut } = boardIn(curves, drawing.texts.map(toNm), wording);
  // An origin that lies off the board, or at its corner, is the sheet's and says nothing of the antenna's place.
  const area = new EdgeIndex([counterClockwise(flattened(contourOfFigure(outline)))]);
  const origin = area.holdsDisc(point(0, 0), WIDEST_GAP) ? point(0, 0) : centreOf(outline.bounds);
  const placeOf = (at: Point): [Mm, Mm] => [round(mm(at.x - origin.x), 5), round(mm(at.y - origin.y), 5)];
  const roundOf = ({ centre, diameter }: Circle): GivenHole => ({
    at: placeOf(centre),
    diameter: round(mm(diameter), 3),
  });
  const shapeOf = (figure: ClosedFigure): GivenShape => {
    const circle = circleOf(figure);
    if (circle) return roundOf(circle);
    return figure.curves.map(
      ({ from }): GivenVertex => (from.bulge === 0 ? placeOf(from) : [...placeOf(from), round(from.bulge, 9)]),
    );
  };
  const shapes = inner.map(shapeOf);
  const gaps = [outline, ...inner].flatMap((figure) => figure.gaps);
  const board = {
    outline: shapeOf(outline),
    holes: inner.flatMap((figure) => circleOf(figure) ?? []).map(roundOf),
    cutouts: shapes.filter((shape) => Array.isArray(shape)),
    remarks: [
      remark,
      `with the array's centre at its ${wording.place(origin)}`,
      ...(gaps.length > 0 ? [`gaps closed: ${gaps.length}, of up to ${decimal(mm(Math.max(...gaps)))} mm`] : []),
      ...(leftOut > 0 ? [`lines and arcs left out: ${leftOut}`] : []),
    ],
  };
  refuseOversize(board);
  return board;
}
