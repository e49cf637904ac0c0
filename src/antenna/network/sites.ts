// Where the elements are wanted, which feed drives each, and how.
import type { Axis } from "../../base/geometry/axis.ts";
import type { Point } from "../../base/geometry/point.ts";
import { point } from "../../base/geometry/point.ts";
import type { Nm } from "../../base/lengths.ts";
import { item } from "../../base/lists.ts";
import type { Complex } from "../../base/rf/complex.ts";
import { ONE, times } from "../../base/rf/complex.ts";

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
  readonly corrections?: readonly Complex[];
}

export function drivesOf({ weights, corrections }: GridLines): Complex[] {
  return weights.map((weight, index) => times(weight, corrections?.[index] ?? ONE));
}

/** The grid of elements that one feed drives. A site's weight is the product of its column's and its row's. */
export interface Subarray extends Record<Axis, GridLines> {
  readonly net: string;
}

export function sitesOf({ x, y, net }: Subarray): Site[] {
  const columns = drivesOf(x);
  const rows = drivesOf(y);
  return x.places.flatMap((across, column) =>
    y.places.map((up, row) => ({
      centre: point(across, up),
      weight: times(item(x.weights, column), item(y.weights, row)),
      drive: times(item(columns, column), item(rows, row)),
      net,
    })),
  );
}
