// A connector that slides onto the board's edge, and is soldered to pads on both faces.

import { type KeyValues, size } from "../../schema/fields.ts";
import { FROM_CONNECTOR } from "../../schema/schema-hardware.ts";
import type { Sketch } from "../../schema/sketch.ts";
import { GRIP_FROM_SIDE } from "../../schema/sketch.ts";
import { GRIP_KEYS, type LaunchKind, PAD_KEYS, ptfeLine } from "./kind.ts";

const keys = {
  ...GRIP_KEYS,
  ...PAD_KEYS,
  board_thickness: size(
    "Board thickness that the connector's jaws are made for (edge).",
    { otherwise: FROM_CONNECTOR, isCheckedOnly: true },
    10,
  ),
};

const SKETCH: Sketch = {
  shapes: [
    ["board", "box", [44, 8], [84, 64]],
    ["copper", "box", [44, 15], [68, 24]],
    ["copper", "box", [44, 32], [68, 40]],
    ["copper", "box", [44, 48], [68, 57]],
    ["metal", "box", [14, 29], [30, 43]],
    ["metal", "box", [30, 14], [44, 58]],
    ...GRIP_FROM_SIDE.shapes,
  ],
  dimensions: [
    ["body_width", [30, 14], [30, 58], 9],
    ["pad_width", [68, 32], [68, 40], 74],
    ["ground_pad_width", [68, 15], [68, 24], 74],
    ["ground_pad_spacing", [56, 19.5], [56, 52.5], 40],
    ["board_thickness", [192, 38], [192, 47], 194],
    ...GRIP_FROM_SIDE.dimensions,
  ],
  captions: [
    ["The pads, from the line's side", [53, 78]],
    ["From the side", [160, 78]],
  ],
};

export const edge: LaunchKind<KeyValues<typeof keys>, "edge"> = {
  name: "edge",
  summary: "soldered to the board's edge",
  keys,
  sketch: SKETCH,
  tuning: {
    target: -20,
    keys: ["tip_gap"],
    knobs: ({ tip_gap }, _, groundGap) => [
      { key: "tip_gap", start: tip_gap || groundGap, step: -(tip_gap || groundGap) / 4, min: 0.05, max: groundGap },
    ],
  },
  describe: ({ reach, ground_pad_spacing, insulator_diameter, ...launcher }) => ({
    grip: {
      reach,
      legs: { ahead: reach / 2, aside: ground_pad_spacing / 2 },
      groundPads: { aside: ground_pad_spacing / 2, width: launcher.ground_pad_width },
      jaws: launcher.board_thickness,
    },
    // No drawing of the pin was seen; it is taken to cover most of its pad.
    coax: { sections: [ptfeLine(launcher.pin_diameter, insulator_diameter)], pinReach: 0.75 * reach },
    bodyWidth: launcher.body_width,
    opening: { name: "insulator", diameter: insulator_diameter },
    standOff: 0,
    tip: { isPad: true, width: launcher.pad_width, length: reach },
    fitting: () =>
      "Slide the connector onto the board's edge, solder its ground legs on both faces, and solder the pin last.",
    idleKeys: () => [[["launcher.pin_diameter"], insulator_diameter === 0, "the pin lies on a pad"]],
  }),
};
