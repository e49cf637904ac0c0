// A port for each column, row or element.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { jobOf } from "../../src/analysis/openems/job.ts";
import { modelOf } from "../../src/analysis/predict/model.ts";
import { dipoleMomentsOf } from "../../src/analysis/predict/patches.ts";
import { predict } from "../../src/analysis/predict/predict.ts";
import { traceOf, valueAt } from "../../src/analysis/result/s-parameters.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { electricalLength } from "../../src/antenna/network/dividers.ts";
import { paint } from "../../src/base/geometry/paint.ts";
import { nm } from "../../src/base/geometry/point.ts";
import { piecesOf } from "../../src/base/geometry/region.ts";
import { magnitude, phaseOf } from "../../src/base/rf/complex.ts";
import { wavelength } from "../../src/base/rf/constants.ts";
import { imageFiles } from "../../src/output/formats/board-files.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { readImage } from "../../src/output/rules/read-image.ts";
import { asTyped, boxOf, built, checked, loadText, onInfiniteLayers, scratch } from "../support/product.ts";

const design = (words) => loadText("frequency: 24\npatch_board: { thickness: 0.254 }", ...words.split(" "));

test.each([
  ["element.feed=edge array.polarization=y array.columns=4 array.rows=4 network.ports=column", 4],
  ["element.feed=edge array.columns=4 array.rows=3 network.ports=row launcher.connector=none", 3],
  ["element.feed=inset array.polarization=y array.columns=3 array.rows=3 network.ports=element", 9],
  ["element.feed=inset array.columns=2 array.rows=3 network.ports=element launcher.connector=none", 6],
  ["element.feed=inset array.columns=3 array.rows=4 network.ports=column launcher.connector=none", 3],
  ["element.feed=inset array.rows=3 network.ports=column array.dummy_columns=1", 1],
  [
    "frequency=77 patch_board.thickness=auto element.feed=edge array.columns=3 array.rows=2 network.ports=column launcher.connector=none launcher.coplanar=true rules.profile=pcbway",
    3,
  ],
  ["element.feed=gap array.polarization=y array.columns=2 array.rows=2 network.ports=column", 2],
  ["array.polarization=y array.columns=3 array.rows=2 network.ports=column", 3],
  ["array.columns=2 array.rows=2 network.ports=row fixture.enabled=false", 2],
  ["array.columns=2 array.rows=2 network.ports=element", 4],
])("%s has %i lines of one length that do not touch", async (words, count) => {
  const { layout, findings } = await inspect(design(words));
  const found = findings.filter(
    ({ severity, rule }) => severity === "error" || /line-spacing|connector-fit/.test(rule),
  );
  expect(found.map(({ message }) => message)).toEqual([]);
  expect(layout.launches.map(({ net }) => net)).toEqual(Array.from({ length: count }, (_, index) => `RF${index + 1}`));
  const lengths = layout.feeds.map(({ elements }) => electricalLength(layout.antenna, elements[0].runs));
  expect(Math.max(...lengths) - Math.min(...lengths)).toBeLessThan(nm(0.001));
});

test.each(["element.feed=edge array.rows=4", "element.feed=inset array.rows=3", "element.feed=gap", "array.rows=2"])(
  "columns of %s stand half a wavelength apart",
  (words) => {
    const loaded = design(`${words} array.polarization=y array.columns=4 network.ports=column`);
    expect(loaded.design.array.pitch_x / wavelength(24)).toBeCloseTo(0.5, 3);
    expect(checked(loaded).filter(({ severity }) => severity === "error")).toEqual([]);
  },
);

test("the solver finds fanned-out lines in phase, within 2° for each bend by which they differ", () => {
  const layout = layOut(
    compile(design("element.feed=inset array.polarization=y array.columns=4 network.ports=column").design),
  );
  const model = modelOf(layout, {});
  const tuned = model.at(24);
  const moments = dipoleMomentsOf(model, tuned, tuned.driveMatched([0, 1, 2, 3]));
  const phases = layout.elements.map((element) => (180 * phaseOf(moments.get(element))) / Math.PI);
  const [outer, inner] = layout.feeds.map(({ parts }) => parts.filter(({ kind }) => kind === "bend").length);
  expect([outer, inner]).toEqual([2, 6]);
  expect(Math.max(...phases) - Math.min(...phases)).toBeLessThan(2 * (inner - outer));
});

// Texas Instruments' sizes, from a transcription of SWRU553A.
const RECEIVERS = `frequency: 78.5 GHz
array: { columns: 4, rows: 4, pitch_x: 1.95, polarization: y }
patch_board: { material: RO3003, thickness: 5 mil }
element:
  feed: edge
  link_width: 0.1
  patch_widths: [1.0, 1.4, 1.4, 1.0]
  patch_lengths: [1.08, 1.04, 1.04, 1.08]
  link_lengths: [1.25, 1.15, 1.25]
network: { ports: column }
launcher: { connector: none }
rules: { min_trace: 0.1, min_gap: 0.1 }`;

describe("a radar's receive columns", () => {
  async function writtenColumns(...settings) {
    const { layout, stamp, artwork, findings } = await inspect(loadText(RECEIVERS, ...settings));
    expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
    const { text } = imageFiles(layout.antenna, artwork[0], stamp).find(({ role }) => role === "top_copper");
    const columns = piecesOf(paint((await readImage(text, "gerber")).strokes)).map(({ outer }) => outer);
    return columns.sort((a, b) => boxOf(a)[0] - boxOf(b)[0]);
  }

  test("are written to TI's sizes", async () => {
    const columns = await writtenColumns();
    expect(columns.map((column) => boxOf(column)[0])).toEqual([-2.925, -0.975, 0.975, 2.925]);
    const levels = [...new Set(columns[0].map(({ y }) => y))].sort((a, b) => b - a).slice(0, 8);
    expect(levels.slice(1).map((y, index) => (levels[index] - y) / 1e6)).toEqual([
      1.08, 1.25, 1.04, 1.15, 1.04, 1.25, 1.08,
    ]);
    const widths = new Set(
      columns[0].filter(({ y }) => y > levels[7]).map(({ x }) => Math.abs(2 * x + nm(5.85)) / 1e6),
    );
    expect([...widths].sort()).toEqual([0.1, 1, 1.4]);
  });

  test("stand where they are put, between dummies that reach no port", async () => {
    const columns = await writtenColumns("array.positions_x=[0,2,4,12]", "array.pitch_x=auto", "array.dummy_columns=1");
    expect(columns.map((column) => boxOf(column)[0])).toEqual([-8, -6, -4, -2, 6, 14]);
    const heights = columns.map((column) => boxOf(column)[3]);
    expect(heights.map((height) => height < heights[1])).toEqual([true, false, false, false, false, true]);
  });

  test("are predicted port by port, and a dummy changes its neighbour's pattern", () => {
    const [plain, flanked] = [0, 1].map((count) =>
      predict(
        onInfiniteLayers(
          layOut(compile(loadText(RECEIVERS, "array.columns=3", `array.dummy_columns=${count}`).design)),
        ),
      ),
    );
    const level = (port, driven) => magnitude(valueAt(traceOf(plain, port, driven), 78.5));
    expect([flanked.s.length, flanked.s[0].length, plain.otherFarFields.length]).toEqual([3, 3, 2]);
    expect(level(1, 0)).toBeCloseTo(level(0, 1), 2);
    expect(level(1, 0)).toBeGreaterThan(2 * level(2, 0));
    const at = ({ angles, xz }, angle) => xz.co[angles.indexOf(angle)];
    expect(Math.abs(at(plain.farField, 40) - at(plain.otherFarFields[1], -40))).toBeLessThan(0.2);
    expect(Math.abs(at(plain.farField, 40) - at(plain.farField, -40))).toBeGreaterThan(0.5);
    expect(Math.abs(at(plain.farField, -40) - at(flanked.farField, -40))).toBeGreaterThan(0.2);
  });

  test("give a Touchstone file with four pairs to a line, and each port's figures", () => {
    const folder = scratch({ "rx.yaml": RECEIVERS });
    const run = asTyped(["predict", "rx.yaml", "--set", "array.columns=5", "--out", "out", "--json"], folder);
    const lines = readFileSync(join(folder, "out/antenna.s5p"), "utf8").split("\n").slice(2, 12);
    expect(lines.map((line) => line.trim().split(" ").length)).toEqual([9, 2, 8, 2, 8, 2, 8, 2, 8, 2]);
    const { ports } = JSON.parse(run.stdout);
    expect([ports.length, ports[0].coupling.port, ports[4].coupling.port]).toEqual([5, 2, 4]);
  });

  test("are each driven in openEMS, with a far field each", () => {
    const { runs, files } = jobOf({
      scene: sceneOf(compile(loadText(RECEIVERS, "array.columns=5").design), "assembled"),
      quality: "coarse",
    });
    expect([runs.length, files.has("port5/cuts.xml")]).toEqual([5, true]);
    expect(files.get("run.sh")).toContain("far_field port5 sphere.xml");
  });

  test("have a net and a footprint's pad each", () => {
    const folder = built(join(scratch({ "rx.yaml": RECEIVERS }), "rx.yaml"), "--only", "boards,footprint");
    const netlist = readFileSync(join(folder, "patch-board/rx-patch-board.ipc"), "utf8");
    expect([...netlist.matchAll(/^327(RF\d) +J(\d)/gm)].map(([, net, jack]) => `${net} ${jack}`)).toEqual(
      [1, 2, 3, 4].map((n) => `RF${n} ${n}`),
    );
    const footprint = readFileSync(join(folder, "kicad/rx.pretty/rx.kicad_mod"), "utf8");
    const pads = [...footprint.matchAll(/\(pad "(\d)" smd custom \(at (\S+)/g)].map(([, number, x]) => [
      number,
      Number(x),
    ]);
    expect(pads).toEqual([-2.925, -0.975, 0.975, 2.925].map((x, index) => [String(index + 1), x]));
  });
});

test.each([
  ["array.columns=4 network.ports=column array.tilt_x=10", /array\.tilt_x.*drive the ports/],
  ["array.columns=4 network.ports=column array.taper_x=chebyshev", /array\.taper_x/],
  ["array.columns=4 network.ports=column network.topology=series", /network\.topology.*corporate/],
  ["array.positions_x=[0,7]", /array\.positions_x.*network\.ports/],
  ["array.positions_x=[7,0] network.ports=column", /array\.positions_x.*rise/],
  ["array.positions_x=[0,7] network.ports=column array.columns=3", /array\.positions_x.*give 3/],
  ["array.dummy_columns=1", /array\.dummy_columns.*network\.ports/],
  ["array.columns=2 network.ports=column launcher.connector=suhner-23-sk-50-0-52", /launcher\.connector.*end launches/],
  [
    "array.rows=2 network.ports=element element.feed=inset board.feed_edge=bottom network.port_spacing=0",
    /network\.port_spacing.*meanders/,
  ],
])("%s is refused", (words, message) => {
  expect(() => layOut(compile(design(words).design))).toThrow(message);
});
