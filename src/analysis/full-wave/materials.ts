// A scene's solids and sheets, as openEMS reads them. A dielectric's loss is a conductivity, exact at the centre frequency:
//
//   σ = ω·ε₀·εr·tan δ

import { stripAhead } from "../../antenna/parts/part.ts";
import { AXES } from "../../base/geometry/axis.ts";
import { corners, inMm, mm, mmText, nm, reversed } from "../../base/geometry/point.ts";
import { counterClockwise, intersect, offset, type Region, union } from "../../base/geometry/region.ts";
import type { Mm, Span } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { tag } from "../../base/markup.ts";
import { decimal, round } from "../../base/numbers.ts";
import { COPPER_RESISTIVITY, EPSILON_0, skinDepth } from "../../base/rf/constants.ts";
import { pinRegion } from "./coax-cells.ts";
import { crossSectionOf, type MeshedFeed, sleeveOf } from "./coax-port.ts";
import { PRIORITY, polygons, position, property } from "./csx.ts";
import { cutsIn } from "./cut-corners.ts";
import type { Mesh } from "./mesh.ts";
import { besideLines } from "./mesh-shorts.ts";
import type { PortPlan } from "./ports.ts";
import {
  frameOf,
  type Housing,
  housingsOf,
  portSpan,
  postsOf,
  type Scene,
  type ScenePort,
  type Sheet,
  type Slab,
  slabsOf,
} from "./scene.ts";
import { slicesOf } from "./slices.ts";
import { withEqualAreaStaircases, withRecessedDiscs } from "./staircase.ts";

/** A face that lies on a mesh line is moved by this much, so that rounding cannot put the line on its other side. */
const FACE_OFFSET = 0.0002;

function dielectric(
  name: string,
  { permittivity, lossTangent }: NonNullable<Housing["dielectric"]>,
  frequency: number,
  shapes: readonly string[],
): string {
  const conductivity = 2 * Math.PI * frequency * 1e9 * EPSILON_0 * permittivity * lossTangent;
  return property(
    "Material",
    { Name: name },
    shapes,
    tag("Property", { Epsilon: permittivity, Kappa: decimal(conductivity, 9) }),
  );
}

function housing(solid: Housing, mesh: Mesh, frequency: number): string {
  const Priority = solid.dielectric ? PRIORITY.dielectric : PRIORITY.housing;
  const shapes = slicesOf(solid, mesh.z).flatMap(({ region, z: [low, high] }) =>
    polygons("LinPoly", offset(region, nm(FACE_OFFSET)), {
      Priority,
      Elevation: round(low - FACE_OFFSET, 6),
      Length: round(high - low + 2 * FACE_OFFSET, 6),
    }),
  );
  return solid.dielectric
    ? dielectric(solid.name, solid.dielectric, frequency, shapes)
    : property("Metal", { Name: solid.name }, shapes);
}

/** A connector's bores, its pin, and the tube that carries its line on to the wall. */
function coaxialLine(port: ScenePort, feed: MeshedFeed, name: string, mesh: Mesh, farthest: Mm): string[] {
  const { along, sign, edge } = frameOf(port);
  const extruded = (region: Region, ahead: Span, Priority: number): string[] => {
    const ends = ahead.map((way) => edge + sign * way);
    // The format takes a polygon's two axes in cyclic order after its normal.
    const turned =
      along !== "y" ? region : region.map((ring) => counterClockwise(ring.map(({ x, y }) => ({ x: y, y: x }))));
    const Elevation = round(Math.min(...ends), 6);
    const Length = round(ahead[1] - ahead[0], 6);
    return polygons("LinPoly", turned, { Priority, Elevation, Length, NormDir: "xyz".indexOf(along) });
  };
  const wire = (region: Region, [from, to]: Span): string[] =>
    extruded(offset(region, nm(FACE_OFFSET)), [from - FACE_OFFSET, to + FACE_OFFSET], PRIORITY.pin);
  const { coax } = feed;
  const sections = feed.sections.map((section, index) =>
    index > 0 ? section : { ...section, ahead: [-farthest, section.ahead[1]] as const },
  );
  const fillings = sections.map(({ bore, ahead: [from, to], permittivity, permeability }, index) => {
    // Where two bores meet, the shoulder between them stays metal, and the narrower one pierces it.
    const beyond = (other: number): Mm =>
      (coax.sections[other]?.bore ?? Infinity) >= item(coax.sections, index).bore ? FACE_OFFSET : -FACE_OFFSET;
    const shapes = extruded(
      offset(bore, -nm(FACE_OFFSET)),
      [from - beyond(index - 1), to + beyond(index + 1)],
      PRIORITY.bore,
    );
    const values = tag("Property", { Epsilon: decimal(permittivity, 5), Mue: decimal(permeability, 5) });
    return property("Material", { Name: `${name}_filling${index + 1}` }, shapes, values);
  });
  const portSection = item(sections, 0);
  const cut = crossSectionOf(mesh, port, coax);
  const centre = nm(cut.centre[0]);
  const half = nm(0.35 * coax.pin);
  const solder = corners({
    left: centre - half,
    right: centre + half,
    bottom: nm(Math.min(port.z, coax.z)),
    top: nm(Math.max(port.z, coax.z)),
  });
  const metal = [
    ...extruded([corners(sleeveOf(cut, portSection))], portSection.ahead, PRIORITY.housing),
    ...sections.flatMap(({ pin, ahead }) => wire(pin, ahead)),
    // A vertical pin continues as a via.
    ...(along === "z"
      ? []
      : [...wire(pinRegion(cut, coax.pin), [-coax.standOff, coax.pinReach]), ...wire([solder], [0, coax.pinReach])]),
  ];
  return [...fillings, property("Metal", { Name: name }, metal)];
}

/**
 * openEMS's sheet shares its current between two faces, where a ground plane and a microstrip use one. With a
 * quarter of copper's conductivity it has the resistance of one face; ten of its skin depths act as thick copper.
 */
function lossyCopper(frequency: number, shapes: readonly string[]): string {
  const values = {
    Conductivity: decimal(1 / (4 * COPPER_RESISTIVITY), 0),
    Thickness: decimal(20e-3 * skinDepth(frequency), 9),
  };
  return property("ConductingSheet", { Name: "lossy_copper", ...values }, shapes);
}

function copperOn(scene: Scene, mesh: Mesh, sheet: Sheet): Region[] {
  const cuts = cutsIn(scene, sheet);
  const cutIslands = sheet.islands.filter((ring) => cuts.some(({ side }) => ring.includes(side[0])));
  const signal = [...sheet.lines, ...cutIslands];
  if (signal.length === 0) return [sheet.copper];
  const beside = besideLines({ ...sheet, lines: signal });
  return [beside, withEqualAreaStaircases({ ...sheet, lines: signal }, mesh, beside, cuts)];
}

/** The laminates and the metal, with each port's line drawn on to the wall. */
export function materials(scene: Scene, mesh: Mesh, plans: readonly PortPlan[]): string[] {
  const { frequency, ports, lossyArea } = scene;
  const reach = nm(
    Math.max(
      ...[...AXES, ...ports.map((port) => frameOf(port).along)].map(
        (axis) => item(mesh[axis], -1) - item(mesh[axis], 0),
      ),
    ),
  );
  const leads = (width: "width" | "boardWidth", meets: (port: ScenePort) => boolean): Region =>
    ports
      .filter((port) => !port.coax && meets(port))
      .map((port) => stripAhead({ at: port.at, heading: reversed(port.heading) }, port[width], reach));
  const slabs = slabsOf(scene).map((slab: Slab) => {
    const onward = leads("boardWidth", (port) => slab.base >= portSpan(port)[0] && slab.base < portSpan(port)[1]);
    const outline = onward.length > 0 ? union(slab.outline, onward) : slab.outline;
    const shapes = polygons("LinPoly", outline, {
      Priority: PRIORITY.dielectric,
      Elevation: slab.base,
      Length: slab.thickness,
    });
    return dielectric(slab.name, slab, frequency, shapes);
  });
  const sheets = scene.sheets.map((sheet) => {
    const { z } = sheet;
    const onward = [...leads("width", (port) => port.z === z), ...leads("boardWidth", (port) => port.groundZ === z)];
    const region = withRecessedDiscs(union(...copperOn(scene, mesh, sheet), onward), sheet.circles ?? [], mesh);
    // Copper that ends on a mesh line at a connector's face must reach that face.
    return { Elevation: z, region: scene.room ? offset(region, nm(FACE_OFFSET)) : region };
  });
  const posts = postsOf(scene).map(({ centre, diameter, z }) =>
    tag(
      "Cylinder",
      { Priority: PRIORITY.copper, Radius: mmText(diameter / 2) },
      position("P1", [...inMm(centre), z[0]]) + position("P2", [...inMm(centre), z[1]]),
    ),
  );
  const perfect = sheets.flatMap(({ region, Elevation }) =>
    polygons("Polygon", region, { Priority: PRIORITY.copper, Elevation }),
  );
  const lossy = (area: Region): string[] =>
    sheets.flatMap(({ region, Elevation }) =>
      polygons("Polygon", intersect(region, area), { Priority: PRIORITY.lossyCopper, Elevation }),
    );
  return [
    ...slabs,
    property("Metal", { Name: "copper" }, [...perfect, ...posts]),
    ...(lossyArea ? [lossyCopper(frequency, lossy(lossyArea))] : []),
    ...housingsOf(scene).map((solid) => housing(solid, mesh, frequency)),
    ...plans.flatMap(({ feed }, index) =>
      feed ? coaxialLine(item(ports, index), feed, `connector${index + 1}`, mesh, mm(reach)) : [],
    ),
  ];
}
