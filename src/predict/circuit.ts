// Joins S-matrices into trees. A branch is to its parent a reflection and a source, so a solution takes one pass
// toward the inputs and one back.
import { item, range } from "../lists.ts";
import { addAt, addMultiple, addRowTimes, entryOf, type Matrix, matrixOf, solved } from "../moment/matrix.ts";
import { type Complex, minus, ONE, times, total, ZERO } from "../rf/complex.ts";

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

export function circuitOf(junctions: readonly Junction[], matrices: readonly Matrix[]): Circuit {
  const reflections: Complex[] = junctions.map(() => ZERO);
  // With its branches on, what leaves a junction's ports for what would leave them if they were matched.
  const echoes: Matrix[] = [...matrices];
  const loaded: Matrix[] = [...matrices];
  for (const index of range(junctions.length).reverse()) {
    const [{ next }, s] = [item(junctions, index), item(matrices, index)];
    const loads = [ZERO, ...next.map((branch) => (branch === undefined ? ZERO : item(reflections, branch)))];
    const identity = matrixOf(s.rows, s.rows, (row, column) => (row === column ? ONE : ZERO));
    const echo = solved(matrixOf(s.rows, s.rows, (row, column) => minus(entryOf(identity, row, column), times(entryOf(s, row, column), item(loads, column)))), identity);
    echoes[index] = echo;
    loaded[index] = matrixOf(s.rows, s.rows, (row, column) => total(loads.map((_, inner) => times(entryOf(echo, row, inner), entryOf(s, inner, column)))));
    reflections[index] = entryOf(item(loaded, index), 0, 0);
  }
  return (emitted, applied) => {
    const [incoming, outgoing] = [applied.slice(), new Float64Array(applied.length)];
    for (let index = junctions.length - 1; index >= 0; index--) {
      const { port, next } = item(junctions, index);
      for (const [place, branch] of next.entries())
        if (branch !== undefined) addMultiple(incoming, 2 * (port + place + 1), outgoing, 2 * item(junctions, branch).port, 1, 1, 0);
      const first = waveAt(incoming, port);
      incoming.fill(0, 2 * port, 2 * port + 2);
      for (let row = 0; row <= next.length; row++) {
        addRowTimes(outgoing, 2 * (port + row), item(echoes, index), row, emitted, 2 * port);
        addRowTimes(outgoing, 2 * (port + row), item(loaded, index), row, incoming, 2 * port);
      }
      addAt(incoming, 2 * port, first[0], first[1]);
    }
    for (const [index, { port, next }] of junctions.entries()) {
      const { values, columns } = item(loaded, index);
      for (let row = 0; row <= next.length; row++)
        addMultiple(outgoing, 2 * (port + row), values, 2 * row * columns, 1, incoming[2 * port] ?? 0, incoming[2 * port + 1] ?? 0);
      for (const [place, branch] of next.entries()) {
        if (branch === undefined) continue;
        const [own, reflection] = [2 * (port + place + 1), item(reflections, branch)];
        addMultiple(incoming, 2 * item(junctions, branch).port, outgoing, own, 1, 1, 0);
        addMultiple(incoming, own, outgoing, own, 1, reflection[0], reflection[1]);
      }
    }
    return { incoming, outgoing };
  };
}
