// The pick-and-place file, with the columns that JLCPCB documents. Places are in the Gerbers' frame, in mm.

import type { Placement } from "../../antenna/layout/model.ts";
import { mm } from "../../base/geometry/point.ts";
import { degrees, round } from "../../base/numbers.ts";
import { csv } from "./csv.ts";

export const PLACEMENT_NOTE =
  "Rotation in the placement file is counter-clockwise, seen from the part's own side with y up; at 0 its signal contact points left. Check it against your library's part.";

function rotationOf({ side, heading }: Placement): number {
  const rightward = side === "top" ? heading.x : -heading.x;
  return round(degrees(Math.atan2(heading.y, rightward)) + 180, 3) % 360;
}

export function placementCsv(placements: readonly Placement[]): string {
  const rows = placements.map((part) => [
    part.reference,
    mm(part.centre.x),
    mm(part.centre.y),
    part.side === "top" ? "Top" : "Bottom",
    rotationOf(part),
  ]);
  return csv([["Designator", "Mid X", "Mid Y", "Layer", "Rotation"], ...rows]);
}
