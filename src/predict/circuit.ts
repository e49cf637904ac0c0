// Joins S-matrices into trees. A branch is to its parent a reflection and a source, so a solution takes one pass
// toward the inputs and one back.
import { item } from "../lists.ts";
import {
  addAt,
  addMultiple,
  addRowTimes,
  blend,
  entryOf,
  type Matrix,
  matrixOf,
  product,
  solved,
} from "../moment/matrix.ts";
import { type Complex, minus, ONE, times, ZERO } from "../rf/complex.ts";

/** Its ports are counted from `port` on. The first faces the input. */
export interface Junction {
  readonly port: number;
  /** For each other port: the index of the junction there, which comes later; none where it is matched. */
  readonly next: readonly (number | undefined)[];
}

/** Both hold a complex number for each port. */
export interface PortWaves {
  readonly incoming: Float64Array;
  readonly outgoing: Float64Array;
}

export function waveAt(waves: Float64Array, port: number): Complex {
  return [waves[2 * port] ?? 0, waves[2 * port + 1] ?? 0];
}

/** `emitted` is what leaves each port besides the scattered waves. `applied` enters the inputs and the matched ports. */
export type Circuit = (emitted: Float64Array, applied: Float64Array) => PortWaves;

/** With its branches on: what leaves a junction's ports for what they emit, and for what enters them from outside the tree. */
function withBranches(s: Matrix, loads: readonly Complex[]): { echoes: Matrix; loaded: Matrix } {
  const identity = matrixOf(s.rows, s.rows, (row, column) => (row === column ? ONE : ZERO));
  const loop = matrixOf(s.rows, s.rows, (row, column) =>
    minus(row === column ? ONE : ZERO, times(entryOf(s, row, column), item(loads, column))),
  );
  // Nothing that has been through a plain line comes back within it.
  const isLine = s.rows === 2 && s.values[6] === 0 && s.values[7] === 0;
  const echoes = isLine ? blend([identity, loop], [2, -1]) : solved(loop, identity);
  return { echoes, loaded: product(echoes, s) };
}

export function circuitOf(junctions: readonly Junction[], matrices: readonly Matrix[]): Circuit {
  const { port: last, next: beyond } = item(junctions, -1);
  // For each port with a branch: that branch's first port, and its reflection.
  const [partners, loads] = [
    new Int32Array(last + beyond.length + 1),
    new Float64Array(2 * (last + beyond.length + 1)),
  ];
  const solutions: ReturnType<typeof withBranches>[] = [];
  for (let index = junctions.length - 1; index >= 0; index--) {
    const { port, next } = item(junctions, index);
    const reflections = next.map((branch, place) => {
      if (branch === undefined) return ZERO;
      const reflection = entryOf(item(solutions, junctions.length - 1 - branch).loaded, 0, 0);
      partners[port + place + 1] = item(junctions, branch).port;
      addAt(loads, 2 * (port + place + 1), reflection[0], reflection[1]);
      return reflection;
    });
    solutions.push(withBranches(item(matrices, index), [ZERO, ...reflections]));
  }
  const backward = junctions.toReversed().map(({ port }, index) => ({ port, ...item(solutions, index) }));
  const forward = backward.toReversed();

  return (emitted, applied) => {
    const [incoming, outgoing] = [applied.slice(), new Float64Array(applied.length)];
    for (const { port, echoes, loaded } of backward) {
      for (let own = port + 1; own < port + loaded.rows; own++) {
        const partner = 2 * (partners[own] ?? 0);
        if (partner > 0) addAt(incoming, 2 * own, outgoing[partner] ?? 0, outgoing[partner + 1] ?? 0);
      }
      for (let row = 0; row < loaded.rows; row++) {
        addRowTimes(outgoing, 2 * (port + row), echoes, row, emitted, 2 * port);
        addRowTimes(outgoing, 2 * (port + row), loaded, row, incoming, 2 * port);
      }
    }
    for (const { port, loaded } of forward) {
      // What an input is given has been counted on the way back.
      const real = (incoming[2 * port] ?? 0) - (applied[2 * port] ?? 0);
      const imaginary = (incoming[2 * port + 1] ?? 0) - (applied[2 * port + 1] ?? 0);
      for (let row = 0, own = 2 * port; row < loaded.rows; row++, own += 2) {
        addMultiple(outgoing, own, loaded.values, 2 * row * loaded.rows, 1, real, imaginary);
        const partner = 2 * (partners[port + row] ?? 0);
        if (partner === 0) continue;
        addAt(incoming, partner, outgoing[own] ?? 0, outgoing[own + 1] ?? 0);
        addMultiple(incoming, own, outgoing, own, 1, loads[own] ?? 0, loads[own + 1] ?? 0);
      }
    }
    return { incoming, outgoing };
  };
}
