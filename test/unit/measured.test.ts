// The figures and plots of an analyser's file.

import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { measuredFigures } from "../../src/analysis/result/match-figures.ts";
import { measuredRows } from "../../src/analysis/result/match-rows.ts";
import { linspace } from "../../src/base/lists.ts";
import { polar } from "../../src/base/rf/complex.ts";
import { smithChart } from "../../src/output/report/plots.ts";
import { asTyped, CLI, ROOT, scratch } from "../support/product.ts";

const L1 = { frequency: 1.57542, bandwidth: 0.002046 };

/** A matched series resonator's reflection, behind a cable that turns its phase by 2 rad from point to point. */
function resonance(frequencies, centre, quality) {
  const values = frequencies.map((frequency, index) => {
    const detuning = quality * (frequency / centre - centre / frequency);
    return polar(Math.abs(detuning) / Math.hypot(detuning, 2), 2 * index);
  });
  return { frequencies, s: [[values]] };
}

/** The resonator reflects a tenth of the power at a detuning of ±2/3. */
const edgesOf = (centre, quality) =>
  [-1, 1].map((side) => centre * (Math.hypot(1, 1 / (3 * quality)) + side / (3 * quality)));

describe("a measurement's figures", () => {
  const sweep = linspace(1.5, 1.7, 101);

  test("give a band that misses the centre, with its edges within a twentieth of a step", () => {
    const { bandBelow10, bandsBelow10 } = measuredFigures(L1, resonance(sweep, 1.6013, 40));
    const [low, high] = edgesOf(1.6013, 40);
    expect([bandBelow10, bandsBelow10.length]).toEqual([null, 1]);
    expect(Math.abs(bandsBelow10[0].low - low)).toBeLessThan(1e-4);
    expect(Math.abs(bandsBelow10[0].high - high)).toBeLessThan(1e-4);
  });

  test("take no dip from the cable's phase", () => {
    const detuning = 40 * (L1.frequency / 1.6013 - 1.6013 / L1.frequency);
    const expected = 10 * Math.log10(detuning ** 2 / (detuning ** 2 + 4));
    const { s11 } = measuredFigures(L1, resonance(sweep, 1.6013, 40));
    expect(s11.centre).toBeCloseTo(expected, 1);
    expect(s11.worst).toBe(s11.low);
  });

  test("list every band, say where the sweep ends, and extrapolate nothing", () => {
    const frequencies = [1.575, 1.58, 1.59, 1.6, 1.61];
    const measured = { frequencies, s: [[[0.1, 0.1, 0.9, 0.1, 0.9].map((size) => [size, 0])]] };
    expect(measuredFigures(L1, measured).s11).toEqual({ low: null, centre: -20, high: -20, worst: null });
    expect(Object.fromEntries(measuredRows(L1, measured))).toMatchObject({
      "Measured S11": expect.stringMatching(/^not swept, -20, -20 dB at 1.5744, 1.57542, 1.57644 GHz; worst not known/),
      "Measured below -10 dB":
        "1.575 to 1.5827 GHz (7.7 MHz or more: the sweep ends) and 1.5973 to 1.6027 GHz (5.41 MHz)",
    });
  });
});

const fileOf = ({ frequencies, s }) =>
  `# GHz S RI R 50\n${frequencies.map((at, index) => `${at.toFixed(6)} ${s[0][0][index].map((part) => part.toFixed(4)).join(" ")}\n`).join("")}`;

test.each([
  ["predict", ["coupon-thru"], "antenna"],
  ["simulate", ["thesis-element", "--part", "assembled", "--quality", "coarse", "--results", "results"], "assembled"],
])("%s --measured has both curves' figures in its text, its JSON and its page", (command, args, stem) => {
  const folder = scratch({ "vna.s1p": fileOf(resonance(linspace(35, 39, 201), 38, 40)) });
  cpSync(join(ROOT, "templates/results/36.85-ghz-1x1"), join(folder, "results"), { recursive: true });
  const { stdout } = asTyped([command, ...args, "--measured", "vna.s1p", "--out", "."], folder, { PATH: scratch() });
  const figures = JSON.parse(readFileSync(join(folder, `${stem}.json`), "utf8"));
  const [low, high] = edgesOf(38, 40);
  expect(figures.measured.bandsBelow10).toEqual([
    { low: expect.closeTo(low, 3), high: expect.closeTo(high, 3), truncated: false },
  ]);
  const [first, last] = figures.bandBelow10;
  expect(figures.bandsBelow10.some((band) => band.low <= first && last <= band.high)).toBe(true);
  for (const text of [stdout, readFileSync(join(folder, `${stem}.html`), "utf8")])
    expect(text).toMatch(/Below -10 dB[\s\S]*Measured below -10 dB\D+37.685 to 38.318 GHz/);
});

describe("a long sweep", () => {
  const pointsOf = (svg) =>
    [...svg.matchAll(/<polyline points="([^"]*)"/g)].map(([, points]) =>
      points.split(" ").map((point) => point.split(",").map(Number)),
    );

  test("of 300,000 points fits in a 100 MB heap and a small page, which shows a dip of one point", () => {
    const rows = linspace(36.7, 37, 300_001).map((at, index) => `${at.toFixed(6)} ${index === 123_457 ? -30 : -5} 0`);
    const cwd = scratch({ "vna.s1p": `# GHz S DB R 50\n${rows.join("\n")}` });
    const args = ["--max-old-space-size=100", CLI, "predict", "coupon-thru", "--measured", "vna.s1p", "--out", "."];
    expect(spawnSync(process.execPath, args, { cwd, encoding: "utf8" })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Measured best match +-30 dB at 36.8235 GHz/),
    });
    const page = readFileSync(join(cwd, "antenna.html"), "utf8");
    expect(page.length).toBeLessThan(200_000);
    // The frame is 250 high from y = 28, and spans 40 dB.
    expect(Math.max(...pointsOf(page)[1].map(([, y]) => y))).toBe(28 + (250 * 30) / 40);
  });

  test("keeps its best match on the Smith chart", () => {
    const points = linspace(0, 6, 50_000).map((angle, index) => polar(index === 12_345 ? 0 : 0.5, angle));
    const [drawn] = pointsOf(smithChart([{ label: "measured", points }]));
    expect(drawn.length).toBeLessThanOrEqual(2000);
    expect(drawn).toContainEqual([250, 170]);
  });
});
