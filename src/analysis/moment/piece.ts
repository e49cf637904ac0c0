// Solves one piece of copper by Galerkin's moment method: Harrington, Field Computation by Moment Methods (1968).
// Its current is a sum of rooftops with coefficients I, and on each lead of an outgoing wave b and an incoming wave a.
// Testing the field with the rooftops (r) and with the leads' outgoing testing waves (t) gives
//
//   ⎡ Z_rr  Z_rb ⎤ ⎡ I ⎤   ⎡ V_r ⎤   ⎡ Z_ra ⎤
//   ⎣ Z_tr  Z_tb ⎦ ⎣ b ⎦ = ⎣ V_t ⎦ − ⎣ Z_ta ⎦ a,      where V is the tested incident field.
//
// This is solved in full only at the three anchor frequencies. Those solutions, made orthonormal, are the rows of a
// reduced basis Q. With I = Qᵀ·c and Z_rr replaced by Q·Z_rr·Qᵀ, any other frequency needs only a few unknowns c.
import { type Mm, mm, type Point } from "../../base/geometry/point.ts";
import { item, range } from "../../base/lists.ts";
import { type Complex, total, ZERO } from "../../base/rf/complex.ts";
import type { Support } from "./cell-averages.ts";
import { COAXIAL_MODE, withCoaxialLine } from "./coaxial-lead.ts";
import { type Discretization, discretize, type Lead, type MeshSettings, type Shapes } from "./discretization.ts";
import type { Anchors, GreensFunctions } from "./green.ts";
import { type CellInteractions, cellInteractionsOf, impedanceMatrix } from "./impedance-matrix.ts";
import { productWithTranspose, solveSymmetric } from "./large-matrix.ts";
import { type PortBlocks, travellingWave, type WaveRole } from "./lead.ts";
import { type Mode, modesOf } from "./line-mode.ts";
import {
  addMultiple,
  entryOf,
  fromRows,
  linearCombination,
  type Matrix,
  matrixOf,
  orthonormalize,
  product,
  rowsOf,
  solveLinear,
  submatrix,
  transposed,
  zeros,
} from "./matrix.ts";
import { type BasisFunction, DIPOLE, DIVERGENCE } from "./rooftops.ts";
import type { Level } from "./spectral-green.ts";
import { inWorkspace } from "./workspace.ts";

/** The reduced basis currents on one level, without the leads. */
export interface CurrentSheet {
  readonly level: Level;
  readonly cells: readonly { readonly centre: Point; readonly support: Support }[];
  /**
   * A row for each basis current. Each cell has three columns: its divergence, and its dipole moments along x and y.
   */
  readonly moments: Matrix;
}

/** A piece's reduced-order model. */
export interface Piece {
  readonly anchors: Anchors;
  /** The number of basis functions before the reduction. */
  readonly unknowns: number;
  /**
   * The reduced Z at each anchor, with a row for each testing function and a column for each source.
   * Both run over the reduced basis, then the outgoing waves, then the incoming waves.
   */
  readonly impedanceMatrices: readonly Matrix[];
  /** A lead's `length` is from its port to the plane that its waves are referred to in `impedanceMatrices`. */
  readonly leads: readonly (Lead & { readonly modes: readonly Mode[]; readonly length: Mm })[];
  readonly sheets: readonly CurrentSheet[];
}

/** A solution joins the reduced basis only if more than this fraction of its norm is orthogonal to that basis. */
const RANK_TOLERANCE = 1e-4;

/** The blocks of Z at one anchor. */
interface GalerkinSystem extends PortBlocks {
  /** Z_rr, which is symmetric. */
  readonly rooftops: Matrix;
}

function assembleSystem(
  { sheets, basis, leads, opening }: Discretization,
  interactions: CellInteractions,
  modes: readonly Mode[],
  anchor: number,
  frequency: number,
): GalerkinSystem {
  const waves = (role: WaveRole): BasisFunction[] =>
    (["outgoing", "incoming"] as const).flatMap((direction) =>
      leads.map(({ sheet, tail }, lead) => ({
        sheet,
        moments: travellingWave(tail, item(sheets, sheet).cells, item(modes, lead), frequency, direction, role),
      })),
    );
  const rooftopCount = basis.length;
  const rooftops = impedanceMatrix(interactions, anchor, basis, basis);
  if (opening && leads.length === 0) return withCoaxialLine(rooftops, undefined, opening, frequency);

  const testingWaves = waves("test");
  const waveCount = testingWaves.length;
  const sources = [...waves("source"), ...testingWaves];
  const border = impedanceMatrix(interactions, anchor, sources, [...basis, ...testingWaves]);
  const lines = {
    wavesOnRooftops: submatrix(border, 0, waveCount, 0, rooftopCount),
    testsOnRooftops: submatrix(border, waveCount, waveCount, 0, rooftopCount),
    wavesOnTests: submatrix(border, 0, waveCount, rooftopCount, waveCount),
  };
  return opening ? withCoaxialLine(rooftops, lines, opening, frequency) : { rooftops, ...lines };
}

/**
 * I for a unit wave into each port, and then for each incident field V_r, with all ports matched.
 * Each is found only up to its sign, which does not change the space that they span.
 */
function solveSystem(
  { rooftops, wavesOnRooftops, testsOnRooftops, wavesOnTests }: GalerkinSystem,
  incidentFields: readonly Float64Array[],
): Float64Array[] {
  const ports = testsOnRooftops.rows / 2;
  const rooftopCount = rooftops.rows;
  const excitations = ports + incidentFields.length;

  // X = Z_rr⁻¹·[Z_rb Z_ra V_r], with a row for each right-hand side.
  const x = solveSymmetric(rooftops, fromRows([...rowsOf(wavesOnRooftops), ...incidentFields], rooftopCount));
  const xOutgoing = submatrix(x, 0, ports, 0, rooftopCount);
  const xExcited = submatrix(x, ports, excitations, 0, rooftopCount);

  // Eliminating I leaves Z_tr·X − [Z_tb Z_ta 0], the negated Schur complement, as the equations for b.
  const direct = fromRows([...rowsOf(wavesOnTests), ...incidentFields.map(() => new Float64Array(0))], 2 * ports);
  const schur = linearCombination([productWithTranspose(x, testsOnRooftops), direct], [1, -1]);
  const b = solveLinear(
    transposed(submatrix(schur, 0, ports, 0, ports)),
    transposed(submatrix(schur, ports, excitations, 0, ports)),
  );
  return rowsOf(linearCombination([xExcited, product(transposed(b), xOutgoing)], [1, -1]));
}

/**
 * V_r of a uniform field along x, and of one along y, which stand for a neighbour's field.
 * They act on each planar sheet that has no lead, or on every planar sheet if all have one.
 */
function uniformFields({ sheets, basis, leads }: Discretization): Float64Array[] {
  const planar = range(sheets.length).filter((sheet) => item(sheets, sheet).level.kind !== "via");
  const withoutLeads = planar.filter((sheet) => leads.every((lead) => lead.sheet !== sheet));
  return (withoutLeads.length > 0 ? withoutLeads : planar).flatMap((sheet) => {
    const pieceCells = new Set(item(sheets, sheet).pieceCells);
    const testedField = (testing: BasisFunction, component: number): Complex => {
      if (testing.sheet !== sheet) return ZERO;
      const dipoles = testing.moments.filter(({ cell, kind }) => kind === component && pieceCells.has(cell));
      return total(dipoles.map(({ value }) => value));
    };
    return [DIPOLE.x, DIPOLE.y].map((component) =>
      Float64Array.from(basis.flatMap((testing) => testedField(testing, component))),
    );
  });
}

/** Galerkin projection of Z onto the reduced basis Q. The waves are kept as they are. */
function projectSystem(
  q: Matrix,
  { rooftops, wavesOnRooftops, testsOnRooftops, wavesOnTests }: GalerkinSystem,
): Matrix {
  const basisOnBasis = productWithTranspose(q, productWithTranspose(q, rooftops));
  const wavesOnBasis = productWithTranspose(q, wavesOnRooftops);
  const basisOnTests = productWithTranspose(testsOnRooftops, q);
  const rank = q.rows;
  return matrixOf(rank + basisOnTests.rows, rank + wavesOnBasis.columns, (row, column) => {
    if (row < rank)
      return column < rank ? entryOf(basisOnBasis, row, column) : entryOf(wavesOnBasis, row, column - rank);
    return column < rank ? entryOf(basisOnTests, row - rank, column) : entryOf(wavesOnTests, column - rank, row - rank);
  });
}

/** The cell moments of the currents of the reduced basis Q. */
function currentSheets({ sheets, basis }: Discretization, q: Matrix): CurrentSheet[] {
  const rank = q.rows;
  const coefficients = transposed(q);
  return sheets.flatMap(({ level, cells, pieceCells }, sheet): CurrentSheet[] => {
    if (pieceCells.length === 0) return [];
    const positions = new Map(pieceCells.map((cell, position) => [cell, position]));
    const moments = zeros(3 * pieceCells.length, rank);
    for (const [index, rooftop] of basis.entries()) {
      if (rooftop.sheet !== sheet) continue;
      for (const { cell, kind, value } of rooftop.moments) {
        const position = positions.get(cell);
        if (position === undefined || kind < DIVERGENCE || kind > DIPOLE.y) continue;
        const row = 3 * position + kind;
        addMultiple(moments.values, 2 * row * rank, coefficients.values, 2 * index * rank, rank, ...value);
      }
    }
    const sourceCells = pieceCells.map((cell) => ({
      centre: item(cells, cell).centre,
      support: item(cells, cell).supports.vector,
    }));
    return [{ level, cells: sourceCells, moments: transposed(moments) }];
  });
}

/**
 * `isIlluminated` says that other pieces' fields will act on it, so that its basis must hold the currents they induce.
 */
export function solvePiece(
  shapes: Shapes,
  green: GreensFunctions,
  settings: MeshSettings,
  isIlluminated: boolean,
): Piece {
  const discretization = discretize(shapes, settings, green);
  const leads = shapes.leads.map((lead, index) => {
    if (lead.opening) return { ...lead, modes: green.anchors.map(() => COAXIAL_MODE), length: 0 };
    const { tail, length } = item(discretization.leads, discretization.opening ? index - 1 : index);
    return { ...lead, modes: modesOf(green, tail), length: mm(length) };
  });
  const systems = inWorkspace(() => {
    const interactions = cellInteractionsOf(green, discretization.sheets);
    return green.anchors.map((frequency, anchor) => {
      const modes = leads.filter(({ opening }) => !opening).map((lead) => item(lead.modes, anchor));
      return assembleSystem(discretization, interactions, modes, anchor, frequency);
    });
  });
  // The middle anchor comes first: distant pieces couple through the first basis currents alone.
  const snapshots = [
    ...solveSystem(item(systems, 1), isIlluminated ? uniformFields(discretization) : []),
    ...solveSystem(item(systems, 0), []),
    ...solveSystem(item(systems, 2), []),
  ];
  const unknowns = discretization.basis.length;
  const reducedBasis = fromRows(orthonormalize(snapshots, RANK_TOLERANCE), unknowns);
  return {
    anchors: green.anchors,
    unknowns,
    impedanceMatrices: systems.map((system) => projectSystem(reducedBasis, system)),
    leads,
    sheets: currentSheets(discretization, reducedBasis),
  };
}
