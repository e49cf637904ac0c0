// The optimizer with residuals that are awaited, and the alignment of two curves.

import { describe, expect, test } from "vitest";
import { linspace } from "../../src/base/lists.ts";
import { divide, polar, times } from "../../src/base/rf/complex.ts";
import { align } from "../../src/resolve/sizing/alignment.ts";
import { leastSquares, leastSquaresAsync } from "../../src/resolve/sizing/least-squares.ts";

describe("the search on full-wave solves", () => {
  const knobs = ["a", "b"].map((key) => ({ key, start: 1, step: 0.1, min: 0, max: 2 }));
  const settings = { knobs, regularization: 1e-4, tolerance: 0.003, maxIterations: 12, maxJacobians: 1 };
  const residualsOf = ({ a, b }) => [Math.sin(a - 1.3) + 0.3 * (b - 0.8), b * b - 0.64];
  const search = async (residualsAt, maxSolves = 9) => {
    const solved = [];
    const solve = async (sizes) => {
      const residuals = residualsAt(sizes);
      if (residuals) solved.push(sizes);
      return residuals;
    };
    return { solved, ...(await leastSquaresAsync({ ...settings, residualsAt: solve }, maxSolves)) };
  };

  test("finds a zero in a few solves, as the synchronous search does", async () => {
    const { sizes, solved } = await search(residualsOf);
    expect(sizes).toEqual({ a: expect.closeTo(1.3, 2), b: expect.closeTo(0.8, 2) });
    expect(solved.length).toBeLessThanOrEqual(8);
    expect(sizes).toEqual(leastSquares({ ...settings, residualsAt: residualsOf }).sizes);
  });

  test("ends as near as it may to a zero that is infeasible", async () => {
    const { sizes, residualNorm } = await search((trial) => (trial.a <= 1.15 ? residualsOf(trial) : undefined));
    expect(sizes.a).toSatisfy((a) => a > 1.1 && a <= 1.15);
    expect(residualNorm).toBeGreaterThan(0.003);
  });

  test("stops at a point of the Jacobian that is within the tolerance", async () =>
    expect((await search(({ a }) => [a - 1.1])).solved).toEqual([
      { a: 1, b: 1 },
      { a: 1.1, b: 1 },
    ]));

  test("gives the best of the solves that it may make", async () =>
    expect(await search(residualsOf, 3)).toMatchObject({ solved: { length: 3 }, sizes: { a: 1.1, b: 1 } }));

  test("takes a knob whose step is negative to its bound", () => {
    const downward = [{ key: "a", start: 1, step: -0.1, min: 0.7, max: 1 }];
    const sizesFor = (zero) => leastSquares({ ...settings, knobs: downward, residualsAt: ({ a }) => [a - zero] }).sizes;
    expect([0.85, 0.2].map(sizesFor)).toEqual([{ a: 0.85 }, { a: 0.7 }]);
  });
});

describe("the alignment of two curves", () => {
  const resonanceAt = (f) => divide([0.2, 40 * (f / 10 - 10 / f)], [2.2, 40 * (f / 10 - 10 / f)]);
  const traceOf = (frequencies, valueAt) => ({ frequencies, values: frequencies.map(valueAt) });
  const curve = traceOf(linspace(9, 11, 201), resonanceAt);
  const target = traceOf(linspace(9.5, 10.5, 51), (f) =>
    times(polar(0.8, 1 - 2 * Math.PI * 0.33 * (f - 10)), resonanceAt(1.0123 * f)),
  );
  const bounds = { scale: [0.97, 1.03], delay: () => [-0.6, 0.6], amplitude: [0.5, 1] };

  test("finds the frequency scale, the delay and the factor", () =>
    expect(align(curve, target, 10, bounds)).toEqual({
      scale: expect.closeTo(1.0123, 4),
      delay: expect.closeTo(0.33, 2),
      factor: polar(0.8, 1).map((part) => expect.closeTo(part, 2)),
      misfit: expect.closeTo(0, 2),
    }));

  test("keeps to its bounds, and fixes what has none", () => {
    const { scale, delay, factor } = align(
      curve,
      traceOf(target.frequencies, (f) => resonanceAt(1.0123 * f)),
      10,
      {
        scale: [0.99, 1.01],
      },
    );
    expect([scale, delay, Math.hypot(...factor)]).toEqual([1.01, 0, expect.closeTo(1, 9)]);
  });
});
