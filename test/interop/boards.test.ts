import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import gerberToSvg from "gerber-to-svg";
import { beforeAll, describe, expect, test } from "vitest";
import { nm } from "../../src/base/geometry/point.ts";
import { areaOf, counterClockwise, offset, union, xor } from "../../src/base/geometry/region.ts";
import { python, run } from "../support/outside.ts";
import { built, fileFor, scratch, sets, writtenCopper, writtenHoles } from "../support/product.ts";

let folder: string;
beforeAll(() => {
  folder = built("thesis-8x2", "--only", "boards,dxf,kicad", ...sets("feed_board.mask=bottom"));
});

const LAYERS = [
  ["feed", "feed-board", "Copper,L2"],
  ["ground", "feed-board", "Copper,L1"],
  ["patches", "patch-board", "Copper,L1"],
];
const differencesOver = (first, second, thickness) => offset(xor(first, second), -nm(thickness / 2));

test.each([
  ...LAYERS.map(([, ...file]) => file),
  ...["Profile", "Plated", "NonPlated", "Soldermask,Bot"].map((name) => ["feed-board", name]),
  ...["Profile", "NonPlated"].map((name) => ["patch-board", name]),
])("gerbv draws %s %s as gerber-to-svg does", async (board, fileFunction) => {
  const file = fileFor(folder, board, fileFunction);
  const work = scratch();
  // A window of 3.2 × 2 inches round the origin, at 1000 dpi.
  run("gerbv", [
    "-x",
    "png",
    "-D",
    "1000",
    "-B",
    "0",
    "-O",
    "-1.6;-1",
    "-W",
    "3.2x2",
    "-a",
    "-b",
    "#000000",
    "-f",
    "#FFFFFFFF",
    "-o",
    join(work, "gerbv.png"),
    file,
  ]);
  const drawn = await new Promise((resolve) => {
    const converter = gerberToSvg(readFileSync(file, "utf8"), { id: "layer" }, () => resolve(converter));
  });
  const svg = gerberToSvg.render(
    { ...drawn, viewBox: [-40640, -25400, 81280, 50800], width: 81.28, height: 50.8 },
    { color: "white" },
  );
  writeFileSync(join(work, "layer.svg"), svg);
  run("rsvg-convert", [
    "-w",
    "3200",
    "-h",
    "2000",
    "-b",
    "black",
    "-o",
    join(work, "svg.png"),
    join(work, "layer.svg"),
  ]);
  const { lit, different } = python("compare_images.py", join(work, "gerbv.png"), join(work, "svg.png"));
  expect(lit).toBeGreaterThan(0.002);
  expect(different).toBe(0);
});

test.each(LAYERS)(
  "ezdxf audits %s.dxf clean, and filling its outlines gives the Gerber's copper",
  async (name, board, fileFunction) => {
    const { faults, units, polylines, circles } = python("read_dxf.py", join(folder, `dxf/${name}.dxf`));
    expect([faults, units]).toEqual([[], 4]);
    for (const { closed, vertices } of polylines) {
      expect(closed).toBe(true);
      expect(vertices.filter((vertex, index) => String(vertex) === String(vertices.at(index - 1)))).toEqual([]);
    }
    expect(polylines.filter(({ layer }) => layer === "OUTLINE")).toMatchObject([{ arcs: true }]);
    const outlines = polylines
      .filter(({ layer }) => layer === "COPPER")
      .map(({ points }) => counterClockwise(points.map(([x, y]) => ({ x: nm(x), y: nm(y) }))));
    const copper = await writtenCopper(fileFor(folder, board, fileFunction));
    expect(outlines.length).toBeLessThan(40);
    expect(areaOf(outlines) / areaOf(copper)).toBeCloseTo(1, 4);
    expect(differencesOver(union(outlines), copper, 0.002)).toEqual([]);

    const drills = await Promise.all(
      (board === "feed-board" ? ["Plated", "NonPlated"] : ["NonPlated"]).map((kind) =>
        writtenHoles(fileFor(folder, board, kind)),
      ),
    );
    expect(circles.map(([layer, ...sizes]) => String([layer, ...sizes.map(nm)])).sort()).toEqual(
      drills
        .flat()
        .map(({ centre, diameter }) => String(["HOLES", centre.x, centre.y, diameter]))
        .sort(),
    );
  },
);

describe.each([
  ["feed-board", { top: "Copper,L1", bottom: "Copper,L2" }],
  ["patch-board", { top: "Copper,L1" }],
])("KiCad on %s", (board, sides) => {
  let kicad: ReturnType<typeof python>;
  beforeAll(() => {
    kicad = python("check_kicad.py", join(folder, `kicad/${board}.kicad_pcb`), scratch());
  });

  test("takes the profile's rules and finds no error, before and after a refill", () => {
    expect(kicad.clearance).toBe(0.15);
    expect([kicad.written.errors, kicad.refilled.errors]).toEqual([[], []]);
  });

  test.each(Object.entries(sides))(
    "plots the Gerber's %s copper, before and after a refill",
    async (side, fileFunction) => {
      const copper = await writtenCopper(fileFor(folder, board, fileFunction));
      expect(differencesOver(await writtenCopper(kicad.written[side]), copper, 0.002)).toEqual([]);
      // A refill rounds the zones' corners by their minimum thickness.
      expect(differencesOver(await writtenCopper(kicad.refilled[side]), copper, 0.01)).toEqual([]);
    },
  );
});

test.each([
  ["patch-inset", "patch-board"],
  ["patch-edge-sheen", "patch-board"],
  ["patch-gap", "patch-board"],
  ["patch-circle", "patch-board"],
  ["coupon-launcher-sma", "feed-board"],
  ["coupon-divider-16", "feed-board"],
  ["coupon-launcher-microstrip", "feed-board"],
])("KiCad finds no error in %s", (name, board) => {
  const { written, refilled } = python(
    "check_kicad.py",
    join(built(name, "--only", "kicad"), `kicad/${board}.kicad_pcb`),
    scratch(),
  );
  expect([written.errors, refilled.errors]).toEqual([[], []]);
});

test("gerbv reads a drill file in inches at the places of one in mm", () => {
  const hits = (format) => {
    const made = built(
      "patch-inset",
      "--only",
      "boards",
      ...sets("rules.profile=aisler", `rules.drill_format=${format}`),
    );
    const exported = join(scratch(), "holes.drl");
    run("gerbv", ["-x", "drill", "-o", exported, fileFor(made, "patch-board", "Plated")]);
    return [...readFileSync(exported, "utf8").matchAll(/^X(-?\d+)Y(-?\d+)/gm)].flatMap(([, x, y]) => [
      Number(x),
      Number(y),
    ]);
  };
  const inch = hits("inch");
  const metric = hits("metric");
  expect(metric.length).toBeGreaterThan(20);
  // gerbv exports in steps of 0.0001 inch.
  expect(inch.map((value, index) => Math.abs(value - metric[index]) <= 1)).toEqual(metric.map(() => true));
});

test("KiCad's checker does find a gap that is too small", () => {
  const tight = built(
    "thesis-8x2",
    "--only",
    "kicad",
    ...sets("array.columns=1", "ground.gap=0.1", "waive=[{rule: min-gap, reason: test}]"),
  );
  expect(
    python("check_kicad.py", join(tight, "kicad/feed-board.kicad_pcb"), scratch()).written.errors.join(),
  ).toContain("clearance");
});
