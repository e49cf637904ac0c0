// `pitchNeeded` knows the dividers of a full tree. A pruned, tapered or tilted one moves them, so it is drawn to be sure.

import { arrangementOf } from "../../antenna/elements/chosen.ts";
import { bareFeed } from "../../antenna/layout/draw-feed.ts";
import { routePorts } from "../../antenna/layout/port-groups.ts";
import { PITCH_TRIALS, RoomError, widerPitch } from "../../antenna/layout/room-error.ts";
import { routeFeed } from "../../antenna/layout/router.ts";
import { InputError } from "../../base/errors.ts";
import { nextPowerOfTwo } from "../../base/numbers.ts";
import { isCircular } from "../../schema/polarization.ts";
import { hasPortGroups } from "../../schema/ports.ts";
import { AXES, countAlong, isTapered } from "../../schema/weights.ts";
import { type Boards, type Copper, type GivenDesign, resolveCopper } from "./copper.ts";
import { feedEdgeOf } from "./outline.ts";

function isIrregular({ array }: Copper): boolean {
  return AXES.some((axis) => {
    const count = countAlong(array, axis);
    return array[`tilt_${axis}`] !== 0 || isTapered(array, axis) || count !== nextPowerOfTwo(count);
  });
}

/** Any other refusal is left for the layout to make. */
function lackOfRoom(given: GivenDesign, boards: Boards, copper: Copper): RoomError | undefined {
  const basis = { ...given, ...boards, ...copper };
  const design = { ...basis, board: { feed_edge: feedEdgeOf(given.board, basis) } };
  try {
    for (const route of hasPortGroups(design) ? routePorts(design).routes : [routeFeed(design)])
      bareFeed(design, route);
    return undefined;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error instanceof RoomError ? error : undefined;
  }
}

/** The copper by closed forms, with each pitch that was left out widened until the feed can be drawn. */
export function drawableCopper(given: GivenDesign, boards: Boards): Copper {
  const usual = resolveCopper(given, boards);
  const free = AXES.filter((axis) => given.array[`pitch_${axis}`] === undefined);
  if (!arrangementOf(given).patches || free.length === 0 || !isIrregular(usual)) return usual;
  // Only a square grid keeps a polarization circular.
  const isSquare = isCircular(usual.array) && usual.array.pitch_x === usual.array.pitch_y;
  let array = given.array;
  let copper = usual;
  for (let trial = 0; trial < PITCH_TRIALS; trial++) {
    const lack = lackOfRoom(given, boards, copper);
    if (!lack?.axis || !free.includes(lack.axis)) return copper;
    const pitch = widerPitch(copper, lack.axis, lack.shortfall);
    for (const axis of isSquare ? free : [lack.axis]) array = { ...array, [`pitch_${axis}`]: pitch };
    copper = resolveCopper({ ...given, array }, boards);
  }
  return usual;
}
