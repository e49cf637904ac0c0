import { feedLine } from "../design/derived.ts";
import { mm, nm, type Point } from "../geometry/point.ts";
import { item, sum } from "../lists.ts";
import { round } from "../numbers.ts";
import { electricalLength } from "./dividers.ts";
import type { Layout } from "./model.ts";

export interface Excitation {
  readonly centre: Point;
  /** Along the centre line from the board's edge to the slot, in mm. */
  readonly pathLength: number;
  /** Whether the line runs against the polarization, which turns the field over. */
  readonly reversed: boolean;
  /** Of the radiated field against the first element's, in degrees. */
  readonly phase: number;
  /** Of the field, against the strongest element's. */
  readonly amplitude: number;
}

/** How each element is driven, from the parts that were drawn. */
export function excitationsOf({ design, feed }: Layout): Excitation[] {
  const wave = nm(feedLine(design).guidedWavelength);
  const strongest = Math.max(...feed.elements.map(({ power }) => power));
  const absolute = feed.elements.map(({ port, runs, power }) => {
    const reversed = port.heading[design.array.polarization] < 0;
    return {
      centre: port.at,
      pathLength: mm(sum(runs.map(({ length }) => length))),
      reversed,
      amplitude: round(Math.sqrt(power / strongest), 6),
      phase: (reversed ? 180 : 0) - (360 * electricalLength(design, runs)) / wave,
    };
  });
  return absolute.map((element) => {
    const lead = element.phase - item(absolute, 0).phase;
    return { ...element, phase: round(lead - 360 * Math.round(lead / 360), 3) };
  });
}
