// The mutual impedances of ../coupling.ts, between point sources of divergence q and dipole moment p on two sheets:
//
//   Z_mn = Σᵢ Σⱼ q_mi·q_nj·G_Φ(ρᵢⱼ) + p_mi·p_nj·G_A(ρᵢⱼ)
import { addMultiple, addTo, COMPLEX_BYTES, floatAt } from "./complex";
import { GAUSSIAN_CUTOFF } from "./erfc";
import { GreenTable, interpolateRemainder, ROW_BYTES } from "./green";

/** As `storePointSheet` in ../coupling.ts writes it. */
@unmanaged
class PointSheet {
  count: usize = 0;
  /** Each point's x and y. */
  points: usize = 0;
  currents: usize = 0;
  /** A matrix for each anchor, with three rows for each point: q, and p along x and y. Each current has a column. */
  moments: usize = 0;
}

/** Only the widest Gaussians count. The others act only at distances where points no longer stand for cells. */
const GAUSSIANS: usize = 3;
const G_SCALAR = memory.data(i32(ROW_BYTES), 16);
const G_VECTOR = memory.data(i32(ROW_BYTES), 16);

/** Writes the rows of G_Φ and G_A at one distance into `G_SCALAR` and `G_VECTOR`. */
function evaluateGreen(scalar: GreenTable, vector: GreenTable, step: f64, rho: f64): void {
  interpolateRemainder(G_SCALAR, scalar, rho / step, 0);
  interpolateRemainder(G_VECTOR, vector, rho / step, 0);
  for (let gaussian: usize = 0; gaussian < GAUSSIANS; gaussian++) {
    const twoSigma = 2 * floatAt(scalar.widths, gaussian);
    if (rho > GAUSSIAN_CUTOFF * twoSigma) return;
    const value = f64x2.splat(Math.exp(-((rho / twoSigma) * (rho / twoSigma))) / (Math.PI * twoSigma * twoSigma));
    for (let offset: usize = 0; offset < ROW_BYTES; offset += COMPLEX_BYTES) {
      addTo(G_SCALAR + offset, f64x2.mul(value, v128.load(scalar.coefficients + ROW_BYTES * gaussian + offset)));
      addTo(G_VECTOR + offset, f64x2.mul(value, v128.load(vector.coefficients + ROW_BYTES * gaussian + offset)));
    }
  }
}

/**
 * Adds Z to a block of each anchor's matrix; `rowBytes` and `matrixBytes` lead to the next row and matrix.
 * x and y lead from the origin of `test` to that of `source`. `potentials` is scratch space for one tested point.
 */
export function addCoupling(
  target: usize,
  rowBytes: usize,
  matrixBytes: usize,
  scalar: GreenTable,
  vector: GreenTable,
  step: f64,
  test: PointSheet,
  source: PointSheet,
  x: f64,
  y: f64,
  potentials: usize,
): void {
  const columns = source.currents;
  const momentBytes = COMPLEX_BYTES * columns;
  for (let i: usize = 0; i < test.count; i++) {
    memory.fill(potentials, 0, 9 * momentBytes);
    for (let j: usize = 0; j < source.count; j++) {
      const dx = floatAt(test.points, 2 * i) - floatAt(source.points, 2 * j) - x;
      const dy = floatAt(test.points, 2 * i + 1) - floatAt(source.points, 2 * j + 1) - y;
      evaluateGreen(scalar, vector, step, Math.sqrt(dx * dx + dy * dy));
      for (let anchor: usize = 0; anchor < 3; anchor++) {
        const potential = potentials + 3 * momentBytes * anchor;
        const sourceMoments = source.moments + 3 * momentBytes * (anchor * source.count + j);
        inline.always(addMultiple(potential, sourceMoments, columns, v128.load(G_SCALAR + COMPLEX_BYTES * anchor)));
        inline.always(
          addMultiple(
            potential + momentBytes,
            sourceMoments + momentBytes,
            2 * columns,
            v128.load(G_VECTOR + COMPLEX_BYTES * anchor),
          ),
        );
      }
    }
    for (let anchor: usize = 0; anchor < 3; anchor++) {
      for (let kind: usize = 0; kind < 3; kind++) {
        const potential = potentials + momentBytes * (3 * anchor + kind);
        const testMoments = test.moments + COMPLEX_BYTES * test.currents * (3 * (anchor * test.count + i) + kind);
        for (let row: usize = 0; row < test.currents; row++)
          inline.always(
            addMultiple(
              target + matrixBytes * anchor + rowBytes * row,
              potential,
              columns,
              v128.load(testMoments + COMPLEX_BYTES * row),
            ),
          );
      }
    }
  }
}
