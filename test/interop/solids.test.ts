import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { pairs } from "../../src/base/lists.ts";
import { python, run } from "../support/outside.ts";
import { built, fileFor, load, sets, writtenHoles } from "../support/product.ts";

let folder: string;
let small: string;
beforeAll(() => {
  folder = built("thesis-8x2", "--only", "boards,fixture");
  // OpenCascade's time grows as the square of the number of vias.
  small = built("thesis-8x2", "--only", "boards,model", ...sets("array.columns=2"));
});

const middle = ({ box }, axis) => (box[axis] + box[axis + 3]) / 2;
const extent = ({ box }, axis) => box[axis + 3] - box[axis];

function stlVolume(path) {
  const bytes = readFileSync(path);
  let volume = 0;
  for (let start = 96; start < bytes.length; start += 50) {
    const [a, b, c, d, e, f, g, h, i] = Array.from({ length: 9 }, (_, index) => bytes.readFloatLE(start + 4 * index));
    volume += (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)) / 6;
  }
  return volume;
}

test.each(["fixture/box", "fixture/cover", "fixture/assembly", "model/antenna"])(
  "OpenCascade finds %s.step valid",
  (name) => {
    const script = `pload MODELING XSDRAW; testreadstep ${join(name.startsWith("model") ? small : folder, name)}.step shape; puts [checkshape shape]`;
    expect(run("occt-draw", ["-b", "-c", script])).toContain("This shape seems to be valid");
  },
);

test.each(["box", "cover"])("the %s is one solid of true surfaces, as large as its mesh", (name) => {
  const { solids, faces } = python("read_step.py", join(folder, `fixture/${name}.step`), "faces");
  expect(solids).toHaveLength(1);
  expect(faces.length).toBeLessThan(600);
  expect([...new Set(faces.map(({ type }) => type))].sort()).toEqual(
    name === "box" ? ["Cone", "Cylinder", "Plane"] : ["Cylinder", "Plane"],
  );
  expect(Math.abs(stlVolume(join(folder, `fixture/${name}.stl`)) / solids[0].volume - 1)).toBeLessThan(0.005);
});

test("the box's holes are the boards', its bore is 0.8 across on the pin's axis, and the gap is 0.2", async () => {
  const cylinders = python("read_step.py", join(folder, "fixture/box.step"), "faces").faces.filter(
    ({ type }) => type === "Cylinder",
  );
  for (const board of ["feed-board", "patch-board"]) {
    const holes = await writtenHoles(fileFor(folder, board, "NonPlated"));
    expect(holes).toHaveLength(11);
    for (const { centre } of holes)
      expect(
        Math.min(
          ...cylinders.map((face) => Math.hypot(middle(face, 0) - centre.x / 1e6, middle(face, 1) - centre.y / 1e6)),
        ),
      ).toBeLessThan(0.001);
  }

  const across = (diameter) =>
    cylinders.filter((face) => [0, 2].every((axis) => Math.abs(extent(face, axis) - diameter) < 0.001));
  const [bore, ...others] = across(0.8);
  const [step] = across(2 * load("thesis-8x2").design.launcher.step_radius);
  const { solids } = python("read_step.py", join(folder, "fixture/assembly.step"));
  const [laminate, pin] = ["feed-board", "pin"].map((name) => solids.find((solid) => solid.name.endsWith(`/${name}`)));
  expect(others).toEqual([]);
  expect([step.box[1], middle(step, 0), middle(step, 2)]).toEqual(
    [bore.box[4], middle(bore, 0), middle(bore, 2)].map((at) => expect.closeTo(at, 4)),
  );
  expect(laminate.box[1] - step.box[4]).toBeCloseTo(0.2, 4);
  expect(middle(pin, 0)).toBeCloseTo(middle(bore, 0), 4);
  expect(middle(pin, 2)).toBeCloseTo(middle(bore, 2), 4);
  expect(pin.box[5]).toBeCloseTo(-0.324, 4);
  expect(solids.filter(({ volume }) => volume <= 0)).toEqual([]);
  expect(readFileSync(join(folder, "fixture/assembly.step"), "utf8")).toContain("COLOUR_RGB");
});

test("the model has named laminates, copper and vias, stacked as designed", async () => {
  const { solids } = python("read_step.py", join(small, "model/antenna.step"));
  const named = (name) => solids.filter((solid) => solid.name.includes(`/${name}`));
  const spans = {
    "patches-copper": [0.787, 0.804],
    "patch-board-laminate": [0, 0.787],
    "ground-copper": [-0.035, 0],
    "feed-board-laminate": [-0.289, -0.035],
    via: [-0.289, -0.035],
    "feed-copper": [-0.324, -0.289],
  };
  for (const [name, span] of Object.entries(spans))
    expect([named(name)[0].box[2], named(name)[0].box[5]]).toEqual(span.map((z) => expect.closeTo(z, 4)));
  expect(named("patches-copper").map(({ volume }) => volume)).toEqual(
    Array(4).fill(expect.closeTo(2.1 * 3.2 * 0.017, 6)),
  );
  expect(named("via")).toHaveLength((await writtenHoles(fileFor(small, "feed-board", "Plated"))).length);
});

describe.each([
  [1, 1],
  [8, 2],
  [16, 2],
])("the drawings of a %d×%d", (columns, rows) => {
  let drawn: string;
  beforeAll(() => {
    drawn =
      columns === 8
        ? folder
        : built("thesis-8x2", "--only", "boards,fixture", ...sets(`array.columns=${columns}`, `array.rows=${rows}`));
  });

  test.each(["fixture/box", "fixture/cover", "feed-board/thesis-8x2-feed-board", "patch-board/thesis-8x2-patch-board"])(
    "no text of %s overlaps or leaves the frame",
    (name) => {
      const page = run("pdftotext", ["-bbox", join(drawn, `${name}-drawing.pdf`), "-"]);
      const [width, height] = /<page width="(.*?)" height="(.*?)"/.exec(page).slice(1).map(Number);
      const words = [...page.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)].map((match) => ({
        box: match.slice(1, 5).map(Number),
        text: match[5],
      }));
      const overlap = ([{ box: a }, { box: b }]) =>
        Math.min(a[2], b[2]) > Math.max(a[0], b[0]) + 0.01 && Math.min(a[3], b[3]) > Math.max(a[1], b[1]) + 0.01;
      expect(words.length).toBeGreaterThan(100);
      expect(pairs(words).filter(overlap)).toEqual([]);
      expect(
        words.filter(({ box }) => box[0] < 28 || box[1] < 28 || box[2] > width - 28 || box[3] > height - 28),
      ).toEqual([]);
    },
  );

  test("the box's DXF audits clean, and its hole table is the STEP's holes", () => {
    const { faults, texts } = python("read_dxf.py", join(drawn, "fixture/box-drawing.dxf"));
    expect(faults).toEqual([]);
    expect(texts).toEqual(expect.arrayContaining(["Ø0.8 ±0.01", "0.474 ±0.015 axis to ledge", "ISO 2768-fH"]));
    const { solids, faces } = python("read_step.py", join(drawn, "fixture/box.step"), "faces");
    const upright = faces.filter(
      (face) =>
        face.type === "Cylinder" &&
        extent(face, 0) > 1.5 &&
        // A pocket's corner is a quarter of a cylinder.
        Math.abs(extent(face, 0) - load("thesis-8x2").design.fixture.corner_radius) > 0.001 &&
        Math.abs(extent(face, 0) - extent(face, 1)) < 1e-4 &&
        Math.abs(extent(face, 0) - 2) + Math.abs(extent(face, 2) - extent(solids[0], 2)) > 1e-3,
    );
    const modelled = upright.map((face) =>
      [solids[0].box[3] - middle(face, 0), middle(face, 1) - solids[0].box[1]].map((value) => value.toFixed(3)).join(),
    );
    const listed = texts.flatMap((text, index) =>
      /^Y [\d.]+$/.test(text) ? [[texts[index - 1], text].map((cell) => Number(cell.slice(2)).toFixed(3)).join()] : [],
    );
    expect(listed.sort()).toEqual(modelled.sort());
  });
});
