// The whole prediction: its physics, its command, and what it gives the report.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { outcomeOf } from "../../src/analysis/predict/predict.ts";
import { efficiencyOf } from "../../src/analysis/result/far-field.ts";
import { bestMatch, traceOf, valueAt } from "../../src/analysis/result/s-parameters.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { moved, nm } from "../../src/base/geometry/point.ts";
import { decibels, magnitude, minus } from "../../src/base/rf/complex.ts";
import { readOnePort, readTouchstone } from "../../src/output/formats/touchstone.ts";
import { expectWithinLimits } from "../support/ceilings.ts";
import { asTyped, load, loadText, onInfiniteLayers, scratch, sets, snapshot } from "../support/product.ts";
import { halvesOf, TWO_FEEDS } from "../support/two-feeds.ts";

const laid = (words) => layOut(compile(loadText("frequency: 10", ...words.split(" ")).design));
const BARE = { isBare: true };

describe("the balance of power", () => {
  // Jackson and Alexopoulos (1991), for a short current on the laminate.
  const inSpaceWave = (permittivity, height) =>
    1 /
    (1 +
      (1.5 * Math.PI ** 2 * height * (1 - 1 / permittivity) ** 3) / (1 - 1 / permittivity + 0.4 / permittivity ** 2));

  test.each([
    ["element.feed=inset array.polarization=y", 2.2, 0.3],
    ["element.feed=inset array.polarization=y", 4, 0.6],
    ["element.feed=aperture feed_board.thickness=0.127 feed_board.loss_tangent=0", 2.2, 1.2],
  ])(
    "with %s on εr %d, %d thick and lossless, all but the surface wave's share is radiated",
    (words, permittivity, thickness) => {
      const { farField } = outcomeOf(
        onInfiniteLayers(
          laid(
            `${words} patch_board.permittivity=${permittivity} patch_board.thickness=${thickness} patch_board.loss_tangent=0`,
          ),
        ),
        BARE,
      );
      expect(efficiencyOf(farField)).toBeLessThan(0.99);
      expect(Math.abs(efficiencyOf(farField) - inSpaceWave(permittivity, thickness / 29.98))).toBeLessThan(0.025);
    },
  );

  test("a lossless divider sends it all to its ports, evenly and both ways alike", () => {
    const prediction = outcomeOf(
      layOut(compile(load("coupon-divider-16", "frequency=10", "feed_board.loss_tangent=0").design)),
      BARE,
    );
    const at = (port, driven) => valueAt(traceOf(prediction, port, driven), 10);
    for (const driven of [0, 1, 2])
      expect([0, 1, 2].reduce((all, port) => all + magnitude(at(port, driven)) ** 2, 0)).toBeCloseTo(1, 2);
    expect([magnitude(minus(at(1, 0), at(2, 0))), magnitude(minus(at(1, 0), at(0, 1)))]).toEqual([
      expect.closeTo(0, 3),
      expect.closeTo(0, 2),
    ]);
  });
});

test("two feeds couple through the air, the same each way", () => {
  const { design } = loadText(TWO_FEEDS);
  const prediction = outcomeOf(layOut(compile(design), halvesOf(design)));
  const forth = valueAt(traceOf(prediction, 1, 0), 24);
  const back = valueAt(traceOf(prediction, 0, 1), 24);
  expect(decibels(forth)).toBeGreaterThan(-45);
  expect(decibels(forth)).toBeLessThan(-18);
  expect(magnitude(minus(forth, back)) / magnitude(forth)).toBeLessThan(0.05);
});

test("it reads the drawn copper, and not the design's values", () => {
  const layout = layOut(compile(load("thesis-element").design));
  const [feed] = layout.feeds;
  const [element] = feed.elements;
  const ring = element.radiators[0].envelope.map((corner) =>
    corner.x > 0 ? moved(corner, { x: 1, y: 0 }, nm(0.1)) : corner,
  );
  const longer = {
    ...feed,
    elements: [
      {
        ...element,
        radiators: [{ ...element.radiators[0], envelope: ring }],
        islands: [{ ...element.islands[0], ring }],
      },
    ],
  };
  const [before, after] = [layout, { ...layout, feeds: [longer] }].map(
    (drawn) => outcomeOf(drawn, BARE).antenna.resonance,
  );
  expect(after / before).toBeGreaterThan(0.95);
  expect(after / before).toBeLessThan(0.99);
});

test("a divider that is moved along its arms turns the beam toward the later half", () => {
  const { antenna } = outcomeOf(
    onInfiniteLayers(
      layOut(compile(load("thesis-y-1x2", "network.input_offset=0.3", "rules.max_phase_spread=90").design)),
    ),
  );
  const lead = antenna.patches.at(-1).phaseError;
  // 0.6 mm of a guided wavelength of 5.2 mm.
  expect(Math.abs(lead)).toBeCloseTo(41.6, -0.5);
  expect(-Math.sign(lead) * antenna.band[0].yz.squint).toBeGreaterThan(4);
});

test("rough copper loses more, and at most twice as much", () => {
  const lossOf = (roughness) => {
    const { design } = load("coupon-thru", "feed_board.loss_tangent=0", `feed_board.roughness=${roughness}`);
    return decibels(valueAt(traceOf(outcomeOf(layOut(compile(design))), 1), design.frequency));
  };
  expect(lossOf("3 um") / lossOf(0)).toBeCloseTo(2, 1);
  expect(lossOf("0.3 um") / lossOf(0)).toBeCloseTo(1.5, 1);
});

test("a bead's launch counts: a wrong bore spoils a matched line", () => {
  const worst = (...settings) =>
    decibels(valueAt(traceOf(outcomeOf(layOut(compile(load("coupon-launcher-coplanar", ...settings).design)))), 36.85));
  expect(worst()).toBeLessThan(-25);
  expect(worst("launcher.step_length=0", "launcher.air_gap_radius=0.6", "launcher.air_gap_length=0.8")).toBeGreaterThan(
    -15,
  );
});

describe("published antennas", () => {
  test("Sheen's patch resonates within 1 % of the measured 7.58 GHz", () =>
    expect(
      Math.abs(bestMatch(traceOf(outcomeOf(layOut(compile(load("patch-edge-sheen").design))))).frequency / 7.58 - 1),
    ).toBeLessThan(0.01));

  test("Yang's column has a gain between the measured 15.9 dBi and the simulated 17", () => {
    const layout = layOut(compile(load("radar-77ghz-column").design));
    const [infinite, gain] = [onInfiniteLayers(layout), layout].map((drawn) => outcomeOf(drawn).farField.gain);
    expect(infinite).toBeGreaterThan(15.9);
    expect(infinite).toBeLessThan(17);
    expectWithinLimits(
      { gain },
      { gain: 17 },
      { reason: "the edges of its narrow board add too much", ceilings: { gain: 17.2 } },
    );
  });
});

describe("the commands", () => {
  const folder = scratch({ "vna.s1p": "# MHz S DB R 50\n35000 -8 10\n37000 -22 90\n39000 -9 170\n" });
  const env = { PATCHFAB_CACHE: scratch() };
  const run = (...args) => asTyped(args, folder, env);
  const read = (path) => readFileSync(join(folder, path), "utf8");

  test("build gives the same bytes from the cache as without, with its verdict in the terminal and the prediction in the report", () => {
    const [cold, cached] = ["a", "b"].map((out) =>
      run("build", "thesis-y-1x2", "--only", "boards,report", "--measured", "vna.s1p", "--out", out),
    );
    expect(readdirSync(env.PATCHFAB_CACHE).filter((name) => name.endsWith(".prediction"))).toHaveLength(1);
    expect(snapshot(join(folder, "b"))).toEqual(snapshot(join(folder, "a")));
    expect([cold.status, cached.stdout]).toEqual([
      0,
      expect.stringMatching(/to order\. Expect S11 -[\d.]+ dB at worst in the band, realized gain [\d.]+ dBi/),
    ]);
    const { prediction, estimate, elements } = JSON.parse(read("a/report.json"));
    const inBand = prediction.s11_db.filter((_, index) => Math.abs(prediction.frequencies[index] - 36.85) <= 0.1501);
    expect([
      prediction.frequencies[0] < 0.95 * 36.85,
      prediction.frequencies.at(-1) > 1.05 * 36.85,
      prediction.worst_s11_db,
    ]).toEqual([true, true, Math.max(...inBand)]);
    expect(prediction.gain_dbi).toBeCloseTo(estimate.directivity + 10 * Math.log10(prediction.efficiency), 1);
    expect([elements.length, prediction.limits.join()]).toEqual([2, expect.stringContaining("infinite")]);
    for (const shown of ["Smith chart", "The currents on the patches", "The yz plane", "measured"])
      expect(read("a/report.html")).toContain(shown);
  });

  test("predict writes a page, a Touchstone file and its figures, as simulate does", () => {
    const { status, stdout } = run("predict", "thesis-y-1x2", "--json");
    const figures = JSON.parse(stdout);
    const stem = "out/thesis-y-1x2-prediction/antenna";
    expect([status, JSON.parse(read(`${stem}.json`)), read(`${stem}.html`)]).toEqual([
      0,
      figures,
      expect.stringContaining("Smith chart"),
    ]);
    expect(decibels(valueAt(readOnePort(read(`${stem}.s1p`), "s1p"), 36.85))).toBeCloseTo(figures.s11.centre, 1);
    expect(figures.radiation.gain).toBe(JSON.parse(read("a/report.json")).prediction.gain_dbi);

    expect(run("predict", "coupon-thru").stdout).toMatch(/^Transmission +-0\.\d+ dB$/m);
    expect(readTouchstone(read("out/coupon-thru-prediction/antenna.s2p"), "s2p").s).toHaveLength(2);
  });

  test("--no-predict leaves out the prediction and its rules, and no byte of the boards changes", () => {
    const { stdout } = run("build", "thesis-y-1x2", "--only", "boards,report", "--no-predict", "--out", "c");
    expect([stdout, JSON.parse(read("c/report.json")).prediction]).toEqual([
      expect.not.stringContaining("Predicted"),
      undefined,
    ]);
    expect(snapshot(join(folder, "c/feed-board"))).toEqual(snapshot(join(folder, "a/feed-board")));
  });

  test("a missed target stops a build, and a sweep lists each variant's figures", () => {
    const { status } = run(
      "sweep",
      "thesis-element",
      ...sets("targets.s11=-12 dB"),
      "--vary",
      "element.stub_length=3.12,2.6",
      "--only",
      "dxf",
      "--out",
      "s",
    );
    const [head, good, bad] = read("s/sweep.csv")
      .trim()
      .split(/\r?\n/)
      .map((row) => row.split(","));
    const worst = (row) => Number(row[head.indexOf("worst_s11_db")]);
    expect([
      status,
      worst(good) < -12,
      worst(bad) > -12,
      existsSync(join(folder, "s/01")),
      existsSync(join(folder, "s/02")),
    ]).toEqual([1, true, true, true, false]);
  });

  test("copper that the solver cannot take is still built, with a warning, and predict names the cause", () => {
    const huge = ["patch-inset", ...sets("element.patch_width=80")];
    expect(run("check", ...huge)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(
        /warning model-range.*\n.*cannot predict this design, since it has copper [\d.]+ wavelengths across/,
      ),
    });
    expect(run("predict", ...huge)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("use patchfab simulate"),
    });
  });
});
