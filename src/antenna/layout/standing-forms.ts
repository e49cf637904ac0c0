// Elements that each stand on a port of their own, behind the board. There is no network, and nothing reaches the board's edge.

import { InputError } from "../../base/errors.ts";
import { AXES } from "../../base/geometry/axis.ts";
import type { Point } from "../../base/geometry/point.ts";
import { EAST, leftOf, mm, moved, NORTH, nm, point } from "../../base/geometry/point.ts";
import { gapsBetween, item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { ONE } from "../../base/rf/complex.ts";
import { keysOf } from "../../schema/fields.ts";
import { commonSchema } from "../../schema/schema.ts";
import { refuseElementMisfit } from "../elements/element.ts";
import { TRANSITION_TUNING } from "../launches/launcher.ts";

import { drawLoneElement, shortestLead } from "../network/draw-feed.ts";
import { measureElement } from "../network/extent.ts";
import type { Feed } from "../network/feed.ts";
import { groupPlaces, hasGroups } from "../network/lattice.ts";
import { elementGroups } from "../network/port-groups.ts";
import { RoomError } from "../network/room-error.ts";
import type { EnteredRoute } from "../network/route.ts";
import { waypoint } from "../network/route.ts";
import type { Site } from "../network/sites.ts";
import { SIGNAL_NET, sitesOf } from "../network/sites.ts";
import type { Antenna, Form } from "./antenna.ts";
import { backInput, mountOf, portRoomOf, portVia } from "./back-port.ts";
import { feedFromBehind, planAround } from "./behind-plan.ts";
import { NO_COUPON } from "./coupon-form.ts";

/** The feed of the element at a site, which is entered along `heading`. */
type ElementFeed = (antenna: Antenna, site: Site, heading: Point) => Feed;

/** The port's via is the patch's probe. */
const probeFeed: ElementFeed = (antenna, site, heading) => {
  const { element, port } = antenna;
  const { hole } = mountOf(antenna);
  refuseElementMisfit(element, [1]);
  const { entry, patch } = measureElement(antenna);
  if (mm(entry.back) + hole / 2 >= patch.length / 2)
    throw new InputError({
      key: "launcher.connector",
      message: `needs a hole of ${decimal(hole)} mm, which a patch ${decimal(patch.length)} mm long cannot hold at its probe; set stackup to two-cores, where a via feeds it, and leave the connector to auto`,
    });
  const input = backInput(
    { ...antenna, lead: antenna.line },
    { at: moved(site.centre, heading, -entry.back), heading },
  );
  const { share, ...drawn } = item(port.draw(input, [1]).elements, 0);
  const part = { ...drawn.part, entry: input };
  const vias = [portVia(antenna, input) ?? []].flat();
  const driven = {
    islands: [],
    slots: [],
    keepOuts: [],
    ...drawn,
    part,
    vias,
    site,
    runs: [],
    power: share,
    port: port.name,
  };
  return { net: site.net, input, parts: [part], elements: [driven], outputs: [], armSections: [] };
};

/** A short line leads from the port to the element. */
const lineFeed: ElementFeed = (antenna, site, heading) => {
  const { entry } = measureElement(antenna);
  const onLine = moved(site.centre, leftOf(heading), entry.aside);
  const route: EnteredRoute = {
    way: [waypoint(onLine, "launcher.match_length")],
    end: { kind: "chain", sites: [site], amplitudes: [1] },
    heading,
  };
  const { run } = portRoomOf(antenna);
  const beforeElement = antenna.lead.width === antenna.line.width ? entry.back : shortestLead(antenna, route);
  const at = moved(onLine, heading, -beforeElement - run);
  return feedFromBehind(antenna, { array: antenna, route }, { at, heading }, { net: site.net });
};

const AT_ORIGIN: Site = { centre: point(0, 0), weight: ONE, drive: ONE, net: SIGNAL_NET };

function headingOf({ port }: Antenna): Point {
  return port.axis === "x" ? EAST : NORTH;
}

function refuseOverlap(antenna: Antenna): void {
  const { length, width } = portRoomOf(antenna);
  for (const axis of AXES) {
    const closest = Math.min(...gapsBetween(groupPlaces(antenna.lattice[axis])));
    const needed = mm(axis === antenna.port.axis ? length : width);
    const key = antenna.lattice[axis].positions.length > 0 ? "array.positions_x" : `array.pitch_${axis}`;
    const fault = `is too small for the ports, whose ground takes ${decimal(needed)} mm`;
    if (nm(closest) < nm(needed)) throw new RoomError(key, fault, needed - closest);
  }
}

function planOn(feedAt: ElementFeed): Form["plan"] {
  return (antenna, mounting) => {
    refuseOverlap(antenna);
    const sites = elementGroups(antenna).flatMap(sitesOf);
    return planAround(
      antenna,
      mounting,
      sites.map((site) => feedAt(antenna, site, headingOf(antenna))),
    );
  };
}

const STANDING = { noun: "patch array", hasJunction: () => false, portSpacingKeys: [] };

export const PROBES_ON_PORTS: Form = {
  ...STANDING,
  plan: planOn(probeFeed),
  hasLines: false,
  idleKeys: ({ lattice }) => {
    const ofLines = Object.keys(commonSchema.shape.network.shape).filter(
      (key) => key !== "ports" || !hasGroups(lattice),
    );
    const ofMatch = TRANSITION_TUNING.keys.map((key) => `launcher.${key}`);
    return [
      NO_COUPON,
      [
        ["board.feed_edge", ...ofLines.map((key) => `network.${key}`), ...ofMatch, "ground."],
        true,
        "the connector feeds the patch without a line",
      ],
    ];
  },
  radiating: {
    feedAlone: (antenna) => probeFeed(antenna, AT_ORIGIN, headingOf(antenna)),
    elementAlone: (antenna) => probeFeed(antenna, AT_ORIGIN, EAST),
  },
};

export const LINES_FROM_PORTS: Form = {
  ...STANDING,
  plan: planOn(lineFeed),
  hasLines: true,
  idleKeys: () => [
    NO_COUPON,
    [["board.feed_edge", ...keysOf("network", "port_spacing port_trims")], true, "each element has its port behind it"],
  ],
  radiating: {
    feedAlone: (antenna) => lineFeed(antenna, AT_ORIGIN, headingOf(antenna)),
    elementAlone: drawLoneElement,
  },
};
