// The smaller array that is solved in place of a large one.

import { type Drawn, drawnAlone } from "../../analysis/predict/model.ts";
import { isUpright } from "../../antenna/elements/chosen.ts";
import { bareFeed } from "../../antenna/layout/draw-feed.ts";
import { nearestEdge, routeFeed } from "../../antenna/layout/router.ts";
import { uprightFeed } from "../../antenna/layout/upright.ts";
import { groupOf } from "../../schema/ports.ts";
import type { Design } from "../../schema/schema.ts";
import { AXES, type Axis, countAlong, feedAxis, isSeries } from "../../schema/weights.ts";

/** Along an axis with more than `maxCounts` elements, it has that many, uniformly weighted. Of several ports' groups it has one. */
export function reducedArray(whole: Design, maxCounts: Readonly<Record<Axis, number>>): Design {
  const group = groupOf(whole);
  const design = group === whole ? whole : { ...group, board: { ...group.board, feed_edge: nearestEdge(group) } };
  const array = { ...design.array };
  const network = { ...design.network };
  for (const axis of AXES) {
    // Each element of a chain has sizes of its own, so a chain stays whole.
    const isChain = isSeries(network) && axis === feedAxis(array);
    if (isChain || countAlong(array, axis) <= maxCounts[axis]) continue;
    array[axis === "x" ? "columns" : "rows"] = maxCounts[axis];
    array[`taper_${axis}`] = "uniform";
    array[`weights_${axis}`] = [];
    network[`level_trims_${axis}`] = [];
    network[`phase_trims_${axis}`] = [];
  }
  return { ...design, array, network };
}

/** The elements and their network, without the line to the board's edge. */
export function drawnArray(design: Design): Drawn {
  return drawnAlone(design, isUpright(design) ? uprightFeed(design) : bareFeed(design, routeFeed(design)));
}
