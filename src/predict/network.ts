// The whole antenna at one frequency: launches, lines and pieces as a circuit, and the elements' fields on each other.
import { onBoard } from "../moment/placement.ts";
import { boundsOf, centreOf, mm } from "../geometry/point.ts";
import { item, range } from "../lists.ts";
import { solvedIteratively } from "../moment/gmres.ts";
import { addMultiple, blend, type Matrix, matrixOf, product, zeros } from "../moment/matrix.ts";
import type { Piece } from "../moment/piece.ts";
import { amplitudeCount, modeAt, responseOf, scatteringOf } from "../moment/response.ts";
import type { Solver } from "../moment/solver.ts";
import { oncePer } from "../memo.ts";
import { type Complex, exponential, scaled, ZERO } from "../rf/complex.ts";
import type { Scattering } from "../rf/scattering.ts";
import type { Block, LineBlock, PieceBlock } from "./blocks.ts";
import { circuitOf, type Junction, type PortWaves } from "./circuit.ts";
import { couplingAmong, type Reacting } from "./neighbours.ts";

/** A launch, by its index. At an output it is passed backward. */
interface LaunchBlock {
  readonly kind: "launch";
  readonly index: number;
  readonly isOutput: boolean;
}

export interface SolvedBlock extends PieceBlock {
  readonly piece: Piece;
  /** Whether the fields of other pieces act on it. */
  readonly isExposed: boolean;
}

export type Member = Junction & { readonly block: LaunchBlock | LineBlock | SolvedBlock };

export interface Network {
  readonly solver: Solver;
  /** Each comes before those that it feeds. */
  readonly members: readonly Member[];
  /** The members whose pieces are exposed. */
  readonly radiators: readonly (Junction & { readonly block: SolvedBlock })[];
  readonly portCount: number;
  /** For each launch, the port on its connector's side. */
  readonly terminals: readonly number[];
  readonly couplingAt: (frequency: number) => Reacting;
}

/** `roots` are the feeds, in the order of their launches. */
export function networkOf(roots: readonly LineBlock[], solver: Solver, hasNeighbours: boolean): Network {
  const [members, terminals]: [Member[], number[]] = [[], []];
  let portCount = 0;
  const solvedBlock = (block: PieceBlock): SolvedBlock => {
    const hasElements = block.elements.length > 0;
    const isExposed = process.env.NET ? hasElements || item(block.shapes.leads, 0).face > 0 : hasElements && hasNeighbours;
    return { ...block, isExposed, piece: solver.piece(block.shapes, isExposed && hasElements) };
  };
  const join = (block: Member["block"], onward: readonly (Block | number | undefined)[]): number => {
    const [next, port]: [(number | undefined)[], number] = [[], portCount];
    const index = members.push({ block, port, next }) - 1;
    portCount += 1 + onward.length;
    if (block.kind === "launch") terminals[block.index] = port + (block.isOutput ? 1 : 0);
    for (const branch of onward) {
      if (branch === undefined) next.push(undefined);
      else if (typeof branch === "number") next.push(join({ kind: "launch", index: branch, isOutput: true }, [undefined]));
      else if (branch.kind === "line") next.push(join(branch, branch.next));
      else next.push(join(solvedBlock(branch), branch.next));
    }
    return index;
  };
  for (const [index, root] of roots.entries()) join({ kind: "launch", index, isOutput: false }, [root]);
  const radiators = members.flatMap(({ block, ...junction }) => (block.kind === "piece" && block.isExposed ? [{ ...junction, block }] : []));
  const couplingAt = couplingAmong(radiators.map(({ block: { piece, placement, shapes, elements } }) => {
    const corners = [...shapes.outlines.flatMap(({ ring }) => ring), ...shapes.leads.map(({ at }) => at)];
    return { piece, placement, centre: onBoard(placement, centreOf(boundsOf(corners))), isElement: elements.length > 0 };
  }), solver.green);
  return { solver, members, radiators, portCount, terminals, couplingAt };
}

export interface State extends PortWaves {
  /** On each radiator's currents, from the other radiators. */
  readonly reactions: Float64Array;
}

export interface Tuned {
  readonly frequency: number;
  /** For 1 √W into one launch. `guess` is at the reactions. */
  drive(launch: number, guess?: Float64Array): State;
  /** Those of a member's piece, as a column. */
  amplitudes(member: Junction & { readonly block: SolvedBlock }, state: State): Matrix;
}

/** Of the reactions between the elements. */
const TOLERANCE = 1e-3;

export function networkAt(network: Network, frequency: number, launchAt: (index: number) => Scattering): Tuned {
  const { solver, members, radiators, portCount, terminals } = network;
  const response = oncePer((piece: Piece) => responseOf(piece, frequency));
  const scattering = oncePer((piece: Piece) => scatteringOf(response(piece)));
  const matrixFor = ({ block }: Member): Matrix => {
    if (block.kind === "piece") return scattering(block.piece);
    if (block.kind === "launch") {
      const [s, turn] = [launchAt(block.index), (port: number): number => (block.isOutput ? 1 - port : port)];
      return matrixOf(2, 2, (row, column) => item(item(s, turn(column)), turn(row)));
    }
    const { propagation } = modeAt(solver.line(block.face, block.width), solver.green.anchors, frequency);
    const passage: Complex = exponential(scaled(propagation, -mm(block.length)));
    return matrixOf(2, 2, (row, column) => (row === column ? ZERO : passage));
  };
  const [circuit, coupling] = [circuitOf(members, members.map(matrixFor)), network.couplingAt(frequency)];
  const starts = new Map<number, number>();
  let size = 0;
  for (const { port, block } of radiators) {
    starts.set(port, size);
    size += 2 * amplitudeCount(block.piece);
  }

  const column = (values: Float64Array, from: number, rows: number): Matrix => ({ rows, columns: 1, values: values.subarray(from, from + 2 * rows) });
  const induced = (port: number, piece: Piece, reactions: Float64Array): Matrix => {
    const start = starts.get(port);
    return start === undefined ? zeros(amplitudeCount(piece), 1) : product(response(piece).toFields, column(reactions, start, amplitudeCount(piece)));
  };
  const wavesFor = (reactions: Float64Array, applied: Float64Array): PortWaves => {
    const emitted = new Float64Array(2 * portCount);
    for (const { port, block } of radiators) {
      const { values } = induced(port, block.piece, reactions);
      for (const lead of block.piece.leads.keys()) emitted.set(values.subarray(4 * lead, 4 * lead + 2), 2 * (port + lead));
    }
    return circuit(emitted, applied);
  };
  const amplitudes: Tuned["amplitudes"] = ({ port, block: { piece } }, { reactions, incoming }) =>
    blend([induced(port, piece, reactions), product(response(piece).toWaves, column(incoming, 2 * port, piece.leads.length))], [1, 1]);
  const reactionsFor = (reactions: Float64Array, applied: Float64Array): Float64Array => {
    const [state, all] = [{ ...wavesFor(reactions, applied), reactions }, new Float64Array(size)];
    for (const radiator of radiators) all.set(amplitudes(radiator, state).values, starts.get(radiator.port));
    return coupling(all);
  };

  const drive = (launch: number, guess: Float64Array = new Float64Array(size)): State => {
    const [applied, silence] = range(2).map(() => new Float64Array(2 * portCount)) as [Float64Array, Float64Array];
    applied[2 * item(terminals, launch)] = 1;
    const lessEchoes = (reactions: Float64Array): Float64Array => {
      const rest = reactions.slice();
      addMultiple(rest, 0, reactionsFor(reactions, silence), 0, size / 2, -1, 0);
      return rest;
    };
    const reactions = radiators.length > 1 ? solvedIteratively(lessEchoes, reactionsFor(new Float64Array(size), applied), guess, TOLERANCE) : guess;
    return { ...wavesFor(reactions, applied), reactions };
  };
  return { frequency, drive, amplitudes };
}
