// The rectilinear FDTD mesh of a scene (Yee, 1966). Its finest cells set the time step, by the Courant condition:
//
//   Δt = 1 / (c·√(Δx⁻² + Δy⁻² + Δz⁻²))

import { InputError } from "../../base/errors.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import { type Mm, mm, moved } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { item, leastBy, range, sum } from "../../base/lists.ts";
import { decimal, round } from "../../base/numbers.ts";
import { SPEED_OF_LIGHT, wavelength } from "../../base/rf/constants.ts";
import { ABSORBER_CELLS } from "../fdtd/problem.ts";
import type { Quality } from "../result/stored-result.ts";
import { type CopperEdge, type Demand, gradedLines, mirroredLines } from "../sections/mesh-lines.ts";
import { connectorDemands, connectorPlanes, withHousingLevels } from "./housing-mesh.ts";
import type { CellSizes } from "./mesh-demands.ts";
import {
  cellSizes,
  DENSITY,
  detailedSides,
  detailsAlong,
  edgesAcross,
  IMPORTANCE,
  matchingDemands,
  spanOf,
  tangentsAcross,
} from "./mesh-demands.ts";
import { partingDemands } from "./mesh-shorts.ts";
import {
  boardBounds,
  frameOf,
  holdsPatchesAlone,
  LEAD,
  leadAt,
  leadPlace,
  portSpan,
  portsOnAxis,
  portWavelength,
  type Scene,
  slabSpan,
  slabsOf,
  straightSides,
} from "./scene.ts";

/** Where the mesh shorts a gap, its cells there are halved, at most this many times. */
const MOST_REFINEMENTS = 5;
/** About 20 GB in openEMS. */
export const MAX_CELLS = 200e6;

/** Its lines, the absorber's included. */
export interface Mesh {
  readonly x: readonly Mm[];
  readonly y: readonly Mm[];
  readonly z: readonly Mm[];
  /** The faces that a port's line leaves through, such as `ymin`. Only they have absorbing layers. */
  readonly absorbing: readonly string[];
  /** Set if its side walls have a lossy lining, as high as the box. */
  readonly isLined: boolean;
  /** The cell size at copper edges. */
  readonly edgeCell: Mm;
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

/** The air round the boards. */
function marginOf({ frequency, patches }: Scene): Mm {
  return wavelength(frequency) * (patches.length > 0 ? 0.6 : 0.3);
}

/** The geometric mean of the cells on the two sides of a sheet. */
function cellHeightAt(z: Mm, levels: readonly Mm[]): Mm {
  const index = leastBy(range(levels.length), (level) => Math.abs(item(levels, level) - z));
  const heights = [levels[index - 1], levels[index + 1]].flatMap((level) =>
    level === undefined ? [] : Math.abs(level - z),
  );
  return Math.sqrt(item(heights, 0) * item(heights, -1));
}

function linesAcross(
  axis: Axis,
  scene: Scene,
  sizes: CellSizes,
  levels: readonly Mm[],
  isReleased: boolean,
  parting: readonly Demand[],
): Mm[] {
  const { edge, onBoard, air, pin } = sizes;
  const [low, high] = spanOf(boardBounds(scene), axis);
  const leads = scene.ports.map((port) => ({
    isAlong: port.heading[axis] !== 0,
    start: mm(port.at[axis]),
    end: mm(moved(port.at, port.heading, -leadAt(scene, port, LEAD.absorber))[axis]),
    // Beside a connector's fine cells, a lead at the vias' cell size would be most of the model.
    cell: scene.room ? portWavelength(scene, port) / 24 : onBoard,
  }));
  const along = leads.filter(({ isAlong }) => isAlong);
  const edges = scene.sheets
    .flatMap(({ z, lines, slots, islands, copper, circles = [] }) => {
      const height = isReleased ? undefined : cellHeightAt(z, levels);
      const edgesOf = (region: Region, importance: number): CopperEdge[] =>
        edgesAcross(axis, straightSides(region, circles), importance, height);
      const openings = slots.map((slot) => slot.toReversed());
      return [
        ...edgesOf(lines, IMPORTANCE.line),
        ...edgesOf(openings, IMPORTANCE.slot),
        ...edgesOf(islands, IMPORTANCE.patch),
        ...edgesOf(lines.length > 0 ? copper : [], IMPORTANCE.pour),
        ...circles.flatMap((circle) => tangentsAcross(axis, circle, edge, height)),
      ];
    })
    .filter(({ at }) => !along.some(({ start }) => start === at));
  const demands = [
    ...detailsAlong(axis, detailedSides(scene), edge).filter(
      ({ from, to }) => !along.some(({ start }) => from < start && start < to),
    ),
    { from: low, to: high, cell: onBoard },
    ...(isReleased ? [] : matchingDemands(axis, scene, sizes)),
    ...along.map(({ start, end, cell }) => ({ from: Math.min(start, end), to: Math.max(start, end), cell })),
    ...connectorDemands(axis, scene, pin),
    ...parting,
  ];
  const ends = leads.map(({ end }) => end);
  const [first, last] = scene.room ? spanOf(scene.room.plan, axis) : [low - marginOf(scene), high + marginOf(scene)];
  const from = Math.min(first, ...ends);
  const to = Math.max(last, ...ends);
  if ((to - from) / edge > 1e5) throw tooLarge();
  // Behind the board's edge, a connector's steps need their own mesh lines; the copper's edges share the rest.
  const before = connectorPlanes(axis, scene, 1);
  const after = connectorPlanes(axis, scene, -1);
  return [
    ...gradedLines([from, ...before], demands, air).slice(0, -1),
    ...mirroredLines(before.at(-1) ?? from, after[0] ?? to, edges, demands, air),
    ...gradedLines([...after, to], demands, air).slice(1),
  ];
}

function levelsOf(scene: Scene, quality: Quality, { edge, onBoard, air, pin, gaps }: CellSizes): Mm[] {
  const faces = [...new Set([...slabsOf(scene).flatMap(slabSpan), ...scene.sheets.map(({ z }) => z)])].sort(
    (a, b) => a - b,
  );
  const bottom = item(faces, 0);
  const top = item(faces, -1);
  const covers = slabsOf(scene).filter(({ isCover }) => isCover);
  const laminates = slabsOf(scene).filter(({ isCover }) => !isCover);
  const boardsTop = Math.max(...laminates.flatMap(slabSpan), ...scene.sheets.map(({ z }) => z));
  const demands: Demand[] = [
    { from: bottom, to: boardsTop, cell: Math.max(onBoard, 1.5 * edge) },
    ...covers.map((cover) => {
      const [from, to] = slabSpan(cover);
      return { from, to, cell: air / Math.sqrt(cover.permittivity) };
    }),
    ...scene.ports
      .map(portSpan)
      .map(([from, to]) => ({ from, to, cell: Math.min((to - from) / DENSITY[quality].laminate, 1.5 * edge) })),
    ...scene.sheets.filter(holdsPatchesAlone).flatMap(({ z }) => [
      { from: Math.min(0, z), to: Math.max(0, z), cell: onBoard },
      { from: z, to: z, cell: edge },
    ]),
    ...gaps.map(({ z, cell }) => ({ from: z, to: z, cell })),
  ];
  const leadEnds = portsOnAxis(scene, "z").map((port) => leadPlace(scene, port, LEAD.absorber));
  if (scene.room || leadEnds.length > 0) {
    const z = scene.room?.z ?? [bottom - marginOf(scene), top + marginOf(scene)];
    const levels = withHousingLevels(scene, [Math.min(z[0], ...leadEnds), ...faces, z[1]], pin, air);
    return gradedLines(levels, [...demands, ...connectorDemands("z", scene, pin)], air);
  }
  // Where nothing radiates, nothing passes the ground plane, so it is a wall of the model.
  const beyond = (face: Mm, side: number): Mm[] =>
    face === 0 && scene.patches.length === 0 ? [] : [face + side * marginOf(scene)];
  return gradedLines([...beyond(bottom, -1), ...faces, ...beyond(top, 1)], demands, air);
}

/** `isReleased` gives the mesh of version 0.1.0, whose exported jobs must still be read. */
export function meshOf(scene: Scene, quality: Quality, isReleased = false): Mesh {
  const cells = cellSizes(scene, quality);
  const absorbing = scene.ports.map(frameOf).map(({ along, sign }) => `${along}${sign > 0 ? "min" : "max"}`);
  const z = withAbsorber(levelsOf(scene, quality, cells), absorbing.includes("zmin"), false);
  const parting: Record<Axis, Demand>[] = [];
  const linesAlong = (axis: Axis): Mm[] => {
    const demands = parting.map((both) => both[axis]);
    const lines = linesAcross(axis, scene, cells, z, isReleased, demands);
    return withAbsorber(lines, absorbing.includes(`${axis}min`), absorbing.includes(`${axis}max`));
  };
  for (let refined = 0; ; refined++) {
    const mesh = {
      x: linesAlong("x"),
      y: linesAlong("y"),
      z,
      absorbing,
      isLined: scene.room?.endsInCover === true,
      edgeCell: cells.edge,
    };
    if (cellCount(mesh) > MAX_CELLS) throw tooLarge();
    const more = isReleased ? [] : partingDemands(scene.sheets, mesh);
    if (more.length === 0) return mesh;
    if (refined === MOST_REFINEMENTS) throw tooNarrow(item(more, 0));
    parting.push(...more);
  }
}

function tooNarrow({ x, y }: Record<Axis, Demand>): InputError {
  const place = [x, y].map(({ from, to }) => decimal((from + to) / 2, 2)).join(", ");
  return new InputError({
    message: `the gap in the copper near (${place}) is too narrow for the mesh, which would short it; widen it, or use a finer --quality`,
  });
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
