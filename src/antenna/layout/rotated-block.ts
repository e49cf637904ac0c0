// Four elements that are turned by 0, 90, 180 and 270°, and delayed by as much. What one of them reflects, or radiates
// with the wrong hand, its neighbour then cancels: Hall, Dahele and James (1989). This is the right-hand block; the
// left-hand one is its mirror image.
//
//      90°      180°
//      ▇▇        ▇▇─┐
//   ┌──┘   ┌─┬──────┤      Each pair's divider stands λg/8 off the middle, one up and one down,
//   ├──────┘ │   ┌──┘      so the line between them needs a step.
//   └─▇▇     │   ▇▇
//      0°       270°
import { EAST, leftOf, moved, type Nm, nm, type Point, point, reversed } from "../../base/geometry/point.ts";
import { teeReach } from "../parts/dividers.ts";
import { type Branch, joinByDivider, prependBend, rootOf } from "./branch.ts";
import { dividerSizes } from "./dividers.ts";
import { bendRoom } from "./room.ts";
import type { Routable } from "./routable.ts";

export interface RotatedBlock {
  /** 1 for the right hand, and -1 for the left. */
  readonly hand: number;
  /** The branch of the element in a column and a row, both 0 or 1, whose line has this heading and leads by `angle`. */
  elementAt(column: number, row: number, heading: Point, angle: number): Branch;
  /** Moves the block's first divider toward +x. */
  readonly offset: Nm;
}

export function routeRotated(design: Routable, { hand, elementAt, offset }: RotatedBlock): Branch {
  const arm = nm(design.network.arm_offset);
  const pair = (column: number, heading: Point, angle: number): Branch => {
    const row = (column === 0) === hand > 0 ? 0 : 1;
    const turnedHeading = hand > 0 ? leftOf(heading) : reversed(leftOf(heading));
    const [straight, turned] = [
      elementAt(column, row, heading, angle),
      elementAt(column, 1 - row, turnedHeading, angle - Math.PI / 2),
    ];
    const [corner, before] = [moved(rootOf(straight), heading, -arm), moved(rootOf(turned), turnedHeading, -arm)];
    const stepped = [before, point(corner.x, before.y)].reduce(
      (branch, next) => prependBend(design, next, "network.arm_offset", branch),
      turned,
    );
    return joinByDivider(design, prependBend(design, corner, "network.arm_offset", straight), stepped, {
      key: "array.pitch_y",
    });
  };
  const [west, east] = [pair(0, EAST, 0), pair(1, reversed(EAST), Math.PI)];
  const joined = (stepAt: Nm): Branch => {
    const first = prependBend(design, point(stepAt, rootOf(west).y), "array.pitch_x", west);
    const level = prependBend(design, point(stepAt, rootOf(east).y), "array.pitch_y", first);
    return joinByDivider(design, level, east, { key: "array.pitch_x", offset, isOrdinary: true });
  };
  // The divider's place does not depend on the step's, which stands midway between it and the first column.
  const divider = rootOf(joined(rootOf(west).x + arm)).x;
  const reach = teeReach(nm(design.network.line_width), dividerSizes(design.network, { isLast: false }));
  return joined(
    Math.min(Math.round((rootOf(west).x + arm + divider) / 2), divider - reach - nm(bendRoom(design.network))),
  );
}
