// The cut corners of circularly polarized patches. Their area sets the axial ratio, so the mesh must hold it.

import type { Bounds } from "../../base/geometry/point.ts";
import { boundsOf, grown, type Nm, type Point, within } from "../../base/geometry/point.ts";
import type { Scene, Sheet } from "./scene.ts";
import { straightSides } from "./scene.ts";

const CELLS_ALONG_CUT = 10;

export interface Cut {
  readonly side: readonly [Point, Point];
  readonly cell: Nm;
}

/** The slanted sides of a sheet in front of the ground plane that have both ends on a patch's envelope. */
export function cutsIn(scene: Scene, { z, lines, islands, circles }: Sheet): Cut[] {
  const patches = scene.patches.map(boundsOf);
  const isOnRim = ({ x, y }: Point, { left, right, bottom, top }: Bounds): boolean =>
    [x - left, right - x, y - bottom, top - y].some((gap) => Math.abs(gap) < 2);
  return straightSides(z > 0 ? [...lines, ...islands] : [], circles)
    .filter(([from, to]) => from.x !== to.x && from.y !== to.y)
    .filter((ends) => patches.some((patch) => ends.every((end) => within(end, grown(patch, 2)) && isOnRim(end, patch))))
    .map((side) => ({ side, cell: Math.abs(side[1].x - side[0].x) / CELLS_ALONG_CUT }));
}
