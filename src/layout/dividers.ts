import { feedLine, mediumOf } from "../design/derived.ts";
import type { Design } from "../design/schema.ts";
import { mm, nm } from "../geometry/point.ts";
import { sum } from "../lists.ts";
import { round } from "../numbers.ts";
import { SYSTEM_IMPEDANCE } from "../rf/constants.ts";
import { analyseLine, widthFor } from "../rf/microstrip.ts";
import type { TeeSizes } from "./divider-shapes.ts";
import type { Run } from "./parts.ts";
import type { Divider } from "./route.ts";

export function isEqual({ share }: Divider): boolean {
  return Math.abs(share - 0.5) < 1e-4;
}

type Network = Omit<
  Design["network"],
  "routing" | "arm_offset" | "riser_offset" | "bus_offset" | "level_spacing" | "input_offset"
>;

/** `isLast` for a divider that feeds no other. */
export function dividerSizes(network: Network, isLast: boolean): TeeSizes {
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

export function teeSizes({ network }: Design, divider: Divider): TeeSizes {
  const sizes = dividerSizes(
    network,
    divider.arms.every(({ end }) => end.kind !== "divider"),
  );
  // A wide arm must start at the junction, or a crack opens between the two.
  return isEqual(divider) ? sizes : { ...sizes, junctionWidth: Math.max(sizes.junctionWidth, 2 * sizes.notchDepth) };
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
