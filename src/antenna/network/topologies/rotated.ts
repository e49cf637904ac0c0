// Four elements that are turned by 0, 90, 180 and 270°, and delayed by as much. What one of them reflects, or radiates
// with the wrong handedness, its neighbour then cancels: Hall, Dahele and James (1989). This is the right-hand block; the
// left-hand one is its mirror image.
//
//      90°      180°
//      ▇▇        ▇▇─┐
//   ┌──┘   ┌─┬──────┤      Each pair's divider stands λg/8 off the middle, one up and one down,
//   ├──────┘ │   ┌──┘      so the line between them needs a step.
//   └─▇▇     │   ▇▇
//      0°       270°

import { EAST, leftOf, moved, type Nm, nm, type Point, point, reversed } from "../../../base/geometry/point.ts";
import { teeReach } from "../../parts/dividers.ts";
import type { Grid, Topology } from "../array.ts";
import { joinByDivider, prependBend, rootOf } from "../branch.ts";
import { dividerSizes } from "../dividers.ts";
import { bendRoom, measureElement } from "../extent.ts";
import { elementAt } from "../grid.ts";
import type { Branch } from "../route.ts";
import type { Block } from "./h-tree.ts";
import { hTree, routeTree } from "./h-tree.ts";

/** Rounding must not make a line of the measured cell vanish in one drawing and not in the other. */
const SHORTEST_LINE = nm(0.001);

/** With `isClosest`, the step stands as near the divider as it can. */
function routeQuad(grid: Grid, block: Block, offset: Nm, isClosest = false): Branch {
  const { array } = grid;
  const { handedness } = array.polarization;
  const arm = nm(array.network.arm_offset);
  const pair = (column: number, heading: Point, angle: number): Branch => {
    const row = (column === 0) === handedness > 0 ? 0 : 1;
    const turnedHeading = handedness > 0 ? leftOf(heading) : reversed(leftOf(heading));
    const straight = elementAt(grid, block.column + column, block.row + row, heading, angle);
    const turned = elementAt(grid, block.column + column, block.row + 1 - row, turnedHeading, angle - Math.PI / 2);
    const corner = moved(rootOf(straight), heading, -arm);
    const before = moved(rootOf(turned), turnedHeading, -arm);
    const stepped = [before, point(corner.x, before.y)].reduce(
      (branch, next) => prependBend(array, next, "network.arm_offset", branch),
      turned,
    );
    return joinByDivider(array, prependBend(array, corner, "network.arm_offset", straight), stepped, {
      key: "array.pitch_y",
    });
  };
  const west = pair(0, EAST, 0);
  const east = pair(1, reversed(EAST), Math.PI);
  const joined = (stepAt: Nm): Branch => {
    const first = prependBend(array, point(stepAt, rootOf(west).y), "array.pitch_x", west);
    const level = prependBend(array, point(stepAt, rootOf(east).y), "array.pitch_y", first);
    return joinByDivider(array, level, east, { key: "array.pitch_x", offset, isInner: true });
  };
  // The divider's place does not depend on the step's, which stands midway between it and the first column.
  const divider = rootOf(joined(rootOf(west).x + arm)).x;
  const reach = teeReach(nm(array.network.line_width), dividerSizes(array.network, { isLast: false }));
  const closest = divider - reach - nm(bendRoom(array.network));
  const midway = Math.round((rootOf(west).x + arm + divider) / 2);
  return joined(isClosest ? closest - SHORTEST_LINE : Math.min(midway, closest));
}

export const rotated: Topology = {
  ...hTree,
  name: "rotated",
  summary: "turns and delays the four patches of each block of 2×2",
  chosenBy: { key: "array.rotation", values: ["sequential"] },
  routing: hTree.name,
  cancelsReflections: true,
  misfit: ({ polarization, along, across }) =>
    polarization.handedness !== 0 && along % 2 === 0 && across % 2 === 0
      ? undefined
      : "only circularly polarized blocks of 2×2 are rotated",
  route: (grid) => routeTree(grid, routeQuad),
  routeClosest: (grid) => routeTree(grid, (...quad) => routeQuad(...quad, true)),
  // Between two blocks run both their arms, and a stem of the tree.
  cell: { along: 4, across: 4 },
  // One of each block's lower patches is turned, so that its stub points down.
  reachBelow: (array) => measureElement(array).beyond,
  detours: undefined,
};
