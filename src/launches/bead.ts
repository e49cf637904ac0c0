// A glass bead in the box's wall, whose pin passes an air-filled bore and lies on the line.
//
//   flange ▐█ seat █▌ bore │ gap │ board
//          ════════════════════════▄▄▄▄▄▄

import { type KeyValues, keysOf } from "../design/fields.ts";
import { type LaunchKind, SCREW_KEYS, TIP_KEYS, WALL_KEYS } from "./kind.ts";

const keys = { ...SCREW_KEYS, ...TIP_KEYS, ...WALL_KEYS };
const NO_BOX = "no box is made for the bead";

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
      [keysOf("launcher", "screw screw_spacing seat_diameter seat_depth"), !isBoxed, NO_BOX],
      [keysOf("launcher", "flange_width flange_height flange_thickness"), !isBoxed, NO_BOX],
      [keysOf("launcher", "pin_length air_gap_length"), !isBoxed && !hasTip, NO_BOX],
    ],
  }),
};
