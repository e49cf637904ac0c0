// Test coupons: a line, bend or divider between connectors. The origin is the board's centre.

import { InputError } from "../../base/errors.ts";
import { around, type Bounds, distance, type Nm, NORTH, nm, point } from "../../base/geometry/point.ts";
import { item, range } from "../../base/lists.ts";
import type { Idle } from "../../schema/fields.ts";
import { keysOf } from "../../schema/fields.ts";
import type { CouponSizes } from "../../schema/schema.ts";
import { NO_CORRECTIONS } from "../../schema/schema.ts";
import { BOARD_SECTIONS } from "../../schema/schema-stackup.ts";
import { tipOf } from "../launches/launcher.ts";
import { joinByBus } from "../network/bus.ts";
import { drawFeed, type Stretch } from "../network/draw-feed.ts";
import { portsOf } from "../network/feed.ts";
import { linePort } from "../network/line.ts";
import { type Route, routeTo, viaCorner, waypoint } from "../network/route.ts";
import type { Port } from "../parts/part.ts";
import type { Antenna, Form, Junction } from "./antenna.ts";
import { strip, tipStretches } from "./launch.ts";
import type { Launch, Mounting, Plan } from "./plan.ts";

/** The route, and the x at which it starts from the board's lower edge. */
type CouponRoute = (antenna: Antenna, sizes: CouponSizes, board: Bounds) => { route: Route; x: Nm };

const CENTRE = point(0, 0);

const jogRoute: CouponRoute = ({ line }, _, board) => {
  const half = nm(2 * line.width);
  const onward = routeTo(point(-half, board.top), "port", "coupon.length");
  const way = [waypoint(point(half, 0), "coupon.length")];
  return { x: half, route: { way, end: { kind: "jog", aside: 2 * half, onward } } };
};

const dividerRoute: CouponRoute = (antenna, { outputs, port_spacing }, board) => {
  const xs = range(outputs).map((index) => nm((index - (outputs - 1) / 2) * port_spacing));
  const ports = xs.map((x) => ({ route: routeTo(point(x, board.top), "port", "coupon.length"), delay: 0, power: 1 }));
  const innermost = nm((Math.ceil(Math.log2(outputs)) / 2 - 0.25) * antenna.network.level_spacing);
  const { route } = joinByBus(antenna, ports, { key: "coupon.port_spacing", side: "south", innermost });
  return { route, x: item(route.way, 0).x };
};

export type CouponKind = Exclude<CouponSizes["kind"], "none">;

/** `junctions` are those whose sizes the solver finds for it. */
const COUPONS: Record<CouponKind, { readonly route: CouponRoute; readonly junctions: readonly Junction[] }> = {
  thru: {
    route: (_, __, { top }) => ({ x: 0, route: routeTo(point(0, top), "port", "coupon.length") }),
    junctions: [],
  },
  reflect: { route: () => ({ x: 0, route: routeTo(CENTRE, "open", "coupon.length") }), junctions: [] },
  "bend-90": {
    route: (_, __, { right }) => ({
      x: 0,
      route: viaCorner(CENTRE, "coupon.width", routeTo(point(right, 0), "port", "coupon.length")),
    }),
    junctions: ["bend"],
  },
  "bend-45": { route: jogRoute, junctions: [] },
  divider: { route: dividerRoute, junctions: ["bend", "divider"] },
};

function notchStretches({ network }: Antenna, coupon: CouponSizes): Stretch[] {
  const width = nm(network.line_width);
  const notched = nm(network.line_width) - 2 * nm(coupon.notch_depth);
  return [
    { length: nm(coupon.notch_offset), from: width, to: width },
    { length: nm(coupon.notch_length), from: notched, to: notched },
  ].filter(({ length }) => length > 0);
}

function planCoupon(antenna: Antenna, mounting: Mounting, coupon: CouponSizes, couponRoute: CouponRoute): Plan {
  const { network } = antenna;
  const isNotched = coupon.notch_length > 0;
  if (2 * coupon.notch_depth >= network.line_width)
    throw new InputError({
      key: "coupon.notch_depth",
      message: "cuts the line through; make it less than half of network.line_width",
    });
  const board = around(point(0, 0), nm(coupon.width), nm(coupon.length));
  const frame = mounting.frameWithin(board);
  const { route, x } = couponRoute(antenna, coupon, board);
  const input = linePort(antenna.line, point(x, board.bottom), NORTH);
  const tip = isNotched ? undefined : tipOf(antenna.launcher, network.line_width);
  const lead = isNotched ? notchStretches(antenna, coupon) : tipStretches(tip, network.line_width);
  const feed = drawFeed(antenna, route, input, { lead });
  const ports = portsOf(feed);
  const passesCorner = ({ at, heading, width }: Port): boolean =>
    heading.x === 0 && Math.abs(at.x) + width > board.right - frame.cornerRadius;
  if (ports.slice(1).some(passesCorner))
    throw new InputError({
      key: "coupon.width",
      message: "is too small for the outputs; increase it, or set it to auto",
    });

  const { bodyWidth, grip } = antenna.launcher;
  const { width, reach } = grip ? { width: nm(bodyWidth), reach: nm(grip.reach) } : mounting.landing;
  const overPads = grip?.groundPads ? nm(2 * grip.groundPads.aside + grip.groundPads.width) : 0;
  const launches = ports.map((port, index): Launch => {
    const beside = Math.min(...ports.filter((other) => other !== port).map((other) => distance(other.at, port.at)));
    const [across, middle] = port.heading.x === 0 ? [board.right, port.at.x] : [board.top, port.at.y];
    const room = 2 * (across - Math.abs(middle) - frame.cornerRadius);
    const contact = frame.tongues[index] ?? strip(port, Math.min(Math.max(width, overPads), beside, room), reach);
    return {
      net: feed.net,
      port,
      contact,
      fitted: beside >= width,
      tip,
      ...(isNotched && { notchedLength: coupon.notch_offset + coupon.notch_length }),
    };
  });
  return { frame, sites: [], feeds: [feed], launches };
}

const NOTCH_KEYS = keysOf("coupon", "notch_offset notch_length notch_depth");

/** For every other form. */
export const NO_COUPON: Idle = [
  [...keysOf("coupon", "length width outputs port_spacing"), ...NOTCH_KEYS],
  true,
  "the design is no coupon",
];

function idleKeys({ line, launcher, fixture }: Antenna, coupon: CouponSizes): Idle[] {
  const sections = ["array", "element", "stackup", ...BOARD_SECTIONS.filter((section) => section !== line.section)];
  const routing = keysOf(
    "network",
    `topology ports port_spacing port_positions port_trims routing lead_width hook_depth arm_offset riser_offset bus_offset ${Object.keys(NO_CORRECTIONS).join(" ")}`,
  );
  const window = keysOf("fixture", "window_margin window_land window_flare feed_clearance min_screw_span");
  const screws = keysOf("fixture", "screw screw_pitch screw_margin dowel_diameter board_clearance floor min_wall");
  const tongue = launcher.wall ? ["launcher.compensation_gap"] : keysOf("fixture", "ledge_width ledge_length");
  return [
    [[...sections.map((section) => `${section}.`), ...routing, ...window], true, "a coupon has no patches"],
    [["board."], true, "coupon.width and coupon.length size a coupon"],
    [[...keysOf("targets", "gain sidelobe axial_ratio"), "radome."], true, "a coupon has no beam"],
    [keysOf("coupon", "outputs port_spacing"), coupon.kind !== "divider", "the coupon is no divider"],
    [["coupon.notch_offset", "coupon.notch_depth"], coupon.notch_length === 0, "coupon.notch_length is 0"],
    [NOTCH_KEYS.slice(0, 2), coupon.notch_depth === 0 && !launcher.tip.isPad, "coupon.notch_depth is 0"],
    [[...screws, ...tongue], !fixture.enabled, "a coupon without a box has neither tongue nor screws"],
  ];
}

export function couponForm(kind: CouponKind, sizes: CouponSizes): Form {
  const { route, junctions } = COUPONS[kind];
  return {
    noun: "test coupon",
    plan: (antenna, mounting) => planCoupon(antenna, mounting, sizes, route),
    hasJunction: (_, junction) => junctions.includes(junction),
    idleKeys: (antenna) => idleKeys(antenna, sizes),
    hasLines: true,
    portSpacingKeys: keysOf("coupon", "port_spacing width length"),
  };
}
