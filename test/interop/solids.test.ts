import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { pairs } from "../../src/base/lists.ts";
import { profileAreas, sizesOfSolid, sizesOnDrawing } from "../support/drawn-sizes.ts";
import { python, run } from "../support/outside.ts";
import { built, fileFor, load, scratch, sets, writtenHoles } from "../support/product.ts";

let folder: string;
let small: string;
beforeAll(() => {
  folder = built("thesis-8x2", "--only", "boards,fixture,report");
  // OpenCascade's time grows as the square of the number of vias.
  small = built("thesis-8x2", "--only", "boards,model", ...sets("array.columns=2"));
});

const middle = ({ box }, axis) => (box[axis] + box[axis + 3]) / 2;
const extent = ({ box }, axis) => box[axis + 3] - box[axis];

/** Nine coordinates for each. */
function stlTriangles(path) {
  const bytes = readFileSync(path);
  return Array.from({ length: bytes.readUInt32LE(80) }, (_, triangle) =>
    Array.from({ length: 9 }, (_, index) => bytes.readFloatLE(96 + 50 * triangle + 4 * index)),
  );
}

function stlVolume(path) {
  return stlTriangles(path).reduce(
    (volume, [a, b, c, d, e, f, g, h, i]) =>
      volume + (a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)) / 6,
    0,
  );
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

  test.each([
    "fixture/box",
    "fixture/cover",
    "fixture/assembly",
    "feed-board/thesis-8x2-feed-board",
    "patch-board/thesis-8x2-patch-board",
  ])("no text of %s overlaps or leaves the frame", (name) => {
    expectLegible(join(drawn, `${name}-drawing.pdf`));
  });

  test.each(["box", "cover"])("the %s's drawing fixes every feature of its STEP exactly once", (part) =>
    expectFixedOnce(drawn, part),
  );
});

function expectLegible(path) {
  const [, ...pages] = run("pdftotext", ["-bbox", path, "-"]).split(/(?=<page )/);
  expect(pages.length).toBeGreaterThan(0);
  for (const page of pages) {
    const [width, height] = /<page width="(.*?)" height="(.*?)"/.exec(page).slice(1).map(Number);
    const words = [...page.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)].map((match) => ({
      box: match.slice(1, 5).map(Number),
      text: match[5],
    }));
    const overlap = ([{ box: a }, { box: b }]) =>
      Math.min(a[2], b[2]) > Math.max(a[0], b[0]) + 0.01 && Math.min(a[3], b[3]) > Math.max(a[1], b[1]) + 0.01;
    expect(words.length).toBeGreaterThan(70);
    expect(pairs(words).filter(overlap)).toEqual([]);
    expect(
      words.filter(({ box }) => box[0] < 28 || box[1] < 28 || box[2] > width - 28 || box[3] > height - 28),
    ).toEqual([]);
  }
}

function expectFixedOnce(drawn, part) {
  const sizes = sizesOfSolid(join(drawn, `fixture/${part}.step`));
  expect(sizes.holes.length).toBeGreaterThan(7);
  expect(sizesOnDrawing(join(drawn, `fixture/${part}-drawing.dxf`))).toEqual(sizes);
}

test("so do those of a box with an opening for two end launches", () => {
  const ports = [
    "array.columns=2",
    "array.rows=1",
    "array.polarization=y",
    "network.ports=column",
    "launcher.connector=end-launch",
  ];
  const drawn = built("thesis-element", "--only", "fixture", "--no-predict", "--force", ...sets(...ports));
  for (const part of ["box", "cover"]) expectFixedOnce(drawn, part);
});

test("the box's DXF audits clean, each datum has a frame, and the dowels and the bore have exact places", () => {
  const { faults, labels } = python("read_dxf.py", join(folder, "fixture/box-drawing.dxf"));
  const on = (wanted) => labels.flatMap(([layer, label]) => (layer === wanted ? label : [])).join(" ");
  expect(faults).toEqual([]);
  expect(["DATUMS", "FLATNESS", "PERPENDICULARITY", "POSITION", "BASIC"].map(on)).toEqual([
    "A B C D",
    "0.1 0.02",
    "0.1 A 0.1 A B",
    "Ø0.02 A B C Ø0.05 D B C",
    "0.474 X 9.5 Y 29.2 X 76.5 Y 31.2 X 38.589",
  ]);
  expect(run("pdfinfo", [join(folder, "fixture/box-drawing.pdf")])).toMatch(/Pages: +2[\s\S]*\(A3\)/);
});

/** Those of the drawing's balloons, and those of the bill. */
function ballooned(drawn) {
  const { labels } = python("read_dxf.py", join(drawn, "fixture/assembly-drawing.dxf"));
  const rows = readFileSync(join(drawn, "bom.csv"), "utf8")
    .split("\n")
    .map((row) => row.split(",")[0]);
  const shapeless = ["mounting screw", "conductive adhesive", ""];
  return [
    labels.flatMap(([layer, label]) => (layer === "BALLOONS" ? rows[label] : [])),
    rows.slice(1).filter((part) => !shapeless.includes(part)),
  ];
}

test("the assembly's balloons are rows of the bill of materials, and all that has a shape has one", () => {
  const [shown, listed] = ballooned(folder);
  expect(new Set(shown)).toEqual(new Set(listed));
  // From the cover on the left to the box on the right.
  const plates = ["cover", "absorber", "feed-board", "patch-board", "box"];
  expect(shown.filter((part) => plates.includes(part))).toEqual(plates);
});

describe.each([
  ["housed-5g8-panel", ["tray", "radome"], ["fixture.seal=true"]],
  ["housed-28ghz-4x4", ["tray"], []],
])("%s", (name, parts, settings) => {
  let drawn: string;
  beforeAll(() => {
    drawn = built(name, "--only", "fixture,report", ...sets(...settings));
  });

  test.each(parts)("has a drawing that fixes every feature of its %s exactly once", (part) => {
    expectFixedOnce(drawn, part);
    expectLegible(join(drawn, `fixture/${part}-drawing.pdf`));
  });

  test("has a balloon for each part", () => {
    const [shown, listed] = ballooned(drawn);
    expect(shown.toSorted()).toEqual(listed.toSorted());
  });

  test.each(parts.filter((part) => part === "radome"))(
    "has a %s that prints on its outer face without supports",
    () => {
      const triangles = stlTriangles(join(drawn, "fixture/radome.stl"));
      const bed = Math.max(...triangles.map((corners) => corners[2]));
      const facesBed = ([a, b, , d, e, , g, h]) => (d - a) * (h - b) - (e - b) * (g - a) > 1e-3;
      const heights = triangles.filter(facesBed).flatMap((corners) => [2, 5, 8].map((index) => corners[index]));
      expect(new Set(heights)).toEqual(new Set([bed]));
    },
  );
});

test("a tray's list of points encloses the area that its STEP has", () => {
  const design = `
frequency: 10
element: { feed: inset }
launcher: { connector: end-launch }
fixture: { enabled: true }
board:
  outline: [[-40, -30], [25, -30, 0.4], [25, 25], [-10, 25, -0.3], [-40, 15]]
  cut_outs: [[[14, 8], [22, 8], [22, 15]]]
  holes: [{ at: [15, -20], diameter: 3.2, plated: true }]`;
  const drawn = built(join(scratch({ "design.yaml": design }), "design.yaml"), "--only", "fixture");
  const drawing = join(drawn, "fixture/tray-drawing.dxf");
  const [outline, cutout] = profileAreas(drawing);
  const holes = sizesOnDrawing(drawing).holes.map((hole) => (Math.PI * /Ø([\d.]+)/.exec(hole)[1] ** 2) / 4);
  const { faces } = python("read_step.py", join(drawn, "fixture/tray.step"), "faces");
  const front = faces.filter((face) => extent(face, 2) < 1e-3).sort((a, b) => b.box[2] - a.box[2])[0];
  expect(holes.reduce((area, hole) => area - hole, outline - cutout)).toBeCloseTo(front.area, 1);
  expectLegible(join(drawn, "fixture/tray-drawing.pdf"));
});
