// The solved currents, in their places on the boards.
import { type Mm, mm, moved, type Point, reversed } from "../geometry/point.ts";
import { item, range } from "../lists.ts";
import { wavenumber } from "../moment/layers.ts";
import { blockOf, entryOf, product } from "../moment/matrix.ts";
import { onBoard, turned } from "../moment/placement.ts";
import { modeAt } from "../moment/response.ts";
import type { Level } from "../moment/spectra.ts";
import {
  add,
  type Complex,
  divide,
  exponential,
  inverse,
  minus,
  scaled,
  squareRoot,
  times,
  ZERO,
} from "../rf/complex.ts";
import { waveAt } from "./circuit.ts";
import type { Network, PieceMember, SolvedLine } from "./network.ts";
import type { State, Tuned } from "./tuned.ts";

/** A cell's current times its length, in A·mm. For a slot that is its field over η, and a via has its current as `alongX`. */
export interface Source {
  readonly level: Level;
  readonly x: Mm;
  readonly y: Mm;
  readonly alongX: Complex;
  readonly alongY: Complex;
}

/** In radians of a line's wave, or of one in air if that is shorter. */
const LINE_STEP = 0.4;

/** For each of the piece's levels, a source for each cell. */
export function pieceSources(member: PieceMember, tuned: Tuned, state: State): Source[][] {
  const [{ piece, placement }, amplitudes] = [member.block, tuned.amplitudes(member, state)];
  return piece.sheets.map(({ level, cells, moments }) => {
    const solved = product(blockOf(amplitudes, 0, 1, 2 * piece.leads.length, moments.rows), moments);
    // A slot's field is ẑ × m in the piece's own frame.
    const [first, second] = (
      level.kind === "slot"
        ? [
            { x: 0, y: 1 },
            { x: -1, y: 0 },
          ]
        : [
            { x: 1, y: 0 },
            { x: 0, y: 1 },
          ]
    ).map((own) => turned(placement, own));
    return cells.map(({ centre }, cell): Source => {
      const { x, y } = onBoard(placement, centre);
      const along = (axis: "x" | "y"): Complex =>
        add(
          scaled(entryOf(solved, 0, 3 * cell + 1), first?.[axis] ?? 0),
          scaled(entryOf(solved, 0, 3 * cell + 2), second?.[axis] ?? 0),
        );
      return level.kind === "via"
        ? { level, x: mm(x), y: mm(y), alongX: entryOf(solved, 0, 0), alongY: ZERO }
        : { level, x: mm(x), y: mm(y), alongX: along("x"), alongY: along("y") };
    });
  });
}

function lineSources(
  { solver }: Network,
  { at, heading, face, modes, length }: SolvedLine,
  port: number,
  frequency: number,
  { incoming }: State,
): Source[] {
  const { propagation, impedance } = modeAt(modes, solver.green.anchors, frequency);
  const count = Math.ceil((mm(length) * Math.max(propagation[1], wavenumber(frequency))) / LINE_STEP);
  const [step, level] = [mm(length) / count, { kind: "copper", face } as const];
  const wave = (end: number, way: Mm): Complex =>
    times(waveAt(incoming, port + end), exponential(scaled(propagation, -way)));
  return range(count).map((index) => {
    const way = (index + 0.5) * step;
    const moment = scaled(times(minus(wave(0, way), wave(1, mm(length) - way)), inverse(squareRoot(impedance))), step);
    return {
      level,
      x: mm(at.x) + way * heading.x,
      y: mm(at.y) + way * heading.y,
      alongX: scaled(moment, heading.x),
      alongY: scaled(moment, heading.y),
    };
  });
}

/** Of every piece and line. A large array has too many to hold at once. */
export function* sourcesOf(network: Network, tuned: Tuned, state: State): Generator<readonly Source[]> {
  for (const member of network.pieces) yield* pieceSources(member, tuned, state);
  for (const { block, port } of network.members)
    if (block.kind === "line") yield lineSources(network, block, port, tuned.frequency, state);
}

/** A line that goes on beyond the board's edge. Cut off there, it would radiate power that nothing supplies. */
export interface EndlessLine {
  readonly level: Level;
  readonly x: Mm;
  readonly y: Mm;
  /** Away from the board. */
  readonly heading: Point;
  readonly propagation: Complex;
  /** The currents of its two waves at the edge, along `heading`. */
  readonly leaving: Complex;
  readonly arriving: Complex;
}

export function endlessLines(
  { members, solver }: Network,
  { frequency }: Tuned,
  { incoming, outgoing }: State,
): EndlessLine[] {
  const launches = members.filter(({ block }) => block.kind === "launch");
  const fed = new Set(launches.flatMap(({ next }) => next));
  return members.flatMap(({ block, port, next }, index): EndlessLine[] => {
    if (block.kind !== "line") return [];
    const isOutput = next.some((branch) => branch !== undefined && item(members, branch).block.kind === "launch");
    return [...(fed.has(index) ? [0] : []), ...(isOutput ? [1] : [])].map((end) => {
      const { propagation, impedance } = modeAt(block.modes, solver.green.anchors, frequency);
      const current = (waves: Float64Array): Complex => divide(waveAt(waves, port + end), squareRoot(impedance));
      const { x, y } = moved(block.at, block.heading, end * block.length);
      return {
        level: { kind: "copper", face: block.face },
        x: mm(x),
        y: mm(y),
        heading: end === 0 ? reversed(block.heading) : block.heading,
        propagation,
        leaving: current(outgoing),
        arriving: scaled(current(incoming), -1),
      };
    });
  });
}
