// The pattern on a finite ground, the surface waves' power, and the prediction's uncertainty.
import { describe, expect, test } from "vitest";
import { drivenAt } from "../../src/analysis/predict/driven.ts";
import { limitsOf } from "../../src/analysis/predict/limits.ts";
import { drawnPlan, modelOf } from "../../src/analysis/predict/model.ts";
import { predict } from "../../src/analysis/predict/predict.ts";
import { sectionSolver } from "../../src/analysis/sections/wave-section.ts";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { linspace } from "../../src/base/lists.ts";
import { radians } from "../../src/base/numbers.ts";
import { decibels, divide, magnitude, ONE, ZERO } from "../../src/base/rf/complex.ts";
import { FREE_SPACE_IMPEDANCE } from "../../src/base/rf/constants.ts";
import { inspected } from "../support/predicted.ts";
import { load, loadText, solved, solvedText } from "../support/product.ts";

describe("a cross-section in air, with a wavelength of 1 mm", () => {
  const k = 2 * Math.PI;
  const fieldOf = (wave, source, ground = [-10, 10]) => {
    const ss = linspace(-11, 11, 22 * 16 + 1);
    const zs = linspace(-1, 1.25, 37).map((z) => Number(z.toFixed(6)) + 0);
    return sectionSolver({ ss, zs, wavenumber: k, ground, permittivityAt: () => ONE }, wave)([{ s: 0, ...source }]);
  };
  /** Of 1 A·mm in free space. */
  const dipole = (k * Math.sqrt(FREE_SPACE_IMPEDANCE)) / (4 * Math.PI);

  test.each([0, 30, 60])("gives a current along a wide ground plane its image's pattern at %d°", (angle) => {
    const field = fieldOf("te", { kind: "current", z: 0.125, alongS: ZERO, alongT: ONE });
    const wanted = 2 * dipole * Math.sin(k * 0.125 * Math.cos(radians(angle)));
    expect(magnitude(field.farField([radians(angle)])[0]) / wanted).toBeCloseTo(1, 1.4);
  });

  // Sommerfeld's half plane: on the shadow boundary the field is half the incident one.
  test("has half of a slot's field along the ground plane", () => {
    const field = fieldOf("tm", { kind: "slot", sides: [1], alongS: ONE, alongT: ZERO });
    const [horizon] = field.farField([Math.PI / 2]);
    expect(Math.abs(decibels(divide(horizon, [2 * dipole, 0])) + 6.02)).toBeLessThan(0.6);
  });

  test.each([
    ["te", { kind: "current", z: 0.25, alongS: ZERO, alongT: ONE }],
    ["tm", { kind: "current", z: 0.25, alongS: ONE, alongT: ZERO }],
    ["tm", { kind: "via", z: [0, 0.125], current: ONE }],
  ])("radiates the power that its %s source supplies", (wave, source) => {
    const field = fieldOf(wave, source, [-0.6, 0.6]);
    const angles = linspace(0, 2 * Math.PI, 721).slice(1);
    // A line source's power for each unit of length is λ·∮ |F|² dθ.
    const radiated = field
      .farField(angles)
      .reduce((sum, value) => sum + (magnitude(value) ** 2 * 2 * Math.PI) / 720, 0);
    expect(radiated / field.power[0]).toBeCloseTo(1, 1.3);
  });
});

test.each([
  ["a slot-fed patch", "thesis-element", ["feed_board.loss_tangent=0", "patch_board.loss_tangent=0"]],
  [
    "a patch under a radome",
    "patch-inset",
    ["patch_board.loss_tangent=0", "radome.permittivity=3", "radome.loss_tangent=0", "radome.distance=6"],
  ],
])("%s without loss puts what it accepts into the space wave and the surface waves", (_, name, settings) => {
  const antenna = compile(load(name, ...settings).design);
  const { radiation, acceptedPower } = drivenAt(modelOf(drawnPlan(antenna), { isBare: true }), antenna.frequency);
  const { front, back } = radiation.sphere().power;
  const guided = radiation.surfaceWaves("front") + radiation.surfaceWaves("back");
  expect(guided / acceptedPower).toBeGreaterThan(0.08);
  expect((front + back + guided) / acceptedPower).toBeCloseTo(1, 1);
});

test("on a wide board the edges only ripple a patch's pattern", () => {
  const drawn = drawnPlan(compile(solved("patch-2g45-fr4", "board.width=900", "board.height=900").design));
  const [built, infinite] = [drawn, { ...drawn, frame: undefined }].map((one) => predict(one).farField);
  const changes = built.angles.flatMap((angle, index) =>
    Math.abs(angle) <= 45
      ? ["xz", "yz"].map((plane) => Math.abs(built[plane].co[index] - infinite[plane].co[index]))
      : [],
  );
  expect(Math.max(...changes)).toBeGreaterThan(0.1);
  // By the UTD each edge sends up to 0.11 of the field to 45°, from 3.6 wavelengths.
  expect(Math.max(...changes)).toBeLessThan(2);
});

test("a stack that is too high for a cross-section says so, and is less certain", () => {
  const under = (distance) => {
    const text = `{ frequency: 24, element: { feed: edge }, radome: { material: PTFE, distance: ${distance} } }`;
    const layout = layOut(compile(loadText(text).design));
    const prediction = predict(layout);
    return { limits: limitsOf(layout, prediction).join(" "), gain: prediction.antenna.uncertainty.gain };
  };
  expect(under(6).limits).toMatch(/has the diffraction/);
  expect(under(250).limits).toMatch(/too high for a cross-section/);
  expect(under(250).gain).toBeGreaterThan(under(6).gain + 1);
});

describe("the verdict of a prediction", () => {
  const verdictOf = async (...settings) =>
    (await inspected(solvedText("frequency: 27\nbandwidth: 0.1", ...settings))).verdict;
  const advice = ({ to_check }) => to_check.filter((sentence) => sentence.includes("--verify"));

  test("gives its uncertainty, and no advice while no limit lies within that", async () => {
    const verdict = await verdictOf();
    const [best, worst] = verdict.uncertainty.s11_db;
    expect([best <= verdict.worst_s11_db, worst > verdict.worst_s11_db, worst < -10]).toEqual([true, true, true]);
    expect(verdict.headline).toMatch(/the gain within \d/);
    expect(advice(verdict)).toEqual([]);
  });

  test("advises --verify where a target does", async () => {
    const { realized_gain_dbi, uncertainty } = await verdictOf();
    const targets = [
      `targets.gain=${(realized_gain_dbi - 0.5).toFixed(1)}`,
      `targets.s11=${(uncertainty.s11_db[1] - 1).toFixed(1)}`,
    ];
    expect(advice(await verdictOf(...targets))).toEqual([
      expect.stringMatching(/on S11/),
      expect.stringMatching(/dBi/),
    ]);
  });
});

test.each([
  [0.3, 0.406],
  [0.8, 0.508],
  [1.5, 0.813],
])("a patch core that is left out is no thicker than a band of %d GHz needs", (bandwidth, thickness) => {
  const { design } = loadText(
    `{ frequency: 35, bandwidth: ${bandwidth}, array: { columns: 4, rows: 2 }, rules: { profile: pcbway } }`,
  );
  expect(design.patch_board).toMatchObject({ material: "RO4003C", thickness });
});
