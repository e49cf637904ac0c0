// Where the line meets the connector it must pass the connector's metal, and stay at 50 Ω.

import { finestGap } from "../design/derived.ts";
import type { Design, Given } from "../design/schema.ts";
import { lineLaminate } from "../elements/chosen.ts";
import { InputError } from "../errors.ts";
import { connectorOf, launchKindOf, openingWidth, tipOf } from "../launches/chosen.ts";
import type { Grip } from "../launches/kind.ts";
import { isNotched } from "../layout/coupon-plan.ts";
import type { Mm } from "../lengths.ts";
import { bisect, round, roundUpTo } from "../numbers.ts";
import { SYSTEM_IMPEDANCE } from "../rf/constants.ts";
import { groundedCoplanar } from "../rf/coplanar.ts";
import { FITTED } from "../rf/fitted.ts";
import { complete } from "./complete.ts";
import type { Basis } from "./lines.ts";
import { LAUNCHER_SCHEMAS } from "./schema.ts";

type Launcher = Design["launcher"];

function completeLauncher(values: Partial<Launcher> & { readonly tip_width?: Mm }): Launcher {
  const schema = LAUNCHER_SCHEMAS.get(values.style ?? "");
  if (!schema) throw new InputError({ key: "launcher.style", message: "is missing; give it here or in the data file" });
  return complete("launcher", values, schema);
}

/** The connector's own dimensions, with no tip yet. */
export function resolveConnector(given: Given["launcher"], drillStep: Mm, isGiven: (key: string) => boolean): Launcher {
  const unknown = { source: "the design file", unconfirmed: [], insulator_diameter: 0 };
  const launcher = completeLauncher({ description: given.connector, ...unknown, tip_width: 0, tip_gap: 0, ...given });
  const drilled = (launchKindOf({ launcher }).drilledKeys ?? []).filter(
    (key) => drillStep > 0 && !isGiven(`launcher.${key}`),
  );
  return {
    ...launcher,
    ...Object.fromEntries(drilled.map((key) => [key, roundUpTo(Reflect.get(launcher, key), drillStep)])),
  };
}

type TipBasis = Basis & Pick<Design, "launcher" | "ground" | "network">;

/** 0 if the line passes the connector as it is. */
function narrowedWidth(design: TipBasis): Mm {
  const opening = openingWidth(design);
  const widest = round(FITTED.tipShare.value * opening, 3);
  // Where the metal stands back from the board, a line may fill the opening.
  const passes = connectorOf(design).standOff > 0 ? opening : widest;
  return widest > 0 && design.network.line_width > passes ? Math.max(widest, design.rules.min_trace) : 0;
}

/** 0 if the pour's usual gap serves. */
function matchedGap(design: TipBasis): Mm {
  const { ground, rules } = design;
  const { tip, grip } = connectorOf(design);
  if (tip.width === 0 || !(grip || ground.coplanar)) return 0;
  const mismatch = (gap: Mm): number =>
    groundedCoplanar(tip.width, gap, lineLaminate(design)).impedance - SYSTEM_IMPEDANCE;
  const matched = bisect(mismatch, tip.width / 1e6, ground.gap) ?? Infinity;
  const toPads = grip?.groundPads ? (2 * grip.groundPads.aside - grip.groundPads.width - tip.width) / 2 : Infinity;
  // Etch compensation pushes the taper's corners out a little farther than its sides.
  const finest = finestGap(rules) + rules.etch_compensation / 5;
  const gap = round(Math.max(Math.min(matched, toPads), finest), 3);
  return gap < ground.gap ? gap : 0;
}

export function resolveTip(given: Given["launcher"], design: TipBasis): Launcher {
  // A notched line runs to the edge at its own width.
  if (isNotched(design.coupon)) return design.launcher;
  const launcher = completeLauncher({
    ...design.launcher,
    tip_width: Reflect.get(given, "tip_width") ?? narrowedWidth(design),
  });
  return completeLauncher({ ...launcher, tip_gap: given.tip_gap ?? matchedGap({ ...design, launcher }) });
}

/** The length of board that a connector which grips it needs, with its taper. */
export function gripLead(design: Pick<Design, "launcher" | "network">, { reach }: Grip): Mm {
  return reach + Math.max(3, tipOf(design, design.network.line_width)?.taper ?? 0);
}
