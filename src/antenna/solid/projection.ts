import {
  type Edge,
  FaceFinder,
  makeBox,
  makeCompound,
  makeProjectedEdges,
  ProjectionCamera,
  type Shape3D,
} from "replicad";
import { nm } from "../../base/geometry/point.ts";
import { counterClockwise, type Region, union } from "../../base/geometry/region.ts";
import { item, linspace, range } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import type { Camera, Curve, Pair, View } from "./requests.ts";

function curveOf(edge: Edge): Curve {
  const sample = (shares: readonly number[]): Pair[] =>
    shares.map((share) => edge.pointAt(share)).map(({ x, y }) => [round(x, 6), round(y, 6)]);
  if (edge.geomType === "LINE") return { kind: "chain", points: sample([0, 1]) };
  if (edge.geomType === "CIRCLE")
    return edge.isClosed ? { kind: "circle", points: sample([0, 0.5]) } : { kind: "arc", points: sample([0, 0.5, 1]) };
  return { kind: "chain", points: sample(linspace(0, 1, 13)) };
}

/** The faces in the plane x = `at`, with z across and y up. */
function cutFaces(shape: Shape3D, at: number): Region {
  const faces = new FaceFinder().inPlane("YZ", at).find(shape);
  const { vertices, triangles } = makeCompound(faces).mesh({ tolerance: 0.005, angularTolerance: 0.5 });
  const corner = (index: number): number[] =>
    vertices.slice(3 * item(triangles, index), 3 * item(triangles, index) + 3);
  const inPlane = range(triangles.length / 3).map((triangle) => range(3).map((index) => corner(3 * triangle + index)));
  return union(
    inPlane.map((corners) =>
      counterClockwise(corners.map((xyz) => ({ x: nm(round(item(xyz, 2), 4)), y: nm(round(item(xyz, 1), 4)) }))),
    ),
  );
}

/** Hidden-line removal by OpenCascade. */
export function project(whole: Shape3D, { toward, right, sectionX, isOpaque }: Camera): View {
  const shape = sectionX === undefined ? whole : whole.cut(makeBox([-1e4, -1e4, -1e4], [sectionX, 1e4, 1e4]));
  const { visible, hidden } = makeProjectedEdges(
    shape,
    new ProjectionCamera([0, 0, 0], [...toward], [...right]),
    !isOpaque,
  );
  return {
    visible: visible.map(curveOf),
    hidden: hidden.map(curveOf),
    cut: sectionX === undefined ? [] : cutFaces(shape, sectionX),
  };
}
