// A connector that two screws clamp to the board, with its pin pressed on the line.

import { type KeyValues, size } from "../design/fields.ts";
import { FROM_CONNECTOR } from "../design/schema-hardware.ts";
import { coaxOuterRadius } from "../rf/coax.ts";
import { SYSTEM_IMPEDANCE } from "../rf/constants.ts";
import { GRIP_KEYS, type LaunchKind, SCREW_KEYS, TIP_KEYS } from "./kind.ts";

const keys = {
  ...SCREW_KEYS,
  ...GRIP_KEYS,
  ...TIP_KEYS,
  hole_diameter: size(
    "Diameter of the clamp's holes in the board (end-launch).",
    `${FROM_CONNECTOR}, up to the fab's next drill`,
    10,
  ),
  hole_setback: size(
    "Distance from the board's edge to the centres of the clamp's holes (end-launch).",
    FROM_CONNECTOR,
  ),
};

const PTFE_PERMITTIVITY = 2.1;

export const endLaunch: LaunchKind<KeyValues<typeof keys>, "end-launch"> = {
  name: "end-launch",
  summary: "clamped on the board",
  keys,
  drilledKeys: ["hole_diameter"],
  describe: ({ reach, hole_setback, hole_diameter, screw_spacing, ...launcher }) => ({
    grip: {
      reach,
      legs: { ahead: (hole_setback - hole_diameter / 2) / 2, aside: screw_spacing / 2 },
      clampHoles: { ahead: hole_setback, aside: screw_spacing / 2, diameter: hole_diameter },
    },
    bodyWidth: launcher.body_width,
    opening: {
      name: "insulator",
      diameter: launcher.insulator_diameter,
      guess: 2 * coaxOuterRadius(launcher.pin_diameter / 2, SYSTEM_IMPEDANCE, PTFE_PERMITTIVITY),
    },
    standOff: 0,
    tip: { isPad: false, width: launcher.tip_width, length: reach },
    fitting: (board) =>
      `Clamp the connector to the ${board}'s tongue with its own screws, its pin centred on the line and its face against the edge.`,
    idleKeys: () => [[["launcher.screw"], true, "an end launch comes with its own screws"]],
  }),
};
