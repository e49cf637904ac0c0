// Where the line meets the connector it must pass the connector's metal, and stay at 50 Ω.

import { lineLaminate } from "../../antenna/elements/chosen.ts";
import {
  connectorOf,
  hasPortGround,
  LAUNCH_KINDS,
  launchKindOf,
  openingWidth,
  tipImpedance,
  tipOf,
} from "../../antenna/launches/chosen.ts";
import type { Grip } from "../../antenna/launches/kind.ts";
import { isNotched } from "../../antenna/layout/coupon-plan.ts";
import { InputError } from "../../base/errors.ts";
import type { Mm } from "../../base/lengths.ts";
import { bisect, round, roundUpTo } from "../../base/numbers.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { groundedCoplanar } from "../../base/rf/coplanar.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { finestGap } from "../../schema/derived.ts";
import type { Design, Given } from "../../schema/schema.ts";
import { type Bore, resolveBore } from "./bore.ts";
import { complete } from "./complete.ts";
import type { Basis } from "./lines.ts";
import { LAUNCHER_SCHEMAS } from "./schema.ts";

type Launcher = Design["launcher"];

function completeLauncher(values: Partial<Launcher> & { readonly [key: string]: unknown }): Launcher {
  const schema = LAUNCHER_SCHEMAS.get(values.style ?? "");
  if (!schema) throw new InputError({ key: "launcher.style", message: "is missing; give it here or in the data file" });
  return complete("launcher", values, schema);
}

/** What a connector's file may leave out. */
const UNKNOWN = {
  source: "the design file",
  unconfirmed: [],
  evidence: [],
  insulator_diameter: 0,
  glass_permittivity: 4.1,
};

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

/** The connector's own dimensions, with no tip or bore yet. */
export function resolveConnector(given: Given["launcher"], drillStep: Mm, isGiven: (key: string) => boolean): Launcher {
  const { defaults } = LAUNCH_KINDS.find(({ name }) => name === given.style) ?? {};
  const launcher = completeLauncher({ description: given.connector, ...UNKNOWN, ...UNSIZED, ...defaults, ...given });
  const drilled = (launchKindOf({ launcher }).drilledKeys ?? []).filter(
    (key) => drillStep > 0 && !isGiven(`launcher.${key}`),
  );
  return {
    ...launcher,
    ...Object.fromEntries(drilled.map((key) => [key, roundUpTo(Reflect.get(launcher, key), drillStep)])),
  };
}

type TipBasis = Basis & Pick<Design, "launcher" | "ground" | "network">;

/** That of a 50 Ω coplanar line whose gaps are half the laminate's thickness, so that they hold much of its field. */
function coplanarWidth(design: TipBasis): Mm {
  const [laminate, { rules, network }] = [lineLaminate(design), design];
  const gap = Math.max(laminate.thickness / 2, finestGap(rules));
  const mismatch = (width: Mm): number => groundedCoplanar(width, gap, laminate).impedance - SYSTEM_IMPEDANCE;
  return round(bisect(mismatch, rules.min_trace, network.line_width) ?? network.line_width, 3);
}

/** 0 if the line passes the connector as it is. */
function narrowedWidth(design: TipBasis): Mm {
  const { face, tip } = connectorOf(design);
  if (face) return face.hasGround && !tip.isPad ? coplanarWidth(design) : 0;
  const opening = openingWidth(design);
  const widest = round(FITTED.tipShare.value * opening, 3);
  // Where the metal stands back from the board, the bore is matched to the line as it is.
  const touches = connectorOf(design).standOff === 0 && widest > 0;
  return touches && design.network.line_width > widest ? Math.max(widest, design.rules.min_trace) : 0;
}

/** 0 if the pour's usual gap serves. */
function matchedGap(design: TipBasis): Mm {
  const { ground, rules } = design;
  const { tip, grip, face } = connectorOf(design);
  const isWidened = !tip.isPad && !face && tip.width >= design.network.line_width;
  if (tip.width === 0 || isWidened || !(hasPortGround(design) || ground.coplanar)) return 0;
  const mismatch = (gap: Mm): number =>
    groundedCoplanar(tip.width, gap, lineLaminate(design)).impedance - tipImpedance(connectorOf(design));
  const matched = bisect(mismatch, tip.width / 1e6, ground.gap) ?? Infinity;
  const pads = (grip ?? face)?.groundPads;
  const toPads = pads ? (2 * pads.aside - pads.width - tip.width) / 2 : Infinity;
  // Etch compensation pushes the taper's corners out a little farther than its sides.
  const finest = finestGap(rules) + rules.etch_compensation / 5;
  const gap = round(Math.max(Math.min(matched, toPads), finest), 3);
  return gap < ground.gap ? gap : 0;
}

/** The bore, and then the line's tip. */
export function resolveLaunch(given: Given["launcher"], unsized: TipBasis, minWall: Mm): Launcher {
  const { wall, grip, face } = connectorOf(unsized);
  const own: Partial<Bore> & Given["launcher"] & { tip_width?: Mm; tip_length?: Mm } = given;
  // A wall loads only the line's very end.
  const tip = {
    tip_width: own.tip_width ?? 0,
    tip_length:
      own.tip_length ?? grip?.reach ?? (face ? round(3 * unsized.ground.via_pitch, 3) : unsized.launcher.pin_diameter),
  };
  const [start, isFree] = [{ ...unsized.launcher, ...tip }, own.tip_width === undefined && !isNotched(unsized.coupon)];
  const sized = wall ? resolveBore({ ...wall, ...start }, own, unsized, minWall, isFree) : start;
  const design = { ...unsized, launcher: completeLauncher(sized) };
  // A notched line runs to the edge at its own width.
  if (isNotched(design.coupon)) return design.launcher;
  const launcher = completeLauncher({
    ...sized,
    tip_width: isFree ? narrowedWidth(design) || sized.tip_width : sized.tip_width,
  });
  return completeLauncher({ ...launcher, tip_gap: given.tip_gap ?? matchedGap({ ...design, launcher }) });
}

/** The length of board that a connector which grips it needs, with its taper. */
export function gripLead(design: Pick<Design, "launcher" | "network">, { reach }: Grip): Mm {
  return reach + Math.max(3, tipOf(design, design.network.line_width)?.taper ?? 0);
}
