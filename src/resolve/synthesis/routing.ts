// Where the lines run between the elements, and the pitch that leaves them room.

import { elementBasis, elementKindOf, feedLine, lineLaminate } from "../../antenna/elements/chosen.ts";
import { dividerSizes, type Lines } from "../../antenna/layout/dividers.ts";
import { measureElement } from "../../antenna/layout/extent.ts";
import { bendRoom, hasRoom, pitchNeeded, type Routed, takesHooks } from "../../antenna/layout/room.ts";
import { teeStem } from "../../antenna/parts/dividers.ts";
import { InputError } from "../../base/errors.ts";
import { type Mm, mm, nm } from "../../base/geometry/point.ts";
import { leastBy, linspace } from "../../base/lists.ts";
import { nextPowerOfTwo, round, roundUpTo } from "../../base/numbers.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { isCircular, isRotated } from "../../schema/polarization.ts";
import type { Design, Given } from "../../schema/schema.ts";
import { AXES, type Axis, axesOf, countAlong, feedAxis, isSeries, isTapered } from "../../schema/weights.ts";
import { hasUnrecordedTuning } from "./board.ts";
import type { Basis } from "./lines.ts";

/** With an element and its lines, but no routing yet. */
type Sized = Basis & Pick<Design, "element"> & { readonly network: Lines };

/** From an element's centre back to the line that turns toward it, with `space` laminate thicknesses between them. */
function armOffset(design: Sized, space: number): Mm {
  const { behind, lead, patch } = measureElement(design);
  const width = design.network.line_width;
  // In series the nearest level of dividers stands where the arm would.
  const edge = isSeries(design.network) ? patch.length / 2 : behind;
  return roundUpTo(edge + Math.max(space * lineLaminate(design).thickness, lead + width) + width / 2, 0.01);
}

function routingsFor(given: Given["network"], design: Sized): Design["network"]["routing"][] {
  const { array } = design;
  if (isRotated(design) && given.routing === "comb")
    throw new InputError({
      key: "network.routing",
      message: "comb cannot feed rotated patches; write h-tree or auto, or set array.rotation to none",
    });
  const canComb = countAlong(array, axesOf(array).across) === 2;
  if (given.routing === "comb" && !canComb)
    throw new InputError({
      key: "network.routing",
      message: "comb needs exactly two elements across the polarization; write h-tree or auto",
    });
  return given.routing ? [given.routing] : canComb && !isRotated(design) ? ["comb", "h-tree"] : ["h-tree"];
}

/** The usual pitch, or a wider one if the lines need it. */
function freePitch(design: Routed, axis: Axis, space: Mm): Mm {
  const { array, network, rules } = design;
  const isAlong = axis === feedAxis(array);
  const inSeries =
    isAlong && isSeries(network) && elementKindOf(design).seriesPitch?.(design.element, elementBasis(design));
  if (inSeries) return inSeries;
  // A divider's wide sections pass patches on its own layer, and most closely in a pruned tree, where it is off centre.
  const overhang = rules.min_gap + (network.junction_width - network.line_width) / 2 - space;
  const isPruned = [array.columns, array.rows].some((count) => count !== nextPowerOfTwo(count));
  const leeway =
    isAlong && measureElement(design).isAmongLines ? Math.max(overhang, isPruned ? network.line_width / 2 : 0) : 0;
  // A taper's trims move the dividers along their lines.
  const trimming = isTapered(array, axis) ? round(feedLine(design).guidedWavelength / 24, 3) : 0;
  return Math.max(array[`pitch_${axis}`], round(pitchNeeded(design, space + leeway)[axis] + trimming, 3));
}

/** The pitch, or a wider one if a riser whose place is given would touch the next column's arms. */
function pastRiser({ riser_offset }: Given["network"], design: Routed, axis: Axis, pitch: Mm): Mm {
  const { array, network, rules } = design;
  const hasRisers = network.routing === "comb" && !isSeries(network) && countAlong(array, axis) > 1;
  if (riser_offset === undefined || !hasRisers || axis !== feedAxis(array)) return pitch;
  const touching = riser_offset + network.arm_offset + network.line_width;
  if (pitch >= touching + rules.min_gap) return pitch;
  return roundUpTo(touching + Math.max(rules.min_line_spacing, rules.min_gap), 0.001);
}

/** The design with the hook that leaves the most room, if it can have one. */
function hooked(design: Routed, space: Mm): Routed[] {
  const { array, network } = design;
  if (!takesHooks(design) || !measureElement(design).isAmongLines) return [];
  const [least, most] = [2 * bendRoom(network) + 0.001, pitchNeeded(design, space)[feedAxis(array)] / 5];
  const trials = linspace(least, Math.max(least, most), 9).map((depth) => ({
    ...design,
    network: { ...network, hook_depth: roundUpTo(depth, 0.01) },
  }));
  return [leastBy(trials, (trial) => pitchNeeded(trial, space)[feedAxis(array)])];
}

/** Takes the first routing that leaves the lines room, or else the one that needs the least, at a wider pitch if that is free. */
export function chooseRouting(given: Given, design: Sized): Routed {
  const { array, rules } = design;
  const arms = FITTED.armSpace.value.map((space) => given.network.arm_offset ?? armOffset(design, space));
  const { hook_depth = 0 } = given.network;
  const plain = routingsFor(given.network, design).flatMap((routing) =>
    arms.map((arm_offset) => ({ ...design, network: { ...design.network, routing, arm_offset, hook_depth } })),
  );
  const space = Math.max(rules.min_line_spacing, rules.min_gap);
  const mayHook = given.network.hook_depth === undefined && !hasUnrecordedTuning(given);
  const tightest = (): Routed => {
    const choices = [...plain, ...(mayHook ? plain.flatMap((choice) => hooked(choice, space)) : [])];
    return (
      choices.find((choice) => hasRoom(choice, space)) ??
      leastBy(choices, (choice) => pitchNeeded(choice, rules.min_gap)[feedAxis(array)])
    );
  };
  const chosen = plain.find((choice) => hasRoom(choice, space)) ?? tightest();
  // Only on a square grid do the patches couple alike along x and y, which keeps a polarization circular.
  const isSquare = isCircular(array) && array.columns > 1 && array.rows > 1;
  const pitch = (axis: Axis): Mm =>
    given.array[`pitch_${axis}`] ??
    Math.max(
      ...(isSquare ? AXES : [axis]).map((own) => pastRiser(given.network, chosen, own, freePitch(chosen, own, space))),
    );
  return { ...chosen, array: { ...array, pitch_x: pitch("x"), pitch_y: pitch("y") } };
}

/** The least that the schema takes. */
const SHORTEST_LENGTH: Mm = 0.005;

export function resolveOffsets(given: Given["network"], design: Routed & Pick<Design, "ground">): Design["network"] {
  const { array, network, ground, rules } = design;
  const width = network.line_width;
  const viaRow = FITTED.viaRow.value * ground.via_pad;
  const stem =
    mm(Math.max(...[true, false].map((isLast) => teeStem(nm(width), dividerSizes(network, { isLast }))))) - width / 2;
  const { beyond, beside } = measureElement(design);
  // The connector lies in line with the risers. Counted from the next column, they and the box stay put when a stub is trimmed.
  const aside = FITTED.riserSpace.value * lineLaminate(design).thickness;
  const pitched = array[`pitch_${feedAxis(array)}`] - network.arm_offset;
  // An element without a stub may end before the divider does.
  const pastDivider = stem + width / 2 + bendRoom(network) + 0.001 - network.arm_offset;
  const nextArm =
    countAlong(array, feedAxis(array)) > 1
      ? pitched
      : Math.max(beyond + aside + width / 2, pastDivider) + aside + width;
  const besideNext = nextArm - width - aside;
  const riser = round(
    besideNext - width / 2 - beyond >= rules.min_line_spacing ? besideNext : (beyond + nextArm - width / 2) / 2,
    3,
  );
  return {
    ...network,
    // Only a pitch that is far too small leaves the riser no place, and then the pitch is what must be refused.
    riser_offset: riser >= SHORTEST_LENGTH ? riser : round(beyond + aside + width / 2, 3),
    bus_offset: roundUpTo(beside + ground.slot_clearance + viaRow + ground.gap + width / 2, 0.1),
    level_spacing: roundUpTo(Math.max(stem + 3 * width, width + 2 * ground.gap + viaRow), 0.1),
    input_offset: 0,
    ...given,
  };
}
