// What KiCad's board and footprint files write alike. Its y runs down.

import { GROUND_NET, type Layout } from "../../antenna/layout/model.ts";
import { fromPort } from "../../antenna/parts/part.ts";
import type { LayerName } from "../../antenna/stack/arrangements.ts";
import { pointInside } from "../../base/geometry/connectivity.ts";
import { between, boundsOf, centreOf, mmText, nm, type Point, within } from "../../base/geometry/point.ts";
import { offset, piecesOf, type Region, type Ring, regionOf } from "../../base/geometry/region.ts";
import { keyholed } from "../../base/geometry/split.ts";

export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

export function local({ x, y }: Point): string {
  return `${mmText(x)} ${mmText(-y)}`;
}

export function points(ring: Ring, place: (at: Point) => string): string {
  return `(pts ${ring.map((at) => `(xy ${place(at)})`).join(" ")})`;
}

/** Copper as a pad of any shape, which no zone refill can change. A track ends at its `anchor`. */
export interface ShapedPad {
  readonly net: string;
  readonly ring: Ring;
  readonly anchor: Point;
}

export function circuitPads({ circuit, feeds }: Pick<Layout, "circuit" | "feeds">, layer: LayerName): ShapedPad[] {
  return circuit
    .filter((copper) => copper.layer === layer)
    .flatMap(({ kind, net, region }) => {
      if (kind === "island") return region.map((ring) => ({ net, ring, anchor: centreOf(boundsOf(ring)) }));
      const pieces = piecesOf(region);
      const input = feeds.find((feed) => feed.net === net && feed.input.layer === layer)?.input;
      const anchorOf = (ring: Ring): Point =>
        input && pieces.length === 1 && within(fromPort(input, 1, 0), boundsOf(ring))
          ? fromPort(input, input.width / 2, 0)
          : pointInside(ring);
      return pieces.map((piece) => ({ net, ring: keyholed(piece), anchor: anchorOf(piece.outer) }));
    });
}

export function groundPads(ground: Region): ShapedPad[] {
  return piecesOf(ground).map((piece) => {
    const [inner] = offset(regionOf(piece), -nm(0.05));
    return { net: GROUND_NET, ring: keyholed(piece), anchor: pointInside(inner ?? piece.outer) };
  });
}

/** `more` goes between its layer and its shape. */
export function shapedPad(number: string | number, { ring, anchor }: ShapedPad, layer: string, more: string): string {
  const shape = `(primitives (gr_poly ${points(ring, (at) => local(between(anchor, at)))} (width 0) (fill yes)))`;
  return `(pad "${number}" smd custom (at ${local(anchor)}) (size 0.05 0.05) (layers "${layer}") ${more} (options (clearance outline) (anchor circle)) ${shape})`;
}
