// The Green's functions against distance. Each is split in two, so that no integral has a tail or a singularity:
//
// - Gaussians, fitted to its spectrum beyond the surface waves' poles. They are Gaussians in space too,
//   where their mean over two rectangles has a closed form.
// - The rest, which holds the radiation and the surface waves. It is smooth, and is tabulated.
import type { Mm } from "../lengths.ts";
import { item, linspace, range } from "../lists.ts";
import { memoized, oncePer } from "../memo.ts";
import { add, type Complex, exponential, minus, scaled, times, total } from "../rf/complex.ts";
import { besselJ0 } from "./bessel.ts";
import { rowProducts } from "./large-matrix.ts";
import { SIDES, type Strata, wavenumber } from "./layers.ts";
import { entryOf, type Matrix, matrixOf, zeros } from "./matrix.ts";
import { GAUSS_POINTS, leastSquaresInverse } from "./quadrature.ts";
import { type Level, POTENTIALS, type Potential, potentialsBetween, type Spectrum, spectrumOf } from "./spectra.ts";
import { type Address, storedIndices, storedNumbers } from "./workspace.ts";

/** All is solved at three frequencies, low, middle and high, and interpolated between them. */
export type Anchors = readonly [number, number, number];

/** One function of distance. Both matrices have a column for each anchor. */
export interface Radial {
  /** A row for each Gaussian. */
  readonly weights: Matrix;
  /** A row for each step of distance, starting one step before zero. */
  readonly rest: Matrix;
}

export interface Green {
  readonly strata: Strata;
  readonly anchors: Anchors;
  /** The σ of each Gaussian exp(−ρ²/4σ²)/4πσ², from the widest. */
  readonly widths: readonly Mm[];
  readonly step: Mm;
  /** The longest distance that it holds for. */
  readonly reach: Mm;
  between(first: Level, second: Level): Readonly<Record<Potential, Radial>>;
}

export function storedRadial({ widths }: Green, { weights, rest }: Radial): Address {
  return storedIndices([widths.length, ...[widths, weights.values, rest.values].map((list) => storedNumbers(list))]);
}

/** The Gaussians take over at this many times the largest wavenumber of any layer. */
const HANDOVER = 2.2;
const WIDTH_RATIO = 1.65;

/** Above the poles, by as much as the Bessel function's growth allows at the longest distance. */
function liftedPath(end: number, lift: number): { radial: Complex; weight: Complex }[] {
  const corners = [
    [0, 0] as const,
    ...linspace(lift, end, Math.ceil(end / lift / 2) + 1).map((at) => [at, lift] as const),
  ];
  return corners.slice(1).flatMap((to, index) => {
    const from = item(corners, index);
    return GAUSS_POINTS.map(({ at, weight }) => {
      const radial = add(from, scaled(minus(to, from), at));
      return { radial, weight: scaled(times(radial, minus(to, from)), weight / (2 * Math.PI)) };
    });
  });
}

/** It holds for distances up to `reach`, between cells no smaller than `finest`. */
export function greenOf(strata: Strata, anchors: Anchors, reach: Mm, finest: Mm): Green {
  const permittivities = SIDES.flatMap((side) => strata[side].layers.map(({ permittivity }) => permittivity));
  const handover = HANDOVER * wavenumber(anchors[2]) * Math.sqrt(Math.max(1, ...permittivities));
  const widest = 1.2 / handover;
  const count = Math.ceil(Math.log((8 * widest) / finest) / Math.log(WIDTH_RATIO)) + 1;
  const widths = range(count).map((index) => widest / WIDTH_RATIO ** index);
  const samples = linspace(0, Math.log(0.7 / item(widths, -1) / handover), 4 * count).map(
    (at) => handover * Math.exp(at),
  );
  // The spectra fall about as 1/k, so this weight evens out their relative error.
  const fit = leastSquaresInverse(widths.map((width) => samples.map((k) => k * Math.exp(-((k * width) ** 2)))));

  const path = liftedPath(handover, Math.min(2 / reach, wavenumber(anchors[0]) / 5));
  const step = 0.6 / handover;
  const bessels = zeros(Math.ceil(reach / step) + 5, path.length);
  for (let row = 0, at = 0; row < bessels.rows; row++) {
    const distance = Math.abs(row - 1) * step;
    for (const { radial } of path) {
      besselJ0(radial[0] * distance, radial[1] * distance, bessels.values, at);
      at += 2;
    }
  }
  const gaussians = path.map(({ radial }) =>
    widths.map((width) => exponential(scaled(times(radial, radial), -width * width))),
  );
  const spectraAt = (radials: readonly Complex[]): Spectrum[][] =>
    radials.map((radial) => anchors.map((frequency) => spectrumOf(strata, frequency, radial)));
  const [beyond, along] = [spectraAt(samples.map((k) => [k, 0])), spectraAt(path.map(({ radial }) => radial))];

  const between = (first: Level, second: Level): Record<Potential, Radial> => {
    const [fitted, onPath] = [beyond, along].map((spectra) =>
      spectra.map((own) => own.map((spectrum) => potentialsBetween(first, second, spectrum))),
    );
    const radial = (potential: Potential): Radial => {
      const valueAt = (values: typeof fitted, index: number, anchor: number): Complex =>
        item(item(values ?? [], index), anchor)[potential];
      const weights = matrixOf(count, anchors.length, (gaussian, anchor) =>
        total(samples.map((k, index) => scaled(valueAt(fitted, index, anchor), k * item(item(fit, gaussian), index)))),
      );
      const rest = matrixOf(anchors.length, path.length, (anchor, index) => {
        const taken = total(
          item(gaussians, index).map((value, gaussian) => times(value, entryOf(weights, gaussian, anchor))),
        );
        return times(minus(valueAt(onPath, index, anchor), taken), item(path, index).weight);
      });
      return { weights, rest: rowProducts(bessels, rest) };
    };
    const [current, charge] = POTENTIALS.map(radial) as [Radial, Radial];
    return { current, charge };
  };
  const nameOf = oncePer((level: Level) => JSON.stringify(level));
  const pairKey = (first: Level, second: Level): string =>
    nameOf(first) < nameOf(second) ? nameOf(first) + nameOf(second) : nameOf(second) + nameOf(first);
  return { strata, anchors, widths, step, reach, between: memoized(pairKey, between) };
}
