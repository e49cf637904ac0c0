// A glass bead in the box's wall, whose pin passes an air-filled bore and lies on the line.
//
//   flange ▐█ seat █▌ bore │ gap │ board
//          ════════════════════════▄▄▄▄▄▄

import { type KeyValues, keysOf, size, space } from "../design/fields.ts";
import { FROM_CONNECTOR } from "../design/schema-hardware.ts";
import { type LaunchKind, SCREW_KEYS, TIP_KEYS } from "./kind.ts";

const keys = {
  ...SCREW_KEYS,
  ...TIP_KEYS,
  compensation_gap: space(
    "Gap from the box's wall to the edge of the board that the pin lies on (bead).",
    FROM_CONNECTOR,
    5,
  ),
  air_gap_radius: size("Radius of the air-filled bore between the bead and the pocket (bead).", FROM_CONNECTOR, 5),
  air_gap_length: size("Length of the air-filled bore between the bead and the pocket (bead).", FROM_CONNECTOR, 20),
  pin_length: size("Length of the pin, from the bead's inner face to its tip (bead).", FROM_CONNECTOR, 30),
  seat_diameter: size("Diameter of the bead's seat in the wall (bead).", FROM_CONNECTOR, 10),
  seat_depth: size("Depth of the bead's seat in the wall (bead).", FROM_CONNECTOR, 20),
  flange_width: size("Width of the connector's flange, along the line of its screws (bead).", FROM_CONNECTOR),
  flange_height: size("Height of the connector's flange, across the line of its screws (bead).", FROM_CONNECTOR),
  flange_thickness: size("Thickness of the connector's flange under the screw heads (bead).", FROM_CONNECTOR, 10),
};

export const bead: LaunchKind<KeyValues<typeof keys>, "bead"> = {
  name: "bead",
  summary: "a glass bead in the box's wall",
  keys,
  describe: (launcher) => ({
    wall: launcher,
    bodyWidth: launcher.flange_width,
    opening: { name: "bore", diameter: 2 * launcher.air_gap_radius },
    standOff: launcher.compensation_gap,
    // The wall loads only the line's very end.
    tip: { isPad: false, width: launcher.tip_width, length: launcher.pin_diameter },
    fitting: () =>
      "Mount the boards in a housing of your own, whose wall holds the bead; then solder the pin to the line.",
    idleKeys: (hasTip, isBoxed) => [
      [
        keysOf(
          "launcher",
          `screw screw_spacing seat_diameter seat_depth flange_width flange_height flange_thickness${hasTip ? "" : " pin_length air_gap_length"}`,
        ),
        !isBoxed,
        "no box is made for the bead",
      ],
    ],
  }),
};
