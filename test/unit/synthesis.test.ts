import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/antenna/compile/antenna.ts";
import { boxOf } from "../../src/antenna/fixture/box.ts";
import { layOut } from "../../src/antenna/fixture/mounting.ts";
import { excitationsOf } from "../../src/antenna/layout/excitation.ts";
import { signalOf } from "../../src/antenna/layout/model.ts";
import { InputError } from "../../src/base/errors.ts";
import { rowBeam } from "../../src/base/rf/array.ts";
import { chebyshevWeights } from "../../src/base/rf/taper.ts";
import { inspect } from "../../src/output/package/inspect.ts";
import { estimateOf } from "../../src/output/report/estimate.ts";
import { drawnAmplitudes } from "../support/drawn-taper.ts";
import { errorsOf, findingsOf, loadText, thesis } from "../support/product.ts";

const loaded = (frequency, columns, rows, ...settings) =>
  loadText(`frequency: ${frequency}\narray: { columns: ${columns}, rows: ${rows} }`, ...settings);
const laid = (...design) => layOut(compile(loaded(...design).design));
const NAMES_A_KEY = /\b(array|element|network|ground|launcher|fixture|rules|feed_board|patch_board)\.\w+/;

function expectBalanced(layout) {
  const phases = excitationsOf(layout).map(({ phase }) => phase);
  expect(phases).toHaveLength(layout.antenna.lattice.x.count * layout.antenna.lattice.y.count);
  expect(Math.max(...phases) - Math.min(...phases)).toBeLessThan(2);
  expect(signalOf(layout)).toHaveLength(1);
}

const count = (most) => fc.integer({ min: 0, max: Math.log2(most) }).map((power) => 2 ** power);
const between = (low, high) => fc.integer({ min: 100 * low, max: 100 * high }).map((value) => value / 100);
const polarization = fc.constantFrom("x", "y");
const runs = (fallback) => ({ seed: 2006, numRuns: Number(process.env.RUNS ?? fallback), endOnFailure: true });

test("any design passes its rules and read-back in balance; too tight a pitch is refused, and an automatic one builds", async () => {
  const laminate = fc.constantFrom("RO3003", "RO4350B", "RO4003C", "Rogers 5880", "RO3006", "RO3010", "MT77");
  const size = fc.oneof(count(8), fc.constantFrom(3, 6));
  const pitch = between(0.4, 0.9);
  const { seed, numRuns } = runs(40);
  const designs = fc.sample(
    fc.noBias(fc.tuple(between(5, 81), size, size, pitch, pitch, polarization, laminate, laminate)),
    { seed, numRuns },
  );
  // Remedies are tried in their own test; here that would only take time.
  const errorsWith = async (...design) => {
    try {
      const { findings, layout } = await inspect({ ...loaded(...design), withValues: () => undefined });
      const errors = findings.filter(({ severity }) => severity === "error").map(({ message }) => message);
      if (errors.length === 0) expectBalanced(layout);
      return errors;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return [error.message];
    }
  };

  const outcomes = { asGiven: 0, withRoom: 0, refused: [] };
  for (const [frequency, columns, rows, x, y, axis, feed, patch] of designs) {
    const free = [
      frequency,
      columns,
      rows,
      `array.polarization=${axis}`,
      `feed_board.material=${feed}`,
      `patch_board.material=${patch}`,
    ];
    const tight = await errorsWith(...free, `array.pitch_x=${x} lambda`, `array.pitch_y=${y} lambda`);
    const roomy = tight.length === 0 ? [] : await errorsWith(...free);
    if (tight.length === 0) outcomes.asGiven++;
    else if (roomy.length === 0) outcomes.withRoom++;
    else outcomes.refused.push(roomy[0]);
    expect(tight.length === 0 || NAMES_A_KEY.test(tight.join()), tight.join()).toBe(true);
  }
  expect(
    outcomes.refused.filter((message) => !/too thick for|the fab can etch|narrower than rules/.test(message)),
  ).toEqual([]);
  expect(outcomes.refused.length).toBeLessThanOrEqual(0.1 * numRuns);
  expect(Math.min(outcomes.asGiven, outcomes.withRoom)).toBeGreaterThan(5);
});

test("from 18 to 40 GHz, at 0.75 to 0.95 λ, every uniform power-of-two size routes with the defaults", () => {
  fc.assert(
    fc.property(
      between(18, 40),
      count(8),
      count(8),
      between(0.75, 0.95),
      between(0.75, 0.95),
      polarization,
      (frequency, columns, rows, x, y, axis) => {
        const layout = laid(
          frequency,
          columns,
          rows,
          `array.pitch_x=${x} lambda`,
          `array.pitch_y=${y} lambda`,
          `array.polarization=${axis}`,
        );
        expect(errorsOf(layout)).toEqual([]);
        expectBalanced(layout);
      },
    ),
    runs(40),
  );
});

test.each([
  [5, 2, 2],
  [10, 4, 4],
  [60, 4, 4],
  [77, 8, 2],
  [81, 2, 2],
  [28, 32, 32],
  [28, 1, 32],
  [28, 32, 4],
  [28, 6, 2],
  [28, 12, 4],
  [28, 6, 4],
  [24, 6, 6],
  [28, 12, 12],
  [28, 1, 6],
  [28, 5, 1],
])("three lines make a %d GHz %d×%d", (...design) => {
  const layout = laid(...design);
  expect(errorsOf(layout)).toEqual([]);
  expectBalanced(layout);
  expect(excitationsOf(layout).map(({ amplitude }) => amplitude)).toEqual(
    layout.elements.map(() => expect.closeTo(1, 3)),
  );
});

test("a pour that pinches off is bridged, not left with a hairline gap", () => {
  expect(
    errorsOf(laid(33.4, 8, 2, "array.pitch_x=0.91 lambda", "array.pitch_y=0.95 lambda", "array.polarization=y")),
  ).toEqual([]);
});

test("a lone column does not squeeze its riser for a neighbour that is not there", () => {
  expect(errorsOf(laid(19.38, 1, 2, "array.pitch_x=0.75 lambda"))).toEqual([]);
});

test("polarization y turns patches, slots and stubs, and keeps the columns along x", () => {
  const { elements } = laid(24, 4, 2, "array.polarization=y", "array.pitch_x=10", "array.pitch_y=11");
  expect([...new Set(elements.map(({ centre }) => centre.x))].sort((a, b) => a - b)).toEqual([-15e6, -5e6, 5e6, 15e6]);
  expect(elements.map(({ part }) => part.entry.heading.y)).toEqual(Array(8).fill(1));
  const slot = elements[0].slots[0].ring;
  expect(slot[2].x - slot[0].x).toBeGreaterThan(5 * (slot[2].y - slot[0].y));
});

test("a count that needs too unequal a split is refused with a size that routes", () => {
  expect(() => laid(28, 17, 16)).toThrow(/array\.columns: .*5\.9 % of the power.*; choose 16×16/);
});

test("any size has every element on its grid, in balance, whatever the last dividers are", () => {
  const size = fc.integer({ min: 1, max: 12 });
  fc.assert(
    fc.property(size, size, polarization, (columns, rows, axis) => {
      const settings = ["array.pitch_x=9", "array.pitch_y=9", "network.last_transformer_length=1.1"];
      const layout = laid(28, columns, rows, `array.polarization=${axis}`, ...settings);
      expect(errorsOf(layout)).toEqual([]);
      expectBalanced(layout);
      for (const { centre, amplitude } of excitationsOf(layout)) {
        const places = [centre.x / 9e6 + (columns - 1) / 2, centre.y / 9e6 + (rows - 1) / 2];
        expect(places).toEqual(places.map((place) => expect.closeTo(Math.round(place), 5)));
        expect(amplitude).toBeCloseTo(1, 3);
      }
    }),
    {
      ...runs(20),
      examples: [
        [3, 3, "x"],
        [5, 7, "y"],
      ],
    },
  );
});

test("a large board is clamped between its elements, or says that it cannot be", () => {
  const warnings = (layout) => findingsOf(layout).filter(({ rule }) => rule === "flatness");
  const large = laid(24, 16, 16);
  expect(large.boards[1].holes.filter(({ use }) => use === "tie").length).toBeGreaterThan(8);
  expect(warnings(large)).toEqual([]);
  expect(warnings(laid(60, 16, 16, "fixture.screw_pitch=12"))).toHaveLength(1);
});

test("an air gap deepens the floor under the same ledge, and lengthens the patch", () => {
  const [closed, open] = [0, 0.3].map((gap) => laid(24, 2, 2, `element.air_gap=${gap}`, "patch_board.thickness=0.508"));
  expect([closed, open].map((layout) => boxOf(layout).box.pockets.map(({ z }) => z[1]))).toEqual([
    [0.508, 0],
    [0.808, 0],
  ]);
  expect(open.antenna.element.length).toBeGreaterThan(closed.antenna.element.length);
  expect(errorsOf(open)).toEqual([]);
});

describe("tapers", () => {
  test("Dolph's weights for 8 elements at -20 dB", () => {
    expect(chebyshevWeights(8, -20).slice(0, 4)).toEqual(
      [0.58, 0.66, 0.875, 1].map((weight) => expect.closeTo(weight, 3)),
    );
  });

  test.each([
    ["chebyshev", 8, -20],
    ["chebyshev", 6, -20],
    ["taylor", 16, -25],
    ["chebyshev", 12, -22],
  ])("a drawn %s taper of %d reaches %d dB", async (taper, columns, level) => {
    const layout = laid(28, columns, 2, `array.taper_x=${taper}`, `array.sidelobe_x=${level} dB`);
    expect(errorsOf(layout)).toEqual([]);
    expectBalanced(layout);
    // The element's pattern lowers the sidelobes a little more.
    const row = (await drawnAmplitudes(layout)).filter(({ centre }) => centre.y > 0);
    const drawn = rowBeam(
      row.map(({ centre, amplitude }) => ({ position: centre.x / 1e6, field: [amplitude, 0] })),
      28,
    );
    for (const { highestSidelobe } of [drawn, estimateOf(layout).xz]) {
      expect(highestSidelobe).toBeLessThan(level + 0.3);
      expect(highestSidelobe).toBeGreaterThan(level - 1.5);
    }
  });

  test.each(["x", "y"])("given weights reach their own columns and rows, polarized along %s", async (axis) => {
    const layout = laid(
      24,
      4,
      4,
      `array.polarization=${axis}`,
      "array.pitch_x=1.05 lambda",
      "array.pitch_y=1.05 lambda",
      "array.weights_x=[0.7, 0.8, 0.9, 1]",
      "array.weights_y=[1, 0.9, 0.85, 0.6]",
    );
    const at = (value) => Math.round(value / 1e6 / layout.antenna.lattice.x.pitch + 1.5);
    const wanted = ({ x, y }) => [0.7, 0.8, 0.9, 1][at(x)] * [1, 0.9, 0.85, 0.6][at(y)];
    for (const { centre, amplitude } of excitationsOf(layout)) expect(amplitude).toBeCloseTo(wanted(centre), 4);
    for (const { centre, amplitude } of await drawnAmplitudes(layout)) expect(amplitude).toBeCloseTo(wanted(centre), 2);
    expect(errorsOf(layout)).toEqual([]);
  });

  test("a split below the fab's minimum is refused with the taper that is reachable", () => {
    const tapered = (level) =>
      laid(28, 8, 2, "rules.min_trace=0.4", "array.taper_x=chebyshev", `array.sidelobe_x=${level}`);
    expect(() => tapered(-30)).toThrow(/array\.sidelobe_x: .*narrower than rules\.min_trace.*; -\d+ dB is reachable/);
    expect(() => tapered(-60)).toThrow(/array\.sidelobe_x: .*times as wide.*; -\d+ dB is reachable/);
    try {
      tapered(-60);
    } catch (error) {
      const level = Number(/(-\d+) dB is reachable/.exec(error.message)[1]);
      expect(errorsOf(tapered(level))).toEqual([]);
      expect(() => tapered(level - 1)).toThrow();
    }
  });
});

test("the thesis array's estimate is near its published beam", () => {
  const { xz, yz, directivity, feed_loss } = estimateOf(thesis());
  expect([xz.beamwidth, yz.beamwidth]).toEqual([expect.closeTo(7.35, 0), expect.closeTo(37.1, 0)]);
  // An upper bound lies between the thesis's solved 18.29 dBi and its aperture's 21.1.
  expect(directivity).toBeGreaterThan(18.29);
  expect(directivity).toBeLessThan(21.1);
  // About 60 mm of line at 12 dB/m.
  expect(feed_loss).toBeCloseTo(0.9, 0);
});
