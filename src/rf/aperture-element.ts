// The slot pulls a patch's resonance down by more than any closed form predicts, so the element comes from a table.
// Each row is an element that `tune` matched in openEMS, on εr 2.2 over a feed laminate of εr 3.
import { item } from "../lists.ts";
import { clamp } from "../numbers.ts";

export interface ElementProportions {
  /** In wavelengths in the mean of the two laminates. */
  readonly slot: number;
  /** As a share of the transmission-line model's length. */
  readonly patch: number;
  /** In guided wavelengths, the open end's extension included. */
  readonly stub: number;
}

/** By the patch laminate's thickness in free-space wavelengths. */
const TABLE: readonly (ElementProportions & { readonly height: number })[] = [
  { height: 0.0525, slot: 0.368, patch: 0.871, stub: 0.775 },
  { height: 0.0633, slot: 0.396, patch: 0.895, stub: 0.726 },
  { height: 0.0735, slot: 0.421, patch: 0.909, stub: 0.698 },
  { height: 0.0979, slot: 0.472, patch: 0.933, stub: 0.651 },
];

/** Where the table has been checked with the solver. */
export const TABLE_RANGE = {
  height: [0.05, 0.1],
  patchPermittivity: [2.1, 2.4],
  feedPermittivity: [2.9, 3.2],
} as const;

/** Interpolates, and extends the table's ends a short way. */
export function apertureElement(height: number): ElementProportions {
  const at = clamp(height, 0.03, 0.11);
  const above = clamp(TABLE.findLastIndex((row) => row.height <= at) + 1, 1, TABLE.length - 1);
  const [low, high] = [item(TABLE, above - 1), item(TABLE, above)];
  const mix = (key: keyof ElementProportions): number =>
    low[key] + ((high[key] - low[key]) * (at - low.height)) / (high.height - low.height);
  return { slot: mix("slot"), patch: mix("patch"), stub: mix("stub") };
}
