// The frequencies that a prediction covers.

import type { Antenna } from "../../antenna/layout/antenna.ts";
import { linspace } from "../../base/lists.ts";
import { clamp, round } from "../../base/numbers.ts";
import { bandEdges } from "../../schema/derived.ts";

/** Quadratic interpolation in frequency holds up to this fraction of the centre frequency on each side. */
export const WIDEST_SPAN = 0.25;

/** The fraction of the centre frequency that is solved on each side. */
export function halfSpan({ frequency, bandwidth }: Antenna): number {
  return clamp((0.6 * bandwidth) / frequency, 0.1, WIDEST_SPAN);
}

/** The band's edges, as far as the model holds. */
export function solvedBand(antenna: Antenna): [low: number, high: number] {
  const [low, high] = bandEdges(antenna);
  const halfWidth = halfSpan(antenna) * antenna.frequency;
  return [Math.max(low, antenna.frequency - halfWidth), Math.min(high, antenna.frequency + halfWidth)];
}

/** Over this many elements, each frequency takes long enough that half as many are solved. */
const MANY_ELEMENTS = 128;

/** Densest round the centre, where a narrow resonance must be resolved, and with the band's edges among them. */
export function sweptFrequencies(antenna: Antenna, elements: number): number[] {
  const steps = elements > MANY_ELEMENTS ? 5 : 10;
  const offsets = [
    ...linspace(0, 0.25, 2 * steps + 1),
    ...linspace(0.25, 0.5, steps + 1),
    ...linspace(0.5, 1, steps + 1),
  ];
  const swept = offsets.flatMap((offset) =>
    [-1, 1].map((side) => antenna.frequency * (1 + side * offset * halfSpan(antenna))),
  );
  const edges = solvedBand(antenna);
  // The sweep extrapolates from each two frequencies to the next, which is ill-conditioned if they nearly coincide.
  const clearOfEdges = swept.filter(
    (frequency) => frequency === antenna.frequency || edges.every((edge) => Math.abs(edge / frequency - 1) > 2e-4),
  );
  return [...new Set([...clearOfEdges, ...edges].map((frequency) => round(frequency, 6)))].sort((a, b) => a - b);
}
