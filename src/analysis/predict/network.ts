// The netlist of the feeds: each block with its field solution, and with its ports and coefficients numbered.
import { boundsOf, centreOf } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import { oncePer } from "../../base/memo.ts";
import type { Mode } from "../moment/line-mode.ts";
import type { Piece } from "../moment/piece.ts";
import { pointOnBoard } from "../moment/placement.ts";
import { amplitudeCount } from "../moment/response.ts";
import type { Solver } from "../moment/solver.ts";
import { type Block, blocksFrom, type LineBlock, type PieceBlock } from "./blocks.ts";
import type { Multiport } from "./circuit.ts";
import { type CouplingOperator, mutualCoupling, type Radiator } from "./mutual-coupling.ts";

interface LaunchBlock {
  readonly kind: "launch";
  /** Among the layout's launches. */
  readonly index: number;
  /** At an output its two ports are swapped, since the first must face the feed's input. */
  readonly isOutput: boolean;
}

export type SolvedLine = LineBlock & { readonly modes: readonly Mode[] };

export interface PieceComponent extends Multiport {
  readonly block: PieceBlock & { readonly piece: Piece };
  /** Set for a radiator: where its coefficients start in the vector of all the radiators'. */
  readonly firstCoefficient?: number;
}

export type Component = PieceComponent | (Multiport & { readonly block: LaunchBlock | SolvedLine });

export interface Network {
  readonly solver: Solver;
  /** Each comes before those that it feeds. */
  readonly components: readonly Component[];
  readonly pieces: readonly PieceComponent[];
  /** The pieces with mutual coupling: the elements, and all others in front of the ground plane. */
  readonly radiators: readonly PieceComponent[];
  readonly portCount: number;
  /** Of all the radiators together. */
  readonly coefficientCount: number;
  /** For each launch, the port on its connector's side. */
  readonly externalPorts: readonly number[];
  readonly couplingAt: (frequency: number) => CouplingOperator;
}

function radiates({ elements, shapes }: PieceBlock): boolean {
  return elements.length > 0 || item(shapes.leads, 0).face > 0;
}

function radiatorOf({ block: { piece, placement, shapes, elements } }: PieceComponent): Radiator {
  const corners = [...shapes.outlines.flatMap(({ ring }) => ring), ...shapes.leads.map(({ at }) => at)];
  return {
    piece,
    placement,
    centre: pointOnBoard(placement, centreOf(boundsOf(corners))),
    isElement: elements.length > 0,
  };
}

/** `roots` are the feeds, in the order of their launches. */
export function networkOf(roots: readonly Block[], solver: Solver): Network {
  const hasMutualCoupling =
    roots.flatMap(blocksFrom).filter((block) => block.kind === "piece" && radiates(block)).length > 1;
  const components: Component[] = [];
  const pieces: PieceComponent[] = [];
  const externalPorts: number[] = [];
  let portCount = 0;
  let coefficientCount = 0;

  const componentOf = (block: Block | LaunchBlock, multiport: Multiport): Component => {
    if (block.kind === "launch") {
      externalPorts[block.index] = multiport.firstPort + (block.isOutput ? 1 : 0);
      return { ...multiport, block };
    }
    if (block.kind === "line")
      return { ...multiport, block: { ...block, modes: solver.line(block.face, block.width) } };
    const piece = solver.piece(block.shapes, hasMutualCoupling && block.elements.length > 0);
    const firstCoefficient = radiates(block) ? coefficientCount : undefined;
    const component = { ...multiport, block: { ...block, piece }, firstCoefficient };
    coefficientCount += radiates(block) ? amplitudeCount(piece) : 0;
    pieces.push(component);
    return component;
  };

  /** Returns the block's index. A child is a block, the index of an output's launch, or undefined for a matched load. */
  const addSubtree = (block: Block | LaunchBlock, children: readonly (Block | number | undefined)[]): number => {
    const next: (number | undefined)[] = [];
    const index = components.length;
    components.push(componentOf(block, { firstPort: portCount, next }));
    portCount += 1 + children.length;
    for (const child of children)
      next.push(
        typeof child === "number"
          ? addSubtree({ kind: "launch", index: child, isOutput: true }, [undefined])
          : child && addSubtree(child, child.next),
      );
    return index;
  };

  for (const [index, root] of roots.entries()) addSubtree({ kind: "launch", index, isOutput: false }, [root]);
  const radiators = pieces.filter(({ firstCoefficient }) => firstCoefficient !== undefined);
  // Computed on first use, since it is the slowest step.
  const coupling = oncePer((all: readonly PieceComponent[]) => mutualCoupling(all.map(radiatorOf), solver.green));
  const couplingAt = (frequency: number): CouplingOperator => coupling(radiators)(frequency);
  return { solver, components, pieces, radiators, portCount, coefficientCount, externalPorts, couplingAt };
}
