// A quarter-wave transformer brings the patch's edge resistance down to the line's.

import { knobRound, noLessThan } from "../design/knob.ts";
import { round } from "../numbers.ts";
import { analyseLine } from "../rf/microstrip.ts";
import {
  DIRECT_FEED,
  type DIRECT_KEYS,
  DIRECT_TUNED_KEYS,
  type DirectSizes,
  directKnobs,
  sizeDirectFeed,
} from "./direct-feed.ts";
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
  knobs: (sizes, basis) => [
    ...directKnobs(sizes, basis),
    ...(sizes.match_length > 0
      ? [
          noLessThan(basis.rules.min_trace, knobRound("match_width", sizes.match_width, 0.1, [0.25, 3])),
          knobRound("match_length", sizes.match_length, 0.04, [0.6, 1.4]),
        ]
      : []),
  ],
  tunedKeys: [...DIRECT_TUNED_KEYS, "match_width", "match_length"],
};
