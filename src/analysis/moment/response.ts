// A piece's response at any frequency, from the reduced system of piece.ts. The unknowns x are the coefficients c of
// the reduced basis and the outgoing waves b. They are driven by the incoming waves a, and by the reactions r of other
// pieces' currents on this one's, which are the negated tested fields:
//
//   Z_xx·x = −(Z_xa·a + r_x)      b ← b + ½·(Z_ax·x + Z_aa·a + r_a)
//
// The second step adds to b the residual, tested with the incoming waves. That makes b stationary, so its error is of
// the second order in the current's: the reaction concept, in Harrington, Time-Harmonic Electromagnetic Fields (1961).
//
// Outside this file a piece's amplitudes are in the order b₁, a₁, b₂, a₂, … and then c, with the waves referred to the
// ports.
import { item } from "../../base/lists.ts";
import { add, type Complex, conjugate, exponential, ONE, scaled, times, total, ZERO } from "../../base/rf/complex.ts";
import type { Anchors } from "./green.ts";
import type { Mode } from "./line-mode.ts";
import { entryOf, linearCombination, type Matrix, matrixOf, product, solveLinear, submatrix } from "./matrix.ts";
import type { Piece } from "./piece.ts";
import { lagrangeWeights } from "./quadrature.ts";

/** The anchors' weights in Z at a frequency. Z goes as jωL + 1/jωC, so it is f·Z that a parabola fits. */
export function impedanceWeights(anchors: Anchors, frequency: number): number[] {
  return lagrangeWeights(anchors, frequency).map((weight, anchor) => (weight * item(anchors, anchor)) / frequency);
}

/** Interpolates a line's mode between the anchors. */
export function modeAt(modes: readonly Mode[], anchors: Anchors, frequency: number): Mode {
  const weights = lagrangeWeights(anchors, frequency);
  const interpolate = (key: keyof Mode): Complex =>
    total(modes.map((mode, anchor) => scaled(mode[key], item(weights, anchor))));
  return { propagation: interpolate("propagation"), impedance: interpolate("impedance") };
}

export function amplitudeCount({ impedanceMatrices }: Piece): number {
  return item(impedanceMatrices, 0).rows;
}

/** Two matrices, each with a row for each amplitude. */
export interface Response {
  /** The response to a unit wave a into each port. */
  readonly toIncomingWaves: Matrix;
  /** The response to a unit reaction r on each amplitude's current. */
  readonly toReactions: Matrix;
}

export function responseOf(piece: Piece, frequency: number): Response {
  const z = linearCombination(piece.impedanceMatrices, impedanceWeights(piece.anchors, frequency));
  const ports = piece.leads.length;
  const amplitudes = z.rows;
  const unknowns = amplitudes - ports;
  const rank = amplitudes - 2 * ports;
  const excitations = ports + amplitudes;

  // exp(γ·l) moves a lead's reference plane from where Z has it back to the port.
  const deembedding = piece.leads.map(({ modes, length }) =>
    exponential(scaled(modeAt(modes, piece.anchors, frequency).propagation, length)),
  );
  /** An amplitude's index in Z, and its value at the port for a value of 1 in Z's reference plane. */
  const locate = (amplitude: number): [index: number, factor: Complex] => {
    const lead = amplitude >> 1;
    if (lead >= ports) return [amplitude - 2 * ports, ONE];
    const factor = item(deembedding, lead);
    const isOutgoing = amplitude % 2 === 0;
    if (isOutgoing) return [rank + lead, factor];
    return [unknowns + lead, scaled(conjugate(factor), 1 / (factor[0] * factor[0] + factor[1] * factor[1]))];
  };

  // Z·a + r, with a column for each unit a and then for each unit r.
  const forcing = matrixOf(amplitudes, excitations, (row, column) => {
    if (column < ports) return times(entryOf(z, row, unknowns + column), item(deembedding, column));
    const [index, factor] = locate(column - ports);
    return index === row ? factor : ZERO;
  });
  const minusX = solveLinear(submatrix(z, 0, unknowns, 0, unknowns), submatrix(forcing, 0, unknowns, 0, excitations));
  const halfResidual = linearCombination(
    [submatrix(forcing, unknowns, ports, 0, excitations), product(submatrix(z, unknowns, ports, 0, unknowns), minusX)],
    [0.5, -0.5],
  );
  const response = matrixOf(amplitudes, excitations, (amplitude, column) => {
    const [index, factor] = locate(amplitude);
    const isIncoming = index >= unknowns;
    if (isIncoming) return index - unknowns === column ? ONE : ZERO;
    const x = scaled(entryOf(minusX, index, column), -1);
    const correction = index < rank ? ZERO : entryOf(halfResidual, index - rank, column);
    return times(add(x, correction), factor);
  });
  return {
    toIncomingWaves: submatrix(response, 0, amplitudes, 0, ports),
    toReactions: submatrix(response, 0, amplitudes, ports, amplitudes),
  };
}

/** S of b = S·a, with each port referred to its lead's characteristic impedance. */
export function scatteringOf({ toIncomingWaves }: Response): Matrix {
  return matrixOf(toIncomingWaves.columns, toIncomingWaves.columns, (row, column) =>
    entryOf(toIncomingWaves, 2 * row, column),
  );
}
