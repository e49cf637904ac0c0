// The netlist with a field solution for each line and piece, and with the radiators' coefficients numbered.

import { boundsOf, centreOf } from "../../base/geometry/point.ts";
import { oncePer } from "../../base/memo.ts";
import type { Mode } from "../moment/line-mode.ts";
import type { Piece } from "../moment/piece.ts";
import { pointOnBoard } from "../moment/placement.ts";
import { amplitudeCount } from "../moment/response.ts";
import type { Solver } from "../moment/solver.ts";
import type { LaunchBlock, LineBlock } from "./blocks.ts";
import type { Multiport, Netlist } from "./circuit.ts";
import type { PieceBlock } from "./local-frame.ts";
import { type CouplingOperator, mutualCoupling, type Radiator } from "./mutual-coupling.ts";
import type { BlockComponent } from "./netlist.ts";
import { holdsElements } from "./netlist.ts";

export type SolvedLine = LineBlock & { readonly modes: readonly Mode[] };

export interface PieceComponent extends Multiport {
  readonly block: PieceBlock & { readonly piece: Piece };
  /** Set for a radiator: where its coefficients start in the vector of all the radiators'. */
  readonly firstCoefficient?: number;
}

export type Component = PieceComponent | (Multiport & { readonly block: LaunchBlock | SolvedLine });

export interface SolvedNetlist extends Netlist<Component> {
  readonly solver: Solver;
  readonly pieces: readonly PieceComponent[];
  /** The pieces with mutual coupling: the elements, and all others in front of the ground plane. */
  readonly radiators: readonly PieceComponent[];
  /** Of all the radiators together. */
  readonly coefficientCount: number;
  /** For each launch, the port on its connector's side. */
  readonly externalPorts: readonly number[];
  readonly couplingAt: (frequency: number) => CouplingOperator;
}

function radiates(block: PieceBlock): boolean {
  return holdsElements(block) || block.shapes.leads.some(({ face }) => face > 0);
}

function radiatorOf({ block }: PieceComponent): Radiator {
  const { piece, placement, shapes } = block;
  const corners = [...shapes.outlines.flatMap(({ ring }) => ring), ...shapes.leads.map(({ at }) => at)];
  return {
    piece,
    placement,
    centre: pointOnBoard(placement, centreOf(boundsOf(corners))),
    isElement: holdsElements(block),
  };
}

export function networkOf(netlist: Netlist<BlockComponent>, solver: Solver): SolvedNetlist {
  const hasMutualCoupling =
    netlist.components.filter(({ block }) => block.kind === "piece" && radiates(block)).length > 1;
  const pieces: PieceComponent[] = [];
  const externalPorts: number[] = [];
  let coefficientCount = 0;

  const components = netlist.components.map(({ block, firstPort, portCount }): Component => {
    if (block.kind === "launch") {
      externalPorts[block.index] = firstPort + (block.isOutput ? 1 : 0);
      return { firstPort, portCount, block };
    }
    if (block.kind === "line")
      return { firstPort, portCount, block: { ...block, modes: solver.line(block.face, block.width) } };
    const piece = solver.piece(block.shapes, hasMutualCoupling && holdsElements(block));
    const firstCoefficient = radiates(block) ? coefficientCount : undefined;
    const component = { firstPort, portCount, block: { ...block, piece }, firstCoefficient };
    coefficientCount += radiates(block) ? amplitudeCount(piece) : 0;
    pieces.push(component);
    return component;
  });

  const radiators = pieces.filter(({ firstCoefficient }) => firstCoefficient !== undefined);
  // Computed on first use, since it is the slowest step.
  const coupling = oncePer((all: readonly PieceComponent[]) => mutualCoupling(all.map(radiatorOf), solver.green));
  const couplingAt = (frequency: number): CouplingOperator => coupling(radiators)(frequency);
  const { connections } = netlist;
  return { solver, components, connections, pieces, radiators, coefficientCount, externalPorts, couplingAt };
}
