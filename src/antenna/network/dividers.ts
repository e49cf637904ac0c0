import { mm, type Nm, nm } from "../../base/geometry/point.ts";
import { sum } from "../../base/lists.ts";
import { memoized, oncePer } from "../../base/memo.ts";
import { round } from "../../base/numbers.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import { analyseLine, widthFor } from "../../base/rf/microstrip.ts";
import type { NetworkSizes } from "../../schema/schema.ts";
import { type TeeSizes, teeReach } from "../parts/dividers.ts";
import type { Run } from "../parts/part.ts";
import type { PatchArray } from "./array.ts";
import type { FeedLine } from "./line.ts";
import type { Divider } from "./route.ts";

export function isEqual({ share }: Pick<Divider, "share">): boolean {
  return Math.abs(share - 0.5) < 1e-4;
}

/** `isLast` for a divider that feeds no other. */
export function dividerSizes(network: NetworkSizes, { isLast }: { readonly isLast: boolean }): TeeSizes {
  const isPlain = network.divider !== "t";
  return {
    shape: network.divider,
    taperLength: network.divider === "simple" ? 0 : nm(network.taper_length),
    transformerWidth: nm(network.transformer_width),
    transformerLength: nm(isLast ? network.last_transformer_length : network.transformer_length),
    junctionWidth: nm(isPlain ? network.transformer_width : network.junction_width),
    junctionLength: isPlain ? 0 : nm(network.junction_length),
    notchDepth: nm(isLast ? network.last_notch_depth : network.notch_depth),
  };
}

export function teeSizes({ network }: PatchArray, divider: Divider): TeeSizes {
  return dividerSizes(network, {
    isLast: !divider.isInner && divider.arms.every(({ end }) => end.kind !== "divider"),
  });
}

/**
 * What makes an arm draw `share` of the power. The junction itself is most of a quarter wave long, so plain
 * line first completes that; a quarter wave of Z0·√(2·share) then puts Z0/(2·share) across the junction.
 * The section's width is 0 when no line has that impedance.
 */
export function unequalArm(array: PatchArray, sizes: TeeSizes, share: number): { spacer: Nm; section: Run } {
  const { line } = array;
  const { medium } = line;
  const plain = nm(line.width);
  const width = round(widthFor(line.impedance * Math.sqrt(2 * share), medium) ?? 0, 3);
  const spacer = Math.max(
    nm(round(line.guidedWavelength / 4 - mm(teeReach(plain, sizes) + FITTED.nodeSetback.value * plain), 3)),
    nm(array.rules.min_gap),
  );
  const length = width > 0 ? nm(round(analyseLine(width, medium).guidedWavelength / 4, 3)) : 0;
  return { spacer, section: { width: nm(width), length } };
}

const slownessIn = oncePer(({ guidedWavelength, medium }: FeedLine) =>
  memoized(String, (width: Nm) => guidedWavelength / analyseLine(mm(width), medium).guidedWavelength),
);

/** The length of plain line that delays a wave as much as these runs do. */
export function electricalLength(array: PatchArray, runs: readonly Run[]): Nm {
  return sum(runs.map(({ width, length, shortcut = 0 }) => length * slownessIn(array.line)(width) - shortcut));
}
