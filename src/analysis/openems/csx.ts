// The shapes and properties of openEMS's geometry format, CSXCAD.

import { inMm, mmText } from "../../base/geometry/point.ts";
import { counterClockwise } from "../../base/geometry/region.ts";
import { holeFreeRings } from "../../base/geometry/split.ts";
import { type Attributes, tag } from "../../base/markup.ts";
import { decimal, round } from "../../base/numbers.ts";
import { COPPER_RESISTIVITY, skinDepth } from "../../base/rf/constants.ts";
import { sheetResistance } from "../../base/rf/surfaces.ts";
import type { Extrusion, Filling, RankedShape } from "../fdtd/problem.ts";
import { withFewerVertices } from "../full-wave/fillings.ts";
import type { Box, Triple } from "../full-wave/ports.ts";

export function position(name: string, [x, y, z]: Triple): string {
  return tag(name, { X: decimal(x, 6), Y: decimal(y, 6), Z: decimal(z, 6) });
}

export function box({ from, to }: Box): string {
  return tag("Box", { Priority: 0 }, position("P1", from) + position("P2", to));
}

export function property(kind: string, attributes: Attributes, primitives: readonly string[], settings = ""): string {
  return tag(kind, attributes, [settings, tag("Primitives", {}, primitives)]);
}

/** openEMS's polygons have no holes. */
function polygons({ axis, region, from, length }: Extrusion, Priority: number): string[] {
  // The format takes a polygon's two axes in cyclic order after its normal.
  const turned = axis !== 1 ? region : region.map((ring) => counterClockwise(ring.map(({ x, y }) => ({ x: y, y: x }))));
  return holeFreeRings(withFewerVertices(turned)).map((ring) =>
    tag(
      length > 0 ? "LinPoly" : "Polygon",
      { Priority, Elevation: from, Length: length > 0 ? length : undefined, NormDir: axis },
      ring.map(({ x, y }) => tag("Vertex", { X1: mmText(x), X2: mmText(y) })).join(""),
    ),
  );
}

function primitives(shape: RankedShape): string[] {
  if (shape.kind === "prism") return polygons(shape, shape.priority);
  const ends = shape.z.map((z, end) => position(`P${end + 1}`, [...inMm(shape.centre), z]));
  return [tag("Cylinder", { Priority: shape.priority, Radius: mmText(shape.diameter / 2) }, ends.join(""))];
}

export function fillingXml({ name: Name, medium, shapes }: Filling, frequency: number): string {
  const drawn = shapes.flatMap(primitives);
  if (medium.kind === "metal") return property("Metal", { Name }, drawn);
  if (medium.kind === "sheet") {
    // openEMS's sheet shares its current between two faces, where a ground plane and a microstrip use one. With a
    // quarter of copper's conductivity it has the resistance of one face; ten of its skin depths act as thick copper.
    const multiple = round(medium.impedance[0] / sheetResistance(0, frequency), 4);
    const Conductivity = decimal(1 / (4 * COPPER_RESISTIVITY * multiple ** 2), 0);
    return property(
      "ConductingSheet",
      { Name, Conductivity, Thickness: decimal(20e-3 * multiple * skinDepth(frequency), 9) },
      drawn,
    );
  }
  const { permittivity, conductivity = 0, permeability } = medium;
  const values =
    permeability === undefined
      ? { Epsilon: permittivity, Kappa: decimal(conductivity, 9) }
      : {
          Epsilon: decimal(permittivity, 5),
          Mue: decimal(permeability, 5),
          Kappa: conductivity > 0 ? decimal(conductivity, 9) : undefined,
        };
  return property("Material", { Name }, drawn, tag("Property", values));
}
