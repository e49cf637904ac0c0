// The parts of an antenna that the sizing solves in place of the whole.

import type { Model } from "../../analysis/predict/model.ts";
import { drawnAlone, modelOf } from "../../analysis/predict/model.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { radiatingForm } from "../../antenna/layout/antenna.ts";
import { partFeed } from "../../antenna/layout/lone-parts.ts";
import { reducedArray } from "../../antenna/network/router.ts";
import type { Axis } from "../../base/geometry/axis.ts";

/** One element by itself. */
export function elementModel(antenna: Antenna): Model {
  return modelOf(drawnAlone(antenna, partFeed(antenna, "element")), { isOnLines: true });
}

/** At most `maxCounts` elements along each axis and their network, without the line to the board's edge. */
export function arrayModel(antenna: Antenna, maxCounts: Readonly<Record<Axis, number>>): Model {
  const reduced = reducedArray(antenna, maxCounts);
  return modelOf(drawnAlone(reduced, radiatingForm(reduced).feedAlone(reduced)), { isOnLines: true });
}
