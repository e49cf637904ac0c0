import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readImage } from "../../src/output/rules/read-image.ts";
import { variantsOf } from "../../src/output/variants/vary.ts";
import { boxOf, built, fileFor, patchfab, scratch, sets, writtenCopper } from "../support/product.ts";

describe("diff", () => {
  const toMake = ({ remake }) => Object.keys(remake).filter((part) => remake[part].length > 0);
  const changed = (setting) =>
    JSON.parse(patchfab(["diff", "thesis-t-2x2", "thesis-t-2x2", ...sets(setting), "--json"]).stdout);

  test.each([
    ["element.stub_length=3.1", ["feed-board"]],
    ["patch_board.finish=osp", ["patch-board"]],
    ["rules.etch_compensation=0.01", ["feed-board", "patch-board"]],
    ["launcher.seat_diameter=2", ["box"]],
    ["patch_board.thickness=0.508", ["patch-board", "box"]],
    ["fixture.cover_thickness=3", ["cover"]],
    ["array.pitch_x=7.9", ["feed-board", "patch-board", "box", "cover"]],
    ["bandwidth=0.2", []],
  ])("%s needs %j made again", (setting, parts) => expect(toMake(changed(setting))).toEqual(parts));

  test("tells given from derived values, and measures the copper", () => {
    const { values, layers } = changed("element.slot_length=2.49");
    expect(values).toContainEqual({ key: "element.slot_length", a: 2.39, b: 2.49, kind: "given" });
    expect(values).toContainEqual(expect.objectContaining({ key: "element.through_slot_length", kind: "derived" }));
    expect(layers).toContainEqual({ layer: "patches", added: 0, removed: 0 });
    expect(layers).toContainEqual({ layer: "ground", added: 0, removed: expect.closeTo(4 * 0.1 * 0.4, 4) });
  });

  test("takes packages, draws the change, and exits with 1 only if they differ", () => {
    const folder = scratch();
    const made = built("thesis-element", "--only", "report");
    expect(patchfab(["diff", made, "thesis-element"], folder).status).toBe(0);
    expect(patchfab(["diff", made, "thesis-element", ...sets("element.patch_length=2.2")], folder).status).toBe(1);
    expect(readFileSync(join(folder, "out/diff.html"), "utf8")).toContain("patches: 0.32 mm² added");
  });
});

describe("sweep", () => {
  test("ranges include their end, and keys multiply", () => {
    expect(variantsOf(["element.stub_length=3.0:3.2:0.05"]).map(([[, value]]) => value)).toEqual([
      "3",
      "3.05",
      "3.1",
      "3.15",
      "3.2",
    ]);
    expect(
      variantsOf(["ground.gap=20:24:4 mil", "fixture.screw=M2, M3"]).map((variant) =>
        variant.map(([, value]) => value).join(),
      ),
    ).toEqual(["20 mil,M2", "20 mil,M3", "24 mil,M2", "24 mil,M3"]);
  });

  test.each([
    ["ground.gap=1:2:0", /first:last:step/],
    ["ground.gap=2:1:1", /first:last:step/],
    ["ground.gap=0:9:0.001", /more than 200/],
    ["ground.gapp=1,2", /did you mean ground.gap/],
  ])("%s is refused", (flag, message) => {
    expect(() => variantsOf([flag])).toThrow(message);
  });

  test("writes a package for each variant that passes, and a row for each", () => {
    const folder = scratch();
    const sweep = (values) =>
      patchfab(["sweep", "thesis-element", "--vary", `element.slot_width=${values}`, "--only", "dxf", "--out", folder]);
    expect(sweep("0.3,0.35,0.4").status).toBe(0);
    expect(sweep("0.3,0.1").status).toBe(1);
    expect(readFileSync(join(folder, "sweep.csv"), "utf8")).toMatch(
      /^variant,element.slot_width,written,errors.*\r\n01,0.3,yes,0,.*\r\n02,0.1,no,1,.*min-gap.*\r\n$/,
    );
    expect(["01", "02", "03"].map((name) => existsSync(join(folder, name)))).toEqual([true, false, false]);
  });

  test("a panel has every variant's copper, its number, tabs and fiducials", async () => {
    const folder = scratch();
    expect(
      patchfab([
        "sweep",
        "thesis-element",
        "--vary",
        "element.patch_length=2.0,2.1,2.2",
        "--only",
        "dxf",
        "--panel",
        "--out",
        folder,
      ]).status,
    ).toBe(0);
    const panel = join(folder, "panel");
    const shapes = (await writtenCopper(fileFor(panel, "patch-board", "Copper,L1"))).map(boxOf);
    expect(
      shapes
        .filter(([, , , height]) => height === 3.2)
        .map(([, , width]) => width)
        .sort(),
    ).toEqual([2, 2.1, 2.2]);
    expect(shapes.filter(([, , , height]) => height === 1.5)).toHaveLength(6);
    expect(readFileSync(fileFor(panel, "feed-board", "Copper,L2"), "utf8")).toMatch(
      /FiducialPad,Panel[\s\S]*NonConductor/,
    );
    // Four tabs cut the slot round each board into four.
    expect(
      (await readImage(readFileSync(fileFor(panel, "feed-board", "Profile"), "utf8"), "gerber")).outlines,
    ).toHaveLength(1 + 3 * 4);
  });

  test("a panel is judged by the rules, and variants on different laminates cannot share one", () => {
    const panel = (...args) => patchfab(["sweep", "thesis-element", "--only", "dxf", "--panel", ...args]);
    expect(panel("--vary", "element.slot_width=0.1,0.4", "--force").stdout).toMatch(/panels of 2: error min-gap/);
    expect(panel("--vary", "patch_board.thickness=0.508,0.787")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("cannot share a panel"),
    });
  });
});
