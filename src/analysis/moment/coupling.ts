// The mutual impedances between the currents of two pieces, through the space and surface waves. They are the reactions
// of impedance-matrix.ts, with each current replaced by points of divergence q and dipole moment p (point-sources.ts):
//
//   Z_mn = Σᵢ Σⱼ q_mi·q_nj·G_Φ(ρᵢⱼ) + p_mi·p_nj·G_A(ρᵢⱼ)
import { item } from "../../base/lists.ts";
import { oncePer } from "../../base/memo.ts";
import { type GreensFunctions, type GreenTable, storeGreenTable } from "./green.ts";
import type { Matrix } from "./matrix.ts";
import type { Offset, PointSheet } from "./point-sources.ts";
import { areCoupled } from "./spectral-green.ts";
import {
  type Address,
  allocate,
  allocateMatrices,
  COMPLEX_BYTES,
  inWorkspace,
  kernels,
  readMatrices,
  storeFloats,
  storeIntegers,
} from "./workspace.ts";

/**
 * A block of mutual impedances: the tested piece's amplitudes from `firstRow` on, by the source's from `firstColumn`
 * on.
 */
export interface Coupling {
  readonly firstRow: number;
  readonly firstColumn: number;
  readonly atAnchors: readonly Matrix[];
}

function currentCount({ moments }: PointSheet): number {
  return item(moments, 0).columns;
}

function amplitudeRange(sheets: readonly PointSheet[]): { first: number; count: number } {
  const first = Math.min(...sheets.map(({ firstAmplitude }) => firstAmplitude));
  const end = Math.max(...sheets.map((sheet) => sheet.firstAmplitude + currentCount(sheet)));
  return { first, count: end - first };
}

const coordinatesOf = oncePer(({ points }: PointSheet) => Float64Array.from(points.flatMap(({ x, y }) => [x, y])));

/** Laid out as `PointSheet` in wasm/coupling.ts. */
function storePointSheet(sheet: PointSheet, form: "moments" | "crossMoments"): Address {
  const matrices = storeFloats(...sheet[form].map(({ values }) => values));
  return storeIntegers([sheet.points.length, storeFloats(coordinatesOf(sheet)), currentCount(sheet), matrices]);
}

/** `offset` leads from the tested piece's origin to the source's. */
export function mutualImpedances(
  green: GreensFunctions,
  tests: readonly PointSheet[],
  sources: readonly PointSheet[],
  offset: Offset,
): Coupling {
  const rows = amplitudeRange(tests);
  const columns = amplitudeRange(sources);
  return inWorkspace(() => {
    const z = allocateMatrices(rows.count, columns.count);
    const rowBytes = COMPLEX_BYTES * z.columns;
    const storeOnce = oncePer((table: GreenTable) => storeGreenTable(green, table));
    for (const test of tests) {
      for (const source of sources.filter(({ level }) => areCoupled(test.level, level))) {
        const { scalar, vector } = green.between(test.level, source.level);
        const form = test.level.kind === source.level.kind ? "moments" : "crossMoments";
        const row = test.firstAmplitude - rows.first;
        const column = source.firstAmplitude - columns.first;
        kernels().addCoupling(
          z.address + rowBytes * row + COMPLEX_BYTES * column,
          rowBytes,
          rowBytes * z.rows,
          storeOnce(scalar),
          storeOnce(vector),
          green.step,
          storePointSheet(test, form),
          storePointSheet(source, form),
          offset.x,
          offset.y,
          // Three potentials at each of three anchors.
          allocate(9 * rowBytes),
        );
      }
    }
    return { firstRow: rows.first, firstColumn: columns.first, atAnchors: readMatrices(z) };
  });
}
