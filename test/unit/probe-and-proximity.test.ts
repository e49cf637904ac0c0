import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { meshOf } from "../../src/analysis/full-wave/mesh.ts";
import { sceneOf } from "../../src/analysis/full-wave/scenes.ts";
import { coaxialModes } from "../../src/analysis/moment/coaxial-modes.ts";
import { jobOf } from "../../src/analysis/openems/job.ts";
import { modelOf } from "../../src/analysis/predict/model.ts";
import { predict } from "../../src/analysis/predict/predict.ts";
import { sweepOf } from "../../src/analysis/predict/sweep.ts";
import { performanceOf } from "../../src/analysis/result/figures.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { nm } from "../../src/base/geometry/point.ts";
import { EdgeIndex } from "../../src/base/geometry/spatial-index.ts";
import { impedanceOf } from "../../src/base/rf/complex.ts";
import { checkSubject } from "../../src/output/rules/check.ts";
import { subjectOf } from "../../src/output/rules/finding.ts";
import {
  built,
  checked,
  fileFor,
  loadText,
  onInfiniteLayers,
  scratch,
  solvedText,
  writtenCopper,
  writtenHoles,
} from "../support/product.ts";

const PROBE = "frequency: 5.8\nelement: { feed: probe }";

describe("one probe", () => {
  const folder = built(
    join(scratch({ "a.yaml": PROBE }), "a.yaml"),
    "--only",
    "boards,footprint",
    "--set",
    "element.probe_offset=3",
  );

  test("has the connector's plated hole, in the patch and clear of the plane by the insulator", async () => {
    expect(await writtenHoles(fileFor(folder, "patch-board", "Plated,1,2"))).toMatchObject([
      { centre: { x: nm(-3), y: 0 }, diameter: nm(1.5) },
    ]);
    const [top, bottom] = await Promise.all(
      [1, 2].map(
        async (layer) => new EdgeIndex(await writtenCopper(fileFor(folder, "patch-board", `Copper,L${layer}`))),
      ),
    );
    const copperAt = (layer) => [1, 1.05, 2.03, 2.07].map((radius) => layer.contains({ x: nm(-3), y: nm(radius) }));
    expect(copperAt(top)).toEqual([true, true, true, true]);
    expect(copperAt(bottom)).toEqual([true, false, false, true]);
  });

  test("is a footprint whose pad 1 is the patch and the hole", () => {
    const text = readFileSync(join(folder, "kicad/a.pretty/a.kicad_mod"), "utf8");
    expect(text).toMatch(/\(pad "1" thru_hole circle \(at -3 0\) .*\(drill 1.5\)/);
    expect(text).toContain('(name "antipad")');
  });

  test("has fine cells across its pin in openEMS, and a far-field box that is fully sampled where it cuts the cable", () => {
    const scene = sceneOf(compile(loadText(PROBE, "frequency=2.4", "element.probe_offset=6").design), "assembled");
    const mesh = meshOf(scene, "normal");
    expect(mesh.x.filter((line) => Math.abs(line + 6) < 1.27 / 2).length).toBeGreaterThanOrEqual(3);
    const dumps = jobOf({ scene, quality: "normal", mesh })
      .files.get("port1/model.xml")
      .match(/<DumpBox Name="E_[^>]*>/g);
    expect(dumps.filter((dump) => !dump.includes("OptResolution"))).toEqual([expect.stringContaining("E_zn")]);
  });

  test("far from resonance has the inductance of a post between two plates", () => {
    // Harrington (1961): X = η·k·h/2π · (ln(2/ka) − 0.577), with the second k that of the laminate. The patch's own reactance adds to it.
    // At this frequency the opening's capacitance hardly shunts it.
    const reactanceWith = (hole) => {
      const layout = layOut(
        compile(
          loadText(
            PROBE,
            "frequency=1.2",
            "patch_board.thickness=1.575",
            "element.probe_offset=0.2",
            `launcher.pin_hole=${hole}`,
            "launcher.pin_diameter=0.3",
          ).design,
        ),
      );
      return { layout, reactance: 50 * impedanceOf(sweepOf(modelOf(layout, {}), [1.14]).s[0][0][0])[1] };
    };
    const [thin, thick] = [0.4, 1.6].map(reactanceWith);
    const perNeper = (376.73 * 1.14 * thin.layout.stack.laminates.patch_board.thickness) / 299.79;
    expect((thin.reactance - thick.reactance) / (perNeper * Math.log(4))).toBeCloseTo(1, 0.7);
  });
});

describe("a connector's opening", () => {
  // Marcuvitz, Waveguide Handbook, tables 2.3 and 2.4: (b − a)·kc of TM01 and (b + a)·kc of TE11, for b = 2·a.
  test("has the higher modes of a coaxial line", () => {
    const lowest = (kind, order) => coaxialModes(1, 2, order).find((mode) => mode.kind === kind).cutoff;
    expect([lowest("tm", 0), 3 * lowest("te", 1)]).toEqual([expect.closeTo(3.123, 2), expect.closeTo(2.031, 2)]);
  });

  const SMALL = "frequency: 8.2\npatch_board: { material: RO4003C, thickness: 0.813 }\nelement: { feed: probe }";
  const predictionOf = (...settings) =>
    predict(
      onInfiniteLayers(
        layOut(
          compile(loadText(SMALL, "element.patch_length=9.001", "element.probe_offset=1.667", ...settings).design),
        ),
      ),
    );

  // openEMS puts the dip of these sizes 2.9 % under 8.2 GHz. A feed across a thin gap puts it at 8.2.
  test("lowers a small patch as it does in a full-wave solve, and a narrower one less", () => {
    const offsetOf = ({ antenna }) => 100 * (antenna.resonance / 8.2 - 1);
    expect(Math.abs(offsetOf(predictionOf()) + 2.9)).toBeLessThan(0.4);
    expect(offsetOf(predictionOf("launcher.insulator_diameter=2.2"))).toBeGreaterThan(-2);
  });

  test("radiates nothing backward", () => {
    const { angles, xz, gain } = predictionOf().farField;
    expect(Math.max(...xz.co.filter((_, index) => Math.abs(angles[index]) > 91))).toBeLessThan(gain - 55);
  });
});

test.each([
  ["frequency=10.25 patch_board.thickness=3.175"],
  ["frequency=4.73 patch_board.thickness=9.525"],
  ["frequency=0.9 patch_board.thickness=20"],
])("a probe with %s is neither refused nor warned for a line", (words) => {
  const loaded = loadText(PROBE, "patch_board.material=5870", ...words.split(" "));
  const findings = checkSubject(subjectOf(layOut(compile(loaded.design)), loaded));
  expect(findings.filter(({ rule }) => ["line-impedance", "model-range"].includes(rule))).toEqual([]);
});

test.each([
  ["", "amphenol-132134", "none"],
  ["launcher.connector=sma", "amphenol-132134", "none"],
  ["launcher.connector=u.fl", "hirose-u.fl-r-smt-1", "two-cores"],
  ["array.columns=2", "southwest-1092-03a", "two-cores"],
])("a probe with %j gets %s and the stack %s", (setting, connector, name) => {
  const { launcher, stackup } = loadText(PROBE, ...[setting].filter(Boolean)).design;
  expect([launcher.connector, stackup.name]).toEqual([connector, name]);
});

test.each([
  ["array.columns=2 stackup=none", "stackup.name", "write two-cores"],
  ["element.probe_offset=20", "element.probe_offset", "off the patch"],
  ["frequency=60", "launcher.connector", "set stackup to two-cores"],
  ["array.columns=3 network.topology=series", "network.topology", "write corporate"],
  ["array.columns=2 element.via_antipad=0.2", "element.via_antipad", "shorts a via"],
])("a probe with %s is refused", (words, key, remedy) => {
  expect(() => layOut(compile(loadText(PROBE, ...words.split(" ")).design))).toThrow(new RegExp(`${key}.*${remedy}`));
});

test("a via's antipad is a slot to the moment-method solver, so a wider one lowers the patch over it", () => {
  const resonanceWith = (antipad) =>
    predict(
      layOut(compile(loadText(PROBE, "frequency=10", "stackup=two-cores", `element.via_antipad=${antipad}`).design)),
    ).antenna.resonance;
  expect(resonanceWith(2.4) / resonanceWith(1.2)).toBeLessThan(0.99);
});

describe("a proximity feed on two boards", () => {
  test.each([
    [10, "RO3003", "RT/duroid 5880"],
    [5.8, "FR-4", "FR-4"],
    [24, "RO4350B", "RO4350B"],
    [3, "RT/duroid 5880", "RO3006"],
  ])("at %d GHz, on %s under %s, has the guided wavelength that the moment method finds", (frequency, under, over) => {
    const { design } = loadText(
      `frequency: ${frequency}\nelement: { feed: proximity }`,
      `feed_board.material=${under}`,
      `patch_board.material=${over}`,
    );
    const [, { propagation }] = modelOf(layOut(compile(design)), {}).network.solver.line(
      1,
      nm(design.network.line_width),
    );
    expect(Math.abs((compile(design).line.guidedWavelength * propagation[1]) / (2 * Math.PI) - 1)).toBeLessThan(0.025);
  });

  test("keeps other lines from under its patches", () => {
    const text = "frequency: 24\narray: { columns: 2, rows: 2 }\nelement: { feed: proximity }";
    const about = (...settings) =>
      checked(loadText(text, ...settings)).filter(({ rule }) => ["short", "line-spacing"].includes(rule));
    expect(about()).toEqual([]);
    expect(about("network.riser_offset=2", "element.overlap=0.5")).not.toEqual([]);
  });
});

test.each([
  "frequency: 1.575\nelement: { feed: probe }\npatch_board: { material: FR-4 }",
  "frequency: 17\nelement: { feed: probe }\narray: { columns: 3 }",
  "frequency: 3.5\nelement: { feed: proximity }\narray: { rows: 2 }",
  "frequency: 38\nelement: { feed: proximity }\nstackup: rogers-4-layer",
  "frequency: 9\nelement: { feed: probe }\nstackup: oshpark-4-layer",
])("%j is sized to a predicted match", (text) => {
  const layout = layOut(compile(solvedText(text).design));
  expect(performanceOf(layout.antenna, predict(layout)).s11.centre).toBeLessThan(-17);
});
