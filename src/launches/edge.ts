// A connector that slides onto the board's edge, and is soldered to pads on both faces.

import { type KeyValues, size } from "../design/fields.ts";
import { FROM_CONNECTOR } from "../design/schema-hardware.ts";
import { GRIP_KEYS, type LaunchKind } from "./kind.ts";

const keys = {
  ...GRIP_KEYS,
  pad_width: size("Width of the pad to which the pin is soldered (edge).", FROM_CONNECTOR),
  ground_pad_width: size("Width of each pad to which a ground leg is soldered (edge).", FROM_CONNECTOR),
  ground_pad_spacing: size("Distance between the centres of the two ground pads (edge).", FROM_CONNECTOR),
  board_thickness: size("Board thickness that the connector's jaws are made for (edge).", FROM_CONNECTOR, 10),
};

export const edge: LaunchKind<KeyValues<typeof keys>, "edge"> = {
  name: "edge",
  summary: "soldered to the board's edge",
  keys,
  describe: ({ reach, ground_pad_spacing, insulator_diameter, ...launcher }) => ({
    grip: {
      reach,
      legs: { ahead: reach / 2, aside: ground_pad_spacing / 2 },
      groundPads: { aside: ground_pad_spacing / 2, width: launcher.ground_pad_width },
      jaws: launcher.board_thickness,
    },
    bodyWidth: launcher.body_width,
    opening: { name: "insulator", diameter: insulator_diameter },
    standOff: 0,
    tip: { isPad: true, width: launcher.pad_width, length: reach },
    fitting: () =>
      "Slide the connector onto the tongue, solder its ground legs on both faces, and solder the pin last.",
    idleKeys: () => [[["launcher.pin_diameter"], insulator_diameter === 0, "the pin lies on a pad"]],
  }),
};
