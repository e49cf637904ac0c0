// The pitch that a routing needs, in mm.
import { feedMedium } from "../design/medium.ts";
import type { Design } from "../design/schema.ts";
import { type Axis, axesOf, countAlong, weightsAlong } from "../design/weights.ts";
import { roundUpTo } from "../numbers.ts";
import { analyseLine } from "../rf/microstrip.ts";

type Unrouted = "riser_offset" | "bus_offset" | "level_spacing" | "input_offset";
export type Routed = Pick<Design, "frequency" | "feed_board" | "array" | "element"> & {
  readonly network: Omit<Design["network"], Unrouted>;
};

/** The least pitch on each axis that keeps `space` between lines, stubs and slots. */
export function pitchNeeded(design: Routed, space: number): Record<Axis, number> {
  const { array, element, network } = design;
  const { along, across } = axesOf(array);
  const width = network.line_width;
  const stub = Math.max(element.stub_length, element.slot_width / 2);
  const stem = network.taper_length + network.last_transformer_length + network.junction_length + width / 2;
  const reach = Math.max(network.junction_width / 2, network.notch_depth, network.last_notch_depth);
  const bend = Math.max(0.5, 2 * network.mitre - 0.5) * width;
  // An unequal divider has a quarter wave in each arm; a narrow one is a little longer than the line's.
  const section = (axis: Axis): number => {
    const weights = weightsAlong(array, axis);
    const isUnequal = weights.some((weight, index) => index % 2 === 1 && weight !== weights[index - 1]);
    return isUnequal ? 0.265 * analyseLine(width, feedMedium(design, network.line_model)).guidedWavelength : 0;
  };

  const hook = network.arm_offset + stub + width / 2 + space;
  const inOneRow = countAlong(array, across) === 1;
  const tree = network.routing === "comb" ? hook + width + space : 2 * Math.max(hook, stem + reach + section(along));
  const forAlong = Math.max(inOneRow ? hook : tree, element.patch_length + space);
  const forAcross = Math.max(
    element.slot_length + network.transformer_width + 2 * space,
    2 * (reach + bend + section(across)),
    element.patch_width + space,
  );
  const needed = (axis: Axis, pitch: number): number => (countAlong(array, axis) > 1 ? roundUpTo(pitch, 0.001) : 0);
  return along === "x"
    ? { x: needed("x", forAlong), y: needed("y", forAcross) }
    : { x: needed("x", forAcross), y: needed("y", forAlong) };
}

export function hasRoom(design: Routed, space: number): boolean {
  const { x, y } = pitchNeeded(design, space);
  return design.array.pitch_x >= x && design.array.pitch_y >= y;
}
