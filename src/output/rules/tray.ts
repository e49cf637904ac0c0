// Whether the tray leaves the signal's copper on the board's back free.

import { housingOf } from "../../antenna/fixture/housing.ts";
import { lastLayer } from "../../antenna/layout/back-port.ts";
import { circuitOn } from "../../antenna/layout/model.ts";
import { signalViasOf } from "../../antenna/network/feed.ts";
import { boundsOf, centreOf, nm } from "../../base/geometry/point.ts";
import {
  counterClockwise,
  intersect,
  largestPiece,
  offset,
  ringOf,
  subtract,
  union,
} from "../../base/geometry/region.ts";
import { circle, flattened } from "../../base/geometry/shape.ts";
import { increase } from "../../schema/remedy.ts";
import type { Check } from "./finding.ts";
import { when } from "./finding.ts";

export const checkTray: Check = ({ layout }) => {
  const { antenna, stack, feeds } = layout;
  const tray = housingOf(layout).parts.find(({ name }) => name === "tray");
  if (!tray) return [];
  const layer = lastLayer(stack);
  const pads = signalViasOf(feeds).flatMap(({ to, centre, pad }) =>
    to === layer ? [ringOf(circle(centre, pad))] : [],
  );
  const signal = union(circuitOn(layout, layer), pads);
  const metal = subtract(
    [flattened(tray.outline)],
    tray.pockets.map(({ outline }) => counterClockwise(flattened(outline))),
  );
  const near = largestPiece(intersect(offset(signal, nm(antenna.rules.outline_tolerance)), metal));
  return when(near !== undefined, {
    rule: "collision",
    severity: "error",
    board: "fixture",
    at: near && centreOf(boundsOf(near.outer)),
    subject: "The tray touches the signal's copper on the board's back, or comes within the outline's tolerance of it",
    remedy: [increase("fixture.feed_clearance")],
  });
};
