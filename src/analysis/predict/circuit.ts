// Solves trees of multiports, given their S-matrices. The incident waves a and reflected waves b of each obey
//
//   b = S·a + bₛ
//
// where bₛ are its source waves. Seen from its parent, a whole subtree is a reflection coefficient and a source wave,
// so there a = Γ·b + a′, with Γ diagonal and a′ the waves that do not depend on b. Hence
//
//   b = (I − S·Γ)⁻¹·(S·a′ + bₛ)
//
// One pass from the leaves to the root reduces every subtree, and one pass back gives all the waves. This is
// subnetwork growth: see Gupta, Garg and Chadha, Computer-Aided Design of Microwave Circuits (1981).
import { item } from "../../base/lists.ts";
import { type Complex, minus, ONE, times, ZERO } from "../../base/rf/complex.ts";
import {
  addAt,
  addMultiple,
  addRowProduct,
  entryOf,
  linearCombination,
  type Matrix,
  matrixOf,
  product,
  solveLinear,
} from "../moment/matrix.ts";

export interface Multiport {
  /** The number of the port that faces the input. The other ports follow it. */
  readonly firstPort: number;
  /** For each other port, the index of the multiport connected there, which is a later one. Undefined for a matched load. */
  readonly next: readonly (number | undefined)[];
}

/** Each holds a real and an imaginary part for every port, in √W. */
export interface PortWaves {
  /** a: into the multiport. */
  readonly incident: Float64Array;
  /** b: out of the multiport. */
  readonly reflected: Float64Array;
}

export function waveAt(waves: Float64Array, port: number): Complex {
  return [waves[2 * port] ?? 0, waves[2 * port + 1] ?? 0];
}

/** `sourceWaves` are bₛ. `generatorWaves` are incident on the unconnected ports: the inputs and the matched ones. */
export type Circuit = (sourceWaves: Float64Array, generatorWaves: Float64Array) => PortWaves;

/** A multiport that is terminated in its subtrees. */
interface Terminated {
  /** (I − S·Γ)⁻¹. */
  readonly multipleReflections: Matrix;
  /** (I − S·Γ)⁻¹·S. */
  readonly loadedS: Matrix;
}

function terminated(s: Matrix, gamma: readonly Complex[]): Terminated {
  const identity = matrixOf(s.rows, s.rows, (row, column) => (row === column ? ONE : ZERO));
  const iMinusSGamma = matrixOf(s.rows, s.rows, (row, column) =>
    minus(row === column ? ONE : ZERO, times(entryOf(s, row, column), item(gamma, column))),
  );
  // A two-port with S22 = 0, such as a line, has (S·Γ)² = 0. The inverse is then I + S·Γ, with no elimination.
  const hasMatchedOutput = s.rows === 2 && s.values[6] === 0 && s.values[7] === 0;
  const multipleReflections = hasMatchedOutput
    ? linearCombination([identity, iMinusSGamma], [2, -1])
    : solveLinear(iMinusSGamma, identity);
  return { multipleReflections, loadedS: product(multipleReflections, s) };
}

export function circuitOf(multiports: readonly Multiport[], sMatrices: readonly Matrix[]): Circuit {
  const last = item(multiports, -1);
  const portCount = last.firstPort + last.next.length + 1;
  // For each port, the first port of the subtree connected to it. Port 0 is an input, so 0 can stand for none.
  const childPorts = new Int32Array(portCount);
  const gamma = new Float64Array(2 * portCount);

  const leavesFirst: (Terminated & Pick<Multiport, "firstPort">)[] = [];
  for (let index = multiports.length - 1; index >= 0; index--) {
    const { firstPort, next } = item(multiports, index);
    const loads = next.map((child, output) => {
      if (child === undefined) return ZERO;
      const port = firstPort + output + 1;
      const subtree = item(leavesFirst, multiports.length - 1 - child);
      const inputReflection = entryOf(subtree.loadedS, 0, 0);
      childPorts[port] = subtree.firstPort;
      addAt(gamma, 2 * port, inputReflection[0], inputReflection[1]);
      return inputReflection;
    });
    leavesFirst.push({ firstPort, ...terminated(item(sMatrices, index), [ZERO, ...loads]) });
  }
  const rootsFirst = leavesFirst.toReversed();

  return (sourceWaves, generatorWaves) => {
    const a = generatorWaves.slice();
    const b = new Float64Array(generatorWaves.length);

    // Toward the roots: b of each subtree while its parent sends it nothing. That is the parent's a′.
    for (const { firstPort, multipleReflections, loadedS } of leavesFirst) {
      for (let port = firstPort + 1; port < firstPort + loadedS.rows; port++) {
        const childOffset = 2 * (childPorts[port] ?? 0);
        if (childOffset > 0) addAt(a, 2 * port, b[childOffset] ?? 0, b[childOffset + 1] ?? 0);
      }
      for (let row = 0; row < loadedS.rows; row++) {
        addRowProduct(b, 2 * (firstPort + row), multipleReflections, row, sourceWaves, 2 * firstPort);
        addRowProduct(b, 2 * (firstPort + row), loadedS, row, a, 2 * firstPort);
      }
    }

    // Toward the leaves: add the response to the parent's wave. The first pass has counted the generators' already.
    for (const { firstPort, loadedS } of rootsFirst) {
      const real = (a[2 * firstPort] ?? 0) - (generatorWaves[2 * firstPort] ?? 0);
      const imaginary = (a[2 * firstPort + 1] ?? 0) - (generatorWaves[2 * firstPort + 1] ?? 0);
      for (let row = 0; row < loadedS.rows; row++) {
        const offset = 2 * (firstPort + row);
        addMultiple(b, offset, loadedS.values, 2 * row * loadedS.rows, 1, real, imaginary);
        const childOffset = 2 * (childPorts[firstPort + row] ?? 0);
        if (childOffset === 0) continue;
        addAt(a, childOffset, b[offset] ?? 0, b[offset + 1] ?? 0);
        addMultiple(a, offset, b, offset, 1, gamma[offset] ?? 0, gamma[offset + 1] ?? 0);
      }
    }
    return { incident: a, reflected: b };
  };
}
