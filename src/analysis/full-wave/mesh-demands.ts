// What the copper and the laminates ask of the mesh. With N cells to a wavelength, the Yee scheme slows a wave along an
// axis by up to
//
//   Δv / v = (π / N)² / 6
//
// and lowers a resonance by as much (Taflove and Hagness, Computational Electrodynamics, on numerical dispersion).
// The field is singular at a copper edge, which needs finer cells than that.

import type { Axis } from "../../base/geometry/axis.ts";
import { otherAxis } from "../../base/geometry/axis.ts";
import { narrowsOf } from "../../base/geometry/narrows.ts";
import type { Bounds, Point } from "../../base/geometry/point.ts";
import { around, boundsOf, mm, nm, point } from "../../base/geometry/point.ts";
import type { Circle } from "../../base/geometry/shape.ts";
import { EdgeIndex } from "../../base/geometry/spatial-index.ts";
import type { Mm, Span } from "../../base/lengths.ts";
import { groupBy, item, sum } from "../../base/lists.ts";
import { wavelength } from "../../base/rf/constants.ts";
import type { Quality } from "../result/stored-result.ts";
import type { CopperEdge, Demand } from "../sections/mesh-lines.ts";
import { cutsIn } from "./cut-corners.ts";
import type { Scene } from "./scene.ts";
import { portPolarization, postsOf, slabsOf, straightSides } from "./scene.ts";

/** Cells to a guided wavelength at copper edges, to a wavelength elsewhere, through the lines' laminate, and across a pin. */
export const DENSITY: Record<Quality, { edge: number; bulk: number; laminate: number; pin: number }> = {
  coarse: { edge: 42, bulk: 12, laminate: 3, pin: 3 },
  normal: { edge: 60, bulk: 15, laminate: 4, pin: 4 },
  fine: { edge: 85, bulk: 20, laminate: 5, pin: 6 },
};

/** How much the position of each kind of copper edge counts, where the mesh lines cannot suit them all. */
export const IMPORTANCE = { line: 1, slot: 4, patch: 3, pour: 0.002 };
const CELLS_ACROSS_STRIP = 4;

/** The largest cell at copper edges, on the boards, and in the air. */
export interface CellSizes {
  readonly edge: Mm;
  /** Along a patch's current. Numerical dispersion lowers its resonance. */
  readonly onPatch: Mm;
  readonly onBoard: Mm;
  readonly air: Mm;
  /** At a connector's pin. */
  readonly pin: Mm;
  readonly gaps: readonly CouplingGap[];
}

/** A slot or a coupling gap gets the cells of a line whose guided wavelength is this many times its width. */
const COUPLING_SPAN = 14;

function slotWidths({ sheets }: Scene): Mm[] {
  const slots = sheets.flatMap((sheet) => sheet.slots).map(boundsOf);
  return slots.map(({ left, right, bottom, top }) => mm(Math.min(right - left, top - bottom)));
}

/** A gap across which a line feeds an island. It needs fine cells across it and at its sheet, but nowhere else. */
interface CouplingGap {
  readonly across: Bounds;
  readonly z: Mm;
  readonly cell: Mm;
}

function couplingGaps({ sheets, ports }: Scene, quality: Quality): CouplingGap[] {
  return sheets
    .filter(({ lines, islands }) => lines.length > 0 && islands.length > 0)
    .flatMap(({ z, lines, islands }) =>
      narrowsOf(new EdgeIndex([...lines, ...islands]), item(ports, 0).width)
        .filter(({ kind }) => kind === "space")
        .map(({ across, width }) => ({
          across: boundsOf([across.from, across.to]),
          z,
          cell: (COUPLING_SPAN * mm(width)) / DENSITY[quality].edge,
        })),
    );
}

export function cellSizes(scene: Scene, quality: Quality): CellSizes {
  const { frequency, line, ports } = scene;
  const density = DENSITY[quality];
  const narrowest = Math.min(
    ...ports.map(({ width }) => mm(width)),
    ...slotWidths(scene).map((width) => (COUPLING_SPAN / 10) * width),
  );
  const edge = Math.min(line.guidedWavelength, 10 * narrowest) / density.edge;
  const laminate =
    wavelength(frequency, Math.max(...slabsOf(scene).map(({ permittivity }) => permittivity))) / density.bulk;
  // Cells this small put a mesh node inside every via.
  const withVias = postsOf(scene).reduce((size, { diameter }) => Math.min(size, 0.58 * mm(diameter)), laminate);
  const pin = Math.min(edge, ...ports.flatMap(({ coax }) => (coax ? coax.pin / density.pin : [])));
  return {
    edge,
    pin,
    gaps: couplingGaps(scene, quality).filter(({ cell }) => cell < edge),
    onPatch: Math.max(edge, laminate / 3),
    onBoard: Math.max(edge, withVias),
    air: wavelength(frequency) / density.bulk,
  };
}

export function spanOf({ left, right, bottom, top }: Bounds, axis: Axis): Span {
  return axis === "x" ? [mm(left), mm(right)] : [mm(bottom), mm(top)];
}

/** What the match depends on: the patches' length, the width of transformers and links, coupling gaps and probes. */
export function matchingDemands(axis: Axis, scene: Scene, { edge, onPatch, gaps }: CellSizes): Demand[] {
  const patches = scene.patches
    .map((patch) => spanOf(boundsOf(patch), axis))
    .map(([from, to]) => ({ from, to, cell: onPatch }));
  const strips = scene.sheets
    .flatMap(({ lines }) => narrowsOf(new EdgeIndex(lines), nm(CELLS_ACROSS_STRIP * edge)))
    .filter(
      ({ kind, across, width }) => kind === "copper" && Math.abs(across.to[axis] - across.from[axis]) > 0.999 * width,
    )
    .map(({ across, width }) => {
      const [from, to] = spanOf(boundsOf([across.from, across.to]), axis);
      return { from, to, cell: Math.max(mm(width) / CELLS_ACROSS_STRIP, edge / 2) };
    });
  const coupling = gaps.flatMap(({ across, cell }) => {
    const [from, to] = spanOf(across, axis);
    return to > from ? [{ from: from - cell, to: to + cell, cell }] : [];
  });
  const resonantAxes = scene.ports.flatMap((port) => portPolarization(scene, port).resonantAxes);
  const resonant = resonantAxes.includes(axis) ? patches : [];
  const probes = postsOf(scene)
    .filter(({ isFeed }) => isFeed)
    .map(({ centre, diameter }) => {
      const [from, to] = spanOf(around(centre, diameter), axis);
      return { from, to, cell: mm(diameter) / CELLS_ACROSS_STRIP };
    });
  return distinct([...resonant, ...cornerDemands(axis, scene), ...strips, ...coupling, ...probes]);
}

function cornerDemands(axis: Axis, scene: Scene): Demand[] {
  const cuts = scene.sheets.flatMap((sheet) => cutsIn(scene, sheet));
  return cuts.map(({ side, cell }) => {
    const [from, to] = spanOf(boundsOf(side), axis);
    return { from, to, cell: mm(cell) };
  });
}

type Side = readonly [Point, Point];

export function edgesAcross(axis: Axis, outline: readonly Side[], importance: number, cellHeight?: Mm): CopperEdge[] {
  const other = otherAxis(axis);
  const sides = outline.filter(([from, to]) => from[axis] === to[axis]);
  // Copper lies to the left of each side.
  const metalOf = ([from, to]: Side): -1 | 1 => (to[other] > from[other] === (axis === "x") ? -1 : 1);
  return [...groupBy(sides, (side) => `${side[0][axis]} ${metalOf(side)}`).values()].map((group) => ({
    at: mm(item(group, 0)[0][axis]),
    metal: metalOf(item(group, 0)),
    cellHeight,
    weight: importance * Math.sqrt(mm(sum(group.map(([from, to]) => Math.abs(to[other] - from[other]))))),
  }));
}

/** A disc's two tangents across the axis. Each counts for the arc that stays within a cell of it, √(8·r·Δ) long. */
export function tangentsAcross(axis: Axis, { centre, diameter }: Circle, cell: Mm, cellHeight?: Mm): CopperEdge[] {
  const [low, high] = spanOf(around(centre, diameter), axis);
  const weight = IMPORTANCE.patch * Math.sqrt(Math.sqrt(4 * mm(diameter) * cell));
  return [
    { at: low, metal: 1, cellHeight, weight },
    { at: high, metal: -1, cellHeight, weight },
  ];
}

/** What needs the cells of a copper edge. A disc has its edge at every x and y that it spans, as its envelope's diagonal has. */
export function detailedSides({ sheets, patches }: Scene): Side[] {
  const ofSheets = sheets.flatMap(({ lines, slots, islands, circles = [] }): Side[] => [
    ...straightSides([...lines, ...slots, ...islands], circles),
    ...circles.map(({ centre, diameter }): Side => {
      const { left, right, bottom, top } = around(centre, diameter);
      return [point(left, bottom), point(right, top)];
    }),
  ]);
  return [...ofSheets, ...straightSides(patches)];
}

/** Fine cells at every edge across the axis and along every slanted one. */
export function detailsAlong(axis: Axis, sides: readonly Side[], cell: Mm): Demand[] {
  const other = otherAxis(axis);
  const slantedOrAcross = sides.filter(([from, to]) => from[other] !== to[other]);
  const demands = slantedOrAcross.map(([from, to]) => ({
    from: mm(Math.min(from[axis], to[axis])) - cell / 2,
    to: mm(Math.max(from[axis], to[axis])) + cell / 2,
    cell,
  }));
  return distinct(demands);
}

function distinct(demands: readonly Demand[]): Demand[] {
  return [...new Map(demands.map((demand) => [`${demand.from} ${demand.to}`, demand])).values()];
}
