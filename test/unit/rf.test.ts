import { describe, expect, test } from "vitest";
import { arrayDirectivity, beamwidthRuleDirectivity, rowBeam, uniformRow } from "../../src/base/rf/array.ts";
import { coaxImpedance, coaxOuterRadius } from "../../src/base/rf/coax.ts";
import { groundedCoplanar } from "../../src/base/rf/coplanar.ts";
import { analyseLine, lineLoss, openEndExtension, optimalMitre, widthFor } from "../../src/base/rf/microstrip.ts";
import { efficientPatchWidth, patchResonance, resonantPatch } from "../../src/base/rf/patch.ts";
import { airImpedance, wheelerLoss } from "../support/wheeler.ts";

const medium = (model, frequency) => (permittivity, thickness, copper) => ({
  model,
  frequency,
  substrate: { permittivity, thickness, copper },
});
const near = (value, expected, tolerance) => expect(Math.abs(value - expected)).toBeLessThanOrEqual(tolerance);

describe("the thesis's line model", () => {
  const on = medium("hammerstad-kobayashi", 36.85);

  test.each([
    [50, 3, 0.127, 0.035, 0.284],
    [50, 6.15, 0.127, 0.035, 0.151],
    [50, 10.2, 0.127, 0.035, 0.083],
    [50, 3, 0.254, 0.035, 0.583],
    [50, 6.15, 0.254, 0.035, 0.313],
    [50, 10.2, 0.254, 0.035, 0.176],
    [50, 2.2, 0.254, 0.017, 0.75],
    [35.36, 3, 0.254, 0.035, 0.99],
    [25, 3, 0.254, 0.035, 1.582],
  ])("%d Ω on εr %d, %d thick with %d copper, is %d wide", (impedance, er, h, t, width) => {
    near(widthFor(impedance, on(er, h, t)), width, 0.001);
  });

  test("the guided wavelength is 5.2 mm", () =>
    near(analyseLine(0.583, on(3, 0.254, 0.035)).guidedWavelength, 5.2, 0.05));
  test("an impedance that no strip has gives no width", () =>
    expect(widthFor(900, on(3, 0.254, 0.035))).toBeUndefined());
});

describe("Hammerstad, Jensen and Kirschning", () => {
  const on = medium("kirschning-jansen", 28);

  test.each([
    [3, 0.254, 0, 0.6, 52.03, 2.4136, 52.29, 2.4654, 0.1149, 0.547],
    [3, 0.254, 0.017, 0.6, 50.95, 2.385, 51.23, 2.4393, 0.1152, 0.547],
    [3, 0.254, 0.017, 0.15, 100.06, 2.163, 100.45, 2.191, 0.0815, 0.813],
    [3.16, 0.254, 0.017, 0.6, 49.82, 2.4944, 50.11, 2.5559, 0.1141, 0.547],
    [2.2, 0.787, 0.017, 2.4, 49.99, 1.8747, 53.26, 1.9821, 0.4067, 0.531],
  ])("εr %d, h %d, t %d, W %d", (er, h, t, width, z0, e0, zf, ef, extension, mitre) => {
    const line = analyseLine(width, on(er, h, t));
    expect(line.static.impedance).toBeCloseTo(z0, 2);
    expect(line.static.effectivePermittivity).toBeCloseTo(e0, 4);
    expect(line.impedance).toBeCloseTo(zf, 2);
    expect(line.effectivePermittivity).toBeCloseTo(ef, 4);
    expect(openEndExtension(width, on(er, h, t))).toBeCloseTo(extension, 4);
    expect(optimalMitre(width, h)).toBeCloseTo(mitre, 3);
  });

  test.each([
    [0.017, [1.038, 0.619, 0.335, 0.15]],
    [0.035, [1.022, 0.603, 0.319, 0.135]],
  ])("static widths with %d copper", (t, widths) => {
    const found = [35.36, 50, 70.71, 100].map((impedance) =>
      widthFor(impedance, medium("kirschning-jansen", 1e-6)(3, 0.254, t)),
    );
    expect(found.map((width) => Number(width.toFixed(3)))).toEqual(widths);
  });

  test("dielectric loss, worked by hand from ε0 = 2.385; roughness at most doubles that of the copper", () => {
    const smooth = lineLoss(0.6, on(3, 0.254, 0.017), 0.001);
    near(1000 * smooth.dielectric, 3.43, 0.01);
    near(lineLoss(0.6, on(3, 0.254, 0.017), 0.001, { roughness: 0.05 }).conductor / smooth.conductor, 2, 0.001);
  });

  test.each([
    [2.2, 0.254, 0.035, 50],
    [3, 0.254, 0.017, 25],
    [3, 0.508, 0.035, 100],
    [4.4, 1.6, 0.035, 50],
    [11.2, 0.635, 0.035, 50],
  ])(
    "conductor loss on εr %d, %d mm thick with %d of copper, at %d Ω, is within 1.5 percent of Wheeler's rule",
    (er, height, copper, ohms) => {
      const line = on(er, height, copper);
      const width = widthFor(ohms, line);
      const exact = wheelerLoss(width, line.substrate, analyseLine(width, line).static.impedance, line.frequency);
      near(lineLoss(width, line, 0).conductor / exact, 1, 0.015);
    },
  );

  test("the field solution behind that has the impedance of a thin strip as wide as it is high", () => {
    near(airImpedance(1, 1, 1e-4), 126.4, 0.1);
  });

  test("copper without thickness has a finite loss, above that of real foil", () => {
    const lossOf = (copper) => lineLoss(0.6, on(3, 0.254, copper), 0).conductor;
    near(lossOf(0) / lossOf(0.017), 1.2, 0.15);
  });
});

test("the grounded coplanar line", () => {
  const line = groundedCoplanar(0.5, 0.15, { permittivity: 3, thickness: 0.254, copper: 0 });
  expect(line.impedance).toBeCloseTo(52.79, 2);
  expect(line.effectivePermittivity).toBeCloseTo(2.2416, 4);
});

test("coax", () => {
  expect(coaxOuterRadius(0.15, 50)).toBeCloseTo(0.345, 3);
  near(coaxImpedance(0.1524, 0.825, 4.1), 50, 0.05);
});

test("the thesis's patch", () => {
  const substrate = { permittivity: 2.2, thickness: 0.787, copper: 0.017 };
  const patch = resonantPatch(3.2, substrate, 36.85);
  expect(efficientPatchWidth(substrate, 36.85)).toBeCloseTo(3.2, 1);
  expect(patch.effectiveWidth).toBeCloseTo(3.2374, 4);
  expect(patch.effectivePermittivity).toBeCloseTo(2.037, 3);
  expect(patch.extension).toBeCloseTo(0.378, 3);
  near(patch.length, 2.1, 0.01);
  expect(patchResonance(patch.length, 3.2, substrate)).toBeCloseTo(36.85, 6);
});

test("Sheen's measured patch is within the formula's 4 %", () => {
  near(patchResonance(12.45, 16, { permittivity: 2.2, thickness: 0.794, copper: 0.017 }) / 7.58, 1, 0.04);
});

test.each([
  [4, [52.5, 26, 17.2, 12.9, 6.4, 3]],
  [5, [43.6, 20.9, 13.8, 10.3, 5, 2.4]],
  [6, [37.1, 17.5, 11.5, 8.6, 4.2, 2.1]],
  [7, [32.1, 15, 10, 7.3, 3.6, 1.7]],
  [8, [28.4, 13.1, 8.6, 6.4, 3, 1.2]],
])("the thesis's Table 11 at a pitch of %d", (pitch, widths) => {
  // The table was sampled in whole degrees, which makes its narrow beams read low.
  for (const [index, count] of [2, 4, 6, 8, 16, 32].entries())
    near(rowBeam(uniformRow(count, pitch), 36.85).beamwidth, widths[index], count <= 8 ? 0.2 : 0.45);
});

test("directivity", () => {
  expect(beamwidthRuleDirectivity(7.3, 37.1)).toBeCloseTo(20.8, 1);
  expect(beamwidthRuleDirectivity(7.3, 33)).toBeCloseTo(21.3, 1);
  // A large array tends to its aperture's 4πA/λ².
  const row = uniformRow(32, 0.6 * 29.9792458);
  near(arrayDirectivity(row, row, 10), 10 * Math.log10(4 * Math.PI * (32 * 0.6) ** 2), 0.1);
});
