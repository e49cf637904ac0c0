// What connectors and the box ask of the mesh.

import type { Axis } from "../../base/geometry/axis.ts";
import { mm } from "../../base/geometry/point.ts";
import type { Mm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import type { Demand } from "../sections/mesh-lines.ts";
import type { SpaceAxis } from "./scene.ts";
import { coaxCentre, coaxPlanes, frameOf, housingsOf, LEAD, leadPlace, portWavelength, type Scene } from "./scene.ts";

/** Fine cells round the pin, from its last insulator to its tip, and coarser ones across the insulators. */
export function connectorDemands(axis: SpaceAxis, scene: Scene, cell: Mm): Demand[] {
  return scene.ports.flatMap((port) => {
    const { coax } = port;
    if (!coax) return [];
    const { along, sign, edge } = frameOf(port);
    const meetsGroundPlane = along === "z";
    if (axis === along) {
      const stretch = (ahead: readonly Mm[], size: Mm): Demand => {
        const ends = ahead.map((offset) => edge + sign * offset);
        return { from: Math.min(...ends), to: Math.max(...ends), cell: size };
      };
      const line = { from: leadPlace(scene, port, LEAD.absorber), to: edge, cell: portWavelength(scene, port) / 24 };
      return meetsGroundPlane
        ? [line, stretch([0], cell)]
        : [stretch([item(coaxPlanes(coax), 1), 0], cell), stretch([0, coax.pinReach], 2 * cell)];
    }
    const centre = coaxCentre(port, coax, axis);
    const over = (diameter: Mm, size: Mm): Demand => ({
      from: centre - diameter / 2,
      to: centre + diameter / 2,
      cell: size,
    });
    const demands = [over(coax.pin, cell), ...coax.sections.map(({ bore }) => over(bore, Math.max(cell, bore / 10)))];
    // Under a patch the lines on one side of the centre are those of the other side, mirrored.
    const mirrored = demands.map((demand) => ({ ...demand, from: -demand.to, to: -demand.from }));
    return meetsGroundPlane ? [...demands, ...mirrored] : demands;
  });
}

/** In rising order: the steps of the connectors that head toward `sign` along the axis, and the board's edge there. */
export function connectorPlanes(axis: Axis, { ports }: Scene, sign: 1 | -1): Mm[] {
  const planes = ports.flatMap(({ at, heading, coax }) =>
    coax && heading[axis] === sign
      ? [...coaxPlanes(coax).slice(1), 0].map((way) => round(mm(at[axis]) + sign * way, 6))
      : [],
  );
  return [...new Set(planes)].sort((a, b) => a - b);
}

/** Adds the pins' far sides and the housings' flat faces to the levels, where that makes no thin cell. */
export function withHousingLevels(scene: Scene, levels: readonly Mm[], pinCell: Mm, airCell: Mm): Mm[] {
  const pins = scene.ports
    .filter((port) => frameOf(port).transverse.includes("z"))
    .flatMap(({ z, coax }) => (coax ? [coax.z + (Math.sign(coax.z - z) * coax.pin) / 2] : []));
  const faces = housingsOf(scene).flatMap(({ stock }) =>
    stock.flatMap((solid) => (solid.kind === "prism" ? solid.z : [])),
  );
  const wanted = [
    ...pins.map((z) => ({ z, clear: pinCell })),
    ...faces.map((z) => ({ z, clear: Math.max(pinCell, airCell / 4) })),
  ];
  const all = [...levels];
  for (const { z, clear } of wanted)
    if (z > item(levels, 0) && z < item(levels, -1) && all.every((level) => Math.abs(level - z) >= clear))
      all.push(round(z, 6));
  return all.sort((a, b) => a - b);
}
