// Beams that lean, and one-board arrays at a tight pitch.

import { describe, expect, test } from "vitest";
import { predict } from "../../src/analysis/predict/predict.ts";
import { performanceOf } from "../../src/analysis/result/figures.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { excitationsOf } from "../../src/antenna/layout/excitation.ts";
import { wavelength } from "../../src/base/rf/constants.ts";
import { estimateOf } from "../../src/output/report/estimate.ts";
import { checked, loadText, solved, solvedText } from "../support/product.ts";

const errorsOf = (loaded) => checked(loaded).filter(({ severity }) => severity === "error");

describe("a tilt", () => {
  test.each([
    ["columns: 8, rows: 2, tilt_x: 20", 20, 0],
    ["columns: 8, rows: 2, tilt_x: -20°", -20, 0],
    ["columns: 2, rows: 8, polarization: y, tilt_y: 25 deg", 0, 25],
    ["columns: 8, tilt_x: 12, polarization: y", 12, 0],
    ["columns: 4, rows: 4, tilt_x: 6, tilt_y: -6", 6, -6],
  ])("of %s is in the drawn lines' lengths", (array, ...tilts) => {
    const loaded = loadText(`frequency: 24\narray: { ${array} }`);
    expect(errorsOf(loaded)).toEqual([]);
    const elements = excitationsOf(layOut(compile(loaded.design)));
    const [u, v] = tilts.map((tilt) => Math.sin((tilt * Math.PI) / 180));
    for (const { centre, phase } of elements) {
      const path = (u * (centre.x - elements[0].centre.x) + v * (centre.y - elements[0].centre.y)) / 1e6;
      expect(Math.cos((Math.PI * phase) / 180 + (2 * Math.PI * path) / wavelength(24))).toBeGreaterThan(0.9999);
    }
  });

  test("leans the report's beam the way that its sign says", () => {
    const { xz } = estimateOf(layOut(compile(loadText("frequency: 24\narray: { columns: 8, tilt_x: 20 }").design)));
    expect(Math.abs(xz.squint - 20)).toBeLessThan(1);
  });

  test("is solved to within a degree, with the other plane's beam cut through the peak", () => {
    const { xz, yz } = predict(layOut(compile(solved("tilted-24ghz-4x4").design))).antenna.band[0];
    expect(Math.abs(xz.squint - 15)).toBeLessThan(1);
    expect(Math.abs(yz.squint)).toBeLessThan(0.1 * yz.beamwidth);
  });

  test("narrows the pitch that grating-lobe allows, and the one that is chosen", () => {
    const lobes = (...settings) =>
      checked(loadText("frequency: 24\narray: { columns: 4, polarization: y }", ...settings)).filter(
        ({ rule }) => rule === "grating-lobe",
      );
    expect(lobes("array.pitch_x=0.8lambda")).toEqual([]);
    expect(lobes("array.pitch_x=0.8lambda", "array.tilt_x=30")[0].limit).toBeCloseTo(wavelength(24.12) / 1.5, 2);
    expect(lobes("array.tilt_x=20")).toEqual([]);
  });

  test("past 60° from broadside is refused", () => {
    expect(() => loadText("frequency: 24\narray: { tilt_x: 45, tilt_y: 45 }")).toThrow(/array\.tilt_y.*60°/);
  });
});

const TIGHT = `frequency: 28 GHz
array: { columns: 4, rows: 4, pitch_x: 0.75 lambda, pitch_y: 0.75 lambda, polarization: y }
patch_board: { material: RT/duroid 5880, thickness: 0.254 }
element: { feed: inset, patch_width: 4.5 }`;

describe("wide patches on one board, 0.75 wavelengths apart", () => {
  test("route, and work as an antenna", () => {
    const loaded = solvedText(TIGHT);
    expect(errorsOf(loaded)).toEqual([]);
    const prediction = predict(layOut(compile(loaded.design)));
    const { s11, radiation } = performanceOf(compile(loaded.design), prediction);
    expect(s11.worst).toBeLessThan(-15);
    expect(Math.max(radiation.xz.highestSidelobe, radiation.yz.highestSidelobe)).toBeLessThan(-11);
    // A hook's line heads away from its patch. Taken as endless, it would run through it and starve it.
    expect(Math.min(...prediction.antenna.patches.map(({ amplitude }) => amplitude))).toBeGreaterThan(0.6);
  });

  test("meet the connector with a 50 Ω line, through a transformer", () => {
    const { feeds, antenna } = layOut(compile(loadText(TIGHT).design));
    const widths = feeds[0].elements[0].runs.map(({ width }) => width / 1e6);
    const plain = loadText(TIGHT, "array.columns=1", "array.rows=1").design.network.line_width;
    const [lead, transformer, line] = new Set(widths);
    expect([lead, line]).toEqual([plain, antenna.network.line_width]);
    expect([lead > transformer, transformer > line]).toEqual([true, true]);
  });

  test.each(["3 3", "4 3", "3 4", "6 4", "8 8"])("keep every path equal in an array of %s", (size) => {
    const [columns, rows] = size.split(" ");
    const loaded = loadText(
      TIGHT,
      `array.columns=${columns}`,
      `array.rows=${rows}`,
      "array.pitch_x=auto",
      "array.pitch_y=auto",
    );
    expect([errorsOf(loaded), loaded.design.network.hook_depth > 0]).toEqual([[], true]);
    for (const { phase } of excitationsOf(layOut(compile(loaded.design)))) expect(Math.abs(phase)).toBeLessThan(0.1);
  });

  test("keep a hook clear of its divider where the lines are wide", () => {
    const text = "frequency: 77\narray: { columns: 3, rows: 4 }\nelement: { feed: gap }\nrules: { profile: pcbway }";
    expect([errorsOf(loadText(text)), loadText(text).design.network.hook_depth > 0]).toEqual([[], true]);
  });

  test("keep their lines when an element's size is swept", () => {
    const impedance = (...settings) => loadText(TIGHT, ...settings).design.network.impedance;
    expect([impedance(), impedance("element.inset_depth=0.8", "element.patch_length=3.3")]).toEqual([70, 70]);
  });
});

test.each([
  [70.3, "edge", "RO4003C", "columns: 4, rows: 3, taper_x: chebyshev"],
  [66, "aperture", "RO3003", "columns: 1, rows: 4, taper_y: chebyshev"],
  [76.5, "inset", "RO4003C", "columns: 1, rows: 4, taper_y: chebyshev"],
])(
  "at %s GHz the pitch leaves room to etch between an unequal divider's section and the next bend",
  (frequency, feed, material, array) => {
    const text = `frequency: ${frequency}\narray: { ${array}, polarization: y }`;
    expect(errorsOf(loadText(text, `element.feed=${feed}`, `patch_board.material=${material}`))).toEqual([]);
  },
);
