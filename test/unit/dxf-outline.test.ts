// DXF files that are damaged, doubtful or too large. test/interop/outlines.test.ts reads those of CAD programs.
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { unlessRefused } from "../../src/base/errors.ts";
import { boardInDxf } from "../../src/resolve/dxf/outline.ts";
import { resolvedYaml } from "../../src/schema/derived.ts";
import { outline } from "../../src/schema/schema-outline.ts";
import { checked, load, loadText, scratch } from "../support/product.ts";

const entity = (type, layer, ...groups) => ["0", type, "8", layer, ...groups].join("\n");
const line = ([x, y], [toX, toY], layer = "0") => entity("LINE", layer, 10, x, 20, y, 11, toX, 21, toY);
const circle = (x, y, radius, layer = "0") => entity("CIRCLE", layer, 10, x, 20, y, 40, radius);
const chain = (points, layer) => points.slice(1).map((to, index) => line(points[index], to, layer));
const loop = (points, layer) => chain([...points, points[0]], layer);
const box = (x, y, a, b) => [
  [x - a, y - b],
  [x + a, y - b],
  [x + a, y + b],
  [x - a, y + b],
];
const text = (x, y) => entity("TEXT", "0", 10, x, 20, y, 1, "label");
const section = (name, ...parts) => ["0", "SECTION", "2", name, ...parts, "0", "ENDSEC"].join("\n");
const block = (name, ...members) => [entity("BLOCK", "0", 2, name), ...members, "0\nENDBLK"].join("\n");
const insert = (name, ...groups) => entity("INSERT", "0", 2, name, ...groups);
const dxf = (entities, { unit = 4, blocks = [] } = {}) =>
  [
    section("HEADER", 9, "$INSUNITS", 70, unit),
    section("BLOCKS", ...blocks),
    section("ENTITIES", ...entities),
    "0\nEOF\n",
  ].join("\n");

const CORNERS = box(0, 0, 30, 20);
const BOARD = loop(CORNERS);
const read = (file, options) => boardInDxf(file, { layers: [], ...options });
const designBeside = (file, board = "") =>
  join(
    scratch({
      "frame.dxf": file,
      "a.yaml": `frequency: 10\nelement: { feed: inset }\nboard: { outline: frame.dxf, ${board} }`,
    }),
    "a.yaml",
  );

test.each([
  [
    "an open contour",
    dxf([...chain([...CORNERS, [-30, -19.8]]), circle(0, 0, 2)]),
    /open between \(-30, -(20|19.8)\) and \(-30, -(20|19.8)\), by 0.2 mm/,
  ],
  [
    "a contour in two halves",
    dxf([
      ...chain([[0.1, -20], ...CORNERS.slice(1, 3), [0.1, 20]]),
      ...chain([[0, 20], CORNERS[3], CORNERS[0], [0, -20]]),
      circle(9, 9, 2),
    ]),
    /open between .* by 0.1 mm/,
  ],
  ["an open cut-out", dxf([...BOARD, ...chain([...box(9, 9, 3, 3), [6, 6.3]])]), /open between \(6, 6(.3)?\)/],
  [
    "a crossing",
    dxf(
      loop([
        [-30, -20],
        [30, 20],
        [30, -20],
        [-30, 20],
      ]),
    ),
    /cross or touch at \(0, 0\)/,
  ],
  ["a hole through the edge", dxf([...BOARD, circle(29, 0, 2)]), /cross or touch at \(30, -?1.73/],
  ["a fork", dxf([...BOARD, line(CORNERS[0], CORNERS[2])]), /three or more lines that meet at \(-?30, -?20\)/],
  [
    "two boards",
    dxf([...BOARD, ...loop(box(100, 0, 25, 20), "B")]),
    /60 mm × 40 mm round \(0, 0\).*50 mm × 40 mm round \(100, 0\) on the layer B/,
  ],
  [
    "a countersink",
    dxf([...BOARD, circle(9, 9, 1.6), circle(9, 9, 3)]),
    /within a hole or a cut-out.*3.2 mm × 3.2 mm round \(9, 9\)/,
  ],
  ["metres", dxf(BOARD, { unit: 6 }), /read in metres; give the unit .* board.dxf_units/],
  ["no lines", dxf([text(0, 0)]), /shows no lines/],
  ["a file that is cut short", dxf(BOARD).slice(0, -30), /cut short/],
  ["a binary file", "AutoCAD Binary DXF\n\u001a\0", /binary DXF; save it as an ASCII DXF/],
  ["a DWG", "AC1032\0\0", /is a DWG file/],
  ["other text", "frequency: 10\n", /no group code in line 1/],
  [
    "a coordinate that is no number",
    dxf([...BOARD, circle("x", 0, 1, "L")]),
    /layer L with a coordinate that is no number/,
  ],
  ["a missing block", dxf([...BOARD, insert("LOGO")]), /inserts the block LOGO/],
  ["a block in itself", dxf([insert("A")], { blocks: [block("A", insert("A"))] }), /nested over 16 deep/],
  [
    "a billion insertions",
    dxf([insert("A", 70, 999, 71, 400)], { blocks: [block("A", insert("B", 70, 999)), block("B", circle(0, 0, 1))] }),
    /over 500000 points/,
  ],
  [
    "too many holes",
    dxf([...BOARD, insert("H", 10, -28, 20, -18, 70, 28, 71, 18, 44, 2, 45, 2)], {
      blocks: [block("H", circle(0, 0, 0.3))],
    }),
    /504 holes, and the limit is 500/,
  ],
  [
    "a spline of fit points",
    dxf([...BOARD, entity("SPLINE", "S", 71, 3, 11, 0, 21, 0)]),
    /layer S with fit points alone/,
  ],
])("%s is refused, with the key's line and the file", (_, file, message) => {
  const loading = () => load(designBeside(file));
  expect(loading).toThrow(message);
  expect(loading).toThrow(/a\.yaml:3: board\.outline: frame\.dxf /);
});

test("the remedies that the refusals name work", () => {
  expect(read(dxf(BOARD, { unit: 6 }), { unit: "mm" }).outline).toEqual(CORNERS);
  const two = dxf([...BOARD, ...loop(box(100, 0, 25, 20), "B")]);
  expect(read(two, { layers: ["b"] }).outline).toEqual(box(0, 0, 25, 20));
  expect(() => read(two, { layers: ["C"] })).toThrow("choose from 0, B");
});

test("a board with a label on it is no title block, and an arc that is seen from behind is mirrored", () => {
  expect(read(dxf([...BOARD, text(0, 0)])).outline).toEqual(CORNERS);
  expect(read(dxf([...BOARD, text(0, 0), ...loop(box(9, 0, 12, 12))]))).toMatchObject({
    outline: CORNERS,
    cutouts: [box(9, 0, 12, 12)],
  });
  const behind = entity("ARC", "0", 10, -30, 20, 0, 40, 20, 50, 90, 51, 270, 230, -1);
  const { outline: drawn } = read(dxf([...chain([CORNERS[2], CORNERS[3], CORNERS[0], CORNERS[1]]), behind]));
  expect(drawn.filter((vertex) => vertex.length === 3)).toEqual([[30, -20, 1]]);
});

test("a fine polygon keeps its points, and one that is round is a hole", () => {
  const polygon = (count, radius, x) =>
    Array.from({ length: count }, (_, index) => [
      x + radius * Math.cos((2 * Math.PI * index) / count),
      radius * Math.sin((2 * Math.PI * index) / count),
    ]);
  const { holes, cutouts } = read(dxf([...BOARD, ...loop(polygon(360, 1.5, 20)), ...loop(polygon(6, 2, -20))]));
  expect(holes).toEqual([{ at: [20, 0], diameter: 3 }]);
  expect(cutouts.map(({ length }) => length)).toEqual([6]);
});

test("a design says how its file was read, plates the hole that it names, and resolves without the file", () => {
  const file = dxf([...loop(box(130, 120, 30, 20)), circle(155, 135, 1.5), circle(155, 105, 1.5), text(0, 0)], {
    unit: 0,
  });
  // The lettering is in a code page for Cyrillic.
  const bytes = Buffer.from(file.replace("label", "\u00cf\u00eb\u00e0\u00f2\u00e0").replaceAll("\n", "\r\n"), "latin1");
  const loaded = load(designBeside(bytes, "holes: [{ at: [25, 15], diameter: 3.2, plated: true }]"));
  expect(loaded.design.board.holes).toEqual([
    { at: [25, -15], diameter: 3 },
    { at: [25, 15], diameter: 3.2, plated: true },
  ]);
  expect(checked(loaded).find(({ rule }) => rule === "imported-outline").message).toMatch(
    /60 × 40 mm, is from frame.dxf, which names no unit.* mm .*centre at its \(130, 120\)/,
  );
  expect(loadText(resolvedYaml(loaded.design)).design).toEqual(loaded.design);
  expect(() => load(designBeside(file, "holes: ring"))).toThrow("has holes of its own");
  expect(() => loadText("frequency: 10\nboard: { outline: lost.dxf }")).toThrow('there is no file "lost.dxf"');
});

test("whatever is done to a file's lines, it is refused or gives a board that the schema takes", () => {
  const members = [
    entity("LWPOLYLINE", "0", 70, 1, 10, 0, 20, 0, 42, 0.4, 10, 4, 20, 0, 10, 4, 20, 3),
    entity("ELLIPSE", "0", 10, -9, 20, -9, 11, 3, 21, 1, 40, 0.5, 41, 0, 42, 6.283185307),
  ];
  const spline = entity(
    "SPLINE",
    "0",
    71,
    2,
    ...[0, 0, 0, 1, 1, 1].flatMap((knot) => [40, knot]),
    10,
    -30,
    20,
    20,
    10,
    -40,
    20,
    0,
    10,
    -30,
    20,
    -20,
  );
  const hatch = entity("HATCH", "0", 91, 1, 92, 2, 72, 0, 73, 1, 93, 1, 10, 1, 20, 1);
  const file = dxf(
    [...chain(CORNERS), spline, circle(20, 9, 2), hatch, insert("A", 10, 3, 20, 3, 41, 2, 42, 1, 50, 30)],
    { blocks: [block("A", ...members)] },
  );
  expect(read(file).cutouts).toHaveLength(2);
  const lines = file.split("\n");
  const word = fc.oneof(
    fc.constantFrom(...new Set(lines)),
    fc.constantFrom("", "NaN", "1e308", "-1e308", "1e-300", "-1", "99999", "__proto__", "constructor"),
    fc.double({ min: -50, max: 50 }).map(String),
  );
  const edit = fc.tuple(fc.nat(lines.length - 1), fc.constantFrom(1, 1, 1, 1, 2), fc.option(word, { freq: 8 }));
  let accepted = 0;
  const check = (edits) => {
    const edited = [...lines];
    for (const [at, count, value] of edits)
      edited.splice(at | 1, value === null ? 2 * count : 1, ...(value === null ? [] : [value]));
    const board = unlessRefused(() => read(edited.join("\n")));
    if (!board) return;
    accepted++;
    outline.partial().parse({ outline: board.outline, holes: board.holes, cut_outs: board.cutouts });
  };
  const numRuns = Number(process.env.RUNS ?? 150);
  fc.assert(fc.property(fc.noBias(fc.array(edit, { minLength: 1, maxLength: 4 })), check), { seed: 33, numRuns });
  expect(accepted).toBeGreaterThan(numRuns / 10);
});
