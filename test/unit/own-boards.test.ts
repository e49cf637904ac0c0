// Boards of a given size, and how their lines end. Each test reads the written files.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { paint } from "../../src/base/geometry/paint.ts";
import { around, boundsOf, corners, nm, point } from "../../src/base/geometry/point.ts";
import { intersect } from "../../src/base/geometry/region.ts";
import { EdgeIndex } from "../../src/base/geometry/spatial-index.ts";
import { groundedCoplanar } from "../../src/base/rf/coplanar.ts";
import { imageFiles } from "../../src/output/formats/board-files.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { readImage } from "../../src/output/rules/read-image.ts";
import { boxOf, built, load, loadText, patchfab, scratch } from "../support/product.ts";

const PATCH = "frequency: 2.45\nelement: { feed: inset }\npatch_board: { material: FR-4 }\nrules: { profile: jlcpcb }";

/** In mm. */
async function written(text, ...settings) {
  const { layout, stamp, findings, artwork } = await inspect(loadText(text, ...settings));
  const files = imageFiles(layout.antenna, artwork[0], stamp);
  const strokes = async (role, kind = "gerber") => {
    const file = files.find((own) => own.role === role);
    return file ? (await readImage(file.text, kind)).strokes : [];
  };
  const profile = files.find(({ role }) => role === "profile").text;
  const outline = [...profile.matchAll(/^X(-?\d+)Y(-?\d+)/gm)].map(([, x, y]) => point(Number(x), Number(y)));
  const copper = paint(await strokes(artwork.length > 1 ? "bottom_copper" : "top_copper"));
  return {
    layout,
    outline,
    copper,
    size: boxOf(outline).slice(2),
    holes: (await strokes("unplated", "drill")).map(({ shape }) => shape),
    vias: (await strokes("plated", "drill")).map(({ shape }) => shape),
    errors: findings.filter(({ severity }) => severity === "error").map(({ message }) => message),
  };
}

/** A rounded rectangle has all its vertices on its bounds. */
function isRectangle(outline) {
  const { left, right, bottom, top } = boundsOf(outline);
  return outline.every(({ x, y }) => x === left || x === right || y === bottom || y === top);
}

describe("a board without a box", () => {
  test("is a small rectangle with an SMA, fed by a straight line", async () => {
    const { layout, outline, size, holes, errors } = await written(PATCH);
    expect(errors).toEqual([]);
    expect([isRectangle(outline), Math.max(...size) <= 80, holes.length]).toEqual([true, true, 4]);
    expect(layout.antenna.launcher.sizes.connector).toBe("cinch-142-0701-801");
    expect(layout.feeds[0].parts.filter(({ kind }) => kind === "bend")).toEqual([]);
  });

  test("under a patch board is a rectangle too, and longer than that for its connector", async () => {
    const { layout, outline, errors } = await written("frequency: 24\nfixture: { enabled: false }");
    expect([errors, isRectangle(outline)]).toEqual([[], true]);
    expect(boundsOf(layout.boards[1].outline).bottom - boundsOf(outline).bottom).toBeGreaterThan(nm(4.24));
  });

  test.each([
    ["frequency=10 patch_board.thickness=1.575", "cinch-142-0701-801"],
    ["frequency=10 patch_board.thickness=0.508", "southwest-1092-03a"],
    ["frequency=10 patch_board.thickness=1.575 launcher.screw_spacing=9.5", "southwest-1092-03a"],
    ["frequency=12.1 patch_board.thickness=1.575", "southwest-1092-03a"],
  ])("with %s gets %s", (words, connector) => {
    expect(loadText("element: { feed: inset }", ...words.split(" ")).design.launcher.connector).toBe(connector);
  });
});

describe("a given size", () => {
  test.each([
    [PATCH, 70, 70],
    [PATCH, 50.3, 52.7],
    [PATCH, 160, 100],
    ["frequency: 24\narray: { columns: 2, rows: 2 }", 60, 61.5],
  ])("is drawn exactly: %#", async (text, width, height) => {
    const { size, errors } = await written(text, `board.width=${width}`, `board.height=${height}`);
    expect(errors).toEqual([]);
    expect(size).toEqual([width, height]);
  });

  test.each(["none", "corners", "ring"])(
    "that is too small names the least that fits, with holes: %s",
    async (holes) => {
      const refusal = (...settings) => {
        try {
          layOut(compile(loadText(PATCH, `board.holes=${holes}`, ...settings).design));
        } catch ({ problems }) {
          return problems.map(({ key, message }) => [key, Number(/least that fits is ([\d.]+)/.exec(message)[1])]);
        }
      };
      const least = refusal("board.width=20", "board.height=20");
      expect(least.map(([key]) => key)).toEqual(["board.width", "board.height"]);
      const { errors } = await written(PATCH, `board.holes=${holes}`, ...least.map((setting) => setting.join("=")));
      expect(errors).toEqual([]);
      for (const [key, size] of least) expect(refusal(`${key}=${size - 0.11}`)).toEqual([[key, size]]);
    },
  );
});

test.each([
  ["x", "left"],
  ["x", "bottom"],
  ["x", "top"],
  ["y", "bottom"],
  ["y", "left"],
  ["y", "right"],
])("with the polarization along %s the line enters at the %s", async (polarization, edge) => {
  const settings = [`array.polarization=${polarization}`, `board.feed_edge=${edge}`, "launcher.connector=none"];
  const { copper, outline, errors } = await written(PATCH, ...settings);
  const board = boundsOf(outline);
  const lines = boundsOf(copper.flat());
  expect(errors).toEqual([]);
  expect(Object.keys(board).filter((side) => board[side] === lines[side])).toEqual([edge]);
});

test.each([
  [PATCH, "board.feed_edge=right", /board\.feed_edge.*opposite/],
  ["frequency: 24", "board.feed_edge=left", /board\.feed_edge.*array\.polarization/],
  ["frequency: 24", "board.holes=none", /board\.holes.*corners/],
  ["frequency: 24", "board.tongue=false", /board\.tongue.*fixture\.kind/],
  ["frequency: 5\nfixture: { kind: box }", "launcher.connector=u.fl", /launcher\.connector.*wall/],
  ["frequency: 5\ncoupon: { kind: thru }", "launcher.connector=u.fl", /launcher\.connector.*coupon/],
  [`${PATCH}\nlauncher: { connector: u.fl }`, "rules.profile=milling", /launcher\.connector.*vias/],
])("what cannot be drawn is refused: %#", (text, setting, message) => {
  expect(() => layOut(compile(loadText(text, setting).design))).toThrow(message);
});

describe("a line that ends inside the board", () => {
  /** The widths of the copper along a cut at `y`, and of the gaps between, within 2.2 mm of the line. */
  function section(copper, y) {
    const pieces = intersect(copper, [corners(around(point(0, y), nm(4.4), 2))]).map(boxOf);
    const ends = pieces.sort(([a], [b]) => a - b).flatMap(([x, , width]) => [x - width / 2, x + width / 2]);
    return ends.slice(1).map((end, index) => Number((end - ends[index]).toFixed(3)));
  }

  test("has a U.FL's pads, with no copper under its contact and no via in a pad", async () => {
    const { layout, copper, vias, errors } = await written(PATCH, "launcher.connector=u.fl", "array.polarization=y");
    const end = layout.feeds[0].input.at.y;
    expect(errors).toEqual([]);
    expect(section(copper, end + nm(0.5))[2]).toBe(1);
    for (const behind of [0.1, 2]) expect(section(copper, end - nm(behind))).toEqual([1.25, 1.9, 1.25]);
    const isInPad = ({ centre, diameter }) =>
      Math.abs(Math.abs(centre.x) - nm(1.475)) < nm(0.525) + diameter / 2 &&
      Math.abs(centre.y - end + nm(1)) < nm(1.1) + diameter / 2;
    expect([vias.length > 10, vias.filter(isInPad)]).toEqual([true, []]);
  });

  test("is a coplanar line of 50 Ω for a chip, and no copper reaches the edge", async () => {
    const text =
      "frequency: 60\narray: { polarization: y }\nelement: { feed: edge }\npatch_board: { thickness: 0.254 }";
    const settings = ["launcher.connector=none", "launcher.coplanar=true", "launcher.setback=1.5"];
    const { layout, copper, outline, errors } = await written(text, ...settings);
    const edge = boundsOf(outline).bottom;
    const [, gap, width] = section(copper, edge + nm(2));
    expect(errors).toEqual([]);
    expect(groundedCoplanar(width, gap, layout.stack.laminates.patch_board).impedance).toBeCloseTo(50, 0);
    expect([1.49, 1.51].map((ahead) => new EdgeIndex(copper).contains(point(0, edge + nm(ahead))))).toEqual([
      false,
      true,
    ]);
    expect(boundsOf(copper.flat()).bottom - edge).toBeGreaterThanOrEqual(nm(layout.antenna.rules.min_copper_to_edge));
  });

  test("is solved in openEMS with a plain line to the edge, and has no launch to solve", () => {
    const { design } = loadText(PATCH, "launcher.connector=u.fl");
    const { left } = layOut(compile(design)).frame.body;
    for (const part of ["antenna", "assembled"]) expect(sceneOf(compile(design), part).ports[0].at.x).toBe(left);
    expect(() => sceneOf(compile(design), "launcher")).toThrow(/no coaxial line.*--part antenna/);
  });
});

test("no connector is none in the bill of materials", () => {
  const bill = (connector) =>
    readFileSync(
      join(built("patch-inset", "--only", "report", "--set", `launcher.connector=${connector}`), "bom.csv"),
      "utf8",
    );
  expect([/^connector,/m.test(bill("sma")), /^connector,/m.test(bill("none"))]).toEqual([true, false]);
});

test("--only footprint writes a footprint that names its stack-up, and its symbol", () => {
  const folder = join(built("patch-2g45-fr4", "--only", "footprint"), "kicad");
  expect(readdirSync(folder, { recursive: true }).sort()).toEqual([
    "patch-2g45-fr4.kicad_sym",
    "patch-2g45-fr4.pretty",
    "patch-2g45-fr4.pretty/patch-2g45-fr4.kicad_mod",
  ]);
  const [, description] = /\(descr "(.*)"\)/.exec(
    readFileSync(join(folder, "patch-2g45-fr4.pretty/patch-2g45-fr4.kicad_mod"), "utf8"),
  );
  expect(description).toContain(`1.53 mm of FR-4 (εr ${load("patch-2g45-fr4").design.patch_board.permittivity}`);
  const symbol = readFileSync(join(folder, "patch-2g45-fr4.kicad_sym"), "utf8");
  expect([...symbol.matchAll(/\(number "(\d+)"/g)].map(([, number]) => number)).toEqual(["1"]);
  expect(patchfab(["build", "coupon-thru", "--only", "footprint"], scratch()).stderr).toMatch(/coupon.*no footprint/);
});
