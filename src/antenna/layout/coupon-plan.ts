// Test coupons: a line, bend or divider between connectors. The origin is the board's centre.

import { InputError } from "../../base/errors.ts";
import { around, type Bounds, distance, type Nm, NORTH, nm, point } from "../../base/geometry/point.ts";
import { item, range } from "../../base/lists.ts";
import type { Design, Given } from "../../schema/schema.ts";
import { linePort } from "../elements/chosen.ts";
import { connectorOf, tipOf } from "../launches/chosen.ts";
import type { Port } from "../parts/part.ts";
import { drawFeed, type Stretch } from "./draw-feed.ts";
import { portsOf } from "./feed.ts";
import { strip, tipStretches } from "./launch.ts";
import type { Launch, Mounting, Plan } from "./model.ts";
import { type Route, routeTo, viaCorner, waypoint } from "./route.ts";
import { joinByBus } from "./router.ts";

/** The route, and the x at which it starts from the board's lower edge. */
function couponRoute(design: Design, board: Bounds): { route: Route; x: Nm } {
  const { coupon, network } = design;
  const centre = point(0, 0);
  if (coupon.kind === "thru") return { x: 0, route: routeTo(point(0, board.top), "port", "coupon.length") };
  if (coupon.kind === "reflect") return { x: 0, route: routeTo(centre, "open", "coupon.length") };
  if (coupon.kind === "bend-90")
    return { x: 0, route: viaCorner(centre, "coupon.width", routeTo(point(board.right, 0), "port", "coupon.length")) };
  if (coupon.kind === "bend-45") {
    const half = nm(2 * network.line_width);
    const onward = routeTo(point(-half, board.top), "port", "coupon.length");
    const way = [waypoint(point(half, 0), "coupon.length")];
    return { x: half, route: { way, end: { kind: "jog", aside: 2 * half, onward } } };
  }
  const xs = range(coupon.outputs).map((index) => nm((index - (coupon.outputs - 1) / 2) * coupon.port_spacing));
  const ports = xs.map((x) => ({ route: routeTo(point(x, board.top), "port", "coupon.length"), delay: 0, power: 1 }));
  const innermost = nm((Math.ceil(Math.log2(coupon.outputs)) / 2 - 0.25) * network.level_spacing);
  const { route } = joinByBus(design, ports, { key: "coupon.port_spacing", side: "south", innermost });
  return { route, x: item(route.way, 0).x };
}

export function isNotched({ kind = "none", notch_length = 0 }: Given["coupon"]): boolean {
  return kind !== "none" && notch_length > 0;
}

function notchStretches({ coupon, network }: Design): Stretch[] {
  const [width, notched] = [nm(network.line_width), nm(network.line_width) - 2 * nm(coupon.notch_depth)];
  return [
    { length: nm(coupon.notch_offset), from: width, to: width },
    { length: nm(coupon.notch_length), from: notched, to: notched },
  ].filter(({ length }) => length > 0);
}

export function planCoupon(design: Design, mounting: Mounting): Plan {
  const { coupon, network } = design;
  if (2 * coupon.notch_depth >= network.line_width)
    throw new InputError({
      key: "coupon.notch_depth",
      message: "cuts the line through; make it less than half of network.line_width",
    });
  const board = around(point(0, 0), nm(coupon.width), nm(coupon.length));
  const frame = mounting.frameWithin(board);
  const { route, x } = couponRoute(design, board);
  const input = linePort(design, point(x, board.bottom), NORTH);
  const tip = isNotched(coupon) ? undefined : tipOf(design, network.line_width);
  const lead = isNotched(coupon) ? notchStretches(design) : tipStretches(tip, network.line_width);
  const feed = drawFeed(design, route, input, { lead });
  const ports = portsOf(feed);
  const passesCorner = ({ at, heading, width }: Port): boolean =>
    heading.x === 0 && Math.abs(at.x) + width > board.right - frame.cornerRadius;
  if (ports.slice(1).some(passesCorner))
    throw new InputError({
      key: "coupon.width",
      message: "is too small for the outputs; increase it, or set it to auto",
    });

  const { bodyWidth, grip } = connectorOf(design);
  const { width, reach } = grip ? { width: nm(bodyWidth), reach: nm(grip.reach) } : mounting.landing;
  const overPads = grip?.groundPads ? nm(2 * grip.groundPads.aside + grip.groundPads.width) : 0;
  const launches = ports.map((port, index): Launch => {
    const beside = Math.min(...ports.filter((other) => other !== port).map((other) => distance(other.at, port.at)));
    const [across, middle] = port.heading.x === 0 ? [board.right, port.at.x] : [board.top, port.at.y];
    const room = 2 * (across - Math.abs(middle) - frame.cornerRadius);
    const contact = frame.tongues[index] ?? strip(port, Math.min(Math.max(width, overPads), beside, room), reach);
    return { net: feed.net, port, contact, fitted: beside >= width, tip, isNotched: isNotched(coupon) };
  });
  return { frame, sites: [], feeds: [feed], launches };
}
