// A line's wave, from the potentials of an endless chain of equal rows of cells.
import { type Mm, moved, nm, type Point } from "../geometry/point.ts";
import { item, range, sum } from "../lists.ts";
import {
  add,
  type Complex,
  divide,
  exponential,
  inverse,
  magnitude,
  minus,
  ONE,
  scaled,
  times,
  total,
} from "../rf/complex.ts";
import { averagesOf, type Support } from "./averages.ts";
import type { Cell } from "./cells.ts";
import type { Green } from "./green.ts";
import { type Face, sideOf, surfaceResistance, wavenumber } from "./layers.ts";
import { entryOf, type Matrix, matrixOf, solved } from "./matrix.ts";
import { bulge, RISE_WEIGHT } from "./rooftops.ts";
import type { Potential } from "./spectra.ts";
import { fetchedMatrices, inWorkspace } from "./workspace.ts";

/** How many rows' potentials are summed for the wave's speed, and for its profile across the line. */
export const SUMMED_ROWS = 216;
const PROFILE_ROWS = 10;

/** A line as rows of cells. */
export interface Course {
  readonly face: Face;
  readonly heading: Point;
  readonly step: Mm;
  /** About that of its wave, as a multiple of that in air. */
  readonly slowness: number;
}

export interface Chain extends Course {
  /** The first row as one cell, which spreads its current and charge as the wave does. */
  readonly row: Cell;
  /** The share of the current in each of the cells that it was made of. */
  readonly profile: readonly number[];
}

export interface Mode {
  /** γ, per mm. */
  readonly propagation: Complex;
  /** By power and current. */
  readonly impedance: Complex;
}

function supportAt({ heading, step }: Course, support: Support, row: number): Support {
  const [x, y] = [row * step * heading.x, row * step * heading.y];
  return support.map((tile) => ({
    share: tile.share,
    x: [tile.x[0] + x, tile.x[1] + x],
    y: [tile.y[0] + y, tile.y[1] + y],
  }));
}

export function rowAt(chain: Chain, row: number): Cell {
  const { centre, supports } = chain.row;
  return {
    ...chain.row,
    centre: moved(centre, chain.heading, nm(row * chain.step)),
    supports: { current: supportAt(chain, supports.current, row), charge: supportAt(chain, supports.charge, row) },
  };
}

/** 1 up to one row, and then smoothly down to 0 at another. */
export function fading(row: number, from: number, to: number): number {
  const share = Math.min(1, Math.max(0, (row - from) / (to - from)));
  return 1 - share + Math.sin(2 * Math.PI * share) / (2 * Math.PI);
}

/** For each anchor, the mean potentials between the `cells` and those of each row. */
function meansAlong(
  green: Green,
  course: Course,
  cells: readonly Cell[],
  rows: number,
  potential: Potential,
): Matrix[] {
  const [level, first] = [
    { kind: "copper", face: course.face } as const,
    cells.map(({ supports }) => supports[potential]),
  ];
  const all = range(rows).flatMap((row) => first.map((support) => supportAt(course, support, row)));
  return inWorkspace(() => fetchedMatrices(averagesOf(green, green.between(level, level)[potential], first, all)));
}

/** What each row counts for in the first row's potential, with its twin on the other side. */
function rowWeights(propagation: Complex, step: Mm, rows: number): Complex[] {
  const advance = exponential(scaled(propagation, step));
  let growth = ONE;
  return range(rows).map((row) => {
    if (row === 0) return ONE;
    growth = times(growth, advance);
    return scaled(add(growth, inverse(growth)), fading(row, 1, rows));
  });
}

/** A row's current, and its charge, spread out until the potential is the same across the line. */
export function chainOf(green: Green, course: Course, cells: readonly Cell[]): Chain {
  const weights = rowWeights([0, course.slowness * wavenumber(green.anchors[1])], course.step, PROFILE_ROWS);
  const profileOf = (potential: Potential): number[] => {
    const [means, across] = [item(meansAlong(green, course, cells, PROFILE_ROWS, potential), 1), cells.length];
    const summed = matrixOf(across, across, (own, other) =>
      total(weights.map((weight, row) => times(weight, entryOf(means, own, row * across + other)))),
    );
    const spread = solved(
      summed,
      matrixOf(across, 1, () => ONE),
    );
    const shares = cells.map((_, cell) => entryOf(spread, cell, 0));
    return shares.map((share) => divide(share, total(shares))[0]);
  };
  const supportOf = (potential: Potential, shares: readonly number[]): Support =>
    cells.flatMap(({ supports }, cell) =>
      supports[potential].map((tile) => ({ ...tile, share: tile.share * item(shares, cell) })),
    );
  const profile = profileOf("current");
  const row: Cell = {
    centre: item(cells, 0).centre,
    area: sum(cells.map(({ area }) => area)),
    supports: { current: supportOf("current", profile), charge: supportOf("charge", profileOf("charge")) },
    loss: sum(cells.map(({ loss }, cell) => loss * item(profile, cell) ** 2)),
  };
  return { ...course, row, profile };
}

/** The wave that meets no force, found by secant steps. The force's slope gives its impedance. */
function modeOf(step: Mm, currentMeans: Matrix, chargeMeans: Matrix, resistance: number, expected: number): Mode {
  const forceOn = (propagation: Complex): Complex => {
    const weights = rowWeights(propagation, step, SUMMED_ROWS);
    const summed = (means: Matrix): Complex =>
      total(weights.map((weight, row) => times(weight, entryOf(means, 0, row))));
    const sinhSquared = scaled(minus(item(weights, 1), [2, 0]), 1 / 4);
    const moments = minus(
      scaled(add(ONE, sinhSquared), bulge(expected, step) ** 2),
      scaled(sinhSquared, RISE_WEIGHT ** 2),
    );
    const inductive = scaled(times(add(summed(currentMeans), [resistance, 0]), moments), step * step);
    return minus(inductive, scaled(times(summed(chargeMeans), sinhSquared), 4));
  };
  let [last, next]: [Complex, Complex] = [
    [0, expected],
    [0, 0.95 * expected],
  ];
  let before = forceOn(last);
  for (let count = 0; ; count++) {
    const now = forceOn(next);
    const slope = divide(minus(now, before), minus(next, last));
    const root = minus(next, divide(now, slope));
    if (magnitude(minus(next, last)) < 3e-4 * expected || count === 20)
      return { propagation: root, impedance: scaled(slope, -1 / (2 * step)) };
    [last, next, before] = [next, root, now];
  }
}

/** At each anchor. */
export function modesOf(green: Green, chain: Chain): Mode[] {
  const means = (potential: Potential): Matrix[] => meansAlong(green, chain, [chain.row], SUMMED_ROWS, potential);
  const [current, charge, { foil }] = [means("current"), means("charge"), green.strata[sideOf(chain.face)]];
  return green.anchors.map((frequency, anchor) =>
    modeOf(
      chain.step,
      item(current, anchor),
      item(charge, anchor),
      surfaceResistance(foil, frequency) * chain.row.loss,
      chain.slowness * wavenumber(frequency),
    ),
  );
}
