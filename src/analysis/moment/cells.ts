// A mesh's cells as the integrals see them: the area over which each spreads its charge and current, and its loss.
// Both allow for the edge singularity, where the current goes as 1/√d at a distance d from the edge.
// For a cell of area A and depth D from an edge, in copper t thick at a height h, the boundary sides move outward by
//
//   0.115·D + Δw,      Δw = t/2π · ln(1 + 4e·h/t), after Hammerstad and Jensen (1980)
//
// and a dipole moment p in the cell dissipates
//
//   Rs·|p|²·((1 ± Ω)² + K − 1)/4A,      K = max(1, ¼·ln(D/δ))
//
// on its inner and its outer face, where A and D count the widening. K is the crowding at an edge, with Lewin's stopping
// distance δ. Ω is the fraction of a half-space that the copper's image fills: it draws (1 + Ω)/2 of the current to the
// inner face. A slot w wide in a thick plane is narrower on each side by t/2π · ln(1 + 4πe·w/t), after Cohn (1960).
import {
  between,
  boundsOf,
  cross,
  distance,
  dot,
  type Mm,
  mm,
  type Nm,
  type Point,
  sizeOf,
} from "../../base/geometry/point.ts";
import { type Region, type Ring, ringArea } from "../../base/geometry/region.ts";
import { sidesOf } from "../../base/geometry/shape.ts";
import { item, range, sum } from "../../base/lists.ts";
import { finishResistance, sheetResistance } from "../../base/rf/surfaces.ts";
import type { Support, Tile } from "./cell-averages.ts";
import { type Face, type Foil, heightAboveGround, permittivityAt, type Strata, sideOf } from "./layers.ts";
import type { Axis, MeshCell } from "./mesh.ts";
import type { Potential } from "./spectral-green.ts";

export interface Cell {
  readonly centre: Point;
  /** In nm². */
  readonly area: number;
  /** The source of each potential: the current's density for A, and the charge's for Φ. */
  readonly supports: Readonly<Record<Potential, Support>>;
  /** What Rs·|p|² is multiplied by on each face, in 1/mm². */
  readonly lossFactors: Readonly<Record<"inner" | "outer", number>>;
}

/** The loss for a unit dipole moment, in Ω/mm². */
export function cellResistance({ lossFactors }: Cell, foil: Foil | undefined, frequency: number): number {
  if (!foil) return 0;
  return (
    lossFactors.inner * sheetResistance(foil.roughness, frequency) +
    lossFactors.outer * finishResistance(foil, frequency)
  );
}

/**
 * Uniform charge in an edge cell falls short of the true 1/√d, as if the edge lay this fraction of the cell farther in.
 * The electrostatics of strips from 0.3 to 30 laminates wide give 0.111 to 0.123.
 */
const EDGE_CORRECTION = 0.115;
/** δ/t: the loss integral stops this far from a square edge. Lewin (1984). */
const STOPPING_DISTANCE = 1 / 290;
const TILES_PER_CUT_CELL = 3;

function centroidOf(ring: Ring): Point {
  const origin = item(ring, 0);
  let x = 0;
  let y = 0;
  let twiceArea = 0;
  for (const [from, to] of sidesOf(ring.map((corner) => between(origin, corner)))) {
    x += (from.x + to.x) * cross(from, to);
    y += (from.y + to.y) * cross(from, to);
    twiceArea += cross(from, to);
  }
  return { x: origin.x + x / (3 * twiceArea), y: origin.y + y / (3 * twiceArea) };
}

/** Whether a side runs along neither axis. */
export function isOblique([from, to]: readonly [Point, Point]): boolean {
  return from.x !== to.x && from.y !== to.y;
}

/** Moves each side of a ring outward by the offset of the same index. */
function offsetSides(ring: Ring, offsets: readonly Nm[]): Ring {
  const normals = sidesOf(ring).map(([from, to]) => ({
    x: (to.y - from.y) / distance(from, to),
    y: (from.x - to.x) / distance(from, to),
  }));
  return ring.map((corner, index) => {
    const normalBefore = item(normals, index - 1);
    const normalAfter = item(normals, index);
    const offsetBefore = item(offsets, index - 1);
    const offsetAfter = item(offsets, index);
    const sine = cross(normalBefore, normalAfter);
    // Nearly collinear sides would intersect far away, so their corner takes the mean of their moves.
    if (Math.abs(sine) < 0.3 && dot(normalBefore, normalAfter) > 0)
      return {
        x: corner.x + (offsetBefore * normalBefore.x + offsetAfter * normalAfter.x) / 2,
        y: corner.y + (offsetBefore * normalBefore.y + offsetAfter * normalAfter.y) / 2,
      };
    return {
      x: corner.x + (offsetBefore * normalAfter.y - offsetAfter * normalBefore.y) / sine,
      y: corner.y + (offsetAfter * normalBefore.x - offsetBefore * normalAfter.x) / sine,
    };
  });
}

/** The chord of a convex ring across an axis, at one coordinate along it. */
function chordAt(ring: Ring, axis: Axis, at: Nm): [Mm, Mm] {
  const across = axis === "x" ? "y" : "x";
  const crossings = sidesOf(ring)
    .filter(([from, to]) => from[axis] < at !== to[axis] < at)
    .map(([from, to]) => from[across] + ((at - from[axis]) * (to[across] - from[across])) / (to[axis] - from[axis]));
  return [mm(Math.min(...crossings)), mm(Math.max(...crossings))];
}

/** A staircase of `count` rectangles, which follow each other along the ring's longer extent. */
function tilesOf(ring: Ring, count: number): Tile[] {
  const extentAlong = (axis: Axis): [Nm, Nm] => [
    Math.min(...ring.map((corner) => corner[axis])),
    Math.max(...ring.map((corner) => corner[axis])),
  ];
  const inX = extentAlong("x");
  const inY = extentAlong("y");
  const axis = inX[1] - inX[0] >= inY[1] - inY[0] ? "x" : "y";
  const [low, high] = axis === "x" ? inX : inY;
  const step = (high - low) / count;
  const chords = range(count).map((index) => chordAt(ring, axis, low + (index + 0.5) * step));
  const totalLength = sum(chords.map(([from, to]) => to - from));
  return chords.map((chord, index) => {
    const span = [mm(low + index * step), mm(low + (index + 1) * step)] as const;
    const weight = (chord[1] - chord[0]) / totalLength;
    return axis === "x" ? { x: span, y: chord, weight } : { x: chord, y: span, weight };
  });
}

/** The solid angle of a region, over 2π, seen from `depth` under a point: Van Oosterom and Strackee (1983). */
function solidAngleFraction(region: Region, at: Point, depth: Nm): number {
  let halfAngle = 0;
  for (const ring of region) {
    for (const [from, to] of sidesOf(ring.map((corner) => between(at, corner)))) {
      const r1 = Math.sqrt(dot(from, from) + depth * depth);
      const r2 = Math.sqrt(dot(to, to) + depth * depth);
      halfAngle += Math.atan2(cross(from, to), r1 * r2 + depth * (r1 + r2) + dot(from, to) + depth * depth);
    }
  }
  return halfAngle / Math.PI;
}

/** How far the boundary sides move outward, for the source of each potential. */
function wideningsOf(strata: Strata, face: Face, region: Region): Record<Potential, Nm> {
  const byThickness = (thickness: Nm, reach: Nm): Nm =>
    thickness > 0 ? (thickness / (2 * Math.PI)) * Math.log(1 + (4 * Math.E * reach) / thickness) : 0;
  // The capacitance that the thickness adds lies beside the copper, and not in the laminates.
  if (face !== 0) {
    const thickness = 1e6 * (strata[sideOf(face)].foil?.thickness ?? 0);
    const magnetic = byThickness(thickness, 1e6 * heightAboveGround(strata, face));
    return { vector: magnetic, scalar: magnetic / permittivityAt(strata, face) };
  }
  if (!strata.plane || region.length === 0) return { vector: 0, scalar: 0 };
  const width = Math.min(...region.flatMap((ring) => sizeOf(boundsOf(ring))));
  const magnetic = -byThickness(1e6 * strata.plane.thickness, 1e6 * Math.PI * width);
  // A slot's magnetic current is its electric field.
  return { vector: (magnetic * strata.plane.fill) / permittivityAt(strata, face), scalar: magnetic };
}

/** A narrowed cell keeps at least this much of its depth. */
const LEAST_DEPTH = 0.25;
const LOSSLESS = { inner: 0, outer: 0 };

/** Makes the cells of the copper on one face, whose whole outline is `region`; or at the ground plane, of its slots. */
export function cellFactory(strata: Strata, face: Face, region: Region): (cell: MeshCell) => Cell {
  const height = 1e6 * heightAboveGround(strata, face);
  const thickness = face === 0 ? 0 : 1e6 * (strata[sideOf(face)].foil?.thickness ?? 0);
  const widenings = wideningsOf(strata, face, region);
  return ({ ring, isBoundary }) => {
    const sides = sidesOf(ring);
    const centre = centroidOf(ring);
    const area = ringArea(ring);
    // D from each side: twice the centroid's distance from it.
    const depths = sides.map(
      ([from, to]) => (2 * cross(between(from, to), between(from, centre))) / distance(from, to),
    );
    const widened = (potential: Potential): Ring => {
      if (!isBoundary.includes(true)) return ring;
      const offsetAt = (depth: Nm): Nm => {
        const isNarrowedTwice = isBoundary.filter((isOuter, side) => isOuter && depths[side] === depth).length > 1;
        const least = ((LEAST_DEPTH - 1) * depth) / (isNarrowedTwice ? 2 : 1);
        return Math.max(least, EDGE_CORRECTION * depth + widenings[potential]);
      };
      return offsetSides(
        ring,
        depths.map((depth, side) => (isBoundary[side] ? offsetAt(depth) : 0)),
      );
    };
    const tiles = sides.some(isOblique) ? TILES_PER_CUT_CELL : 1;
    const conducting = widened("vector");
    const vector = tilesOf(conducting, tiles);
    const supports = {
      vector,
      scalar: widenings.scalar === widenings.vector ? vector : tilesOf(widened("scalar"), tiles),
    };
    if (thickness === 0) return { centre, area, supports, lossFactors: LOSSLESS };

    const edgeDepth = Math.min(...depths.filter((_, side) => isBoundary[side])) + widenings.vector;
    const crowding = Number.isFinite(edgeDepth)
      ? Math.max(1, Math.log(edgeDepth / (STOPPING_DISTANCE * thickness)) / 4)
      : 1;
    const imageFraction = solidAngleFraction(region, centre, 2 * height);
    const onFace = (sign: number): number =>
      (1e12 * ((1 + sign * imageFraction) ** 2 + crowding - 1)) / (4 * ringArea(conducting));
    return { centre, area, supports, lossFactors: { inner: onFace(1), outer: onFace(-1) } };
  };
}
