// Whether a connector, a probe or a wire can reach the ground plane at each port.

import { type Board, type CopperLayer, hasLayer, maskOn, outlineRegion } from "../../antenna/layout/model.ts";
import type { Launch } from "../../antenna/layout/plan.ts";
import { pointInside } from "../../base/geometry/connectivity.ts";
import { corners, type Point } from "../../base/geometry/point.ts";
import { intersect, piecesOf, type Region, ringOf, subtract, union } from "../../base/geometry/region.ts";
import { item, memberWhere } from "../../base/lists.ts";
import { keysOf } from "../../schema/fields.ts";
import { setTo } from "../../schema/remedy.ts";
import type { Check } from "./finding.ts";
import { connectivityOf } from "./nets.ts";

/** The part of `copper` on an outer layer that neither mask nor another board covers. `boards` run from the back to the front. */
function exposed(boards: readonly Board[], board: Board, { side }: CopperLayer, copper: Region): Region {
  if (side === "inner") return [];
  const mask = maskOn(board, side);
  const bare = mask ? intersect(copper, union(mask.openings.map(ringOf))) : copper;
  const neighbour = boards[boards.indexOf(board) + (side === "top" ? 1 : -1)];
  return neighbour ? subtract(bare, outlineRegion(neighbour)) : bare;
}

function pointsAt({ contact }: Launch, copper: Region): Point[] {
  return piecesOf(intersect(copper, [corners(contact)])).map(({ outer }) => pointInside(outer));
}

export const checkGroundAccess: Check = ({ layout: { antenna, stack, launches }, artwork }) => {
  const board = memberWhere(artwork, (candidate) => hasLayer(candidate, stack.ground));
  const plane = board.layers.findIndex(({ name }) => name === stack.ground);
  const contacts = union(launches.map(({ contact }) => corners(contact)));
  const coppers = board.layers.map(({ copper }) => intersect(copper, contacts));
  const surfaces = board.layers.map((layer, index) => exposed(artwork, board, layer, item(coppers, index)));
  const covered = launches.filter((launch) => pointsAt(launch, item(surfaces, plane)).length === 0);
  if (covered.length === 0) return [];

  // A connector's body joins the board's two faces, but nothing between them.
  const nets = connectivityOf({ ...board, bonds: [] });
  const isReached = (launch: Launch): boolean => {
    const grounds = pointsAt(launch, item(coppers, plane)).flatMap((at) => nets.groupAt(plane, at) ?? []);
    return surfaces.some((surface, layer) =>
      pointsAt(launch, surface).some((at) => grounds.some((ground) => ground === nets.groupAt(layer, at))),
    );
  };
  const { vias, at_ports } = antenna.ground;
  const isBuried = item(board.layers, plane).side === "inner";
  const sizes = [...keysOf("ground", "gap via_diameter via_pad"), ...keysOf("fixture", "ledge_width ledge_length")];
  return covered
    .filter((launch) => !isReached(launch))
    .map(({ port }) => ({
      rule: "ground-access",
      severity: "warning",
      board: board.id,
      at: port.at,
      subject: `No bare copper at a port is joined to the ground plane${isBuried ? ", which is buried" : ""}`,
      remedy: [
        vias && at_ports
          ? setTo("auto", ...sizes)
          : setTo(true, !vias && "ground.vias", !at_ports && "ground.at_ports"),
      ],
    }));
};
