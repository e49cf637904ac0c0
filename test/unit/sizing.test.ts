// What is left out is solved. Each test reads the copper that comes of it, through the prediction or the Gerbers.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { outcomeOf } from "../../src/analysis/predict/predict.ts";
import { performanceOf } from "../../src/analysis/result/figures.ts";
import { traceOf, worstBetween } from "../../src/analysis/result/s-parameters.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { diskFiles } from "../../src/app/disk/files.ts";
import { around, corners, nm, point } from "../../src/base/geometry/point.ts";
import { intersect } from "../../src/base/geometry/region.ts";
import { loadDesign } from "../../src/resolve/load/load.ts";
import { leastSquares } from "../../src/resolve/sizing/least-squares.ts";
import { solveSizes } from "../../src/resolve/sizing/sizing.ts";
import { bandEdges } from "../../src/schema/derived.ts";
import { inspected } from "../support/predicted.ts";
import {
  asTyped,
  boxOf,
  built,
  errorsOf,
  fileFor,
  loadText,
  onInfiniteLayers,
  scratch,
  snapshot,
  solvedText,
  writtenCopper,
} from "../support/product.ts";

/** As the sizing sees it. */
const predicted = ({ design }) =>
  performanceOf(compile(design), outcomeOf(onInfiniteLayers(layOut(compile(design))), { isOnLines: true }));
const INSET = "frequency: 9\npatch_board: { material: RO4003C, thickness: 0.813 }\nelement: { feed: inset }";

describe("the match", () => {
  test.each([
    ["a slot between other laminates than the usual", "frequency: 11\npatch_board: { material: RO3006 }"],
    ["an inset in a lossy laminate", "frequency: 5.8\npatch_board: { material: FR-4 }\nelement: { feed: inset }"],
    ["a pair of edge-fed patches", "frequency: 19\narray: { columns: 2 }\nelement: { feed: edge }"],
    [
      "a gap that the usual core is too thin for",
      "frequency: 33\npatch_board: { material: RO4003C }\nelement: { feed: gap }",
    ],
  ])("holds -15 dB across the band for %s, where closed forms do not", (_, text) => {
    const loaded = solvedText(text);
    expect(predicted(loaded).s11.worst).toBeLessThan(-15);
    expect(predicted(loadText(text)).s11.worst).toBeGreaterThan(-15);
    expect(errorsOf(layOut(compile(loaded.design)))).toEqual([]);
  });

  test("is made by the other sizes around one that is given", () => {
    const loaded = solvedText(INSET, "element.patch_width=9.5");
    expect([loaded.design.element.patch_width, predicted(loaded).s11.centre < -25]).toEqual([9.5, true]);
  });

  test("of a wide band takes a thicker core, and says what it covers where none will do", async () => {
    const text = "frequency: 10\npatch_board: { material: RO4350B }\nelement: { feed: inset }";
    const [narrow, wide] = ["0.03", "0.11"].map((band) => solvedText(text, `bandwidth=${band}`));
    expect([narrow, wide].map(({ design }) => design.patch_board.thickness)).toEqual([0.508, 0.762]);
    expect(worstBetween(traceOf(outcomeOf(layOut(compile(wide.design)), {})), ...bandEdges(wide.design))).toBeLessThan(
      -15,
    );
    const { findings } = await inspected(solvedText(text, "bandwidth=0.8"));
    expect(findings.find(({ rule }) => rule === "match").message).toMatch(/holds the limit over \d+ MHz.*air_gap/);
  });

  // The published sizes, 28.5 and 8.5 mm, come from one run of CST. docs/sizing.md has the comparison.
  test("of the published 2.45 GHz inset patch is within 2.5 % of its length, and 0.7 mm of its inset", () => {
    const { element } = solvedText(`
frequency: 2.45 GHz
patch_board: { material: FR4, thickness: 1.6, permittivity: 4.3, loss_tangent: 0.025 }
element: { feed: inset, patch_width: 37.2, inset_gap: 1 }
rules: { profile: jlcpcb }`).design;
    expect(Math.abs(element.patch_length / 28.5 - 1)).toBeLessThan(0.025);
    expect(Math.abs(element.inset_depth - 8.5)).toBeLessThan(0.7);
  });
});

describe("the beam", () => {
  test("of a 2×2 has no sidelobe over -9 dB", () => {
    const { xz, yz } = predicted(solvedText("frequency: 24\narray: { columns: 2, rows: 2 }")).radiation;
    expect(Math.max(xz.highestSidelobe ?? -99, yz.highestSidelobe ?? -99)).toBeLessThan(-9);
  });

  test("of gap-fed patches is not given up for a core on which the gap would be wider", () => {
    const { radiation } = predicted(
      solvedText(`
frequency: 36.3
array: { columns: 2, rows: 2, polarization: y }
patch_board: { material: RO3003 }
element: { feed: gap }`),
    );
    expect(radiation.gain).toBeGreaterThan(10);
    expect(Math.max(Math.abs(radiation.xz.squint), Math.abs(radiation.yz.squint))).toBeLessThan(5);
  });

  test("of a taper among radiating lines reaches its level only with amplitude and phase corrections", () => {
    const text = `${INSET}\narray: { columns: 4, polarization: y, taper_x: chebyshev }`;
    const lobe = (...settings) => predicted(solvedText(text, ...settings)).radiation.xz.highestSidelobe;
    expect(lobe()).toBeLessThan(-18.5);
    expect(lobe("network.level_trims_x=[]", "network.phase_trims_x=[]")).toBeGreaterThan(lobe() + 0.7);
  });

  test.each([
    ["patches", "element: { feed: edge }\npatch_board: { material: RO4350B, thickness: 0.254 }"],
    ["slots", ""],
  ])("of %s in series points to broadside with its taper, and they are matched", (_, more) => {
    const loaded = solvedText(
      `frequency: 24\narray: { columns: 4, taper_x: chebyshev }\nnetwork: { topology: series }\n${more}`,
    );
    const { s11, radiation } = predicted(loaded);
    expect(s11.worst).toBeLessThan(-15);
    expect(Math.abs(radiation.xz.squint)).toBeLessThan(radiation.xz.beamwidth / 10);
    expect(radiation.xz.highestSidelobe).toBeLessThan(-18);
    expect(errorsOf(layOut(compile(loaded.design)))).toEqual([]);
  });
});

describe("a series feed's lists", () => {
  const text = `
frequency: 24
array: { rows: 3, polarization: y }
patch_board: { material: RT/duroid 5880, thickness: 0.254 }
network: { topology: series }
element:
  { feed: edge, patch_lengths: [4.2, 4, 3.6], patch_widths: [3, 5, 4], link_lengths: [3, 5.1], link_width: 0.3, match_length: 0 }`;

  test("are drawn as they are typed", async () => {
    const folder = built(join(scratch({ "a.yaml": text }), "a.yaml"), "--only", "boards");
    const copper = await writtenCopper(fileFor(folder, "patch-board", "Copper,L1"));
    // Beside the links, and within the narrowest patch. The first and the last patch's centres lie 8 mm from the middle.
    const patches = intersect(copper, [corners(around(point(nm(1), 0), nm(0.01), nm(21)))])
      .map(boxOf)
      .sort((a, b) => a[1] - b[1]);
    expect(patches.map(([, y, , length]) => [y, length])).toEqual([
      [-8, 4.2],
      [-0.9, 4],
      [8, 3.6],
    ]);
    const widthAt = (y) =>
      intersect(copper, [corners(around(point(0, nm(y)), nm(5.2), nm(0.01)))]).map((ring) => boxOf(ring)[2]);
    expect([-8, -4, 0, 4, 8].flatMap(widthAt)).toEqual([3, 0.3, 5, 0.3, 4]);
  });

  test.each([
    ["element.patch_widths=[3, 5]", /patch_widths: has 2 values; give 3/],
    ["element.link_lengths=[3, 4, 5]", /link_lengths: has 3 values; give 2/],
    ["array.pitch_y=9", /pitch_y: is not the 8 mm/],
  ])("are refused with %s", (setting, message) =>
    expect(() => layOut(compile(loadText(text, setting).design))).toThrow(message),
  );
});

describe("the work", () => {
  test("gives the same files from a cold cache, from a warm one, and with --no-predict", () => {
    const folder = scratch({ "a.yaml": INSET });
    const cold = scratch();
    const boards = (out, cache, ...flags) => {
      expect(
        asTyped(["build", "a.yaml", "--only", "boards", "--out", out, ...flags], folder, { PATCHFAB_CACHE: cache })
          .status,
      ).toBe(0);
      return snapshot(join(folder, out, "patch-board"));
    };
    const first = boards("first", cold);
    expect(readdirSync(cold).filter((name) => name.endsWith(".sizes"))).not.toEqual([]);
    expect([boards("warm", cold, "--no-predict"), boards("other", scratch(), "--no-predict")]).toEqual([first, first]);
  });

  test("after an edit is only that which the edit touches", () => {
    const path = join(scratch({ "a.yaml": `${INSET}\narray: { columns: 2, polarization: y }` }), "a.yaml");
    const known = new Map();
    const solvedAnew = (...settings) => {
      const stages = [];
      loadDesign(diskFiles, path, settings, (brief) =>
        solveSizes(brief, (what, inputs, work) => {
          const key = JSON.stringify(inputs);
          if (!known.has(key)) stages.push(what) && known.set(key, work());
          return known.get(key);
        }),
      );
      return stages;
    };
    expect(solvedAnew()).toEqual(["the bends", "the dividers", "the element", "the columns' currents", "the match"]);
    expect(solvedAnew("name=other", "fixture.window_margin=9", "launcher.connector=sma")).toEqual([]);
    expect(solvedAnew("array.pitch_x=24")).toEqual(["the columns' currents", "the match"]);
    expect(solvedAnew("element.inset_gap=0.5")).toEqual(["the element", "the columns' currents", "the match"]);
  });

  test("ends on whole micrometres within the knobs' limits, and keeps off what cannot be made", () => {
    const knobs = [
      { key: "a", start: 1, step: 0.05, min: 0.5, max: 1.25 },
      { key: "b", start: 1, step: 0.05, min: 0.5, max: 3 },
    ];
    const search = (residualsAt) =>
      leastSquares({ knobs, residualsAt, regularization: 1e-4, tolerance: 1e-4, maxIterations: 30 }).sizes;
    expect(search(({ a, b }) => [a - 2, b * b - 3])).toEqual({ a: 1.25, b: expect.closeTo(Math.sqrt(3), 2) });
    expect(search(({ a, b }) => (b > 1.2 ? undefined : [a - 1, b - 2])).b).toSatisfy((b) => b > 1.15 && b <= 1.2);
  });
});
