// Slanted copper edges on the Yee grid, where a cell's edge is metal if its midpoint is. Each is moved by the offset δ that
// leaves its staircase the area of the true outline:
//
//   Σ Aᵢ·[dᵢ ≥ δ] = Σ Aᵢ·clamp(½ + √2·dᵢ / Δ, 0, 1)
//
// over the midpoints near it, where Aᵢ is the area that one stands for, dᵢ its depth in the copper, and Δ the cell size.

import {
  between,
  boundsOf,
  distance,
  dot,
  grown,
  heading,
  leftOf,
  moved,
  nm,
  type Point,
  RULE_SLACK,
} from "../../base/geometry/point.ts";
import {
  counterClockwise,
  intersect,
  offset,
  type Region,
  type Ring,
  ringOf,
  subtract,
  union,
} from "../../base/geometry/region.ts";
import type { Circle } from "../../base/geometry/shape.ts";
import { circle } from "../../base/geometry/shape.ts";
import type { Nm } from "../../base/lengths.ts";
import { item, leastBy, linspace, range, sum } from "../../base/lists.ts";
import { clamp } from "../../base/numbers.ts";
import { FITTED } from "../../base/rf/fitted.ts";
import type { Cut } from "./cut-corners.ts";
import type { Mesh } from "./mesh.ts";
import { shortsTo } from "./mesh-shorts.ts";
import type { Sheet } from "./scene.ts";
import { straightSides } from "./scene.ts";

/** Where the solver asks whether there is metal, and the area that the answer stands for. */
interface Sample {
  readonly at: Point;
  readonly area: number;
}

interface Station {
  readonly at: number;
  readonly size: number;
}

function stations(lines: readonly number[], low: number, high: number): { nodes: Station[]; middles: Station[] } {
  const line = (index: number): number => nm(item(lines, index));
  const inside = range(lines.length - 1).filter((index) => index > 0 && line(index) >= low && line(index) <= high);
  return {
    nodes: inside.map((index) => ({ at: line(index), size: (line(index + 1) - line(index - 1)) / 2 })),
    middles: inside.map((index) => ({ at: (line(index) + line(index + 1)) / 2, size: line(index + 1) - line(index) })),
  };
}

function samplesNear(mesh: Mesh, from: Point, to: Point, reach: number): Sample[] {
  const { left, right, bottom, top } = grown(boundsOf([from, to]), reach);
  const x = stations(mesh.x, left, right);
  const y = stations(mesh.y, bottom, top);
  const grid = (xs: Station[], ys: Station[]): Sample[] =>
    xs.flatMap((a) => ys.map((b) => ({ at: { x: a.at, y: b.at }, area: (a.size * b.size) / 2 })));
  return [...grid(x.nodes, y.middles), ...grid(x.middles, y.nodes)];
}

/**
 * On a mesh a mitre is a staircase whose steps all flip at once as the edge moves, which changes a bend's
 * reflection by ±0.04. Tilting the edge by a fraction of a cell flips them one by one, and it is then
 * set where the staircase holds as much copper as the true edge does. An edge that would then touch the copper `beside`
 * the signal stays as it is drawn. A patch's `cuts` are set back by what their teeth add. An arc needs no tilt, since its
 * steps already flip one by one.
 */
export function withEqualAreaStaircases(
  { lines: signal, circles }: Sheet,
  mesh: Mesh,
  beside: Region,
  cuts: readonly Cut[],
): Region {
  const shortsOf = shortsTo(beside, mesh);
  const slanted = straightSides(signal, circles)
    .map(([from, to]) => {
      const cut = cuts.find(({ side }) => side[0] === from);
      return cut
        ? { from, to, cell: Math.min(cut.cell, nm(mesh.edgeCell)), isCut: true }
        : { from, to, cell: nm(mesh.edgeCell) };
    })
    .filter(({ from, to, cell }) => from.x !== to.x && from.y !== to.y && distance(from, to) > 2 * cell);
  const tilted = slanted.map(({ from, to, cell, isCut }): [Ring, Ring] => {
    const recess = isCut ? FITTED.cornerRecess.value * cell : 0;
    const ahead = heading(from, to);
    const length = distance(from, to);
    const inward = leftOf(ahead);
    // The tilt's sense survives mirroring in either axis.
    const tilt = (Math.abs(from.y) > Math.abs(to.y) ? 0.35 : -0.35) * cell;
    const samples = samplesNear(mesh, from, to, 3 * cell)
      .map(({ at, area }) => ({
        area,
        fraction: dot(between(from, at), ahead) / length,
        depth: dot(between(from, at), inward) - recess,
      }))
      .filter(({ fraction }) => fraction >= 0 && fraction <= 1);
    const wanted = sum(samples.map(({ area, depth }) => area * clamp(0.5 + depth / (Math.SQRT1_2 * cell), 0, 1)));
    const covered = (shift: number): number =>
      sum(samples.map(({ area, fraction, depth }) => (depth >= shift + tilt * (1 - 2 * fraction) ? area : 0)));
    const shift = leastBy(
      linspace(-0.5 * cell, 0.5 * cell, 41),
      (trial) => Math.abs(covered(trial) - wanted) + 1e-3 * cell * Math.abs(trial),
    );
    const band = (start: number, end: number, depth: number): Ring =>
      counterClockwise([
        moved(from, inward, start),
        moved(to, inward, end),
        moved(to, inward, depth),
        moved(from, inward, depth),
      ]);
    return [band(-10, -10, recess + cell), band(recess + shift + tilt, recess + shift - tilt, recess + cell + 10)];
  });
  const applied = tilted.filter(([, added]) => shortsOf([added]).length === 0);
  return union(
    subtract(
      signal,
      applied.map(([removed]) => removed),
    ),
    applied.map(([, added]) => added),
  );
}

/** The teeth of a disc's staircase make it act larger, as those of a cut corner do, so its rim is set back as far. */
export function withRecessedDiscs(copper: Region, discs: readonly Circle[], mesh: Mesh): Region {
  if (discs.length === 0) return copper;
  const recess = FITTED.cornerRecess.value * nm(mesh.edgeCell);
  const grownBy = (margin: Nm): Region =>
    discs.map(({ centre, diameter }) => ringOf(circle(centre, diameter + 2 * margin)));
  const outside = subtract(copper, grownBy(RULE_SLACK));
  // A line that meets the rim runs on to it.
  const joins = intersect(offset(outside, recess + 2 * RULE_SLACK), copper);
  return union(joins, intersect(copper, grownBy(-recess)));
}
