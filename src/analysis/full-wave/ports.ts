// A port is a stretch of plain line beyond the board's edge or behind the connector, with a source and a row of probes.
//
//   absorber │ source     far-field box   probes │ │ │ │ │ │ │     │ board

import { boundsOf, mm } from "../../base/geometry/point.ts";
import type { Mm, Nm, Span } from "../../base/lengths.ts";
import { item, leastBy, linspace, range } from "../../base/lists.ts";
import type { AxisIndex } from "../fdtd/problem.ts";
import { crossSectionOf, type MeshedFeed, meshedFeed } from "./coax-port.ts";
import type { Mesh } from "./mesh.ts";
import { axisIndex, frameOf, LEAD, leadAt, portSpan, type Scene, type ScenePort } from "./scene.ts";

export type Triple = readonly [x: Mm, y: Mm, z: Mm];

export interface Box {
  readonly from: Triple;
  readonly to: Triple;
}

export interface Probe {
  readonly name: string;
  readonly kind: "voltage" | "current";
  /** In mm along the port's heading from the board's edge or the connector's start, so negative. */
  readonly position: number;
}

/** An excitation box, and the direction of its field there. */
export interface Source {
  readonly box: Box;
  readonly field: Triple;
}

export interface PortPlan {
  readonly probes: readonly (Probe & { readonly box: Box; readonly weight: number })[];
  readonly sources: readonly Source[];
  readonly feed?: MeshedFeed;
  readonly axis: AxisIndex;
}

export function nearestIndex(lines: readonly number[], at: number): number {
  return leastBy(range(lines.length), (index) => Math.abs(item(lines, index) - at));
}

/** A rectangle in the line's cross-section. */
interface CrossBox {
  readonly across: Span;
  readonly z: Span;
}

/** Where a line's voltage is taken, with its sign; the loop round its current; and its sources, with their fields. */
interface Taps {
  readonly voltage?: CrossBox & { readonly weight: number };
  readonly loop: CrossBox;
  readonly sources: readonly (CrossBox & { readonly field: readonly [across: number, z: number] })[];
}

function microstripTaps(mesh: Mesh, port: ScenePort): Taps {
  const [across] = frameOf(port).transverse;
  const centre = mm(port.at[across]);
  const half = mm(port.width) / 2;
  const z = portSpan(port);
  const height = z[1] - z[0];
  const middle = item(mesh[across], nearestIndex(mesh[across], centre));
  return {
    // The probe runs upward, and the voltage is counted from the line to its ground.
    voltage: { across: [middle, middle], z, weight: Math.sign(port.groundZ - port.z) },
    loop: {
      across: [centre - half - height, centre + half + height],
      z: [port.z - 0.6 * height, port.z + 0.6 * height],
    },
    sources: [{ across: [centre - half, centre + half], z, field: [0, 1] }],
  };
}

/** No voltage is taken: the line's first higher-order mode would add to it, but puts no net current on the pin. */
function coaxTaps(mesh: Mesh, port: ScenePort, { coax, sections }: MeshedFeed): Taps {
  const portSection = item(sections, 0);
  const pin = boundsOf(portSection.pin.flat());
  const bore = boundsOf(portSection.bore.flat());
  const cut = crossSectionOf(mesh, port, coax);
  const level = item(cut.z, nearestIndex(cut.z, cut.centre[1]));
  const z: Span = [level, level];
  const left: Span = [mm(bore.left), mm(pin.left)];
  const right: Span = [mm(pin.right), mm(bore.right)];
  // The loop runs through the middle of the cells that touch the pin. The solver moves it outward to the next such
  // middle, so it starts a little inside: a cell farther out, it could take in the outer conductor's current.
  const beside = (lines: readonly Mm[], low: Nm, high: Nm): Span => [
    0.6 * mm(low) + 0.4 * item(lines, nearestIndex(lines, mm(low)) - 1),
    0.6 * mm(high) + 0.4 * item(lines, nearestIndex(lines, mm(high)) + 1),
  ];
  return {
    loop: { across: beside(cut.across, pin.left, pin.right), z: beside(cut.z, pin.bottom, pin.top) },
    sources: [
      { across: left, z, field: [-1, 0] },
      { across: right, z, field: [1, 0] },
    ],
  };
}

export function planPort(scene: Scene, mesh: Mesh, port: ScenePort, number: number): PortPlan {
  const { along, sign, edge } = frameOf(port);
  const lines = mesh[along];
  const feed = port.coax && meshedFeed(mesh, port, port.coax);
  const { voltage, loop, sources } = feed ? coaxTaps(mesh, port, feed) : microstripTaps(mesh, port);
  const at = (station: number, side: number, z: number): Triple =>
    along === "x" ? [station, side, z] : along === "y" ? [side, station, z] : [side, z, station];
  const boxAt = (station: Mm, { across, z }: CrossBox): Box => ({
    from: at(station, across[0], z[0]),
    to: at(station, across[1], z[1]),
  });
  const lineAt = (wavelengths: number): number =>
    nearestIndex(lines, edge - sign * mm(leadAt(scene, port, wavelengths)));
  const positionOf = (station: Mm): Mm => sign * (station - edge) + mm(leadAt(scene, port, 0));

  const indices = [...new Set(linspace(LEAD.firstProbe, LEAD.lastProbe, 6).map(lineAt))];
  const probes = indices.flatMap((index, count): PortPlan["probes"] => {
    const station = item(lines, index);
    // On the Yee grid H lies half a cell from E.
    const dual = (station + item(lines, index + 1)) / 2;
    const current = {
      name: `port${number}_i${count}`,
      kind: "current",
      position: positionOf(dual),
      weight: sign,
      box: boxAt(dual, loop),
    } as const;
    if (!voltage) return [current];
    return [
      {
        name: `port${number}_u${count}`,
        kind: "voltage",
        position: positionOf(station),
        weight: voltage.weight,
        box: boxAt(station, voltage),
      },
      current,
    ];
  });
  const source = item(lines, lineAt(LEAD.source));
  return {
    probes,
    feed,
    axis: axisIndex(along),
    sources: sources.map((tap) => ({ box: boxAt(source, tap), field: at(0, ...tap.field) })),
  };
}
