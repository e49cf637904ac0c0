// A board of the user's, from the programs that draw it to those that read our files.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { seededOutlines } from "../../scripts/figures/seeded-outlines.mjs";
import { mm, nm } from "../../src/base/geometry/point.ts";
import { areaOf } from "../../src/base/geometry/region.ts";
import { flattened } from "../../src/base/geometry/shape.ts";
import { EdgeIndex } from "../../src/base/geometry/spatial-index.ts";
import { kicadBoard } from "../../src/output/formats/kicad.ts";
import { kicadProject, kicadRules } from "../../src/output/formats/kicad-project.ts";
import { stampOf } from "../../src/output/formats/stamp.ts";
import { readImage } from "../../src/output/rules/read-image.ts";
import { judgedOutline } from "../support/outlines.ts";
import { python, run } from "../support/outside.ts";
import { built, fileFor, ROOT, scratch, sets, writtenCopper, writtenHoles } from "../support/product.ts";

const ANTENNA = "frequency: 10\nelement: { feed: inset, patch_length: 9.6, inset_depth: 3 }\n";
const profileIn = async (folder) =>
  (await readImage(readFileSync(fileFor(folder, "patch-board", "Profile"), "utf8"), "gerber")).outlines;
const designWith = (text) => join(scratch({ "board.yaml": `${ANTENNA}${text}` }), "board.yaml");

describe("an outline comes back from the Gerbers within 0.01 mm", () => {
  const drawings = scratch();
  const stored = join(ROOT, "test/data/outlines/freecad");
  const cases = Object.entries(python("write_outlines.py", drawings))
    .map(([name, truth]) => [name, join(drawings, `${name}.dxf`), truth])
    .concat([["freecad", `${stored}.dxf`, JSON.parse(readFileSync(`${stored}.json`, "utf8"))]]);

  test.each(cases)("%s", async (_, path, { points, holes }) => {
    const folder = built(designWith(`board: { outline: ${JSON.stringify(path)} }`), "--only", "boards");
    const contours = await profileIn(folder);
    const rings = contours.map((contour) => flattened(contour));
    const edges = new EdgeIndex(rings);
    const truths = points.map(([x, y]) => ({ x: nm(x), y: nm(y) }));
    expect(Math.max(...truths.map((at) => mm(edges.clearance(at, nm(1)))))).toBeLessThan(0.01);
    // No contour is added: each starts by a true point.
    const gapTo = ({ x, y }) => Math.min(...truths.map((at) => mm(Math.hypot(at.x - x, at.y - y))));
    expect(Math.max(...contours.flat().map(gapTo))).toBeLessThan(0.5);
    expect(contours.flat().length).toBeLessThan(100);
    expect(contours[0].some(({ arc }) => arc)).toBe(true);

    const drilled = await writtenHoles(fileFor(folder, "patch-board", "NonPlated"));
    const mounting = drilled.filter(({ diameter }) => diameter > nm(2.5));
    const isAt =
      ([x, y, size]) =>
      ({ centre, diameter }) =>
        Math.hypot(mm(centre.x) - x, mm(centre.y) - y) + Math.abs(mm(diameter) - size) < 0.01;
    expect(holes.map((hole) => mounting.filter(isAt(hole)).length)).toEqual(holes.map(() => 1));
    expect(mounting).toHaveLength(holes.length);
  });
});

// OUTLINES=200 gives the figures of docs/outline.md.
describe("a seeded outline passes KiCad's check, or is refused for a true reason", () => {
  const designs = seededOutlines(Number(process.env.SEED ?? 33), Number(process.env.OUTLINES ?? 10));
  const counts = {};
  afterAll(() => console.log(counts));

  test.each([...designs.entries()])("%i", (_, written) => {
    const { outcome, layout } = judgedOutline(written);
    counts[outcome] = (counts[outcome] ?? 0) + 1;
    for (const board of layout?.boards ?? []) {
      const stem = join(scratch(), board.id);
      writeFileSync(`${stem}.kicad_pcb`, kicadBoard(layout, board, stampOf(layout.antenna, false)));
      writeFileSync(`${stem}.kicad_pro`, kicadProject(layout, board));
      writeFileSync(`${stem}.kicad_dru`, kicadRules(layout));
      const checked = python("check_kicad.py", `${stem}.kicad_pcb`, scratch());
      expect([checked.written.errors, checked.refilled.errors]).toEqual([[], []]);
    }
  });
});

describe("a round board with a slot, a plated hole and tuning pads, in the plain formats", () => {
  const design = designWith(`board:
  outline: { diameter: 64 }
  cut_outs: [[[4, 18], [12, 18, 1], [12, 22], [4, 22, 1]]]
  holes: [{ at: [20, -12], diameter: 3.2, plated: true }]
  tuning_pads: 0201
rules: { gerber_attributes: false, dxf_version: r12, profile: pcbway }`);
  const folder = built(design, "--only", "boards,dxf,kicad,model,artwork");

  test("KiCad finds no error, and keeps the arcs", () => {
    const path = join(folder, "kicad/patch-board.kicad_pcb");
    const { written, refilled } = python("check_kicad.py", path, scratch());
    expect([written.errors, refilled.errors]).toEqual([[], []]);
    expect(readFileSync(path, "utf8").match(/gr_arc/g)).toHaveLength(4);
  });

  test("OpenCascade finds the board's cylinders, and the connector's barrel on the line's axis", () => {
    const { solids, faces } = python("read_step.py", join(folder, "model/assembly.step"), "faces");
    const named = (name) => solids.find((solid) => solid.name.endsWith(name));
    const { volume, box } = named("patch-board");
    const removed = 8 * 4 + Math.PI * (2 ** 2 + 1.6 ** 2 + 2 * 1.05 ** 2);
    expect(volume / (box[5] - box[2]) / (Math.PI * 32 ** 2 - removed)).toBeCloseTo(1, 3);
    expect(faces.length).toBeLessThan(50);
    const barrel = named("barrel");
    expect(barrel.volume).toBeCloseTo(Math.PI * 3.175 ** 2 * 7, 2);
    expect([0, 1, 3, 4].map((side) => Number(barrel.box[side].toFixed(3)))).toEqual([-41, -3.175, -34, 3.175]);
    const whole = python("read_step.py", join(folder, "model/antenna.step"));
    expect(whole.solids.every((solid) => solid.volume > 0)).toBe(true);
    const { polylines } = python("read_dxf.py", join(folder, "dxf/ground.dxf"));
    // The ground's edge follows the outline in arcs too, where it would take 890 chords.
    expect(Math.max(...polylines.map(({ vertices }) => vertices.length))).toBeLessThan(100);
  });

  test("gerbv reads the Gerbers without a complaint, and they are the copper of the X2 files", async () => {
    const x2 = built(design, "--only", "boards", ...sets("rules.gerber_attributes=true"));
    const complaintsOf = (file) =>
      run("sh", ["-c", 'gerbv -x rs274x -o "$1" "$0" 2>&1', file, join(scratch(), "copy.gbr")]).trim();
    const [plain, attributed] = [folder, x2].map((made) => fileFor(made, "patch-board", "Copper,L1"));
    expect(complaintsOf(plain)).toBe("");
    expect(complaintsOf(attributed)).not.toBe("");
    expect(await writtenCopper(plain)).toEqual(await writtenCopper(attributed));
    const gerbers = readdirSync(join(folder, "patch-board")).filter((name) => name.endsWith(".gbr"));
    expect(gerbers.filter((name) => /%T[FAOD]/.test(readFileSync(join(folder, "patch-board", name), "utf8")))).toEqual(
      [],
    );
  });

  test("ezdxf reads release 12 clean, with the polylines of release 2007", () => {
    const newer = built(design, "--only", "dxf", ...sets("rules.dxf_version=r2007"));
    const [old, usual] = [folder, newer].map((made) => python("read_dxf.py", join(made, "dxf/patches.dxf")));
    expect([old.version, usual.version, old.faults]).toEqual(["AC1009", "AC1021", []]);
    expect(old.polylines.map(({ points: _, ...line }) => line)).toEqual(
      usual.polylines.map(({ points: _, ...line }) => line),
    );
    expect(old.circles).toEqual(usual.circles);
  });

  test("Poppler prints the artwork at true size, and the mirrored one reversed", async () => {
    const DOTS = 10;
    const printed = (name) => {
      const stem = join(scratch(), "page");
      run("pdftoppm", ["-gray", "-r", String(25.4 * DOTS), "-singlefile", join(folder, `artwork/${name}.pdf`), stem]);
      const bytes = readFileSync(`${stem}.pgm`);
      const [head, width] = /^P5\s(\d+)\s\d+\s255\s/.exec(bytes.toString("latin1", 0, 30));
      return (x, y) => 1 - bytes[head.length + Math.floor(y * DOTS) * Number(width) + Math.floor(x * DOTS)] / 255;
    };
    const [plain, mirrored] = ["patches", "patches-mirrored"].map(printed);
    const copper = await writtenCopper(fileFor(folder, "patch-board", "Copper,L1"));
    const edges = new EdgeIndex(copper);
    const steps = Array.from({ length: 120 }, (_, index) => index / 2 - 29.95);
    const places = steps
      .flatMap((x) => steps.map((y) => [x, y]))
      .filter(
        ([x, y]) => Math.hypot(x, y) < 22 && y < 17 && edges.clearance({ x: nm(x), y: nm(y) }, nm(0.15)) >= nm(0.15),
      );
    const isWrong = ([x, y]) =>
      [plain(57 + x, 47 - y), mirrored(57 - x, 47 - y)].some(
        (ink) => ink > 0.5 !== edges.contains({ x: nm(x), y: nm(y) }),
      );
    expect(areaOf(copper)).toBeGreaterThan(1e14);
    // The vias' centre marks are the only difference.
    expect(places.filter(isWrong).length).toBeLessThan(3);
    expect([24.8, 25.2, 124.8, 125.2].map((x) => plain(x, 121.5) + plain(x, 122.5) > 0.5)).toEqual([
      false,
      true,
      true,
      false,
    ]);
  });
});
