// Temporal blocking. A tile of a few planes in y takes several time steps while it is in the cache. Each step lies one row
// behind the last in y and in z, so that every row finds its neighbours at the right time.
//
//   step 2   ░░░░████
//   step 1    ░░░░████
//   step 0     ░░░░████   → y
import { absorbElectric, absorbMagnetic, filterSheet, murEdge, murRow } from "./boundaries";
import { countY, countZ, inverseY, inverseZ, rowEntry } from "./grid";
import { fromFluxDensity, leapfrog, toFluxDensity } from "./leapfrog";

/** As OPERATIONS in ../operations.ts. */
enum Operation {
  Vacuum,
  Matter,
  ToFluxDensity,
  FromFluxDensity,
  AbsorbMagnetic,
  AbsorbElectric,
  Sheet,
  Source,
  MurRow,
  MurEdge,
}

/** A code, an address in the fields, and five more words. */
const OPERATION_BYTES: usize = 28;

function stepRow(j: i32, k: i32, excitation: f32): void {
  const entry = rowEntry(j, k);
  const y = inverseY + 8 * <usize>j;
  const z = inverseZ + 8 * <usize>k;
  const end = load<usize>(entry, 8);
  for (let operation = load<usize>(entry); operation < end; operation += OPERATION_BYTES) {
    const at = load<usize>(operation, 4);
    const count = load<usize>(operation, 8);
    const first = load<usize>(operation, 12);
    const second = load<usize>(operation, 16);
    switch (load<i32>(operation)) {
      case Operation.Vacuum:
        leapfrog<void>(at, count, first, 0, y, z);
        break;
      case Operation.Matter:
        leapfrog<f32>(at, count, first, second, y, z);
        break;
      case Operation.ToFluxDensity:
        toFluxDensity(at, count, first);
        break;
      case Operation.FromFluxDensity:
        fromFluxDensity(at, count, first, second, y, z);
        break;
      case Operation.AbsorbMagnetic:
        absorbMagnetic(at, count, <u32>first, second, load<usize>(operation, 20));
        break;
      case Operation.AbsorbElectric:
        absorbElectric(at, count, <u32>first, second, load<usize>(operation, 20), load<usize>(operation, 24));
        break;
      case Operation.Sheet:
        filterSheet(at, count, first, second);
        break;
      case Operation.Source:
        store<f32>(at, load<f32>(at) + excitation * load<f32>(first));
        break;
      case Operation.MurRow:
        murRow(at, count, first, second);
        break;
      case Operation.MurEdge:
        murEdge(at, first, second);
        break;
    }
  }
}

/** The tile's first step takes the planes from `from` up to `to`. `pulse` has the excitation of each step. */
export function sweepTile(from: i32, to: i32, steps: i32, pulse: usize): void {
  for (let front = 0; front < countZ + steps - 1; front++)
    for (let step = max(0, front - countZ + 1); step < min(steps, front + 1); step++) {
      const excitation = load<f32>(pulse + 4 * <usize>step);
      for (let j = max(0, from - step); j < min(countY, to - step); j++) stepRow(j, front - step, excitation);
    }
}
