// The cut corners of circularly polarized patches. Their area sets the axial ratio, so the mesh must hold it.

import { boundsOf, grown, type Nm, type Point, within } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { sidesOf } from "../../base/geometry/shape.ts";
import type { Scene } from "./scene.ts";
import { isCircular } from "./scene.ts";

const CELLS_ALONG_CUT = 10;

/**
 * In cells: a staircase's teeth make the sheet act this much larger than its area, where it ends at a voltage's peak.
 * It comes from halving the cells at the corners of one patch.
 */
export const TEETH = 0.5;

export interface Cut {
  readonly side: readonly [Point, Point];
  readonly cell: Nm;
}

/** Those in some copper on the patches' side of the ground plane. */
export function cutsIn(scene: Scene, copper: Region): Cut[] {
  const patches = isCircular(scene) ? scene.patches.map(boundsOf) : [];
  const isOnRim = ({ x, y }: Point, { left, right, bottom, top }: (typeof patches)[number]): boolean =>
    [x - left, right - x, y - bottom, top - y].some((way) => Math.abs(way) < 2);
  return copper
    .flatMap((ring) => sidesOf(ring))
    .filter(([from, to]) => from.x !== to.x && from.y !== to.y)
    .filter((ends) => patches.some((patch) => ends.every((end) => within(end, grown(patch, 2)) && isOnRim(end, patch))))
    .map((side) => ({ side, cell: Math.abs(side[1].x - side[0].x) / CELLS_ALONG_CUT }));
}
