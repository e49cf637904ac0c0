import { mediumOf } from "../design/derived.ts";
import { mm, type Point } from "../geometry/point.ts";
import { item, sum } from "../lists.ts";
import { round } from "../numbers.ts";
import { analyseLine } from "../rf/microstrip.ts";
import type { Layout } from "./model.ts";

export interface Excitation {
  readonly centre: Point;
  /** Along the centre line from the board's edge to the slot, in mm. */
  readonly pathLength: number;
  /** Whether the line crosses the slot against the polarization, which turns the field over. */
  readonly reversed: boolean;
  /** Of the radiated field against the first element's, in degrees. */
  readonly phase: number;
}

/** How each element is driven, from the parts that were drawn. */
export function excitationsOf({ design, feed }: Layout): Excitation[] {
  const medium = mediumOf(design);
  const wavelengths = new Map<number, number>();
  const wavelengthOf = (width: number): number => {
    const known = wavelengths.get(width) ?? analyseLine(mm(width), medium).guidedWavelength;
    wavelengths.set(width, known);
    return known;
  };
  const absolute = feed.elements.map(({ port, runs }) => {
    const reversed = port.heading[design.array.polarization] < 0;
    const delay = 360 * sum(runs.map(({ width, length }) => mm(length) / wavelengthOf(width)));
    return {
      centre: port.at,
      pathLength: mm(sum(runs.map(({ length }) => length))),
      reversed,
      phase: (reversed ? 180 : 0) - delay,
    };
  });
  return absolute.map((element) => {
    const lead = element.phase - item(absolute, 0).phase;
    return { ...element, phase: round(lead - 360 * Math.round(lead / 360), 4) };
  });
}
