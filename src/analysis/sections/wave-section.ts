// Helmholtz's equation in a cross-section that is uniform along t, by finite differences in the frequency domain. The
// section's axes are s and z, and t̂ = ẑ × ŝ. Its two polarizations are independent:
//
//   TM: u = η·Hₜ in the cells,    ∇·(∇u / ε) + k²·u = sources of Jₛ, J_z and Eₛ
//   TE: u = Eₜ on the nodes,      ∇²u + k²·ε·u = sources of Jₜ and Eₜ
//
// The far field in the section's plane of any currents is that of their integrals along t. It comes from Green's second
// identity on a contour round the bodies, with the plane wave w = exp(j·k·(s·sin θ + z·cos θ)):
//
//   F = 1 / (4π·j·√η) · ∮ (u·∂w/∂n − w·∂u/∂n) dl
import type { Mm } from "../../base/lengths.ts";
import { countUnder, item, range } from "../../base/lists.ts";
import { memoized } from "../../base/memo.ts";
import { clamp } from "../../base/numbers.ts";
import {
  add,
  type Complex,
  conjugate,
  divide,
  inverse,
  J,
  ONE,
  scaled,
  times,
  total,
  ZERO,
} from "../../base/rf/complex.ts";
import { FREE_SPACE_IMPEDANCE as ETA } from "../../base/rf/constants.ts";
import { addAt, entryOf, type Matrix, zeros } from "../moment/matrix.ts";
import { cellAfter } from "./electrostatics.ts";
import { type GridNetwork, gridSolver, SHORT } from "./grid-network.ts";

export type Wave = "tm" | "te";

export interface WaveSection {
  /** The grid's lines. The outermost `ABSORBER_CELLS` on every side are a perfectly matched layer. */
  readonly ss: readonly Mm[];
  readonly zs: readonly Mm[];
  readonly wavenumber: number;
  /** At the middle of a cell; undefined in metal. */
  permittivityAt(s: Mm, z: Mm): Complex | undefined;
  /** Where z = 0 is a ground plane. All sources lie over or under it. */
  readonly ground: readonly [from: Mm, to: Mm];
}

/** In A·mm on a face; as a slot's field over η times its area; or in A along a via. */
export type LineSource =
  | { readonly kind: "current"; readonly z: Mm; readonly alongS: Complex; readonly alongT: Complex }
  | { readonly kind: "slot"; readonly sides: readonly number[]; readonly alongS: Complex; readonly alongT: Complex }
  | { readonly kind: "via"; readonly z: readonly [low: Mm, high: Mm]; readonly current: Complex };

export type PlacedSource = LineSource & { readonly s: Mm };

export interface SectionField {
  /** In √(W/sr), along θ̂ or t̂, at angles in radians from +z toward +s. Its phase is referred to the origin. */
  farField(angles: readonly number[]): Complex[];
  /** The complex power that the sources supply, in W·mm, apart from a term that the bodies do not change. */
  readonly power: Complex;
}

export const ABSORBER_CELLS = 6;
/** The imaginary part of the coordinate stretching at the absorber's outer end. It grows as the square of the depth. */
const STRETCH = 6;

interface StretchedAxis {
  /** Where the unknowns lie. */
  readonly places: readonly Mm[];
  /** From each to the next. */
  readonly steps: readonly Complex[];
  /** The width that each stands for. */
  readonly widths: readonly Complex[];
}

function stretchedAxis(lines: readonly Mm[], wave: Wave, k: number): StretchedAxis {
  const count = lines.length - 1;
  const stretched = (position: number, length: Mm): Complex => {
    const depth = Math.max(0, ABSORBER_CELLS - position, position - count + ABSORBER_CELLS) / ABSORBER_CELLS;
    return [length, -STRETCH * depth * depth * length];
  };
  const cells = range(count).map((index) => stretched(index + 0.5, cellAfter(lines, index)));
  const duals = lines.map((_, index) => stretched(index, (cellAfter(lines, index - 1) + cellAfter(lines, index)) / 2));
  // This cancels the numerical dispersion along the axis, in air.
  const shortened = (step: Complex): Complex => scaled(step, 1 - (k * step[0]) ** 2 / 12);
  return wave === "te"
    ? { places: lines, steps: cells.map(shortened), widths: duals }
    : {
        places: range(count).map((index) => item(lines, index) + cellAfter(lines, index) / 2),
        steps: duals.slice(1).map(shortened),
        widths: cells,
      };
}

function networkOf(section: WaveSection, wave: Wave, s: StretchedAxis, z: StretchedAxis): GridNetwork {
  const { ss, zs, wavenumber: k, ground } = section;
  const media = range(ss.length - 1).map((column) =>
    range(zs.length - 1).map((row) =>
      section.permittivityAt(item(ss, column) + cellAfter(ss, column) / 2, item(zs, row) + cellAfter(zs, row) / 2),
    ),
  );
  /** Weighted by the cells' areas; undefined if one of them is metal. */
  const meanOver = (columns: readonly number[], rows: readonly number[]): Complex | undefined => {
    let sum = ZERO;
    let area = 0;
    for (const column of columns)
      for (const row of rows) {
        const size = cellAfter(ss, column) * cellAfter(zs, row);
        const medium = size > 0 ? media[column]?.[row] : ONE;
        if (!medium) return undefined;
        sum = add(sum, scaled(medium, size));
        area += size;
      }
    return scaled(sum, 1 / area);
  };
  const isGround = (column: number, line: number): boolean =>
    zs[line] === 0 && item(s.places, column) >= ground[0] && item(s.places, column) <= ground[1];
  const acrossS = (column: number, row: number): Complex => divide(item(z.widths, row), item(s.steps, column));
  const acrossZ = (column: number, row: number): Complex => divide(item(s.widths, column), item(z.steps, row));
  const mass = (column: number, row: number): Complex =>
    scaled(times(item(s.widths, column), item(z.widths, row)), -k * k);
  const size = { columns: s.places.length, rows: z.places.length };
  if (wave === "te")
    return {
      ...size,
      toNextColumn: acrossS,
      toNextRow: acrossZ,
      shunt: (column, row) => {
        const medium = isGround(column, row) ? undefined : meanOver([column - 1, column], [row - 1, row]);
        return medium ? times(mass(column, row), medium) : SHORT;
      },
    };
  const through = (link: Complex, medium: Complex | undefined): Complex => (medium ? divide(link, medium) : ZERO);
  return {
    ...size,
    toNextColumn: (column, row) => through(acrossS(column, row), meanOver([column, column + 1], [row])),
    toNextRow: (column, row) =>
      isGround(column, row + 1) ? ZERO : through(acrossZ(column, row), meanOver([column], [row, row + 1])),
    shunt: mass,
  };
}

/** The two of the `places` round `at`, with their linear weights. Only those between the ground's ends are taken. */
function neighbours(
  places: readonly Mm[],
  [from, to]: WaveSection["ground"],
  at: Mm,
): [index: number, weight: number][] {
  const low = clamp(countUnder(places, at) - 1, countUnder(places, from, true), countUnder(places, to) - 2);
  const share = clamp((at - item(places, low)) / cellAfter(places, low), 0, 1);
  return [
    [low, 1 - share],
    [low + 1, share],
  ];
}

function currentsOf(
  { ss, zs, ground, wavenumber: k }: WaveSection,
  wave: Wave,
  network: GridNetwork,
  places: readonly Mm[],
  sources: readonly PlacedSource[],
): Matrix {
  const currents = zeros(network.columns, network.rows);
  const inject = (column: number, row: number, value: Complex, factor: number): void =>
    addAt(currents.values, 2 * (column * network.rows + row), ETA * factor * value[0], ETA * factor * value[1]);
  const lineAt = (z: Mm): number => countUnder(zs, z - 1e-5);
  const plane = lineAt(0);
  for (const source of sources) {
    if (source.kind === "via") {
      if (wave === "te") continue;
      for (const [line, weight] of neighbours(ss, ground, source.s))
        for (let row = lineAt(source.z[0]); row < lineAt(source.z[1]); row++) {
          const drive = times(network.toNextColumn(line - 1, row), source.current);
          inject(line - 1, row, drive, -weight);
          inject(line, row, drive, weight);
        }
      continue;
    }
    for (const [column, weight] of neighbours(places, ground, source.s)) {
      if (source.kind === "slot") {
        for (const side of source.sides) {
          const cell = side > 0 ? plane : plane - 1;
          if (wave === "tm") inject(column, cell, times(J, source.alongS), side * k * weight);
          else inject(column, plane + side, source.alongT, weight / cellAfter(zs, cell));
        }
      } else if (wave === "te") {
        inject(column, lineAt(source.z), times(J, source.alongT), -k * weight);
      } else {
        const above = lineAt(source.z);
        const drive = times(network.toNextRow(column, above - 1), source.alongS);
        inject(column, above - 1, drive, weight / cellAfter(ss, column));
        inject(column, above, drive, -weight / cellAfter(ss, column));
      }
    }
  }
  return currents;
}

/** A point of the contour, with what the plane wave there is multiplied by. */
interface ContourPoint {
  readonly s: Mm;
  readonly z: Mm;
  readonly weight: Complex;
}

/** Σ Y·(u_in·w_out − u_out·w_in), over the links that cross a rectangle just inside the absorber. */
function contourOf(network: GridNetwork, s: StretchedAxis, z: StretchedAxis, u: Matrix): ContourPoint[] {
  const first = ABSORBER_CELLS + 1;
  const lastColumn = network.columns - 1 - first;
  const lastRow = network.rows - 1 - first;
  type Node = readonly [column: number, row: number];
  const crossing = (link: Complex, inner: Node, outer: Node): ContourPoint[] => {
    const pointAt = ([column, row]: Node, value: Complex): ContourPoint => ({
      s: item(s.places, column),
      z: item(z.places, row),
      weight: times(link, value),
    });
    return [pointAt(outer, entryOf(u, ...inner)), pointAt(inner, scaled(entryOf(u, ...outer), -1))];
  };
  const between = (last: number): number[] => range(last + 1).slice(first);
  return [
    ...between(lastColumn).flatMap((column) => [
      ...crossing(network.toNextRow(column, first - 1), [column, first], [column, first - 1]),
      ...crossing(network.toNextRow(column, lastRow), [column, lastRow], [column, lastRow + 1]),
    ]),
    ...between(lastRow).flatMap((row) => [
      ...crossing(network.toNextColumn(first - 1, row), [first, row], [first - 1, row]),
      ...crossing(network.toNextColumn(lastColumn, row), [lastColumn, row], [lastColumn + 1, row]),
    ]),
  ];
}

function radiated(contour: readonly ContourPoint[], k: number, angle: number): Complex {
  const ks = k * Math.sin(angle);
  const kz = k * Math.cos(angle);
  let real = 0;
  let imaginary = 0;
  for (const { s, z, weight } of contour) {
    const cos = Math.cos(ks * s + kz * z);
    const sin = Math.sin(ks * s + kz * z);
    real += weight[0] * cos - weight[1] * sin;
    imaginary += weight[0] * sin + weight[1] * cos;
  }
  return times([real, imaginary], inverse([0, 4 * Math.PI * Math.sqrt(ETA)]));
}

/** Factorizes the section's equations once, for any sources. */
export function sectionSolver(section: WaveSection, wave: Wave): (sources: readonly PlacedSource[]) => SectionField {
  const { wavenumber: k } = section;
  const s = stretchedAxis(section.ss, wave, k);
  const z = stretchedAxis(section.zs, wave, k);
  const network = networkOf(section, wave, s, z);
  const solve = gridSolver(network);
  return (sources) => {
    const currents = currentsOf(section, wave, network, s.places, sources);
    const u = solve(currents);
    const contour = contourOf(network, s, z, u);
    const reactions = range(network.columns).flatMap((column) =>
      range(network.rows).map((row) => times(entryOf(u, column, row), conjugate(entryOf(currents, column, row)))),
    );
    // The cuts, the peak and the beamwidths ask for the same angles.
    const toward = memoized(String, (angle: number) => radiated(contour, k, angle));
    return {
      farField: (angles) => angles.map((angle) => toward(angle)),
      power: times(total(reactions), [0, 1 / (k * ETA)]),
    };
  };
}
