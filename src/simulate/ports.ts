// A port is a stretch of plain line beyond the board's edge, with a source and a row of probes.
//
//   absorber │ source     far-field box   probes │ │ │ │ │ │ │     │ board
import { type Mm, mm } from "../geometry/point.ts";
import { item, leastBy, linspace, range } from "../lists.ts";
import type { Mesh } from "./mesh.ts";
import { LEAD, leadAt, portSpan, type Scene, type ScenePort } from "./scene.ts";

export type Triple = readonly [x: Mm, y: Mm, z: Mm];

export interface Box {
  readonly from: Triple;
  readonly to: Triple;
}

export interface Probe {
  readonly name: string;
  readonly kind: "voltage" | "current";
  /** In mm along the port's heading from the board's edge, so negative. */
  readonly position: number;
}

export interface PortPlan {
  readonly probes: readonly (Probe & { readonly box: Box; readonly weight: number })[];
  readonly source: Box;
  /** 0 for x, 1 for y. */
  readonly axis: number;
}

export function nearestIndex(lines: readonly number[], at: number): number {
  return leastBy(range(lines.length), (index) => Math.abs(item(lines, index) - at));
}

export function planPort(scene: Scene, mesh: Mesh, port: ScenePort, number: number): PortPlan {
  const [along, across] = port.heading.x === 0 ? (["y", "x"] as const) : (["x", "y"] as const);
  const [lines, sign] = [mesh[along], port.heading[along]];
  const [edge, centre, half] = [mm(port.at[along]), mm(port.at[across]), mm(port.width) / 2];
  const [low, high] = portSpan(port);
  const height = high - low;
  const at = (station: number, side: number, z: number): Triple =>
    along === "x" ? [station, side, z] : [side, station, z];
  const lineAt = (wavelengths: number): number => nearestIndex(lines, edge - sign * mm(leadAt(scene, wavelengths)));
  const middle = item(mesh[across], nearestIndex(mesh[across], centre));

  const indices = [...new Set(linspace(LEAD.firstProbe, LEAD.lastProbe, 6).map(lineAt))];
  const probes = indices.flatMap((index, count): PortPlan["probes"] => {
    const station = item(lines, index);
    // Magnetic fields live half a cell from the electric ones.
    const dual = (station + item(lines, index + 1)) / 2;
    const loop = {
      from: at(dual, centre - half - height, port.z - 0.6 * height),
      to: at(dual, centre + half + height, port.z + 0.6 * height),
    };
    return [
      {
        name: `port${number}_u${count}`,
        kind: "voltage",
        position: sign * (station - edge),
        // The probe runs upward, and the voltage is counted from the line to its ground.
        weight: Math.sign(port.groundZ - port.z),
        box: { from: at(station, middle, low), to: at(station, middle, high) },
      },
      { name: `port${number}_i${count}`, kind: "current", position: sign * (dual - edge), weight: sign, box: loop },
    ];
  });
  const source = item(lines, lineAt(LEAD.source));
  return {
    probes,
    axis: along === "x" ? 0 : 1,
    source: { from: at(source, centre - half, low), to: at(source, centre + half, high) },
  };
}
