// What each style of connector needs where a line meets the board's edge.
import type { Design } from "../design/schema.ts";
import { type Bounds, boundsOf, corners, nm, type Point } from "../geometry/point.ts";
import { outlined } from "../geometry/shape.ts";
import { type Feature, GROUND_NET, type Hole, type Launch } from "./model.ts";
import { fromPort, type Port } from "./parts.ts";

/** A length of line whose width may differ from the plain line's, and change along it. */
export interface Stretch {
  readonly length: number;
  readonly from: number;
  readonly to: number;
}

/** The signal from the board's edge in to the plain line: an edge launch's pad, or a coupon's notches. */
export function leadOf({ launcher, network, coupon }: Design): Stretch[] {
  const width = nm(network.line_width);
  const even = (length: number, across: number): Stretch => ({ length, from: across, to: across });
  if (coupon.notch_length > 0)
    return [
      even(nm(coupon.notch_offset), width),
      even(nm(coupon.notch_length), width - 2 * nm(coupon.notch_depth)),
    ].filter(({ length }) => length > 0);
  if (launcher.style !== "edge") return [];
  const pad = nm(launcher.pad_width);
  return [even(nm(launcher.reach), pad), { length: Math.max(width, Math.abs(pad - width) / 2), from: pad, to: width }];
}

/** A rectangle at the edge: `width` across the line and `reach` into the board, `aside` to the left. */
export function strip(port: Port, width: number, reach: number, aside = 0): Bounds {
  return boundsOf([fromPort(port, 0, aside - width / 2), fromPort(port, reach, aside + width / 2)]);
}

export function clampHoles({ launcher }: Design, { port, fitted }: Launch): Hole[] {
  if (launcher.style !== "end-launch" || !fitted) return [];
  const centres: Point[] = [1, -1].map((side) =>
    fromPort(port, nm(launcher.hole_setback), side * nm(launcher.screw_spacing / 2)),
  );
  return centres.map((centre) => ({ use: "connector", centre, diameter: nm(launcher.hole_diameter) }));
}

export function groundPads({ launcher }: Design, { port, fitted }: Launch): Feature[] {
  if (launcher.style !== "edge" || !fitted) return [];
  const pads = [1, -1].map((side) =>
    strip(port, nm(launcher.ground_pad_width), nm(launcher.reach), side * nm(launcher.ground_pad_spacing / 2)),
  );
  return pads.map((pad) => ({
    shape: outlined(corners(pad)),
    polarity: "dark",
    role: "connector-pad",
    net: GROUND_NET,
  }));
}
