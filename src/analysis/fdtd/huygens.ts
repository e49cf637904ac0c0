// The far field from the equivalent currents on a box (Balanis, Antenna Theory, chapter 12):
//
//   J = n̂ × H,   M = −n̂ × E,   N = ∫∫ η₀·J·exp(j·k·r′) dS,   L = ∫∫ M·exp(j·k·r′) dS
//   r·Eθ = −j·k·(Lφ + Nθ) / 4π,   r·Eφ = j·k·(Lθ − Nφ) / 4π
//
// H is interpolated to the edges that hold E. The far field then carries the power that the Yee grid conserves.

import type { Mm } from "../../base/lengths.ts";
import { groupBy, item, range, sum } from "../../base/lists.ts";
import { radians } from "../../base/numbers.ts";
import { add, type Complex, minus, polar, scaled, times, total, ZERO } from "../../base/rf/complex.ts";
import { wavelength, wavenumber } from "../../base/rf/constants.ts";
import type { Field } from "../../base/rf/polarization.ts";
import type { GridAxis, YeeGrid } from "./grid.ts";
import {
  AXIS_INDICES,
  type AxisIndex,
  axisAfter,
  type ByAxis,
  byAxis,
  type Directions,
  type HuygensBox,
} from "./problem.ts";

/** In wavelengths. Finer cells are summed in bins of at most this size, which costs under 0.04 dB in any direction. */
const BIN = 1 / 20;

/** The cells along one axis of a face. */
interface Bins {
  readonly cells: readonly { readonly index: number; readonly place: Mm; readonly size: Mm; readonly bin: number }[];
  readonly centres: readonly Mm[];
}

/** One component of one current on one face. Its bins are consecutive channels, by z, then y, then x. */
export interface CurrentSheet {
  readonly field: "E" | "H";
  readonly direction: AxisIndex;
  readonly normal: AxisIndex;
  readonly side: 0 | 1;
  readonly bins: ByAxis<Bins>;
  readonly firstChannel: number;
}

function binsAlong(
  { lines, cells }: GridAxis,
  [low, high]: readonly [number, number],
  isStaggered: boolean,
  most: Mm,
): Bins {
  const centres: Mm[] = [];
  let filled = Infinity;
  const members = range(high - low + (isStaggered ? 0 : 1)).map((count) => {
    const index = low + count;
    const halves = (index > low ? item(cells, index - 1) : 0) + (index < high ? item(cells, index) : 0);
    const size = isStaggered ? item(cells, index) : halves / 2;
    const place = item(lines, index) + (isStaggered ? size / 2 : 0);
    if (filled + size > most) {
      centres.push(place);
      filled = 0;
    }
    filled += size;
    const bin = centres.length - 1;
    centres[bin] = item(centres, bin) + ((place - item(centres, bin)) * size) / filled;
    return { index, place, size, bin };
  });
  return { cells: members, centres };
}

export function channelCount({ bins }: Pick<CurrentSheet, "bins">): number {
  return bins.reduce((product, { centres }) => product * centres.length, 1);
}

export function currentSheets(grid: YeeGrid, box: HuygensBox, frequency: number, firstChannel: number): CurrentSheet[] {
  const sheets: CurrentSheet[] = [];
  for (const normal of AXIS_INDICES)
    for (const side of [0, 1] as const) {
      if (box.isOpenBehind && normal === 2 && side === 0) continue;
      // The strong, opposed fields round an open line would not cancel in bins.
      const isCrossed = box.crossings.some((line) => line.axis === normal && line.side === side && !line.shield);
      const index = box.nodes[normal][side];
      const place = item(grid[normal].lines, index);
      for (const edge of [axisAfter(normal, 1), axisAfter(normal, 2)]) {
        const bins = byAxis((axis) =>
          axis === normal
            ? { cells: [{ index, place, size: 1, bin: 0 }], centres: [place] }
            : binsAlong(grid[axis], box.nodes[axis], axis === edge, isCrossed ? 0 : BIN * wavelength(frequency)),
        );
        for (const field of ["E", "H"] as const) {
          const direction = field === "H" ? edge : ((3 - normal - edge) as AxisIndex);
          sheets.push({
            field,
            direction,
            normal,
            side,
            bins,
            firstChannel: firstChannel + sum(sheets.map(channelCount)),
          });
        }
      }
    }
  return sheets;
}

/** `component` runs from Ex to Hz. */
export type TapVisitor = (channel: number, component: number, i: number, j: number, k: number, weight: number) => void;

export function visitTaps(grid: YeeGrid, box: HuygensBox, sheet: CurrentSheet, visit: TapVisitor): void {
  const { field, direction, normal, side, bins } = sheet;
  const axis = 3 - normal - direction;
  const handedness = direction === axisAfter(normal, 2) ? 1 : -1;
  const sign = handedness * (side === 1 ? 1 : -1) * (field === "H" ? 1 : -1);
  const index = box.nodes[normal][side];
  const shareBehind = item(grid[normal].cells, index) / 2 / item(grid[normal].duals, index);
  const shields = box.crossings.flatMap((line) =>
    line.axis === normal && line.side === side && line.shield ? [line.shield] : [],
  );
  const [backX, backY, backZ] = byAxis((other) => Number(other === normal));
  for (const z of bins[2].cells)
    for (const y of bins[1].cells)
      for (const x of bins[0].cells) {
        const isShielded = (shield: (typeof shields)[number]): boolean =>
          [x, y, z].every(
            ({ place }, along) =>
              along === normal || (item(shield, along)[0] <= place && place <= item(shield, along)[1]),
          );
        if (shields.some(isShielded)) continue;
        const channel = sheet.firstChannel + (z.bin * bins[1].centres.length + y.bin) * bins[0].centres.length + x.bin;
        const weight = sign * x.size * y.size * z.size;
        if (field === "E") visit(channel, axis, x.index, y.index, z.index, weight);
        else {
          visit(channel, 3 + axis, x.index, y.index, z.index, weight * (1 - shareBehind));
          visit(channel, 3 + axis, x.index - backX, y.index - backY, z.index - backZ, weight * shareBehind);
        }
      }
}

/** The spectrum of every channel: real and imaginary parts side by side. */
export type Phasors = Float64Array;

/** Σ value·exp(j·k·place) over each of `count` rows, which lie `between` apart and whose values lie `stride` apart. */
function transformed(
  values: Phasors,
  start: number,
  stride: number,
  places: readonly Mm[],
  k: number,
  count: number,
  between: number,
): Phasors {
  const cosines = places.map((place) => Math.cos(k * place));
  const sines = places.map((place) => Math.sin(k * place));
  const sums = new Float64Array(2 * count);
  for (let row = 0; row < count; row++) {
    let real = 0;
    let imaginary = 0;
    for (let index = 0, at = 2 * (start + row * between); index < places.length; index++, at += 2 * stride) {
      real += (values[at] ?? 0) * (cosines[index] ?? 0) - (values[at + 1] ?? 0) * (sines[index] ?? 0);
      imaginary += (values[at] ?? 0) * (sines[index] ?? 0) + (values[at + 1] ?? 0) * (cosines[index] ?? 0);
    }
    sums[2 * row] = real;
    sums[2 * row + 1] = imaginary;
  }
  return sums;
}

/** A sheet's radiation integral for each wave vector. It is separable, and directions share the inner sums. */
function integrals(
  { bins, normal, firstChannel }: CurrentSheet,
  phasors: Phasors,
  waves: readonly ByAxis<number>[],
): Complex[] {
  const strides = [1, bins[0].centres.length, bins[0].centres.length * bins[1].centres.length];
  const keysAlong = (axis: AxisIndex): number[] => waves.map((wave) => Math.round(1e9 * wave[axis]));
  const [inner, outer] = [axisAfter(normal, 1), axisAfter(normal, 2)].sort(
    (a, b) => new Set(keysAlong(a)).size - new Set(keysAlong(b)).size,
  ) as [AxisIndex, AxisIndex];
  const innerKeys = keysAlong(inner);
  const outerKeys = keysAlong(outer);
  const values = new Array<Complex>(waves.length);
  for (const members of groupBy(range(waves.length), (index) => item(innerKeys, index)).values()) {
    const count = bins[outer].centres.length;
    const rows = transformed(
      phasors,
      firstChannel,
      item(strides, inner),
      bins[inner].centres,
      item(waves, item(members, 0))[inner],
      count,
      item(strides, outer),
    );
    for (const alike of groupBy(members, (index) => item(outerKeys, index)).values()) {
      const [real = 0, imaginary = 0] = transformed(
        rows,
        0,
        1,
        bins[outer].centres,
        item(waves, item(alike, 0))[outer],
        1,
        0,
      );
      for (const index of alike)
        values[index] = times([real, imaginary], polar(1, item(waves, index)[normal] * item(bins[normal].centres, 0)));
    }
  }
  return values;
}

/** From each sheet's radiation integral. The angles are in radians. */
export function fieldFrom(
  sheets: readonly Pick<CurrentSheet, "field" | "direction">[],
  values: readonly Complex[],
  frequency: number,
  theta: number,
  phi: number,
): Field {
  const thetaHat = [Math.cos(theta) * Math.cos(phi), Math.cos(theta) * Math.sin(phi), -Math.sin(theta)];
  const phiHat = [-Math.sin(phi), Math.cos(phi), 0];
  const part = (of: "E" | "H", unit: readonly number[]): Complex =>
    total(
      sheets.map(({ field, direction }, index) =>
        field === of ? scaled(item(values, index), item(unit, direction)) : ZERO,
      ),
    );
  const factor = wavenumber(frequency) / (4 * Math.PI);
  return {
    theta: times([0, -factor], add(part("E", phiHat), part("H", thetaHat))),
    phi: times([0, factor], minus(part("E", thetaHat), part("H", phiHat))),
  };
}

/** By φ and then θ. */
export function patternOf(
  sheets: readonly CurrentSheet[],
  phasors: Phasors,
  frequency: number,
  directions: Directions,
): Field[] {
  const k = wavenumber(frequency);
  const angles = directions.phi.flatMap((phi) =>
    directions.theta.map((theta) => [radians(theta), radians(phi)] as const),
  );
  const waves = angles.map(
    ([theta, phi]): ByAxis<number> => [
      k * Math.sin(theta) * Math.cos(phi),
      k * Math.sin(theta) * Math.sin(phi),
      k * Math.cos(theta),
    ],
  );
  const values = sheets.map((sheet) => integrals(sheet, phasors, waves));
  return angles.map(([theta, phi], index) =>
    fieldFrom(
      sheets,
      values.map((ofSheet) => item(ofSheet, index)),
      frequency,
      theta,
      phi,
    ),
  );
}
