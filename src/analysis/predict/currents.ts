// The solved currents as Hertzian dipoles on the boards, from which the far field is summed.
//
// On a piece the current is Σ cₙ·Jₙ, over its basis currents. On a line of length l, with the waves a₁ and a₂ incident
// on its two ends, it is
//
//   I(s) = (a₁·exp(−γ·s) − a₂·exp(−γ·(l − s))) / √Z₀
//
// See Pozar, Microwave Engineering, on transmission lines and the scattering matrix.

import { type Mm, mm, moved, type Point, reversed } from "../../base/geometry/point.ts";
import { range } from "../../base/lists.ts";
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
} from "../../base/rf/complex.ts";
import { wavenumber } from "../../base/rf/constants.ts";
import { entryOf, product, submatrix } from "../moment/matrix.ts";
import { directionOnBoard, pointOnBoard } from "../moment/placement.ts";
import { modeAt } from "../moment/response.ts";
import type { Level } from "../moment/spectral-green.ts";
import { portNumbers, waveAt } from "./circuit.ts";
import type { PieceComponent, SolvedLine, SolvedNetlist } from "./network.ts";
import type { NetworkAtFrequency, NetworkState } from "./network-at-frequency.ts";

/** A cell's current times its length, in A·mm. A slot has its field over η instead, and a via has its current as `alongX`. */
export interface CurrentMoment {
  readonly level: Level;
  readonly x: Mm;
  readonly y: Mm;
  readonly alongX: Complex;
  readonly alongY: Complex;
}

/** The longest segment of a line, in radians of its guided wave, or of a free-space wave if that is shorter. */
const MAX_SEGMENT_PHASE = 0.4;

const X_HAT: Point = { x: 1, y: 0 };
const Y_HAT: Point = { x: 0, y: 1 };
const MINUS_X_HAT: Point = { x: -1, y: 0 };

/** For each of the piece's levels, a current moment for each cell. */
export function pieceSources(
  component: PieceComponent,
  atFrequency: NetworkAtFrequency,
  state: NetworkState,
): CurrentMoment[][] {
  const { piece, placement } = component.block;
  const coefficients = atFrequency.coefficients(component, state);
  return piece.sheets.map(({ level, cells, moments }) => {
    // The first two coefficients for each lead are its waves.
    const basisCoefficients = submatrix(coefficients, 0, 1, 2 * piece.leads.length, moments.rows);
    // Three columns for each cell: its outflow, and its moments along the piece's x and y.
    const cellMoments = product(basisCoefficients, moments);
    // A slot's field is ẑ × m in the piece's frame, a quarter turn from its magnetic current.
    const xDirection = directionOnBoard(placement, level.kind === "slot" ? Y_HAT : X_HAT);
    const yDirection = directionOnBoard(placement, level.kind === "slot" ? MINUS_X_HAT : Y_HAT);
    return cells.map(({ centre }, cell): CurrentMoment => {
      const { x, y } = pointOnBoard(placement, centre);
      const along = (axis: "x" | "y"): Complex =>
        add(
          scaled(entryOf(cellMoments, 0, 3 * cell + 1), xDirection[axis]),
          scaled(entryOf(cellMoments, 0, 3 * cell + 2), yDirection[axis]),
        );
      return level.kind === "via"
        ? { level, x: mm(x), y: mm(y), alongX: entryOf(cellMoments, 0, 0), alongY: ZERO }
        : { level, x: mm(x), y: mm(y), alongX: along("x"), alongY: along("y") };
    });
  });
}

function lineSources(
  { solver }: SolvedNetlist,
  { at, heading, face, modes, length }: SolvedLine,
  firstPort: number,
  frequency: number,
  { incident }: NetworkState,
): CurrentMoment[] {
  const { propagation: gamma, impedance: z0 } = modeAt(modes, solver.green.anchors, frequency);
  const beta = gamma[1];
  const segments = Math.ceil((mm(length) * Math.max(beta, wavenumber(frequency))) / MAX_SEGMENT_PHASE);
  const segmentLength = mm(length) / segments;
  const level = { kind: "copper", face } as const;
  const waveFrom = (end: number, travelled: Mm): Complex =>
    times(waveAt(incident, firstPort + end), exponential(scaled(gamma, -travelled)));
  return range(segments).map((index) => {
    const s = (index + 0.5) * segmentLength;
    const current = times(minus(waveFrom(0, s), waveFrom(1, mm(length) - s)), inverse(squareRoot(z0)));
    const moment = scaled(current, segmentLength);
    return {
      level,
      x: mm(at.x) + s * heading.x,
      y: mm(at.y) + s * heading.y,
      alongX: scaled(moment, heading.x),
      alongY: scaled(moment, heading.y),
    };
  });
}

/** The moments of every piece and line, a level at a time: a large array has too many to hold at once. */
export function* sourcesOf(
  network: SolvedNetlist,
  atFrequency: NetworkAtFrequency,
  state: NetworkState,
): Generator<readonly CurrentMoment[]> {
  for (const component of network.pieces) yield* pieceSources(component, atFrequency, state);
  for (const { block, firstPort } of network.components)
    if (block.kind === "line") yield lineSources(network, block, firstPort, atFrequency.frequency, state);
}

/**
 * A feed line's continuation beyond the board's edge, with the current I(s) = I⁺·exp(−γ·s) + I⁻·exp(γ·s) along
 * `heading`. Truncated at the edge, the line would radiate power that nothing supplies.
 */
export interface SemiInfiniteLine {
  readonly level: Level;
  readonly x: Mm;
  readonly y: Mm;
  /** Away from the board. */
  readonly heading: Point;
  readonly gamma: Complex;
  /** I⁺. */
  readonly outwardCurrent: Complex;
  /** I⁻. */
  readonly inwardCurrent: Complex;
}

/** One for each end of a line that meets a launch. */
export function semiInfiniteLines(
  { components, connections, solver }: SolvedNetlist,
  { frequency }: NetworkAtFrequency,
  { incident, reflected }: NetworkState,
): SemiInfiniteLine[] {
  const launchPorts = new Set(components.filter(({ block }) => block.kind === "launch").flatMap(portNumbers));
  const atLaunches = new Set(connections.filter((ports) => ports.some((port) => launchPorts.has(port))).flat());
  return components.flatMap(({ block, firstPort }): SemiInfiniteLine[] => {
    if (block.kind !== "line") return [];
    const ends = [0, 1].filter((end) => atLaunches.has(firstPort + end));
    return ends.map((end) => {
      const { propagation: gamma, impedance: z0 } = modeAt(block.modes, solver.green.anchors, frequency);
      const currentOf = (waves: Float64Array): Complex => divide(waveAt(waves, firstPort + end), squareRoot(z0));
      const { x, y } = moved(block.at, block.heading, end * block.length);
      return {
        level: { kind: "copper", face: block.face },
        x: mm(x),
        y: mm(y),
        heading: end === 0 ? reversed(block.heading) : block.heading,
        gamma,
        outwardCurrent: currentOf(reflected),
        inwardCurrent: scaled(currentOf(incident), -1),
      };
    });
  });
}
