// The impedance matrix of the mixed-potential integral equation (Mosig, 1988). Its entry is the reaction of a basis
// function f_n on a testing function f_m, with the copper's surface resistance Rs:
//
//   Z_mn = ∫∫ f_m·f_n G_A dS′ dS + ∫∫ (∇·f_m)(∇′·f_n) G_Φ dS′ dS + Rs ∫ f_m·f_n dS
//
// Each f is given by its moments in a few cells (rooftops.ts), so Z_mn is a sum of products of two moments and
// the average of a Green's function over their two cells (cell-averages.ts).
import { item, range } from "../../base/lists.ts";
import { oncePer } from "../../base/memo.ts";
import { cellAverages, type StencilPoint, type Support } from "./cell-averages.ts";
import { type Cell, cellResistance } from "./cells.ts";
import type { GreensFunctions } from "./green.ts";
import { sideOf } from "./layers.ts";
import { addAt, type Matrix } from "./matrix.ts";
import { type BasisFunction, DIPOLE, DIVERGENCE, MOMENT_KINDS, SLOPE } from "./rooftops.ts";
import { areCoupled, type Level, type Potential } from "./spectral-green.ts";
import {
  type Address,
  ANCHOR_INDICES,
  addressAt,
  allocate,
  allocateMatrices,
  COMPLEX_BYTES,
  inWorkspace,
  kernels,
  readMatrix,
  type StoredMatrices,
  storeFloats,
  storeIntegers,
  viewOf,
} from "./workspace.ts";

/** The cells on one level. */
export interface Sheet {
  readonly level: Level;
  readonly cells: readonly Cell[];
  /** Left out, slots couple to the same cells. */
  readonly cellsForSlots?: readonly Cell[];
}

/** One kind of moment, in all the cells of one sheet. */
interface Channel {
  readonly sheet: number;
  readonly kind: number;
}

/** One term of Z: how a source channel acts on a tested one. */
interface Term {
  readonly source: Channel;
  readonly test: Channel;
  /** A matrix for each anchor, with a row for each of the source's cells. */
  readonly averages: StoredMatrices;
  readonly sign: number;
}

/** All that Z needs of the cells, whatever the basis and testing functions. */
export interface CellInteractions {
  readonly sheets: readonly Sheet[];
  readonly terms: readonly Term[];
}

/** A term between two given sheets, by the kind of moment on each. */
type SheetTerm = readonly [firstKind: number, secondKind: number, averages: StoredMatrices, sign: number];

function supportsOf({ cells }: Sheet, potential: Potential): Support[] {
  return cells.map(({ supports }) => supports[potential]);
}

function averagesBetween(
  green: GreensFunctions,
  first: Sheet,
  second: Sheet,
  potential: Potential,
  stencil?: readonly StencilPoint[],
): StoredMatrices {
  const table = green.between(first.level, second.level)[potential];
  const rows = supportsOf(first, potential);
  const columns = first === second ? rows : supportsOf(second, potential);
  return cellAverages(green, table, rows, columns, stencil);
}

/** Adds Z's term in Rs to the diagonal of a sheet's averages of G_A. */
function addConductorLoss(green: GreensFunctions, { level, cells }: Sheet, averages: StoredMatrices): void {
  const foil = level.kind === "copper" ? green.strata[sideOf(level.face)].foil : undefined;
  for (const [anchor, frequency] of green.anchors.entries()) {
    const values = viewOf(addressAt(averages, anchor), cells.length ** 2);
    for (const [index, cell] of cells.entries())
      addAt(values, 2 * index * (cells.length + 1), cellResistance(cell, foil, frequency), 0);
  }
}

/** The terms between two electric currents, or between two magnetic ones. A via has only a term in G_Φ. */
function likeCurrentTerms(green: GreensFunctions, first: Sheet, second: Sheet): SheetTerm[] {
  const scalarTerm: SheetTerm = [DIVERGENCE, DIVERGENCE, averagesBetween(green, first, second, "scalar"), 1];
  if (first.level.kind === "via" || second.level.kind === "via") return [scalarTerm];
  const averages = averagesBetween(green, first, second, "vector");
  if (first === second) addConductorLoss(green, first, averages);
  const vectorTerms = [DIPOLE.x, DIPOLE.y, SLOPE.x, SLOPE.y].map((kind): SheetTerm => [kind, kind, averages, 1]);
  return [scalarTerm, ...vectorTerms];
}

/**
 * The terms between an electric current and a slot, whose field is along ẑ × m.
 * Integration by parts moves that field's divergence onto G_Φ, whose gradient is taken by central differences.
 */
function metalToSlotTerms(green: GreensFunctions, metal: Sheet, slot: Sheet): SheetTerm[] {
  const delta = item(green.widths, -1);
  const derivative = (x: number, y: number): StoredMatrices => {
    const stencil = [1, -1].map((sign) => ({ x: sign * x, y: sign * y, weight: (sign * 0.5) / delta }));
    return averagesBetween(green, metal, slot, "scalar", stencil);
  };
  const scalarTerms: SheetTerm[] = [
    [DIVERGENCE, DIPOLE.y, derivative(delta, 0), 1],
    [DIVERGENCE, DIPOLE.x, derivative(0, delta), -1],
  ];
  if (metal.level.kind === "via") return scalarTerms;
  const averages = averagesBetween(green, metal, slot, "vector");
  return [...scalarTerms, [DIPOLE.x, DIPOLE.y, averages, -1], [DIPOLE.y, DIPOLE.x, averages, 1]];
}

function transposeStored(matrices: StoredMatrices): StoredMatrices {
  const result = allocateMatrices(matrices.columns, matrices.rows);
  for (const anchor of ANCHOR_INDICES)
    kernels().transpose(addressAt(result, anchor), addressAt(matrices, anchor), matrices.rows, matrices.columns);
  return result;
}

/** The slots' sheet must come last among the `sheets`. The averages stay allocated in the workspace. */
export function cellInteractionsOf(green: GreensFunctions, sheets: readonly Sheet[]): CellInteractions {
  const transposeOnce = oncePer(transposeStored);
  const terms = sheets.flatMap((first, i) =>
    sheets.flatMap((second, j): Term[] => {
      if (j < i || !areCoupled(first.level, second.level)) return [];
      const isMetalToSlot = second.level.kind === "slot" && i !== j;
      const sheetTerms = isMetalToSlot
        ? metalToSlotTerms(green, { ...first, cells: first.cellsForSlots ?? first.cells }, second)
        : likeCurrentTerms(green, first, second);
      return sheetTerms.flatMap(([firstKind, secondKind, averages, sign]): Term[] => {
        const term = { source: { sheet: i, kind: firstKind }, test: { sheet: j, kind: secondKind }, averages, sign };
        if (i === j) return [term];
        const reciprocal = { source: term.test, test: term.source, averages: transposeOnce(averages), sign };
        return [term, reciprocal];
      });
    }),
  );
  return { sheets, terms };
}

function channelIndex({ sheet, kind }: Channel): number {
  return MOMENT_KINDS * sheet + kind;
}

/**
 * Laid out as `BasisFunctions` in wasm/impedance-matrix.ts, for potentials that take `stride` numbers for each channel.
 */
function storeBasisFunctions(functions: readonly BasisFunction[], stride: number): Address {
  const starts = [0];
  const channels: number[] = [];
  const cells: number[] = [];
  const potentialOffsets: number[] = [];
  const values: number[] = [];
  for (const { sheet, moments } of functions) {
    for (const { cell, kind, value } of moments) {
      const channel = channelIndex({ sheet, kind });
      channels.push(channel);
      cells.push(cell);
      potentialOffsets.push(COMPLEX_BYTES * (stride * channel + cell));
      values.push(value[0], value[1]);
    }
    starts.push(cells.length);
  }
  return storeIntegers([
    functions.length,
    storeIntegers(starts),
    storeIntegers(channels),
    storeIntegers(cells),
    storeIntegers(potentialOffsets),
    storeFloats(values),
  ]);
}

/**
 * Z at one anchor, transposed: it has a row for each source and a column for each testing function.
 * If the two are the same array it is symmetric, and only half of it is computed.
 */
export function impedanceMatrix(
  { sheets, terms }: CellInteractions,
  anchor: number,
  sources: readonly BasisFunction[],
  tests: readonly BasisFunction[],
): Matrix {
  // No potential is needed beyond a sheet's last tested cell, which spares most of the leads' tails.
  const testedCells = sheets.map(() => 0);
  for (const { sheet, moments } of tests)
    for (const { cell } of moments) testedCells[sheet] = Math.max(testedCells[sheet] ?? 0, cell + 1);
  const stride = Math.max(...testedCells);

  const sortedTerms = terms.toSorted((a, b) => channelIndex(a.source) - channelIndex(b.source));
  const termStarts = range(MOMENT_KINDS * sheets.length + 1).map(
    (channel) => terms.filter(({ source }) => channelIndex(source) < channel).length,
  );
  // Laid out as `Term` in wasm/impedance-matrix.ts.
  const termRecords = sortedTerms.flatMap(({ test, averages, sign }) => [
    addressAt(averages, anchor),
    averages.columns,
    COMPLEX_BYTES * stride * channelIndex(test),
    item(testedCells, test.sheet),
    sign,
  ]);
  return inWorkspace(() => {
    const z = allocate(COMPLEX_BYTES * sources.length * tests.length);
    const potentialBytes = COMPLEX_BYTES * stride * MOMENT_KINDS * sheets.length;
    const storedTests = storeBasisFunctions(tests, stride);
    const storedSources = sources === tests ? storedTests : storeBasisFunctions(sources, stride);
    kernels().fillImpedanceMatrix(
      z,
      storedSources,
      storedTests,
      storeIntegers(termRecords),
      storeIntegers(termStarts),
      allocate(potentialBytes),
      potentialBytes,
    );
    if (sources === tests) kernels().symmetrize(z, tests.length, 0);
    return readMatrix(z, sources.length, tests.length);
  });
}
