// An element, a bend or a divider by itself, as either solver is shown it.

import { feedLine, isUpright, linePort } from "../../antenna/elements/chosen.ts";
import { drawFeed, drawLoneElement } from "../../antenna/layout/draw-feed.ts";
import { measureElement } from "../../antenna/layout/extent.ts";
import type { Feed } from "../../antenna/layout/feed.ts";
import { type Divider, type Route, routeTo, viaCorner, waypoint } from "../../antenna/layout/route.ts";
import { uprightFeed } from "../../antenna/layout/upright.ts";
import { NORTH, nm, point } from "../../base/geometry/point.ts";
import type { Mm, Nm } from "../../base/lengths.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { isCircular } from "../../schema/polarization.ts";
import { groupOf } from "../../schema/ports.ts";
import type { Design } from "../../schema/schema.ts";
import { axesOf, UNTAPERED, UNTRIMMED } from "../../schema/weights.ts";

export type LonePart = "element" | "bend" | "divider";

/** From the port to a lone element's centre. It lies on the smallest square board that holds a long stub's fence. */
function elementLead(design: Design): Mm {
  const { ground } = design;
  const { patch, lead, stub } = measureElement(design);
  // A size that tuning does not change keeps the mesh and the vias still.
  const longStub = Math.max(stub, 0.7 * feedLine(design).guidedWavelength);
  const fenced = stub > 0 ? longStub + ground.stub_clearance + 1.25 * ground.via_pad : 0;
  return Math.max(fenced, 0.6 * wavelength(design.frequency), patch.width, patch.length + lead);
}

/** From a network piece's ports to its junction or corner. */
function pieceLead(design: Design): Mm {
  return Math.max(feedLine(design).guidedWavelength * 0.75, 6 * design.network.line_width);
}

/** From the part's ports to its centre, which is at the origin. */
export function partLead(design: Design, part: LonePart): Nm {
  return nm(part === "element" ? elementLead(design) : pieceLead(design));
}

/** Fed along x and from below, and without a taper or a tilt, however the array is. */
export function plainArray(design: Design): Design {
  const { array, network } = groupOf(design);
  const pitch_y = array[`pitch_${axesOf(array).across}`];
  return {
    ...design,
    array: {
      ...array,
      ...UNTAPERED,
      tilt_x: 0,
      tilt_y: 0,
      polarization: isCircular(array) ? array.polarization : "x",
      pitch_y,
    },
    network: { ...network, ...UNTRIMMED },
    board: { ...design.board, feed_edge: "bottom" },
  };
}

export function partFeed(design: Design, part: LonePart): Feed {
  const [half, origin] = [partLead(design, part), point(0, 0)];
  if (part === "element") return isUpright(design) ? uprightFeed(plainArray(design)) : drawLoneElement(design, half);
  const arm = (x: Nm): Route => routeTo(point(x, 0), "port", "network.line_width");
  const divider: Divider = { kind: "divider", share: 0.5, arms: [arm(-half), arm(half)], isOrdinary: true };
  const route: Route =
    part === "bend"
      ? viaCorner(origin, "network.mitre", arm(half))
      : { way: [waypoint(origin, "network.transformer_length")], end: divider };
  return drawFeed(design, route, linePort(design, point(0, -half), NORTH));
}
