import { InputError } from "../errors.ts";
import { type Bounds, boundsOf, mm, moved } from "../geometry/point.ts";
import type { Region } from "../geometry/region.ts";
import { sidesOf } from "../geometry/shape.ts";
import { groupBy, item, range, sum } from "../lists.ts";
import { round } from "../numbers.ts";
import { SPEED_OF_LIGHT, wavelength } from "../rf/constants.ts";
import { type CopperEdge, type Demand, gradedLines, mirroredLines } from "./mesh-lines.ts";
import { LEAD, leadAt } from "./ports.ts";
import type { Scene } from "./scene.ts";

export const QUALITIES = ["coarse", "normal", "fine"] as const;
export type Quality = (typeof QUALITIES)[number];

/** Cells to a guided wavelength at copper edges, to a wavelength elsewhere, and through the feed laminate. */
const DENSITY: Record<Quality, { edge: number; bulk: number; laminate: number }> = {
  coarse: { edge: 42, bulk: 12, laminate: 3 },
  normal: { edge: 60, bulk: 15, laminate: 4 },
  fine: { edge: 85, bulk: 20, laminate: 5 },
};

export const ABSORBER_CELLS = 8;
/** About 20 GB in the solver. */
export const MAX_CELLS = 200e6;

/** Lines in mm, the absorber's included. */
export interface Mesh {
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly z: readonly number[];
  /** The faces that a port's line leaves through, such as `ymin`. Only they have absorbing layers. */
  readonly absorbing: readonly string[];
  /** The cell size at copper edges. */
  readonly edgeCell: number;
}

type Axis = "x" | "y";

function edgesAcross(axis: Axis, region: Region, importance: number): CopperEdge[] {
  const other = axis === "x" ? "y" : "x";
  const sides = region.flatMap((ring) => sidesOf(ring)).filter(([from, to]) => from[axis] === to[axis]);
  // Copper lies to the left of each side.
  const metalOf = ([from, to]: (typeof sides)[number]): -1 | 1 => (to[other] > from[other] === (axis === "x") ? -1 : 1);
  return [...groupBy(sides, (side) => `${side[0][axis]} ${metalOf(side)}`).values()].map((group) => ({
    at: mm(item(group, 0)[0][axis]),
    metal: metalOf(item(group, 0)),
    weight: importance * Math.sqrt(mm(sum(group.map(([from, to]) => Math.abs(to[other] - from[other]))))),
  }));
}

/** Fine cells at every edge across the axis and along every slanted one. */
function detailsAlong(axis: Axis, region: Region, cell: number): Demand[] {
  const other = axis === "x" ? "y" : "x";
  const slantedOrAcross = region.flatMap((ring) => sidesOf(ring)).filter(([from, to]) => from[other] !== to[other]);
  const demands = slantedOrAcross.map(([from, to]) => ({
    from: mm(Math.min(from[axis], to[axis])) - cell / 2,
    to: mm(Math.max(from[axis], to[axis])) + cell / 2,
    cell,
  }));
  return [...new Map(demands.map((demand) => [`${demand.from} ${demand.to}`, demand])).values()];
}

function withAbsorber(lines: readonly number[], low: boolean, high: boolean): number[] {
  const beyond = (last: number, before: number): number[] =>
    range(ABSORBER_CELLS).map((cell) => round(last + (cell + 1) * (last - before), 6));
  return [
    ...(low ? beyond(item(lines, 0), item(lines, 1)).reverse() : []),
    ...lines,
    ...(high ? beyond(item(lines, -1), item(lines, -2)) : []),
  ];
}

export function meshOf(scene: Scene, quality: Quality): Mesh {
  const { frequency, feedSlab, patchSlab, line } = scene;
  const density = DENSITY[quality];
  const narrowest = Math.min(
    ...scene.ports.map(({ width }) => mm(width)),
    ...scene.slots.map(boundsOf).map(({ left, right, bottom, top }) => 1.4 * mm(Math.min(right - left, top - bottom))),
  );
  const edge = Math.min(line.guidedWavelength, 10 * narrowest) / density.edge;
  const air = wavelength(frequency) / density.bulk;
  const laminate = wavelength(frequency, Math.max(feedSlab.permittivity, patchSlab?.permittivity ?? 1)) / density.bulk;
  // Cells this small put a mesh node inside every via.
  const onBoard = Math.max(
    edge,
    scene.vias.reduce((size, { diameter }) => Math.min(size, 0.58 * mm(diameter)), laminate),
  );
  const margin = wavelength(frequency) * (scene.patches.length > 0 ? 0.6 : 0.3);

  const board = boundsOf([...feedSlab.outline, ...(patchSlab?.outline ?? [])].flat());
  const leads = scene.ports.map((port) => ({ port, end: moved(port.at, port.heading, -leadAt(scene, LEAD.absorber)) }));
  const absorbing = scene.ports.map(
    ({ heading }) => `${heading.x === 0 ? "y" : "x"}${heading.x + heading.y > 0 ? "min" : "max"}`,
  );
  const slotHoles = scene.slots.map((slot) => slot.toReversed());
  const lay = (axis: Axis, [low, high]: [keyof Bounds, keyof Bounds]): number[] => {
    const reach = leads.map(({ end }) => mm(end[axis]));
    const along = leads.filter(({ port }) => port.heading[axis] !== 0);
    const edges = [
      ...edgesAcross(axis, scene.signal, 1),
      ...edgesAcross(axis, slotHoles, 4),
      ...edgesAcross(axis, patchSlab ? scene.patches : [], 3),
      ...edgesAcross(axis, scene.feedCopper, 0.002),
    ].filter(({ at }) => !along.some(({ port }) => mm(port.at[axis]) === at));
    const demands = [
      ...detailsAlong(axis, [...scene.signal, ...scene.slots, ...scene.patches], edge).filter(
        ({ from, to }) => !along.some(({ port }) => from < mm(port.at[axis]) && mm(port.at[axis]) < to),
      ),
      { from: mm(board[low]), to: mm(board[high]), cell: onBoard },
      ...along.map(({ port, end }) => ({
        from: mm(Math.min(port.at[axis], end[axis])),
        to: mm(Math.max(port.at[axis], end[axis])),
        cell: onBoard,
      })),
    ];
    const [from, to] = [Math.min(mm(board[low]) - margin, ...reach), Math.max(mm(board[high]) + margin, ...reach)];
    if ((to - from) / edge > 1e5) throw tooLarge();
    return withAbsorber(
      mirroredLines(from, to, edges, demands, air),
      absorbing.includes(`${axis}min`),
      absorbing.includes(`${axis}max`),
    );
  };

  const h = feedSlab.thickness;
  const top = round(scene.airGap + (patchSlab?.thickness ?? 0), 6);
  const layer = Math.min(h / density.laminate, 1.5 * edge);
  const vertical: Demand[] = [{ from: -h, to: 0, cell: layer }];
  if (patchSlab) vertical.push({ from: 0, to: top, cell: onBoard }, { from: top, to: top, cell: edge });
  // Where nothing radiates, nothing passes the ground plane, so it is the model's top wall.
  const levels = [-h - margin, -h, 0, ...(scene.patches.length > 0 ? [scene.airGap, top, top + margin] : [])];
  const mesh = {
    x: lay("x", ["left", "right"]),
    y: lay("y", ["bottom", "top"]),
    z: gradedLines([...new Set(levels)], vertical, air),
    absorbing,
    edgeCell: edge,
  };
  if (cellCount(mesh) > MAX_CELLS) throw tooLarge();
  return mesh;
}

/** Refuses an array that is far too large before it is laid out. No element takes fewer cells than this. */
export function refuseTooMany(elements: number, quality: Quality): void {
  if (elements * 20 * DENSITY[quality].edge ** 2 > MAX_CELLS) throw tooLarge();
}

function tooLarge(): InputError {
  return new InputError({
    message: `the model needs more than ${MAX_CELLS / 1e6} million cells; use --quality coarse, or solve a --part`,
  });
}

export function cellCount({ x, y, z }: Mesh): number {
  return x.length * y.length * z.length;
}

/** The Courant limit, in ns. */
export function timeStep({ x, y, z }: Mesh): number {
  const finest = (lines: readonly number[]): number =>
    Math.min(...lines.slice(1).map((line, index) => line - item(lines, index)));
  return 1 / (SPEED_OF_LIGHT * Math.sqrt(sum([x, y, z].map((lines) => finest(lines) ** -2))));
}
