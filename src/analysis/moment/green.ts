// The Green's functions of the layered medium in space. Each is the Sommerfeld integral of its spectral form G̃
// (Michalski and Mosig, 1997):
//
//   G(ρ) = 1/2π · ∫₀^∞ G̃(kρ) · J0(kρ·ρ) · kρ dkρ
//
// It is split in two, so that no numerical integral has a tail or a singularity:
//
//   G̃(kρ) = Σ cᵢ · exp(−kρ²σᵢ²) + R̃(kρ)      G(ρ) = Σ cᵢ · exp(−ρ²/4σᵢ²)/4πσᵢ² + R(ρ)
//
// - The Gaussians are fitted to G̃ above a cutoff, beyond the surface waves' poles. Their mean over two rectangles
//   has a closed form.
// - The remainder R holds the radiation and the surface waves. It is integrated up to the cutoff, and tabulated.
import type { Mm } from "../../base/lengths.ts";
import { item, linspace, range } from "../../base/lists.ts";
import { memoized, oncePer } from "../../base/memo.ts";
import { add, type Complex, exponential, minus, scaled, times, total, ZERO } from "../../base/rf/complex.ts";
import { wavenumber } from "../../base/rf/constants.ts";
import { besselJ0 } from "./bessel.ts";
import { productWithTranspose } from "./large-matrix.ts";
import { SIDES, type Strata } from "./layers.ts";
import { entryOf, type Matrix, matrixOf, zeros } from "./matrix.ts";
import { GAUSS_LEGENDRE, pseudoInverse } from "./quadrature.ts";
import { type Level, type Potential, type Spectrum, spectralGreen, spectrumOf } from "./spectral-green.ts";
import { type Address, storeFloats, storeIntegers } from "./workspace.ts";

/** The frequencies at which everything is solved, in GHz, and between which it is interpolated. */
export type Anchors = readonly [low: number, middle: number, high: number];

/** One G(ρ). Both matrices have a column for each anchor. */
export interface GreenTable {
  /** cᵢ, with a row for each Gaussian. */
  readonly coefficients: Matrix;
  /** R(ρ), with a row for each step of ρ. It starts one step before zero, for the cubic interpolation. */
  readonly remainder: Matrix;
}

/** The Green's functions of one medium. */
export interface GreensFunctions {
  readonly strata: Strata;
  readonly anchors: Anchors;
  /** σᵢ, from the widest. */
  readonly widths: readonly Mm[];
  /** The step of ρ in the remainders' tables. */
  readonly step: Mm;
  /** The largest ρ that the tables hold. */
  readonly maxDistance: Mm;
  /** G_A and G_Φ, which by reciprocity are the same for either order of the levels. */
  between(first: Level, second: Level): Readonly<Record<Potential, GreenTable>>;
}

/** Copies a table into the workspace, laid out as `GreenTable` in wasm/green.ts. */
export function storeGreenTable({ widths }: GreensFunctions, { coefficients, remainder }: GreenTable): Address {
  return storeIntegers([
    widths.length,
    storeFloats(widths),
    storeFloats(coefficients.values),
    storeFloats(remainder.values),
  ]);
}

/** The cutoff, as a multiple of the largest wavenumber of any layer. Every pole lies below that wavenumber. */
const CUTOFF_FACTOR = 2.2;
/** σᵢ/σᵢ₊₁. */
const WIDTH_RATIO = 1.65;

interface PathNode {
  readonly kRho: Complex;
  /** The quadrature weight, with the factor kρ·dkρ/2π. */
  readonly weight: Complex;
}

/** Gauss-Legendre nodes on a path that rises from 0 to `height` above the real axis, and so passes over the poles. */
function sommerfeldPath(cutoff: number, height: number): PathNode[] {
  const panels = Math.ceil(cutoff / height / 2);
  const vertices = [ZERO, ...linspace(height, cutoff, panels + 1).map((real): Complex => [real, height])];
  return vertices.slice(1).flatMap((end, index) => {
    const start = item(vertices, index);
    const segment = minus(end, start);
    return GAUSS_LEGENDRE.map(({ node, weight }) => {
      const kRho = add(start, scaled(segment, node));
      return { kRho, weight: scaled(times(kRho, segment), weight / (2 * Math.PI)) };
    });
  });
}

/** J0(kρ·ρ), with a row for each ρ of a remainder's table and a column for each node of the path. */
function besselMatrix(path: readonly PathNode[], step: Mm, maxDistance: Mm): Matrix {
  const matrix = zeros(Math.ceil(maxDistance / step) + 5, path.length);
  let offset = 0;
  for (let row = 0; row < matrix.rows; row++) {
    const rho = Math.abs(row - 1) * step;
    for (const { kRho } of path) {
      besselJ0(kRho[0] * rho, kRho[1] * rho, matrix.values, offset);
      offset += 2;
    }
  }
  return matrix;
}

/** The Green's functions for distances up to `maxDistance`, between cells no smaller than `smallestCell`. */
export function greensFunctionsOf(
  strata: Strata,
  anchors: Anchors,
  maxDistance: Mm,
  smallestCell: Mm,
): GreensFunctions {
  const permittivities = SIDES.flatMap((side) => strata[side].layers.map(({ permittivity }) => permittivity));
  const cutoff = CUTOFF_FACTOR * wavenumber(anchors[2]) * Math.sqrt(Math.max(1, ...permittivities));

  const widest = 1.2 / cutoff;
  const gaussianCount = Math.ceil(Math.log((8 * widest) / smallestCell) / Math.log(WIDTH_RATIO)) + 1;
  const widths = range(gaussianCount).map((index) => widest / WIDTH_RATIO ** index);
  const logSpan = Math.log(0.7 / item(widths, -1) / cutoff);
  const fitPoints = linspace(0, logSpan, 4 * gaussianCount).map((exponent) => cutoff * Math.exp(exponent));
  // G̃ falls about as 1/kρ, so weighting the fit by kρ evens out its relative error.
  const fit = pseudoInverse(widths.map((sigma) => fitPoints.map((kRho) => kRho * Math.exp(-((kRho * sigma) ** 2)))));

  // Off the real axis J0 grows as exp(ρ·Im kρ), which limits the path's height.
  const path = sommerfeldPath(cutoff, Math.min(2 / maxDistance, wavenumber(anchors[0]) / 5));
  const step = 0.6 / cutoff;
  const bessels = besselMatrix(path, step, maxDistance);
  const gaussiansOnPath = path.map(({ kRho }) =>
    widths.map((sigma) => exponential(scaled(times(kRho, kRho), -sigma * sigma))),
  );

  const spectraAt = (kRho: Complex): Spectrum[] => anchors.map((frequency) => spectrumOf(strata, frequency, kRho));
  const spectraAtFitPoints = fitPoints.map((kRho) => spectraAt([kRho, 0]));
  const spectraOnPath = path.map(({ kRho }) => spectraAt(kRho));

  const between = (first: Level, second: Level): Record<Potential, GreenTable> => {
    const atEachAnchor = (spectra: readonly Spectrum[]): Record<Potential, Complex>[] =>
      spectra.map((spectrum) => spectralGreen(first, second, spectrum));
    const atFitPoints = spectraAtFitPoints.map(atEachAnchor);
    const onPath = spectraOnPath.map(atEachAnchor);
    const tabulate = (potential: Potential): GreenTable => {
      const coefficients = matrixOf(gaussianCount, anchors.length, (gaussian, anchor) =>
        total(
          fitPoints.map((kRho, point) =>
            scaled(item(item(atFitPoints, point), anchor)[potential], kRho * item(item(fit, gaussian), point)),
          ),
        ),
      );
      const weightedRemainder = matrixOf(anchors.length, path.length, (anchor, node) => {
        const exact = item(item(onPath, node), anchor)[potential];
        const fitted = total(
          item(gaussiansOnPath, node).map((value, gaussian) => times(value, entryOf(coefficients, gaussian, anchor))),
        );
        return times(minus(exact, fitted), item(path, node).weight);
      });
      return { coefficients, remainder: productWithTranspose(bessels, weightedRemainder) };
    };
    return { vector: tabulate("vector"), scalar: tabulate("scalar") };
  };
  const keyOf = oncePer((level: Level) => JSON.stringify(level));
  const unorderedKey = (first: Level, second: Level): string =>
    keyOf(first) < keyOf(second) ? keyOf(first) + keyOf(second) : keyOf(second) + keyOf(first);
  return { strata, anchors, widths, step, maxDistance, between: memoized(unorderedKey, between) };
}
