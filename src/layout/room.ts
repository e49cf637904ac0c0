// The pitch that a routing needs.

import type { BoardSection, Design, Given } from "../design/schema.ts";
import { type Axis, axesOf, countAlong, isSeries, trimsAlong, weightsAlong } from "../design/weights.ts";
import { type Mm, mm, nm } from "../geometry/point.ts";
import { item, leastBy, range } from "../lists.ts";
import { roundUpTo } from "../numbers.ts";
import { teeReach, teeStem } from "../parts/dividers.ts";
import { magnitude } from "../rf/complex.ts";
import { dividerSizes, isEqual, unequalArm } from "./dividers.ts";
import { measureElement } from "./extent.ts";

type Unrouted = "riser_offset" | "bus_offset" | "level_spacing" | "input_offset";
export type Routed = Pick<Design, "frequency" | BoardSection | "array" | "element" | "rules"> &
  Pick<Given, "coupon"> & {
    readonly network: Omit<Design["network"], Unrouted>;
  };

/** The least pitch on each axis that keeps `space` between the lines and the elements. */
export function pitchNeeded(design: Routed, space: Mm): Record<Axis, Mm> {
  const { array, network } = design;
  const { along, across } = axesOf(array);
  const width = network.line_width;
  const { beyond, beside, patch, isAmongLines } = measureElement(design);
  const stem = mm(teeStem(nm(width), dividerSizes(network, { isLast: true })));
  const dividers = [true, false].map((isLast) => dividerSizes(network, { isLast }));
  const widest = leastBy(dividers, (sizes) => -teeReach(nm(width), sizes));
  const reach = mm(teeReach(nm(width), widest));
  const bend = Math.max(0.5, 2 * network.mitre - 0.5) * width;
  // What unequal dividers between neighbours add to an arm. The arm with the most power has the longest section.
  const armSection = (axis: Axis): number => {
    const trims = trimsAlong(design, axis);
    const powers = weightsAlong(array, axis).map((weight, index) => (weight * magnitude(item(trims, index))) ** 2);
    const lengths = range(Math.floor(powers.length / 2)).map((pair) => {
      const [first, second] = [item(powers, 2 * pair), item(powers, 2 * pair + 1)];
      const share = Math.max(first, second) / (first + second);
      if (isEqual({ share })) return 0;
      const arm = unequalArm(design, widest, share);
      return mm(arm.spacer + arm.section.length);
    });
    return Math.max(0, ...lengths);
  };

  // From the line that turns toward an element to the next line beyond that element.
  const elementSpan = network.arm_offset + beyond + width / 2 + space;
  const inOneRow = countAlong(array, across) === 1;
  const tree =
    network.routing === "comb"
      ? elementSpan + width + space
      : 2 * Math.max(elementSpan, stem + reach + armSection(along));
  const dividerSpan = (axis: Axis): number => 2 * (reach + bend + armSection(axis));
  const corporate = Math.max(inOneRow ? elementSpan : tree, dividerSpan(along));
  const forAlong = Math.max(isSeries(network) ? 0 : corporate, patch.length + space);
  // Between slots only a divider's stem must pass; between patches on its own layer, all of it.
  const passing = isAmongLines ? 2 * reach : network.transformer_width;
  const forAcross = Math.max(
    isSeries(network) ? 0 : 2 * beside + passing + 2 * space,
    dividerSpan(across),
    patch.width + space,
  );
  const needed = (axis: Axis, pitch: number): number => (countAlong(array, axis) > 1 ? roundUpTo(pitch, 0.001) : 0);
  return along === "x"
    ? { x: needed("x", forAlong), y: needed("y", forAcross) }
    : { x: needed("x", forAcross), y: needed("y", forAlong) };
}

export function hasRoom(design: Routed, space: Mm): boolean {
  const { x, y } = pitchNeeded(design, space);
  return design.array.pitch_x >= x && design.array.pitch_y >= y;
}
