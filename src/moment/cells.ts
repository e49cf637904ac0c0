// A mesh's cells as the integrals see them: the area that each spreads its charge and current over, and its loss.
import { between, cross, distance, dot, type Mm, mm, type Nm, type Point } from "../geometry/point.ts";
import { type Region, type Ring, ringArea } from "../geometry/region.ts";
import { sidesOf } from "../geometry/shape.ts";
import { item, range, sum } from "../lists.ts";
import type { Support, Tile } from "./averages.ts";
import { depthUnder, type Face, permittivityAt, type Strata, sideOf } from "./layers.ts";
import type { Axis, MeshCell } from "./mesh.ts";
import type { Potential } from "./spectra.ts";

export interface Cell {
  readonly centre: Point;
  /** In nm². */
  readonly area: number;
  readonly supports: Readonly<Record<Potential, Support>>;
  /** Its resistance to a current moment, in 1/mm², for each ohm per square. */
  readonly loss: number;
}

/**
 * Even charge in an edge cell falls short of the true 1/√d, as if the edge lay this share of the cell farther in.
 * The statics of strips from 0.3 to 30 laminates wide give 0.111 to 0.123.
 */
const EDGE_SHORTFALL = 0.115;
/** The loss integral stops at this share of the thickness from a square edge: Lewin (1984). */
const STOPPING_DISTANCE = 1 / 290;
const TILES_OF_CUT_CELL = 3;

function centroidOf(ring: Ring): Point {
  const origin = item(ring, 0);
  let [x, y, twice] = [0, 0, 0];
  for (const [from, to] of sidesOf(ring.map((corner) => between(origin, corner)))) {
    x += (from.x + to.x) * cross(from, to);
    y += (from.y + to.y) * cross(from, to);
    twice += cross(from, to);
  }
  return { x: origin.x + x / (3 * twice), y: origin.y + y / (3 * twice) };
}

export function isSlanting([from, to]: readonly [Point, Point]): boolean {
  return from.x !== to.x && from.y !== to.y;
}

/** Each side moved outward by its own distance. */
function widened(ring: Ring, distances: readonly Nm[]): Ring {
  const normals = sidesOf(ring).map(([from, to]) => ({
    x: (to.y - from.y) / distance(from, to),
    y: (from.x - to.x) / distance(from, to),
  }));
  return ring.map((corner, index) => {
    const [before, after] = [item(normals, index - 1), item(normals, index)];
    const [first, second, sine] = [item(distances, index - 1), item(distances, index), cross(before, after)];
    // Sides that run on almost straight would meet far away.
    if (Math.abs(sine) < 0.3 && dot(before, after) > 0)
      return {
        x: corner.x + (first * before.x + second * after.x) / 2,
        y: corner.y + (first * before.y + second * after.y) / 2,
      };
    return {
      x: corner.x + (first * after.y - second * before.y) / sine,
      y: corner.y + (second * before.x - first * after.x) / sine,
    };
  });
}

/** Of a convex ring, at one place along an axis. */
function chordAt(ring: Ring, axis: Axis, at: Nm): [Mm, Mm] {
  const across = axis === "x" ? "y" : "x";
  const crossings = sidesOf(ring)
    .filter(([from, to]) => from[axis] < at !== to[axis] < at)
    .map(([from, to]) => from[across] + ((at - from[axis]) * (to[across] - from[across])) / (to[axis] - from[axis]));
  return [mm(Math.min(...crossings)), mm(Math.max(...crossings))];
}

/** A rectangle is one tile. A cut cell is a staircase. */
function tilesOf(ring: Ring, count: number): Tile[] {
  const extent = (axis: Axis): [Nm, Nm] => [
    Math.min(...ring.map((corner) => corner[axis])),
    Math.max(...ring.map((corner) => corner[axis])),
  ];
  const [inX, inY] = [extent("x"), extent("y")];
  const [axis, [low, high]] = inX[1] - inX[0] >= inY[1] - inY[0] ? (["x", inX] as const) : (["y", inY] as const);
  const step = (high - low) / count;
  const chords = range(count).map((index) => chordAt(ring, axis, low + (index + 0.5) * step));
  const all = sum(chords.map(([from, to]) => to - from));
  return chords.map((chord, index) => {
    const [along, share] = [
      [mm(low + index * step), mm(low + (index + 1) * step)] as const,
      (chord[1] - chord[0]) / all,
    ];
    return axis === "x" ? { x: along, y: chord, share } : { x: chord, y: along, share };
  });
}

/** The share of a half-space that a region fills, seen from `depth` under a point: Van Oosterom and Strackee (1983). */
function shareOfView(region: Region, at: Point, depth: Nm): number {
  let angle = 0;
  for (const ring of region) {
    for (const [from, to] of sidesOf(ring.map((corner) => between(at, corner)))) {
      const [a, b] = [Math.sqrt(dot(from, from) + depth * depth), Math.sqrt(dot(to, to) + depth * depth)];
      angle += Math.atan2(cross(from, to), a * b + depth * (a + b) + dot(from, to) + depth * depth);
    }
  }
  return angle / Math.PI;
}

/** Makes the cells of the copper on one face, whose whole outline is `region`; or at the ground plane, of its slots. */
export function cellMaker(strata: Strata, face: Face, region: Region): (cell: MeshCell) => Cell {
  const height = 1e6 * depthUnder(strata, face);
  const thickness = face === 0 ? 0 : 1e6 * (strata[sideOf(face)].foil?.thickness ?? 0);
  // Thick copper acts as wider flat copper: Hammerstad and Jensen (1980). The capacitance that it adds lies in air.
  const widening = thickness > 0 ? (thickness / (2 * Math.PI)) * Math.log(1 + (4 * Math.E * height) / thickness) : 0;
  return ({ ring, isFree }) => {
    const [sides, centre, area] = [sidesOf(ring), centroidOf(ring), ringArea(ring)];
    const depths = sides.map(
      ([from, to]) => (2 * cross(between(from, to), between(from, centre))) / distance(from, to),
    );
    const support = (beyond: Nm): Support =>
      tilesOf(
        isFree.includes(true)
          ? widened(
              ring,
              depths.map((depth, side) => (isFree[side] ? EDGE_SHORTFALL * depth + beyond : 0)),
            )
          : ring,
        sides.some(isSlanting) ? TILES_OF_CUT_CELL : 1,
      );
    const current = support(widening);
    const charge = widening > 0 ? support(widening / permittivityAt(strata, face)) : current;
    if (thickness === 0) return { centre, area, supports: { current, charge }, loss: 0 };

    // The current divides between the copper's two faces, except as far as its image draws it to the inner one.
    const edgeDepth = Math.min(...depths.filter((_, side) => isFree[side]));
    const crowding = Number.isFinite(edgeDepth)
      ? Math.max(1, Math.log(edgeDepth / (STOPPING_DISTANCE * thickness)) / 4)
      : 1;
    const loss = (1e12 * (crowding + shareOfView(region, centre, 2 * height) ** 2)) / (2 * area);
    return { centre, area, supports: { current, charge }, loss };
  };
}
