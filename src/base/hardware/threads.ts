import type { Mm } from "../lengths.ts";

export interface Thread {
  /** As a drawing calls it out. */
  readonly callout: string;
  readonly diameter: Mm;
  readonly pitch: Mm;
  /** For a cutting tap in aluminium or brass. */
  readonly tapDrill: Mm;
  /** The normal fit. */
  readonly clearance: Mm;
  /** The largest that a socket head may be. */
  readonly headDiameter: Mm;
  readonly headHeight: Mm;
  readonly system: "metric" | "unified";
}

function thread(
  callout: string,
  ...[diameter, pitch, tapDrill, clearance, headDiameter, headHeight]: [number, number, number, number, number, number]
): Thread {
  const system = callout.startsWith("M") ? "metric" : "unified";
  return { callout, diameter, pitch, tapDrill, clearance, headDiameter, headHeight, system };
}

export const SCREWS = ["M1.6", "M2", "M2.5", "M3", "M4", "0-80", "1-72", "2-56"] as const;
export type Screw = (typeof SCREWS)[number];

export const THREADS: Readonly<Record<Screw, Thread>> = {
  "M1.6": thread("M1.6×0.35-6H", 1.6, 0.35, 1.25, 1.8, 3.14, 1.6),
  M2: thread("M2×0.4-6H", 2, 0.4, 1.6, 2.4, 3.98, 2),
  "M2.5": thread("M2.5×0.45-6H", 2.5, 0.45, 2.05, 2.9, 4.68, 2.5),
  M3: thread("M3×0.5-6H", 3, 0.5, 2.5, 3.4, 5.68, 3),
  M4: thread("M4×0.7-6H", 4, 0.7, 3.3, 4.5, 7.22, 4),
  "0-80": thread("0-80 UNF-2B", 1.524, 0.318, 1.19, 1.93, 2.44, 1.52),
  "1-72": thread("1-72 UNF-2B", 1.854, 0.353, 1.51, 2.26, 3, 1.85),
  "2-56": thread("2-56 UNC-2B", 2.184, 0.454, 1.78, 2.58, 3.56, 2.18),
};

/** The socket of ISO 1222, and the depth of thread that it asks for. */
export const TRIPOD = { thread: thread("1/4-20 UNC-2B", 6.35, 1.27, 5.1, 6.76, 9.53, 6.35), depth: 5.5 } as const;

/** The plain hole that a tap needs beyond the full thread. */
export function tapRunout({ diameter, pitch }: Thread): Mm {
  return Math.max(diameter / 2, 3 * pitch);
}

/** The length of a 118° drill's point. */
export function drillPoint(diameter: Mm): Mm {
  return diameter / 2 / Math.tan((59 * Math.PI) / 180);
}

/** A board's dowel hole is reamed to this much over the dowel, give or take as much. */
export const REAMED_FIT = 0.01;
