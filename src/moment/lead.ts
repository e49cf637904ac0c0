// A piece's line goes on without end. Near the piece it has rooftops; beyond them it carries the line's own wave,
// which fades out over some wavelengths so that its end radiates next to nothing.
//
//   piece │ rooftops │ waves, tested │ waves, fading
//   ══════╪══════════╪═══════════════╪──────────────────
//         port       the tail's start
import { type Mm, moved, type Nm, type Point } from "../geometry/point.ts";
import { counterClockwise } from "../geometry/region.ts";
import type { Segment } from "../geometry/segment.ts";
import { sidesOf } from "../geometry/shape.ts";
import { item, range } from "../lists.ts";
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
} from "../rf/complex.ts";
import type { Cell } from "./cells.ts";
import { wavenumber } from "./layers.ts";
import { type Chain, fading, type Mode, rowAt } from "./line-mode.ts";
import type { MeshCell } from "./mesh.ts";
import { ALONG, bulge, leaving, type Moment, OUTFLOW, RISE, RISE_WEIGHT } from "./rooftops.ts";

/** In rows of cells: how long a wave takes to fade, and how far apart the three fades of an incoming one start. */
const FADE = 14;
const STAGGER = 7;
/** A test starts to fade at once, and a source where the tests have ended. */
const FADE_START = { test: 1, source: 1 + FADE + 2 * STAGGER };
const ROWS = FADE_START.source + FADE + 2 * STAGGER;

export interface Tail extends Chain {
  /** The mesh's last cells, and their sides where the tail starts. */
  readonly start: readonly { readonly cell: number; readonly side: Segment }[];
  /** The cell of its first row. The others follow. */
  readonly firstRow: number;
}

/** The row of cells that goes on from the `sides` of a mesh's open end. */
export function rowFrom(sides: readonly Segment[], heading: Point, step: Nm): MeshCell[] {
  const across = heading.x === 0 ? "x" : "y";
  const places = sides.flatMap(({ from, to }) => [from[across], to[across]]);
  const rims = [Math.min(...places), Math.max(...places)];
  return sides.map(({ from, to }) => {
    const ring = counterClockwise([from, to, moved(to, heading, step), moved(from, heading, step)]);
    return { ring, isFree: sidesOf(ring).map(([a, b]) => a[across] === b[across] && rims.includes(a[across])) };
  });
}

/** Adds the tail's cells to those of its sheet. */
export function addTail(cells: Cell[], chain: Chain, start: Tail["start"]): Tail {
  return { ...chain, start, firstRow: cells.push(...range(ROWS).map((row) => rowAt(chain, row))) - ROWS };
}

export type Direction = "outgoing" | "incoming";

/**
 * An incoming wave is little slower than the waves in the air and along the laminate, so a plain fade would beam
 * them at the piece. Three fades with these weights cancel a surface wave, and a wave in air that spreads as it goes.
 */
function staggerWeights(propagation: Complex, frequency: number, step: Mm): Complex[] {
  const [first, second] = (
    [
      [0, 1.03],
      [0.15, 1],
    ] as const
  ).map((rate) => exponential(scaled(minus(propagation, scaled(rate, wavenumber(frequency))), STAGGER * step))) as [
    Complex,
    Complex,
  ];
  const scale = inverse(times(minus(ONE, first), minus(ONE, second)));
  return [times(first, second), scaled(add(first, second), -1), ONE].map((weight) => times(weight, scale));
}

/** A wave of 1 √W at the tail's start. One that tests fades while those that it tests are still whole. */
export function waveOn(
  tail: Tail,
  cells: readonly Cell[],
  mode: Mode,
  frequency: number,
  way: Direction,
  use: "source" | "test",
): Moment[] {
  const { heading, step, start, firstRow, profile } = tail;
  const expected = tail.slowness * wavenumber(frequency);
  const [axis, sign] = heading.x === 0 ? (["y", heading.y] as const) : (["x", heading.x] as const);
  const direction = way === "incoming" ? -1 : 1;
  const weights = way === "incoming" ? staggerWeights(mode.propagation, frequency, step) : [ONE];
  const startOf = (fade: number): number => FADE_START[use] + fade * STAGGER;
  const strength = (row: number): Complex =>
    total(weights.map((weight, fade) => scaled(weight, fading(row, startOf(fade), startOf(fade) + FADE))));
  const reach = startOf(weights.length - 1) + FADE;
  const first = scaled(inverse(squareRoot(mode.impedance)), direction);
  const currents = range(reach + 1).map((row) =>
    times(times(first, exponential(scaled(mode.propagation, -direction * row * step))), strength(row)),
  );
  const onset = start.flatMap(({ cell, side }, index) =>
    leaving(cells, cell, side, expected).map((own) => ({
      ...own,
      value: scaled(times(own.value, first), item(profile, index)),
    })),
  );
  const travelling = range(reach).flatMap((row): Moment[] => {
    const [cell, near, far] = [firstRow + row, item(currents, row), item(currents, row + 1)];
    return [
      { cell, moment: OUTFLOW, value: minus(far, near) },
      { cell, moment: ALONG[axis], value: scaled(add(near, far), (sign * step * bulge(expected, step)) / 2) },
      { cell, moment: RISE[axis], value: scaled(minus(far, near), (RISE_WEIGHT * step) / 2) },
    ];
  });
  return [...onset, ...travelling];
}
