// Solves a circuit of multiports, given their S-matrices and a list of the connections between their ports. The
// incident waves a and reflected waves b of each component, with its source waves bₛ, obey
//
//   b = S·a + bₛ,   and at a connection of the ports p and q,   a_p = b_q and a_q = b_p
//
// The connections are split into a spanning forest and the links that close its loops.
//
// The forest is solved by subnetwork growth (Gupta, Garg and Chadha, Computer-Aided Design of Microwave Circuits, 1981).
// Seen from its parent, a subtree is a reflection coefficient and a source wave, so there a = Γ·b + a′, with Γ diagonal:
//
//   b = (I − S·Γ)⁻¹·(S·a′ + bₛ)
//
// The links are then restored by Kron's method of tearing. With them torn open, the waves that leave by their ports are
// b = b₀ + T·a. Joining them again sets a = P·b, where P swaps the two ports of each link:
//
//   a = (I − P·T)⁻¹·P·b₀
//
// The forest takes a time in proportion to its size, and the links as the cube of their number.

import { item, range } from "../../base/lists.ts";
import { oncePer } from "../../base/memo.ts";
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

/** The ports of a circuit are numbered from 0, one component after another. */
export interface Multiport {
  readonly firstPort: number;
  readonly portCount: number;
}

/** The numbers of two ports that are joined. They share a reference impedance. */
export type Connection = readonly [number, number];

/** A port has at most one connection. One that has none is terminated in a matched generator or load. */
export interface Netlist<Component extends Multiport = Multiport> {
  readonly components: readonly Component[];
  readonly connections: readonly Connection[];
}

export function portNumbers({ firstPort, portCount }: Multiport): number[] {
  return range(portCount).map((port) => firstPort + port);
}

export function totalPorts({ components }: Netlist): number {
  const { firstPort, portCount } = item(components, -1);
  return firstPort + portCount;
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

/** `sourceWaves` are bₛ. `generatorWaves` are incident on the unconnected ports. */
export type Circuit = (sourceWaves: Float64Array, generatorWaves: Float64Array) => PortWaves;

interface SpanningForest {
  /** For each port, the first port of the subtree that hangs on it. Port 0 is a root's, so 0 can stand for none. */
  readonly childPorts: Int32Array;
  readonly links: readonly Connection[];
}

/** A component hangs by its first port on another port of an earlier one. Every other connection is a link. */
const spanningForestOf = oncePer((netlist: Netlist): SpanningForest => {
  const firstPorts = new Set(netlist.components.map(({ firstPort }) => firstPort));
  const childPorts = new Int32Array(totalPorts(netlist));
  const links: Connection[] = [];
  for (const connection of netlist.connections) {
    const earlier = Math.min(...connection);
    const later = Math.max(...connection);
    if (firstPorts.has(later) && !firstPorts.has(earlier)) childPorts[earlier] = later;
    else links.push(connection);
  }
  return { childPorts, links };
});

/** A multiport that is terminated in its subtrees. */
interface Terminated {
  /** (I − S·Γ)⁻¹. */
  readonly multipleReflections: Matrix;
  /** (I − S·Γ)⁻¹·S. */
  readonly loadedS: Matrix;
}

function identityMatrix(size: number): Matrix {
  return matrixOf(size, size, (row, column) => (row === column ? ONE : ZERO));
}

function terminated(s: Matrix, gamma: readonly Complex[]): Terminated {
  const identity = identityMatrix(s.rows);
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

/** The circuit with its links torn open. */
function forestCircuit(
  components: readonly Multiport[],
  sMatrices: readonly Matrix[],
  childPorts: Int32Array,
): Circuit {
  // Γ at each port: at a component's first port, looking into it, and at its other ports, looking out.
  const gamma = new Float64Array(2 * childPorts.length);

  const leavesFirst: (Terminated & Pick<Multiport, "firstPort">)[] = [];
  for (let index = components.length - 1; index >= 0; index--) {
    const { firstPort, portCount } = item(components, index);
    const loads = [ZERO];
    for (let port = firstPort + 1; port < firstPort + portCount; port++) {
      const childPort = childPorts[port] ?? 0;
      const load = childPort > 0 ? waveAt(gamma, childPort) : ZERO;
      addAt(gamma, 2 * port, load[0], load[1]);
      loads.push(load);
    }
    const { multipleReflections, loadedS } = terminated(item(sMatrices, index), loads);
    addAt(gamma, 2 * firstPort, loadedS.values[0] ?? 0, loadedS.values[1] ?? 0);
    leavesFirst.push({ firstPort, multipleReflections, loadedS });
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

function withLinks(torn: Circuit, links: readonly Connection[], portCount: number): Circuit {
  const ports = links.flat();
  const partners = links.flatMap((link) => link.toReversed());
  const zeroWaves = new Float64Array(2 * portCount);
  const columnsOfPT = ports.map((port) => {
    const { reflected } = torn(zeroWaves, zeroWaves.with(2 * port, 1));
    return partners.map((partner) => waveAt(reflected, partner));
  });
  const identity = identityMatrix(ports.length);
  const pt = matrixOf(ports.length, ports.length, (row, column) => item(item(columnsOfPT, column), row));
  const inverse = solveLinear(linearCombination([identity, pt], [1, -1]), identity);

  return (sourceWaves, generatorWaves) => {
    const b0 = torn(sourceWaves, generatorWaves).reflected;
    const pb0 = Float64Array.from(partners.flatMap((partner) => waveAt(b0, partner)));
    const a = generatorWaves.slice();
    for (const [row, port] of ports.entries()) addRowProduct(a, 2 * port, inverse, row, pb0, 0);
    return torn(sourceWaves, a);
  };
}

/** `sMatrices` are in the order of the components. Any order is valid; one from the inputs outward leaves the fewest links. */
export function circuitOf(netlist: Netlist, sMatrices: readonly Matrix[]): Circuit {
  const { childPorts, links } = spanningForestOf(netlist);
  const torn = forestCircuit(netlist.components, sMatrices, childPorts);
  return links.length > 0 ? withLinks(torn, links, childPorts.length) : torn;
}
