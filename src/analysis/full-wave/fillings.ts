// A scene's solids and sheets, as shapes that either engine puts on the mesh. A dielectric's loss is a conductivity, exact at the centre frequency:
//
//   σ = ω·ε₀·εr·tan δ

import { Clipper, type Path64 } from "clipper2-ts";
import { stripAhead } from "../../antenna/parts/part.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import { AXES } from "../../base/geometry/axis.ts";
import { corners, mm, nm, reversed } from "../../base/geometry/point.ts";
import { intersect, offset, type Region, subtract, union } from "../../base/geometry/region.ts";
import type { Mm, Nm, Span } from "../../base/lengths.ts";
import { groupBy, item } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { COPPER_RESISTIVITY, EPSILON_0, skinDepth } from "../../base/rf/constants.ts";
import type { Filling, FillMedium, RankedShape } from "../fdtd/problem.ts";
import { pinRegion } from "./coax-cells.ts";
import { crossSectionOf, type MeshedFeed, sleeveOf } from "./coax-port.ts";
import { cutsIn } from "./cut-corners.ts";
import type { Mesh } from "./mesh.ts";
import { besideLines } from "./mesh-shorts.ts";
import type { PortPlan } from "./ports.ts";
import { type Film, type RealCopper, realCopperOf } from "./real-copper.ts";
import {
  axisIndex,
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
import { extentOf, slicesOf } from "./slices.ts";
import { withEqualAreaStaircases, withRecessedDiscs } from "./staircase.ts";

/** A face that lies on a mesh line is moved by this much, so that rounding cannot put the line on its other side. */
const FACE_OFFSET = 0.0002;

/** Where two shapes overlap, the higher one counts. */
const PRIORITY = {
  dielectric: 1,
  film: 2,
  housing: 5,
  notch: 6,
  bore: 7,
  copper: 10,
  lossyCopper: 11,
  pin: 12,
} as const;
const LINING = { permittivity: 1, lossTangent: 0.25 };
const LINING_CELLS = 2;
const METAL: FillMedium = { kind: "metal" };

function upright(region: Region, from: Mm, length: Mm, priority: number): RankedShape {
  return { kind: "prism", axis: 2, region, from, length, priority };
}

function dielectric(
  { permittivity, lossTangent }: NonNullable<Housing["dielectric"]>,
  frequency: number,
): Extract<FillMedium, { kind: "dielectric" }> {
  return {
    kind: "dielectric",
    permittivity,
    conductivity: 2 * Math.PI * frequency * 1e9 * EPSILON_0 * permittivity * lossTangent,
  };
}

function housing(solid: Housing, mesh: Mesh, frequency: number): Filling {
  const priority = solid.dielectric ? PRIORITY.dielectric : PRIORITY.housing;
  const shapes = slicesOf(solid, mesh.z).map(({ region, z: [low, high] }) =>
    upright(
      offset(region, nm(FACE_OFFSET)),
      round(low - FACE_OFFSET, 6),
      round(high - low + 2 * FACE_OFFSET, 6),
      priority,
    ),
  );
  return { name: solid.name, medium: solid.dielectric ? dielectric(solid.dielectric, frequency) : METAL, shapes };
}

/** A connector's bores, its pin, and the tube that carries its line on to the wall. */
function coaxialLine(port: ScenePort, feed: MeshedFeed, name: string, mesh: Mesh, farthest: Mm): Filling[] {
  const { along, sign, edge } = frameOf(port);
  const extruded = (region: Region, ahead: Span, priority: number): RankedShape => {
    const from = round(Math.min(...ahead.map((way) => edge + sign * way)), 6);
    return { kind: "prism", axis: axisIndex(along), region, from, length: round(ahead[1] - ahead[0], 6), priority };
  };
  const wire = (region: Region, [from, to]: Span): RankedShape =>
    extruded(offset(region, nm(FACE_OFFSET)), [from - FACE_OFFSET, to + FACE_OFFSET], PRIORITY.pin);
  const { coax } = feed;
  const sections = feed.sections.map((section, index) =>
    index > 0 ? section : { ...section, ahead: [-farthest, section.ahead[1]] as const },
  );
  const fillings = sections.map(({ bore, ahead: [from, to], permittivity, permeability }, index): Filling => {
    // Where two bores meet, the shoulder between them stays metal, and the narrower one pierces it.
    const beyond = (other: number): Mm =>
      (coax.sections[other]?.bore ?? Infinity) >= item(coax.sections, index).bore ? FACE_OFFSET : -FACE_OFFSET;
    const shape = extruded(
      offset(bore, -nm(FACE_OFFSET)),
      [from - beyond(index - 1), to + beyond(index + 1)],
      PRIORITY.bore,
    );
    return {
      name: `${name}_filling${index + 1}`,
      medium: { kind: "dielectric", permittivity, permeability },
      shapes: [shape],
    };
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
    extruded([corners(sleeveOf(cut, portSection))], portSection.ahead, PRIORITY.housing),
    ...sections.map(({ pin, ahead }) => wire(pin, ahead)),
    // A vertical pin continues as a via.
    ...(along === "z"
      ? []
      : [wire(pinRegion(cut, coax.pin), [-coax.standOff, coax.pinReach]), wire([solder], [0, coax.pinReach])]),
  ];
  const notches = [coax.notch ?? []].flat().map(
    ({ outline, height }): Filling => ({
      name: `${name}_notch`,
      medium: { kind: "dielectric", permittivity: 1 },
      shapes: [upright([outline], round(edge - height, 6), round(height + 2 * FACE_OFFSET, 6), PRIORITY.notch)],
    }),
  );
  return [...fillings, ...notches, { name, medium: METAL, shapes: metal }];
}

/**
 * Thick copper's reactance equals its resistance. openEMS's sheet, a fit of three branches, has this share of it, and the
 * engines are to solve one model. The rest would lower a patch's resonance by a few hundredths of a per cent.
 */
const SHEET_REACTANCE = 0.63;

/** A multiple of one face of smooth copper, whose surface resistance is ρ / δ. */
function lossySheet(frequency: number, multiple: number): FillMedium {
  const resistance = (multiple * COPPER_RESISTIVITY) / (1e-3 * skinDepth(frequency));
  return { kind: "sheet", impedance: [resistance, SHEET_REACTANCE * resistance] };
}

/**
 * A wave that runs between a box and the wall has no tangential E for Mur's condition to absorb. It circles the box, and
 * on the grid it grows by up to 0.5 dB a period. A lossy lining damps it, where next to nothing else arrives.
 */
function lining(scene: Scene, mesh: Mesh): Filling {
  const inner = (axis: Axis, side: "min" | "max"): Nm => {
    const cells = mesh.absorbing.includes(`${axis}${side}`) ? 0 : LINING_CELLS;
    return nm(item(mesh[axis], side === "min" ? cells : -1 - cells));
  };
  const outside = {
    left: nm(item(mesh.x, 0)),
    right: nm(item(mesh.x, -1)),
    bottom: nm(item(mesh.y, 0)),
    top: nm(item(mesh.y, -1)),
  };
  const inside = {
    left: inner("x", "min"),
    right: inner("x", "max"),
    bottom: inner("y", "min"),
    top: inner("y", "max"),
  };
  const floor = item(mesh.z, 0);
  const top = Math.max(...housingsOf(scene).flatMap(({ stock }) => stock.map((solid) => extentOf(solid).z[1])));
  const shape = upright(
    subtract([corners(outside)], [corners(inside)]),
    floor,
    round(top - floor, 6),
    PRIORITY.dielectric,
  );
  return { name: "lining", medium: dielectric(LINING, scene.frequency), shapes: [shape] };
}

function copperOn(scene: Scene, mesh: Mesh, sheet: Sheet): Region[] {
  const cuts = cutsIn(scene, sheet);
  const cutIslands = sheet.islands.filter((ring) => cuts.some(({ side }) => ring.includes(side[0])));
  const signal = [...sheet.lines, ...cutIslands];
  if (signal.length === 0) return [sheet.copper];
  const beside = besideLines({ ...sheet, lines: signal });
  return [beside, withEqualAreaStaircases({ ...sheet, lines: signal }, mesh, beside, cuts)];
}

interface DrawnSheet {
  readonly z: Mm;
  readonly region: Region;
  readonly real?: RealCopper;
}

/** One filling for each surface resistance. */
function lossyCopper({ frequency, patches }: Scene, sheets: readonly DrawnSheet[], area: Region): Filling[] {
  const parts = sheets.flatMap(({ z, region, real: { resistance = 1, patchResistance = 1 } = {} }) => {
    const lossy = intersect(region, area);
    if (patchResistance === resistance) return [{ z, region: lossy, multiple: resistance }];
    // The margin takes in a patch's outermost mesh lines.
    const onPatches = offset(patches, nm(2 * FACE_OFFSET));
    return [
      { z, region: subtract(lossy, onPatches), multiple: resistance },
      { z, region: intersect(lossy, onPatches), multiple: patchResistance },
    ];
  });
  return [...groupBy(parts, ({ multiple }) => multiple)].map(([multiple, alike], index) => ({
    name: index === 0 ? "lossy_copper" : `lossy_copper_${index + 1}`,
    medium: lossySheet(frequency, multiple),
    shapes: alike.map(({ region, z }) => upright(region, z, 0, PRIORITY.lossyCopper)),
  }));
}

function filmFilling(name: string, film: Film, region: Region, frequency: number): Filling {
  const [low, high] = film.z;
  return {
    name,
    medium: { ...dielectric(film, frequency), permeability: film.permeability },
    shapes: [upright(region, low, round(high - low, 6), PRIORITY.film)],
  };
}

/** The laminates and the metal, with each port's line drawn on to the wall. */
export function fillingsOf(scene: Scene, mesh: Mesh, plans: readonly PortPlan[]): Filling[] {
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
  const outlineOf = (slab: Slab): Region => {
    const onward = leads("boardWidth", (port) => slab.base >= portSpan(port)[0] && slab.base < portSpan(port)[1]);
    return onward.length > 0 ? union(slab.outline, onward) : slab.outline;
  };
  const slabs = slabsOf(scene).map((slab): Filling => {
    const shapes = [upright(outlineOf(slab), slab.base, slab.thickness, PRIORITY.dielectric)];
    return { name: slab.name, medium: dielectric(slab, frequency), shapes };
  });
  const sheets = scene.sheets.map((sheet) => {
    const { z } = sheet;
    const onward = [...leads("width", (port) => port.z === z), ...leads("boardWidth", (port) => port.groundZ === z)];
    const region = withRecessedDiscs(union(...copperOn(scene, mesh, sheet), onward), sheet.circles ?? [], mesh);
    const real = sheet.foil && realCopperOf(scene, mesh, sheet, sheet.foil);
    // Copper that ends on a mesh line at a connector's face must reach that face.
    return { z, region: scene.room ? offset(region, nm(FACE_OFFSET)) : region, real, sheet };
  });
  const posts = postsOf(scene).map(
    ({ centre, diameter, z }): RankedShape => ({ kind: "cylinder", centre, diameter, z, priority: PRIORITY.copper }),
  );
  const perfect = sheets.map(({ region, z }) => upright(region, z, 0, PRIORITY.copper));
  const films = sheets.flatMap(({ z, sheet: { lines, islands, slots }, real }, index) => {
    if (!real?.film) return [];
    const edges = union(
      lines,
      islands,
      slots,
      leads("width", (port) => port.z === z),
    );
    const region = intersect(offset(edges, nm(real.film.reach)), outlineOf(real.film.slab));
    return filmFilling(`film_${index + 1}`, real.film, region, frequency);
  });
  return [
    ...slabs,
    { name: "copper", medium: METAL, shapes: [...perfect, ...posts] },
    ...(lossyArea ? lossyCopper(scene, sheets, lossyArea) : []),
    ...films,
    ...housingsOf(scene).map((solid) => housing(solid, mesh, frequency)),
    ...(mesh.isLined ? [lining(scene, mesh)] : []),
    ...plans.flatMap(({ feed }, index) =>
      feed ? coaxialLine(item(ports, index), feed, `connector${index + 1}`, mesh, mm(reach)) : [],
    ),
  ];
}

/** Within 2 µm. openEMS tests each cell against every vertex, and both engines are to see the same outline. */
export function withFewerVertices(region: Region): Region {
  return Clipper.simplifyPaths(region as Path64[], nm(0.002));
}
