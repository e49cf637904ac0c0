// A quarter-wave transformer brings the patch's edge resistance down to the line's.

import {
  DIRECT_FEED,
  type DIRECT_KEYS,
  directKnobs,
  sizeDirectFeed,
  transformerKnobs,
  withTransformer,
} from "./direct-feed.ts";
import type { ElementKind } from "./kind.ts";

export const edge: ElementKind<typeof DIRECT_KEYS, "edge"> = {
  ...DIRECT_FEED,
  name: "edge",
  summary: "by a line that meets its edge through a transformer, on `patch_board` alone",
  size: (given, basis) => withTransformer(sizeDirectFeed(given, basis), given, basis),
  knobs: (sizes, basis) => [...directKnobs(sizes, basis), ...transformerKnobs(sizes, basis)],
};
