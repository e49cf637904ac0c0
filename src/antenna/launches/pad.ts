// No connector: the port is a round pad on the last layer, in an opening of the ground, for a chip, a module or a cable.

import { round } from "../../base/numbers.ts";
import type { Idle, KeyValues } from "../../schema/fields.ts";
import type { Sketch } from "../../schema/sketch.ts";
import type { Connector, LaunchKind } from "./kind.ts";
import { PAD_PORT_KEYS, padPort, TRANSITION_TUNING, VIA_FROM_SIDE } from "./upright.ts";

const keys = PAD_PORT_KEYS;

const SKETCH: Sketch = {
  shapes: [
    ["copper", "box", [28, 12], [78, 62]],
    ["board", "disc", [36, 20], [70, 54]],
    ["copper", "disc", [46, 30], [60, 44]],
    ...VIA_FROM_SIDE.shapes,
  ],
  dimensions: [["pad_width", [46, 37], [60, 37], 68], ...VIA_FROM_SIDE.dimensions],
  captions: [["The pad, from behind", [53, 78]], ...VIA_FROM_SIDE.captions],
};

export const pad: LaunchKind<KeyValues<typeof keys>, "pad"> = {
  name: "pad",
  summary: "a bare pad on the last layer",
  keys,
  isUpright: true,
  isBare: true,
  sketch: SKETCH,
  tuning: TRANSITION_TUNING,
  describe(sizes): Connector {
    // A ring of bare ground to solder to.
    const side = round(sizes.opening_diameter + sizes.pad_width, 6);
    const land = { length: side, width: side };
    const port = padPort(
      sizes,
      { land, body: land, exit: round(side / 2, 6), isReflowed: false },
      (board) =>
        `The ${board} has no connector. Join your signal to each round pad behind it, and your ground to the bare ring round that.`,
    );
    const noPart: Idle = [["launcher.description"], true, "there is no connector"];
    return { ...port, idleKeys: (...use) => [...port.idleKeys(...use), noPart] };
  },
};
