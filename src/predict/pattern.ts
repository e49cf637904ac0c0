// The far field of sources on endless laminates, by stationary phase.
import { isSame, item, range } from "../lists.ts";
import { rowProducts } from "../moment/large-matrix.ts";
import { SIDES, type Side, type Strata, wavenumber } from "../moment/layers.ts";
import { entryOf, fromRows, type Matrix, matrixOf, product, rowOf } from "../moment/matrix.ts";
import { type Level, overCharges, reaches, type Spectrum, spectrumOf } from "../moment/spectra.ts";
import { clamp, radians } from "../numbers.ts";
import { add, type Complex, divide, minus, polar, scaled, times, ZERO } from "../rf/complex.ts";
import { FREE_SPACE_IMPEDANCE as ETA } from "../rf/constants.ts";
import type { Field } from "../rf/polarization.ts";
import type { EndlessLine } from "./currents.ts";
import { type Grid, type GridLevel, phasesAlong } from "./source-grid.ts";

/** Fields are in √(W/sr). */
export interface Radiation {
  /**
   * A cut through broadside, at angles in degrees toward +x or +y, all round. With `aside` it follows the cone at that
   * direction cosine along the other axis; `theta` is then the part along the cut, by Ludwig's third definition.
   */
  cut(axis: "x" | "y", angles: readonly number[], aside?: number): Field[];
  /** Over the whole sphere: the power in W, and the highest intensity. */
  sphere(): { readonly power: number; readonly peak: number };
}

/** Steps from broadside to the horizon, toward which they shrink: a thin laminate's pattern falls off only there. */
const STEPS = 60;

function tiltAt(step: number): number {
  // Broadside and the horizon themselves are singular points of the formulas.
  return clamp((Math.PI / 2) * (1 - (1 - step / STEPS) ** 2), 1e-5, Math.PI / 2 - 1e-5);
}

/** The field on a side's outer face for a unit source, in its TM and its TE wave. */
function outwardFields(level: Level, side: Side, spectrum: Spectrum): [Complex, Complex] {
  const outer = spectrum.strata[side].layers.length;
  const fieldIn = (kind: "tm" | "te"): Complex => {
    const line = spectrum[side][kind];
    return level.kind === "slot"
      ? scaled(line.transfer(outer), ETA)
      : scaled(
          overCharges(level, side, spectrum, (face) => line.impedance(outer, face)),
          -1,
        );
  };
  return level.kind === "via"
    ? [times(fieldIn("tm"), [0, 1 / Math.sqrt(spectrum.radialSquare[0])]), ZERO]
    : [fieldIn("tm"), fieldIn("te")];
}

/** One level's part in the field on one side: a row for each tilt, with the TM and the TE wave's. */
interface Share {
  readonly plane: number;
  readonly isVia: boolean;
  readonly lines: readonly EndlessLine[];
  readonly table: Matrix;
}

function spectrumOfLine(
  { x, y, heading, propagation, leaving, arriving }: EndlessLine,
  kx: number,
  ky: number,
): Complex {
  const along: Complex = [0, kx * heading.x + ky * heading.y];
  return times(
    minus(divide(leaving, minus(propagation, along)), divide(arriving, add(propagation, along))),
    polar(1, kx * x + ky * y),
  );
}

export function radiationOf(
  grid: Grid,
  levels: readonly GridLevel[],
  lines: readonly EndlessLine[],
  strata: Strata,
  frequency: number,
): Radiation {
  const k = wavenumber(frequency);
  const spectra = range(STEPS + 1).map((step) => spectrumOf(strata, frequency, [k * Math.sin(tiltAt(step)), 0]));
  const sharesOn = (side: Side): Share[] =>
    levels.flatMap(({ level }, index) => {
      if (!reaches(level, side)) return [];
      const fields = spectra.map((spectrum) => outwardFields(level, side, spectrum));
      const table = matrixOf(STEPS + 1, 2, (step, wave) => item(item(fields, step), wave));
      return [
        {
          plane: 2 * index,
          isVia: level.kind === "via",
          lines: lines.filter((line) => isSame(line.level, level)),
          table,
        },
      ];
    });
  const [shares, planes] = [{ front: sharesOn("front"), back: sharesOn("back") }, levels.flatMap(({ along }) => along)];

  /** In the direction with these cosines, which is one `column` of the planes' `transforms`. */
  const fieldAt = (
    side: Side,
    u: number,
    v: number,
    cos: number,
    sin: number,
    transforms: Matrix,
    column: number,
  ): Field => {
    const angle = Math.asin(Math.min(1, Math.sqrt(u * u + v * v)));
    const place = STEPS * (1 - Math.sqrt(1 - angle / (Math.PI / 2)));
    const below = Math.min(STEPS - 1, Math.floor(place));
    let tm = ZERO;
    let te = ZERO;
    for (const { plane, isVia, lines: own, table } of shares[side]) {
      const weight = (wave: number): Complex =>
        add(
          scaled(entryOf(table, below, wave), below + 1 - place),
          scaled(entryOf(table, below + 1, wave), place - below),
        );
      let x = entryOf(transforms, plane, column);
      let y = entryOf(transforms, plane + 1, column);
      for (const line of own) {
        const spectrum = spectrumOfLine(line, k * u, k * v);
        x = add(x, scaled(spectrum, line.heading.x));
        y = add(y, scaled(spectrum, line.heading.y));
      }
      tm = add(tm, times(weight(0), isVia ? x : add(scaled(x, cos), scaled(y, sin))));
      te = add(te, times(weight(1), minus(scaled(y, cos), scaled(x, sin))));
    }
    const scale = k / (2 * Math.PI * Math.sqrt(ETA));
    // Behind the ground plane θ̂ points toward the axis.
    return { theta: scaled(tm, side === "front" ? scale : -scale), phi: scaled(te, scale * Math.cos(angle)) };
  };

  const cut: Radiation["cut"] = (axis, angles, aside = 0) => {
    const sines = angles.map((angle) => Math.sin(radians(angle)));
    const summed = planes.map((plane) =>
      axis === "x"
        ? product(phasesAlong(grid, "y", [k * aside]), plane).values
        : rowProducts(phasesAlong(grid, "x", [k * aside]), plane).values,
    );
    const phases = phasesAlong(
      grid,
      axis,
      sines.map((sine) => k * sine),
    );
    const transforms = rowProducts(fromRows(summed, phases.columns), phases);
    const [x, y] = axis === "x" ? [1, 0] : [0, 1];
    return angles.map((angle, index) => {
      const [sine, way] = [item(sines, index), Math.sign(angle) || 1];
      const side = Math.abs(angle) <= 90 ? "front" : "back";
      if (aside === 0) return fieldAt(side, x * sine, y * sine, x * way, y * way, transforms, index);
      const [u, v, radial] = [x * sine + y * aside, y * sine + x * aside, Math.hypot(sine, aside)];
      if (radial >= 1) return { theta: ZERO, phi: ZERO };
      const { theta, phi } = fieldAt(side, u, v, u / radial, v / radial, transforms, index);
      const [cos, sin] = [sine / radial, ((x - y) * aside) / radial];
      return { theta: minus(scaled(theta, cos), scaled(phi, sin)), phi: add(scaled(theta, sin), scaled(phi, cos)) };
    });
  };

  // With u = sin α and v = cos α · sin β, a solid angle is cos α · dα · dβ.
  const sphere: Radiation["sphere"] = () => {
    const anglesFor = (count: number): number[] => {
      const steps = 2 * Math.ceil(16 + 0.35 * k * count * grid.step) + 1;
      return range(steps).map((index) => Math.PI * ((index + 0.5) / steps - 0.5));
    };
    const [alphas, betas] = [anglesFor(grid.columns), anglesFor(grid.rows)];
    const inX = phasesAlong(
      grid,
      "x",
      alphas.map((alpha) => k * Math.sin(alpha)),
    );
    const halfway: Matrix[] = planes.map((plane) => rowProducts(inX, plane));
    let [power, peak] = [0, 0];
    for (const [row, alpha] of alphas.entries()) {
      const [u, vs] = [Math.sin(alpha), betas.map((beta) => Math.cos(alpha) * Math.sin(beta))];
      const transforms = rowProducts(
        fromRows(
          halfway.map((own) => rowOf(own, row)),
          grid.rows,
        ),
        phasesAlong(
          grid,
          "y",
          vs.map((v) => k * v),
        ),
      );
      for (const [column, v] of vs.entries()) {
        const bearing = Math.atan2(v, u);
        for (const side of SIDES) {
          const { theta, phi } = fieldAt(side, u, v, Math.cos(bearing), Math.sin(bearing), transforms, column);
          const intensity = theta[0] ** 2 + theta[1] ** 2 + phi[0] ** 2 + phi[1] ** 2;
          power += (intensity * Math.cos(alpha) * Math.PI ** 2) / (alphas.length * betas.length);
          peak = Math.max(peak, intensity);
        }
      }
    }
    return { power, peak };
  };
  return { cut, sphere };
}
