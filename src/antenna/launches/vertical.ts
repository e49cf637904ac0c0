// A jack that is soldered onto the ground plane. Its pin passes through the board, to a line or as the patch's probe.

import { type KeyValues, size } from "../../schema/fields.ts";
import { FROM_CONNECTOR, pinDiameter } from "../../schema/schema-hardware.ts";
import type { Sketch } from "../../schema/sketch.ts";
import { type Connector, GRIP_KEYS, type LaunchKind, PAD_KEYS, ptfeLine } from "./kind.ts";
import { refuseNarrower, TRANSITION_KEYS, TRANSITION_TUNING, transitionOf } from "./upright.ts";

const keys = {
  pin_diameter: pinDiameter({ isCheckedOnly: true }),
  body_width: GRIP_KEYS.body_width,
  insulator_diameter: GRIP_KEYS.insulator_diameter,
  pad_width: PAD_KEYS.pad_width,
  pin_hole: size(
    "Finished diameter of the plated hole for the connector's pin (vertical).",
    { otherwise: FROM_CONNECTOR, isDrilled: true },
    10,
  ),
  ...TRANSITION_KEYS,
};

const SKETCH: Sketch = {
  shapes: [
    ["board", "box", [40, 26], [160, 38]],
    ["copper", "box", [60, 24], [150, 26]],
    ["copper", "box", [40, 38], [84, 40]],
    ["copper", "box", [116, 38], [160, 40]],
    ["copper", "box", [91, 38], [109, 40]],
    ["metal", "box", [72, 40], [128, 56]],
    ["insulator", "box", [84, 40], [116, 56]],
    ["hole", "box", [94, 24], [106, 40]],
    ["metal", "box", [96, 20], [104, 56]],
  ],
  dimensions: [
    ["pin_diameter", [96, 20], [104, 20], 16],
    ["pin_hole", [94, 24], [106, 24], 8],
    ["pad_width", [91, 40], [109, 40], 46],
    ["insulator_diameter", [84, 56], [116, 56], 60],
    ["body_width", [72, 56], [128, 56], 68],
  ],
  captions: [["From the side, with the patch on top", [100, 78]]],
};

export const vertical: LaunchKind<KeyValues<typeof keys>, "vertical"> = {
  name: "vertical",
  summary: "soldered onto the last layer, with its pin through the board",
  keys,
  isUpright: true,
  sketch: SKETCH,
  tuning: TRANSITION_TUNING,
  describe(sizes): Connector {
    const { body_width, insulator_diameter, pad_width, pin_hole, pin_diameter } = sizes;
    const line = ptfeLine(pin_diameter, insulator_diameter);
    refuseNarrower("pin_hole", pin_hole, "the pin", pin_diameter);
    refuseNarrower("insulator_diameter", line.bore, "the pin's pad", pad_width);
    refuseNarrower("body_width", body_width, "the insulator", line.bore);
    const body = { length: body_width, width: body_width };
    const pin = { hole: pin_hole, hasPin: true, pad: pad_width, opening: line.bore };
    return {
      upright: { ...pin, land: body, body, exit: 0, neck: 0, isReflowed: false, ...transitionOf(sizes) },
      coax: { sections: [line], pinReach: 0 },
      bodyWidth: body_width,
      opening: { name: "insulator", diameter: line.bore },
      standOff: 0,
      tip: { isPad: false, width: 0, length: 0 },
      fitting: () =>
        "Cut off the connector's ground legs, which would short the front's copper, and file its face flat. Push its pin through from the ground side, and solder the body to the plane all round. Solder the pin on the front, and cut it flush.",
      idleKeys: () => [],
    };
  },
};
