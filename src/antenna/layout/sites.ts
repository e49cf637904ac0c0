// Where the elements are wanted, which feed drives each, and how.

import { EAST, type Nm, nm, type Point, point } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import { type Complex, ONE, polar, times } from "../../base/rf/complex.ts";
import { wavelength } from "../../base/rf/constants.ts";
import { type Axis, feedAxis, isSeries, tiltSine, trimsAlong, weightsAlong } from "../../schema/weights.ts";
import { elementBasis, elementKindOf, linePort } from "../elements/chosen.ts";
import type { Routable } from "./routable.ts";

export const SIGNAL_NET = "RF";

export interface Site {
  readonly centre: Point;
  /** The field wanted of the element. A positive angle leads. */
  readonly weight: Complex;
  /** What the feed is drawn to give it, so that it has that field among its neighbours. */
  readonly drive: Complex;
  /** The net of the feed that drives it. */
  readonly net: string;
}

/** The columns or the rows of a subarray, from the lowest coordinate up. */
export interface GridLines {
  readonly places: readonly Nm[];
  readonly weights: readonly Complex[];
  /** What each weight is multiplied by in the feed. */
  readonly trims?: readonly Complex[];
}

export function drivesOf({ weights, trims }: GridLines): Complex[] {
  return weights.map((weight, index) => times(weight, trims?.[index] ?? ONE));
}

/** The grid of elements that one feed drives. A site's weight is the product of its column's and its row's. */
export interface Subarray extends Record<Axis, GridLines> {
  readonly net: string;
}

export function sitesOf({ x, y, net }: Subarray): Site[] {
  const [columns, rows] = [drivesOf(x), drivesOf(y)];
  return x.places.flatMap((across, column) =>
    y.places.map((up, row) => ({
      centre: point(across, up),
      weight: times(item(x.weights, column), item(y.weights, row)),
      drive: times(item(columns, column), item(rows, row)),
      net,
    })),
  );
}

/** The patches' centres in a chain whose line arrives at the origin, heading along +x. */
export function chainCentres(design: Routable, amplitudes: readonly number[]): Point[] {
  const entry = linePort(design, point(0, 0), EAST);
  const { elements } = elementKindOf(design).draw(design.element, elementBasis(design, amplitudes), entry);
  return elements.map(({ centre }) => centre);
}

/** All of the design's elements on one feed, phased for its tilt. */
export function wholeArray(design: Routable): Subarray {
  const { array } = design;
  const linesAlong = (axis: Axis): GridLines => {
    const amplitudes = weightsAlong(array, axis);
    const even = amplitudes.map((_, index) => nm((index - (amplitudes.length - 1) / 2) * array[`pitch_${axis}`]));
    // In series, listed sizes can space the patches unevenly.
    const centres = isSeries(design.network) && axis === feedAxis(array) && chainCentres(design, amplitudes);
    const places = centres ? centres.map(({ x }) => item(even, 0) + x - item(centres, 0).x) : even;
    // The beam leans toward the elements that lag.
    const lag = (2 * Math.PI * tiltSine(array, axis)) / nm(wavelength(design.frequency));
    return {
      places,
      weights: amplitudes.map((amplitude, index) => polar(amplitude, 0 - lag * item(places, index))),
      trims: trimsAlong(design, axis),
    };
  };
  return { net: SIGNAL_NET, x: linesAlong("x"), y: linesAlong("y") };
}
