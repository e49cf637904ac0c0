// The shapes and properties of openEMS's geometry format, CSXCAD.
import { Clipper, type Path64 } from "clipper2-ts";
import { mmText, nm } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { holeFreeRings } from "../../base/geometry/split.ts";
import { type Attributes, tag } from "../../base/markup.ts";
import { decimal } from "../../base/numbers.ts";
import type { Box, Triple } from "./ports.ts";

/** Where two shapes overlap, the higher one counts. */
export const PRIORITY = { dielectric: 1, housing: 5, bore: 7, copper: 10, lossyCopper: 11, pin: 12 } as const;

export function position(name: string, [x, y, z]: Triple): string {
  return tag(name, { X: decimal(x, 6), Y: decimal(y, 6), Z: decimal(z, 6) });
}

export function box({ from, to }: Box): string {
  return tag("Box", { Priority: 0 }, position("P1", from) + position("P2", to));
}

export function property(kind: string, attributes: Attributes, primitives: readonly string[], settings = ""): string {
  return tag(kind, attributes, [settings, tag("Primitives", {}, primitives)]);
}

/** The solver's polygons have no holes, and it tests each cell against every vertex. */
export function polygons(kind: string, region: Region, attributes: Attributes): string[] {
  const plain = Clipper.simplifyPaths(region as Path64[], nm(0.002));
  return holeFreeRings(plain).map((ring) =>
    tag(
      kind,
      { ...attributes, NormDir: attributes.NormDir ?? 2 },
      ring.map(({ x, y }) => tag("Vertex", { X1: mmText(x), X2: mmText(y) })).join(""),
    ),
  );
}
