// What each style of connector needs on the feed board's tongue.
import type { Design } from "../design/schema.ts";
import { around, type Bounds, centreOf, corners, NORTH, nm, point } from "../geometry/point.ts";
import { outlined } from "../geometry/shape.ts";
import { type Feature, GROUND_NET, type Hole } from "./model.ts";
import { line, type Part, type Port, taper } from "./parts.ts";

export interface Footprint {
  readonly input: Port;
  /** The signal's parts from the board's edge to the plain line. */
  readonly lead: readonly ((port: Port) => Part)[];
  readonly holes: readonly Hole[];
  readonly groundPads: readonly Feature[];
  /** Where solder or a clamp meets copper, so no mask may be. */
  readonly contact: Bounds;
}

export function footprintOf({ launcher, network }: Design, tongue: Bounds): Footprint {
  const at = point(centreOf(tongue).x, tongue.bottom);
  const width = nm(network.line_width);
  const plain: Footprint = {
    input: { at, heading: NORTH, width },
    lead: [],
    holes: [],
    groundPads: [],
    contact: tongue,
  };
  if (launcher.style === "bead") return plain;
  if (launcher.style === "end-launch") {
    const holes = [-1, 1].map(
      (side): Hole => ({
        use: "connector",
        centre: point(at.x + side * nm(launcher.screw_spacing / 2), at.y + nm(launcher.hole_setback)),
        diameter: nm(launcher.hole_diameter),
      }),
    );
    return { ...plain, holes };
  }
  const [reach, padWidth] = [nm(launcher.reach), nm(launcher.pad_width)];
  const groundPads = [-1, 1].map((side): Feature => {
    const centre = point(at.x + side * nm(launcher.ground_pad_spacing / 2), at.y + reach / 2);
    return {
      shape: outlined(corners(around(centre, nm(launcher.ground_pad_width), reach))),
      polarity: "dark",
      role: "connector-pad",
      net: GROUND_NET,
    };
  });
  return {
    ...plain,
    input: { ...plain.input, width: padWidth },
    lead: [(port) => line(port, reach), (port) => taper(port, Math.max(width, Math.abs(padWidth - width) / 2), width)],
    groundPads,
  };
}
