// `pitchNeeded` measures a cell of a full tree. A pruned, tapered or tilted tree moves its dividers, so it is drawn whole to be sure.

import { hasPortBehindEach } from "../../antenna/compile/antenna.ts";
import { amplitudesAlong, countAlong } from "../../antenna/compile/lattice.ts";
import type { PatchArray } from "../../antenna/network/array.ts";
import { bareFeed } from "../../antenna/network/draw-feed.ts";
import { leastNotch } from "../../antenna/network/extent.ts";
import type { Feed } from "../../antenna/network/feed.ts";
import { hasGroups } from "../../antenna/network/lattice.ts";
import { routePorts } from "../../antenna/network/port-groups.ts";
import { PITCH_TRIALS, RoomError, widerPitch } from "../../antenna/network/room-error.ts";
import { routeFeed } from "../../antenna/network/router.ts";
import { throughLength } from "../../antenna/parts/part.ts";
import { InputError } from "../../base/errors.ts";
import { AXES } from "../../base/geometry/axis.ts";
import { boundsOf, mm, nm } from "../../base/geometry/point.ts";
import { nextPowerOfTwo } from "../../base/numbers.ts";
import type { Given } from "../../schema/schema.ts";
import type { Boards, Copper, GivenDesign } from "./copper.ts";
import { arrayOf, resolveCopper } from "./copper.ts";
import { axesTiedTo } from "./routing.ts";

function isIrregular({ array }: Copper): boolean {
  return AXES.some((axis) => {
    const count = countAlong(array, axis);
    return (
      array[`tilt_${axis}`] !== 0 || new Set(amplitudesAlong(array, axis)).size > 1 || count !== nextPowerOfTwo(count)
    );
  });
}

type Lack = Pick<RoomError, "axis" | "shortfall">;

/** A taper's wide section leaves a notch beside the line that turns off after it, and the fab must be able to etch that. */
function narrowNotches(array: PatchArray, { parts }: Feed): Lack[] {
  const least = leastNotch(array);
  return parts.flatMap(({ kind, parent: between }): Lack[] => {
    if (kind !== "bend" || between?.kind !== "line" || between.parent?.kind !== "section") return [];
    const axis = between.entry.heading.x === 0 ? "y" : "x";
    const box = boundsOf(between.parent.outline);
    const isWide = (axis === "x" ? box.top - box.bottom : box.right - box.left) > nm(array.line.width);
    const shortfall = mm(least - throughLength(between));
    return isWide && shortfall > 0 ? [{ axis, shortfall }] : [];
  });
}

/** Any other refusal is left for the layout to make. */
function lackOfRoom(array: PatchArray): Lack | undefined {
  try {
    const routes = hasGroups(array.lattice) ? routePorts(array).routes : [routeFeed(array)];
    return routes.flatMap((route) => narrowNotches(array, bareFeed(array, route)))[0];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof RoomError ? error : undefined;
  }
}

/** The copper by closed forms, with each pitch that was left out widened until the feed can be drawn. */
export function drawableCopper(given: GivenDesign, boards: Boards): Copper {
  const usual = resolveCopper(given, boards);
  const free = AXES.filter((axis) => given.array[`pitch_${axis}`] === undefined);
  if (free.length === 0 || hasPortBehindEach(given) || !isIrregular(usual)) return usual;
  let pitches: Given["array"] = {};
  let copper = usual;
  for (let trial = 0; trial < PITCH_TRIALS; trial++) {
    const array = arrayOf(given, boards, copper);
    const lack = lackOfRoom(array);
    if (!lack?.axis || !free.includes(lack.axis)) return copper;
    const pitch = widerPitch(array.lattice[lack.axis].pitch, lack.shortfall);
    for (const axis of axesTiedTo(lack.axis, array).filter((tied) => free.includes(tied)))
      pitches = { ...pitches, [`pitch_${axis}`]: pitch };
    copper = resolveCopper({ ...given, array: { ...given.array, ...pitches } }, boards);
  }
  return usual;
}
