// The nets of the copper, by union-find: each piece starts as a set of its own, and each plated hole merges those it passes.

import { item, leastBy, range } from "../lists.ts";
import { along, distance, heading, leftOf, moved, type Point } from "./point.ts";
import { piecesOf, type Region, type Ring, regionOf } from "./region.ts";
import { sidesOf } from "./shape.ts";
import { EdgeIndex } from "./spatial-index.ts";

/** A point 2 µm inside the middle of a side of a counter-clockwise ring. */
export function besideSide([from, to]: readonly [Point, Point]): Point {
  return moved(along(from, to, 0.5), leftOf(heading(from, to)), 2000);
}

export function pointInside(ring: Ring): Point {
  return besideSide(leastBy(sidesOf(ring), ([from, to]) => -distance(from, to)));
}

/** A plated hole, and the indices of the layers that it passes. */
export interface Join {
  readonly at: Point;
  readonly layers: readonly number[];
}

/** Which copper is joined to which, across layers through plated holes. */
export class Connectivity {
  /** A point in each piece of copper. */
  readonly pieces: readonly { readonly layer: number; readonly at: Point }[];
  private readonly indexes: readonly EdgeIndex[];
  private readonly firstPiece: readonly number[];
  private readonly parents: number[];

  constructor(layers: readonly Region[], joins: readonly Join[]) {
    const pieces = layers.map(piecesOf);
    this.indexes = pieces.map((layer) => new EdgeIndex(...layer.map(regionOf)));
    this.pieces = pieces.flatMap((layer, index) =>
      layer.map(({ outer }) => ({ layer: index, at: pointInside(outer) })),
    );
    this.firstPiece = layers.map((_, layer) => pieces.slice(0, layer).flat().length);
    this.parents = range(this.pieces.length);
    for (const join of joins) {
      const [first, ...others] = join.layers.flatMap((layer) => this.groupAt(layer, join.at) ?? []);
      for (const other of others) this.parents[other] = first ?? other;
    }
  }

  groupOf(piece: number): number {
    let root = piece;
    while (item(this.parents, root) !== root) root = item(this.parents, root);
    this.parents[piece] = root;
    return root;
  }

  /** The same number for all copper that is joined; undefined where there is none. */
  groupAt(layer: number, at: Point): number | undefined {
    const owner = item(this.indexes, layer).ownerAt(at);
    return owner === undefined ? undefined : this.groupOf(item(this.firstPiece, layer) + owner);
  }
}
