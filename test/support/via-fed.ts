// A kind of element that the product does not have, to show that nothing else needs to know of it: a patch that a via
// feeds from a line behind the ground, on one board of four layers. It is not meant to be matched.

import { plainPatch, sizePatch } from "../../src/antenna/elements/patch.ts";
import { openStub } from "../../src/antenna/parts/lines.ts";
import { fromPort } from "../../src/antenna/parts/part.ts";
import { nm } from "../../src/base/geometry/point.ts";
import { size } from "../../src/schema/fields.ts";

const PLIES = [
  { copper: "patches" },
  { dielectric: "patch_board" },
  { copper: "unused" },
  { dielectric: "patch_board" },
  { copper: "ground" },
  { dielectric: "feed_board" },
  { copper: "feed" },
];

export const viaFed = {
  name: "via",
  summary: "by a via from behind",
  arrangement: {
    boards: [{ id: "patch-board", section: "patch_board", colour: "#5b5148", plies: PLIES }],
    layers: ["patches", "unused", "ground", "feed"],
    vias: {
      spans: [
        { from: "ground", to: "feed" },
        { from: "patches", to: "feed" },
      ],
      maxAspectRatio: Infinity,
      innerClearance: 0,
    },
    hasBuriedPlane: false,
    fitsBox: true,
    ground: "ground",
    lines: { layer: "feed", section: "feed_board" },
    patches: { layer: "patches", section: "patch_board" },
  },
  keys: {
    via_offset: size("Distance from the patch's centre back to its via.", {
      default: 1,
      released: 0.8,
      sizedFor: ["patch", "rules.min_trace"],
      isTuned: true,
    }),
  },
  size: (given, basis) => sizePatch(given, basis),
  draw(sizes, basis, entry) {
    const [via, centre] = [0.5, 0.5 + sizes.via_offset].map((ahead) => fromPort(entry, nm(ahead), 0));
    const { radiators, ring } = plainPatch({ ...entry, at: centre }, sizes, basis);
    const part = openStub(entry, nm(1));
    const vias = [{ centre: via, diameter: nm(0.3), pad: nm(0.8), antipad: nm(1.4), from: "patches", to: "feed" }];
    const islands = [{ layer: "patches", ring }];
    return { parts: [part], elements: [{ centre, radiators, part, share: 1, testPoint: via, islands, vias }] };
  },
  dimensions: ({ via_offset }) => [{ key: "via_offset", layer: "patches", from: [-via_offset, 0], to: [0, 0] }],
  resonance: (_, { frequency }) => ({ frequency, error: 1 }),
  narrowPlaces: () => ({}),
  knobs: (sizes, basis) => basis.shape.knobs(sizes, basis),
};

export const VIA_FED_ARRAY = `
frequency: 10
array: { columns: 2, rows: 2 }
element: { feed: via }
feed_board: { material: RO4350B, thickness: 0.508 }
patch_board: { material: RO4003C, thickness: 0.813, copper: 0.035 }
fixture: { enabled: false }
`;
