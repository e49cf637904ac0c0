// Routes are built from the elements toward the input. A branch knows what its root needs to stay in balance.

import { InputError } from "../../base/errors.ts";
import { distance, heading, mm, moved, type Nm, NORTH, nm, type Point, point } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import { feedLine, linePort, lineSection } from "../elements/chosen.ts";
import { tee } from "../parts/dividers.ts";
import { bend } from "../parts/lines.ts";
import { type Run, runLength } from "../parts/part.ts";
import { electricalLength, isEqual, teeSizes, unequalArm } from "./dividers.ts";
import type { Routable } from "./routable.ts";
import { type ChainEnd, type Divider, type Route, viaCorner, waypoint, withEntryKey } from "./route.ts";

export interface Branch {
  readonly route: Route;
  /** From its first point to any of its elements, as a length of plain line, with the lead that the element should have. */
  readonly delay: Nm;
  /** The power that its elements radiate. */
  readonly power: number;
}

/** In line widths. A wider section is as broad as it is long, and no longer acts as a line. */
const WIDEST_ARM = 3;

/** A split that cannot be made. */
export class SplitError extends InputError {}

export function rootOf({ route }: Branch): Point {
  const { x, y } = item(route.way, 0);
  return { x, y };
}

/** How much more a part delays than its centre line would. */
function excessDelay(design: Routable, runs: readonly Run[]): Nm {
  return electricalLength(design, runs) - runLength(runs);
}

/** `weight` is the field that the chain's amplitudes are shares of, and its angle in radians. */
export function chainAt(
  design: Routable,
  start: Point,
  end: ChainEnd,
  weight: { size: number; angle: number },
): Branch {
  // An element that should lead counts as farther away, so the dividers move toward it.
  const delay = weight.angle === 0 ? 0 : (nm(feedLine(design).guidedWavelength) * weight.angle) / (2 * Math.PI);
  return { route: { way: [waypoint(start, "")], end }, delay, power: weight.size ** 2 };
}

/** A wave cuts a bend's corner, so this is negative. */
export function bendExcess(design: Routable): Nm {
  return excessDelay(design, bend(linePort(design, point(0, 0), NORTH), 1, design.network.mitre).exits[0].runs);
}

/** The branch, entered by way of a corner. `key` is to blame for the stretch from that corner on. */
export function prependBend(design: Routable, corner: Point, key: string, branch: Branch): Branch {
  return {
    ...branch,
    route: viaCorner(corner, key, branch.route),
    delay: branch.delay + distance(corner, rootOf(branch)) + bendExcess(design),
  };
}

/** What the section in an unequal divider's arm adds to that arm's delay. */
function armDelay(design: Routable, divider: Divider, share: number): Nm {
  if (isEqual(divider)) return 0;
  if (design.network.divider !== "t")
    throw new InputError({
      key: "network.divider",
      message: "only t can divide unequally, as a taper or this count needs; write t",
    });
  const { section } = unequalArm(design, teeSizes(design, divider), share);
  const width = mm(section.width);
  const [isThin, isFat] = [width < design.rules.min_trace, width > WIDEST_ARM * design.network.line_width];
  if (!isThin && !isFat) return excessDelay(design, [section]);
  const fault = isThin
    ? `narrower than rules.min_trace (a thicker ${lineSection(design)} widens it)`
    : `over ${WIDEST_ARM} times as wide as the others`;
  throw new SplitError({
    message: `needs a divider that gives one arm ${decimal(100 * share, 1)} % of the power, and so a line of ${decimal(width)} mm, ${fault}`,
  });
}

export interface DividerOptions extends Pick<Divider, "isOrdinary"> {
  /** The key that gives the arms more room. */
  readonly key: string;
  /** Moves the divider toward the second branch. */
  readonly offset?: Nm;
}

/** A divider between two branches whose roots face each other, placed so that each is reached in its phase. */
export function joinByDivider(
  design: Routable,
  first: Branch,
  second: Branch,
  { key, offset = 0, isOrdinary }: DividerOptions,
): Branch {
  const share = first.power / (first.power + second.power);
  const arms = [withEntryKey(key, first.route), withEntryKey(key, second.route)] as const;
  const end: Divider = { kind: "divider", share, isOrdinary, arms };
  const firstDelay = first.delay + armDelay(design, end, share);
  const secondDelay = second.delay + armDelay(design, end, 1 - share);
  const [from, to] = [rootOf(first), rootOf(second)];
  const reach = (distance(from, to) + secondDelay - firstDelay) / 2;
  const own = excessDelay(design, tee(linePort(design, from, NORTH), teeSizes(design, end)).exits[0].runs);
  return {
    route: { way: [waypoint(moved(from, heading(from, to), reach + offset), "")], end },
    delay: firstDelay + reach + own,
    power: first.power + second.power,
  };
}
