// The coupling between all the elements' pieces. On a grid it depends only on how far apart two are, so most is shared.
import { between, boundsOf, distance, type Mm, mm, type Point, reversed, sizeOf } from "../geometry/point.ts";
import { item } from "../lists.ts";
import { memoized } from "../memo.ts";
import { type Coupling, couplingOf } from "../moment/coupling.ts";
import { type Anchors, type Green, greenOf } from "../moment/green.ts";
import { wavenumber } from "../moment/layers.ts";
import { addAt, addMultiple } from "../moment/matrix.ts";
import type { Piece } from "../moment/piece.ts";
import type { Placement } from "../moment/placement.ts";
import { leadSheets, ownSheets, type PointSheet } from "../moment/point-sources.ts";
import { amplitudeCount, reactionWeights } from "../moment/response.ts";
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

/** Adds what a pair of pieces do to each other. Their coupling's entries start at `at`. */
function addPair(
  reactions: Float64Array,
  amplitudes: Float64Array,
  values: Float64Array,
  at: number,
  rows: number,
  columns: number,
  first: number,
  second: number,
): void {
  for (let own = first, entry = at; own < first + 2 * rows; own += 2) {
    const c = amplitudes[own] ?? 0;
    const d = amplitudes[own + 1] ?? 0;
    let real = 0;
    let imaginary = 0;
    for (let other = second; other < second + 2 * columns; other += 2, entry += 2) {
      const a = values[entry] ?? 0;
      const b = values[entry + 1] ?? 0;
      real += a * (amplitudes[other] ?? 0) - b * (amplitudes[other + 1] ?? 0);
      imaginary += a * (amplitudes[other + 1] ?? 0) + b * (amplitudes[other] ?? 0);
      addAt(reactions, other, a * c - b * d, a * d + b * c);
    }
    addAt(reactions, own, real, imaginary);
  }
}

/** `pairs` has for each: where the two start among the amplitudes, and which coupling is theirs. */
function reactingBy(
  shared: readonly SharedCoupling[],
  pairs: Int32Array,
  anchors: Anchors,
): (frequency: number) => Reacting {
  // For each coupling: where its entries start, and its rows and columns.
  const layout = new Int32Array(3 * shared.length + 1);
  for (const [index, { atAnchors }] of shared.entries()) {
    const { rows, columns } = item(atAnchors, 0);
    layout.set([rows, columns, (layout[3 * index] ?? 0) + 2 * rows * columns], 3 * index + 1);
  }
  return (frequency) => {
    const values = new Float64Array(item(layout, -1));
    for (const [anchor, weight] of reactionWeights(anchors, frequency).entries()) {
      // The delay through the air is taken out before interpolating, and put back.
      const detuning = wavenumber(item(anchors, anchor) - frequency);
      let at = 0;
      for (const { atAnchors, way } of shared) {
        const own = item(atAnchors, anchor).values;
        addMultiple(
          values,
          at,
          own,
          0,
          own.length / 2,
          weight * Math.cos(way * detuning),
          weight * Math.sin(way * detuning),
        );
        at += own.length;
      }
    }
    return (amplitudes) => {
      const reactions = new Float64Array(amplitudes.length);
      for (let pair = 0; pair < pairs.length; pair += 3) {
        const own = 3 * (pairs[pair + 2] ?? 0);
        addPair(
          reactions,
          amplitudes,
          values,
          layout[own] ?? 0,
          layout[own + 1] ?? 0,
          layout[own + 2] ?? 0,
          pairs[pair] ?? 0,
          pairs[pair + 1] ?? 0,
        );
      }
      return reactions;
    };
  };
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
  const kindOf = ({ piece, placement: { heading, hand } }: Radiator): string =>
    [pieces.indexOf(piece), heading.x, heading.y, hand].join();
  // A piece's first currents are those of the waves into its ports, at the middle anchor.
  const ownOf = memoized(
    (radiator: Radiator, isNear: boolean) => `${kindOf(radiator)} ${isNear}`,
    ({ piece, placement, isElement }, isNear) =>
      ownSheets(piece, placement, isNear && isElement ? Infinity : piece.leads.length),
  );
  const leadsOf = memoized(
    (radiator: Radiator, away: Point) => `${kindOf(radiator)} ${away.x} ${away.y}`,
    ({ piece, placement }, away) => leadSheets(piece, placement, away),
  );
  const kinds = radiators.map(kindOf);
  const starts = [0];
  for (const { piece } of radiators) starts.push(item(starts, -1) + 2 * amplitudeCount(piece));

  const [shared, known] = [[] as SharedCoupling[], new Map<string, number>()];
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
        const sheetsOf = (radiator: Radiator, away: Point): PointSheet[] => [
          ...leadsOf(radiator, away),
          ...ownOf(radiator, isNear),
        ];
        const coupling = couplingOf(green, sheetsOf(own, reversed(toward)), sheetsOf(other, toward), {
          x: mm(x),
          y: mm(y),
        });
        known.set(key, shared.push({ ...coupling, way }) - 1);
      }
      const index = known.get(key) ?? 0;
      const { firstRow, firstColumn } = item(shared, index);
      listed.push(item(starts, first) + 2 * firstRow, item(starts, second) + 2 * firstColumn, index);
    }
  }
  return reactingBy(shared, Int32Array.from(listed), anchors);
}
