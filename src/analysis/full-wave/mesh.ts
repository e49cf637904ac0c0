import { InputError } from "../../base/errors.ts";
import { type Axis, otherAxis } from "../../base/geometry/axis.ts";
import { narrowsOf } from "../../base/geometry/narrows.ts";
import { around, type Bounds, boundsOf, type Mm, mm, moved, nm } from "../../base/geometry/point.ts";
import type { Region } from "../../base/geometry/region.ts";
import { sidesOf } from "../../base/geometry/shape.ts";
import { EdgeIndex } from "../../base/geometry/spatial-index.ts";
import type { Span } from "../../base/lengths.ts";
import { groupBy, item, leastBy, range, sum } from "../../base/lists.ts";
import { decimal, round } from "../../base/numbers.ts";
import { SPEED_OF_LIGHT, wavelength } from "../../base/rf/constants.ts";
import type { Quality } from "../result/result.ts";
import { cutsIn } from "./cut-corners.ts";
import { connectorDemands, connectorPlanes, withHousingLevels } from "./housing-mesh.ts";
import { type CopperEdge, type Demand, gradedLines, mirroredLines } from "./mesh-lines.ts";
import { partingDemands } from "./mesh-shorts.ts";
import {
  boardBounds,
  holdsPatchesAlone,
  isCircular,
  isUprightPort,
  LEAD,
  leadAt,
  leadPlace,
  portSpan,
  portWavelength,
  postsOf,
  type Scene,
  slabSpan,
  slabsOf,
  wayOf,
} from "./scene.ts";

/** Cells to a guided wavelength at copper edges, to a wavelength elsewhere, through the lines' laminate, and across a pin. */
const DENSITY: Record<Quality, { edge: number; bulk: number; laminate: number; pin: number }> = {
  coarse: { edge: 42, bulk: 12, laminate: 3, pin: 3 },
  normal: { edge: 60, bulk: 15, laminate: 4, pin: 4 },
  fine: { edge: 85, bulk: 20, laminate: 5, pin: 6 },
};

const CELLS_ACROSS_STRIP = 4;
/** Where the mesh shorts a gap, its cells there are halved, at most this many times. */
const MOST_REFINEMENTS = 5;
export const ABSORBER_CELLS = 8;
/** About 20 GB in the solver. */
export const MAX_CELLS = 200e6;

/** Its lines, the absorber's included. */
export interface Mesh {
  readonly x: readonly Mm[];
  readonly y: readonly Mm[];
  readonly z: readonly Mm[];
  /** The faces that a port's line leaves through, such as `ymin`. Only they have absorbing layers. */
  readonly absorbing: readonly string[];
  /** The cell size at copper edges. */
  readonly edgeCell: Mm;
}

function edgesAcross(axis: Axis, region: Region, importance: number, cellHeight?: Mm): CopperEdge[] {
  const other = otherAxis(axis);
  const sides = region.flatMap((ring) => sidesOf(ring)).filter(([from, to]) => from[axis] === to[axis]);
  // Copper lies to the left of each side.
  const metalOf = ([from, to]: (typeof sides)[number]): -1 | 1 => (to[other] > from[other] === (axis === "x") ? -1 : 1);
  return [...groupBy(sides, (side) => `${side[0][axis]} ${metalOf(side)}`).values()].map((group) => ({
    at: mm(item(group, 0)[0][axis]),
    metal: metalOf(item(group, 0)),
    cellHeight,
    weight: importance * Math.sqrt(mm(sum(group.map(([from, to]) => Math.abs(to[other] - from[other]))))),
  }));
}

/** Fine cells at every edge across the axis and along every slanted one. */
function detailsAlong(axis: Axis, region: Region, cell: Mm): Demand[] {
  const other = otherAxis(axis);
  const slantedOrAcross = region.flatMap((ring) => sidesOf(ring)).filter(([from, to]) => from[other] !== to[other]);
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

function withAbsorber(lines: readonly number[], low: boolean, high: boolean): number[] {
  const beyond = (last: number, before: number): number[] =>
    range(ABSORBER_CELLS).map((cell) => round(last + (cell + 1) * (last - before), 6));
  return [
    ...(low ? beyond(item(lines, 0), item(lines, 1)).reverse() : []),
    ...lines,
    ...(high ? beyond(item(lines, -1), item(lines, -2)) : []),
  ];
}

/** The largest cell at copper edges, on the boards, and in the air. */
interface CellSizes {
  readonly edge: Mm;
  /** Along a patch's current. A wave is slow by (π/N)²/6 among N cells to its length, and the resonance low by as much. */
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

function cellSizes(scene: Scene, quality: Quality): CellSizes {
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

/** The air round the boards. */
function marginOf({ frequency, patches }: Scene): Mm {
  return wavelength(frequency) * (patches.length > 0 ? 0.6 : 0.3);
}

function spanOf({ left, right, bottom, top }: Bounds, axis: Axis): Span {
  return axis === "x" ? [mm(left), mm(right)] : [mm(bottom), mm(top)];
}

/** What the match hangs on: the patches' length, the width of transformers and links, coupling gaps and probes. */
function matchingDemands(axis: Axis, scene: Scene, { edge, onPatch, gaps }: CellSizes): Demand[] {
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
  const resonant = isCircular(scene)
    ? [...patches, ...cornerDemands(axis, scene)]
    : axis === scene.polarization
      ? patches
      : [];
  const probes = postsOf(scene)
    .filter(({ isFeed }) => isFeed)
    .map(({ centre, diameter }) => {
      const [from, to] = spanOf(around(centre, diameter), axis);
      return { from, to, cell: mm(diameter) / CELLS_ACROSS_STRIP };
    });
  return distinct([...resonant, ...strips, ...coupling, ...probes]);
}

function cornerDemands(axis: Axis, scene: Scene): Demand[] {
  const copper = scene.sheets.flatMap(({ z, lines, islands }) => (z > 0 ? [...lines, ...islands] : []));
  return cutsIn(scene, copper).map(({ side, cell }) => {
    const [from, to] = spanOf(boundsOf(side), axis);
    return { from, to, cell: mm(cell) };
  });
}

/** The geometric mean of the cells on the two sides of a sheet. */
function cellHeightAt(z: Mm, levels: readonly Mm[]): Mm {
  const index = leastBy(range(levels.length), (own) => Math.abs(item(levels, own) - z));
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
  const all = (shapes: "lines" | "slots" | "islands"): Region => scene.sheets.flatMap((sheet) => sheet[shapes]);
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
    .flatMap(({ z, lines, slots, islands, copper }) => {
      const height = isReleased ? undefined : cellHeightAt(z, levels);
      return [
        ...edgesAcross(axis, lines, 1, height),
        ...edgesAcross(
          axis,
          slots.map((slot) => slot.toReversed()),
          4,
          height,
        ),
        ...edgesAcross(axis, islands, 3, height),
        ...edgesAcross(axis, lines.length > 0 ? copper : [], 0.002, height),
      ];
    })
    .filter(({ at }) => !along.some(({ start }) => start === at));
  const demands = [
    ...detailsAlong(axis, [...all("lines"), ...all("slots"), ...all("islands"), ...scene.patches], edge).filter(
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
  // Behind the board's edge, a connector's steps need lines of their own; the copper's edges share the rest.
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
  const demands: Demand[] = [
    { from: bottom, to: top, cell: Math.max(onBoard, 1.5 * edge) },
    ...scene.ports
      .map(portSpan)
      .map(([from, to]) => ({ from, to, cell: Math.min((to - from) / DENSITY[quality].laminate, 1.5 * edge) })),
    ...scene.sheets.filter(holdsPatchesAlone).flatMap(({ z }) => [
      { from: Math.min(0, z), to: Math.max(0, z), cell: onBoard },
      { from: z, to: z, cell: edge },
    ]),
    ...gaps.map(({ z, cell }) => ({ from: z, to: z, cell })),
  ];
  const uprightEnds = scene.ports.filter(isUprightPort).map((port) => leadPlace(scene, port, LEAD.absorber));
  if (scene.room || uprightEnds.length > 0) {
    const z = scene.room?.z ?? [bottom - marginOf(scene), top + marginOf(scene)];
    const levels = withHousingLevels(scene, [Math.min(z[0], ...uprightEnds), ...faces, z[1]], pin, air);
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
  const absorbing = scene.ports.map(wayOf).map(({ along, sign }) => `${along}${sign > 0 ? "min" : "max"}`);
  const z = withAbsorber(levelsOf(scene, quality, cells), absorbing.includes("zmin"), false);
  const parting: Record<Axis, Demand>[] = [];
  const lay = (axis: Axis): Mm[] => {
    const demands = parting.map((both) => both[axis]);
    const lines = linesAcross(axis, scene, cells, z, isReleased, demands);
    return withAbsorber(lines, absorbing.includes(`${axis}min`), absorbing.includes(`${axis}max`));
  };
  for (let refined = 0; ; refined++) {
    const mesh = { x: lay("x"), y: lay("y"), z, absorbing, edgeCell: cells.edge };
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
