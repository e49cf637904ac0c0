// One patch that stands on a vertical connector. It has no line, and nothing reaches the board's edge.

import { InputError } from "../../base/errors.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import { around, corners, EAST, mm, moved, NORTH, nm, point } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { ONE } from "../../base/rf/complex.ts";
import { keysOf } from "../../schema/fields.ts";
import { refuseElementMisfit } from "../elements/element.ts";
import { measureElement } from "../network/extent.ts";
import type { Feed } from "../network/feed.ts";
import { patchesOf } from "../network/feed.ts";
import { linePort } from "../network/line.ts";
import { SIGNAL_NET } from "../network/sites.ts";
import type { Antenna, Form } from "./antenna.ts";
import { NO_COUPON } from "./coupon-form.ts";
import type { Mounting, Plan } from "./plan.ts";

/** The patch's centre is at the origin. */
function probeFeed(antenna: Antenna, axis: Axis): Feed {
  const { element, port, launcher } = antenna;
  const { hole = 0, pad = 0 } = launcher.upright ?? {};
  const { pin, bore, permittivity } = item(launcher.coax?.sections ?? [], -1);
  refuseElementMisfit(element, [1]);
  const { entry, patch } = measureElement(antenna);
  const heading = axis === "x" ? EAST : NORTH;
  const origin = point(0, 0);
  if (mm(entry.back) + hole / 2 >= patch.length / 2)
    throw new InputError({
      key: "launcher.connector",
      message: `needs a hole of ${decimal(hole)} mm, which a patch ${decimal(patch.length)} mm long cannot hold at its probe; set stackup to two-cores, where a via feeds it, and leave the connector to auto`,
    });
  const opening = { pin, pad, bore, permittivity };
  const input = { ...linePort(antenna.line, moved(origin, heading, -entry.back), heading), opening };
  const { share, ...drawn } = item(port.draw(input, [1]).elements, 0);
  const part = { ...drawn.part, entry: input };
  const via = {
    centre: input.at,
    diameter: nm(hole),
    pad: nm(pad),
    antipad: nm(bore),
    from: input.layer,
    to: input.reference,
  };
  const site = { centre: origin, weight: ONE, drive: ONE, net: SIGNAL_NET };
  const driven = {
    islands: [],
    slots: [],
    keepOuts: [],
    ...drawn,
    part,
    vias: [via],
    site,
    runs: [],
    power: share,
    port: port.name,
  };
  return { net: SIGNAL_NET, input, parts: [part], elements: [driven], outputs: [], armSections: [] };
}

function planProbe(antenna: Antenna, mounting: Mounting): Plan {
  const feed = probeFeed(antenna, antenna.port.axis);
  const { site } = item(feed.elements, 0);
  const contact = around(feed.input.at, nm(antenna.launcher.bodyWidth));
  const frame = mounting.frameAround({ patches: patchesOf(feed.elements), network: [corners(contact)], inputs: [] });
  const setback = Math.min(contact.left - frame.body.left, contact.bottom - frame.body.bottom);
  const launch = { net: feed.net, port: feed.input, setback, contact, fitted: true };
  return { frame, sites: [site], feeds: [feed], launches: [launch] };
}

export const PROBE_ON_CONNECTOR: Form = {
  noun: "patch array",
  plan: planProbe,
  hasLines: false,
  hasJunction: () => false,
  portSpacingKeys: [],
  idleKeys: () => [
    NO_COUPON,
    [
      ["board.feed_edge", ...keysOf("fixture", "ledge_width ledge_length board_clearance"), "network.", "ground."],
      true,
      "the connector feeds the patch without a line",
    ],
  ],
  radiating: {
    feedAlone: (antenna) => probeFeed(antenna, antenna.port.axis),
    elementAlone: (antenna) => probeFeed(antenna, "x"),
  },
};
