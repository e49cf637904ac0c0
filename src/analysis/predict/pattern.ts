// The far field of currents on infinite grounded layers, by the method of stationary phase (Balanis, Antenna Theory,
// on the plane-wave spectrum of an aperture). Toward (θ, φ) only the plane wave with
//
//   kx = k·u = k·sin θ·cos φ,   ky = k·v = k·sin θ·sin φ
//
// contributes. With J the Fourier transform of one level's currents there, and leaving out a common phase,
//
//   F_θ = k / (2π·√η) · Σ G_TM(θ)·(Jx·cos φ + Jy·sin φ)
//   F_φ = k / (2π·√η) · Σ G_TE(θ)·(Jy·cos φ − Jx·sin φ) · cos θ
//
// summed over the levels. G is the spectral Green's function from the level to the outer face of the stack, and |F|² is
// the radiation intensity.
import { isSame, item, range } from "../../base/lists.ts";
import { once } from "../../base/memo.ts";
import { clamp, radians } from "../../base/numbers.ts";
import { add, type Complex, divide, minus, polar, scaled, times, ZERO } from "../../base/rf/complex.ts";
import { FREE_SPACE_IMPEDANCE as ETA, wavenumber } from "../../base/rf/constants.ts";
import type { Field } from "../../base/rf/polarization.ts";
import { productWithTranspose } from "../moment/large-matrix.ts";
import { SIDES, type Side, type Strata } from "../moment/layers.ts";
import { entryOf, fromRows, type Matrix, matrixOf, product, rowOf } from "../moment/matrix.ts";
import { greenToFace, hasSourcesOn, spectrumOf } from "../moment/spectral-green.ts";
import type { SemiInfiniteLine } from "./currents.ts";
import { fourierKernel, type Grid, type GridLevel } from "./source-grid.ts";
import { surfaceWavePower } from "./surface-waves.ts";

/** Fields are in √(W/sr). */
export interface Radiation {
  /**
   * A full circle through broadside, at angles in degrees toward +x or +y. With `crossCosine`, the direction cosine along
   * the other axis, it is a conical cut; `theta` is then the component along the cut, by Ludwig's third definition.
   */
  cut(axis: "x" | "y", angles: readonly number[], crossCosine?: number): Field[];
  /** Over the whole sphere: the radiated power on each side in W, and the peak radiation intensity in W/sr. */
  sphere(): { readonly power: Readonly<Record<Side, number>>; readonly peak: number };
  /** In W. */
  surfaceWaves(side: Side): number;
}

/** G is tabulated at this many steps of θ. They shrink toward the horizon, where a thin laminate's pattern falls off. */
const THETA_STEPS = 60;

function thetaAt(step: number): number {
  // Broadside and the horizon themselves are singular points of the formulas.
  return clamp((Math.PI / 2) * (1 - (1 - step / THETA_STEPS) ** 2), 1e-5, Math.PI / 2 - 1e-5);
}

/** The inverse of `thetaAt`, as a fractional step. */
function stepAt(theta: number): number {
  return THETA_STEPS * (1 - Math.sqrt(1 - theta / (Math.PI / 2)));
}

/** The columns of a `greenTable`. */
const TM = 0;
const TE = 1;

/** A level that radiates into one half-space. */
interface RadiatingLevel {
  /** The row of its Jx among the transforms. Jy is in the next. */
  readonly transformRow: number;
  readonly isVia: boolean;
  readonly feedLines: readonly SemiInfiniteLine[];
  /** G, with a row for each step of θ. */
  readonly greenTable: Matrix;
}

/** ∫ I(s)·exp(j·kₛ·s) ds from 0 to ∞, which is I⁺ / (γ − j·kₛ) − I⁻ / (γ + j·kₛ), referred to the origin. */
function transformOfLine(
  { x, y, heading, gamma, outwardCurrent, inwardCurrent }: SemiInfiniteLine,
  kx: number,
  ky: number,
): Complex {
  const jks: Complex = [0, kx * heading.x + ky * heading.y];
  return times(
    minus(divide(outwardCurrent, minus(gamma, jks)), divide(inwardCurrent, add(gamma, jks))),
    polar(1, kx * x + ky * y),
  );
}

export function radiationOf(
  grid: Grid,
  levels: readonly GridLevel[],
  lines: readonly SemiInfiniteLine[],
  strata: Strata,
  frequency: number,
): Radiation {
  const k = wavenumber(frequency);
  const spectra = range(THETA_STEPS + 1).map((step) => spectrumOf(strata, frequency, [k * Math.sin(thetaAt(step)), 0]));
  const levelsRadiatingTo = (side: Side): RadiatingLevel[] =>
    levels.flatMap(({ level }, index) => {
      if (!hasSourcesOn(level, side)) return [];
      const fields = spectra.map((spectrum) => greenToFace(level, side, strata[side].layers.length, spectrum));
      return [
        {
          transformRow: 2 * index,
          isVia: level.kind === "via",
          feedLines: lines.filter((line) => isSame(line.level, level)),
          greenTable: matrixOf(THETA_STEPS + 1, 2, (step, wave) => item(item(fields, step), wave)),
        },
      ];
    });
  const radiatingLevels = { front: levelsRadiatingTo("front"), back: levelsRadiatingTo("back") };
  const momentGrids = levels.flatMap(({ along }) => along);

  /** F toward the direction cosines u and v. `transforms` has J for that direction in `column`. */
  const fieldAt = (
    side: Side,
    u: number,
    v: number,
    cosPhi: number,
    sinPhi: number,
    transforms: Matrix,
    column: number,
  ): Field => {
    const theta = Math.asin(Math.min(1, Math.sqrt(u * u + v * v)));
    const step = stepAt(theta);
    const stepBelow = Math.min(THETA_STEPS - 1, Math.floor(step));
    let tm = ZERO;
    let te = ZERO;
    for (const { transformRow, isVia, feedLines, greenTable } of radiatingLevels[side]) {
      const green = (wave: number): Complex =>
        add(
          scaled(entryOf(greenTable, stepBelow, wave), stepBelow + 1 - step),
          scaled(entryOf(greenTable, stepBelow + 1, wave), step - stepBelow),
        );
      let jx = entryOf(transforms, transformRow, column);
      let jy = entryOf(transforms, transformRow + 1, column);
      for (const line of feedLines) {
        const transform = transformOfLine(line, k * u, k * v);
        jx = add(jx, scaled(transform, line.heading.x));
        jy = add(jy, scaled(transform, line.heading.y));
      }
      // A via's vertical current is stored in the place of Jx.
      tm = add(tm, times(green(TM), isVia ? jx : add(scaled(jx, cosPhi), scaled(jy, sinPhi))));
      te = add(te, times(green(TE), minus(scaled(jy, cosPhi), scaled(jx, sinPhi))));
    }
    const scale = k / (2 * Math.PI * Math.sqrt(ETA));
    // Behind the ground plane θ̂ points toward the axis.
    return { theta: scaled(tm, side === "front" ? scale : -scale), phi: scaled(te, scale * Math.cos(theta)) };
  };

  const cut: Radiation["cut"] = (axis, angles, crossCosine = 0) => {
    const sines = angles.map((angle) => Math.sin(radians(angle)));
    // The wavenumber across the cut is the same at every angle, so that axis is transformed once.
    const transformedAcross = momentGrids.map((moments) =>
      axis === "x"
        ? product(fourierKernel(grid, "y", [k * crossCosine]), moments).values
        : productWithTranspose(fourierKernel(grid, "x", [k * crossCosine]), moments).values,
    );
    const kernel = fourierKernel(
      grid,
      axis,
      sines.map((sine) => k * sine),
    );
    const transforms = productWithTranspose(fromRows(transformedAcross, kernel.columns), kernel);
    // The unit vector of the cut's axis.
    const x = axis === "x" ? 1 : 0;
    const y = axis === "x" ? 0 : 1;
    return angles.map((angle, index) => {
      const sine = item(sines, index);
      const sign = Math.sign(angle) || 1;
      const side = Math.abs(angle) <= 90 ? "front" : "back";
      if (crossCosine === 0) return fieldAt(side, x * sine, y * sine, x * sign, y * sign, transforms, index);

      const u = x * sine + y * crossCosine;
      const v = y * sine + x * crossCosine;
      const sinTheta = Math.hypot(sine, crossCosine);
      // Outside the visible region.
      if (sinTheta >= 1) return { theta: ZERO, phi: ZERO };
      const { theta, phi } = fieldAt(side, u, v, u / sinTheta, v / sinTheta, transforms, index);
      // Ludwig's third definition rotates the components by ψ, the azimuth from the cut's axis.
      const cosPsi = sine / sinTheta;
      const sinPsi = ((x - y) * crossCosine) / sinTheta;
      return {
        theta: minus(scaled(theta, cosPsi), scaled(phi, sinPsi)),
        phi: add(scaled(theta, sinPsi), scaled(phi, cosPsi)),
      };
    });
  };

  // P = ∫∫ |F|²·cos α dα dβ by the midpoint rule, where u = sin α and v = cos α·sin β. With u constant along each
  // row of samples, x is transformed once for the row.
  const sphere: Radiation["sphere"] = once(() => {
    const midpointsFor = (gridPoints: number): number[] => {
      const count = 2 * Math.ceil(16 + 0.35 * k * gridPoints * grid.step) + 1;
      return range(count).map((index) => Math.PI * ((index + 0.5) / count - 0.5));
    };
    const alphas = midpointsFor(grid.columns);
    const betas = midpointsFor(grid.rows);
    const kernelInX = fourierKernel(
      grid,
      "x",
      alphas.map((alpha) => k * Math.sin(alpha)),
    );
    const transformedInX: Matrix[] = momentGrids.map((moments) => productWithTranspose(kernelInX, moments));
    const power = { front: 0, back: 0 };
    let peak = 0;
    for (const [row, alpha] of alphas.entries()) {
      const u = Math.sin(alpha);
      const vs = betas.map((beta) => Math.cos(alpha) * Math.sin(beta));
      const kernelInY = fourierKernel(
        grid,
        "y",
        vs.map((v) => k * v),
      );
      const rowsAtU = transformedInX.map((transformed) => rowOf(transformed, row));
      const transforms = productWithTranspose(fromRows(rowsAtU, grid.rows), kernelInY);
      for (const [column, v] of vs.entries()) {
        const azimuth = Math.atan2(v, u);
        for (const side of SIDES) {
          const { theta, phi } = fieldAt(side, u, v, Math.cos(azimuth), Math.sin(azimuth), transforms, column);
          const intensity = theta[0] ** 2 + theta[1] ** 2 + phi[0] ** 2 + phi[1] ** 2;
          power[side] += (intensity * Math.cos(alpha) * Math.PI ** 2) / (alphas.length * betas.length);
          peak = Math.max(peak, intensity);
        }
      }
    }
    return { power, peak };
  });
  return { cut, sphere, surfaceWaves: (side) => surfaceWavePower(grid, levels, strata, side, frequency) };
}
