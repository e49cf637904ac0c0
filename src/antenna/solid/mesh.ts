// Faceted solids, for STL and for checks. They are never the source of STEP.

import { createRequire } from "node:module";
import type Jscad from "@jscad/modeling";
import { inMm, type Mm } from "../../base/geometry/point.ts";
import { counterClockwise } from "../../base/geometry/region.ts";
import { type Contour, flattened, pointOnArc, sidesOf, sweepOf } from "../../base/geometry/shape.ts";
import { item, range } from "../../base/lists.ts";
import { type Body, isUprightHole, type Primitive } from "../fixture/solids.ts";
import { type Triangle, watertight } from "./watertight.ts";

type Solid = ReturnType<typeof Jscad.geometries.geom3.create>;

/** It is loaded on first use, since the rules import this file and seldom need it. Its one-file build loads five times faster. */
function jscad(): typeof Jscad {
  return createRequire(import.meta.url)("@jscad/modeling/dist/jscad-modeling.min.js");
}

const SEGMENTS = 32;

function slab(contour: Contour, low: Mm, high: Mm): Solid {
  const { extrusions, geometries, transforms } = jscad();
  const plan = geometries.geom2.fromPoints(counterClockwise(flattened(contour, 4000)).map(inMm));
  return transforms.translateZ(low, extrusions.extrudeLinear({ height: high - low }, plan));
}

/** The same number of points on every arc, so that a flare's two rims pair up into flat facets. */
function rim(contour: Contour, z: number): [number, number, number][] {
  const points = sidesOf(contour).flatMap(([from, to]) => {
    const { arc } = from;
    return arc ? range(8).map((step) => pointOnArc(from, arc.centre, (sweepOf(from, to, arc) * step) / 8)) : [from];
  });
  return points.map((at) => [...inMm(at), z]);
}

function solidOf(primitive: Primitive): Solid {
  const { booleans, extrusions, geometries, hulls, transforms } = jscad();
  if (primitive.kind === "prism") {
    const [low, high] = primitive.z;
    const holes = (primitive.holes ?? []).map((hole) => slab(hole, low - 1, high + 1));
    return holes.length > 0
      ? booleans.subtract(slab(primitive.outline, low, high), ...holes)
      : slab(primitive.outline, low, high);
  }
  if (primitive.kind === "flare") {
    const points = [...rim(primitive.low, primitive.z[0]), ...rim(primitive.high, primitive.z[1])];
    return geometries.geom3.fromPoints(hulls.hullPoints3(points).map(({ vertices }) => vertices));
  }
  const upright = extrusions.extrudeRotate(
    { segments: SEGMENTS },
    geometries.geom2.fromPoints(primitive.profile.map(([radius, along]) => [radius, along])),
  );
  return transforms.translate(
    [...primitive.start],
    primitive.axis === "z" ? upright : transforms.rotateX(-Math.PI / 2, upright),
  );
}

export function meshOf({ stock, cuts }: Body): Solid {
  const { booleans, geometries } = jscad();
  const whole = stock.length === 1 ? solidOf(item(stock, 0)) : booleans.union(stock.map(solidOf));
  // One cutter made of all the upright holes. It comes last, since each cut works through all the facets so far.
  const upright = cuts.filter(isUprightHole).flatMap((cut) => geometries.geom3.toPolygons(solidOf(cut)));
  const tools = [
    ...cuts.filter((cut) => !isUprightHole(cut)).map(solidOf),
    ...(upright.length > 0 ? [geometries.geom3.create(upright)] : []),
  ];
  return tools.length > 0 ? booleans.subtract(whole, ...tools) : whole;
}

export function trianglesOf(solid: Solid): Triangle[] {
  return watertight(
    jscad()
      .geometries.geom3.toPolygons(solid)
      .map(({ vertices }) => vertices),
  );
}

/** The volume that two bodies share, in mm³. */
export function sharedVolume(first: Body, second: Body): number {
  const { booleans, measurements } = jscad();
  return measurements.measureVolume(booleans.intersect(meshOf(first), meshOf(second)));
}
