// Closed forms for all of the copper, on laminates that have been chosen.

import { hasPortBehindEach } from "../../antenna/compile/antenna.ts";
import { compileArray } from "../../antenna/compile/array.ts";
import {
  amplitudesAlong,
  countAlong,
  groupShapeIn,
  polarizationOf,
  topologyAskedBy,
} from "../../antenna/compile/lattice.ts";
import { constructionOf } from "../../antenna/compile/stack.ts";
import { launcherOf } from "../../antenna/launches/launcher.ts";
import type { PatchArray } from "../../antenna/network/array.ts";
import { usualSpace } from "../../antenna/network/array.ts";
import { tiltSine } from "../../antenna/network/lattice.ts";
import { wholePitchNeeded } from "../../antenna/network/port-groups.ts";
import { RoomError } from "../../antenna/network/room-error.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import type { Mm } from "../../base/lengths.ts";
import { gapsBetween } from "../../base/lists.ts";
import { round, roundDownTo } from "../../base/numbers.ts";
import { USUAL_PITCH, widestPitch } from "../../base/rf/array.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { hasPortGroups } from "../../schema/ports.ts";
import type { BoardSection, Design, Given, GroundSizes } from "../../schema/schema.ts";
import { hasUnrecordedTuning } from "./board.ts";
import { complete } from "./complete.ts";
import { stackChoicesFor } from "./construction.ts";
import { resolveElement } from "./element.ts";
import { resolveGround } from "./ground.ts";
import { resolveConnector, withTransition } from "./launch.ts";
import { resolveLines } from "./lines.ts";
import { feedEdgeOf } from "./outline.ts";
import { chooseRouting, resolveOffsets } from "./routing.ts";
import { designSchema } from "./schema.ts";

export type GivenDesign = Given & { frequency: number };
export type Boards = Pick<Design, BoardSection | "rules">;

export function resolveArray(given: GivenDesign): Design["array"] {
  const { array, frequency } = given;
  const pitch = (waves: number): number => round(waves * wavelength(frequency), 2);
  const usual = complete("array", {
    pitch_x: pitch(USUAL_PITCH),
    pitch_y: pitch(USUAL_PITCH),
    ...(array.weights_x?.length && { taper_x: "given" }),
    ...(array.weights_y?.length && { taper_y: "given" }),
    ...array,
  });
  const canRotate = topologyAskedBy("array.rotation", "sequential")?.misfit(groupShapeIn(given)) === undefined;
  if (canRotate) usual.rotation = array.rotation ?? "sequential";
  if (hasUnrecordedTuning(given)) return usual;
  const widest = (axis: Axis): number => {
    const sine = tiltSine({ count: countAlong(usual, axis), tilt: usual[`tilt_${axis}`] });
    const isInEPlane = polarizationOf(usual).resonantAxes.includes(axis);
    return pitch(widestPitch(amplitudesAlong(usual, axis), isInEPlane) / (1 + Math.abs(sine)));
  };
  return { ...usual, pitch_x: array.pitch_x ?? widest("x"), pitch_y: array.pitch_y ?? widest("y") };
}

export type Copper = Pick<Design, "array" | "element" | "network" | "ground">;

/** Of what one port drives: the lines, the element, the routing between the elements, and last the ground round it all. */
export function copperOfOneFeed(given: GivenDesign, { feed_board, patch_board, rules }: Boards): Copper {
  const basis = { ...given, feed_board, patch_board, rules, array: resolveArray(given) };
  const lines = resolveLines(given.network, basis);
  const element = resolveElement({ ...basis, network: lines });
  const { name, group } = chooseRouting(given, { ...basis, network: lines, element });
  const usualGround = stackChoicesFor(constructionOf(given)).ground;
  const ground = complete("ground", resolveGround({ ...usualGround, ...given.ground }, group));
  const routed = { ...lines, ...group.network, routing: name, ...resolveOffsets(group, ground), ...given.network };
  const network = complete("network", routed, designSchema.shape.network);
  const array = { ...basis.array, pitch_x: group.lattice.x.pitch, pitch_y: group.lattice.y.pitch };
  return { array, element, network, ground };
}

/** The model of the copper, entered from the edge that is given or that suits it. */
export function arrayOf(given: GivenDesign, boards: Boards, copper: Copper): PatchArray {
  const { feed_board, patch_board, rules } = boards;
  const array = compileArray({ ...given, feed_board, patch_board, rules, ...copper }, "bottom");
  return { ...array, feedEdge: feedEdgeOf(given, array) };
}

/** 0 while a group lacks room within itself. Its pitch is then widened, or refused with one that fits. */
function pitchBetweenGroups(array: PatchArray, space: Mm, axis: Axis): Mm {
  try {
    return wholePitchNeeded(array, space)[axis];
  } catch (error) {
    if (error instanceof RoomError) return 0;
    throw error;
  }
}

/** With the room that each element's own port takes, if it has one. */
function withPorts(given: GivenDesign, array: PatchArray, ground: GroundSizes): PatchArray {
  if (!hasPortBehindEach(given)) return array;
  const launcher = launcherOf(resolveConnector(given.launcher, array.rules.drill_step, () => false));
  return withTransition(given, { ...array, ground, launcher }, []);
}

/** With several ports, that of one group, and then the pitch between the groups. */
export function resolveCopper(given: GivenDesign, boards: Boards): Copper {
  const copper = copperOfOneFeed(given, boards);
  if (!hasPortGroups(given)) return copper;
  const array = withPorts(given, arrayOf(given, boards, copper), copper.ground);
  const pitch = (axis: Axis): Mm => {
    const { joinedBy, positions } = array.lattice[axis];
    const givenPitch = given.array[`pitch_${axis}`];
    if (joinedBy !== "ports" || givenPitch !== undefined) return array.lattice[axis].pitch;
    if (positions.length > 1) return round(Math.min(...gapsBetween(positions)), 6);
    // At half a wavelength the ports can steer the beam anywhere without a grating lobe.
    const usual = roundDownTo(wavelength(given.frequency) / 2, 0.001);
    return Math.max(usual, pitchBetweenGroups(array, usualSpace(boards.rules), axis));
  };
  return { ...copper, array: { ...copper.array, pitch_x: pitch("x"), pitch_y: pitch("y") } };
}
