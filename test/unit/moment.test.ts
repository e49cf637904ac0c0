// The moment method against closed-form results.
import { describe, expect, test } from "vitest";
import { besselJ0 } from "../../src/analysis/moment/bessel.ts";
import { gmres } from "../../src/analysis/moment/gmres.ts";
import { solveSymmetric } from "../../src/analysis/moment/large-matrix.ts";
import { entryOf, matrixOf, product } from "../../src/analysis/moment/matrix.ts";
import { responseOf, scatteringOf } from "../../src/analysis/moment/response.ts";
import { solverFor } from "../../src/analysis/moment/solver.ts";
import { kernels } from "../../src/analysis/moment/workspace.ts";
import { corners, nm, point } from "../../src/base/geometry/point.ts";
import { magnitude, minus, phaseOf } from "../../src/base/rf/complex.ts";
import { DB_PER_NEPER, FREE_SPACE_IMPEDANCE } from "../../src/base/rf/constants.ts";
import { analyseLine, lineLoss, openEndExtension, widthFor } from "../../src/base/rf/microstrip.ts";
import { sheetResistance } from "../../src/base/rf/surfaces.ts";

function laminate(permittivity, thickness, frequency, { copper = 0, lossTangent = 0, roughness = 0, density } = {}) {
  const side = {
    layers: [{ permittivity, thickness, lossTangent }],
    foil: copper ? { thickness: copper, roughness } : undefined,
    ground: copper ? { roughness } : undefined,
  };
  const solver = solverFor({ front: side, back: side }, [0.9 * frequency, frequency, 1.1 * frequency], density);
  const medium = {
    substrate: { permittivity, thickness, copper: copper || 1e-9 },
    frequency,
    model: "kirschning-jansen",
  };
  const solve = (shapes, at = frequency) =>
    scatteringOf(responseOf(solver.piece({ outlines: [], vias: [], ...shapes }, false), at));
  return { medium, solve, mode: (width) => solver.line(1, nm(width))[1] };
}

const lead = (x, y, towardX, towardY, width, face = 1) => ({
  face,
  at: point(nm(x), nm(y)),
  heading: { x: towardX, y: towardY },
  width: nm(width),
});
const rectangle = (face, left, right, bottom, top) => ({
  face,
  ring: corners({ left: nm(left), right: nm(right), bottom: nm(bottom), top: nm(top) }),
});
const relativeError = (value, wanted) => Math.abs(value / wanted - 1);

test("the special functions have their tabulated values", () => {
  const j0 = (x, y) => {
    const value = new Float64Array(2);
    besselJ0(x, y, value, 0);
    return [...value];
  };
  expect([j0(1, 0)[0], j0(10, 0)[0], j0(15, 0)[0], j0(0, 1)[0]]).toEqual(
    [0.7651977, -0.2459358, -0.0142245, 1.2660659].map((value) => expect.closeTo(value, 6)),
  );
  // The series and the asymptotic form meet.
  expect(j0(12, 2)).toEqual(j0(12 - 1e-9, 2).map((value) => expect.closeTo(value, 5)));
  expect([0, 0.5, 2].map(kernels().integratedErfc)).toEqual(
    [0.5641896, 0.1996412, 0.000978].map((value) => expect.closeTo(value, 6)),
  );
});

test("both solvers of large systems give back what was multiplied", () => {
  const matrix = matrixOf(37, 37, (row, column) => [
    Math.sin(row * column + 1) + (row === column ? 6 : 0),
    Math.cos(row + column),
  ]);
  const wanted = matrixOf(3, 37, (row, column) => [row - column, 1]);
  const close = (values) => [...values].map((value) => expect.closeTo(value, 6));
  expect([...solveSymmetric(matrix, product(wanted, matrix)).values]).toEqual(close(wanted.values));
  const first = wanted.values.slice(0, 74);
  const apply = (values) => product({ rows: 1, columns: 37, values }, matrix).values;
  expect([...gmres(apply, apply(first), 1e-9)]).toEqual(close(first));
});

describe("a line", () => {
  test.each([
    [3, 0.254, 0.62, 36.85, 0],
    [3, 0.254, 0.62, 36.85, 0.035],
    [2.2, 0.787, 2.4, 15, 0],
    [4.3, 1.6, 3.1, 2.45, 0.035],
    [10.2, 0.635, 0.6, 20, 0],
    [3.66, 0.254, 0.12, 24, 0.017],
  ])(
    "on εr %d, %d thick and %d wide, at %d GHz with copper of %d has Kirschning and Jansen's speed and impedance",
    (permittivity, thickness, width, frequency, copper) => {
      const { medium, mode } = laminate(permittivity, thickness, frequency, { copper });
      const { propagation, impedance } = mode(width);
      const closed = analyseLine(width, medium);
      expect(relativeError((2 * Math.PI) / propagation[1], closed.guidedWavelength)).toBeLessThan(0.005);
      expect(relativeError(impedance[0], closed.impedance)).toBeLessThan(0.035);
    },
  );

  test("loses nothing when all is lossless, and else what the closed forms say", () => {
    const lossOf = (options) => DB_PER_NEPER * laminate(3.66, 0.508, 10, options).mode(1.1).propagation[0];
    const closed = lineLoss(1.1, laminate(3.66, 0.508, 10, { copper: 0.035 }).medium, 0.004, { roughness: 0.0028 });
    expect(Math.abs(lossOf({}))).toBeLessThan(0.01 * closed.dielectric);
    expect(relativeError(lossOf({ lossTangent: 0.004 }), closed.dielectric)).toBeLessThan(0.05);
    // The cells' edge loss puts the solver under a tenth over Wheeler's rule, which the closed form follows.
    const overWheeler = lossOf({ copper: 0.035, roughness: 0.0028 }) / closed.conductor;
    expect(overWheeler).toBeGreaterThan(1);
    expect(overWheeler).toBeLessThan(1.1);
  });

  // docs/limits.md quotes these ranges.
  test("of 50 Ω has more conductor loss than Wheeler's rule gives, as it has by Hammerstad and Jensen's factor", () => {
    const excesses = [
      [2.2, 0.254, 0.017, 36.85],
      [3, 0.127, 0.018, 77],
      [3.66, 0.508, 0.035, 10],
      [4.4, 1.6, 0.035, 2.45],
      [10.2, 0.635, 0.035, 10],
    ].map(([permittivity, thickness, copper, frequency]) => {
      const { medium, mode } = laminate(permittivity, thickness, frequency, { copper });
      const width = widthFor(50, medium);
      const { impedance, effectivePermittivity } = analyseLine(width, medium).static;
      // Hammerstad and Jensen (1980): α = Rs·Ki/(Z0·w), with Ki = exp(-1.2·(Zair/η0)^0.7).
      const distribution = Math.exp(
        -1.2 * ((impedance * Math.sqrt(effectivePermittivity)) / FREE_SPACE_IMPEDANCE) ** 0.7,
      );
      const hammerstad = (sheetResistance(0, frequency) * distribution) / (impedance * width);
      const wheeler = lineLoss(width, medium, 0).conductor / DB_PER_NEPER;
      const percentOver = (attenuation) => Math.round(100 * (attenuation / wheeler - 1));
      return { solver: percentOver(mode(width).propagation[0]), hammerstad: percentOver(hammerstad) };
    });
    const rangeOf = (model) => [Math.min, Math.max].map((end) => end(...excesses.map((excess) => excess[model])));
    expect({ solver: rangeOf("solver"), hammerstad: rangeOf("hammerstad") }).toEqual({
      solver: [7, 8],
      hammerstad: [6, 27],
    });
  });

  // Rogers gives 1.3 dB an inch, for a line whose impedance it does not name.
  test("of 50 Ω on 5 mil of RO3003G2 loses about what its data sheet says at 77 GHz", () => {
    const { mode } = laminate(3.07, 0.127, 77, { copper: 0.018, lossTangent: 0.0011, roughness: 0.0007 });
    expect(relativeError(25.4 * DB_PER_NEPER * mode(0.3).propagation[0], 1.3)).toBeLessThan(0.3);
  });
});

describe("a piece", () => {
  const { solve, mode } = laminate(3, 0.254, 20);

  test("of plain line passes all, between the anchors too", () => {
    const s = solve(
      { outlines: [rectangle(1, 0, 1, -0.31, 0.31)], leads: [lead(0, 0, -1, 0, 0.62), lead(1, 0, 1, 0, 0.62)] },
      21,
    );
    expect(magnitude(entryOf(s, 0, 0))).toBeLessThan(0.005);
    expect(magnitude(entryOf(s, 1, 0))).toBeCloseTo(1, 3);
    expect(-phaseOf(entryOf(s, 1, 0))).toBeCloseTo(1.05 * mode(0.62).propagation[1], 2);
  });

  test("with an open end acts as much longer as Kirschning, Jansen and Koster found, where the frequency is low enough for their statics", () => {
    const { medium, solve, mode } = laminate(3, 0.254, 5);
    const reflection = entryOf(solve({ leads: [lead(0, 0, -1, 0, 0.62)] }), 0, 0);
    expect(
      relativeError(-phaseOf(reflection) / (2 * mode(0.62).propagation[1]), openEndExtension(0.62, medium)),
    ).toBeLessThan(0.06);
  });

  test("with three unlike ports and a slot is reciprocal, and makes no power", () => {
    const outlines = [rectangle(1, 0, 1.6, -0.5, 0.9), rectangle(0, 0.5, 0.7, -0.9, 0.6)];
    const s = solve({ outlines, leads: [lead(0, 0, -1, 0, 0.62), lead(1.6, 0.3, 1, 0, 0.3), lead(1, 0.9, 0, 1, 1)] });
    for (const [a, b] of [
      [0, 1],
      [0, 2],
      [1, 2],
    ])
      expect(magnitude(minus(entryOf(s, a, b), entryOf(s, b, a)))).toBeLessThan(0.003);
    for (const driven of [0, 1, 2]) {
      const power = [0, 1, 2].reduce((all, port) => all + magnitude(entryOf(s, port, driven)) ** 2, 0);
      expect(power).toBeLessThan(1.001);
      expect(power).toBeGreaterThan(0.97);
    }
  });

  test("with a via through the ground plane passes the wave from one side to the other, as two short posts would", () => {
    const pad = (face) => rectangle(face, -0.31, 0.31, -0.31, 0.31);
    const vias = [{ centre: point(0, 0), diameter: nm(0.2), faces: [-1, 1] }];
    const s = solve({
      outlines: [pad(1), pad(-1)],
      vias,
      leads: [lead(-0.31, 0, -1, 0, 0.62), lead(0.31, 0, 1, 0, 0.62, -1)],
    });
    expect(magnitude(entryOf(s, 1, 0))).toBeGreaterThan(0.97);
    expect(magnitude(minus(entryOf(s, 1, 0), entryOf(s, 0, 1)))).toBeLessThan(0.003);
    // The line's voltage is counted from the ground plane on both sides, so it keeps its sign.
    expect(entryOf(s, 1, 0)[0]).toBeGreaterThan(0.6);
  });
});

test("a via to the ground plane has Goldfarb and Pucel's inductance", () => {
  const height = 0.635;
  const radius = 0.15;
  const frequency = 4;
  const { solve, mode } = laminate(9.8, height, frequency);
  const vias = [{ centre: point(0, 0), diameter: nm(2 * radius), faces: [0, 1] }];
  const s = solve({
    outlines: [rectangle(1, -0.3, 0.3, -0.3, 0.3)],
    vias,
    leads: [lead(-0.3, 0, -1, 0, 0.6), lead(0.3, 0, 1, 0, 0.6)],
  });
  // Referred to the via, a shunt impedance z passes 2z/(1 + 2z).
  const passed = magnitude(entryOf(s, 1, 0));
  const nanohenries = (mode(0.6).impedance[0] * passed) / Math.sqrt(1 - passed ** 2) / 2 / (2 * Math.PI * frequency);
  const slant = Math.hypot(height, radius);
  expect(
    relativeError(nanohenries, 0.2 * (height * Math.log((height + slant) / radius) + 1.5 * (radius - slant))),
  ).toBeLessThan(0.25);
});

test("twice as fine a mesh moves a patch's resonance by under 0.3 %", () => {
  const resonance = (density) => {
    const { solve } = laminate(2.2, 0.508, 10, { density });
    const patch = { outlines: [rectangle(1, 0, 9.8, -6, 6)], leads: [lead(0, 0, -1, 0, 0.3)] };
    const reflections = Array.from({ length: 101 }, (_, step) =>
      magnitude(entryOf(solve(patch, 9.5 + step / 100), 0, 0)),
    );
    return 9.5 + reflections.indexOf(Math.min(...reflections)) / 100;
  };
  expect(resonance(1)).toBeGreaterThan(9.6);
  expect(relativeError(resonance(1), resonance(2))).toBeLessThan(0.003);
});
