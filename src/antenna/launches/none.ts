// No connector: the line ends at the board's edge or at a pad, perhaps as a grounded coplanar line for a chip.

import { flag, type KeyValues, space } from "../../schema/fields.ts";
import { type LaunchKind, NO_PIN, NO_TIP, NO_TUNING, TIP_KEYS } from "./kind.ts";

const keys = {
  ...NO_PIN,
  ...TIP_KEYS,
  setback: space("Distance from the board's edge to the line's end, which is then a pad; 0 to reach the edge (none).", {
    default: 0,
  }),
  coplanar: flag("Whether the line ends as a grounded coplanar line of 50 Ω, as a chip's pads need (none).", {
    default: false,
  }),
};

export const none: LaunchKind<KeyValues<typeof keys>, "none"> = {
  name: "none",
  summary: "no connector",
  keys,
  isBare: true,
  sketch: { shapes: [], dimensions: [], captions: [] },
  tuning: NO_TUNING,
  describe: ({ setback, coplanar, tip_width, tip_length }) => ({
    face: { setback, hasGround: coplanar },
    bodyWidth: 0,
    opening: { name: "end", diameter: 0 },
    standOff: 0,
    tip: { isPad: false, width: tip_width, length: tip_length },
    fitting: (board) =>
      `The ${board} has no connector. Join your line to its end, and your ground to the bare ground beside or under it.`,
    idleKeys: (hasTip) => [
      [["launcher.pin_diameter", "launcher.description"], true, "there is no connector"],
      [["launcher.tip_length"], !hasTip, NO_TIP],
    ],
  }),
};
