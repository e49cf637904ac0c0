// Fills the impedance matrix of ../impedance-matrix.ts, one source at a time. Its moments μ_n give the potentials ψ in
// every cell, and the moments μ_m of each testing function then test those:
//
//   ψ(p) = Σ ±⟨G⟩_qp·μ_n(q) over the source's cells q      Z_mn = Σ μ_m(p)·ψ(p) over the tested cells p
import { addMultiple, COMPLEX_BYTES, integerAt, times } from "./complex";

/** As `storeBasisFunctions` in ../impedance-matrix.ts writes them. A channel is one kind of moment on one sheet. */
@unmanaged
class BasisFunctions {
  count: usize = 0;
  /** The index of each function's first moment, and last the number of moments. The other arrays go by moment. */
  starts: usize = 0;
  channels: usize = 0;
  cells: usize = 0;
  /** Where the potential that a moment tests lies among the potentials, in bytes. */
  potentialOffsets: usize = 0;
  values: usize = 0;
}

/** How a source channel acts on a tested one. */
@unmanaged
class Term {
  /** ⟨G⟩, with a row for each of the source's cells. */
  averages: usize = 0;
  columns: usize = 0;
  /** Where the tested channel's potentials start, in bytes. */
  potentialOffset: usize = 0;
  testedCells: usize = 0;
  sign: i32 = 0;
}

/**
 * Writes Zᵀ, with a row for each source and a column for each test. If the two are the same, only the lower triangle.
 * `termStarts` has each channel's first term, and `potentials` is scratch space for one source's potentials.
 */
export function fillImpedanceMatrix(
  target: usize,
  sources: BasisFunctions,
  tests: BasisFunctions,
  terms: usize,
  termStarts: usize,
  potentials: usize,
  potentialBytes: usize,
): void {
  for (let row: usize = 0; row < sources.count; row++) {
    memory.fill(potentials, 0, potentialBytes);
    for (let moment = integerAt(sources.starts, row); moment < integerAt(sources.starts, row + 1); moment++) {
      const channel = integerAt(sources.channels, moment);
      const value = v128.load(sources.values + COMPLEX_BYTES * moment);
      for (let index = integerAt(termStarts, channel); index < integerAt(termStarts, channel + 1); index++) {
        const term = changetype<Term>(terms + offsetof<Term>() * index);
        const averages = term.averages + COMPLEX_BYTES * term.columns * integerAt(sources.cells, moment);
        addMultiple(
          potentials + term.potentialOffset,
          averages,
          term.testedCells,
          f64x2.mul(f64x2.splat(term.sign), value),
        );
      }
    }
    const potentialOffsets = tests.potentialOffsets;
    const values = tests.values;
    const count = sources === tests ? row + 1 : tests.count;
    for (let test: usize = 0, moment: usize = 0; test < count; test++) {
      let reaction = f64x2.splat(0);
      for (const end = integerAt(tests.starts, test + 1); moment < end; moment++)
        reaction = f64x2.add(
          reaction,
          times(
            v128.load(values + COMPLEX_BYTES * moment),
            v128.load(potentials + integerAt(potentialOffsets, moment)),
          ),
        );
      v128.store(target + COMPLEX_BYTES * (row * tests.count + test), reaction);
    }
  }
}
