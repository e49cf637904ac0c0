// Equivalent point sources, for the coupling between pieces. Seen from a little way off, the Green's function is smooth
// across a piece, so it can be interpolated from a few Chebyshev points rᵢ with Lagrange's polynomials Lᵢ. That moves
// each moment μ of the cells onto those points:
//
//   μᵢ = Σ Lᵢ(r_cell)·μ_cell
//
// A line between two pieces is the one's semi-infinite lead plus the other's, less an infinite line. That last is the
// guided wave, which the circuit carries. So a piece radiates the field of its basis currents and of its leads.
// A lead's wave becomes points at sᵢ, whose weights wᵢ give the right reaction with a set of incident fields
// exp(−j·u·k0·s):
//
//   Σ wᵢ·exp(−j·u·k0·sᵢ) ≈ ∫₀^∞ exp(−γ·s)·exp(−j·u·k0·s) ds = 1/(γ + j·u·k0)
import { boundsOf, dot, type Mm, mm, type Point } from "../../base/geometry/point.ts";
import { item, linspace, range } from "../../base/lists.ts";
import { memoized } from "../../base/memo.ts";
import {
  add,
  type Complex,
  conjugate,
  exponential,
  inverse,
  J,
  scaled,
  squareRoot,
  times,
  ZERO,
} from "../../base/rf/complex.ts";
import { wavenumber } from "../../base/rf/constants.ts";
import { addMultiple, entryOf, type Matrix, matrixOf, product, solveLinear, transposed, zeros } from "./matrix.ts";
import type { CurrentSheet, Piece } from "./piece.ts";
import { directionOnBoard, type Orientation } from "./placement.ts";
import { chebyshevNodes, lagrangeWeights } from "./quadrature.ts";
import { DIPOLE, DIVERGENCE } from "./rooftops.ts";
import { hasSourcesOn, type Level } from "./spectral-green.ts";

export interface Offset {
  readonly x: Mm;
  readonly y: Mm;
}

/** Some of a piece's currents, as point sources on one level. */
export interface PointSheet {
  readonly level: Level;
  /** From the piece's origin, along the board's axes. */
  readonly points: readonly Offset[];
  /** The index, among the piece's amplitudes, of the first current. */
  readonly firstAmplitude: number;
  /**
   * A matrix for each anchor, with a column for each current.
   * Each point has three rows: its divergence, and its dipole moments along x and y.
   */
  readonly moments: readonly Matrix[];
  /** The moments that couple to a level of another kind. They differ only for a slot, where they are those of ẑ × m. */
  readonly crossMoments: readonly Matrix[];
}

/** A sheet gets one more point along an axis for each such length, in radians of a free-space wave. */
const SHEET_SPACING = 0.8;
/** Between the points on a lead, in radians of a free-space wave. */
const LEAD_SPACING = 1.1;
const LEAD_POINTS = 6;

const DIPOLE_AXES = [
  { kind: DIPOLE.x, axis: { x: 1, y: 0 } },
  { kind: DIPOLE.y, axis: { x: 0, y: 1 } },
] as const;

function toPointSheet(sheet: CurrentSheet, orientation: Orientation, k0: number, firstAmplitude: number): PointSheet {
  const { level } = sheet;
  const centres = sheet.cells.map(({ centre }) => directionOnBoard(orientation, centre));
  const { left, right, bottom, top } = boundsOf(centres);
  const nodesBetween = (low: Mm, high: Mm): Mm[] =>
    level.kind === "via"
      ? [low]
      : chebyshevNodes(low - 0.01 / k0, high + 0.01 / k0, 2 + Math.round((k0 * (high - low)) / SHEET_SPACING));
  const xNodes = nodesBetween(mm(left), mm(right));
  const yNodes = nodesBetween(mm(bottom), mm(top));
  const points = xNodes.flatMap((x) => yNodes.map((y) => ({ x, y })));
  const lagrangeAt = (x: Mm, y: Mm): number[] => {
    const yWeights = lagrangeWeights(yNodes, y);
    const weights: number[] = [];
    for (const xWeight of lagrangeWeights(xNodes, x)) for (const yWeight of yWeights) weights.push(xWeight * yWeight);
    return weights;
  };

  const cellMoments = transposed(sheet.moments);
  const currents = sheet.moments.rows;
  const moments = zeros(3 * points.length, currents);
  const rotatedMoments = zeros(3 * points.length, currents);
  // A slot's m is an axial vector, which changes its sign in a mirror.
  const sign = level.kind === "slot" ? orientation.handedness : 1;
  const delta = 1e-4 / k0;
  for (const [cell, centre] of centres.entries()) {
    const x = mm(centre.x);
    const y = mm(centre.y);
    const lagrange = lagrangeAt(x, y);
    /** Adds one kind of the cell's moments to one kind of every point's. */
    const distribute = (
      target: Matrix,
      pointKind: number,
      cellKind: number,
      weights: readonly number[],
      factor: number,
    ): void => {
      if (factor === 0) return;
      for (let point = 0; point < weights.length; point++)
        addMultiple(
          target.values,
          2 * (3 * point + pointKind) * currents,
          cellMoments.values,
          2 * (3 * cell + cellKind) * currents,
          currents,
          sign * factor * item(weights, point),
          0,
        );
    };
    distribute(moments, DIVERGENCE, DIVERGENCE, lagrange, 1);
    for (const { kind, axis } of DIPOLE_AXES) {
      const direction = directionOnBoard(orientation, axis);
      distribute(moments, DIPOLE.x, kind, lagrange, direction.x);
      distribute(moments, DIPOLE.y, kind, lagrange, direction.y);
      if (level.kind !== "slot") continue;
      distribute(rotatedMoments, DIPOLE.x, kind, lagrange, -direction.y);
      distribute(rotatedMoments, DIPOLE.y, kind, lagrange, direction.x);
      // The divergence of a dipole p goes to point i as −p·∇Lᵢ, here by a finite difference.
      const shifted = lagrangeAt(x + delta * direction.y, y - delta * direction.x);
      const differences = shifted.map((weight, point) => weight - item(lagrange, point));
      distribute(rotatedMoments, DIVERGENCE, kind, differences, 1 / delta);
    }
  }
  const atEveryAnchor = (matrix: Matrix): Matrix[] => [matrix, matrix, matrix];
  return {
    level,
    points,
    firstAmplitude,
    moments: atEveryAnchor(moments),
    crossMoments: atEveryAnchor(level.kind === "slot" ? rotatedMoments : moments),
  };
}

/**
 * The first `maxCurrents` of a piece's reduced basis.
 * Levels behind the ground plane are left out, since the pour or the box shields them.
 */
export function basisSheets(
  { sheets, leads, anchors }: Piece,
  orientation: Orientation,
  maxCurrents: number,
): PointSheet[] {
  return sheets
    .filter(({ level }) => hasSourcesOn(level, "front"))
    .map((sheet) => {
      const moments = { ...sheet.moments, rows: Math.min(maxCurrents, sheet.moments.rows) };
      return toPointSheet({ ...sheet, moments }, orientation, wavenumber(anchors[1]), 2 * leads.length);
    });
}

/** u for fields that come from behind a lead or from its side. Those of a near source decay along it. */
const INCIDENT_WAVENUMBERS: readonly Complex[] = [
  ...linspace(-0.4, 1.1, 13).map((cosine): Complex => [cosine, 0]),
  ...[0.3, 0.6, 1.2].flatMap((decay) => linspace(-0.2, 1, 4).map((cosine): Complex => [cosine, -decay])),
];
/** Tikhonov's λ, which keeps the weights from growing large and cancelling. */
const REGULARIZATION = 1e-3;

/** (Aᴴ·A + λ)⁻¹·Aᴴ, where A has each incident field at each of the points, which are `spacing` radians apart. */
const regularizedInverse = memoized(String, (spacing: number): Matrix => {
  const a = matrixOf(INCIDENT_WAVENUMBERS.length, LEAD_POINTS, (row, point) =>
    exponential(scaled(times(J, item(INCIDENT_WAVENUMBERS, row)), -point * spacing)),
  );
  const adjoint = matrixOf(LEAD_POINTS, INCIDENT_WAVENUMBERS.length, (point, row) => conjugate(entryOf(a, row, point)));
  const normal = product(adjoint, a);
  const regularized = matrixOf(LEAD_POINTS, LEAD_POINTS, (row, column) =>
    add(entryOf(normal, row, column), [row === column ? REGULARIZATION : 0, 0]),
  );
  return solveLinear(regularized, adjoint);
});

/** wᵢ for points `step` apart. */
function semiInfiniteWeights(gamma: Complex, k0: number, step: Mm): Complex[] {
  const integrals = matrixOf(INCIDENT_WAVENUMBERS.length, 1, (row) =>
    inverse(add(gamma, scaled(times(J, item(INCIDENT_WAVENUMBERS, row)), k0))),
  );
  const weights = product(regularizedInverse(k0 * step), integrals);
  return range(LEAD_POINTS).map((point) => entryOf(weights, point, 0));
}

/**
 * The leads' outgoing and incoming waves, as seen by a neighbour. `away` points from that neighbour toward this piece.
 * A lead that runs toward the neighbour is replaced by minus its continuation the other way, which lacks only the
 * guided wave.
 */
export function leadSheets({ leads, anchors }: Piece, orientation: Orientation, away: Point): PointSheet[] {
  const step = LEAD_SPACING / wavenumber(anchors[1]);
  return leads.flatMap((lead, index): PointSheet[] => {
    if (lead.face <= 0) return [];
    const port = directionOnBoard(orientation, lead.at);
    const heading = directionOnBoard(orientation, lead.heading);
    // 1 for the lead itself, and −1 for its continuation.
    const sense = Math.sign(dot(heading, away));
    const points = range(LEAD_POINTS).map((point) => ({
      x: mm(port.x) + sense * point * step * heading.x,
      y: mm(port.y) + sense * point * step * heading.y,
    }));
    const moments = lead.modes.map(({ propagation, impedance }, anchor) => {
      const k0 = wavenumber(item(anchors, anchor));
      const waves = [1, -1].map((direction) => {
        const gamma = scaled(propagation, direction);
        const current = scaled(inverse(squareRoot(impedance)), direction * sense);
        return semiInfiniteWeights(scaled(gamma, sense), k0, step).flatMap((weight) => {
          const dipole = times(weight, current);
          const divergence = scaled(times(dipole, gamma), -1);
          return [divergence, scaled(dipole, heading.x), scaled(dipole, heading.y)];
        });
      });
      return matrixOf(3 * LEAD_POINTS, 2, (row, wave) => item(waves, wave)[row] ?? ZERO);
    });
    const level: Level = { kind: "copper", face: lead.face };
    return [{ level, points, firstAmplitude: 2 * index, moments, crossMoments: moments }];
  });
}
