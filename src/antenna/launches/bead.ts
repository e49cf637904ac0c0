// A glass bead in the box's wall, whose pin passes an air-filled bore and lies on the line.
//
//   flange ▐█ seat █▌ bore │ step │ gap │ board
//          ═══════════════════════════════▄▄▄▄▄▄

import { item } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import type { Coax } from "../../base/rf/coax.ts";
import { coaxOuterRadius } from "../../base/rf/coax.ts";
import { SYSTEM_IMPEDANCE } from "../../base/rf/constants.ts";
import { type KeyValues, keysOf } from "../../schema/fields.ts";
import type { Sketch } from "../../schema/sketch.ts";
import type { LaunchKind, WallMount } from "./kind.ts";
import { NO_TIP, SCREW_KEYS, TIP_KEYS, WALL_KEYS } from "./kind.ts";

const keys = { ...SCREW_KEYS, ...TIP_KEYS, ...WALL_KEYS };
const NO_BOX = "no box is made for the bead";

const SKETCH: Sketch = {
  shapes: [
    ["metal", "box", [16, 26], [76, 46]],
    ["hole", "disc", [21, 32], [29, 40]],
    ["hole", "disc", [63, 32], [71, 40]],
    ["insulator", "disc", [40, 30], [52, 42]],
    ["copper", "disc", [44.5, 34.5], [47.5, 37.5]],
    ["metal", "box", [98, 29], [114, 43]],
    ["metal", "box", [114, 20], [122, 52]],
    ["insulator", "box", [142, 26], [158, 46]],
    ["copper", "box", [132, 34], [182, 38]],
  ],
  dimensions: [
    ["flange_width", [16, 46], [76, 46], 60],
    ["flange_height", [16, 26], [16, 46], 10],
    ["screw_spacing", [25, 36], [67, 36], 18],
    ["screw", [63, 36], [71, 36], 50],
    ["flange_thickness", [114, 20], [122, 20], 14],
    ["seat_depth", [142, 26], [158, 26], 20],
    ["seat_diameter", [158, 26], [158, 46], 192],
    ["pin_length", [158, 46], [182, 38], 54],
    ["pin_diameter", [132, 34], [132, 38], 130],
  ],
  captions: [
    ["The flange, from the box", [46, 76]],
    ["Flange and bead from the side; the board is to the right", [146, 76]],
  ],
};

/** The glass is as wide as gives 50 Ω, and lies in a sleeve that fills the seat. */
function beadCoax(wall: WallMount): Coax {
  const { pin_diameter: pin, air_gap_length, step_length, glass_permittivity: permittivity } = wall;
  const glass = Math.min(coaxOuterRadius(pin, SYSTEM_IMPEDANCE, permittivity), wall.seat_diameter);
  const sections = [
    { length: wall.seat_depth, pin, bore: glass, permittivity },
    { length: round(air_gap_length - step_length, 6), pin, bore: 2 * wall.air_gap_radius, permittivity: 1 },
    { length: step_length, pin, bore: 2 * wall.step_radius, permittivity: 1 },
  ];
  return {
    sections: sections.filter(({ length }) => length > 0),
    pinReach: round(wall.pin_length - air_gap_length - wall.compensation_gap, 6),
  };
}

export const bead: LaunchKind<KeyValues<typeof keys>, "bead"> = {
  name: "bead",
  summary: "a glass bead in the box's wall",
  keys,
  sketch: SKETCH,
  tuning: {
    target: -25,
    keys: ["step_radius", "step_length", "air_gap_radius", "tip_width", "air_gap_length", "compensation_gap"],
    knobs: (
      { pin_diameter: pin, step_radius, step_length, air_gap_radius, air_gap_length, seat_diameter, tip_width },
      lineWidth,
    ) => [
      ...(step_length > 0
        ? [
            { key: "step_radius", start: step_radius, step: pin / 12, min: 0.6 * pin, max: air_gap_radius },
            { key: "step_length", start: step_length, step: air_gap_length / 8, min: 0.15, max: air_gap_length - 0.15 },
          ]
        : []),
      { key: "air_gap_radius", start: air_gap_radius, step: pin / 6, min: pin, max: seat_diameter / 3 },
      { key: "tip_width", start: tip_width || lineWidth, step: lineWidth / 5, min: pin, max: 2 * lineWidth },
    ],
  },
  describe: (launcher) => ({
    wall: launcher,
    coax: beadCoax(launcher),
    bodyWidth: launcher.flange_width,
    opening: { name: "bore", diameter: item(beadCoax(launcher).sections, -1).bore },
    standOff: launcher.compensation_gap,
    tip: { isPad: false, width: launcher.tip_width, length: launcher.tip_length },
    fitting: () =>
      "Mount the boards in a housing of your own, whose wall holds the bead; then solder the pin to the line.",
    idleKeys: (hasTip, isBoxed) => [
      [keysOf("launcher", "screw screw_spacing seat_diameter seat_depth"), !isBoxed, NO_BOX],
      [keysOf("launcher", "flange_width flange_height flange_thickness"), !isBoxed, NO_BOX],
      [["launcher.tip_length"], !hasTip, NO_TIP],
      [["launcher.step_radius"], launcher.step_length === 0, "launcher.step_length is 0"],
    ],
  }),
};
