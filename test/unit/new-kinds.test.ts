// One file and one line make a kind of element, with its stack, a shape of patch or a kind of launch.

import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { jobOf } from "../../src/analysis/openems/job.ts";
import { outcomeOf } from "../../src/analysis/predict/predict.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { withBoard } from "../../src/antenna/layout/model.ts";
import { pitchNeeded } from "../../src/antenna/network/room.ts";
import { diskFiles } from "../../src/app/disk/files.ts";
import { previewOf } from "../../src/app/studio/views.ts";
import { paint } from "../../src/base/geometry/paint.ts";
import { nm, point, within } from "../../src/base/geometry/point.ts";
import { EdgeIndex } from "../../src/base/geometry/spatial-index.ts";
import { imageFiles } from "../../src/output/formats/board-files.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { renderPackage } from "../../src/output/package/outputs.ts";
import { readBack } from "../../src/output/rules/read-back.ts";
import { readImage } from "../../src/output/rules/read-image.ts";
import { resizeSettings } from "../../src/output/variants/resize.ts";
import { FIELDS } from "../../src/resolve/load/keys.ts";
import { TUNABLE_KEYS } from "../../src/resolve/tune/tune.ts";
import { resolvedYaml } from "../../src/schema/derived.ts";
import { boxOf, checked, errorsOf, loadText, onInfiniteLayers, scratch } from "../support/product.ts";
import { VIA_FED_ARRAY } from "../support/via-fed.ts";

vi.mock("../../src/antenna/elements/kinds.ts", async (original) => ({
  ...(await original()),
  viaFed: (await import("../support/via-fed.ts")).viaFed,
}));

vi.mock("../../src/antenna/elements/shapes/kinds.ts", async (original) => {
  const { size } = await import("../../src/schema/fields.ts");
  const { rectangle } = await original();
  const derived = ({ patch_side }) => ({ patch_length: patch_side, patch_width: patch_side });
  const square = {
    ...rectangle,
    name: "square",
    keys: { patch_side: size("Side of a square patch.", { otherwise: "resonant", sizedFor: ["substrate"] }) },
    roles: { length: "patch_side" },
    derived,
    size(given, basis, pull) {
      const usual = rectangle.size({}, basis, pull);
      const { patch_side = usual.patch_length } = given;
      return { ...usual, patch_side, ...derived({ patch_side }) };
    },
  };
  return { ...(await original()), square };
});

vi.mock("../../src/antenna/launches/kinds.ts", async (original) => {
  const { size } = await import("../../src/schema/fields.ts");
  const describe = ({ strip_width }) => ({
    grip: { reach: 2, legs: { ahead: 1, aside: 2.5 }, groundPads: { aside: 2.5, width: 1 } },
    bodyWidth: 6,
    opening: { name: "insulator", diameter: 0 },
    standOff: 0,
    coax: { sections: [{ length: 2, pin: 0.5, bore: 1.67, permittivity: 2.1 }], pinReach: 1.5 },
    tip: { isPad: true, width: strip_width, length: 2 },
    fitting: () => "Solder the cable.",
    idleKeys: () => [],
  });
  const keys = { strip_width: size("Width of the pad for the cable's core.", { default: 0.6 }) };
  const sketch = { shapes: [], dimensions: [], captions: [] };
  const tuning = { target: -20, keys: [], knobs: () => [] };
  return {
    ...(await original()),
    cable: { name: "cable", summary: "a soldered cable", keys, sketch, tuning, describe },
  };
});

async function packageOf(loaded) {
  const inspection = await inspect(loaded);
  const groups = await renderPackage(inspection, ["boards", "dxf", "kicad", "model", "report"]);
  const files = new Map([...groups.values()].flat());
  const ending = (end) => [...files].find(([path]) => path.endsWith(end))[1];
  return {
    ...inspection,
    files,
    ending,
    image: async (end, type = "gerber") => (await readImage(ending(end), type)).strokes,
  };
}

describe("an element on a board of four layers", async () => {
  const loaded = loadText(VIA_FED_ARRAY);
  const { layout, findings, files, ending, image, stamp } = await packageOf(loaded);
  const [board] = layout.boards;
  // The ground's vias go right through at the connector.
  const probes = (await image("patch-board-PTH.drl", "drill"))
    .map(({ shape }) => shape.centre)
    .filter((at) => !within(at, layout.launches[0].contact));

  test("passes the rules and the read-back, and its key is heeded", () => {
    expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
    const unused = (setting) => checked(loadText(VIA_FED_ARRAY, setting)).filter(({ rule }) => rule === "unused-key");
    expect(unused("element.via_offset=1.2")).toEqual([]);
    expect(unused("element.slot_width=1")).toHaveLength(1);
  });

  test("has a Gerber for each layer and a drill file for each span", () => {
    const { GeneralSpecs, MaterialStackup, FilesAttributes } = JSON.parse(ending(".gbrjob"));
    const written = FilesAttributes.map(
      ({ Path }) => /TF\.FileFunction,([\w,]+)/.exec(files.get(`patch-board/${Path}`))[1],
    );
    expect(written.filter((name) => /Copper|Plated/.test(name))).toEqual([
      ...["Copper,L1,Top", "Copper,L2,Inr", "Copper,L3,Inr", "Copper,L4,Bot"],
      ...["Plated,1,4,PTH", "Plated,3,4,Blind", "NonPlated,1,4,NPTH"],
    ]);
    expect(GeneralSpecs).toMatchObject({ LayerNumber: 4, BoardThickness: 2.274, Substrates: ["RO4003C", "RO4350B"] });
    expect(MaterialStackup.map(({ Thickness }) => Thickness)).toEqual([
      0.035, 0.813, 0.035, 0.813, 0.035, 0.508, 0.035,
    ]);
    expect(ending("fab-notes.txt")).toMatch(/plated L3-L4[\s\S]*via offset +1 /);
    expect(ending(".ipc")).toMatch(/^307GND .*A04X.*L03L04$/m);
  });

  test("has each via in its patch and its line, and clear of the plane between them", async () => {
    const layers = await Promise.all(
      ["F_Cu", "In2_Cu", "B_Cu"].map(async (name) => new EdgeIndex(paint(await image(`${name}.gbr`)))),
    );
    const { pitch_x, pitch_y } = loaded.design.array;
    expect(probes).toHaveLength(4);
    expect(probes).toContainEqual(point(nm(pitch_x / 2 - 1), nm(pitch_y / 2)));
    for (const at of probes) {
      expect(layers.map((layer) => layer.contains(at))).toEqual([true, false, true]);
      expect(layers[1].clearance(at, nm(1)) / 1e6).toBeCloseTo(0.7, 3);
    }
  });

  test("is open if its vias stop short, in the model or in the drill file", async () => {
    const holes = board.holes.map((hole) => (hole.net === "RF" ? { ...hole, from: "unused" } : hole));
    expect(errorsOf(withBoard(layout, { ...board, holes })).map(({ rule }) => rule)).toContain("open");
    const damaged = imageFiles(layout.antenna, board, stamp).map((file) => ({
      ...file,
      text: file.text.replace("Plated,1,4,PTH", "Plated,2,4,Blind"),
    }));
    expect((await readBack(board, damaged)).map(({ subject }) => subject).join()).toMatch(/other nets/);
  });

  test("is given the room that its drawing takes", () => {
    const needed = (...settings) => pitchNeeded(compile(loadText(VIA_FED_ARRAY, ...settings).design), 0.2).x;
    // The via and its antipad move away from the line that feeds the next column.
    expect(
      loadText(VIA_FED_ARRAY, "element.via_offset=2").design.network.arm_offset - loaded.design.network.arm_offset,
    ).toBeCloseTo(1, 6);
    expect(needed("element.patch_length=20")).toBeCloseTo(20.2, 6);
  });

  test("is predicted, probe and all", () => {
    const { antenna, farField } = outcomeOf(onInfiniteLayers(layout), { isBare: true });
    expect(antenna.patches.map(({ amplitude }) => amplitude)).toEqual(Array(4).fill(expect.closeTo(1, 0)));
    expect(farField.directivity).toBeCloseTo(12.5, -0.5);
    // The probes stand off the patches' centres along x, so only that plane may lean.
    expect(antenna.band[0].yz.squint).toBe(0);
  });

  test("reaches the solver and the studio with all of its layers", async () => {
    const xml = jobOf({ scene: sceneOf(compile(loaded.design), "antenna"), quality: "coarse" }).files.get(
      "port1/model.xml",
    );
    const distinct = (pattern) =>
      [...new Set([...xml.matchAll(pattern)].map((match) => match.slice(1).join(" ")))].sort();
    expect(distinct(/<LinPoly [^>]*Elevation="(.*?)" Length="(.*?)"/g)).toEqual([
      "-0.508 0.508",
      "0 0.813",
      "0.813 0.848",
    ]);
    expect(distinct(/<Polygon [^>]*Elevation="(.*?)"/g)).toEqual(["-0.508", "0", "0.813", "1.661"]);
    expect(distinct(/<Cylinder [^>]*><P1 [^>]*Z="(.*?)"\/><P2 [^>]*Z="(.*?)"/g)).toEqual(["-0.508 0", "-0.508 1.661"]);
    const { layers, sketch } = await previewOf({ loaded, layout });
    expect(layers.map(({ name }) => name)).toEqual(["ground", "feed", "unused", "patches", "holes and outline"]);
    expect(sketch).toContain("via_offset 1");
  });
});

const freedBy = (text, ...set) =>
  resizeSettings(diskFiles, join(scratch({ "design.yaml": text }), "design.yaml"), { set });

describe("a key that only a new kind declares", () => {
  const pinned = resolvedYaml(loadText(VIA_FED_ARRAY, "element.via_offset=1.2").design);

  test("has its default, which its help shows, and may be tuned", () => {
    expect(loadText(VIA_FED_ARRAY).design.element.via_offset).toBe(1);
    expect(FIELDS.get("element.via_offset")).toMatchObject({
      about: "Distance from the patch's centre back to its via.",
      otherwise: "1 mm",
    });
    expect(TUNABLE_KEYS).toContain("element.via_offset");
  });

  test.each([
    ["frequency=10.3", true],
    ["rules.min_trace=0.12", true],
    ["feed_board.thickness=0.254", false],
  ])("with %s is stale and resized: %s", (setting, isStale) => {
    expect(loadText(pinned, setting).design.stale.includes("element.via_offset")).toBe(isStale);
    expect(freedBy(pinned, setting).includes("element.via_offset=auto")).toBe(isStale);
  });

  test("takes its released value in a resolved design that lacks it", () => {
    expect(loadText(pinned.replace(/^ +via_offset: .*\n/m, "")).design.element.via_offset).toBe(0.8);
  });
});

describe("a new shape", () => {
  const text = "frequency: 10\nelement: { feed: edge, shape: square }";

  test("has its key computed, found stale and resized", () => {
    const { design } = loadText(text);
    expect(design.element.patch_side).toBe(design.element.patch_width);
    const pinned = resolvedYaml(design);
    expect(loadText(pinned).stale).toEqual([]);
    expect(loadText(pinned, "frequency=11").design.stale).toContain("element.patch_side");
    const resized = loadText(pinned, "frequency=11", ...freedBy(pinned, "frequency=11")).design;
    expect(resized.element.patch_side / design.element.patch_side).toBeCloseTo(10 / 11, 1);
    expect(resized.stale).toEqual([]);
  });

  test("makes stale the sizes of a resolved design whose record is older than the key", () => {
    const older = resolvedYaml(loadText(text, "element.shape=rectangle").design).replace(
      /^ +(element\.)?shape: .*\n/gm,
      "",
    );
    expect(loadText(older).stale).toEqual([]);
    expect(loadText(older, "element.shape=square").stale[0].changes).toContainEqual({
      key: "element.shape",
      was: "rectangle",
      now: "square",
    });
  });
});

test("a new kind of launch gets its pads, its tip and its step of assembly", async () => {
  const launcher = "launcher: { connector: coax, style: cable, pin_diameter: 0.3, max_frequency: 12 }";
  const { findings, files, image } = await packageOf(
    loadText(`frequency: 10\narray: { polarization: y }\nelement: { feed: inset }\n${launcher}`),
  );
  expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
  const boxes = (await image("F_Cu.gbr")).flatMap(({ shape }) => (shape.contour ? [shape.contour] : []));
  expect(boxes.map(boxOf).filter(([, , width, height]) => width === 1 && height === 2)).toHaveLength(2);
  const edge = Math.min(...boxes.flat().map(({ y }) => y));
  const tips = boxes.map((ring) => ring.filter(({ y }) => y === edge)).filter((ends) => ends.length === 2);
  expect(tips.map(([first, second]) => Math.abs(first.x - second.x))).toContain(nm(0.6));
  expect(files.get("report.html")).toContain("Solder the cable.");
});
