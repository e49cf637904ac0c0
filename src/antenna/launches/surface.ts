// A receptacle that is soldered onto the board's face, such as a U.FL. The line ends at its signal pad.

import { type KeyValues, size } from "../../schema/fields.ts";
import { FROM_CONNECTOR } from "../../schema/schema-hardware.ts";
import type { Sketch } from "../../schema/sketch.ts";
import { type Connector, type LaunchKind, NO_PIN, NO_TUNING, PAD_KEYS } from "./kind.ts";

const keys = {
  ...NO_PIN,
  ...PAD_KEYS,
  pad_length: size("Length of the signal pad, along the line (surface).", FROM_CONNECTOR),
  ground_pad_length: size("Length of each ground pad, along the line (surface).", FROM_CONNECTOR),
  ground_pad_offset: size(
    "Distance from the signal pad's centre back to the ground pads' centres, toward the board's edge (surface).",
    FROM_CONNECTOR,
  ),
};

/** In mm, between the ground pads and the board's edge: room for the copper's setback and a row of vias. */
const BEHIND_PADS = 2.5;

const SKETCH: Sketch = {
  shapes: [
    ["board", "box", [40, 6], [160, 70]],
    ["copper", "box", [66, 14], [100, 28]],
    ["copper", "box", [66, 48], [100, 62]],
    ["copper", "box", [98, 31], [114, 45]],
    ["copper", "box", [114, 35], [160, 41]],
  ],
  dimensions: [
    ["pad_width", [114, 31], [114, 45], 124],
    ["pad_length", [98, 45], [114, 45], 52],
    ["ground_pad_width", [100, 14], [100, 28], 108],
    ["ground_pad_length", [66, 62], [100, 62], 65],
    ["ground_pad_spacing", [66, 21], [66, 55], 56],
    ["ground_pad_offset", [83, 21], [106, 31], 11],
  ],
  captions: [["The pads, with the board's edge on the left", [100, 78]]],
};

export const surface: LaunchKind<KeyValues<typeof keys>, "surface"> = {
  name: "surface",
  summary: "soldered onto the board's face",
  keys,
  sketch: SKETCH,
  tuning: NO_TUNING,
  describe({
    pad_width,
    pad_length,
    ground_pad_width,
    ground_pad_length,
    ground_pad_spacing,
    ground_pad_offset,
  }): Connector {
    const behind = ground_pad_offset + (ground_pad_length - pad_length) / 2;
    return {
      face: {
        setback: behind + BEHIND_PADS,
        hasGround: true,
        // No copper may lie under the receptacle's centre contact.
        clearing: { length: behind, width: ground_pad_spacing - ground_pad_width },
        groundPads: { aside: ground_pad_spacing / 2, width: ground_pad_width, behind, length: ground_pad_length },
      },
      bodyWidth: ground_pad_spacing + ground_pad_width,
      opening: { name: "contact", diameter: 0 },
      standOff: 0,
      tip: { isPad: true, width: pad_width, length: pad_length },
      fitting: (board) => `Reflow the receptacle onto the ${board}, with its signal contact toward the line.`,
      idleKeys: () => [[["launcher.pin_diameter"], true, "the connector has no pin"]],
    };
  },
};
