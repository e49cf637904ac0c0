// Seen from a little way off, a piece's many cells are as good as a few points with the same moments.
//
// A line between two pieces is the one's endless lead plus the other's, less an endless line. That last is the guided
// wave, which the circuit carries. So what a piece radiates is the field of its own currents and of its leads.
import { boundsOf, dot, type Mm, mm, type Point } from "../geometry/point.ts";
import { item, linspace, range } from "../lists.ts";
import { memoized } from "../memo.ts";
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
} from "../rf/complex.ts";
import { wavenumber } from "./layers.ts";
import { addMultiple, entryOf, type Matrix, matrixOf, product, solved, transposed, zeros } from "./matrix.ts";
import type { CurrentSheet, Piece } from "./piece.ts";
import { type Placement, turned } from "./placement.ts";
import { chebyshevNodes, lagrangeWeights } from "./quadrature.ts";
import { type Level, reaches } from "./spectra.ts";

export interface Offset {
  readonly x: Mm;
  readonly y: Mm;
}

/** The matrices, one for each anchor, have three rows for each point: the divergence, and the moments along x and y. */
export interface PointSheet {
  readonly level: Level;
  /** From the piece's origin, along the board's axes. */
  readonly points: readonly Offset[];
  /** Which of the piece's amplitudes the first column is for. */
  readonly first: number;
  readonly sources: readonly Matrix[];
  /** What a level of another kind sees. Of a slot that is its field, and not its m. */
  readonly fields: readonly Matrix[];
}

export type Turning = Omit<Placement, "origin">;

/** In radians of a wave in air: the stretch for which a sheet gets one more point, and the step along a lead. */
const SHEET_SPACING = 0.8;
const LEAD_SPACING = 1.1;
const LEAD_POINTS = 6;

function ownSheet({ level, cells, moments }: CurrentSheet, turning: Turning, k: number, first: number): PointSheet {
  const centres = cells.map(({ centre }) => turned(turning, centre));
  const { left, right, bottom, top } = boundsOf(centres);
  const nodes = (low: Mm, high: Mm): Mm[] =>
    level.kind === "via"
      ? [low]
      : chebyshevNodes(low - 0.01 / k, high + 0.01 / k, 2 + Math.round((k * (high - low)) / SHEET_SPACING));
  const [xs, ys] = [nodes(mm(left), mm(right)), nodes(mm(bottom), mm(top))];
  const points = xs.flatMap((x) => ys.map((y) => ({ x, y })));
  const sharesAt = (x: Mm, y: Mm): number[] => {
    const [inY, shares] = [lagrangeWeights(ys, y), [] as number[]];
    for (const own of lagrangeWeights(xs, x)) for (const other of inY) shares.push(own * other);
    return shares;
  };
  const [byCell, count] = [transposed(moments), moments.rows];
  const [sources, fields] = [zeros(3 * points.length, count), zeros(3 * points.length, count)];
  // A slot's m is an axial vector, which a mirror turns over.
  const sign = level.kind === "slot" ? turning.hand : 1;
  const nudge = 1e-4 / k;
  for (const [cell, centre] of centres.entries()) {
    const [x, y] = [mm(centre.x), mm(centre.y)];
    const shares = sharesAt(x, y);
    const deposit = (
      target: Matrix,
      channel: number,
      moment: number,
      weights: readonly number[],
      factor: number,
    ): void => {
      for (let point = 0; factor !== 0 && point < weights.length; point++)
        addMultiple(
          target.values,
          2 * (3 * point + channel) * count,
          byCell.values,
          2 * (3 * cell + moment) * count,
          count,
          sign * factor * item(weights, point),
          0,
        );
    };
    deposit(sources, 0, 0, shares, 1);
    for (const [moment, own] of [[1, { x: 1, y: 0 }] as const, [2, { x: 0, y: 1 }] as const]) {
      const along = turned(turning, own);
      deposit(sources, 1, moment, shares, along.x);
      deposit(sources, 2, moment, shares, along.y);
      if (level.kind !== "slot") continue;
      deposit(fields, 1, moment, shares, -along.y);
      deposit(fields, 2, moment, shares, along.x);
      const behind = sharesAt(x + nudge * along.y, y - nudge * along.x).map(
        (share, point) => share - item(shares, point),
      );
      deposit(fields, 0, moment, behind, 1 / nudge);
    }
  }
  const always = (matrix: Matrix): Matrix[] => [matrix, matrix, matrix];
  return { level, points, first, sources: always(sources), fields: always(level.kind === "slot" ? fields : sources) };
}

/** The first `most` of the piece's own currents, without those of the lines behind the ground plane, which the pour or the box shields. */
export function ownSheets({ sheets, leads, anchors }: Piece, turning: Turning, most: number): PointSheet[] {
  return sheets
    .filter(({ level }) => reaches(level, "front"))
    .map((sheet) =>
      ownSheet(
        { ...sheet, moments: { ...sheet.moments, rows: Math.min(most, sheet.moments.rows) } },
        turning,
        wavenumber(anchors[1]),
        2 * leads.length,
      ),
    );
}

/** The wavenumbers along a lead, over that in air, of fields that come from behind it or from its side. Near ones fade. */
const ARRIVING: readonly Complex[] = [
  ...linspace(-0.4, 1.1, 13).map((cosine): Complex => [cosine, 0]),
  ...[0.3, 0.6, 1.2].flatMap((fade) => linspace(-0.2, 1, 4).map((cosine): Complex => [cosine, -fade])),
];
/** It keeps the weights from growing large and cancelling. */
const DAMPING = 1e-3;

/** Takes the sum of each arriving field to the weights of points that give it, by least squares. They are `spacing` radians apart. */
const fitFor = memoized(String, (spacing: number): Matrix => {
  const fields = matrixOf(ARRIVING.length, LEAD_POINTS, (row, point) =>
    exponential(scaled(times(J, item(ARRIVING, row)), -point * spacing)),
  );
  const adjoint = matrixOf(LEAD_POINTS, ARRIVING.length, (point, row) => conjugate(entryOf(fields, row, point)));
  const normal = product(adjoint, fields);
  const damped = matrixOf(LEAD_POINTS, LEAD_POINTS, (row, column) =>
    add(entryOf(normal, row, column), [row === column ? DAMPING : 0, 0]),
  );
  return solved(damped, adjoint);
});

/** The weights of points `step` apart that sum any arriving field as a wave exp(−γ·s) does from s = 0 on. */
function endlessWeights(propagation: Complex, k: number, step: Mm): Complex[] {
  const sums = matrixOf(ARRIVING.length, 1, (row) =>
    inverse(add(propagation, scaled(times(J, item(ARRIVING, row)), k))),
  );
  const weights = product(fitFor(k * step), sums);
  return range(LEAD_POINTS).map((point) => entryOf(weights, point, 0));
}

/**
 * The leads' outgoing and incoming waves, for a neighbour that lies opposite `away`.
 * One that runs toward the neighbour is replaced by minus its continuation the other way, which lacks only the guided wave.
 */
export function leadSheets({ leads, anchors }: Piece, turning: Turning, away: Point): PointSheet[] {
  const step = LEAD_SPACING / wavenumber(anchors[1]);
  return leads.flatMap(({ face, at, heading: own, modes }, lead): PointSheet[] => {
    if (face <= 0) return [];
    const [port, heading] = [turned(turning, at), turned(turning, own)];
    const way = Math.sign(dot(heading, away));
    const points = range(LEAD_POINTS).map((point) => ({
      x: mm(port.x) + way * point * step * heading.x,
      y: mm(port.y) + way * point * step * heading.y,
    }));
    const sources = modes.map(({ propagation, impedance }, anchor) => {
      const waves = [1, -1].map((direction) => {
        const [rate, current] = [
          scaled(propagation, direction),
          scaled(inverse(squareRoot(impedance)), direction * way),
        ];
        const moments = endlessWeights(scaled(rate, way), wavenumber(item(anchors, anchor)), step).map((weight) =>
          times(weight, current),
        );
        return moments.flatMap((moment) => [
          scaled(times(moment, rate), -1),
          scaled(moment, heading.x),
          scaled(moment, heading.y),
        ]);
      });
      return matrixOf(3 * LEAD_POINTS, 2, (row, wave) => item(waves, wave)[row] ?? ZERO);
    });
    return [{ level: { kind: "copper", face }, points, first: 2 * lead, sources, fields: sources }];
  });
}
