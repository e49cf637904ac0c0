// Why a match falls short, from its curve alone.
import { bandEdges } from "../design/derived.ts";
import type { Design } from "../design/schema.ts";
import { item, range } from "../lists.ts";
import { decibels } from "../rf/complex.ts";
import { bandBelow, type Network, traceOf, worstBetween } from "../simulate/result.ts";
import { solvedBand } from "./sweep.ts";

/** In dB: a tenth of the power comes back. */
export const USUAL_MATCH = -10;

export function matchLimit({ targets }: Design): number {
  return targets.s11 ?? USUAL_MATCH;
}

export function worstMatch(design: Design, network: Network): number {
  return worstBetween(traceOf(network), ...solvedBand(design));
}

export interface Shortfall {
  /** The widest stretch that holds the limit, if any does. */
  readonly covered?: readonly [number, number];
  readonly cause: "too narrow" | "off centre" | "mismatched";
}

export function shortfallOf(design: Design, network: Network): Shortfall | undefined {
  const [trace, limit, [low, high]] = [traceOf(network), matchLimit(design), bandEdges(design)];
  if (worstMatch(design, network) <= limit) return undefined;
  const covered = range(trace.values.length)
    .filter((index) => decibels(item(trace.values, index)) <= limit)
    .flatMap((index) => [bandBelow(trace, item(trace.frequencies, index), limit) ?? []].filter((band) => band.length === 2) as [number, number][])
    .sort((a, b) => b[1] - b[0] - (a[1] - a[0]))[0];
  if (!covered) return { cause: "mismatched" };
  return { covered, cause: covered[1] - covered[0] < high - low ? "too narrow" : "off centre" };
}
