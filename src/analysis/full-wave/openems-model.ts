import { item, leastBy } from "../../base/lists.ts";
import { tag } from "../../base/markup.ts";
import { decimal } from "../../base/numbers.ts";
import { box, property } from "./csx.ts";
import { farFieldRequests } from "./far-field-requests.ts";
import { materials } from "./materials.ts";
import { ABSORBER_CELLS, type Mesh } from "./mesh.ts";
import { nearestIndex, type PortPlan, type Triple } from "./ports.ts";
import type { SpaceAxis } from "./scene.ts";
import { frameOf, LEAD, leadPlace, portsOnAxis, type Scene } from "./scene.ts";

/** Of the Gaussian pulse at −20 dB, either side of the centre, as a fraction of the frequency. */
export const PULSE_HALF_BAND = 0.25;
export const FAR_FIELD_FACES = ["xn", "xp", "yn", "yp", "zn", "zp"] as const;

/** A run has converged when the stored energy, or the signal at its ports, has fallen by this many dB. */
export const DECAY = 45;

/** A closed surface round the boards, three cells inside the walls, that leaves the ports' sources outside. */
function farFieldDumps(scene: Scene, mesh: Mesh): string[] {
  const requested = farFieldRequests(scene).map(({ frequencies }) => frequencies);
  if (requested.length === 0) return [];
  // The widest sweep includes the frequencies of the others.
  const frequencies = leastBy(requested, ({ length }) => -length);
  const wall = (axis: SpaceAxis, side: 1 | -1): number => {
    const port = portsOnAxis(scene, axis).find((candidate) => frameOf(candidate).sign === -side);
    const index = port ? nearestIndex(mesh[axis], leadPlace(scene, port, LEAD.farFieldBox)) : side < 0 ? 3 : -4;
    return item(mesh[axis], index);
  };
  const corner = (side: 1 | -1): Triple => [wall("x", side), wall("y", side), wall("z", side)];
  const low = corner(-1);
  const high = corner(1);
  const resolution = decimal(scene.line.guidedWavelength / 12);
  return FAR_FIELD_FACES.flatMap((face, index) => {
    const axis = index >> 1;
    // A lone sample inside a coaxial line would stand for a large area of strong field, and seem to radiate.
    const cutsCoax = scene.ports.some(
      (port) => port.coax && face === `${frameOf(port).along}${frameOf(port).sign > 0 ? "n" : "p"}`,
    );
    const flat = (at: Triple): Triple => at.with(axis, item(index % 2 === 0 ? low : high, axis)) as unknown as Triple;
    return (["E", "H"] as const).map((field) =>
      property(
        "DumpBox",
        {
          Name: `${field}_${face}`,
          DumpType: field === "E" ? 10 : 11,
          DumpMode: 1,
          FileType: 1,
          OptResolution: cutsCoax ? undefined : [resolution, resolution, resolution].join(","),
        },
        [box({ from: flat(low), to: flat(high) })],
        tag("FD_Samples", {}, frequencies.map(hertz).join()),
      ),
    );
  });
}

export function hertz(gigahertz: number): string {
  return decimal(gigahertz * 1e9, 0);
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
    ...materials(scene, mesh, ports),
    ...item(ports, driven).sources.map((source) =>
      property("Excitation", { Name: "source", Type: 0, Excite: source.field.join() }, [box(source.box)]),
    ),
    ...ports.flatMap(({ probes, axis }) =>
      probes.map(({ name, kind, weight, box: place }) =>
        property(
          "ProbeBox",
          { Name: name, Weight: weight, ...(kind === "voltage" ? { Type: 0 } : { Type: 1, NormDir: axis }) },
          [box(place)],
        ),
      ),
    ),
    ...farFieldDumps(scene, mesh),
  ];
  const groundFace = item(mesh.z, -1) === 0 ? "zmax" : item(mesh.z, 0) === 0 ? "zmin" : undefined;
  // Mur's boundary serves where only air meets the wall, and is twice as fast as absorbing layers.
  const wall = (face: string): string =>
    mesh.absorbing.includes(face)
      ? `PML_${ABSORBER_CELLS}`
      : face === groundFace || scene.room?.isClosed
        ? "PEC"
        : "MUR";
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
