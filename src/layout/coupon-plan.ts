// Test coupons: a line, bend or divider between connectors. The origin is the board's centre.
import type { Design } from "../design/schema.ts";
import { InputError } from "../errors.ts";
import { around, type Bounds, distance, grown, NORTH, nm, type Point, point, reversed } from "../geometry/point.ts";
import { item, range } from "../lists.ts";
import { drawFeed } from "./feed.ts";
import { leadOf, strip } from "./footprint.ts";
import { mountingHoles, tongueSize } from "./frame.ts";
import type { Frame, Launch, Plan } from "./model.ts";
import type { Port } from "./parts.ts";
import { type Route, viaCorner, waypoint } from "./route.ts";
import { bus } from "./router.ts";

function ending(at: Point, kind: "port" | "open", key = "coupon.length"): Route {
  return { way: [waypoint(at, key)], end: { kind } };
}

/** The route, and the x at which it starts from the board's lower edge. */
function couponRoute(design: Design, board: Bounds): { route: Route; x: number } {
  const { coupon, network } = design;
  const centre = point(0, 0);
  if (coupon.kind === "thru") return { x: 0, route: ending(point(0, board.top), "port") };
  if (coupon.kind === "reflect") return { x: 0, route: ending(centre, "open") };
  if (coupon.kind === "bend-90")
    return { x: 0, route: viaCorner(centre, "coupon.width", ending(point(board.right, 0), "port")) };
  if (coupon.kind === "bend-45") {
    const half = nm(2 * network.line_width);
    return {
      x: half,
      route: {
        way: [waypoint(point(half, 0), "coupon.length")],
        end: { kind: "jog", aside: 2 * half, onward: ending(point(-half, board.top), "port") },
      },
    };
  }
  const ports = range(coupon.outputs).map((index) => ({
    route: ending(point(nm((index - (coupon.outputs - 1) / 2) * coupon.port_spacing), board.top), "port"),
    delay: 0,
    power: 1,
  }));
  const { route } = bus(
    design,
    "coupon.port_spacing",
    ports,
    true,
    nm((Math.ceil(Math.log2(coupon.outputs)) / 2 - 0.25) * network.level_spacing),
  );
  return { route, x: item(route.way, 0).x };
}

function couponFrame(design: Design, board: Bounds): Frame {
  if (!design.fixture.enabled) return { body: board, tongues: [], holes: [] };
  const { half, length } = tongueSize(design);
  const body = grown(board, 0, -length);
  const screwLine = grown(body, -nm(design.fixture.screw_margin));
  if (
    screwLine.top - screwLine.bottom < nm(4 * design.fixture.dowel_diameter) ||
    body.right < half + nm(3 * design.fixture.board_corner_radius)
  ) {
    throw new InputError({
      key: "coupon.length",
      message: "leaves no room for the tongues, screws and dowels; increase it, or coupon.width",
    });
  }
  const tongues = [
    { left: -half, right: half, bottom: board.bottom, top: body.bottom },
    { left: -half, right: half, bottom: body.top, top: board.top },
  ];
  return { body, tongues, holes: mountingHoles(design, screwLine, () => false) };
}

export function planCoupon(design: Design): Plan {
  const { coupon, launcher, network, fixture } = design;
  if (2 * coupon.notch_depth >= network.line_width)
    throw new InputError({
      key: "coupon.notch_depth",
      message: "cuts the line through; make it less than half of network.line_width",
    });
  const board = around(point(0, 0), nm(coupon.width), nm(coupon.length));
  const frame = couponFrame(design, board);
  const { route, x } = couponRoute(design, board);
  const input: Port = { at: point(x, board.bottom), heading: NORTH, width: nm(network.line_width) };
  const feed = drawFeed(design, route, input, leadOf(design));
  if (
    feed.outputs.some(
      ({ port }) =>
        port.heading.x === 0 && Math.abs(port.at.x) + port.width > board.right - nm(fixture.board_corner_radius),
    )
  ) {
    throw new InputError({
      key: "coupon.width",
      message: "is too small for the outputs; increase it, or set it to auto",
    });
  }

  const ports = [
    input,
    ...feed.outputs.map(({ port }) => ({ ...port, width: input.width, heading: reversed(port.heading) })),
  ];
  const [body, reach] =
    launcher.style === "bead"
      ? [nm(fixture.ledge_width), nm(fixture.ledge_length)]
      : [nm(launcher.body_width), nm(launcher.reach)];
  const launches = ports.map((port, index): Launch => {
    const beside = Math.min(...ports.filter((other) => other !== port).map((other) => distance(other.at, port.at)));
    const [across, middle] = port.heading.x === 0 ? [board.right, port.at.x] : [board.top, port.at.y];
    const room = 2 * (across - Math.abs(middle) - nm(fixture.board_corner_radius));
    return {
      port,
      fitted: beside >= body,
      contact: frame.tongues[index] ?? strip(port, Math.min(body, beside, room), reach),
    };
  });
  return { frame, feed, launches };
}
