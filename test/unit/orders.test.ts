// Each zip is what its fab asks for, and holds only what that fab sells.

import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { billOfMaterials } from "../../src/antenna/fixture/bill.ts";
import { dowelOf } from "../../src/antenna/fixture/hardware.ts";
import { housingOf } from "../../src/antenna/fixture/housing.ts";
import { assemblySteps } from "../../src/antenna/fixture/instructions.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { paint } from "../../src/base/geometry/paint.ts";
import { subtract } from "../../src/base/geometry/region.ts";
import { flattened } from "../../src/base/geometry/shape.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { renderPackage } from "../../src/output/package/outputs.ts";
import { panelsOf } from "../../src/output/package/panels.ts";
import { checkMasks } from "../../src/output/rules/materials.ts";
import { readImage } from "../../src/output/rules/read-image.ts";
import { unsoldItems } from "../support/order-judges.ts";
import { boxOf, checked, load, loadText, ROOT } from "../support/product.ts";

async function order(text, ...settings) {
  const inspection = await inspect(loadText(text, "name=a", ...settings));
  const files = new Map(
    [...(await renderPackage(inspection, ["boards", "footprint", "kicad", "report"])).values()].flat(),
  );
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
    const { zip, said, files: all } = await order(TWO_BOARDS, `rules.profile=${profile}`);
    expect(await unsoldItems(all, "refused")).toEqual([]);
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
    const bores = housingOf(layOut(compile(load("thesis-element").design))).parts[0].bores.filter(
      ({ use }) => use === "dowel",
    );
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
    expect(dowelOf(compile(load("thesis-8x2", `fixture.dowel_diameter=${diameter}`).design)).description).toContain(
      text,
    );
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

const textIn = (files, path) => Buffer.from(files.get(path)).toString();
const BARE_INSET = "frequency: 10\nelement: { feed: inset }\nlauncher: { connector: none }";

describe("a bonded board", () => {
  test.each([
    ["stackup=oshpark-4-layer", /FR408HR, .* enig, .*four-layer service/, [".G2L", ".G3L"]],
    ["stackup=JLC04161H-3313", /1\.6 mm finished, .*Specify Stackup.*JLC04161H-3313.*TG155/, [".G1", ".G2"]],
    ["rules.profile=jlcpcb element.feed=probe", /JLC04161H-7628.*TG155/, [".G1", ".G2"]],
    ["rules.profile=oshpark element.feed=probe", /oshpark-4-layer/, [".G2L", ".G3L"]],
    ["stackup=ieee-p370 rules.profile=aisler", /enig, .*quotation/, [".internalplane1.ger", ".internalplane2.ger"]],
    ["stackup=ieee-p370 rules.profile=pcbway", /quotation/, ["-In1_Cu.gbr", "-In2_Cu.gbr"]],
  ])("with %s is ordered as its fab sells it", async (settings, words, endings) => {
    const { files, zip, said } = await order(BARE_INSET, ...settings.split(" "));
    const own = zip("patch-board");
    for (const text of [textIn(files, "bom.csv"), own["fab-notes.txt"].replaceAll("\n", " ")])
      expect(text).toMatch(words);
    for (const [index, ending] of endings.entries())
      expect(own[`a-patch-board${ending}`]).toContain(`Copper,L${index + 2},Inr`);
    expect([await unsoldItems(files), said("fab-offer")]).toEqual([[], ""]);
    const isQuoted = words.source.includes("quotation");
    expect([(await unsoldItems(files, "refused")).length > 0, said("laminate-offer") !== ""]).toEqual([
      isQuoted,
      isQuoted,
    ]);
  });

  test.each(["patch_board.material=RO4350B", "element.patch_length=7", "frequency=28"])(
    "of probes stays on two-cores at JLCPCB with %s",
    (setting) => {
      const { design } = loadText(BARE_INSET, "rules.profile=jlcpcb", "element.feed=probe", setting);
      expect([design.stackup.name, design.patch_board.finish]).toEqual(["two-cores", "enig"]);
    },
  );

  test("that was released in silver for OSH Park is warned of, and the judge finds it", async () => {
    const { files, said } = await order(
      `extends: ${join(ROOT, "test/data/release-2/designs/inset-oshpark-4-layer.yaml")}`,
    );
    expect(said("fab-offer")).toMatch(/immersion-silver, but oshpark sells boards only with enig/);
    expect(await unsoldItems(files)).toEqual(["patch-board: immersion-silver is not sold"]);
  });

  test("whose plies are not its service's is warned of", () => {
    const { plies } = loadText(BARE_INSET, "stackup=oshpark-4-layer").design.stackup;
    const altered = JSON.stringify(plies.with(1, { ...plies[1], thickness: 0.3 }));
    expect(checked(loadText(BARE_INSET, "stackup=oshpark-4-layer", `stackup.plies=${altered}`))).toContainEqual(
      expect.objectContaining({ rule: "laminate-offer", message: expect.stringContaining("not those with which") }),
    );
  });

  test("is refused if two files would have one name", async () => {
    const settings = ["stackup=oshpark-4-layer", "rules.inner_file_name=a.G{inner}"];
    const names = { ...loadText(BARE_INSET).design.rules.file_names, profile: "A.g1" };
    await expect(order(BARE_INSET, ...settings, `rules.file_names=${JSON.stringify(names)}`)).rejects.toThrow(
      /rules\.inner_file_name.*make them differ/,
    );
  });
});

test.each([
  ["patch_board.copper=0.035", [0.035, 1.53, 0.035], /^$/],
  ["patch_board.copper=0.07 patch_board.thickness=auto", [0.07, 1.46, 0.07], /^$/],
  ["patch_board.thickness=1.6", [0.035, 1.53, 0.035], /sized for a core of 1\.6 mm.*thickness to 1\.53/],
])("FR-4 with %s has the delivered thickness in every file", async (settings, plies, warning) => {
  const { files, zip, said } = await order("extends: patch-2g45-fr4", ...settings.split(" "));
  const { GeneralSpecs, MaterialStackup } = jobOf(zip("patch-board"));
  const kicad = textIn(files, "kicad/patch-board.kicad_pcb");
  expect([GeneralSpecs.BoardThickness, MaterialStackup.map(({ Thickness }) => Thickness)]).toEqual([1.6, plies]);
  expect([...kicad.matchAll(/\(thickness ([\d.]+)\)/g)].slice(0, 4).map(([, size]) => Number(size))).toEqual([
    1.6,
    ...plies,
  ]);
  expect(zip("patch-board")["fab-notes.txt"]).toContain("FR-4, a finished board of 1.6 mm. Sold");
  expect(textIn(files, "bom.csv")).toContain("FR-4, 1.6 mm finished");
  expect(said("fab-offer")).toMatch(warning);
});

test.each([
  ["array.polarization=y", "GTP", "Top", 270],
  ["stackup=JLC04161H-7628 element.feed=probe frequency=5.8 board.feed_edge=left", "GBP", "Bottom", 0],
])("a U.FL with %s gets paste on its three pads, and a placement", async (settings, ending, side, rotation) => {
  const { zip } = await order(INSET, "rules.profile=jlcpcb", "launcher.connector=u.fl", ...settings.split(" "));
  const files = zip("patch-board");
  const painted = async (text) => paint((await readImage(text, "gerber")).strokes);
  const paste = await painted(files[`a-patch-board.${ending}`]);
  const pads = paste.map(boxOf).sort((a, b) => a[2] * a[3] - b[2] * b[3]);
  expect(pads.map(([, , ...sides]) => sides.sort())).toEqual([
    [1, 1.05],
    [1.05, 2.2],
    [1.05, 2.2],
  ]);
  expect(subtract(paste, await painted(files[`a-patch-board.${ending.replace("P", "L")}`]))).toEqual([]);
  const [head, row] = files["a-patch-board-placement.csv"].split("\r\n");
  const between = [0, 1].map((axis) => expect.closeTo((pads[1][axis] + pads[2][axis]) / 2, 6));
  expect(head).toBe("Designator,Mid X,Mid Y,Layer,Rotation");
  expect(row.split(",").map((cell) => (/^[-\d]/.test(cell) ? Number(cell) : cell))).toEqual([
    "J1",
    ...between,
    side,
    rotation,
  ]);
});

test("a jack that is soldered by hand gets neither, and a footprint of one net no twin", async () => {
  const { files } = await order(INSET);
  expect([...files.keys()].filter((path) => /paste|placement|kicad7/i.test(path))).toEqual([]);
});

test("a footprint of several nets has a twin in which KiCad 7 allows one mask opening over them", async () => {
  const { files } = await order(BARE_INSET, "element.feed=gap");
  const [usual, twin] = ["a", "a-kicad7"].map((library) => textIn(files, `kicad/${library}.pretty/a.kicad_mod`));
  expect(twin).toMatch(/\(attr [^)]*allow_soldermask_bridges\)/);
  expect(twin.replace(" allow_soldermask_bridges", "").replace("20221018", "20211014")).toBe(usual);
});

test.each([
  ["fixture.enabled=false", true],
  ["fixture.enabled=true", false],
])("with %s, epoxy holds the dowels: %s", (setting, isBonded) => {
  const layout = layOut(
    compile(loadText("frequency: 5.8\nelement: { air_gap: 2 }\nground: { coplanar: false }", setting).design),
  );
  expect(billOfMaterials(layout).some(([part]) => part === "dowel adhesive")).toBe(isBonded);
  expect(assemblySteps(layout).some((step) => /dowels.*epoxy/.test(step))).toBe(isBonded);
});

test.each([
  ["element.feed=edge patch_board.mask=both", ["patches"]],
  ["element.feed=edge patch_board.mask=bottom", []],
  ["stackup=ieee-p370 patch_board.mask=bottom", []],
  ["stackup=ieee-p370 element.feed=probe patch_board.mask=both", ["patches", "feed"]],
  ["element.feed=aperture ground.coplanar=false feed_board.mask=both", ["ground", "feed"]],
  ["element.feed=proximity feed_board.mask=bottom", []],
])("with %s, mask is said to detune on %j", (settings, layers) => {
  const layout = layOut(compile(loadText(BARE_INSET, ...settings.split(" ")).design));
  expect(checkMasks({ layout }).map(({ subject }) => /on the (\w+)/.exec(subject)[1])).toEqual(layers);
});

test("probes that cannot be routed on the stack that the fab sells stay on two-cores", () => {
  const settings = [
    "rules.profile=oshpark",
    "element.feed=probe",
    "frequency=5.8",
    "array.columns=3",
    "array.pitch_x=31",
  ];
  expect(layOut(compile(loadText(BARE_INSET, ...settings).design)).antenna.orders["patch-board"].stack.name).toBe(
    "two-cores",
  );
});

test("a bonded antenna's coupon is ordered as the one laminate that it is, with the usual end launch", () => {
  const layout = layOut(compile(load("bonded-28ghz-4x4", "coupon.kind=thru").design));
  const [[, , board], [, , connector]] = billOfMaterials(layout);
  expect(board).toMatch(/^2 layers, RO4003C, 0.305 mm core/);
  expect(connector).toContain("1092-03A");
});
