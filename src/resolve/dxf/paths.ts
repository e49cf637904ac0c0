// What a DXF file shows in its model space, as paths of lines and arcs in its own unit, with every block in its place.

import type { InputError } from "../../base/errors.ts";
import { item, linspace, range } from "../../base/lists.ts";
import { clamp, radians } from "../../base/numbers.ts";
import type { DxfFile, Entity, Xy } from "./entities.ts";
import { dxfFault, splinePoint } from "./entities.ts";

export interface PathVertex extends Xy {
  /** Of the way to the next vertex, as in base/geometry/bulge.ts. */
  readonly bulge: number;
}

/** A closed one ends where it starts. */
export interface Path {
  readonly layer: string;
  readonly vertices: readonly PathVertex[];
  /** Set where the vertices are dense samples of a smooth curve. */
  readonly isSampled?: true;
}

export interface Drawing {
  readonly paths: readonly Path[];
  /** Where texts stand. */
  readonly texts: readonly Xy[];
}

/** With blocks placed, and curves sampled. */
const MOST_VERTICES = 500_000;
const DEEPEST_BLOCK = 16;
const ELLIPSE_SAMPLES = 1440;
const SAMPLES_PER_POINT = 64;
/** Each sample of a spline takes as long as it has points. */
const MOST_CONTROL_POINTS = 500;

/** x′ = a·x + c·y + e, y′ = b·x + d·y + f */
type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

function applied([a, b, c, d, e, f]: Affine, { x = 0, y = 0 }: Partial<Xy>): Xy {
  return { x: a * x + c * y + e, y: b * x + d * y + f };
}

function composed(outer: Affine, [a, b, c, d, e, f]: Affine): Affine {
  const linear: Affine = [outer[0], outer[1], outer[2], outer[3], 0, 0];
  const first = applied(linear, { x: a, y: b });
  const second = applied(linear, { x: c, y: d });
  const shift = applied(outer, { x: e, y: f });
  return [first.x, first.y, second.x, second.y, shift.x, shift.y];
}

/** A flat entity that is seen from behind has its x reversed, by the DXF Reference's arbitrary axis algorithm. */
function fromObjectFrame({ extrusionZ = 1 }: Entity): Affine {
  return [extrusionZ < 0 ? -1 : 1, 0, 0, 1, 0, 0];
}

function sampled(count: number, at: (share: number) => Xy): PathVertex[] {
  return linspace(0, 1, count + 1).map((share) => ({ ...at(share), bulge: 0 }));
}

/** Counter-clockwise, over more than 0 and up to a whole turn. */
function turnOf({ startAngle = 0, endAngle = 0 }: Entity): number {
  const turn = (((endAngle - startAngle) % (2 * Math.PI)) + 2 * Math.PI) % (2 * Math.PI);
  return turn < 1e-6 ? 2 * Math.PI : turn;
}

function arcVertices(entity: Entity): PathVertex[] {
  const { x = 0, y = 0, r = 0, startAngle = 0 } = entity;
  const turn = turnOf(entity);
  const count = turn > 1.5 * Math.PI ? 2 : 1;
  return range(count + 1).map((index) => {
    const angle = startAngle + (turn * index) / count;
    return { x: x + r * Math.cos(angle), y: y + r * Math.sin(angle), bulge: Math.tan(turn / count / 4) };
  });
}

function ellipseVertices(entity: Entity): PathVertex[] {
  const { x = 0, y = 0, majorX = 0, majorY = 0, axisRatio = 1, startAngle = 0, extrusionZ = 1 } = entity;
  const minor = axisRatio * Math.sign(extrusionZ);
  const axes: Affine = [majorX, majorY, -minor * majorY, minor * majorX, x, y];
  return sampled(ELLIPSE_SAMPLES, (share) => {
    const angle = startAngle + share * turnOf(entity);
    return applied(axes, { x: Math.cos(angle), y: Math.sin(angle) });
  });
}

function splineVertices(entity: Entity): PathVertex[] {
  const { controlPoints = [], layer } = entity;
  const refuse = (fault: string, remedy: string): never => {
    throw dxfFault(`has a spline on the layer ${layer} ${fault}; ${remedy}, or leave it out with board.dxf_layers`);
  };
  if (controlPoints.length === 0)
    refuse("with fit points alone, which programs draw differently", "save it with its control points");
  if (controlPoints.length > MOST_CONTROL_POINTS) refuse(`with over ${MOST_CONTROL_POINTS} points`, "simplify it");
  const pointAt = splinePoint(entity);
  const at = (share: number): Xy => pointAt(share) ?? refuse("whose knots do not suit its points", "draw it again");
  // The knots are sampled too, since the curve may have a corner at one.
  const { knots = [], degree = 0 } = entity;
  const spanned = [...new Set(knots.slice(degree, knots.length - degree))];
  if (spanned.length < 2) refuse("whose knots do not suit its points", "draw it again");
  const shareOf = (knot: number): number =>
    clamp((knot - item(spanned, 0)) / (item(spanned, -1) - item(spanned, 0)), 0, 1);
  const count = Math.max(SAMPLES_PER_POINT, Math.ceil(ELLIPSE_SAMPLES / spanned.length));
  return spanned
    .slice(1)
    .flatMap((knot, index) => linspace(item(spanned, index), knot, count + 1).slice(index === 0 ? 0 : 1))
    .map((knot) => ({ ...at(shareOf(knot)), bulge: 0 }));
}

function polylineVertices({ vertices = [], closed, polygonMesh, polyfaceMesh }: Entity): PathVertex[] {
  if (polygonMesh || polyfaceMesh) return [];
  const open = vertices.map(({ x = 0, y = 0, bulge = 0 }) => ({ x, y, bulge }));
  return closed ? [...open, ...open.slice(0, 1)] : open;
}

interface CurveKind {
  verticesOf(entity: Entity): PathVertex[];
  /** Whether its coordinates are in the frame of its own plane. */
  readonly isFlat?: true;
  readonly isSampled?: true;
}

const CURVES = new Map<string, CurveKind>([
  ["LINE", { verticesOf: ({ start, end }) => [start, end].map((at) => ({ x: at?.x ?? 0, y: at?.y ?? 0, bulge: 0 })) }],
  ["ARC", { verticesOf: arcVertices, isFlat: true }],
  ["CIRCLE", { verticesOf: arcVertices, isFlat: true }],
  ["LWPOLYLINE", { verticesOf: polylineVertices, isFlat: true }],
  ["POLYLINE", { verticesOf: polylineVertices, isFlat: true }],
  ["ELLIPSE", { verticesOf: ellipseVertices, isSampled: true }],
  ["SPLINE", { verticesOf: splineVertices, isSampled: true }],
]);

/** An arc stays one only if it is scaled alike along both axes. */
function transformed(path: Path, by: Affine): Path {
  const [a, b, c, d] = by;
  const isSimilar =
    Math.abs(Math.hypot(a, b) / Math.hypot(c, d) - 1) + Math.abs(a * c + b * d) / (a * a + b * b) < 1e-9;
  const handedness = Math.sign(a * d - b * c);
  if (isSimilar || path.vertices.slice(0, -1).every(({ bulge }) => bulge === 0))
    return { ...path, vertices: path.vertices.map((at) => ({ ...applied(by, at), bulge: handedness * at.bulge })) };
  const vertices = path.vertices.slice(1).flatMap((to, index) => {
    const from = item(path.vertices, index);
    return sampled(ELLIPSE_SAMPLES / 4, (share) => applied(by, alongBulge(from, to, share))).slice(index === 0 ? 0 : 1);
  });
  return { layer: path.layer, vertices, isSampled: true };
}

/** The point at a share of the way. The chord to it turns from the whole one by half of the angle that is left. */
export function alongBulge(from: PathVertex, to: Xy, share: number): Xy {
  const half = 2 * Math.atan(from.bulge);
  const length = half === 0 ? share : Math.sin(share * half) / Math.sin(half);
  const cos = length * Math.cos((share - 1) * half);
  const sin = length * Math.sin((share - 1) * half);
  return applied([cos, sin, -sin, cos, from.x, from.y], { x: to.x - from.x, y: to.y - from.y });
}

/** Where a block goes: once, or at each place of a grid. */
function placesOf(insert: Entity, base: Partial<Xy>): Affine[] {
  const { x = 0, y = 0, scaleX = 1, scaleY = 1, rotation = 0, columnSpacing = 0, rowSpacing = 0 } = insert;
  const columns = insert.columnCount || 1;
  const rows = insert.rowCount || 1;
  if (Math.abs(columns * rows) > MOST_VERTICES) throw tooLarge();
  const cos = Math.cos(radians(rotation));
  const sin = Math.sin(radians(rotation));
  const turned = composed(fromObjectFrame(insert), [cos, sin, -sin, cos, x, y]);
  return range(columns * rows).map((index) => {
    const across = (index % columns) * columnSpacing - scaleX * (base.x ?? 0);
    const up = Math.floor(index / columns) * rowSpacing - scaleY * (base.y ?? 0);
    return composed(turned, [scaleX, 0, 0, scaleY, across, up]);
  });
}

function tooLarge(): InputError {
  return dxfFault(`holds over ${MOST_VERTICES} points with its blocks and curves; save the outline by itself`);
}

/** Centre lines and hidden edges are dashed, and a layer may be off or frozen. */
function isShown({ tables }: DxfFile, entity: Entity, layer: string): boolean {
  const { lineTypeName: ofLayer = "", colorNumber = 0, flags = 0 } = tables.layers[layer] ?? {};
  const lineType = /^by(layer|block)$/i.test(entity.lineTypeName ?? "bylayer") ? ofLayer : (entity.lineTypeName ?? "");
  const isDashed = /center|centre|hidden|dash|dot|phantom|divide|iso\d/i.test(lineType);
  return entity.visible !== false && !isDashed && colorNumber >= 0 && (flags & 1) === 0 && !/^defpoints$/i.test(layer);
}

/** Dimensions and hatches are left out. With `layers`, so is all that lies on others. */
export function drawingIn(file: DxfFile, layers: readonly string[]): Drawing {
  const blocks = new Map(file.blocks.map((block) => [block.name?.toUpperCase(), block]));
  const wanted = layers.map((name) => name.toUpperCase());
  const present = new Set<string>();
  const paths: Path[] = [];
  const texts: Xy[] = [];
  let work = 0;
  const add = (entity: Entity, by: Affine, inherited: string, depth: number): void => {
    if (++work > MOST_VERTICES) throw tooLarge();
    // In a block, layer 0 stands for the layer of the insertion.
    const layer = (entity.layer ?? "0") === "0" ? inherited : (entity.layer ?? "0");
    const curve = CURVES.get(entity.type);
    if (entity.paperSpace) return;
    if (entity.type === "INSERT") {
      const block = blocks.get(entity.block?.toUpperCase());
      if (!block) throw dxfFault(`inserts the block ${entity.block}, which it does not hold; bind it, or explode it`);
      if (depth === DEEPEST_BLOCK) throw dxfFault(`has blocks nested over ${DEEPEST_BLOCK} deep; explode them`);
      const places = placesOf(entity, block);
      work += places.length;
      for (const place of places)
        for (const member of block.entities ?? []) add(member, composed(by, place), layer, depth + 1);
    } else if (/TEXT|^ATT/.test(entity.type)) texts.push(applied(by, entity));
    else if (curve) {
      present.add(layer);
      if (wanted.length > 0 ? !wanted.includes(layer.toUpperCase()) : !isShown(file, entity, layer)) return;
      const path = { layer, vertices: curve.verticesOf(entity), isSampled: curve.isSampled };
      paths.push(transformed(path, curve.isFlat ? composed(by, fromObjectFrame(entity)) : by));
      work += item(paths, -1).vertices.length;
    }
  };
  for (const entity of file.entities) add(entity, [1, 0, 0, 1, 0, 0], "0", 0);

  const missing = layers.find((name) => ![...present].some((layer) => layer.toUpperCase() === name.toUpperCase()));
  if (missing !== undefined)
    throw dxfFault(`has no lines on the layer ${missing}; in board.dxf_layers choose from ${[...present].join(", ")}`);
  const damaged = paths.find(({ vertices }) => vertices.some(({ x, y, bulge }) => !Number.isFinite(x + y + bulge)));
  if (damaged)
    throw dxfFault(`has a line on the layer ${damaged.layer} with a coordinate that is no number; save it again`);
  return { paths, texts };
}
