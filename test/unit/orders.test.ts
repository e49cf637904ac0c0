// Each zip is what its fab asks for, and holds only what that fab sells.
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { fixtureOf } from "../../src/fixture/features.ts";
import { dowelOf } from "../../src/fixture/hardware.ts";
import { layOut } from "../../src/fixture/mounting.ts";
import { paint } from "../../src/geometry/paint.ts";
import { subtract } from "../../src/geometry/region.ts";
import { flattened } from "../../src/geometry/shape.ts";
import { inspect } from "../../src/package/inspect.ts";
import { renderPackage } from "../../src/package/outputs.ts";
import { panelsOf } from "../../src/package/panels.ts";
import { readImage } from "../../src/rules/read-image.ts";
import { checked, load, loadText } from "../support/product.ts";

async function order(text, ...settings) {
  const inspection = await inspect(loadText(text, "name=a", ...settings));
  const files = new Map([...(await renderPackage(inspection, ["boards", "kicad", "report"])).values()].flat());
  const zip = (board) =>
    Object.fromEntries(
      Object.entries(unzipSync(files.get(`${board}.zip`))).map(([name, bytes]) => [name, strFromU8(bytes)]),
    );
  const said = (rule) =>
    inspection.findings
      .filter((finding) => finding.rule === rule)
      .map(({ message }) => message)
      .join("\n");
  expect(inspection.findings.filter(({ severity }) => severity === "error")).toEqual([]);
  return { files, zip, said, layout: inspection.layout };
}

const withFunction = (zip, fileFunction) =>
  Object.values(zip).find((text) => text.includes(`TF.FileFunction,${fileFunction}`));
const jobOf = (zip) => JSON.parse(Object.entries(zip).find(([name]) => name.endsWith(".gbrjob"))[1]);
const holesIn = async (text) => (await readImage(text, "drill")).strokes.map(({ shape }) => shape);
const TWO_BOARDS = "frequency: 5.8";
const INSET = "frequency: 2.4\nelement: { feed: inset }\npatch_board: { material: FR-4 }";

test.each(["thesis", "jlcpcb", "pcbway", "oshpark", "aisler", "eurocircuits"])(
  "at %s both zips have wholly open masks, and all that auto picks is sold",
  async (profile) => {
    const { zip, said } = await order(TWO_BOARDS, `rules.profile=${profile}`);
    expect(said("fab-offer") + said("laminate-offer")).toBe("");
    for (const files of [zip("feed-board"), zip("patch-board")]) {
      const { outlines } = await readImage(withFunction(files, "Profile"), "gerber");
      for (const side of ["Top", "Bot"]) {
        const { strokes } = await readImage(withFunction(files, `Soldermask,${side}`), "gerber");
        expect(subtract([flattened(outlines[0])], paint(strokes))).toEqual([]);
      }
    }
  },
);

test("a milled board has no mask files, no vias and no finish", async () => {
  for (const [text, board] of [
    [TWO_BOARDS, "feed-board"],
    [INSET, "patch-board"],
  ]) {
    const files = (await order(text, "rules.profile=milling")).zip(board);
    expect([withFunction(files, "Soldermask"), withFunction(files, "Plated")]).toEqual([undefined, undefined]);
    expect(jobOf(files).GeneralSpecs.Finish).toBe("None");
  }
});

test.each([
  ["jlcpcb", "frequency: 24.125\nelement: { feed: inset }\npatch_board: { material: RO4350B }", 0.508, 0.578],
  ["oshpark", INSET, 1.53, 1.6],
  ["aisler", INSET.replace("2.4", "5.8"), 1.53, 1.6],
  ["eurocircuits", INSET, 1.48, 1.55],
  ["jlcpcb", INSET.replace("FR-4", "FR-4, thickness: 1.6"), 1.6, 1.6],
])("%s is asked for what it sells: %j", async (profile, text, core, finished) => {
  const { zip, said } = await order(text, `rules.profile=${profile}`);
  const { GeneralSpecs, MaterialStackup } = jobOf(zip("patch-board"));
  expect(GeneralSpecs).toMatchObject({ BoardThickness: finished, Finish: "ENIG" });
  expect(MaterialStackup.map(({ Thickness }) => Thickness)).toEqual([0.035, core, 0.035]);
  expect(said("fab-offer")).toBe("");
  expect(said("rf-finish")).not.toMatch(/silver|osp/);
});

test.each([
  ["patch_board.thickness=0.254", /sells RO4350B with cores of 0.508, 0.762 and 1.524/],
  ["patch_board.copper=0.017", /17 µm, but jlcpcb sells RO4350B with 35/],
  ["patch_board.finish=immersion-silver", /sells RO4350B with enig/],
  ["ground.via_diameter=0.15", /drills this laminate from 0.2/],
  ["ground.via_diameter=0.33", /steps of 0.05/],
  ["rules.open_mask_files=false", /not those that jlcpcb asks for/],
])("%s is not on sale at JLCPCB", (setting, message) => {
  const loaded = loadText(
    "frequency: 24\nelement: { feed: inset }\npatch_board: { material: RO4350B }\nrules: { profile: jlcpcb }",
    setting,
  );
  expect(checked(loaded).filter(({ rule }) => rule === "fab-offer")).toMatchObject([
    { severity: "warning", message: expect.stringMatching(message) },
  ]);
});

test("where nothing that the fab sells serves, a laminate that does is taken, with a warning", async () => {
  expect((await order("frequency: 60", "rules.profile=oshpark")).said("laminate-offer")).toContain("RO3003");
});

test("OSH Park gets an empty bottom layer for a one-sided board", async () => {
  const files = (await order(TWO_BOARDS, "rules.profile=oshpark")).zip("patch-board");
  expect((await readImage(files["a-patch-board.bottomlayer.ger"], "gerber")).strokes).toEqual([]);
  expect(jobOf(files).GeneralSpecs.LayerNumber).toBe(2);
});

test("Aisler gets its names, and drills in inches, 2:4", async () => {
  const { zip, layout } = await order(INSET, "rules.profile=aisler");
  const files = zip("patch-board");
  const endings = ["toplayer", "bottomlayer", "topsoldermask", "bottomsoldermask", "boardoutline"].map(
    (end) => `${end}.ger`,
  );
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining([...endings, "drills_pth.xln", "holes_npth.xln"].map((end) => `a-patch-board.${end}`)),
  );
  const text = files["a-patch-board.holes_npth.xln"];
  const hits = [...text.matchAll(/^X(-?\d{6})Y(-?\d{6})$/gm)].map(([, x, y]) => [x * 2540, y * 2540]);
  const holes = layout.boards[0].holes.filter(({ use }) => use !== "via");
  expect(text).toMatch(/^INCH/m);
  expect(hits).toHaveLength(holes.length);
  for (const { centre } of holes)
    expect(Math.min(...hits.map(([x, y]) => Math.hypot(x - centre.x, y - centre.y)))).toBeLessThan(1800);
});

describe("dowel holes", () => {
  test.each([
    ["thesis", 36.85, 2.01, "±0.01", false],
    ["eurocircuits", 5.8, 2.05, "±0.05", false],
    ["eurocircuits", 24, 1.95, "±0.05", true],
    ["jlcpcb", 2.4, 2.2, "±0.2", false],
    ["jlcpcb", 24, 1.8, "±0.2", true],
  ])("at %s and %d GHz are drilled at %d %s; reamed: %s", async (profile, frequency, size, tolerance, isReamed) => {
    const { zip, said, files } = await order(`frequency: ${frequency}`, `rules.profile=${profile}`);
    const patch = zip("patch-board");
    const sizes = (await holesIn(withFunction(patch, "NonPlated"))).map(({ diameter }) => diameter / 1e6);
    expect(sizes.filter((drilled) => drilled !== 2.4)).toEqual([size, size]);
    expect(patch["fab-notes.txt"]).toMatch(new RegExp(`dowel +Ø${size} +${tolerance} `));
    for (const text of [said("registration"), files.get("bom.csv"), patch["fab-notes.txt"]])
      expect(/\bream/i.test(text)).toBe(isReamed);
  });

  test("in the box are tight on an m6 pin at any tolerance", () => {
    const bores = fixtureOf(layOut(load("thesis-element").design)).box.bores.filter(({ use }) => use === "dowel");
    // ISO 286 up to Ø3: m6 is at least 2 µm over, and P7 at least 6 µm under.
    expect(bores.map(({ diameter, fit }) => `${diameter} ${fit}`)).toEqual(["2 P7", "2 P7"]);
  });

  test("registration counts the fab's tolerance", () => {
    const loaded = load("thesis-element", "rules.profile=jlcpcb", "fixture.dowel_hole=2.2");
    expect(checked(loaded).find(({ rule }) => rule === "registration").measured).toBe(0.2 + 0.2 + 2 * 0.075);
  });

  test.each([
    [2, "Ø2 m6 × 6 mm, ISO 8734"],
    [3, "Ø3 m6 × 8 mm, ISO 8734"],
    [2.2, "Ø2.2 m6 × 6 mm, ground to size: no standard part"],
  ])("a dowel of %d is %s", (diameter, text) => {
    expect(dowelOf(load("thesis-8x2", `fixture.dowel_diameter=${diameter}`).design).description).toContain(text);
  });
});

test("the notes give the Dk that is sold beside the design's, for the thickness", async () => {
  const notes = async (thickness) =>
    (
      await order(
        "frequency: 60\nelement: { feed: inset }",
        "patch_board.material=RO4350B",
        `patch_board.thickness=${thickness}`,
      )
    ).zip("patch-board")["fab-notes.txt"];
  expect(await notes(0.168)).toContain("Sold as Dk 3.48 ±0.05; design Dk 3.66");
  expect(await notes("4 mil")).toContain("Sold as Dk 3.33 ±0.05; design Dk 3.56");
  expect(loadText("frequency: 28\npatch_board: { material: TLY-5 }").design.patch_board.permittivity_tolerance).toBe(
    0.02,
  );
});

test("a panel's Gerbers say that they are an array", async () => {
  const inspection = await inspect(load("thesis-element"));
  const { outputs } = await panelsOf([1, 2].map((number) => ({ number, values: "", inspection })));
  const parts = outputs.filter(([path]) => path.endsWith(".gbr")).map(([, text]) => /TF\.Part,(\w+)/.exec(text)[1]);
  expect(new Set(parts)).toEqual(new Set(["Array"]));
});

test("KiCad is told to allow a side without mask, and only then", async () => {
  const severities = async (mask) => {
    const { files } = await order(INSET, `patch_board.mask=${mask}`);
    return JSON.parse(files.get(join("kicad", "patch-board.kicad_pro"))).board.design_settings.rule_severities;
  };
  expect([await severities("none"), await severities("both")]).toEqual([{ solder_mask_bridge: "ignore" }, {}]);
});

test("an edge launch's pad that etch compensation clips at the board's corner is written as it is", async () => {
  const design =
    "frequency: 15.4\nelement: { feed: inset }\npatch_board: { material: RO3010 }\nlauncher: { connector: sma }";
  const { findings, artwork } = await inspect(
    loadText(design, "rules.profile=eurocircuits", "rules.etch_compensation=0.02", "board.tongue=true"),
  );
  const pads = artwork[0].layers[0].features.filter(({ role }) => role === "connector-pad");
  expect(pads.map(({ shape }) => shape.contour.length > 4)).toEqual([true, true]);
  expect(findings.filter(({ rule }) => rule === "read-back")).toEqual([]);
});
