// A jack that is reflowed onto the last layer, with its axis upright. A line on that layer leaves through a notch in its body.

import { InputError } from "../../base/errors.ts";
import type { Idle, KeyValues } from "../../schema/fields.ts";
import { size, space } from "../../schema/fields.ts";
import { FROM_CONNECTOR } from "../../schema/schema-hardware.ts";
import type { Sketch } from "../../schema/sketch.ts";
import type { Connector, LaunchKind } from "./kind.ts";
import { LAND_KEYS, landOfKeys, PAD_PORT_KEYS, padPort, TRANSITION_TUNING, VIA_FROM_SIDE } from "./upright.ts";

const keys = {
  ...PAD_PORT_KEYS,
  ...LAND_KEYS,
  exit_width: size("Width of the gap in the land through which a line leaves (vertical-smt).", FROM_CONNECTOR),
  tab_offset: space(
    "Distance from the connector's axis to the centre of its signal pad; 0 for a round pad on the axis (vertical-smt).",
    { otherwise: FROM_CONNECTOR, default: 0 },
  ),
  tab_length: space("Length of a signal pad that lies off the axis, along the line (vertical-smt).", {
    otherwise: FROM_CONNECTOR,
    default: 0,
  }),
};

const SKETCH: Sketch = {
  shapes: [
    ["copper", "box", [22, 12], [72, 62]],
    ["metal", "box", [26, 16], [68, 58]],
    ["board", "disc", [29, 19], [65, 55]],
    ["board", "box", [56, 28], [72, 46]],
    ["copper", "box", [66, 34], [82, 40]],
    ...VIA_FROM_SIDE.shapes,
  ],
  dimensions: [
    ["land_length", [22, 62], [72, 62], 68],
    ["land_width", [22, 12], [22, 62], 14],
    ["body_length", [26, 16], [68, 16], 7],
    ["body_width", [26, 16], [26, 58], 6],
    ["exit_width", [72, 28], [72, 46], 104],
    ["pad_width", [82, 34], [82, 40], 91],
    ["tab_offset", [47, 37], [74, 37], 24],
    ["tab_length", [66, 40], [82, 40], 54],
    ...VIA_FROM_SIDE.dimensions,
  ],
  captions: [["The land, from behind", [54, 78]], ...VIA_FROM_SIDE.captions],
};

export const verticalSmt: LaunchKind<KeyValues<typeof keys>, "vertical-smt"> = {
  name: "vertical-smt",
  summary: "reflowed onto the last layer, upright",
  keys,
  isUpright: true,
  sketch: SKETCH,
  tuning: TRANSITION_TUNING,
  describe(sizes): Connector {
    const { tab_offset, tab_length, exit_width } = sizes;
    const hasTab = tab_offset > 0;
    if (hasTab && tab_length === 0)
      throw new InputError({
        key: "launcher.tab_length",
        message: "is 0, so a pad off the axis has no length; take it from the connector's drawing",
      });
    const tab = hasTab ? { start: Math.max(0, tab_offset - tab_length / 2), length: tab_length } : undefined;
    const port = padPort(
      sizes,
      { ...landOfKeys(sizes), exit: exit_width, tab, isReflowed: true },
      (board) => `Reflow each connector onto the back of the ${board}, with a notch of its body toward the line.`,
    );
    const noTab: Idle = [["launcher.tab_length"], !hasTab, "launcher.tab_offset is 0"];
    return { ...port, idleKeys: (...use) => [...port.idleKeys(...use), noTab] };
  },
};
