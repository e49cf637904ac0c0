// The XML that the openEMS program reads.

import { Clipper, type Path64 } from "clipper2-ts";
import { inMm, mm, mmText, moved, nm, reversed } from "../geometry/point.ts";
import { offset, type Region, subtract, union } from "../geometry/region.ts";
import { holeFreeRings } from "../geometry/split.ts";
import { item } from "../lists.ts";
import { type Attributes, tag } from "../markup.ts";
import { decimal } from "../numbers.ts";
import { stripAhead } from "../parts/part.ts";
import { ABSORBER_CELLS, type Mesh } from "./mesh.ts";
import { type Box, nearestIndex, type PortPlan, type Triple } from "./ports.ts";
import { LEAD, leadAt, portSpan, postsOf, type Scene, type ScenePort, type Slab, slabsOf } from "./scene.ts";
import { withFairStaircases } from "./staircase.ts";

const EPSILON_0 = 8.8541878128e-12;
/** Of the Gaussian pulse at −20 dB, either side of the centre, as a share of the frequency. */
export const PULSE_HALF_BAND = 0.25;
export const FAR_FIELD_FACES = ["xn", "xp", "yn", "yp", "zn", "zp"] as const;

/** A run has converged when the stored energy, or the signal at its ports, has fallen by this many dB. */
export const DECAY = 45;

function position(name: string, [x, y, z]: Triple): string {
  return tag(name, { X: decimal(x, 6), Y: decimal(y, 6), Z: decimal(z, 6) });
}

function box({ from, to }: Box): string {
  return tag("Box", { Priority: 0 }, position("P1", from) + position("P2", to));
}

function property(kind: string, attributes: Attributes, primitives: readonly string[], settings = ""): string {
  return tag(kind, attributes, [settings, tag("Primitives", {}, primitives)]);
}

/** The solver's polygons have no holes, and it tests each cell against every vertex. */
function polygons(kind: string, region: Region, attributes: Attributes): string[] {
  const plain = Clipper.simplifyPaths(region as Path64[], nm(0.002));
  return holeFreeRings(plain).map((ring) =>
    tag(
      kind,
      { ...attributes, NormDir: 2 },
      ring.map(({ x, y }) => tag("Vertex", { X1: mmText(x), X2: mmText(y) })).join(""),
    ),
  );
}

function laminate(slab: Slab, outline: Region, frequency: number): string {
  const conductivity = 2 * Math.PI * frequency * 1e9 * EPSILON_0 * slab.permittivity * slab.lossTangent;
  const solid = polygons("LinPoly", outline, { Priority: 1, Elevation: slab.base, Length: slab.thickness });
  return property(
    "Material",
    { Name: slab.name },
    solid,
    tag("Property", { Epsilon: slab.permittivity, Kappa: decimal(conductivity, 9) }),
  );
}

/** A closed surface round the boards, three cells inside the walls, that leaves the ports' sources outside. */
function farFieldDumps(scene: Scene, mesh: Mesh): string[] {
  const inner = scene.ports.map((port) => ({
    port,
    at: moved(port.at, port.heading, -leadAt(scene, LEAD.farFieldBox)),
  }));
  const wall = (axis: "x" | "y" | "z", side: 1 | -1): number => {
    const lead = axis === "z" ? undefined : inner.find(({ port }) => port.heading[axis] === -side)?.at[axis];
    const index = lead === undefined ? (side < 0 ? 3 : -4) : nearestIndex(mesh[axis], mm(lead));
    return item(mesh[axis], index);
  };
  const corner = (side: 1 | -1): Triple => [wall("x", side), wall("y", side), wall("z", side)];
  const [low, high] = [corner(-1), corner(1)];
  const resolution = decimal(scene.line.guidedWavelength / 12);
  return FAR_FIELD_FACES.flatMap((face, index) => {
    const axis = index >> 1;
    const flat = (at: Triple): Triple => at.with(axis, item(index % 2 === 0 ? low : high, axis)) as unknown as Triple;
    return (["E", "H"] as const).map((field) =>
      property(
        "DumpBox",
        {
          Name: `${field}_${face}`,
          DumpType: field === "E" ? 10 : 11,
          DumpMode: 1,
          FileType: 1,
          OptResolution: [resolution, resolution, resolution].join(","),
        },
        [box({ from: flat(low), to: flat(high) })],
        tag("FD_Samples", {}, hertz(scene.frequency)),
      ),
    );
  });
}

export function hertz(gigahertz: number): string {
  return decimal(gigahertz * 1e9, 0);
}

/** The laminates and the metal, with each port's line and board drawn on to the wall. */
function materials(scene: Scene, mesh: Mesh): string[] {
  const reach = nm(Math.max(...[mesh.x, mesh.y].map((lines) => item(lines, -1) - item(lines, 0))));
  const leads = (width: "width" | "boardWidth", meets: (port: ScenePort) => boolean): Region =>
    scene.ports
      .filter(meets)
      .map((port) => stripAhead({ at: port.at, heading: reversed(port.heading) }, port[width], reach));
  const slabs = slabsOf(scene).map((slab) => {
    const onward = leads("boardWidth", (port) => slab.base >= portSpan(port)[0] && slab.base < portSpan(port)[1]);
    return laminate(slab, onward.length > 0 ? union(slab.outline, onward) : slab.outline, scene.frequency);
  });
  const sheets = scene.sheets.flatMap(({ z, copper, lines }) => {
    const drawn = lines.length > 0 ? [subtract(copper, offset(lines, 100)), withFairStaircases(lines, mesh)] : [copper];
    const onward = [...leads("width", (port) => port.z === z), ...leads("boardWidth", (port) => port.groundZ === z)];
    return polygons("Polygon", union(...drawn, onward), { Priority: 10, Elevation: z });
  });
  const posts = postsOf(scene).map(({ centre, diameter, z }) =>
    tag(
      "Cylinder",
      { Priority: 10, Radius: mmText(diameter / 2) },
      position("P1", [...inMm(centre), z[0]]) + position("P2", [...inMm(centre), z[1]]),
    ),
  );
  return [...slabs, property("Metal", { Name: "copper" }, [...sheets, ...posts])];
}

export function modelXml(
  scene: Scene,
  mesh: Mesh,
  ports: readonly PortPlan[],
  driven: number,
  maxSteps: number,
): string {
  const { frequency } = scene;
  const properties = [
    ...materials(scene, mesh),
    property("Excitation", { Name: "source", Type: 0, Excite: "0,0,1" }, [box(item(ports, driven).source)]),
    ...ports.flatMap(({ probes, axis }) =>
      probes.map(({ name, kind, weight, box: place }) =>
        property(
          "ProbeBox",
          { Name: name, Weight: weight, ...(kind === "voltage" ? { Type: 0 } : { Type: 1, NormDir: axis }) },
          [box(place)],
        ),
      ),
    ),
    ...(scene.patches.length > 0 ? farFieldDumps(scene, mesh) : []),
  ];
  const groundFace = item(mesh.z, -1) === 0 ? "zmax" : item(mesh.z, 0) === 0 ? "zmin" : undefined;
  // Mur's boundary serves where only air meets the wall, and is twice as fast as absorbing layers.
  const wall = (face: string): string =>
    mesh.absorbing.includes(face) ? `PML_${ABSORBER_CELLS}` : face === groundFace ? "PEC" : "MUR";
  const walls = Object.fromEntries(["xmin", "xmax", "ymin", "ymax", "zmin", "zmax"].map((face) => [face, wall(face)]));
  const highest = hertz(frequency * (1 + PULSE_HALF_BAND));
  const solver = tag(
    "FDTD",
    { NumberOfTimesteps: maxSteps, endCriteria: decimal(10 ** (-DECAY / 10), 9), f_max: highest },
    [
      tag("Excitation", { Type: 0, f0: hertz(frequency), fc: hertz(frequency * PULSE_HALF_BAND) }),
      tag("BoundaryCond", walls),
    ],
  );
  const lines = (["x", "y", "z"] as const).map((axis) => tag(`${axis.toUpperCase()}Lines`, {}, mesh[axis].join(",")));
  const structure = tag("ContinuousStructure", { CoordSystem: 0 }, [
    tag("Properties", {}, properties),
    tag("RectilinearGrid", { DeltaUnit: 0.001, CoordSystem: 0 }, lines),
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag("openEMS", {}, [solver, structure])}\n`;
}
