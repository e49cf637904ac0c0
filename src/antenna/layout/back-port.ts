// A port behind the board. A via carries its signal to a line in front of the ground plane; a line behind that plane starts
// at the port's own pad.
//
//      ▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄  line
//        ┃
//   ▀▀▀▀ ┃ ▀▀▀▀▀▀▀▀▀▀▀  ground plane          ▀┳▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀▀
//    ┃   ┃   ┃          ground vias            ┃
//   ▄┻▄ ▄┻▄ ▄┻▄▄▄▄▄▄▄▄  last layer            ▄┻▄ ▄▄▄▄▄▄▄▄▄▄▄▄▄▄▄  line

import type { Bounds } from "../../base/geometry/point.ts";
import { boundsOf, distance, nm } from "../../base/geometry/point.ts";
import type { Mm, Nm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { finestGap } from "../../schema/derived.ts";
import type { Footprint, UprightMount } from "../launches/kind.ts";
import type { PatchArray, PortRoom } from "../network/array.ts";
import { measureElement } from "../network/extent.ts";
import type { Feed } from "../network/feed.ts";
import { linePort } from "../network/line.ts";
import type { Exit, Outline, Part, Port, Pose, SignalVia } from "../parts/part.ts";
import { fromPort, mirrored, placed, rectangleAt, runLength } from "../parts/part.ts";
import type { LayerName } from "../stack/arrangements.ts";
import { drilledSpan, linesFaceBeam } from "../stack/arrangements.ts";
import type { StackUp } from "../stack/stack.ts";
import type { Antenna } from "./antenna.ts";
import { atEdgeOfContour } from "./launch.ts";
import type { Frame, Launch } from "./plan.ts";

/** An array with its ground and its launcher. */
export type Ported = PatchArray & Pick<Antenna, "ground" | "launcher">;

export function mountOf({ launcher }: Pick<Antenna, "launcher">): UprightMount {
  if (!launcher.upright) throw new RangeError(`${launcher.sizes.connector} does not stand behind the board`);
  return launcher.upright;
}

export function lastLayer({ layers }: StackUp): LayerName {
  return item(layers, -1);
}

/** Whether the port's via runs on behind the ground plane, inside a ring of ground vias. */
export function passesBuriedPlane(stack: StackUp): boolean {
  return linesFaceBeam(stack) && stack.ground !== lastLayer(stack);
}

/** The start of the line at this pose. */
export function backInput(antenna: Ported, { at, heading }: Pose): Port {
  const { stack, lead, launcher } = antenna;
  const port = linePort(lead, at, heading);
  if (!linesFaceBeam(stack)) return port;
  const { hole, pad, antipad } = mountOf(antenna);
  const { pin, bore, permittivity } = item(launcher.coax?.sections ?? [], -1);
  const inBoard = { pin: hole, pad: hole, bore: antipad, permittivity: lead.laminate.permittivity };
  return { ...port, opening: passesBuriedPlane(stack) ? inBoard : { pin, pad, bore, permittivity } };
}

/** The via from the last layer to that of the port, if the ground plane lies between them. */
export function portVia(antenna: Ported, { at, layer, opening }: Port): SignalVia | undefined {
  const { layers, vias } = antenna.stack;
  const { hole, pad } = mountOf(antenna);
  const span = drilledSpan(layers, vias, [layer, lastLayer(antenna.stack)]);
  return opening && { centre: at, diameter: nm(hole), pad: nm(pad), antipad: nm(opening.bore), ...span };
}

/** What leads a line on the last layer out of the land: the connector's tab, or the neck. */
function wayOut(antenna: Ported): Footprint {
  const { tab, pad, neck, land } = mountOf(antenna);
  if (linesFaceBeam(antenna.stack)) return { width: 0, length: 0 };
  return tab ? { width: pad, length: tab.length } : { width: neck, length: land.length / 2 + finestGap(antenna.rules) };
}

/** From the port to the plain line. */
export function transitionLength(antenna: Ported): Nm {
  const { section, pad } = mountOf(antenna);
  return nm(Math.max(wayOut(antenna).length + section.length, pad / 2));
}

export function transitionAt(antenna: Ported, input: Port): Part<[Exit]> {
  const { tab, section, pad, stub } = mountOf(antenna);
  const via = portVia(antenna, input);
  const length = transitionLength(antenna);
  const first = wayOut(antenna);
  const runs = [
    { width: nm(first.width), length: nm(first.length) },
    { width: section.length > 0 ? nm(section.width) : input.width, length: length - nm(first.length) },
  ].filter((run) => run.length > 0);
  const half = runs.flatMap(({ width }, index): Outline => {
    const start = index > 0 ? runLength(runs.slice(0, index)) : via ? -nm(stub) : 0;
    return [start, runLength(runs.slice(0, index + 1))].map((ahead) => [ahead, width / 2]);
  });
  return {
    kind: "transition",
    outline: placed(input, mirrored(half)),
    exits: [{ port: linePort(antenna.lead, fromPort(input, length, 0), input.heading), runs }],
    ...(!tab && { pad: { centre: input.at, diameter: nm(pad) } }),
    ...(via && { via }),
  };
}

/** Of the notch in the connector's body over a line on the last layer. No drawing gave it, so it is assumed. */
export function notchHeight({ exit }: UprightMount): Mm {
  return round(0.4 * exit, 3);
}

/** Where the connector's axis meets the board. */
export function axisAt({ tab }: UprightMount, port: Pose): Pose {
  return { at: fromPort(port, -nm(tab?.start ?? 0), 0), heading: port.heading };
}

export function footprintAt(mount: UprightMount, port: Pose, { length, width }: Footprint): Bounds {
  return boundsOf(rectangleAt(axisAt(mount, port), nm(length), nm(width)));
}

/** The land. Beside a line it has a row of vias round it, which join it to the plane. */
function groundOf(antenna: Ported): Footprint {
  const { land } = mountOf(antenna);
  const row = linesFaceBeam(antenna.stack) ? 0 : 2 * antenna.ground.via_pad;
  return { length: land.length + row, width: land.width + row };
}

export function backContact(antenna: Ported, port: Pose): Bounds {
  return footprintAt(mountOf(antenna), port, groundOf(antenna));
}

/** From the port to where the line is plain, and clear of the port's ground. */
export function backRun(antenna: Ported): Nm {
  const { tab } = mountOf(antenna);
  return Math.max(transitionLength(antenna), nm(groundOf(antenna).length / 2 - (tab?.start ?? 0)));
}

/** For a port that stands as near its element as it can. */
export function portRoomOf(antenna: Ported): PortRoom {
  const { stack, ground, rules, line } = antenna;
  const { pad, stub } = mountOf(antenna);
  const { entry, behind } = measureElement(antenna);
  const { length, width } = groundOf(antenna);
  const onLastLayer = { length: nm(length), width: nm(width) };
  if (linesFaceBeam(stack)) {
    const clear = nm(pad / 2 + Math.max(finestGap(rules), line.laminate.thickness));
    const run = Math.max(transitionLength(antenna), clear);
    return { ...onLastLayer, run, back: nm(Math.max(stub, pad / 2)), aside: nm(pad / 2) };
  }
  const run = backRun(antenna) + Math.max(0, nm(behind) - entry.back) + nm(ground.slot_clearance);
  return { ...onLastLayer, run, back: nm(length / 2), aside: nm(width / 2) };
}

/** One for each feed, whose input lies behind the board. */
export function backLaunches(antenna: Ported, feeds: readonly Feed[], { outline }: Frame): Launch[] {
  return feeds.map(({ net, input }) => ({
    net,
    port: input,
    setback: distance(input.at, atEdgeOfContour(outline, input).at),
    contact: backContact(antenna, input),
    fitted: true,
  }));
}
