// Seeded designs in housings of every kind.
import fc from "fast-check";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { unlessRefused } from "../../src/base/errors.ts";
import { loadText } from "./product.ts";

const one = fc.constantFrom;

export const housingKeys = fc.record({
  fixture: fc.record({
    enabled: one(true),
    kind: one("auto", "auto", "tray"),
    screw: one("auto", "auto", "M3", "2-56"),
    cover: one("auto", "auto", false),
    seal: one("auto", "auto", true),
    tripod: one("auto", "auto", true),
    mount_holes: one("auto", "auto", [
      [-6, 7],
      [6, 7],
    ]),
  }),
  radome: one({}, { material: "polycarbonate" }, { material: "PEEK" }),
});

const corners = (half, diameter) =>
  [-1, 1].flatMap((x) => [-1, 1].map((y) => ({ at: [x * half, y * half], diameter })));

const BOARDS = [
  {},
  {},
  {},
  { outline: { diameter: 120 }, holes: corners(35, 3.2) },
  {
    outline: [
      [-55, -60],
      [45, -60, 0.3],
      [45, 45],
      [-40, 45],
      [-55, 30],
    ],
    cut_outs: [
      { diameter: 8, at: [-42, -45] },
      [
        [30, 28],
        [38, 28],
        [38, 36],
      ],
    ],
  },
];

const designs = fc
  .record({
    frequency: one(5.8, 10, 15, 24.125, 28, 38, 60),
    element: one(...["aperture", "aperture", "inset", "edge", "probe", "proximity"].map((feed) => ({ feed })), {
      feed: "aperture",
      air_gap: 0.5,
    }),
    stackup: one("auto", "auto", "rogers-4-layer"),
    array: fc.record({ columns: one(1, 2, 4), rows: one(1, 2), polarization: one("x", "y") }),
    network: fc.record({ ports: one("one", "one", "one", "column", "element") }),
    launcher: fc.record({
      connector: one(
        "auto",
        "auto",
        "suhner-23-sk-50-0-52",
        "sma",
        "end-launch",
        "none",
        "pad",
        "sma-smt",
        "compression",
      ),
    }),
    board: one(...BOARDS),
    keys: housingKeys,
  })
  .map(({ keys, ...design }) => ({ ...design, ...keys }));

/** Few of the above would fit a box. */
const inBoxes = fc
  .tuple(designs, one(0, 0, 1), one("auto", "auto", "suhner-23-sk-50-0-52"))
  .map(([{ frequency, array, network, fixture, radome }, air_gap, connector]) => ({
    frequency,
    array,
    network,
    element: { air_gap: frequency < 12 ? air_gap : 0 },
    launcher: { connector },
    fixture: { ...fixture, kind: "box", seal: false },
    radome,
  }));

const texts = fc.oneof(designs, designs, inBoxes).map((design) => JSON.stringify(design));

/** The first that can be drawn. Many contradict themselves, as a seal without a radome does. */
export function seededHousings(seed, count) {
  const found = [];
  for (const text of fc.sample(fc.noBias(texts), { seed, numRuns: 30 * count })) {
    const layout = found.length < count && unlessRefused(() => layOut(compile(loadText(text).design)));
    if (layout) found.push({ text, layout });
  }
  return found;
}
