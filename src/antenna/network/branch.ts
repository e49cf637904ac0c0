// Routes are built from the elements toward the input. A branch knows what its root needs to stay in balance.

import { InputError } from "../../base/errors.ts";
import { distance, heading, mm, moved, type Nm, NORTH, nm, type Point, point } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { tee } from "../parts/dividers.ts";
import { bend } from "../parts/lines.ts";
import { type Run, runLength } from "../parts/part.ts";
import type { PatchArray } from "./array.ts";
import { electricalLength, isEqual, teeSizes, unequalArm } from "./dividers.ts";
import { linePort } from "./line.ts";
import type { Branch } from "./route.ts";
import { type ChainEnd, type Divider, viaCorner, waypoint, withEntryKey } from "./route.ts";

/** In line widths. A wider section is as broad as it is long, and no longer acts as a line. */
const WIDEST_ARM = 3;

/** A split that cannot be made. */
export class SplitError extends InputError {}

export function rootOf({ route }: Branch): Point {
  const { x, y } = item(route.way, 0);
  return { x, y };
}

/** How much more a part delays than its centre line would. */
function excessDelay(array: PatchArray, runs: readonly Run[]): Nm {
  return electricalLength(array, runs) - runLength(runs);
}

/** `weight` is the field that the chain's amplitudes are shares of, and its angle in radians. */
export function chainAt(
  array: PatchArray,
  start: Point,
  end: ChainEnd,
  weight: { size: number; angle: number },
): Branch {
  // An element that should lead counts as farther away, so the dividers move toward it.
  const delay = weight.angle === 0 ? 0 : (nm(array.line.guidedWavelength) * weight.angle) / (2 * Math.PI);
  return { route: { way: [waypoint(start, "")], end }, delay, power: weight.size ** 2 };
}

/** A wave cuts a bend's corner, so this is negative. */
export function bendExcess(array: PatchArray): Nm {
  return excessDelay(array, bend(linePort(array.line, point(0, 0), NORTH), 1, array.network.mitre).exits[0].runs);
}

/** The branch, entered by way of a corner. `key` is to blame for the stretch from that corner on. */
export function prependBend(array: PatchArray, corner: Point, key: string, branch: Branch): Branch {
  return {
    ...branch,
    route: viaCorner(corner, key, branch.route),
    delay: branch.delay + distance(corner, rootOf(branch)) + bendExcess(array),
  };
}

/** What the section in an unequal divider's arm adds to that arm's delay. */
function armDelay(array: PatchArray, divider: Divider, share: number): Nm {
  if (isEqual(divider)) return 0;
  if (array.network.divider !== "t")
    throw new InputError({
      key: "network.divider",
      message: "only t can divide unequally, as a taper or this count needs; write t",
    });
  const { section } = unequalArm(array, teeSizes(array, divider), share);
  const width = mm(section.width);
  const isThin = width < array.rules.min_trace;
  const isFat = width > WIDEST_ARM * array.network.line_width;
  if (!isThin && !isFat) return excessDelay(array, [section]);
  const fault = isThin
    ? `narrower than rules.min_trace (a thicker ${array.line.section} widens it)`
    : `over ${WIDEST_ARM} times as wide as the others`;
  throw new SplitError({
    message: `needs a divider that gives one arm ${decimal(100 * share, 1)} % of the power, and so a line of ${decimal(width)} mm, ${fault}`,
  });
}

export interface DividerOptions extends Pick<Divider, "isInner"> {
  /** The key that gives the arms more room. */
  readonly key: string;
  /** Moves the divider toward the second branch. */
  readonly offset?: Nm;
}

/** A divider between two branches whose roots face each other, placed so that each is reached in its phase. */
export function joinByDivider(
  array: PatchArray,
  first: Branch,
  second: Branch,
  { key, offset = 0, isInner }: DividerOptions,
): Branch {
  const share = first.power / (first.power + second.power);
  const arms = [withEntryKey(key, first.route), withEntryKey(key, second.route)] as const;
  const end: Divider = { kind: "divider", share, isInner, arms };
  const firstDelay = first.delay + armDelay(array, end, share);
  const secondDelay = second.delay + armDelay(array, end, 1 - share);
  const from = rootOf(first);
  const to = rootOf(second);
  const reach = (distance(from, to) + secondDelay - firstDelay) / 2;
  const inDivider = excessDelay(array, tee(linePort(array.line, from, NORTH), teeSizes(array, end)).exits[0].runs);
  return {
    route: { way: [waypoint(moved(from, heading(from, to), reach + offset), "")], end },
    delay: firstDelay + reach + inDivider,
    power: first.power + second.power,
  };
}
