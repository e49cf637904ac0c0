// Where the elements are wanted, which feed drives each, and how.

import type { Design } from "../design/schema.ts";
import { type Axis, weightsAlong } from "../design/weights.ts";
import { type Nm, nm, type Point, point } from "../geometry/point.ts";
import { item } from "../lists.ts";
import { type Complex, times } from "../rf/complex.ts";

export const SIGNAL_NET = "RF";

export interface Site {
  readonly centre: Point;
  /** The field wanted of the element. A positive angle leads. */
  readonly weight: Complex;
  /** The net of the feed that drives it. */
  readonly net: string;
}

/** The columns or the rows of a subarray, from the lowest coordinate up. */
export interface GridLines {
  readonly places: readonly Nm[];
  readonly weights: readonly Complex[];
}

/** The grid of elements that one feed drives. A site's weight is the product of its column's and its row's. */
export interface Subarray extends Record<Axis, GridLines> {
  readonly net: string;
}

export function sitesOf({ x, y, net }: Subarray): Site[] {
  return x.places.flatMap((across, column) =>
    y.places.map((up, row) => ({
      centre: point(across, up),
      weight: times(item(x.weights, column), item(y.weights, row)),
      net,
    })),
  );
}

/** All of the design's elements on one feed, in phase. */
export function wholeArray(array: Design["array"]): Subarray {
  const linesAlong = (axis: Axis): GridLines => {
    const amplitudes = weightsAlong(array, axis);
    return {
      places: amplitudes.map((_, index) => nm((index - (amplitudes.length - 1) / 2) * array[`pitch_${axis}`])),
      weights: amplitudes.map((amplitude) => [amplitude, 0]),
    };
  };
  return { net: SIGNAL_NET, x: linesAlong("x"), y: linesAlong("y") };
}
