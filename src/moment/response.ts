// How a solved piece answers at any frequency. Its amplitudes are, for each lead, the wave out of its port and the wave
// into it, and then those of the currents that it has kept.
import { item } from "../lists.ts";
import { add, type Complex, exponential, ONE, scaled, times, total, ZERO } from "../rf/complex.ts";
import type { Anchors } from "./green.ts";
import type { Mode } from "./line-mode.ts";
import { blend, blockOf, entryOf, type Matrix, matrixOf, product, solved } from "./matrix.ts";
import type { Piece } from "./piece.ts";
import { lagrangeWeights } from "./quadrature.ts";

/** Reactions go as a·f + b/f, so their products with the frequency are interpolated. */
export function reactionWeights(anchors: Anchors, frequency: number): number[] {
  return lagrangeWeights(anchors, frequency).map((weight, anchor) => (weight * item(anchors, anchor)) / frequency);
}

export function modeAt(modes: readonly Mode[], anchors: Anchors, frequency: number): Mode {
  const weights = lagrangeWeights(anchors, frequency);
  const at = (key: keyof Mode): Complex => total(modes.map((mode, anchor) => scaled(mode[key], item(weights, anchor))));
  return { propagation: at("propagation"), impedance: at("impedance") };
}

export function amplitudeCount({ reactions }: Piece): number {
  return item(reactions, 0).rows;
}

/** Each has a row for each amplitude. */
export interface Response {
  /** To a wave into each port. */
  readonly toWaves: Matrix;
  /** To other pieces' reaction on each amplitude's current. */
  readonly toFields: Matrix;
}

export function responseOf(piece: Piece, frequency: number): Response {
  const reactions = blend(piece.reactions, reactionWeights(piece.anchors, frequency));
  const ports = piece.leads.length;
  const [all, size, kept] = [reactions.rows, reactions.rows - ports, reactions.rows - 2 * ports];
  const toPort = piece.leads.map(({ modes, length }) =>
    exponential(scaled(modeAt(modes, piece.anchors, frequency).propagation, length)),
  );
  /** An amplitude's place in `reactions`, and its size at the port for 1 there. */
  const placeOf = (amplitude: number): [number, Complex] => {
    const lead = amplitude >> 1;
    if (lead >= ports) return [amplitude - 2 * ports, ONE];
    const [real, imaginary] = item(toPort, lead);
    return amplitude % 2 === 0
      ? [kept + lead, [real, imaginary]]
      : [size + lead, scaled([real, -imaginary], 1 / (real * real + imaginary * imaginary))];
  };
  const drives = matrixOf(all, ports + all, (row, column) => {
    if (column < ports) return times(entryOf(reactions, row, size + column), item(toPort, column));
    const [place, factor] = placeOf(column - ports);
    return place === row ? factor : ZERO;
  });
  const opposed = solved(blockOf(reactions, 0, size, 0, size), blockOf(drives, 0, size, 0, drives.columns));
  // The field that is left on a lead adds to its outgoing wave. With that the error is of the second order.
  const leftOver = blend(
    [blockOf(drives, size, ports, 0, drives.columns), product(blockOf(reactions, size, ports, 0, size), opposed)],
    [0.5, -0.5],
  );
  const answers = matrixOf(all, drives.columns, (amplitude, column) => {
    const [place, factor] = placeOf(amplitude);
    if (place >= size) return place - size === column ? ONE : ZERO;
    return times(
      add(scaled(entryOf(opposed, place, column), -1), place < kept ? ZERO : entryOf(leftOver, place - kept, column)),
      factor,
    );
  });
  return { toWaves: blockOf(answers, 0, all, 0, ports), toFields: blockOf(answers, 0, all, ports, all) };
}

export function scatteringOf({ toWaves }: Response): Matrix {
  return matrixOf(toWaves.columns, toWaves.columns, (row, column) => entryOf(toWaves, 2 * row, column));
}
