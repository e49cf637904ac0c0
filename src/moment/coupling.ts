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
    addMultiple(
      sums,
      0,
      weights.values,
      6 * gaussian,
      3,
      Math.exp(-((distance / width) ** 2)) / (Math.PI * width * width),
      0,
    );
  }
}

const [CHARGE, CURRENT] = [new Float64Array(6), new Float64Array(6)];

/** Adds to one anchor's potentials at one point those of the sources at another. */
function addPotentials(potentials: Float64Array, near: number, sources: Matrix, far: number, anchor: number): void {
  const { columns, values } = sources;
  addMultiple(
    potentials,
    6 * near * columns,
    values,
    6 * far * columns,
    columns,
    CHARGE[2 * anchor] ?? 0,
    CHARGE[2 * anchor + 1] ?? 0,
  );
  addMultiple(
    potentials,
    (6 * near + 2) * columns,
    values,
    (6 * far + 2) * columns,
    2 * columns,
    CURRENT[2 * anchor] ?? 0,
    CURRENT[2 * anchor + 1] ?? 0,
  );
}

/** For each anchor, the potentials at one sheet's points of the sources on another. */
function potentialsAt(
  green: Green,
  own: PointSheet,
  other: PointSheet,
  sources: readonly Matrix[],
  apart: Offset,
): Matrix[] {
  const { charge, current } = green.between(own.level, other.level);
  const [low, middle, high] = sources as [Matrix, Matrix, Matrix];
  const potentials = sources.map(({ columns }) => zeros(3 * own.points.length, columns)) as [Matrix, Matrix, Matrix];
  for (const [near, at] of own.points.entries()) {
    let far = 0;
    for (const from of other.points) {
      const distance = Math.sqrt((at.x - from.x - apart.x) ** 2 + (at.y - from.y - apart.y) ** 2);
      valueAt(green, charge, distance, CHARGE);
      valueAt(green, current, distance, CURRENT);
      addPotentials(potentials[0].values, near, low, far, 0);
      addPotentials(potentials[1].values, near, middle, far, 1);
      addPotentials(potentials[2].values, near, high, far++, 2);
    }
  }
  return potentials;
}

/** `driving` stands `apart` from `tested`. */
export function couplingOf(
  green: Green,
  tested: readonly PointSheet[],
  driving: readonly PointSheet[],
  apart: Offset,
): Coupling {
  const countOf = ({ sources }: PointSheet): number => item(sources, 0).columns;
  const [firstRow = 0, firstColumn = 0] = [tested, driving].map((sheets) =>
    Math.min(...sheets.map(({ first }) => first)),
  );
  const end = (sheets: readonly PointSheet[]): number =>
    Math.max(...sheets.map((sheet) => sheet.first + countOf(sheet)));
  const atAnchors = range(3).map(() => zeros(end(tested) - firstRow, end(driving) - firstColumn));
  for (const own of tested) {
    for (const other of driving.filter(({ level }) => areCoupled(own.level, level))) {
      const [kind, rows, columns] = [
        own.level.kind === other.level.kind ? "sources" : "fields",
        countOf(own),
        countOf(other),
      ] as const;
      for (const [anchor, potentials] of potentialsAt(green, own, other, other[kind], apart).entries()) {
        const [tests, reactions] = [item(own[kind], anchor), item(atAnchors, anchor)];
        for (let channel = 0; channel < tests.rows; channel++) {
          for (let row = 0; row < rows; row++) {
            const at = 2 * (channel * tests.columns + row);
            const to = 2 * ((own.first - firstRow + row) * reactions.columns + other.first - firstColumn);
            addMultiple(
              reactions.values,
              to,
              potentials.values,
              2 * channel * columns,
              columns,
              tests.values[at] ?? 0,
              tests.values[at + 1] ?? 0,
            );
          }
        }
      }
    }
  }
  return { firstRow, firstColumn, atAnchors };
}
