// Closed forms for all of the copper, on laminates that have been chosen.
import type { BoardSection, Design, Given } from "../design/schema.ts";
import { type Axis, tiltSine, weightsAlong } from "../design/weights.ts";
import { atConnector } from "../elements/chosen.ts";
import { round } from "../numbers.ts";
import { USUAL_PITCH, widestPitch } from "../rf/array.ts";
import { wavelength } from "../rf/constants.ts";
import { hasUnrecordedTuning } from "./board.ts";
import { complete } from "./complete.ts";
import { resolveElement } from "./element.ts";
import { resolveGround } from "./ground.ts";
import { resolveLines } from "./lines.ts";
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
    tilt_x: 0,
    tilt_y: 0,
    polarization: "x",
    ...array,
  });
  if (hasUnrecordedTuning(given)) return usual;
  const widest = (axis: Axis): number =>
    pitch(widestPitch(weightsAlong(usual, axis), axis === usual.polarization) / (1 + Math.abs(tiltSine(usual, axis))));
  return { ...usual, pitch_x: array.pitch_x ?? widest("x"), pitch_y: array.pitch_y ?? widest("y") };
}

/** From the lines to the element, then the routing between the elements, and last the ground round it all. */
export function resolveCopper(
  given: GivenDesign,
  { feed_board, patch_board, rules }: Boards,
): Pick<Design, "array" | "element" | "network" | "ground"> {
  const basis = { ...given, feed_board, patch_board, rules, array: resolveArray(given) };
  const lines = resolveLines(given.network, basis);
  const element = resolveElement({ ...basis, network: lines });
  const routed = chooseRouting(given, { ...basis, network: lines, element });
  const ground = complete("ground", resolveGround(given.ground, atConnector(routed)));
  const network = complete("network", resolveOffsets(given.network, { ...routed, ground }));
  return { array: routed.array, element: routed.element, network, ground };
}
