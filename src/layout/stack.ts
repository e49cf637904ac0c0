import { isCoupon } from "../design/kind.ts";
import type { Design } from "../design/schema.ts";
import { round } from "../numbers.ts";

/** From the lower z to the higher, in mm. */
export type Span = readonly [low: number, high: number];

export interface Stack {
  readonly patches: Span;
  readonly "patch-board": Span;
  readonly ground: Span;
  readonly "feed-board": Span;
  readonly feed: Span;
}

/** Where each layer and laminate lies. z = 0 is the top of the ground copper, and +z the beam. */
export function stackOf(
  design: Pick<Design, "feed_board" | "patch_board" | "element"> & Parameters<typeof isCoupon>[0],
): Stack {
  const { feed_board, patch_board, element } = design;
  const span = (low: number, thickness: number): Span => [round(low, 6), round(low + thickness, 6)];
  const feedLaminate = -feed_board.copper - feed_board.thickness;
  return {
    patches: span(element.air_gap + patch_board.thickness, patch_board.copper),
    "patch-board": isCoupon(design) ? [0, 0] : span(element.air_gap, patch_board.thickness),
    ground: span(-feed_board.copper, feed_board.copper),
    "feed-board": span(feedLaminate, feed_board.thickness),
    feed: span(feedLaminate - feed_board.copper, feed_board.copper),
  };
}
