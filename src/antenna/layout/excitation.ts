import type { Axis } from "../../base/geometry/axis.ts";
import { type Mm, mm, nm, type Point } from "../../base/geometry/point.ts";
import { item, memberWhere } from "../../base/lists.ts";
import { degrees, round } from "../../base/numbers.ts";
import { phaseOf } from "../../base/rf/complex.ts";
import { electricalLength } from "../network/dividers.ts";
import type { Element } from "../network/feed.ts";
import { runLength } from "../parts/part.ts";
import type { Layout } from "./model.ts";

export interface Excitation {
  readonly centre: Point;
  /** Along the centre line from the board's edge to the part that drives the element. */
  readonly pathLength: Mm;
  /** Whether the line runs against the polarization, which turns the field over. */
  readonly reversed: boolean;
  /** The radiated field's phase against that of its feed's first element, in degrees. */
  readonly phase: number;
  /** How far that phase is from what the feed is drawn for. */
  readonly phaseError: number;
  /** The field against the strongest element's. */
  readonly amplitude: number;
}

function withinHalfTurn(angle: number): number {
  return round(angle - 360 * Math.round(angle / 360), 3);
}

/** How each element is driven, from the parts that were drawn. */
export function excitationsOf({ antenna, feeds, elements: all }: Layout): Excitation[] {
  const wave = nm(antenna.line.guidedWavelength);
  const strongest = Math.max(...all.map(({ power }) => power));
  const { handedness } = antenna.polarization;
  const axisOf = ({ port }: Element): Axis => memberWhere(antenna.element.ports, ({ name }) => name === port).axis;
  const isReversed = (element: Element): boolean => handedness === 0 && element.part.entry.heading[axisOf(element)] < 0;
  // Turning a circularly polarized patch with its field advances that field.
  const turn = ({ part: { entry } }: Element): number =>
    handedness * degrees(Math.atan2(entry.heading.y, entry.heading.x));
  const drawn = (element: Element): number =>
    (isReversed(element) ? 180 : turn(element)) - (360 * electricalLength(antenna, element.runs)) / wave;
  const wanted = ({ site }: Element): number => degrees(phaseOf(site.drive));
  return feeds.flatMap(({ elements }) =>
    elements.map((element) => {
      const first = item(elements, 0);
      const lead = drawn(element) - drawn(first);
      return {
        centre: element.centre,
        pathLength: mm(runLength(element.runs)),
        reversed: isReversed(element),
        amplitude: round(Math.sqrt(element.power / strongest), 6),
        phase: withinHalfTurn(lead),
        phaseError: withinHalfTurn(lead - wanted(element) + wanted(first)),
      };
    }),
  );
}
