// A quarter-wave transformer brings the patch's edge resistance down to the line's.

import { round } from "../numbers.ts";
import { analyseLine } from "../rf/microstrip.ts";
import { DIRECT_FEED, type DIRECT_KEYS, type DirectSizes, sizeDirectFeed } from "./direct-feed.ts";
import type { ElementKind } from "./kind.ts";

export const edge: ElementKind<typeof DIRECT_KEYS, "edge"> = {
  ...DIRECT_FEED,
  name: "edge",
  summary: "by a line that meets its edge through a transformer, on `patch_board` alone",
  size(given, basis): DirectSizes {
    const sizes = sizeDirectFeed(given, basis);
    const match_length = round(analyseLine(sizes.match_width, basis.medium).guidedWavelength / 4, 3);
    return { ...sizes, match_length, ...given };
  },
  tunedKeys: ["patch_length", "match_width"],
};
