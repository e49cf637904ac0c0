// What the currents of one piece do to those of another, through the air and the surface waves.
import { item } from "../lists.ts";
import { oncePer } from "../memo.ts";
import { type Green, type Radial, storedRadial } from "./green.ts";
import type { Matrix } from "./matrix.ts";
import type { Offset, PointSheet } from "./point-sources.ts";
import { areCoupled } from "./spectra.ts";
import {
  type Address,
  COMPLEX_BYTES,
  clearedMatrices,
  fetchedMatrices,
  inWorkspace,
  loops,
  reserved,
  storedIndices,
  storedNumbers,
} from "./workspace.ts";

/** The reactions among some of two pieces' amplitudes: from `firstRow` on of the one, and from `firstColumn` on of the other. */
export interface Coupling {
  readonly firstRow: number;
  readonly firstColumn: number;
  readonly atAnchors: readonly Matrix[];
}

function countOf({ sources }: PointSheet): number {
  return item(sources, 0).columns;
}

const placesOf = oncePer(({ points }: PointSheet) => Float64Array.from(points.flatMap(({ x, y }) => [x, y])));

function storedSheet(sheet: PointSheet, kind: "sources" | "fields"): Address {
  const matrices = storedNumbers(...sheet[kind].map(({ values }) => values));
  return storedIndices([sheet.points.length, storedNumbers(placesOf(sheet)), countOf(sheet), matrices]);
}

/** `driving` stands `apart` from `tested`. */
export function couplingOf(
  green: Green,
  tested: readonly PointSheet[],
  driving: readonly PointSheet[],
  apart: Offset,
): Coupling {
  const [firstRow = 0, firstColumn = 0] = [tested, driving].map((sheets) =>
    Math.min(...sheets.map(({ first }) => first)),
  );
  const end = (sheets: readonly PointSheet[]): number =>
    Math.max(...sheets.map((sheet) => sheet.first + countOf(sheet)));
  return inWorkspace(() => {
    const reactions = clearedMatrices(end(tested) - firstRow, end(driving) - firstColumn);
    const [rowBytes, stored] = [
      COMPLEX_BYTES * reactions.columns,
      oncePer((radial: Radial) => storedRadial(green, radial)),
    ];
    for (const own of tested) {
      for (const other of driving.filter(({ level }) => areCoupled(own.level, level))) {
        const { charge, current } = green.between(own.level, other.level);
        const kind = own.level.kind === other.level.kind ? "sources" : "fields";
        loops().addCoupling(
          reactions.address + rowBytes * (own.first - firstRow) + COMPLEX_BYTES * (other.first - firstColumn),
          rowBytes,
          rowBytes * reactions.rows,
          stored(charge),
          stored(current),
          green.step,
          storedSheet(own, kind),
          storedSheet(other, kind),
          apart.x,
          apart.y,
          reserved(9 * rowBytes),
        );
      }
    }
    return { firstRow, firstColumn, atAnchors: fetchedMatrices(reactions) };
  });
}
