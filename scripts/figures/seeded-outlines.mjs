// Seeded boards such as a mechanical engineer hands over: an outline with holes, cut-outs and keep-outs, and an antenna on it.
import fc from "fast-check";

/** That of a quarter turn. */
const QUARTER = Number(Math.tan(Math.PI / 8).toFixed(9));
const tenth = (value) => Math.round(10 * value) / 10;

/** Each fills the rectangle of half-sides `a` and `b`. `share` is from 0 to 1. */
const OUTLINES = {
  rounded(a, b, share) {
    const r = tenth((0.05 + 0.4 * share) * Math.min(a, b));
    const bottom = [
      [a - r, -b, QUARTER],
      [a, r - b],
      [a, b - r, QUARTER],
      [a - r, b],
    ];
    return [...bottom, ...bottom.map(([x, y, ...bulge]) => [-x, -y, ...bulge])];
  },
  chamfered: (a, b, share) => OUTLINES.rounded(a, b, share).map(([x, y]) => [x, y]),
  circle: (a, b) => ({ diameter: 2 * Math.max(a, b) }),
  stadium: (a, b) => [
    [-a / 2, -b],
    [a / 2, -b, 1],
    [a / 2, b],
    [-a / 2, b, 1],
  ],
  polygon(a, b, share) {
    const sides = 5 + Math.floor(3.9 * share);
    const angles = Array.from({ length: sides }, (_, index) => Math.PI * ((2 * index + 1) / sides - 0.5));
    return angles.map((angle) => [tenth(1.2 * a * Math.cos(angle)), tenth(1.2 * b * Math.sin(angle))]);
  },
  ell(a, b, share) {
    const x = tenth(a * (0.2 + 0.5 * share));
    return [
      [-a, -b],
      [x, -b],
      [x, tenth(-0.55 * b)],
      [a, tenth(-0.55 * b)],
      [a, b],
      [-a, b],
    ];
  },
  scalloped(a, b, share) {
    const r = tenth((0.1 + 0.15 * share) * b);
    return [
      [-a, -b],
      [a, -b],
      [a, b],
      [-a, b],
      [-a, r, -1],
      [-a, -r],
    ];
  },
  spiked: (a, b, share) => [
    [-a, -b],
    [a, -b],
    [a, tenth(0.6 * b)],
    [tenth((1.3 + share) * a), b],
    [-a, b],
  ],
};

/** `size` is about the antenna's own, in mm. */
const ANTENNAS = [
  { size: 22, frequency: 5.8, element: { feed: "inset" } },
  {
    size: 45,
    frequency: 2.45,
    element: { feed: "inset" },
    launcher: { connector: "u.fl" },
    patch_board: { material: "FR-4", mask: "both" },
  },
  { size: 45, frequency: 2.25, element: { feed: "probe" }, array: { polarization: "rhcp" } },
  { size: 45, frequency: 10, element: { feed: "inset" }, array: { columns: 2, rows: 2 } },
  {
    size: 28,
    frequency: 24,
    element: { feed: "edge" },
    array: { rows: 3, polarization: "y" },
    network: { topology: "series" },
  },
  { size: 24, frequency: 24, array: { columns: 2, rows: 2 } },
  { size: 22, frequency: 28, stackup: "two-cores", element: { feed: "probe" }, array: { columns: 2, rows: 2 } },
  { size: 18, frequency: 10, element: { feed: "gap" }, launcher: { connector: "none", coplanar: true, setback: 2 } },
  {
    size: 20,
    frequency: 10,
    element: { feed: "inset" },
    ground: { coplanar: true },
    rules: { etch_compensation: 0.02 },
  },
  {
    size: 34,
    frequency: 24,
    element: { feed: "inset" },
    array: { columns: 2, polarization: "y" },
    network: { ports: "column" },
  },
];

const share = fc.integer({ min: 0, max: 1000 }).map((step) => step / 1000);
const placed = fc.record({ turn: share, reach: share, size: share, kind: share });
const choices = fc.record({
  outline: fc.constantFrom(...Object.keys(OUTLINES)),
  shares: fc.array(share, { minLength: 5, maxLength: 5 }),
  holes: fc.array(placed, { minLength: 1, maxLength: 5 }),
  keepOuts: fc.array(placed, { minLength: 1, maxLength: 2 }),
  cutOuts: fc.array(placed, { maxLength: 1 }),
  feed_edge: fc.constantFrom("auto", "auto", "auto", "bottom", "left", "right", "top"),
  profile: fc.constantFrom("pcbway", "jlcpcb", "eurocircuits"),
});

function shapeAt([x, y], { size, kind }) {
  const half = tenth(1 + 2.5 * size);
  if (kind < 0.25) return { diameter: 2 * half, at: [x, y] };
  const corners =
    kind < 0.5
      ? [
          [-1, -1],
          [2, 0],
          [-1, 0.3],
        ]
      : [
          [-1, -0.6],
          [1, -0.6],
          [1, 0.6],
          [-1, 0.6],
        ];
  return corners.map(([across, up]) => [tenth(x + across * half), tenth(y + up * half)]);
}

/** The antennas take turns. Not every one fits its board. */
export function seededOutlines(seed, count) {
  return fc.sample(fc.noBias(choices), { seed, numRuns: count }).map((drawn, index) => {
    const { size, ...antenna } = ANTENNAS[index % ANTENNAS.length];
    const [wide, high, detail, ...shifts] = drawn.shares;
    const [a, b] = [wide, high].map((part) => Math.round(size / 2 + 16 + 16 * part));
    const placeOf = ({ turn, reach }) =>
      [a * Math.cos(2 * Math.PI * turn), b * Math.sin(2 * Math.PI * turn)].map((side) =>
        tenth(side * (0.62 + 0.16 * reach)),
      );
    const board = {
      outline: OUTLINES[drawn.outline](a, b, detail),
      holes: drawn.holes.map((hole) => ({
        at: placeOf(hole),
        diameter: tenth(2 + 1.4 * hole.size),
        plated: hole.kind < 0.4,
      })),
      keep_out: drawn.keepOuts.map((area) => shapeAt(placeOf(area), area)),
      cut_outs: drawn.cutOuts.map((area) => shapeAt(placeOf(area), area)),
      offset: shifts.map((part) => Math.round(8 * part - 4)),
      feed_edge: drawn.feed_edge,
    };
    return { ...antenna, rules: { profile: drawn.profile, ...antenna.rules }, board };
  });
}
