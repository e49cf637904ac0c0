// The feeds' blocks, solved and numbered for the circuit.
import { boundsOf, centreOf } from "../geometry/point.ts";
import { item } from "../lists.ts";
import { oncePer } from "../memo.ts";
import type { Mode } from "../moment/line-mode.ts";
import type { Piece } from "../moment/piece.ts";
import { onBoard } from "../moment/placement.ts";
import { amplitudeCount } from "../moment/response.ts";
import type { Solver } from "../moment/solver.ts";
import { type Block, blocksFrom, type LineBlock, type PieceBlock } from "./blocks.ts";
import type { Junction } from "./circuit.ts";
import { couplingAmong, type Radiator, type Reacting } from "./neighbours.ts";

/** A launch, by its index. At an output it is passed backward. */
interface LaunchBlock {
  readonly kind: "launch";
  readonly index: number;
  readonly isOutput: boolean;
}

export type SolvedLine = LineBlock & { readonly modes: readonly Mode[] };

export interface PieceMember extends Junction {
  readonly block: PieceBlock & { readonly piece: Piece };
  /** If other pieces' fields act on it: where its amplitudes start among all of theirs. */
  readonly start?: number;
}

export type Member = PieceMember | (Junction & { readonly block: LaunchBlock | SolvedLine });

export interface Network {
  readonly solver: Solver;
  /** Each comes before those that it feeds. */
  readonly members: readonly Member[];
  readonly pieces: readonly PieceMember[];
  /** The pieces that act on each other: the elements, and all others in front of the ground plane. */
  readonly radiators: readonly PieceMember[];
  readonly portCount: number;
  readonly amplitudeTotal: number;
  /** For each launch, the port on its connector's side. */
  readonly terminals: readonly number[];
  readonly couplingAt: (frequency: number) => Reacting;
}

function radiates({ elements, shapes }: PieceBlock): boolean {
  return elements.length > 0 || item(shapes.leads, 0).face > 0;
}

function radiatorOf({ block: { piece, placement, shapes, elements } }: PieceMember): Radiator {
  const corners = [...shapes.outlines.flatMap(({ ring }) => ring), ...shapes.leads.map(({ at }) => at)];
  return { piece, placement, centre: onBoard(placement, centreOf(boundsOf(corners))), isElement: elements.length > 0 };
}

/** `roots` are the feeds, in the order of their launches. */
export function networkOf(roots: readonly Block[], solver: Solver): Network {
  const hasNeighbours =
    roots.flatMap(blocksFrom).filter((block) => block.kind === "piece" && radiates(block)).length > 1;
  const [members, pieces, terminals]: [Member[], PieceMember[], number[]] = [[], [], []];
  let [portCount, amplitudeTotal] = [0, 0];
  const memberOf = (block: Block | LaunchBlock, junction: Junction): Member => {
    if (block.kind === "launch") {
      terminals[block.index] = junction.port + (block.isOutput ? 1 : 0);
      return { ...junction, block };
    }
    if (block.kind === "line") return { ...junction, block: { ...block, modes: solver.line(block.face, block.width) } };
    const piece = solver.piece(block.shapes, hasNeighbours && block.elements.length > 0);
    const member = { ...junction, block: { ...block, piece }, start: radiates(block) ? amplitudeTotal : undefined };
    amplitudeTotal += radiates(block) ? amplitudeCount(piece) : 0;
    pieces.push(member);
    return member;
  };
  const join = (block: Block | LaunchBlock, onward: readonly (Block | number | undefined)[]): number => {
    const next: (number | undefined)[] = [];
    const index = members.push(memberOf(block, { port: portCount, next })) - 1;
    portCount += 1 + onward.length;
    for (const branch of onward)
      next.push(
        typeof branch === "number"
          ? join({ kind: "launch", index: branch, isOutput: true }, [undefined])
          : branch && join(branch, branch.next),
      );
    return index;
  };
  for (const [index, root] of roots.entries()) join({ kind: "launch", index, isOutput: false }, [root]);
  const radiators = pieces.filter(({ start }) => start !== undefined);
  // It takes longer than all else, and a search's slopes do without it.
  const coupling = oncePer((all: readonly PieceMember[]) => couplingAmong(all.map(radiatorOf), solver.green));
  const couplingAt = (frequency: number): Reacting => coupling(radiators)(frequency);
  return { solver, members, pieces, radiators, portCount, amplitudeTotal, terminals, couplingAt };
}
