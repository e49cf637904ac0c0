// The far field of sources on endless laminates, by stationary phase.
import { isSame, item, linspace, range } from "../lists.ts";
import { rowProducts } from "../moment/large-matrix.ts";
import { SIDES, type Side, type Strata, wavenumber } from "../moment/layers.ts";
import { entryOf, fromRows, type Matrix, rowOf } from "../moment/matrix.ts";
import { type Level, overCharges, spectrumOf } from "../moment/spectra.ts";
import { radians } from "../numbers.ts";
import { add, type Complex, divide, minus, polar, scaled, times, ZERO } from "../rf/complex.ts";
import { FREE_SPACE_IMPEDANCE as ETA } from "../rf/constants.ts";
import type { EndlessLine } from "./currents.ts";
import { type Grid, type GridLevel, phasesAlong } from "./source-grid.ts";

/** Its parts along θ and φ, in √(W/sr). */
export interface Field {
  readonly theta: Complex;
  readonly phi: Complex;
}

export interface Radiation {
  /** A cut through broadside, at angles in degrees toward +x or +y, all round. */
  cut(axis: "x" | "y", angles: readonly number[]): Field[];
  /** Over the whole sphere: the power in W, and the highest intensity. */
  sphere(): { readonly power: number; readonly peak: number };
}

/** Steps from broadside to the horizon. */
const STEPS = 360;

/** The field on a side's outer face for a unit source, in its TM and its TE wave. */
function outwardFields(level: Level, side: Side, strata: Strata, frequency: number, angle: number): [Complex, Complex] {
  const radial = wavenumber(frequency) * Math.sin(angle);
  const [spectrum, outer] = [spectrumOf(strata, frequency, [radial, 0]), strata[side].layers.length];
  const fieldIn = (kind: "tm" | "te"): Complex => {
    const line = spectrum[side][kind];
    return level.kind === "slot" ? scaled(line.transfer(outer), ETA) : scaled(overCharges(level, side, spectrum, (face) => line.impedance(outer, face)), -1);
  };
  return level.kind === "via" ? [times(fieldIn("tm"), [0, 1 / radial]), ZERO] : [fieldIn("tm"), fieldIn("te")];
}

function spectrumOfLine({ x, y, heading, propagation, leaving, arriving }: EndlessLine, kx: number, ky: number): Complex {
  const along: Complex = [0, kx * heading.x + ky * heading.y];
  return times(minus(divide(leaving, minus(propagation, along)), divide(arriving, add(propagation, along))), polar(1, kx * x + ky * y));
}

export function radiationOf(grid: Grid, levels: readonly GridLevel[], lines: readonly EndlessLine[], strata: Strata, frequency: number): Radiation {
  const k = wavenumber(frequency);
  // Broadside and the horizon themselves are singular points of the formulas.
  const tilts = linspace(1e-5, Math.PI / 2 - 1e-5, STEPS + 1);
  const [front, back] = SIDES.map((side) => levels.map(({ level }) => tilts.map((angle) => outwardFields(level, side, strata, frequency, angle))));
  const linesOn = levels.map(({ level }) => lines.filter((line) => isSame(line.level, level)));
  const planes = levels.flatMap(({ along }) => along);

  /** `transform` gives the planes' spectra in the direction with these cosines. */
  const fieldAt = (side: Side, u: number, v: number, [cos, sin]: readonly [number, number], transform: (plane: number) => Complex): Field => {
    const angle = Math.asin(Math.min(1, Math.sqrt(u * u + v * v)));
    const place = (STEPS * angle) / (Math.PI / 2);
    const below = Math.min(STEPS - 1, Math.floor(place));
    let [tm, te] = [ZERO, ZERO];
    for (const [index, table] of ((side === "front" ? front : back) ?? []).entries()) {
      const weight = (kind: number): Complex =>
        add(scaled(item(item(table, below), kind), below + 1 - place), scaled(item(item(table, below + 1), kind), place - below));
      let [x, y] = [transform(2 * index), transform(2 * index + 1)];
      for (const line of item(linesOn, index)) {
        const spectrum = spectrumOfLine(line, k * u, k * v);
        [x, y] = [add(x, scaled(spectrum, line.heading.x)), add(y, scaled(spectrum, line.heading.y))];
      }
      tm = add(tm, times(weight(0), item(levels, index).level.kind === "via" ? x : add(scaled(x, cos), scaled(y, sin))));
      te = add(te, times(weight(1), minus(scaled(y, cos), scaled(x, sin))));
    }
    const scale = k / (2 * Math.PI * Math.sqrt(ETA));
    return { theta: scaled(tm, scale), phi: scaled(te, scale * Math.cos(angle)) };
  };

  const cut: Radiation["cut"] = (axis, angles) => {
    const sines = angles.map((angle) => Math.sin(radians(angle)));
    const [inX, inY] = [phasesAlong(grid, "x", axis === "x" ? sines.map((sine) => k * sine) : [0]), phasesAlong(grid, "y", axis === "y" ? sines.map((sine) => k * sine) : [0])];
    const spectra = planes.map((plane) => rowProducts(rowProducts(inX, plane), inY));
    return angles.map((angle, index) =>
      fieldAt(Math.abs(angle) <= 90 ? "front" : "back", axis === "x" ? item(sines, index) : 0, axis === "y" ? item(sines, index) : 0, axis === "x" ? [Math.sign(angle) || 1, 0] : [0, Math.sign(angle) || 1], (plane) => entryOf(item(spectra, plane), 0, index)),
    );
  };

  // With u = sin α and v = cos α · sin β, a solid angle is cos α · dα · dβ.
  const sphere: Radiation["sphere"] = () => {
    const anglesFor = (count: number): number[] => {
      const steps = 2 * Math.ceil(20 + 0.4 * k * count * grid.step) + 1;
      return range(steps).map((index) => Math.PI * ((index + 0.5) / steps - 0.5));
    };
    const [alphas, betas] = [anglesFor(grid.columns), anglesFor(grid.rows)];
    const inX = phasesAlong(grid, "x", alphas.map((alpha) => k * Math.sin(alpha)));
    const halfway: Matrix[] = planes.map((plane) => rowProducts(inX, plane));
    let [power, peak] = [0, 0];
    for (const [row, alpha] of alphas.entries()) {
      const [u, vs] = [Math.sin(alpha), betas.map((beta) => Math.cos(alpha) * Math.sin(beta))];
      const spectra = rowProducts(fromRows(halfway.map((own) => rowOf(own, row)), grid.rows), phasesAlong(grid, "y", vs.map((v) => k * v)));
      for (const [column, v] of vs.entries()) {
        const bearing = Math.atan2(v, u);
        for (const side of SIDES) {
          const { theta, phi } = fieldAt(side, u, v, [Math.cos(bearing), Math.sin(bearing)], (plane) => entryOf(spectra, plane, column));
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
