// The coupling between all the elements' pieces. On a grid it depends only on how far apart two are, so most is shared.
import { between, boundsOf, distance, type Mm, mm, type Point, reversed, sizeOf } from "../geometry/point.ts";
import { item } from "../lists.ts";
import { memoized } from "../memo.ts";
import { type Coupling, couplingOf } from "../moment/coupling.ts";
import { type Green, greenOf } from "../moment/green.ts";
import { wavenumber } from "../moment/layers.ts";
import { addAt, addMultiple, zeros } from "../moment/matrix.ts";
import type { Piece } from "../moment/piece.ts";
import { leadSheets, ownSheets, type PointSheet } from "../moment/point-sources.ts";
import { amplitudeCount, reactionWeights } from "../moment/response.ts";
import type { Placement } from "../moment/placement.ts";
import { wavelength } from "../rf/constants.ts";

export interface Radiator {
  readonly piece: Piece;
  readonly placement: Placement;
  /** The middle of its copper. */
  readonly centre: Point;
  readonly isElement: boolean;
}

/** Takes the amplitudes of all radiators' currents, one radiator after another, to the reactions on them of the others. */
export type Reacting = (amplitudes: Float64Array) => Float64Array;

/** In wavelengths. Beyond the first only elements couple, by their main currents, and beyond the second nothing does. */
const NEAR = 2.5;
const FAR = 14;

interface SharedCoupling extends Coupling {
  readonly way: Mm;
}

/** Gives the coupling at any frequency. */
export function couplingAmong(radiators: readonly Radiator[], near: Green): (frequency: number) => Reacting {
  if (radiators.length < 2) return () => (amplitudes) => new Float64Array(amplitudes.length);
  const { anchors, strata, widths } = near;
  const lambda = wavelength(anchors[1]);
  const breadth = Math.max(...radiators.map(({ centre, placement }) => 2 * mm(distance(centre, placement.origin))));
  const across = Math.hypot(...sizeOf(boundsOf(radiators.map(({ placement }) => placement.origin))));
  // With each piece's own size, and the points on its leads.
  const extent = Math.min(across, FAR * lambda) + 2 * breadth + 5 * lambda;
  const green = extent <= near.reach ? near : greenOf(strata, anchors, extent, 8 * item(widths, -1));
  const pieces = [...new Set(radiators.map(({ piece }) => piece))];
  const kindOf = ({ piece, placement: { heading, hand } }: Radiator): string => [pieces.indexOf(piece), heading.x, heading.y, hand].join();
  const ownOf = memoized(kindOf, ({ piece, placement }) => ownSheets(piece, placement));
  const sheetsOf = memoized(
    (radiator: Radiator, away: Point) => `${kindOf(radiator)} ${away.x} ${away.y}`,
    (radiator, away): PointSheet[] => [...leadSheets(radiator.piece, radiator.placement, away), ...ownOf(radiator)],
  );
  const kinds = radiators.map(kindOf);
  const starts = [0];
  for (const { piece } of radiators) starts.push(item(starts, -1) + 2 * amplitudeCount(piece));

  const [shared, known] = [[] as SharedCoupling[], new Map<string, number>()];
  // For each pair: where the two start among the amplitudes, and which coupling is theirs.
  const listed: number[] = [];
  for (const [first, own] of radiators.entries()) {
    for (const [second, other] of radiators.slice(0, first).entries()) {
      if (!own.isElement && !other.isElement) continue;
      const { x, y } = between(own.placement.origin, other.placement.origin);
      const way = mm(Math.sqrt(x * x + y * y));
      const isNear = way < NEAR * lambda;
      if (!isNear && (way > FAR * lambda || !own.isElement || !other.isElement)) continue;
      const key = `${kinds[first]} ${kinds[second]} ${Math.round(x / 100)} ${Math.round(y / 100)}`;
      if (!known.has(key)) {
        const toward = { x: other.centre.x >= own.centre.x ? 1 : -1, y: other.centre.y >= own.centre.y ? 1 : -1 };
        const coupling = couplingOf(green, sheetsOf(own, reversed(toward)), sheetsOf(other, toward), { x: mm(x), y: mm(y) }, isNear ? Infinity : 1);
        known.set(key, shared.push({ ...coupling, way }) - 1);
      }
      const index = known.get(key) ?? 0;
      const { firstRow, firstColumn } = item(shared, index);
      listed.push(item(starts, first) + 2 * firstRow, item(starts, second) + 2 * firstColumn, index);
    }
  }
  const pairs = Int32Array.from(listed);

  return (frequency) => {
    const weights = reactionWeights(anchors, frequency);
    const matrices = shared.map(({ atAnchors, way }) => {
      const matrix = zeros(item(atAnchors, 0).rows, item(atAnchors, 0).columns);
      for (const [anchor, { values }] of atAnchors.entries()) {
        // The delay through the air is taken out before interpolating, and put back.
        const [angle, weight] = [way * wavenumber(item(anchors, anchor) - frequency), item(weights, anchor)];
        addMultiple(matrix.values, 0, values, 0, values.length / 2, weight * Math.cos(angle), weight * Math.sin(angle));
      }
      return matrix;
    });
    return (amplitudes) => {
      const reactions = new Float64Array(amplitudes.length);
      for (let pair = 0; pair < pairs.length; pair += 3) {
        const { rows, columns, values } = item(matrices, pairs[pair + 2] ?? 0);
        for (let row = 0, at = 0; row < rows; row++) {
          const own = (pairs[pair] ?? 0) + 2 * row;
          const c = amplitudes[own] ?? 0;
          const d = amplitudes[own + 1] ?? 0;
          for (let column = 0; column < columns; column++, at += 2) {
            const other = (pairs[pair + 1] ?? 0) + 2 * column;
            const a = values[at] ?? 0;
            const b = values[at + 1] ?? 0;
            const e = amplitudes[other] ?? 0;
            const f = amplitudes[other + 1] ?? 0;
            addAt(reactions, own, a * e - b * f, a * f + b * e);
            addAt(reactions, other, a * c - b * d, a * d + b * c);
          }
        }
      }
      return reactions;
    };
  };
}
