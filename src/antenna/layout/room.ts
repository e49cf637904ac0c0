// The pitch that a routing needs.

import { type Mm, mm, nm } from "../../base/geometry/point.ts";
import { item, leastBy, range } from "../../base/lists.ts";
import { nextPowerOfTwo, roundUpTo } from "../../base/numbers.ts";
import { magnitude } from "../../base/rf/complex.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { isRotated } from "../../schema/polarization.ts";
import { groupOf, hasNeighbours, hasPortGroups } from "../../schema/ports.ts";
import type { BoardSection, Design, Given } from "../../schema/schema.ts";
import {
  type Axis,
  axesOf,
  countAlong,
  feedAxis,
  isSeries,
  tiltSine,
  trimsAlong,
  weightsAlong,
} from "../../schema/weights.ts";
import { feedLine } from "../elements/chosen.ts";
import { teeReach, teeStem } from "../parts/dividers.ts";
import { dividerSizes, isEqual, unequalArm } from "./dividers.ts";
import { measureElement } from "./extent.ts";

type Unrouted = "riser_offset" | "bus_offset" | "level_spacing" | "input_offset";
export type Routed = Pick<Design, "frequency" | BoardSection | "array" | "element" | "rules"> &
  Pick<Given, "coupon" | "stackup"> & {
    readonly network: Omit<Design["network"], Unrouted>;
  };

/** The largest block of an H-tree, with columns along the polarization. A bus joins several of them. */
export function treeBlock(columns: number, rows: number): { columns: number; rows: number } {
  const [wide, high] = [nextPowerOfTwo(columns), nextPowerOfTwo(rows)];
  return high <= wide ? { columns: high, rows: high } : { columns: wide, rows: 2 * wide };
}

/** Whether a divider stands between two columns of an H-tree, where a hook can move it. */
export function takesHooks(design: Routed): boolean {
  const { array, network } = groupOf(design);
  return (
    !isSeries(network) && network.routing === "h-tree" && array.columns > 1 && array.rows > 1 && !isRotated(design)
  );
}

/** From a bend's corner to each of its ends. */
export function bendRoom({ mitre, line_width }: Routed["network"]): Mm {
  return Math.max(0.5, 2 * mitre - 0.5) * line_width;
}

/** Between the centres of a hook's two lines. */
export function hookSpan({ network, rules }: Routed): Mm {
  const least = network.line_width + Math.max(rules.min_line_spacing, rules.min_gap);
  return roundUpTo(Math.max(least, 2 * bendRoom(network) + 0.001), 0.001);
}

/** A tilt moves each divider toward the elements that lead. This is the share of a pitch that is left for all else. */
function leftByTilt(design: Routed, axis: Axis): number {
  const { array, network, frequency } = design;
  const { along, across } = axesOf(array);
  const block = treeBlock(countAlong(array, along), countAlong(array, across));
  const isTree = !isSeries(network) && network.routing === "h-tree";
  // The shifts of a tree's levels add up, and its stems must still pass between the elements.
  const pitches = isTree ? Math.max(1, (axis === along ? block.columns : block.rows) - 1) : 1;
  const shift = (Math.abs(tiltSine(array, axis)) * feedLine(design).guidedWavelength) / wavelength(frequency);
  return Math.max(0.25, 1 - pitches * shift);
}

/** The least pitch on each axis that keeps `space` between the lines and the elements. */
export function pitchNeeded(design: Routed, space: Mm): Record<Axis, Mm> {
  const within = pitchWithinFeed(groupOf(design), space);
  if (!hasPortGroups(design)) return within;
  // Between ports this counts the patches alone; `wholePitchNeeded` measures their lines.
  const { length, width } = measureElement(design).patch;
  const needed = (axis: Axis): Mm =>
    hasNeighbours(design, axis)
      ? roundUpTo((axis === feedAxis(design.array) ? length : width) + space, 0.001)
      : within[axis];
  return { x: needed("x"), y: needed("y") };
}

/** For the blocks of rotated-block.ts. `arms` are the least ways from a divider's axis to the next corner. */
function rotatedPitch(design: Routed, space: Mm, arms: Record<Axis, Mm>): Record<Axis, Mm> {
  const { array, network } = design;
  const [{ beyond, beside, patch }, { arm_offset, line_width, junction_width }] = [measureElement(design), network];
  const eighth = feedLine(design).guidedWavelength / 8;
  const pastElement = eighth + Math.max(beside, beyond) + junction_width / 2 + space;
  const pastArm = arm_offset + (line_width + junction_width) / 2 + space;
  // Between two blocks run both their arms, and in a tree a stem too.
  const betweenBlocks = array.rows > 2 ? pastArm + eighth : arm_offset + (line_width + space) / 2;
  const x = Math.max(pastElement, arms.x + line_width + space - eighth, array.columns > 2 ? betweenBlocks : 0);
  const y = Math.max(pastElement, arms.y + eighth, arms.y + arm_offset - eighth, pastArm - eighth);
  const patches = Math.max(patch.length, patch.width) + space;
  return { x: Math.max(2 * x, patches), y: Math.max(2 * y, patches) };
}

function pitchWithinFeed(design: Routed, space: Mm): Record<Axis, Mm> {
  const { array, network } = design;
  const { along, across } = axesOf(array);
  const width = network.line_width;
  const { beyond, beside, patch, isAmongLines } = measureElement(design);
  const stem = mm(teeStem(nm(width), dividerSizes(network, { isLast: true })));
  const dividers = [true, false].map((isLast) => dividerSizes(network, { isLast }));
  const widest = leastBy(dividers, (sizes) => -teeReach(nm(width), sizes));
  const reach = mm(teeReach(nm(width), widest));
  const bend = bendRoom(network);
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
  const hook = takesHooks(design) ? network.hook_depth : 0;
  const shift = hook > 0 ? hook - FITTED.bendShortcut.value * width : 0;
  const besideHook = hook > 0 ? shift + hook + (width + network.transformer_width) / 2 + space : 0;
  const tree =
    network.routing === "comb"
      ? Math.max(elementSpan, stem + bend) + width + space
      : 2 * Math.max(elementSpan - shift, stem + reach + armSection(along) + shift, besideHook);
  // A wide section leaves a notch beside the line that turns off after it, and that must be wide enough to etch.
  const afterSection = Math.max(bend, width / 2 + design.rules.min_gap);
  const dividerSpan = (axis: Axis): number =>
    2 * (reach + (armSection(axis) > 0 ? armSection(axis) + afterSection : bend));
  const corporate = Math.max(inOneRow ? elementSpan : tree, dividerSpan(along));
  const forAlong = Math.max(isSeries(network) ? 0 : corporate / leftByTilt(design, along), patch.length + space);
  // Between slots only a divider's stem must pass; between patches on its own layer, all of it.
  const passing = isAmongLines ? 2 * reach : network.transformer_width;
  const linesAcross = Math.max(
    isSeries(network) ? 0 : 2 * beside + passing + 2 * space,
    dividerSpan(across),
    // A hook runs back beside its divider's junction.
    hook > 0 ? 2 * hookSpan(design) + Math.max(dividerSpan(across), width + network.junction_width + 2 * space) : 0,
  );
  const forAcross = Math.max(linesAcross / leftByTilt(design, across), patch.width + space);
  const needed = (axis: Axis, pitch: number): number => (countAlong(array, axis) > 1 ? roundUpTo(pitch, 0.001) : 0);
  if (isRotated(design)) {
    const { x, y } = rotatedPitch(design, space, { x: dividerSpan("x") / 2, y: dividerSpan("y") / 2 });
    return { x: needed("x", x / leftByTilt(design, "x")), y: needed("y", y / leftByTilt(design, "y")) };
  }
  return along === "x"
    ? { x: needed("x", forAlong), y: needed("y", forAcross) }
    : { x: needed("x", forAcross), y: needed("y", forAlong) };
}

export function hasRoom(design: Routed, space: Mm): boolean {
  const { x, y } = pitchNeeded(design, space);
  return design.array.pitch_x >= x && design.array.pitch_y >= y;
}
