// A lead is a semi-infinite line. Near its piece it has rooftops. Beyond them, on its tail, its basis functions are the
// mode's travelling waves, as in Jackson and Pozar (1985). At a distance s along the tail,
//
//   I(s) = (b·exp(−γ·s) − a·exp(γ·s))/√Z0
//
// Each wave is tapered to zero over some wavelengths, so that its end radiates next to nothing.
//
//   piece │ rooftops │ waves, tested │ waves, tapered
//   ══════╪══════════╪═══════════════╪──────────────────
//         port       s = 0
import { type Mm, moved, type Nm, type Point } from "../../base/geometry/point.ts";
import { counterClockwise } from "../../base/geometry/region.ts";
import type { Segment } from "../../base/geometry/segment.ts";
import { sidesOf } from "../../base/geometry/shape.ts";
import { item, range } from "../../base/lists.ts";
import {
  add,
  type Complex,
  exponential,
  inverse,
  minus,
  ONE,
  scaled,
  squareRoot,
  times,
  total,
} from "../../base/rf/complex.ts";
import { wavenumber } from "../../base/rf/constants.ts";
import type { Cell } from "./cells.ts";
import { cellInRow, type Mode, type PeriodicLine, taper } from "./line-mode.ts";
import type { Matrix } from "./matrix.ts";
import type { MeshCell } from "./mesh.ts";
import {
  type CellMoment,
  DIPOLE,
  DIVERGENCE,
  dispersionCorrection,
  halfRooftop,
  SLOPE,
  SLOPE_WEIGHT,
} from "./rooftops.ts";

const TAPER_ROWS = 14;
/** How many rows apart the three tapers of an incoming wave start. */
const STAGGER_ROWS = 7;
/** A testing wave's taper starts at once, and a source's where the testing waves have ended. */
const TAPER_START = { test: 1, source: 1 + TAPER_ROWS + 2 * STAGGER_ROWS };
const TAIL_ROWS = TAPER_START.source + TAPER_ROWS + 2 * STAGGER_ROWS;

/**
 * The γ/k0 of the fields that an incoming wave's tapers must not launch: a surface wave, and a space wave that spreads.
 */
const SURFACE_WAVE: Complex = [0, 1.03];
const SPACE_WAVE: Complex = [0.15, 1];

export type WaveDirection = "outgoing" | "incoming";
export type WaveRole = "source" | "test";

/**
 * The blocks that the ports add to Z. Their waves, as sources and as tests, are all the outgoing and then all the
 * incoming.
 */
export interface PortBlocks {
  /** A row for each source wave, and a column for each rooftop. */
  readonly wavesOnRooftops: Matrix;
  /** A row for each testing wave, and a column for each rooftop. */
  readonly testsOnRooftops: Matrix;
  /** A row for each source wave, and a column for each testing wave. */
  readonly wavesOnTests: Matrix;
}

export interface Tail extends PeriodicLine {
  /** The mesh's last cells, and their sides at s = 0. */
  readonly junction: readonly { readonly cell: number; readonly side: Segment }[];
  /** The index of its first row among its sheet's cells. The other rows follow. */
  readonly firstCell: number;
}

/** The row of cells that continues a mesh from the `sides` of its open end. */
export function extrudeRow(sides: readonly Segment[], heading: Point, period: Nm): MeshCell[] {
  const across = heading.x === 0 ? "x" : "y";
  const coordinates = sides.flatMap(({ from, to }) => [from[across], to[across]]);
  const stripEdges = [Math.min(...coordinates), Math.max(...coordinates)];
  return sides.map(({ from, to }) => {
    const ring = counterClockwise([from, to, moved(to, heading, period), moved(from, heading, period)]);
    const isBoundary = sidesOf(ring).map(([a, b]) => a[across] === b[across] && stripEdges.includes(a[across]));
    return { ring, isBoundary };
  });
}

/** Appends a tail's rows to the `cells` of its sheet. */
export function appendTail(cells: Cell[], line: PeriodicLine, junction: Tail["junction"]): Tail {
  const firstCell = cells.length;
  cells.push(...range(TAIL_ROWS).map((row) => cellInRow(line, row)));
  return { ...line, junction, firstCell };
}

/**
 * An incoming wave is little slower than the space and surface waves, so a single taper would beam them at the piece
 * like an end-fire array. Three staggered tapers, with weights that sum to 1, put a null of their array factor on each.
 */
function nullingWeights(gamma: Complex, frequency: number, period: Mm): Complex[] {
  const nullFor = (wave: Complex): Complex =>
    exponential(scaled(minus(gamma, scaled(wave, wavenumber(frequency))), STAGGER_ROWS * period));
  const z1 = nullFor(SURFACE_WAVE);
  const z2 = nullFor(SPACE_WAVE);
  // The coefficients of (z − z1)·(z − z2), over its value at z = 1.
  const normalization = inverse(times(minus(ONE, z1), minus(ONE, z2)));
  return [times(z1, z2), scaled(add(z1, z2), -1), ONE].map((weight) => times(weight, normalization));
}

/** The moments of a wave with b or a of 1 √W at s = 0. */
export function travellingWave(
  tail: Tail,
  cells: readonly Cell[],
  mode: Mode,
  frequency: number,
  direction: WaveDirection,
  role: WaveRole,
): CellMoment[] {
  const { heading, period, junction, firstCell, profile } = tail;
  const beta = tail.effectiveIndex * wavenumber(frequency);
  const kappa = dispersionCorrection(beta, period);
  const axis = heading.x === 0 ? "y" : "x";
  const sign = direction === "incoming" ? -1 : 1;

  const taperWeights = direction === "incoming" ? nullingWeights(mode.propagation, frequency, period) : [ONE];
  const taperStart = (index: number): number => TAPER_START[role] + index * STAGGER_ROWS;
  const envelope = (row: number): Complex =>
    total(
      taperWeights.map((weight, index) =>
        scaled(weight, taper(row, taperStart(index), taperStart(index) + TAPER_ROWS)),
      ),
    );
  const rows = taperStart(taperWeights.length - 1) + TAPER_ROWS;

  // I(s) at the boundaries between rows.
  const initialCurrent = scaled(inverse(squareRoot(mode.impedance)), sign);
  const currents = range(rows + 1).map((row) =>
    times(times(initialCurrent, exponential(scaled(mode.propagation, -sign * row * period))), envelope(row)),
  );
  // Half rooftops in the mesh's last cells keep the current continuous at s = 0.
  const junctionMoments = junction.flatMap(({ cell, side }, index) =>
    halfRooftop(cells, cell, side, beta).map((moment) => ({
      ...moment,
      value: scaled(times(moment.value, initialCurrent), item(profile, index)),
    })),
  );
  const tailMoments = range(rows).flatMap((row): CellMoment[] => {
    const cell = firstCell + row;
    const near = item(currents, row);
    const far = item(currents, row + 1);
    return [
      { cell, kind: DIVERGENCE, value: minus(far, near) },
      { cell, kind: DIPOLE[axis], value: scaled(add(near, far), (heading[axis] * period * kappa) / 2) },
      { cell, kind: SLOPE[axis], value: scaled(minus(far, near), (SLOPE_WEIGHT * period) / 2) },
    ];
  });
  return [...junctionMoments, ...tailMoments];
}
