import { item, leastBy } from "../../base/lists.ts";
import { tag } from "../../base/markup.ts";
import { decimal } from "../../base/numbers.ts";
import type { Wall } from "../fdtd/problem.ts";
import { ABSORBER_CELLS, byAxis } from "../fdtd/problem.ts";
import { PULSE_HALF_BAND } from "../fdtd/pulse.ts";
import { farFieldRequests } from "../full-wave/far-field-requests.ts";
import { fillingsOf } from "../full-wave/fillings.ts";
import type { Mesh } from "../full-wave/mesh.ts";
import type { PortPlan, Triple } from "../full-wave/ports.ts";
import { frameOf, type Scene, SPACE_AXES } from "../full-wave/scene.ts";
import { farFieldBox, wallsOf } from "../full-wave/walls.ts";
import { box, fillingXml, property } from "./csx.ts";

/** openEMS ends a run when the stored energy has fallen by this many dB. The signal at the ports may show as much. */
export const DECAY = 45;
const WALL_NAMES: Record<Wall, string> = { electric: "PEC", mur: "MUR", pml: `PML_${ABSORBER_CELLS}` };
export const FAR_FIELD_FACES = ["xn", "xp", "yn", "yp", "zn", "zp"] as const;

function farFieldDumps(scene: Scene, mesh: Mesh): string[] {
  const requested = farFieldRequests(scene).map(({ frequencies }) => frequencies);
  if (requested.length === 0) return [];
  // The widest sweep includes the frequencies of the others.
  const frequencies = leastBy(requested, ({ length }) => -length);
  const lines = farFieldBox(scene, mesh);
  const corner = (side: 0 | 1): Triple => byAxis((axis) => item(mesh[SPACE_AXES[axis]], lines[axis][side]));
  const low = corner(0);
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
    ...fillingsOf(scene, mesh, ports).map((filling) => fillingXml(filling, frequency)),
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
  const walls = Object.fromEntries(
    wallsOf(scene, mesh).flatMap((ends, axis) =>
      ends.map((wall, side) => [`${SPACE_AXES[axis]}${side === 0 ? "min" : "max"}`, WALL_NAMES[wall]]),
    ),
  );
  const highest = hertz(frequency * (1 + PULSE_HALF_BAND));
  const solver = tag(
    "FDTD",
    { NumberOfTimesteps: maxSteps, endCriteria: decimal(10 ** (-DECAY / 10), 9), f_max: highest },
    [
      tag("Excitation", { Type: 0, f0: hertz(frequency), fc: hertz(frequency * PULSE_HALF_BAND) }),
      tag("BoundaryCond", walls),
    ],
  );
  const lines = SPACE_AXES.map((axis) => tag(`${axis.toUpperCase()}Lines`, {}, mesh[axis].join(",")));
  const structure = tag("ContinuousStructure", { CoordSystem: 0 }, [
    tag("Properties", {}, properties),
    tag("RectilinearGrid", { DeltaUnit: 0.001, CoordSystem: 0 }, lines),
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag("openEMS", {}, [solver, structure])}\n`;
}
