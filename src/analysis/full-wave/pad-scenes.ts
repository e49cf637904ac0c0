// The lines from a chip's pads, without the groups that they feed, whose mutual coupling has phases of its own.

import { layOut } from "../../antenna/fixture/mounting.ts";
import { bareEnd } from "../../antenna/launches/launcher.ts";
import type { Antenna } from "../../antenna/layout/antenna.ts";
import { atEdgeOf } from "../../antenna/layout/launch.ts";
import { grown, reversed, within } from "../../base/geometry/point.ts";
import { item, memberWhere } from "../../base/lists.ts";
import { sceneFrom, withFoils } from "./board-scene.ts";
import { croppedTo, solvedDrawing } from "./cropping.ts";
import type { Scene } from "./scene.ts";

/**
 * One for each line; none unless they end on pads. Its first port is at the array's end, where the ports' own lines
 * are too far apart to couple, and its second is at the pad. The other lines' ports follow.
 */
export function padScenes(antenna: Antenna): Scene[] {
  const layout = layOut({ ...antenna, launcher: bareEnd(antenna.launcher) });
  const { fenced, feeds } = layout;
  if (!fenced) return [];
  const drawn = solvedDrawing(layout);
  const pads = drawn.ports;
  const { width, heading } = item(pads, 0);
  const cropped = croppedTo(drawn, heading.x === 0 ? grown(fenced, width, 0) : grown(fenced, 0, width));
  const ends = pads.map((pad, index) => {
    const { entry } = memberWhere(item(feeds, index).parts, ({ exits }) => !within(item(exits, 0).port.at, fenced));
    return { ...pad, ...atEdgeOf(fenced, { at: entry.at, heading: reversed(heading) }), overhang: 0 };
  });
  return pads.map((pad, index) => {
    const end = item(ends, index);
    const others = [...pads, ...ends].filter((port) => port !== pad && port !== end);
    return withFoils(sceneFrom(antenna, { ...cropped, elements: [], ports: [end, pad, ...others] }), antenna.stack);
  });
}
