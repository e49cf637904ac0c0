// The launch, the box and the cover: in the solver's model, in the figures, and in what is ordered.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { meshedCoax } from "../../src/analysis/full-wave/coax-cells.ts";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { figureRows, figuresOf } from "../../src/analysis/full-wave/solve-figures.ts";
import { resultKey } from "../../src/analysis/full-wave/store.ts";
import { jobOf } from "../../src/analysis/openems/job.ts";
import { parseLog } from "../../src/analysis/openems/solver-log.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { billOfMaterials } from "../../src/antenna/fixture/bill.ts";
import { boxOf } from "../../src/antenna/fixture/box.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { diskFiles } from "../../src/app/disk/files.ts";
import { mm } from "../../src/base/geometry/point.ts";
import { linspace } from "../../src/base/lists.ts";
import { connectorSection } from "../../src/output/report/connector.ts";
import { simulationSection } from "../../src/output/report/simulation.ts";
import { shippedFiles } from "../../src/resolve/load/library.ts";
import { LAUNCHER_KEYS } from "../../src/resolve/tune/launcher.ts";
import { tune } from "../../src/resolve/tune/tune.ts";
import { elements, solidsIn } from "../support/model-xml.ts";
import { built, checked, errorsOf, fileFor, load, loadText, sets, writtenHoles } from "../support/product.ts";

const modelOf = (design, part) =>
  jobOf({ scene: sceneOf(compile(design), part), quality: "coarse" }).files.get("port1/model.xml");
const bore = (part, use) => part.bores.find((one) => one.use === use);

describe("the assembled model", () => {
  const { design } = load("thesis-element");
  const { box, cover, pin } = boxOf(layOut(compile(design)));
  const xml = modelOf(design, "assembled");
  const at = solidsIn(xml);
  // The model's copper is flat, which brings all that lies behind the ground plane nearer by its thickness.
  const x = pin[0];
  const wall = pin[1];
  const axis = pin[2] + design.feed_board.copper;

  test("has the window and its flare, the absorber, the cover and the screws' heads", () => {
    const throat = mm(box.window.throat.right);
    const front = box.z[1] - 0.1;
    expect([
      at(throat - 0.1, 0, 1),
      at(throat + 0.1, 0, 1),
      at(throat + 1, 0, front),
      at(throat + 2.5, 0, front),
    ]).toEqual(["air", "box", "air", "box"]);
    expect([-3.1, -3.4, -6.3, -6.6].map((z) => at(0, 0, z))).toEqual(["air", "absorber", "absorber", "cover"]);
    const screw = bore(box, "board screw").start;
    const nylon = bore(cover, "tongue screw").start;
    expect([1.9, 2.1].map((aside) => at(screw[0] + aside, screw[1], -1))).toEqual(["board-screw-S1", "air"]);
    expect(at(nylon[0], nylon[1], -0.3)).toBe("tongue-screw-T1");
    expect(elements(xml, "ConductingSheet").flatMap(({ body }) => elements(body, "Polygon")).length).toBeGreaterThan(2);
  });

  test("has each of the box's bores, and a pin that runs through them onto the line", () => {
    for (const [index, use] of ["bead seat", "air gap", "air gap step"].entries()) {
      const { start, depth, diameter } = bore(box, use);
      // The glass is narrower than its sleeve.
      const [y, radius] = [start[1] + depth / 2, index === 0 ? 0.81 : diameter / 2];
      expect([0, radius - 0.08, radius + 0.15].map((aside) => at(x + aside, y, axis))).toEqual([
        "connector1",
        `connector1_filling${index + 1}`,
        "box",
      ]);
    }
    const tip = wall - design.launcher.air_gap_length + design.launcher.pin_length;
    expect([wall + 0.1, tip - 0.01, tip + 0.01].map((y) => at(x, y, axis))).toEqual([
      "connector1",
      "connector1",
      "air",
    ]);
    expect([wall + 0.1, wall + 0.3].map((y) => at(x, y, -0.1))).toEqual(["air", "feed_laminate"]);
  });

  test("takes no far field from the cavity under the cover", () => {
    const facesOf = (part) =>
      jobOf({ scene: sceneOf(compile(design), part), quality: "coarse" })
        .files.get("port1/cuts.xml")
        .match(/H_[xyz][np]/g);
    expect(facesOf("antenna")).toContain("H_zn");
    expect(facesOf("assembled")).toEqual(["H_xn", "H_xp", "H_yn", "H_yp", "H_zp"]);
  });

  test("is stored under a key that follows the box", () => {
    const key = (...settings) =>
      resultKey(
        { scene: sceneOf(compile(load("thesis-element", ...settings).design), "assembled"), quality: "normal" },
        "openems",
      );
    expect(
      new Set([key(), key("name=other"), key("fixture.cavity_height=7"), key("launcher.step_radius=0.3")]).size,
    ).toBe(3);
  });
});

test.each([
  ["frequency=10 feed_board.material=RO4350B feed_board.thickness=0.762 launcher.connector=end-launch"],
  ["frequency=5.8 feed_board.material=FR-4 feed_board.thickness=1.53 launcher.connector=sma"],
  ["frequency=2.4 feed_board.material=FR-4 feed_board.thickness=1.53 launcher.connector=end-launch"],
  ["frequency=28 launcher.connector=suhner-23-sk-50-0-52 fixture.enabled=true coupon.length=40"],
])("with %s the launch's mesh is sound, and nothing stands in its lines' way", (words) => {
  const { design } = loadText("coupon: { kind: thru }", ...words.split(" "));
  const xml = modelOf(design, "launcher");
  const [port] = sceneOf(compile(design), "launcher").ports;
  const [xs, ys, zs] = ["X", "Y", "Z"].map((name) => elements(xml, `${name}Lines`)[0].body.split(",").map(Number));
  for (const lines of [xs, ys, zs]) expect(lines.filter((line, index) => line - lines[index - 1] < 0.02)).toEqual([]);
  const at = solidsIn(xml);
  const edge = mm(port.at.y);
  expect(new Set(ys.filter((y) => y > edge + 4).map((y) => at(0, y, port.z - 0.1)))).toEqual(new Set(["air"]));
  const onLine = xs.filter((x) => Math.abs(x) <= (design.launcher.pad_width ?? design.launcher.tip_width) / 2);
  expect(onLine.map((x) => at(x, edge, port.z))).not.toContain("connector-1");
});

test("a staircase of fine cells has a coaxial line's impedance, and a coarse one is filled to it at the same speed", () => {
  const fillingOn = (count) => {
    const lines = linspace(-0.6, 0.6, count);
    return meshedCoax(
      { across: lines, z: lines, centre: [0, 0] },
      { pin: 0.3, bore: 1, permittivity: 4 },
      30 * Math.log(1 / 0.3),
      [],
    );
  };
  expect(fillingOn(61).permeability).toBeCloseTo(1, 1);
  const { permittivity, permeability } = fillingOn(7);
  expect(permeability).not.toBeCloseTo(1, 1);
  expect(permittivity * permeability).toBeCloseTo(4, 9);
});

describe("a result's gain", () => {
  const { design } = load("thesis-element");
  const angles = linspace(-180, 180, 361);
  const resultWith = (gain) => {
    const cut = { co: angles.map((angle) => gain - (angle / 30) ** 2), cross: angles.map(() => -40) };
    const farField = { frequency: 36.85, gain, directivity: 8, angles, xz: cut, yz: cut };
    return {
      key: "k",
      quality: "coarse",
      cells: 1,
      seconds: 1,
      converged: true,
      frequencies: [36, 38],
      s: [
        [
          [
            [0.5, 0],
            [0.5, 0],
          ],
        ],
      ],
      farField,
    };
  };

  test("is realized by what the port accepts", () => {
    const { realizedGain, efficiency } = figuresOf(compile(design), resultWith(7)).radiation;
    expect([realizedGain, efficiency]).toEqual([5.751, 0.794]);
  });

  test("is withheld when it exceeds the directivity", () => {
    const figures = figuresOf(compile(design), resultWith(9.37));
    expect(figures.radiation).toMatchObject({
      gain: null,
      realizedGain: null,
      efficiency: null,
      broadsideGain: null,
      directivity: 8,
    });
    for (const text of [
      figureRows(compile(design), figures).join(),
      simulationSection(compile(design), resultWith(9.37)),
    ]) {
      expect(text).toContain("NOT KNOWN");
      expect(text).not.toMatch(/9\.37 dBi|Gain \(dBi\)/);
    }
  });
});

test("the ring-down is the first report 30 dB under the peak, or else the last", () => {
  const log = (...falls) =>
    [
      "FDTD timestep is: 1e-13 s; Nyquist rate: 9",
      ...falls.map(
        (fall, index) =>
          `[@ 4s] Timestep:  ${5000 * (index + 1)} || Speed: 1 MC/s (1e-03 s/TS) || Energy: ~1e-19 (-${fall}dB)`,
      ),
    ].join("\n");
  expect(parseLog(log(" 0.00", "29.99", "31.50", "40.00")).ringDown).toEqual({ time: 1.5, fall: 31.5 });
  expect(parseLog(log(" 0.00", "16.00")).ringDown).toEqual({ time: 1, fall: 16 });
});

test.each([
  ["a bead", [], { step_radius: 0.29, tip_width: 0.66 }, -25],
  ["an end launch", ["launcher.connector=end-launch"], { tip_width: 0.5, tip_length: 2.5 }, -20],
])("the launcher stage brings %s to its match", async (_, settings, matched, target) => {
  const design = (values) =>
    load("thesis-element", ...settings, ...Object.entries(values).map((pair) => pair.join("="))).design;
  const reflection = ({ launcher, network }) =>
    Object.entries(matched).map(([key, best]) => ((launcher.sizes[key] || network.line_width) / best - 1) * 0.8);
  const solve = async (trial) => ({ frequencies: [30, 40], s: [[[reflection(trial), reflection(trial)]]] });
  const free = LAUNCHER_KEYS.filter((key) => key.slice("launcher.".length) in matched);
  const { values, outcomes } = await tune({ design, allows: () => true, solve, tell: () => {} }, free, ["launcher"]);
  expect(Math.hypot(...reflection(compile(design({}))))).toBeGreaterThan(0.07);
  expect(Math.hypot(...reflection(compile(design(values))))).toBeLessThan(0.03);
  expect(outcomes).toMatchObject([{ part: "launcher", target }]);
});

test("thesis-8x2 keeps the published radius and gap, and its bill has the absorber and the tongue's screws", () => {
  const layout = layOut(compile(load("thesis-8x2").design));
  const fixture = boxOf(layout);
  expect([bore(fixture.box, "air gap").diameter, mm(layout.launches[0].port.at.y) - fixture.pin[1]]).toEqual([
    0.8,
    expect.closeTo(0.2, 6),
  ]);
  const bill = billOfMaterials(layout).map((row) => row.join(" "));
  expect(bill).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^absorber 1 .*× 3\.2 mm/),
      expect.stringMatching(/^tongue screw 2 Nylon screw M2 × 10 mm/),
    ]),
  );
});

test.each([
  ["launcher.step_length=0.8 launcher.air_gap_length=0.8", /step_length: .*under launcher\.air_gap_length, 0\.8 mm/],
  ["launcher.step_radius=0.41 launcher.step_length=0.3", /step_radius: .*over launcher\.air_gap_radius, 0\.4 mm/],
])("%s is refused", (words, message) => expect(() => load("thesis-element", ...words.split(" "))).toThrow(message));

test("an end launch in a box is screwed through the board's own holes into the ledge, with the board flush", async () => {
  const setting = "launcher.connector=end-launch";
  const loaded = load("thesis-element", setting);
  expect(checked(loaded).filter(({ severity, rule }) => severity !== "note" && rule !== "unconfirmed")).toEqual([]);
  const folder = built("thesis-element", ...sets(setting), "--only", "boards,report");
  const { box, cover } = boxOf(layOut(compile(loaded.design)));
  const nearFace = (await writtenHoles(fileFor(folder, "feed-board", "NonPlated"))).filter(
    ({ centre }) => centre.y - box.stock.bottom === 2.79e6,
  );
  const threads = box.bores.filter(({ use }) => use === "clamp screw");
  expect(threads.map(({ start }) => start[0]).sort()).toEqual(nearFace.map(({ centre }) => mm(centre.x)).sort());
  expect(threads.map(({ thread, end }) => `${thread.size.callout} ${end}`)).toEqual(
    Array(2).fill("1-72 UNF-2B through"),
  );
  expect(cover.pockets.map(({ name }) => name)).toEqual(["notch"]);
  expect(readFileSync(join(folder, "report.html"), "utf8")).toContain("Take the clamping plate off");
});

test.each(shippedFiles(diskFiles, "connectors").map(({ name }) => name))(
  "%s builds, and each open figure has a source and a place in the sketch",
  (name) => {
    const [, board = "frequency: 10, coupon: { kind: thru }"] =
      [
        [/u\.fl/, "frequency: 5, element: { feed: inset }"],
        [/132134|19s101|^pad$/, "frequency: 5, element: { feed: probe }"],
        [/sf1521|hk-r|73252/, "frequency: 24, element: { feed: inset }"],
      ].find(([names]) => names.test(name)) ?? [];
    const { design } = loadText(`{ ${board}, launcher: { connector: ${name} } }`);
    expect(errorsOf(layOut(compile(design)))).toEqual([]);
    const section = connectorSection(compile(design));
    expect([...section.matchAll(/<td>launcher\.(\w+)</g)].map(([, key]) => key).sort()).toEqual(
      design.launcher.unconfirmed.toSorted(),
    );
    expect([...section.matchAll(/>[A-Z]<\/text>/g)]).toHaveLength(design.launcher.unconfirmed.length);
    expect(section).not.toContain("<td>not known");
  },
);

test("a figure that the user sets leaves the sketch", () => {
  const lists = (...settings) =>
    connectorSection(compile(load("thesis-element", ...settings).design)).includes("launcher.seat_depth");
  expect([lists(), lists("launcher.seat_depth=1.4")]).toEqual([true, false]);
});
