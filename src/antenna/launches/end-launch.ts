// A connector that two screws clamp to the board, with its pin pressed on the line.

import { type KeyValues, size } from "../../schema/fields.ts";
import { FROM_CONNECTOR } from "../../schema/schema-hardware.ts";
import type { Sketch } from "../../schema/sketch.ts";
import { GRIP_FROM_SIDE } from "../../schema/sketch.ts";
import { GRIP_KEYS, HOLE_KEYS, type LaunchKind, NO_TIP, ptfeLine, SCREW_KEYS, TIP_KEYS } from "./kind.ts";

const keys = {
  ...SCREW_KEYS,
  ...GRIP_KEYS,
  ...TIP_KEYS,
  ...HOLE_KEYS,
  hole_setback: size(
    "Distance from the board's edge to the centres of the clamp's holes (end-launch).",
    FROM_CONNECTOR,
  ),
};

/** In pin diameters. No drawing of the pin was seen. */
const PIN_REACH = 3;

const SKETCH: Sketch = {
  shapes: [
    ["board", "box", [44, 8], [92, 64]],
    ["copper", "box", [44, 34], [92, 38]],
    ["metal", "box", [14, 29], [30, 43]],
    ["metal", "box", [30, 14], [44, 58]],
    ["metal", "box", [44, 14], [68, 28]],
    ["metal", "box", [44, 44], [68, 58]],
    ["hole", "disc", [54, 17], [62, 25]],
    ["hole", "disc", [54, 47], [62, 55]],
    ...GRIP_FROM_SIDE.shapes,
    ["hole", "box", [163, 47], [169, 56]],
  ],
  dimensions: [
    ["body_width", [30, 14], [30, 58], 9],
    ["screw_spacing", [58, 21], [58, 51], 100],
    ["hole_setback", [44, 14], [58, 21], 7],
    ["hole_diameter", [54, 51], [62, 51], 66],
    ["screw", [163, 56], [169, 56], 67],
    ...GRIP_FROM_SIDE.dimensions,
  ],
  captions: [
    ["From the line's side", [53, 78]],
    ["From the side", [160, 78]],
  ],
};

export const endLaunch: LaunchKind<KeyValues<typeof keys>, "end-launch"> = {
  name: "end-launch",
  summary: "clamped on the board",
  keys,
  sketch: SKETCH,
  tuning: {
    target: -20,
    keys: ["tip_width", "tip_length"],
    knobs: ({ tip_width, tip_length, pin_diameter, reach }, lineWidth) => [
      {
        key: "tip_width",
        start: tip_width || lineWidth,
        step: -(tip_width || lineWidth) / 8,
        min: pin_diameter,
        max: lineWidth,
      },
      { key: "tip_length", start: tip_length, step: -tip_length / 4, min: pin_diameter, max: reach },
    ],
  },
  describe: ({ reach, hole_setback, hole_diameter, screw_spacing, ...launcher }) => ({
    grip: {
      reach,
      legs: { ahead: (hole_setback - hole_diameter / 2) / 2, aside: screw_spacing / 2 },
      clampHoles: { ahead: hole_setback, aside: screw_spacing / 2, diameter: hole_diameter, screw: launcher.screw },
    },
    coax: {
      sections: [ptfeLine(launcher.pin_diameter, launcher.insulator_diameter)],
      pinReach: PIN_REACH * launcher.pin_diameter,
    },
    bodyWidth: launcher.body_width,
    opening: {
      name: "insulator",
      diameter: launcher.insulator_diameter,
      guess: ptfeLine(launcher.pin_diameter, 0).bore,
    },
    standOff: 0,
    tip: { isPad: false, width: launcher.tip_width, length: launcher.tip_length },
    fitting: (board) =>
      `Clamp the connector to the ${board}'s edge with its own screws, its pin centred on the line and its face against the board.`,
    idleKeys: (hasTip, isBoxed) => [
      [["launcher.screw"], !isBoxed, "an end launch is supplied with its screws"],
      [["launcher.tip_length"], !hasTip, NO_TIP],
    ],
  }),
};
