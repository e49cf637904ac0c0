// The whole network at one frequency: a circuit of launches, lines and pieces, with mutual coupling among the pieces.
//
// A piece is driven by the waves a that are incident on its ports, and by the reactions v of the other pieces' fields
// on its basis currents (Rumsey, 1954):
//
//   c = W·a + F·v    the coefficients of its currents, among which are its reflected waves b
//   v = C·c          the mutual coupling
//
// The circuit gives a from b and from the generators' waves. Eliminating a and c leaves
//
//   (I − K)·v = v₀
//
// where v₀ is what the generators cause by themselves, and K is one round of scattering among the pieces. K is never
// formed: GMRES needs only its product with a vector. Vectors hold real and imaginary parts in turn.

import { mm } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import { oncePer } from "../../base/memo.ts";
import { exponential, scaled, ZERO } from "../../base/rf/complex.ts";
import type { Scattering } from "../../base/rf/scattering.ts";
import { gmres } from "../moment/gmres.ts";
import { addMultiple, addRowProduct, type Matrix, matrixOf, norm, zeros } from "../moment/matrix.ts";
import type { Piece } from "../moment/piece.ts";
import { amplitudeCount, modeAt, responseOf, scatteringOf } from "../moment/response.ts";
import { circuitOf, type PortWaves, totalPorts } from "./circuit.ts";
import { holdsElements } from "./netlist.ts";
import type { Component, PieceComponent, SolvedNetlist } from "./network.ts";

export interface NetworkState extends PortWaves {
  /** v: the reaction of the other radiators' fields on each basis current of each radiator. */
  readonly mutualReactions: Float64Array;
}

export interface NetworkAtFrequency {
  readonly frequency: number;
  /** Solves for 1 √W incident on each of these launches. `initialGuess` is an estimate of v. */
  drive(launches: readonly number[], initialGuess?: Float64Array): NetworkState;
  /** As `drive`, with no mutual coupling and with matched loads in place of the elements. */
  driveMatched(launches: readonly number[]): NetworkState;
  /** Coefficients of the piece's basis currents, as a row vector. */
  coefficients(component: PieceComponent, state: NetworkState): Matrix;
}

/** Relative to the mutual reactions. It can be loose, since they are a small part of what drives a piece. */
const RELATIVE_TOLERANCE = 3e-3;

export function networkAt(
  network: SolvedNetlist,
  frequency: number,
  launchScatteringOf: (index: number) => Scattering,
): NetworkAtFrequency {
  const { solver, components, radiators, coefficientCount, externalPorts } = network;
  const pieceResponse = oncePer((piece: Piece) => responseOf(piece, frequency));
  const pieceSMatrix = oncePer((piece: Piece) => scatteringOf(pieceResponse(piece)));

  const sMatrixOf = ({ block }: Component): Matrix => {
    if (block.kind === "piece") return pieceSMatrix(block.piece);
    if (block.kind === "launch") {
      const s = launchScatteringOf(block.index);
      const launchPort = (port: number): number => (block.isOutput ? 1 - port : port);
      return matrixOf(2, 2, (row, column) => item(item(s, launchPort(column)), launchPort(row)));
    }
    const gamma = modeAt(block.modes, solver.green.anchors, frequency).propagation;
    const s21 = exponential(scaled(gamma, -mm(block.length)));
    return matrixOf(2, 2, (row, column) => (row === column ? ZERO : s21));
  };

  const sMatrices = components.map(sMatrixOf);
  const circuit = circuitOf(network, sMatrices);
  // Built on first use: `driveMatched` and a single radiator need none.
  const couplingOperator = oncePer((coupled: SolvedNetlist) => coupled.couplingAt(frequency));
  const radiatorResponses = radiators.map(({ block }) => pieceResponse(block.piece));
  const zeroWaves = new Float64Array(2 * totalPorts(network));
  const zeroCoupling = new Float64Array(2 * coefficientCount);

  /** The circuit's waves for a given v, which makes each radiator a source of waves at its ports. */
  const solveCircuit = (v: Float64Array, generatorWaves: Float64Array): NetworkState => {
    const sourceWaves = new Float64Array(zeroWaves.length);
    for (const [index, { firstPort, portCount, firstCoefficient = 0 }] of radiators.entries()) {
      const { toReactions } = item(radiatorResponses, index);
      for (let lead = 0; lead < portCount; lead++)
        addRowProduct(sourceWaves, 2 * (firstPort + lead), toReactions, 2 * lead, v, 2 * firstCoefficient);
    }
    const { incident, reflected } = circuit(sourceWaves, generatorWaves);
    return { incident, reflected, mutualReactions: v };
  };

  /** Adds one piece's c = W·a + F·v to `target`, from `offset` on. */
  const addCoefficients = (
    target: Float64Array,
    offset: number,
    { firstPort, firstCoefficient, block }: PieceComponent,
    state: NetworkState,
  ): void => {
    const { toIncomingWaves, toReactions } = pieceResponse(block.piece);
    for (let row = 0; row < toIncomingWaves.rows; row++) {
      addRowProduct(target, offset + 2 * row, toIncomingWaves, row, state.incident, 2 * firstPort);
      if (firstCoefficient !== undefined)
        addRowProduct(target, offset + 2 * row, toReactions, row, state.mutualReactions, 2 * firstCoefficient);
    }
  };

  /** K·v + v₀. */
  const scatterOnce = (v: Float64Array, generatorWaves: Float64Array): Float64Array => {
    const state = solveCircuit(v, generatorWaves);
    const c = new Float64Array(2 * coefficientCount);
    for (const radiator of radiators) addCoefficients(c, 2 * (radiator.firstCoefficient ?? 0), radiator, state);
    return couplingOperator(network)(c);
  };

  const applyIMinusK = (v: Float64Array): Float64Array => {
    const result = v.slice();
    addMultiple(result, 0, scatterOnce(v, zeroWaves), 0, coefficientCount, -1, 0);
    return result;
  };

  const unitWavesInto = (launches: readonly number[]): Float64Array => {
    const generatorWaves = zeroWaves.slice();
    for (const launch of launches) generatorWaves[2 * item(externalPorts, launch)] = 1;
    return generatorWaves;
  };

  return {
    frequency,
    drive(launches, initialGuess = zeroCoupling): NetworkState {
      const generatorWaves = unitWavesInto(launches);
      if (radiators.length < 2) return solveCircuit(zeroCoupling, generatorWaves);
      // GMRES starts from zero, so it solves for the correction to the guess, from the residual v₀ − (I − K)·guess.
      const residual = scatterOnce(initialGuess, generatorWaves);
      const tolerance = RELATIVE_TOLERANCE * norm(residual);
      addMultiple(residual, 0, initialGuess, 0, coefficientCount, -1, 0);
      const v = gmres(applyIMinusK, residual, tolerance);
      addMultiple(v, 0, initialGuess, 0, coefficientCount, 1, 0);
      return solveCircuit(v, generatorWaves);
    },
    driveMatched(launches): NetworkState {
      const withMatchedElements = components.map(({ block }, index) => {
        const s = item(sMatrices, index);
        return block.kind === "piece" && holdsElements(block) ? zeros(s.rows, s.rows) : s;
      });
      const waves = circuitOf(network, withMatchedElements)(zeroWaves, unitWavesInto(launches));
      return { ...waves, mutualReactions: zeroCoupling };
    },
    coefficients(component, state): Matrix {
      const c = zeros(1, amplitudeCount(component.block.piece));
      addCoefficients(c.values, 0, component, state);
      return c;
    },
  };
}
