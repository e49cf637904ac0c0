// Mutual coupling among the radiating pieces, through space waves and surface waves:
//
//   vₘ = Σ Cₘₙ·cₙ, over n ≠ m
//
// cₙ are the coefficients of piece n's basis currents, and the block Cₘₙ holds the reactions of their fields on the
// basis currents of piece m (Rumsey, 1954). By reciprocity Cₙₘ = Cₘₙᵀ. A block depends only on the two pieces' shapes,
// orientations and separation, so on a regular lattice most pairs share theirs with others.
//
// The blocks are computed at three frequencies fᵢ. At a distance R their phase turns too fast for a parabola, so the
// free-space delay is taken out of the interpolation, as in Newman (1988):
//
//   C(f) = Σ wᵢ(f)·C(fᵢ)·exp(j·(kᵢ − k)·R)
import { between, boundsOf, distance, type Mm, mm, type Point, reversed, sizeOf } from "../../base/geometry/point.ts";
import { item } from "../../base/lists.ts";
import { memoized } from "../../base/memo.ts";
import { wavelength, wavenumber } from "../../base/rf/constants.ts";
import { type Coupling, mutualImpedances } from "../moment/coupling.ts";
import { type Anchors, type GreensFunctions, greensFunctionsOf } from "../moment/green.ts";
import { addAt, addMultiple } from "../moment/matrix.ts";
import type { Piece } from "../moment/piece.ts";
import type { Placement } from "../moment/placement.ts";
import { basisSheets, leadSheets, type PointSheet } from "../moment/point-sources.ts";
import { amplitudeCount, impedanceWeights } from "../moment/response.ts";

export interface Radiator {
  readonly piece: Piece;
  readonly placement: Placement;
  /** The middle of its copper. */
  readonly centre: Point;
  readonly isElement: boolean;
}

/** v = C·c. Both vectors list one radiator after another. */
export type CouplingOperator = (c: Float64Array) => Float64Array;

/** In wavelengths. Beyond it only elements couple, and only by their dominant currents. */
const NEAR_RANGE = 2.5;
/** In wavelengths. Beyond it the coupling is neglected. */
const FAR_RANGE = 14;

interface CouplingBlock extends Coupling {
  /** R. */
  readonly separation: Mm;
}

/** vₘ += Cₘₙ·cₙ and vₙ += Cₘₙᵀ·cₘ, in one pass over the block. */
function addReciprocalPair(
  v: Float64Array,
  c: Float64Array,
  entries: Float64Array,
  blockOffset: number,
  rows: number,
  columns: number,
  mOffset: number,
  nOffset: number,
): void {
  let entry = blockOffset;
  for (let m = mOffset; m < mOffset + 2 * rows; m += 2) {
    const cmReal = c[m] ?? 0;
    const cmImaginary = c[m + 1] ?? 0;
    let vmReal = 0;
    let vmImaginary = 0;
    for (let n = nOffset; n < nOffset + 2 * columns; n += 2, entry += 2) {
      const real = entries[entry] ?? 0;
      const imaginary = entries[entry + 1] ?? 0;
      vmReal += real * (c[n] ?? 0) - imaginary * (c[n + 1] ?? 0);
      vmImaginary += real * (c[n + 1] ?? 0) + imaginary * (c[n] ?? 0);
      addAt(v, n, real * cmReal - imaginary * cmImaginary, real * cmImaginary + imaginary * cmReal);
    }
    addAt(v, m, vmReal, vmImaginary);
  }
}

/** `pairs` has three numbers for each pair of pieces: the offsets of m and of n in c, and the index of their block. */
function interpolatedCoupling(
  blocks: readonly CouplingBlock[],
  pairs: Int32Array,
  anchors: Anchors,
): (frequency: number) => CouplingOperator {
  // Three numbers for each block: the offset of its entries, its rows and its columns. The total length comes last.
  const blockTable = new Int32Array(3 * blocks.length + 1);
  for (const [index, { atAnchors }] of blocks.entries()) {
    const { rows, columns } = item(atAnchors, 0);
    const nextOffset = (blockTable[3 * index] ?? 0) + 2 * rows * columns;
    blockTable.set([rows, columns, nextOffset], 3 * index + 1);
  }
  return (frequency) => {
    const entries = new Float64Array(item(blockTable, -1));
    for (const [i, weight] of impedanceWeights(anchors, frequency).entries()) {
      const deltaK = wavenumber(item(anchors, i) - frequency);
      let offset = 0;
      for (const { atAnchors, separation } of blocks) {
        const { values } = item(atAnchors, i);
        const phase = separation * deltaK;
        addMultiple(entries, offset, values, 0, values.length / 2, weight * Math.cos(phase), weight * Math.sin(phase));
        offset += values.length;
      }
    }
    return (c) => {
      const v = new Float64Array(c.length);
      for (let pair = 0; pair < pairs.length; pair += 3) {
        const block = 3 * (pairs[pair + 2] ?? 0);
        addReciprocalPair(
          v,
          c,
          entries,
          blockTable[block] ?? 0,
          blockTable[block + 1] ?? 0,
          blockTable[block + 2] ?? 0,
          pairs[pair] ?? 0,
          pairs[pair + 1] ?? 0,
        );
      }
      return v;
    };
  };
}

/** Gives C at any frequency. `pieceGreen` is the Green's function that the pieces were solved with. */
export function mutualCoupling(
  radiators: readonly Radiator[],
  pieceGreen: GreensFunctions,
): (frequency: number) => CouplingOperator {
  if (radiators.length < 2) return () => (c) => new Float64Array(c.length);
  const { anchors, strata, widths } = pieceGreen;
  const lambda = wavelength(anchors[1]);
  const pieceSize = Math.max(...radiators.map(({ centre, placement }) => 2 * mm(distance(centre, placement.origin))));
  const arrayDiagonal = Math.hypot(...sizeOf(boundsOf(radiators.map(({ placement }) => placement.origin))));
  // The Green's function must also span both pieces of a pair, and the sources on their leads.
  const extent = Math.min(arrayDiagonal, FAR_RANGE * lambda) + 2 * pieceSize + 5 * lambda;
  const green =
    extent <= pieceGreen.maxDistance ? pieceGreen : greensFunctionsOf(strata, anchors, extent, 8 * item(widths, -1));

  const pieces = [...new Set(radiators.map(({ piece }) => piece))];
  /** Equal for radiators that differ only by a translation. */
  const kindOf = ({ piece, placement }: Radiator): string =>
    [pieces.indexOf(piece), placement.heading.x, placement.heading.y, placement.handedness].join();
  // The dominant basis currents come first: one for the wave into each port, at the centre frequency.
  const basisSourcesOf = memoized(
    (radiator: Radiator, isNear: boolean) => `${kindOf(radiator)} ${isNear}`,
    ({ piece, placement, isElement }, isNear) =>
      basisSheets(piece, placement, isNear && isElement ? Infinity : piece.leads.length),
  );
  const leadSourcesOf = memoized(
    (radiator: Radiator, away: Point) => `${kindOf(radiator)} ${away.x} ${away.y}`,
    ({ piece, placement }, away) => leadSheets(piece, placement, away),
  );
  const pointSourcesOf = (radiator: Radiator, away: Point, isNear: boolean): PointSheet[] => [
    ...leadSourcesOf(radiator, away),
    ...basisSourcesOf(radiator, isNear),
  ];
  const kinds = radiators.map(kindOf);
  const offsets = [0];
  for (const { piece } of radiators) offsets.push(item(offsets, -1) + 2 * amplitudeCount(piece));

  const blocks: CouplingBlock[] = [];
  const blockIndices = new Map<string, number>();
  const pairs: number[] = [];
  for (const [m, observer] of radiators.entries()) {
    for (const [n, source] of radiators.slice(0, m).entries()) {
      if (!observer.isElement && !source.isElement) continue;
      const { x, y } = between(observer.placement.origin, source.placement.origin);
      const separation = mm(Math.sqrt(x * x + y * y));
      const isNear = separation < NEAR_RANGE * lambda;
      if (!isNear && (separation > FAR_RANGE * lambda || !observer.isElement || !source.isElement)) continue;
      // To 100 nm, so that the rounding of positions does not keep equal pairs from sharing a block.
      const key = `${kinds[m]} ${kinds[n]} ${Math.round(x / 100)} ${Math.round(y / 100)}`;
      if (!blockIndices.has(key)) {
        const towardSource = {
          x: source.centre.x >= observer.centre.x ? 1 : -1,
          y: source.centre.y >= observer.centre.y ? 1 : -1,
        };
        const block = mutualImpedances(
          green,
          pointSourcesOf(observer, reversed(towardSource), isNear),
          pointSourcesOf(source, towardSource, isNear),
          { x: mm(x), y: mm(y) },
        );
        blockIndices.set(key, blocks.length);
        blocks.push({ ...block, separation });
      }
      const index = blockIndices.get(key) ?? 0;
      const { firstRow, firstColumn } = item(blocks, index);
      pairs.push(item(offsets, m) + 2 * firstRow, item(offsets, n) + 2 * firstColumn, index);
    }
  }
  return interpolatedCoupling(blocks, Int32Array.from(pairs), anchors);
}
