// One patch that stands on a vertical connector. It has no line, and nothing reaches the board's edge.

import { InputError } from "../../base/errors.ts";
import { around, boundsOf, EAST, mm, moved, NORTH, nm, point } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { ONE } from "../../base/rf/complex.ts";
import type { Design } from "../../schema/schema.ts";
import { elementBasis, elementKindOf, linePort } from "../elements/chosen.ts";
import { connectorOf } from "../launches/chosen.ts";
import { measureElement } from "./extent.ts";
import type { Feed } from "./feed.ts";
import type { Mounting, Plan } from "./model.ts";
import { SIGNAL_NET } from "./sites.ts";

/** The patch's centre is at the origin. */
export function uprightFeed(design: Design): Feed {
  const [kind, basis, { upright, opening }] = [elementKindOf(design), elementBasis(design), connectorOf(design)];
  kind.refuseMisfit?.(design.element, basis);
  const [{ entry, patch }, heading] = [measureElement(design), basis.polarization === "x" ? EAST : NORTH];
  const [origin, { hole = 0, pad = 0 } = {}] = [point(0, 0), upright];
  if (mm(entry.back) + hole / 2 >= patch.length / 2)
    throw new InputError({
      key: "launcher.connector",
      message: `needs a hole of ${decimal(hole)} mm, which a patch ${decimal(patch.length)} mm long cannot hold at its probe; set stackup to two-cores, where a via feeds it, and leave the connector to auto`,
    });
  const input = { ...linePort(design, moved(origin, heading, -entry.back), heading), isCoaxial: true };
  const { share, ...drawn } = item(kind.draw(design.element, basis, input).elements, 0);
  const part = { ...drawn.part, entry: input };
  const via = {
    centre: input.at,
    diameter: nm(hole),
    pad: nm(pad),
    antipad: nm(opening.diameter),
    from: input.layer,
    to: input.reference,
  };
  const site = { centre: origin, weight: ONE, drive: ONE, net: SIGNAL_NET };
  const element = { islands: [], slots: [], keepOuts: [], ...drawn, part, vias: [via], site, runs: [], power: share };
  return { net: SIGNAL_NET, input, parts: [part], elements: [element], outputs: [], armSections: [] };
}

export function planUpright(design: Design, mounting: Mounting): Plan {
  const feed = uprightFeed(design);
  const { patch, site } = item(feed.elements, 0);
  const contact = around(feed.input.at, nm(connectorOf(design).bodyWidth));
  const frame = mounting.frameAround(boundsOf(patch), contact, []);
  const setback = Math.min(contact.left - frame.body.left, contact.bottom - frame.body.bottom);
  const launch = { net: feed.net, port: feed.input, setback, contact, fitted: true, isNotched: false };
  return { frame, sites: [site], feeds: [feed], launches: [launch] };
}
