// The FDTD engine against closed results (Pozar, Microwave Engineering; Balanis, Antenna Theory).
import { describe, expect, test } from "vitest";
import { fitWaves } from "../../src/analysis/full-wave/waves.ts";
import { leastBy, linspace, range, sum } from "../../src/base/lists.ts";
import { conjugate, decibels, divide, magnitude, phaseOf, times } from "../../src/base/rf/complex.ts";
import {
  block,
  edges,
  everywhere,
  FREQUENCY,
  filling,
  graded,
  loop,
  solved,
  uniform,
  WAVELENGTH,
  wallsOf,
} from "../support/fdtd.ts";

const ETA = 376.730313;
const K = (2 * Math.PI) / WAVELENGTH;
const METAL = { kind: "metal" };
const voltage = (taps) => ({ field: "E", taps, toVolts: 1 });

describe("a cavity", () => {
  const SIDES = [24, 17, 9];
  const cavity = (medium, more) =>
    solved({
      lines: SIDES.map((side) => graded(0, side, 2 * side)),
      walls: wallsOf("electric", "electric", "electric"),
      fillings: [everywhere(medium)],
      source: edges(2, [13, 9, 0], 18, 1),
      probes: [voltage(edges(2, [33, 22, 0], 18, 1))],
      frequencies: linspace(7, 12.5, 5501),
      ...more,
    });

  test("has the frequencies of its modes and the Q of its filling, long before they have died away", async () => {
    const { spectra, converged, energy } = await cavity({ permittivity: 2.2, lossTangent: 0.005 });
    expect([converged, energy.at(-1).fall < 10]).toEqual([true, true]);
    const levels = spectra[0].map(magnitude);
    const peaks = range(levels.length).filter(
      (at) => levels[at] > levels[at - 1] && levels[at] > levels[at + 1] && levels[at] > 0.01 * Math.max(...levels),
    );
    const modes = [
      [1, 1],
      [2, 1],
    ].map(([m, n]) => (149.896229 / Math.sqrt(2.2)) * Math.hypot(m / SIDES[0], n / SIDES[1]));
    expect(peaks.map((at, mode) => Math.abs((7 + at / 1000) / modes[mode] - 1) < 0.002)).toEqual([true, true]);
    // A conductivity gives every mode the same width: 10 GHz times the loss tangent, which is 50 points.
    const width = levels.filter(
      (level, at) => Math.abs(at - peaks[1]) < 200 && level > levels[peaks[1]] / Math.SQRT2,
    ).length;
    expect(Math.abs(width - 50)).toBeLessThanOrEqual(2);
  });

  test("whose many modes outlast the run has not converged", async () => {
    expect(await cavity({ permittivity: 30 }, { periods: 20 })).toMatchObject({ converged: false });
  });

  test("in which light is too fast for the time step is reported as unstable, with no spectrum", async () => {
    expect(await cavity({ permittivity: 0.8 })).toEqual({ unstableAt: expect.any(Number) });
  });
});

describe.each([0, 1, 2])("a square coaxial line along axis %i", (axis) => {
  const CELL = 0.25;
  const STEP = 0.5;
  const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
  const at = (along, first, second) => [0, 0, 0].with(axis, along).with(u, first).with(v, second);
  const STATIONS = range(6).map((count) => 24 + 5 * count);

  /** Its outer conductor is 6 mm wide, and three times as wide as the inner one. */
  async function line(medium, end) {
    const { spectra } = await solved({
      lines: at(uniform(0, 32, 64), uniform(0, 6, 24), uniform(0, 6, 24)),
      walls: wallsOf(...at(["pml", end], "electric", "electric")),
      fillings: [everywhere(medium), filling(METAL, block(at(-1, 2, 2), at(33, 4, 4), { axis }))],
      source: [
        ...edges(u, at(10, 0, 12), 8, -1),
        ...edges(u, at(10, 16, 12), 8, 1),
        ...edges(v, at(10, 12, 0), 8, -1),
        ...edges(v, at(10, 12, 16), 8, 1),
      ],
      probes: [
        ...STATIONS.map((station) => voltage(edges(u, at(station, 16, 12), 8, CELL))),
        { field: "H", taps: loop(axis, at(STATIONS[2], 8, 8), at(STATIONS[2], 16, 16), CELL / ETA) },
      ],
    });
    return spectra.map(([value]) => value);
  }

  test("has its impedance, phase constant and loss", async () => {
    const values = await line({ permittivity: 2, permeability: 1.2, lossTangent: 0.02 }, "pml");
    const beta = K * Math.sqrt(2 * 1.2);
    const ratio = divide(values[3], values[0]);
    const way = STEP * (STATIONS[3] - STATIONS[0]);
    expect(-phaseOf(ratio) / way / beta).toBeCloseTo(1, 2);
    expect(-Math.log(magnitude(ratio)) / way / (0.01 * beta)).toBeCloseTo(1, 1);
    // By conformal mapping (Bowman, Proc. London Math. Soc. 39, 1935), C = 6.2155·ε. The mesh's corners add 1 %.
    const impedance = divide(values[2], values[6]);
    expect(Math.abs(magnitude(impedance) / ((ETA / 6.2155) * Math.sqrt(1.2 / 2)) - 1)).toBeLessThan(0.015);
    // The current is taken half a cell farther on, and a lossy line's impedance leads by half the loss angle.
    expect(phaseOf(impedance)).toBeCloseTo((beta * STEP) / 2 + 0.01, 2);
  });

  test.each([
    ["pml", -60],
    ["mur", -45],
  ])("that ends in a wall of the kind %s reflects under %i dB", async (end, level) => {
    const values = await line({ permittivity: 2 }, end);
    const samples = STATIONS.map((station, index) => ({ position: STEP * station, value: values[index] }));
    const { incident, reflected } = fitWaves(samples, K * Math.SQRT2);
    expect(decibels(divide(reflected, incident))).toBeLessThan(level);
  });
});

test("a waveguide whose broad walls are lossy sheets has their loss across the band, and their reactance", async () => {
  const [width, height, resistance] = [24, 0.25, 0.025];
  const frequencies = [8.5, 10, 11.5];
  const guide = async (medium) => {
    const { spectra } = await solved({
      lines: [uniform(0, width, 24), uniform(0, 150, 150), uniform(-height, 2 * height, 6)],
      walls: wallsOf("electric", "pml", "electric"),
      fillings: [filling(medium, ...[0, height].map((z) => block([-1, -1, z], [25, 151, z])))],
      source: range(23).flatMap((i) => edges(2, [i + 1, 12, 2], 2, Math.sin((Math.PI * (i + 1)) / 24))),
      probes: [30, 130].map((j) => voltage(edges(2, [12, j, 2], 2, 1))),
      frequencies,
    });
    return frequencies.map((_, index) => divide(spectra[1][index], spectra[0][index]));
  };
  const perfect = await guide(METAL);
  const lossy = await guide({ kind: "sheet", impedance: [resistance, resistance] });
  for (const [index, frequency] of frequencies.entries()) {
    // α = Rs·k / (b·η·β), with Rs in proportion to √f. The reactance adds as much to β.
    const alpha =
      (resistance * Math.sqrt(frequency / FREQUENCY)) /
      (height * ETA * Math.sqrt(1 - (149.896229 / width / frequency) ** 2));
    const change = divide(lossy[index], perfect[index]);
    expect(Math.abs(-Math.log(magnitude(change)) / (100 * alpha) - 1)).toBeLessThan(0.03);
    expect(Math.abs(-phaseOf(change) / (100 * alpha) - 1)).toBeLessThan(0.05);
  }
});

describe("a dipole along x", () => {
  const theta = linspace(0, 180, 37);
  const phi = range(24).map((step) => 15 * step);

  /** Each arm is so many cells of 1 mm, beside a gap of one. */
  async function dipole(arm) {
    const { spectra, patterns, broadside } = await solved({
      lines: [uniform(-24.5, 24.5, 49), uniform(-20, 20, 40), uniform(-22, 18, 40)],
      walls: wallsOf("pml", "pml", "pml"),
      fillings:
        arm > 0
          ? [
              filling(
                METAL,
                ...[-1, 1].map((side) =>
                  block([side < 0 ? -arm - 0.5 : 0.5, -0.1, 0], [side < 0 ? -0.5 : arm + 0.5, 0.1, 0]),
                ),
              ),
            ]
          : [],
      source: edges(0, [24, 20, 22], 1, 1),
      probes: [
        voltage(edges(0, [24, 20, 22], 1, -1)),
        { field: "H", taps: loop(0, [24, 20, 22], [24, 20, 22], 1 / ETA) },
      ],
      box: {
        nodes: [
          [11, 38],
          [11, 29],
          [11, 29],
        ],
        isOpenBehind: false,
        crossings: [],
        patterns: [{ theta, phi }],
        broadside: [FREQUENCY],
      },
    });
    const intensities = patterns[0].map(
      (field) => (magnitude(field.theta) ** 2 + magnitude(field.phi) ** 2) / (2 * ETA),
    );
    const radiated =
      sum(intensities.map((intensity, index) => intensity * Math.sin((Math.PI * (index % 37)) / 36))) *
      (Math.PI / 36) *
      (Math.PI / 12);
    return {
      directivities: intensities.map((intensity) => (4 * Math.PI * intensity) / radiated),
      balance: radiated / (times(spectra[0][0], conjugate(spectra[1][0]))[0] / 2),
      zenith: [broadside[0], patterns[0][0]],
    };
  }

  test("that is one cell long has a directivity of 1.5·sin² in every direction", async () => {
    const { directivities, zenith } = await dipole(0);
    const errors = directivities.map((directivity, index) => {
      const cosine = Math.sin((Math.PI * (index % 37)) / 36) * Math.cos((Math.PI * Math.floor(index / 37)) / 12);
      return Math.abs(directivity - 1.5 * (1 - cosine ** 2));
    });
    expect(leastBy(errors, (error) => -error)).toBeLessThan(0.015);
    expect(magnitude(divide(zenith[0].theta, zenith[1].theta))).toBeCloseTo(1, 4);
    expect(phaseOf(divide(zenith[0].theta, zenith[1].theta))).toBeCloseTo(0, 4);
  });

  test("that is resonant has 2.15 dBi, and radiates the power that it is fed", async () => {
    // The grid's wire acts about a cell longer than its 13 mm, which makes 0.47 of a wavelength.
    const { directivities, balance } = await dipole(6);
    expect(Math.abs(10 * Math.log10(Math.max(...directivities)) - 2.15)).toBeLessThan(0.1);
    expect(Math.abs(balance - 1)).toBeLessThan(0.01);
  });
});

test("the result is the same to the last bit on any number of threads", async () => {
  const answers = [];
  for (const threads of [1, 2, 5]) {
    const { seconds, ...answer } = await solved({
      lines: [graded(-15, 15, 21), graded(0, 70, 75), uniform(-6, 9, 15)],
      walls: wallsOf(["pml", "mur"], ["mur", "pml"], "mur"),
      fillings: [
        filling(
          { kind: "dielectric", permittivity: 3, permeability: 1.1, conductivity: 0.01 },
          block([-9, 10, 0], [9, 60, 2]),
        ),
        filling(METAL, block([-10, 8, -4], [10, 62, 0], { priority: 2 })),
        filling({ kind: "sheet", impedance: [0.1, 0.1] }, block([-3, 20, 2], [3, 50, 2], { priority: 2 })),
      ],
      source: edges(2, [10, 30, 6], 2, 1),
      probes: [voltage(edges(2, [11, 45, 6], 2, 1))],
      box: {
        nodes: [
          [2, 19],
          [2, 73],
          [1, 13],
        ],
        isOpenBehind: false,
        crossings: [],
        patterns: [{ theta: [0, 40], phi: [30] }],
        broadside: [9.9],
      },
      threads,
    });
    answers.push(answer);
  }
  expect([answers[0].converged, magnitude(answers[0].patterns[0][1].theta) > 0]).toEqual([true, true]);
  expect(answers.slice(1)).toEqual([answers[0], answers[0]]);
});
