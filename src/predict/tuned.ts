// The whole network at one frequency: launches, lines and pieces as a circuit, and the pieces' fields on each other.
import { mm } from "../geometry/point.ts";
import { item } from "../lists.ts";
import { oncePer } from "../memo.ts";
import { solvedIteratively } from "../moment/gmres.ts";
import { addMultiple, addRowTimes, type Matrix, matrixOf, norm, zeros } from "../moment/matrix.ts";
import type { Piece } from "../moment/piece.ts";
import { amplitudeCount, modeAt, responseOf, scatteringOf } from "../moment/response.ts";
import { exponential, scaled, ZERO } from "../rf/complex.ts";
import type { Scattering } from "../rf/scattering.ts";
import { circuitOf, type PortWaves } from "./circuit.ts";
import type { Member, Network, PieceMember } from "./network.ts";

export interface State extends PortWaves {
  /** On each radiator's amplitudes, from the other radiators. */
  readonly reactions: Float64Array;
}

export interface Tuned {
  readonly frequency: number;
  /** For 1 √W into each of these launches. `guess` is at the reactions. */
  drive(launches: readonly number[], guess?: Float64Array): State;
  /** The same, if no piece's field reached another and the elements reflected nothing. */
  driveMatched(launches: readonly number[]): State;
  /** Those of a member's piece, as a row. */
  amplitudes(member: PieceMember, state: State): Matrix;
}

/** Of the reactions between the pieces, which are themselves a small part of what drives them. */
const TOLERANCE = 3e-3;

export function networkAt(network: Network, frequency: number, launchAt: (index: number) => Scattering): Tuned {
  const { solver, members, radiators, portCount, amplitudeTotal, terminals } = network;
  const response = oncePer((piece: Piece) => responseOf(piece, frequency));
  const scattering = oncePer((piece: Piece) => scatteringOf(response(piece)));
  const matrixFor = ({ block }: Member): Matrix => {
    if (block.kind === "piece") return scattering(block.piece);
    if (block.kind === "launch") {
      const [s, turn] = [launchAt(block.index), (port: number): number => (block.isOutput ? 1 - port : port)];
      return matrixOf(2, 2, (row, column) => item(item(s, turn(column)), turn(row)));
    }
    const passage = exponential(
      scaled(modeAt(block.modes, solver.green.anchors, frequency).propagation, -mm(block.length)),
    );
    return matrixOf(2, 2, (row, column) => (row === column ? ZERO : passage));
  };
  const matrices = members.map(matrixFor);
  const [circuit, coupling] = [circuitOf(members, matrices), oncePer((own: Network) => own.couplingAt(frequency))];
  const answers = radiators.map(({ block }) => response(block.piece));
  const [silence, calm] = [new Float64Array(2 * portCount), new Float64Array(2 * amplitudeTotal)];

  const wavesFor = (reactions: Float64Array, applied: Float64Array): State => {
    const emitted = new Float64Array(2 * portCount);
    for (const [index, { port, start = 0, next }] of radiators.entries())
      for (let lead = 0; lead <= next.length; lead++)
        addRowTimes(emitted, 2 * (port + lead), item(answers, index).toFields, 2 * lead, reactions, 2 * start);
    const { incoming, outgoing } = circuit(emitted, applied);
    return { incoming, outgoing, reactions };
  };
  const addAmplitudes = (target: Float64Array, to: number, { port, start, block }: PieceMember, state: State): void => {
    const { toWaves, toFields } = response(block.piece);
    for (let row = 0; row < toWaves.rows; row++) {
      addRowTimes(target, to + 2 * row, toWaves, row, state.incoming, 2 * port);
      if (start !== undefined) addRowTimes(target, to + 2 * row, toFields, row, state.reactions, 2 * start);
    }
  };
  const reactionsFor = (reactions: Float64Array, applied: Float64Array): Float64Array => {
    const [state, all] = [wavesFor(reactions, applied), new Float64Array(2 * amplitudeTotal)];
    for (const radiator of radiators) addAmplitudes(all, 2 * (radiator.start ?? 0), radiator, state);
    return coupling(network)(all);
  };
  const lessEchoes = (reactions: Float64Array): Float64Array => {
    const rest = reactions.slice();
    addMultiple(rest, 0, reactionsFor(reactions, silence), 0, amplitudeTotal, -1, 0);
    return rest;
  };
  const appliedAt = (launches: readonly number[]): Float64Array => {
    const applied = silence.slice();
    for (const launch of launches) applied[2 * item(terminals, launch)] = 1;
    return applied;
  };

  return {
    frequency,
    drive(launches, guess = calm): State {
      const applied = appliedAt(launches);
      if (radiators.length < 2) return wavesFor(calm, applied);
      const residual = reactionsFor(guess, applied);
      const limit = TOLERANCE * norm(residual);
      addMultiple(residual, 0, guess, 0, amplitudeTotal, -1, 0);
      const reactions = solvedIteratively(lessEchoes, residual, limit);
      addMultiple(reactions, 0, guess, 0, amplitudeTotal, 1, 0);
      return wavesFor(reactions, applied);
    },
    driveMatched(launches): State {
      const matched = members.map(({ block }, index) => {
        const matrix = item(matrices, index);
        return block.kind === "piece" && block.elements.length > 0 ? zeros(matrix.rows, matrix.rows) : matrix;
      });
      return { ...circuitOf(members, matched)(silence, appliedAt(launches)), reactions: calm };
    },
    amplitudes(member, state): Matrix {
      const row = zeros(1, amplitudeCount(member.block.piece));
      addAmplitudes(row.values, 0, member, state);
      return row;
    },
  };
}
