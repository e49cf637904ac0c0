// A jack that two screws press onto the last layer. Its ground meets the land all round, so the signal must leave by a via.

import type { Mm } from "../../base/lengths.ts";
import type { KeyValues } from "../../schema/fields.ts";
import type { Sketch } from "../../schema/sketch.ts";
import type { Connector, LaunchKind } from "./kind.ts";
import { HOLE_KEYS, SCREW_KEYS } from "./kind.ts";
import {
  LAND_KEYS,
  landOfKeys,
  PAD_PORT_KEYS,
  padPort,
  refuseNarrower,
  TRANSITION_TUNING,
  VIA_FROM_SIDE,
} from "./upright.ts";

const keys = { ...PAD_PORT_KEYS, ...LAND_KEYS, ...HOLE_KEYS, screw_spacing: SCREW_KEYS.screw_spacing };

/** The copper round a screw's hole, as on Hirose's pattern. */
const SCREW_RING: Mm = 0.45;

const SKETCH: Sketch = {
  shapes: [
    ["copper", "box", [16, 20], [92, 54]],
    ["metal", "box", [19, 23], [89, 51]],
    ["board", "disc", [45, 28], [63, 46]],
    ["copper", "disc", [51, 34], [57, 40]],
    ["hole", "disc", [23, 32], [33, 42]],
    ["hole", "disc", [75, 32], [85, 42]],
    ...VIA_FROM_SIDE.shapes,
  ],
  dimensions: [
    ["land_width", [16, 54], [92, 54], 67],
    ["land_length", [16, 20], [16, 54], 9],
    ["body_width", [19, 23], [89, 23], 5],
    ["body_length", [89, 23], [89, 51], 109],
    ["screw_spacing", [28, 37], [80, 37], 13],
    ["hole_diameter", [75, 32], [75, 42], 100],
    ["pad_width", [51, 40], [57, 40], 59],
    ...VIA_FROM_SIDE.dimensions,
  ],
  captions: [["The land, from behind", [54, 78]], ...VIA_FROM_SIDE.captions],
};

export const compression: LaunchKind<KeyValues<typeof keys>, "compression"> = {
  name: "compression",
  summary: "screwed onto the last layer, behind a via",
  keys,
  isUpright: true,
  sketch: SKETCH,
  tuning: TRANSITION_TUNING,
  describe(sizes): Connector {
    const screws = {
      aside: sizes.screw_spacing / 2,
      hole: sizes.hole_diameter,
      pad: sizes.hole_diameter + 2 * SCREW_RING,
    };
    refuseNarrower(
      "screw_spacing",
      sizes.screw_spacing,
      "the opening and a screw's pad",
      sizes.opening_diameter + screws.pad,
    );
    return padPort(
      sizes,
      { ...landOfKeys(sizes), exit: 0, screws, isReflowed: false },
      (board) =>
        `Centre each connector on its pad behind the ${board}, put its own screws in from the front, and tighten them in turn. Use no solder.`,
    );
  },
};
