// Exact solids, by OpenCascade. Only the worker loads this.

import {
  assembleWire,
  basicFaceExtrusion,
  loft,
  makeCircle,
  makeCompound,
  makeFace,
  makeLine,
  makePolygon,
  makeThreePointArc,
  revolution,
  type Shape3D,
  Vector,
  type Wire,
} from "replicad";
import { distance, inMm, mm, type Point } from "../../base/geometry/point.ts";
import { ringArea } from "../../base/geometry/region.ts";
import { type Contour, flattened, isCircle, pointOnArc, sidesOf, sweepOf } from "../../base/geometry/shape.ts";
import { item } from "../../base/lists.ts";
import { type Body, isUprightHole, type Primitive } from "../fixture/solids.ts";

/** Counter-clockwise for an outline, clockwise for a hole. */
function wireOf(contour: Contour, z: number, isHole = false): Wire {
  const at = (place: Point): [number, number, number] => [...inMm(place), z];
  const first = item(contour, 0);
  const { arc } = first;
  if (arc && isCircle(contour)) {
    return assembleWire([
      makeCircle(mm(Math.round(distance(first, arc.centre))), at(arc.centre), [0, 0, isHole ? -1 : 1]),
    ]);
  }
  const turnRound = ringArea(flattened(contour)) > 0 === isHole;
  const edges = sidesOf(contour).map(([from, to]) => {
    const [start, end] = turnRound ? [at(to), at(from)] : [at(from), at(to)];
    if (!from.arc) return makeLine(start, end);
    return makeThreePointArc(start, [...exactlyOnArc(from, from.arc.centre, sweepOf(from, to, from.arc) / 2), z], end);
  });
  return assembleWire(turnRound ? edges.reverse() : edges);
}

/** A middle point snapped to the grid would move the arc's centre off it. */
function exactlyOnArc(from: Point, centre: Point, angle: number): [number, number] {
  const near = pointOnArc(from, centre, angle);
  const stretch = distance(from, centre) / distance(near, centre);
  return [mm(centre.x + (near.x - centre.x) * stretch), mm(centre.y + (near.y - centre.y) * stretch)];
}

function solidOf(primitive: Primitive): Shape3D {
  if (primitive.kind === "prism") {
    const [low, high] = primitive.z;
    const face = makeFace(
      wireOf(primitive.outline, low),
      (primitive.holes ?? []).map((hole) => wireOf(hole, low, true)),
    );
    return basicFaceExtrusion(face, new Vector([0, 0, high - low]));
  }
  if (primitive.kind === "flare")
    return loft([wireOf(primitive.low, primitive.z[0]), wireOf(primitive.high, primitive.z[1])], { ruled: true });
  const { axis, profile } = primitive;
  const [x, y, z] = primitive.start;
  const section = makePolygon(
    profile.map(([radius, along]) => (axis === "z" ? [x + radius, y, z + along] : [x + radius, y + along, z])),
  );
  return revolution(section, [x, y, z], axis === "z" ? [0, 0, 1] : [0, 1, 0], 360);
}

export function shapeOf({ stock, cuts }: Body): Shape3D {
  const solids = stock.map(solidOf);
  const upright = cuts.filter(isUprightHole);
  const tools = [
    ...cuts.filter((cut) => !isUprightHole(cut)).map(solidOf),
    ...(upright.length > 0 ? [makeCompound(upright.map(solidOf)) as Shape3D] : []),
  ];
  return tools.reduce(
    (shape, tool) => shape.cut(tool),
    solids.reduce((shape, solid) => shape.fuse(solid)),
  );
}
