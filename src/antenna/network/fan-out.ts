// Leads the lines of several ports side by side to their connectors, all with the same delay.
//
//       │  │  │  │
//   ┌───┘  │  │  └───┐    They spread out, the outermost first,
//   │   ┌──┘  └─┐    │
//   │   └─┐     └─┐  │    and the shorter ones meander.
//   │   ┌─┘     ┌─┘  │

import { InputError } from "../../base/errors.ts";
import { dot, mm, type Nm, nm, type Point, point } from "../../base/geometry/point.ts";
import { gapsBetween, item, range } from "../../base/lists.ts";
import { decimal, roundUpTo } from "../../base/numbers.ts";
import { bendReach } from "../parts/lines.ts";
import type { PatchArray } from "./array.ts";
import { usualSpace } from "./array.ts";
import { bendExcess, prependBend, rootOf } from "./branch.ts";
import type { Branch } from "./route.ts";

const KEY = "network.port_spacing";

/** Places seen from a feed edge: `aside` along it, toward +x or +y, and `depth` into the board. */
export interface EdgeView {
  asideOf(at: Point): Nm;
  depthOf(at: Point): Nm;
  placeAt(aside: Nm, depth: Nm): Point;
}

export function viewFrom(inward: Point): EdgeView {
  return {
    asideOf: ({ x, y }) => (inward.x === 0 ? x : y),
    depthOf: (at) => dot(at, inward),
    placeAt: (aside, depth) => (inward.x === 0 ? point(aside, depth * inward.y) : point(depth * inward.x, aside)),
  };
}

/** The least move to the side that two bends can make. */
export function leastStep({ network }: PatchArray): Nm {
  return 2 * bendReach(nm(network.line_width), network.mitre) + nm(0.001);
}

/** Between the centres of two lines that run side by side. */
export function lanePitch(array: PatchArray): Nm {
  const { network, rules } = array;
  return Math.max(nm(network.line_width + usualSpace(rules) + 0.001), leastStep(array));
}

/** In laminate thicknesses. Closer than this, a meander's two sides couple, and it delays less than its length. */
const UNCOUPLED = 5;

/** The same outside the array, where there is room. */
export function meanderPitch(array: PatchArray): Nm {
  return Math.max(lanePitch(array), nm(array.network.line_width + UNCOUPLED * array.line.laminate.thickness));
}

export function byCorners(array: PatchArray, branch: Branch, key: string, corners: readonly Point[]): Branch {
  return corners.reduce((inner, corner) => prependBend(array, corner, key, inner), branch);
}

/** Where they are if that is far enough apart; else an even row, moved until no line has a step too small to draw. */
function connectorPlaces(array: PatchArray, lines: readonly Nm[]): readonly Nm[] {
  const spacing = nm(array.network.port_spacing);
  const step = leastStep(array);
  if (gapsBetween(lines).every((gap) => gap >= spacing)) return lines;
  const middle = (item(lines, 0) + item(lines, -1)) / 2;
  const rowAt = (shift: Nm): Nm[] =>
    lines.map((_, index) => Math.round(middle + shift + (index - (lines.length - 1) / 2) * spacing));
  const isDrawable = (place: Nm, index: number): boolean =>
    place === item(lines, index) || Math.abs(place - item(lines, index)) >= step;
  for (let shift = 0; ; shift += step / 2) if (rowAt(shift).every(isDrawable)) return rowAt(shift);
}

/** In nm. Delays that differ by less are equal. */
export const EVEN = 10;

/** How far each of a line's loops reaches to the side, for it to be `extra` longer. */
function loopsFor(array: PatchArray, extra: Nm, room: Nm): Nm[] {
  if (extra < EVEN) return [];
  const corners = 4 * bendExcess(array);
  const count = Math.ceil(extra / (2 * room + corners));
  return range(count).map(() => Math.round((extra / count - corners) / 2));
}

/** `branches` head inward, in their order along the edge. `front` is the least depth of all that is drawn so far. */
export function fanOut(array: PatchArray, view: EdgeView, branches: readonly Branch[], front: Nm): Branch[] {
  const lane = meanderPitch(array);
  const step = leastStep(array);
  const lines = branches.map((branch) => view.asideOf(rootOf(branch)));
  const places = connectorPlaces(array, lines);
  const ways = places.map((place, index) => Math.sign(place - item(lines, index)));
  const turnOf = (index: number): number =>
    ways.filter((way, other) => way === ways[index] && (other - index) * way > 0).length;
  const first = front - 2 * lane;
  const spread = branches.map((branch, index) => {
    const depth = first - turnOf(index) * lane;
    const corners = [item(lines, index), item(places, index)].map((aside) => view.placeAt(aside, depth));
    return ways[index] === 0 ? branch : byCorners(array, branch, KEY, corners);
  });

  const delays = spread.map((branch) => branch.delay + view.depthOf(rootOf(branch)));
  const lacking = delays.map((delay) => Math.max(...delays) - delay);
  if (lacking.every((extra) => extra < EVEN)) return spread;
  // Shared between two loops, a delay must still leave each its least step.
  const room = Math.min(...gapsBetween(places)) - lane;
  const neededRoom = 2 * step;
  if (room < neededRoom)
    throw new InputError({
      key: KEY,
      message: `leaves no room for the meanders that make the ports' lines equally long; write ${decimal(roundUpTo(mm(neededRoom + lane), 0.1))} or more`,
    });
  const leastLoop = 2 * step + 4 * bendExcess(array);
  const common = lacking.some((extra) => extra >= EVEN && extra < leastLoop) ? leastLoop : 0;
  const turns = Math.max(0, ...ways.flatMap((way, index) => (way === 0 ? [] : turnOf(index) + 1)));
  return spread.map((branch, index) => {
    const place = item(places, index);
    const corners = loopsFor(array, item(lacking, index) + common, room).flatMap((reach, loop) => {
      const depth = first - (turns + 2 * loop) * lane;
      const inner = depth;
      const outer = depth - lane;
      return [
        view.placeAt(place, inner),
        view.placeAt(place + reach, inner),
        view.placeAt(place + reach, outer),
        view.placeAt(place, outer),
      ];
    });
    return byCorners(array, branch, KEY, corners);
  });
}
