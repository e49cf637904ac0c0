// An element, a bend or a divider by itself, as either solver is shown it.

import { NORTH, nm, point } from "../../base/geometry/point.ts";
import type { Mm, Nm } from "../../base/lengths.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { POLARIZATIONS } from "../../base/rf/polarization.ts";
import { axesOf } from "../network/array.ts";
import { drawFeed } from "../network/draw-feed.ts";
import { measureElement } from "../network/extent.ts";
import type { Feed } from "../network/feed.ts";
import type { LatticeAxis } from "../network/lattice.ts";
import { groupLattice, uniformAxis } from "../network/lattice.ts";
import { linePort } from "../network/line.ts";
import { type Divider, type Route, routeTo, viaCorner, waypoint } from "../network/route.ts";
import type { Antenna } from "./antenna.ts";
import { radiatingForm } from "./antenna.ts";

export type LonePart = "element" | "bend" | "divider";

/** From the port to a lone element's centre. It lies on the smallest square board that holds a long stub's fence. */
function elementLead(antenna: Antenna): Mm {
  const { ground } = antenna;
  const { patch, lead, stub } = measureElement(antenna);
  // A size that tuning does not change keeps the mesh and the vias still.
  const longStub = Math.max(stub, 0.7 * antenna.line.guidedWavelength);
  const fenced = stub > 0 ? longStub + ground.stub_clearance + 1.25 * ground.via_pad : 0;
  return Math.max(fenced, 0.6 * wavelength(antenna.frequency), patch.width, patch.length + lead);
}

/** From a network piece's ports to its junction or corner. */
function pieceLead(antenna: Antenna): Mm {
  return Math.max(antenna.line.guidedWavelength * 0.75, 6 * antenna.network.line_width);
}

/** From the part's ports to its centre, which is at the origin. */
export function partLead(antenna: Antenna, part: LonePart): Nm {
  return nm(part === "element" ? elementLead(antenna) : pieceLead(antenna));
}

/** Fed along x and from below, and without a taper or a tilt, however the array is. */
export function plainArray(antenna: Antenna): Antenna {
  const { polarization, port } = antenna;
  const { along, across } = axesOf(antenna);
  const lattice = groupLattice(antenna.lattice);
  const plain = (axis: LatticeAxis): LatticeAxis => ({ ...uniformAxis(axis), tilt: 0 });
  return {
    ...antenna,
    polarization: polarization.feedAxis === "x" ? polarization : POLARIZATIONS.x,
    port: { ...port, axis: "x" },
    lattice: { x: plain(lattice[along]), y: plain(lattice[across]) },
    feedEdge: "bottom",
  };
}

export function partFeed(antenna: Antenna, part: LonePart): Feed {
  const half = partLead(antenna, part);
  const origin = point(0, 0);
  if (part === "element") return radiatingForm(antenna, part, "leave out --part").elementAlone(antenna, half);
  const arm = (x: Nm): Route => routeTo(point(x, 0), "port", "network.line_width");
  const divider: Divider = { kind: "divider", share: 0.5, arms: [arm(-half), arm(half)], isInner: true };
  const route: Route =
    part === "bend"
      ? viaCorner(origin, "network.mitre", arm(half))
      : { way: [waypoint(origin, "network.transformer_length")], end: divider };
  return drawFeed(antenna, route, linePort(antenna.line, point(0, -half), NORTH));
}
