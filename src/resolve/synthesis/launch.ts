// Where the line meets the connector it must pass the connector's metal, and stay at 50 Ω.

import { hasPortBehindEach, standsOnConnector, withPortRoom } from "../../antenna/compile/antenna.ts";
import type { Grip } from "../../antenna/launches/kind.ts";
import type { Launcher } from "../../antenna/launches/launcher.ts";
import {
  hasPortGround,
  LAUNCH_KINDS,
  launcherOf,
  launchKindOf,
  openingWidth,
  tipImpedance,
  tipOf,
} from "../../antenna/launches/launcher.ts";
import { mountOf } from "../../antenna/layout/back-port.ts";
import type { PatchArray } from "../../antenna/network/array.ts";
import { InputError } from "../../base/errors.ts";
import type { Mm } from "../../base/lengths.ts";
import { bisect, round, roundUpTo } from "../../base/numbers.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { groundedCoplanar } from "../../base/rf/coplanar.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { namesWith } from "../../schema/declaration.ts";
import { finestGap } from "../../schema/derived.ts";
import type { Given, GroundSizes, LauncherSizes } from "../../schema/schema.ts";
import { type Bore, resolveBore } from "./bore.ts";
import { complete } from "./complete.ts";
import { LAUNCHER_SCHEMAS } from "./schema.ts";
import { neckIn, transitionSizes, UNSIZED_PAD, UNSIZED_TRANSITION } from "./transition.ts";

function completeLauncher(values: Partial<LauncherSizes> & { readonly [key: string]: unknown }): LauncherSizes {
  const schema = LAUNCHER_SCHEMAS.get(values.style ?? "");
  if (!schema) throw new InputError({ key: "launcher.style", message: "is missing; give it here or in the data file" });
  return complete("launcher", values, schema);
}

/** These stand in until the line is known. */
const UNSIZED = {
  tip_width: 0,
  tip_gap: 0,
  tip_length: 1,
  compensation_gap: 0,
  air_gap_radius: 1,
  air_gap_length: 1,
  step_radius: 1,
  step_length: 0,
};

/** The connector's dimensions, with no tip or bore yet. */
export function resolveConnector(
  given: Given["launcher"],
  drillStep: Mm,
  isGiven: (key: string) => boolean,
): LauncherSizes {
  const isBarePad = LAUNCH_KINDS.some(({ name, isUpright, isBare }) => name === given.style && isUpright && isBare);
  const unsized = { ...UNSIZED, ...UNSIZED_TRANSITION, ...(isBarePad && UNSIZED_PAD) };
  const launcher = completeLauncher({ description: given.connector, ...unsized, ...given });
  const drilled = namesWith(launchKindOf(launcher).keys, "isDrilled").filter(
    (key) => drillStep > 0 && !isGiven(`launcher.${key}`),
  );
  return {
    ...launcher,
    ...Object.fromEntries(drilled.map((key) => [key, roundUpTo(Reflect.get(launcher, key), drillStep)])),
  };
}

/** The copper that the connector meets. */
export interface Launched extends PatchArray {
  readonly ground: GroundSizes;
  readonly launcher: Launcher;
}

/** That of a 50 Ω coplanar line whose gaps are half the laminate's thickness, so that they hold much of its field. */
function coplanarWidth({ lead, rules }: PatchArray): Mm {
  const gap = Math.max(lead.laminate.thickness / 2, finestGap(rules));
  const mismatch = (width: Mm): number => groundedCoplanar(width, gap, lead.laminate).impedance - SYSTEM_IMPEDANCE;
  return round(bisect(mismatch, rules.min_trace, lead.width) ?? lead.width, 3);
}

/** 0 if the line passes the connector as it is. */
function narrowedWidth(copper: Launched): Mm {
  const { launcher, lead, rules } = copper;
  const { face, tip, standOff } = launcher;
  if (face) return face.hasGround && !tip.isPad ? coplanarWidth(copper) : 0;
  const widest = round(FITTED.tipShare.value * openingWidth(launcher), 3);
  // Where the metal stands back from the board, the bore is matched to the line as it is.
  const touches = standOff === 0 && widest > 0;
  return touches && lead.width > widest ? Math.max(widest, rules.min_trace) : 0;
}

/** 0 if the pour's usual gap serves. */
function matchedGap(copper: Launched): Mm {
  const { ground, rules, launcher, lead } = copper;
  const { tip, grip, face } = launcher;
  const isWidened = !tip.isPad && !face && tip.width >= lead.width;
  if (tip.width === 0 || isWidened || !(hasPortGround(copper) || ground.coplanar)) return 0;
  const mismatch = (gap: Mm): number =>
    groundedCoplanar(tip.width, gap, lead.laminate).impedance - tipImpedance(launcher);
  const matched = bisect(mismatch, tip.width / 1e6, ground.gap) ?? Infinity;
  const pads = (grip ?? face)?.groundPads;
  const toPads = pads ? (2 * pads.aside - pads.width - tip.width) / 2 : Infinity;
  // Etch compensation pushes the taper's corners out a little farther than its sides.
  const finest = finestGap(rules) + rules.etch_compensation / 5;
  const gap = round(Math.max(Math.min(matched, toPads), finest), 3);
  return gap < ground.gap ? gap : 0;
}

/** The bore, and then the line's tip. A line that `isNotched` runs to the edge at its full width. */
export function resolveLaunch(given: Given["launcher"], unsized: Launched, minWall: Mm, isNotched: boolean): Launcher {
  const { wall, grip, face, sizes } = unsized.launcher;
  const givenSizes: Partial<Bore> & Given["launcher"] & { tip_width?: Mm; tip_length?: Mm } = given;
  // A wall loads only the line's very end.
  const usualLength = grip?.reach ?? (face ? round(3 * unsized.ground.via_pitch, 3) : sizes.pin_diameter);
  const start = { ...sizes, tip_width: givenSizes.tip_width ?? 0, tip_length: givenSizes.tip_length ?? usualLength };
  const isFree = givenSizes.tip_width === undefined && !isNotched;
  const bored = wall ? resolveBore({ ...wall, ...start }, givenSizes, unsized, minWall, isFree) : start;
  const withSizes = (changed: object): Launched => ({
    ...unsized,
    launcher: launcherOf(completeLauncher({ ...bored, ...changed })),
  });
  const untipped = withSizes({});
  if (isNotched) return untipped.launcher;
  const tip_width = isFree ? narrowedWidth(untipped) || bored.tip_width : bored.tip_width;
  return withSizes({ tip_width, tip_gap: given.tip_gap ?? matchedGap(withSizes({ tip_width })) }).launcher;
}

/** The launcher with the sizes of its transition, if it stands behind the board. `givenKeys` are the design's own. */
export function withTransition(given: Given, unsized: Launched, givenKeys: readonly string[]): Launched {
  const { upright, sizes } = unsized.launcher;
  if (!upright) return unsized;
  const transition = transitionSizes(unsized, upright, {
    given: given.launcher,
    isPadFixed: givenKeys.includes("launcher.pad_width"),
    isAtElement: hasPortBehindEach(given) || standsOnConnector(given),
  });
  const withSizes = (more: object): Launched => ({
    ...unsized,
    launcher: launcherOf(completeLauncher({ ...sizes, ...transition, ...more })),
  });
  // A bare pad's exit follows from its opening.
  const launched = withSizes(
    "neck_width" in given.launcher ? {} : { neck_width: neckIn(mountOf(withSizes({})), unsized) },
  );
  return hasPortBehindEach(given) ? withPortRoom(given, launched) : launched;
}

/** The length of board that a connector which grips it needs, with its taper. */
export function gripLead(launcher: Launcher, lineWidth: Mm, { reach }: Grip): Mm {
  return reach + Math.max(3, tipOf(launcher, lineWidth)?.taper ?? 0);
}
