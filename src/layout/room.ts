// The pitch that a routing needs, in mm.
import { isSeries } from "../design/kind.ts";
import type { Design } from "../design/schema.ts";
import { type Axis, axesOf, countAlong, weightsAlong } from "../design/weights.ts";
import { mm, nm } from "../geometry/point.ts";
import { item, leastBy, range } from "../lists.ts";
import { roundUpTo } from "../numbers.ts";
import { teeReach, teeStem } from "./divider-shapes.ts";
import { dividerSizes, isEqual, unequalArm } from "./dividers.ts";

type Unrouted = "riser_offset" | "bus_offset" | "level_spacing" | "input_offset";
export type Routed = Pick<Design, "frequency" | "feed_board" | "array" | "element" | "rules"> & {
  readonly network: Omit<Design["network"], Unrouted>;
};

/** The least pitch on each axis that keeps `space` between lines, stubs and slots. */
export function pitchNeeded(design: Routed, space: number): Record<Axis, number> {
  const { array, element, network } = design;
  const { along, across } = axesOf(array);
  const width = network.line_width;
  const isAperture = element.feed === "aperture";
  const stub = isAperture ? Math.max(element.stub_length, element.slot_width / 2) : element.patch_length / 2;
  const breadth = isAperture ? element.slot_length : element.patch_width + 2 * Math.abs(element.feed_offset);
  const stem = mm(teeStem(nm(width), dividerSizes(network, true)));
  const widest = leastBy(
    [true, false].map((isLast) => dividerSizes(network, isLast)),
    (sizes) => -teeReach(nm(width), sizes),
  );
  const reach = mm(teeReach(nm(width), widest));
  const bend = Math.max(0.5, 2 * network.mitre - 0.5) * width;
  // What unequal dividers between neighbours add to an arm. The arm with the most power has the longest section.
  const section = (axis: Axis): number => {
    const powers = weightsAlong(array, axis).map((weight) => weight ** 2);
    const lengths = range(Math.floor(powers.length / 2)).map((pair) => {
      const [first, second] = [item(powers, 2 * pair), item(powers, 2 * pair + 1)];
      const share = Math.max(first, second) / (first + second);
      if (isEqual({ share })) return 0;
      const arm = unequalArm(design, widest, share);
      return mm(arm.spacer + arm.section.length);
    });
    return Math.max(0, ...lengths);
  };

  const hook = network.arm_offset + stub + width / 2 + space;
  const inOneRow = countAlong(array, across) === 1;
  const tree = network.routing === "comb" ? hook + width + space : 2 * Math.max(hook, stem + reach + section(along));
  const forAlong = Math.max(isSeries(network) ? 0 : inOneRow ? hook : tree, element.patch_length + space);
  const forAcross = Math.max(
    isSeries(network) ? 0 : breadth + (isAperture ? network.transformer_width : 2 * reach) + 2 * space,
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
