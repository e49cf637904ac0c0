// The keys of the columns that differ from the first, as a radar's transmitters do from its receivers. A design without them has none.

import { z } from "zod";
import { declared } from "./declaration.ts";
import { choice, integer, measure, numberList, size, sizeList, space } from "./fields.ts";

export const TAPERS = ["uniform", "chebyshev", "taylor", "given"] as const;

const FOR_GROUP = { sizedFor: ["substrate", "line", "secondGroup"] } as const;
const SIZED = { otherwise: "as for the first group, but for these columns", ...FOR_GROUP };

function like(key: string): string {
  return `As \`${key}\`, for the second group.`;
}

/** Each takes the place of the key of that name in `array`. */
export const GROUP_ARRAY_KEYS = {
  rows: integer(2, 64, "Number of patches in each column of the second group.", "`array.rows`"),
  taper_y: choice(TAPERS, like("array.taper_y"), "`given` with `weights_y`, and else `uniform`"),
  sidelobe_y: measure("level", -80, -10, like("array.sidelobe_y"), "`array.sidelobe_y`"),
  weights_y: numberList(0.001, 1000, like("array.weights_y"), "none"),
  pitch_y: size(like("array.pitch_y"), SIZED, 1000),
};

/** The same in `element`. The groups share its other keys. */
export const GROUP_ELEMENT_KEYS = {
  patch_length: size(like("element.patch_length"), SIZED, 1000),
  patch_width: size(like("element.patch_width"), SIZED, 1000),
  patch_lengths: sizeList(like("element.patch_lengths"), SIZED),
  patch_widths: sizeList(like("element.patch_widths"), SIZED),
  link_lengths: sizeList(like("element.link_lengths"), SIZED),
  inset_depth: space(like("element.inset_depth"), SIZED, 500),
  inset_gap: size(like("element.inset_gap"), SIZED),
  match_width: size(like("element.match_width"), SIZED),
  match_length: space(like("element.match_length"), SIZED, 500),
};

export const secondGroupKeys = z.object({
  columns: declared(
    z.array(z.number().int().min(1).max(64)).max(64),
    "The columns that make [the second group](ports.md#two-groups-of-columns), counted from 1 toward +x.",
    "no second group",
  ),
  ...GROUP_ARRAY_KEYS,
  ...GROUP_ELEMENT_KEYS,
});
