// Closed forms for all of the copper, on laminates that have been chosen.

import { arrangementOf, atConnector } from "../../antenna/elements/chosen.ts";
import { wholePitchNeeded } from "../../antenna/layout/port-groups.ts";
import { RoomError } from "../../antenna/layout/room-error.ts";
import type { Routable } from "../../antenna/layout/routable.ts";
import type { Mm } from "../../base/lengths.ts";
import { round, roundDownTo } from "../../base/numbers.ts";
import { USUAL_PITCH, widestPitch } from "../../base/rf/array.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { canRotate, isCircular } from "../../schema/polarization.ts";
import { gapsBetween, groupOf, hasPortGroups, splitAxes } from "../../schema/ports.ts";
import type { BoardSection, Design, Given } from "../../schema/schema.ts";
import { type Axis, feedAxis, tiltSine, weightsAlong } from "../../schema/weights.ts";
import { hasUnrecordedTuning } from "./board.ts";
import { complete } from "./complete.ts";
import { resolveElement } from "./element.ts";
import { resolveGround } from "./ground.ts";
import { resolveLines } from "./lines.ts";
import { feedEdgeOf } from "./outline.ts";
import { chooseRouting, resolveOffsets } from "./routing.ts";

export type GivenDesign = Given & { frequency: number };
export type Boards = Pick<Design, BoardSection | "rules">;

export function resolveArray(given: GivenDesign): Design["array"] {
  const { array, frequency } = given;
  const pitch = (waves: number): number => round(waves * wavelength(frequency), 2);
  const usual = complete("array", {
    columns: 1,
    rows: 1,
    pitch_x: pitch(USUAL_PITCH),
    pitch_y: pitch(USUAL_PITCH),
    taper_x: array.weights_x?.length ? "given" : "uniform",
    taper_y: array.weights_y?.length ? "given" : "uniform",
    sidelobe_x: -20,
    sidelobe_y: -20,
    weights_x: [],
    weights_y: [],
    positions_x: [],
    dummy_columns: 0,
    tilt_x: 0,
    tilt_y: 0,
    polarization: "x",
    rotation: "none",
    ...array,
  });
  usual.rotation = array.rotation ?? (canRotate({ array: usual, network: given.network }) ? "sequential" : "none");
  if (hasUnrecordedTuning(given)) return usual;
  const widest = (axis: Axis): number =>
    pitch(
      widestPitch(weightsAlong(usual, axis), isCircular(usual) || axis === feedAxis(usual)) /
        (1 + Math.abs(tiltSine(usual, axis))),
    );
  return { ...usual, pitch_x: array.pitch_x ?? widest("x"), pitch_y: array.pitch_y ?? widest("y") };
}

export type Copper = Pick<Design, "array" | "element" | "network" | "ground">;

/** From the lines to the element, then the routing between the elements, and last the ground round it all. */
function copperOfOneFeed(
  given: GivenDesign,
  array: Design["array"],
  { feed_board, patch_board, rules }: Boards,
): Copper {
  const basis = { ...given, feed_board, patch_board, rules, array };
  const lines = resolveLines(given.network, basis);
  const element = resolveElement({ ...basis, network: lines });
  const routed = chooseRouting(given, { ...basis, network: lines, element });
  const ground = complete("ground", resolveGround(given.ground, atConnector(routed)));
  const network = complete("network", resolveOffsets(given.network, { ...routed, ground }));
  return { array: routed.array, element: routed.element, network, ground };
}

/** 0 while a group lacks room within itself. Its own pitch is then widened, or refused with one that fits. */
function pitchBetweenGroups(design: Routable, space: Mm, axis: Axis): Mm {
  try {
    return wholePitchNeeded(design, space)[axis];
  } catch (error) {
    if (error instanceof RoomError) return 0;
    throw error;
  }
}

/** With several ports, that of one group, and then the pitch between the groups. */
export function resolveCopper(given: GivenDesign, boards: Boards): Copper {
  const whole = resolveArray(given);
  if (!hasPortGroups(given) || !arrangementOf(given).patches) return copperOfOneFeed(given, whole, boards);
  const group = groupOf({ array: whole, network: given.network });
  const own = copperOfOneFeed({ ...given, network: group.network }, group.array, boards);
  const { feed_board, patch_board, rules } = boards;
  const copper = {
    ...own,
    array: { ...whole, pitch_x: own.array.pitch_x, pitch_y: own.array.pitch_y },
    network: { ...own.network, ports: given.network.ports ?? "one" },
  };
  const basis = { ...given, feed_board, patch_board, rules, ...copper };
  const routable = { ...basis, board: { feed_edge: feedEdgeOf(given.board, basis) } };
  const space = Math.max(rules.min_line_spacing, rules.min_gap);
  const pitch = (axis: Axis): Mm => {
    if (!splitAxes(copper.network).includes(axis)) return own.array[`pitch_${axis}`];
    const gaps = axis === "x" ? gapsBetween(whole.positions_x) : [];
    if (gaps.length > 0) return given.array.pitch_x ?? round(Math.min(...gaps), 6);
    // At half a wavelength the ports can steer the beam anywhere without a grating lobe.
    const usual = roundDownTo(wavelength(given.frequency) / 2, 0.001);
    return given.array[`pitch_${axis}`] ?? Math.max(usual, pitchBetweenGroups(routable, space, axis));
  };
  return { ...copper, array: { ...whole, pitch_x: pitch("x"), pitch_y: pitch("y") } };
}
