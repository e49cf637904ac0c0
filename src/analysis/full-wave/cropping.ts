// Parts of the drawn boards, for a model that ends inside them.

import { strip } from "../../antenna/layout/launch.ts";
import type { Layout } from "../../antenna/layout/model.ts";
import { endsOnPads } from "../../antenna/network/array.ts";
import { type Bounds, between, corners, dot, grown, nm, within } from "../../base/geometry/point.ts";
import { intersect, type Region, subtract } from "../../base/geometry/region.ts";
import { leastBy } from "../../base/lists.ts";
import { type Drawing, drawingOf } from "./board-scene.ts";

export function croppedTo(drawn: Drawing, piece: Bounds): Drawing {
  const cutOut = (region: Region): Region => intersect(region, [corners(piece)]);
  return {
    ...drawn,
    circuit: drawn.circuit.map((copper) => ({ ...copper, region: cutOut(copper.region) })),
    boards: drawn.boards.map((board) => ({ ...board, area: cutOut(board.area) })).filter(({ area }) => area.length > 0),
    copperOn: (layer) => cutOut(drawn.copperOn(layer)),
    vias: drawn.vias.filter(({ centre }) => within(centre, piece)),
  };
}

/** Beyond any board. */
const FAR = nm(5000);

/** A port's line must leave the board, so the boards end at the outermost pad, and no ground lies behind the others. */
function endingAtPads(drawn: Drawing, { antenna, stack }: Layout): Drawing {
  const outermost = leastBy(drawn.ports, ({ at, heading }) => dot(at, heading));
  const lanes = drawn.ports.map((port) => strip(port, port.width + 2 * nm(antenna.ground.gap), -FAR));
  const cropped = croppedTo(drawn, strip(outermost, 2 * FAR, FAR));
  return {
    ...cropped,
    copperOn: (layer) => subtract(cropped.copperOn(layer), layer === stack.lines.layer ? lanes.map(corners) : []),
    vias: cropped.vias.filter(({ centre, pad }) => !lanes.some((lane) => within(centre, grown(lane, pad / 2 - 1)))),
    ports: drawn.ports.map((port) => ({ ...port, overhang: dot(between(outermost.at, port.at), port.heading) })),
  };
}

/** What a solver is shown of a layout. */
export function solvedDrawing(layout: Layout): Drawing {
  const drawn = drawingOf(layout);
  return endsOnPads(layout.antenna) && !layout.antenna.launcher.upright ? endingAtPads(drawn, layout) : drawn;
}
