// The ground round the ports behind the board: its openings, its vias, and what is bare of mask or gets paste.

import { InputError } from "../../base/errors.ts";
import type { Bounds, Point } from "../../base/geometry/point.ts";
import { around, boundsOf, corners, distance, nm, placeText, RULE_SLACK } from "../../base/geometry/point.ts";
import type { Region, Ring } from "../../base/geometry/region.ts";
import { intersect, piecesOf, regionOf, ringOf, union } from "../../base/geometry/region.ts";
import type { Circle } from "../../base/geometry/shape.ts";
import { circle, outlined } from "../../base/geometry/shape.ts";
import { EdgeIndex, edgeIndexFor } from "../../base/geometry/spatial-index.ts";
import type { Mm, Nm } from "../../base/lengths.ts";
import { range } from "../../base/lists.ts";
import { finestFeature, finestGap } from "../../schema/derived.ts";
import type { UprightMount } from "../launches/kind.ts";
import type { Outline, Pose, Via } from "../parts/part.ts";
import { fromPort, stripAhead } from "../parts/part.ts";
import type { LayerName } from "../stack/arrangements.ts";
import { drilledSpan, linesFaceBeam } from "../stack/arrangements.ts";
import type { Ported } from "./back-port.ts";
import { axisAt, footprintAt, lastLayer, mountOf, passesBuriedPlane } from "./back-port.ts";
import { strip, stripFrom } from "./launch.ts";
import type { Placement, Side } from "./model.ts";
import { GROUND_NET } from "./model.ts";
import type { Launch } from "./plan.ts";
import { etchable } from "./pour-flaws.ts";

/** With fewer ground vias round it, a via leaks into the planes that it passes. */
const FEWEST_IN_RING = 3;

export function openingAt(mount: UprightMount, port: Pose): Circle {
  return { centre: axisAt(mount, port).at, diameter: nm(mount.opening) };
}

/** The way out through the land, for a line on the last layer. */
export function exitAt(antenna: Ported, port: Pose): Ring {
  const mount = mountOf(antenna);
  return stripAhead(
    axisAt(mount, port),
    nm(mount.exit),
    nm(Math.max(mount.land.length, mount.body.length) / 2 + 0.001),
  );
}

/** What a pour on the last layer leaves open, and the zone in which that replaces its usual gap. */
export function landOpening(antenna: Ported, { port }: Launch): { opening: Region; zone: Region } {
  const mount = mountOf(antenna);
  const { centre, diameter } = openingAt(mount, port);
  // The usual gap round the pad or the line may reach past the land's sides.
  const widest = Math.max(mount.pad, mount.section.width, antenna.lead.width);
  const reach = nm(Math.max(mount.land.width / 2, widest / 2 + antenna.ground.gap + 0.01));
  const behind = Math.max(reach, nm(mount.land.length / 2));
  return {
    opening: [ringOf(circle(centre, diameter)), exitAt(antenna, port)],
    zone: [corners(stripFrom(axisAt(mount, port), -behind, 2 * reach, behind + nm(mount.land.length / 2)))],
  };
}

/** Where a land's vias come out on the front, their pads stand too close to be etched apart, so copper joins them. */
export function groundOverLands(
  antenna: Ported,
  { copper, vias }: { readonly copper: Region; readonly vias: readonly Point[] },
  contacts: Region,
): [LayerName, Region][] {
  const { stack, launcher, rules } = antenna;
  const { from } = drilledSpan(stack.layers, stack.vias, [stack.lines.layer, stack.ground]);
  if (!launcher.upright || linesFaceBeam(stack) || from === stack.ground) return [];
  const pieces = piecesOf(intersect(copper, contacts)).map((piece) =>
    etchable(regionOf(piece), nm(finestFeature(rules))),
  );
  return [[from, pieces.filter((piece) => vias.some((via) => edgeIndexFor(piece).contains(via))).flat()]];
}

/** Between the centres of two vias in a ring. */
function ringPitch({ ground, rules }: Ported): Mm {
  const drilled = Math.max(rules.min_via_pitch, ground.via_diameter + rules.min_hole_spacing);
  return Math.max(ground.via_pitch, drilled, ground.via_pad + finestGap(rules));
}

/** Between the centres of opposite vias in the ring round a port's via. It holds six at least. */
export function ringDiameter(antenna: Ported): Mm {
  const { opening, antipad } = mountOf(antenna);
  return Math.max(Math.max(opening, antipad) + antenna.ground.via_pad, 2 * ringPitch(antenna)) + 0.02;
}

/** How many vias a whole ring holds. An even count keeps it symmetric about the line. */
export function ringCount(antenna: Ported): number {
  return 2 * Math.floor(Math.PI / Math.asin(ringPitch(antenna) / ringDiameter(antenna)) / 2);
}

/** The ring, and a pair beside the line beyond it. Where the ring must leave the line free, that pair keeps the opening below cutoff. */
function ringPlaces(antenna: Ported): Outline {
  const { ground, lead, rules } = antenna;
  const { section } = mountOf(antenna);
  const count = ringCount(antenna);
  const radius = ringDiameter(antenna) / 2;
  const ring = range(count).map((index): [Nm, Nm] => {
    const angle = (2 * Math.PI * (index + 0.5)) / count;
    return [nm(radius * Math.cos(angle)), nm(radius * Math.sin(angle))];
  });
  const gap = Math.max(finestGap(rules), lead.laminate.thickness / 2) + 0.01;
  const aside = (Math.max(lead.width, section.width) + ground.via_pad) / 2 + gap;
  const ahead = Math.sqrt(Math.max(0, radius ** 2 - aside ** 2)) + 2 * radius * Math.sin(Math.PI / count) + 0.1;
  return [...ring, ...(antenna.portRoom ? [] : [1, -1]).map((side): [Nm, Nm] => [nm(ahead), nm(side * aside)])];
}

function screwsAt(antenna: Ported, { port }: Launch): Via[] {
  const { screws } = mountOf(antenna);
  const { layers, vias } = antenna.stack;
  if (!screws) return [];
  return [1, -1].map((side) => ({
    use: "via",
    net: GROUND_NET,
    isMounting: true,
    centre: fromPort(port, 0, side * nm(screws.aside)),
    diameter: nm(screws.hole),
    pad: nm(screws.pad),
    ...drilledSpan(layers, vias, layers),
  }));
}

/** The holes of the ports' screws, and the ground vias round a via that passes a buried plane. `front` is the signal's copper. */
export function backGroundVias(antenna: Ported, launches: readonly Launch[], front: Region): Via[] {
  const { stack, ground, rules, launcher } = antenna;
  if (!launcher.upright) return [];
  const copper = new EdgeIndex(union(front));
  const isClear = ({ centre, pad }: Via): boolean => {
    const reach = pad / 2 + nm(finestGap(rules));
    return !copper.contains(centre) && copper.clearance(centre, reach) >= reach;
  };
  const vias = launches.flatMap((launch) => screwsAt(antenna, launch));
  const blocked = vias.find((screw) => !isClear(screw));
  if (blocked)
    throw new InputError({
      key: "launcher.connector",
      message: `has a screw at ${placeText(blocked.centre)}, which would touch the antenna's copper; choose one without screws, such as sma-smt or pad`,
    });
  if (!passesBuriedPlane(stack)) return vias;
  const span = drilledSpan(stack.layers, stack.vias, [stack.ground, lastLayer(stack)]);
  const sizes = { use: "via", net: GROUND_NET, diameter: nm(ground.via_diameter), pad: nm(ground.via_pad) } as const;
  const keepsApart = (via: Via, other: Via): boolean =>
    distance(via.centre, other.centre) >=
    Math.max(
      nm(rules.min_via_pitch),
      (via.pad + other.pad) / 2 + nm(Math.max(rules.min_hole_spacing - 2 * rules.min_annular_ring, finestGap(rules))),
    ) -
      RULE_SLACK;
  for (const { port } of launches) {
    const before = vias.length;
    for (const [ahead, left] of ringPlaces(antenna)) {
      const via = { ...sizes, ...span, centre: fromPort(port, ahead, left) };
      const missesFront = span.from === stack.ground || isClear(via);
      if (missesFront && vias.every((other) => keepsApart(via, other))) vias.push(via);
    }
    if (vias.length - before < FEWEST_IN_RING)
      throw new InputError({
        key: "ground.via_diameter",
        message: `leaves room for only ${vias.length - before} ground vias round the port at ${placeText(port.at)}, which needs ${FEWEST_IN_RING}; reduce it, or set stackup.ground_layer to the last layer`,
      });
  }
  return vias;
}

/** Paste lies on the signal's pad, and in a window in each corner of the land. */
export function backPlacements(antenna: Ported, launches: readonly Launch[]): Placement[] {
  const mount = antenna.launcher.upright;
  if (!mount?.isReflowed) return [];
  const { land, opening, exit, pad, tab } = mount;
  const inner = nm(Math.max(opening / Math.sqrt(8), exit / 2) + 0.05);
  return launches.map(({ port }, index) => {
    const axis = axisAt(mount, port);
    const windows = [1, -1].flatMap((ahead) =>
      [1, -1].map((aside) =>
        boundsOf([
          fromPort(axis, ahead * inner, aside * inner),
          fromPort(axis, ahead * nm(land.length / 2 - 0.05), aside * nm(land.width / 2 - 0.05)),
        ]),
      ),
    );
    const signal = tab ? strip(port, nm(pad), nm(tab.length)) : around(port.at, nm((0.95 * pad) / Math.SQRT2));
    return {
      kind: "connector",
      reference: `J${index + 1}`,
      side: "bottom",
      centre: axis.at,
      heading: port.heading,
      pads: [signal, ...windows].map((window) => outlined(corners(window))),
    };
  });
}

/** The land and the signal's pad. A pin is soldered on the front too. */
export function backBarePlaces(mount: UprightMount, port: Pose, side: Side): Bounds[] {
  if (side === "top" && !mount.hasPin) return [];
  const tab = mount.tab ? [strip(port, nm(mount.pad), nm(mount.tab.length))] : [];
  return [footprintAt(mount, port, mount.land), ...tab];
}
