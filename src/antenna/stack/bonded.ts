// One board that is bonded from the plies of `stackup`, with its layers given their uses.

import { item, range } from "../../base/lists.ts";
import { withAssumed } from "../../schema/assumed.ts";
import type { BondedStack } from "../../schema/schema.ts";
import { DEFAULTS } from "../../schema/schema.ts";
import type { ListedPly } from "../../schema/schema-stackup.ts";
import type { StackNeeds } from "./arrangements.ts";
import { type AntennaArrangement, type LayerName, PATCH_BOARD, type PlyPlan } from "./arrangements.ts";

type Stackup = Partial<BondedStack>;

export function copperCount({ plies = [] }: Stackup): number {
  return plies.filter(({ kind }) => kind === "copper").length;
}

function dielectricPlan(ply: Exclude<ListedPly, { kind: "copper" }>, isBehind: boolean, source: string): PlyPlan {
  if (!("material" in ply)) return { dielectric: ply.kind };
  const { kind, ...values } = ply;
  const unlisted = { nominal_permittivity: ply.permittivity, ...withAssumed(ply) };
  return {
    dielectric: isBehind ? "feed_board" : "patch_board",
    listed: { ...unlisted, ...values, source, stock: [], stock_copper: 0, special_cores: [] },
    isPrepreg: kind === "prepreg",
  };
}

/** `stackup` has its layers' numbers. */
export function bondedArrangement(stackup: Stackup, { hasLinesBehind, hasCoupler }: StackNeeds): AntennaArrangement {
  const count = copperCount(stackup);
  const { plies = [], source = "", via_spans = [], patch_layer = 1, ground_layer = count - 1 } = stackup;
  const uses = new Map<number, LayerName>([
    ...(hasLinesBehind ? [[count, "feed"] as const] : []),
    ...(hasCoupler ? [[ground_layer - 1, "coupler"] as const] : []),
    [patch_layer, "patches"],
    [ground_layer, "ground"],
  ]);
  const names = range(count).map((index) => uses.get(index + 1) ?? `layer-${index + 1}`);
  const planned = plies.map((ply, index): PlyPlan => {
    const above = copperCount({ plies: plies.slice(0, index) });
    return ply.kind === "copper"
      ? { copper: item(names, above), thickness: ply.thickness }
      : dielectricPlan(ply, above >= ground_layer, source);
  });
  const patches = { layer: "patches", section: "patch_board", isComposite: true } as const;
  return {
    boards: [{ ...PATCH_BOARD, plies: planned }],
    layers: names,
    ground: "ground",
    lines: hasLinesBehind ? { layer: "feed", section: "feed_board", isComposite: true } : patches,
    patches,
    vias: {
      spans: via_spans
        .toSorted((a, b) => a[1] - a[0] - (b[1] - b[0]))
        .map(([from, to]) => ({ from: item(names, from - 1), to: item(names, to - 1) })),
      maxAspectRatio: stackup.max_aspect_ratio ?? DEFAULTS.stackup.max_aspect_ratio,
      innerClearance: stackup.min_inner_clearance ?? DEFAULTS.stackup.min_inner_clearance,
    },
    hasBuriedPlane: true,
    fitsBox: false,
    ...(hasCoupler && { coupler: "coupler" }),
  };
}
