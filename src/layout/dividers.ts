import { feedLine, mediumOf } from "../design/derived.ts";
import type { Design } from "../design/schema.ts";
import { mm, nm } from "../geometry/point.ts";
import { sum } from "../lists.ts";
import { round } from "../numbers.ts";
import { SYSTEM_IMPEDANCE } from "../rf/constants.ts";
import { analyseLine, widthFor } from "../rf/microstrip.ts";
import type { Run, TeeSizes } from "./parts.ts";
import type { Divider } from "./route.ts";

export function isEqual({ share }: Divider): boolean {
  return Math.abs(share - 0.5) < 1e-4;
}

export function teeSizes({ network }: Design, divider: Divider): TeeSizes {
  const isLast = divider.arms.every(({ end }) => end.kind === "element");
  const notchDepth = nm(isLast ? network.last_notch_depth : network.notch_depth);
  return {
    taperLength: nm(network.taper_length),
    transformerWidth: nm(network.transformer_width),
    transformerLength: nm(isLast ? network.last_transformer_length : network.transformer_length),
    // A wide arm must start at the junction, or a crack opens between the two.
    junctionWidth: Math.max(nm(network.junction_width), isEqual(divider) ? 0 : 2 * notchDepth),
    junctionLength: nm(network.junction_length),
    notchDepth,
  };
}

/**
 * The quarter wave with which an arm draws `share` of the power from the 25 Ω junction:
 * it turns the 50 Ω line into 25 Ω / share. Its width is 0 when no line has that impedance.
 */
export function armSection(design: Design, share: number): Run {
  const medium = mediumOf(design);
  const width = round(widthFor(feedLine(design).impedance / Math.sqrt(2 * share), medium) ?? 0, 3);
  return { width: nm(width), length: width > 0 ? nm(round(analyseLine(width, medium).guidedWavelength / 4, 3)) : 0 };
}

export function armImpedance(share: number): number {
  return SYSTEM_IMPEDANCE / Math.sqrt(2 * share);
}

const slownesses = new WeakMap<Design, Map<number, number>>();

/** The length of plain line, in nm, that delays a wave as much as these runs do. */
export function electricalLength(design: Design, runs: readonly Run[]): number {
  const known = slownesses.get(design) ?? new Map<number, number>();
  slownesses.set(design, known);
  const slowness = (width: number): number => {
    const ratio =
      known.get(width) ?? feedLine(design).guidedWavelength / analyseLine(mm(width), mediumOf(design)).guidedWavelength;
    known.set(width, ratio);
    return ratio;
  };
  return sum(runs.map(({ width, length, shortcut = 0 }) => length * slowness(width) - shortcut));
}
