// The boards with their connectors, round which to draw an enclosure. No vendor's model was seen, so a connector is the
// space that it takes.

import { BARREL, backFace, boardBodies, CONNECTOR_COLOUR, gripBodies } from "../../antenna/fixture/assembly.ts";
import type { Body } from "../../antenna/fixture/solids.ts";
import { gapSpacerBodies } from "../../antenna/fixture/spacers.ts";
import { axisAt } from "../../antenna/layout/back-port.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { lineBoardOf } from "../../antenna/layout/model.ts";
import { fromPort } from "../../antenna/parts/part.ts";
import { linesFaceBeam } from "../../antenna/stack/arrangements.ts";
import { clampedSpan, heightOf } from "../../antenna/stack/stack.ts";
import { boundsOf, corners, mm, nm, point } from "../../base/geometry/point.ts";
import { ringOf } from "../../base/geometry/region.ts";
import { holeContour } from "../../base/geometry/shape.ts";
import type { Mm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import type { Prism } from "./step-prisms.ts";

/** Assumed for a receptacle on the face, with its plug. */
const MATED_HEIGHT: Mm = 2.5;

function prismsOf({ name, colour, stock }: Body): Prism[] {
  const solids = stock.filter((solid) => solid.kind === "prism");
  return solids.map(({ outline, holes = [], z }, index) => ({
    name: solids.length > 1 ? `${name}-${index + 1}` : name,
    colour,
    outline,
    holes,
    z,
  }));
}

/** The mating thread, on the axis of each connector's pin. */
function barrels(layout: Layout): Prism[] {
  const { antenna, stack, launches } = layout;
  const { grip, upright, coax, sizes } = antenna.launcher;
  if (!(grip || upright) || !antenna.launcher.hasConnector) return [];
  const { length } = item(coax.sections, 0);
  const diameter = nm(Math.min(BARREL.diameter, upright?.body.length ?? Infinity));
  const lines = heightOf(stack, stack.lines.layer);
  const pinHeight = linesFaceBeam(stack) ? lines[1] + sizes.pin_diameter / 2 : lines[0] - sizes.pin_diameter / 2;
  return launches
    .filter(({ fitted }) => fitted)
    .map(({ port }, index): Prism => {
      const barrel = { name: `connector-${index + 1}-barrel`, colour: CONNECTOR_COLOUR, holes: [] };
      const back = backFace(stack) - length;
      if (upright)
        return {
          ...barrel,
          outline: holeContour({ centre: axisAt(upright, port).at, diameter }),
          z: [back - BARREL.length, back],
        };
      const axis = port.heading.x === 0 ? "y" : "x";
      const ends = [length, length + BARREL.length].map((behind) => mm(fromPort(port, -nm(behind), 0)[axis]));
      const centre = axis === "x" ? point(port.at.y, nm(pinHeight)) : point(nm(pinHeight), port.at.x);
      return { ...barrel, axis, outline: holeContour({ centre, diameter }), z: [Math.min(...ends), Math.max(...ends)] };
    });
}

function receptacles(layout: Layout): Prism[] {
  const [low, high] = clampedSpan(layout.stack);
  return lineBoardOf(layout)
    .placements.filter(({ kind }) => kind === "connector" && !layout.antenna.launcher.upright)
    .map(({ side, pads }, index) => ({
      name: `connector-${index + 1}`,
      colour: CONNECTOR_COLOUR,
      outline: corners(boundsOf(pads.flatMap(ringOf))),
      holes: [],
      z: side === "top" ? [high, high + MATED_HEIGHT] : [low - MATED_HEIGHT, low],
    }));
}

export function mechanicalPrisms(layout: Layout): Prism[] {
  return [
    ...[...boardBodies(layout), ...gapSpacerBodies(layout), ...gripBodies(layout)].flatMap(prismsOf),
    ...barrels(layout),
    ...receptacles(layout),
  ];
}
