// What the currents of one piece do to those of another, through the air and the surface waves.
import type { Mm } from "../lengths.ts";
import { item, range } from "../lists.ts";
import { interpolateRows } from "./averages.ts";
import type { Green, Radial } from "./green.ts";
import { addMultiple, type Matrix, zeros } from "./matrix.ts";
import type { Offset, PointSheet } from "./point-sources.ts";
import { GAUSSIAN_REACH } from "./special.ts";
import { areCoupled } from "./spectra.ts";

/** The reactions among some of two pieces' amplitudes: from `firstRow` on of the one, and from `firstColumn` on of the other. */
export interface Coupling {
  readonly firstRow: number;
  readonly firstColumn: number;
  readonly atAnchors: readonly Matrix[];
}

/** Narrower Gaussians act only where points no longer stand for cells. */
const GAUSSIANS = 3;

/** Writes a Green's function at one distance into `sums`: its real and imaginary part at each anchor. */
function valueAt({ widths, step }: Green, { weights, rest }: Radial, distance: Mm, sums: Float64Array): void {
  interpolateRows(sums, rest.values, distance / step);
  for (let gaussian = 0; gaussian < GAUSSIANS; gaussian++) {
    const width = 2 * (widths[gaussian] ?? 0);
    if (distance > GAUSSIAN_REACH * width) return;
    addMultiple(sums, 0, weights.values, 6 * gaussian, 3, Math.exp(-((distance / width) ** 2)) / (Math.PI * width * width), 0);
  }
}

const [CHARGE, CURRENT] = [new Float64Array(6), new Float64Array(6)];

/** For each anchor, the potentials at one sheet's points of the first `columns` sources on another. */
function potentialsAt(green: Green, own: PointSheet, other: PointSheet, sources: readonly Matrix[], apart: Offset, columns: number): Matrix[] {
  const radials = green.between(own.level, other.level);
  const potentials = range(3).map(() => zeros(3 * own.points.length, columns));
  for (let near = 0; near < own.points.length; near++) {
    const at = item(own.points, near);
    for (let far = 0; far < other.points.length; far++) {
      const from = item(other.points, far);
      const distance = Math.sqrt((at.x - from.x - apart.x) ** 2 + (at.y - from.y - apart.y) ** 2);
      valueAt(green, radials.charge, distance, CHARGE);
      valueAt(green, radials.current, distance, CURRENT);
      for (let anchor = 0; anchor < 3; anchor++) {
        const { values } = item(potentials, anchor);
        const source = item(sources, anchor);
        for (let channel = 0; channel < 3; channel++) {
          const value = channel === 0 ? CHARGE : CURRENT;
          addMultiple(values, 2 * (3 * near + channel) * columns, source.values, 2 * (3 * far + channel) * source.columns, columns, value[2 * anchor] ?? 0, value[2 * anchor + 1] ?? 0);
        }
      }
    }
  }
  return potentials;
}

/** `driving` stands `apart` from `tested`. Of each piece's own currents only the first `most` count. */
export function couplingOf(green: Green, tested: readonly PointSheet[], driving: readonly PointSheet[], apart: Offset, most: number): Coupling {
  const countOf = ({ sources, isLead }: PointSheet): number => Math.min(item(sources, 0).columns, isLead ? Infinity : most);
  const [firstRow = 0, firstColumn = 0] = [tested, driving].map((sheets) => Math.min(...sheets.map(({ first }) => first)));
  const end = (sheets: readonly PointSheet[]): number => Math.max(...sheets.map((sheet) => sheet.first + countOf(sheet)));
  const atAnchors = range(3).map(() => zeros(end(tested) - firstRow, end(driving) - firstColumn));
  for (const own of tested) {
    for (const other of driving.filter(({ level }) => areCoupled(own.level, level))) {
      const [kind, rows, columns] = [own.level.kind === other.level.kind ? "sources" : "fields", countOf(own), countOf(other)] as const;
      for (const [anchor, potentials] of potentialsAt(green, own, other, other[kind], apart, columns).entries()) {
        const [tests, reactions] = [item(own[kind], anchor), item(atAnchors, anchor)];
        for (let channel = 0; channel < tests.rows; channel++) {
          for (let row = 0; row < rows; row++) {
            const at = 2 * (channel * tests.columns + row);
            const to = 2 * ((own.first - firstRow + row) * reactions.columns + other.first - firstColumn);
            addMultiple(reactions.values, to, potentials.values, 2 * channel * columns, columns, tests.values[at] ?? 0, tests.values[at + 1] ?? 0);
          }
        }
      }
    }
  }
  return { firstRow, firstColumn, atAnchors };
}
