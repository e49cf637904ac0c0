// What the solver is shown of one piece, and its cells and basis functions.
import {
  around,
  between,
  boundsOf,
  corners,
  dot,
  leftOf,
  mm,
  moved,
  type Nm,
  nm,
  type Point,
  sizeOf,
  within,
} from "../geometry/point.ts";
import { counterClockwise, type Region, type Ring, union } from "../geometry/region.ts";
import type { Segment } from "../geometry/segment.ts";
import type { Circle } from "../geometry/shape.ts";
import { item, sum } from "../lists.ts";
import { decimal } from "../numbers.ts";
import { ONE } from "../rf/complex.ts";
import { type Cell, cellMaker } from "./cells.ts";
import type { Green } from "./green.ts";
import type { Refinement } from "./grid-lines.ts";
import { depthUnder, type Face, layersUnder, permittivityAt, type Strata, sideOf, wavenumber } from "./layers.ts";
import { addTail, rowFrom, type Tail } from "./lead.ts";
import { chainOf } from "./line-mode.ts";
import { type Axis, type MeshSizes, meshOf } from "./mesh.ts";
import { OutOfRange } from "./range.ts";
import type { Sheet } from "./reactions.ts";
import { type Current, OUTFLOW, rooftopsOf } from "./rooftops.ts";
import { SLOT } from "./spectra.ts";

/** A line that leaves a piece along x or y. The piece's waves are referred to `at`. */
export interface Lead {
  readonly face: Face;
  readonly at: Point;
  readonly heading: Point;
  readonly width: Nm;
}

/** A lead on the ground plane's own face is a coaxial line to the piece's one via, and is its only lead. */
export function isCoaxial({ face }: Lead): boolean {
  return face === 0;
}

export interface Shapes {
  /** Those on face 0 are slots in the ground plane, and the others copper. */
  readonly outlines: readonly { readonly face: Face; readonly ring: Ring }[];
  readonly vias: readonly (Circle & { readonly faces: readonly [back: Face, front: Face] })[];
  readonly leads: readonly Lead[];
}

/** The laminates, the frequency that cells are sized for, and how many times finer than usual they are. */
export interface Meshing {
  readonly strata: Strata;
  readonly frequency: number;
  readonly density: number;
}

export interface MeshedSheet extends Sheet {
  /** The cells of the piece itself, without its leads. */
  readonly own: readonly number[];
}

export interface MeshedLead {
  readonly level: number;
  readonly tail: Tail;
  /** From the port to the tail. */
  readonly length: Nm;
}

export interface Meshed {
  readonly sheets: readonly MeshedSheet[];
  readonly currents: readonly Current[];
  readonly leads: readonly MeshedLead[];
}

const CELLS_PER_WAVELENGTH = 12;
/** A square of even current has a tube's inductance if its side is this many diameters: Maxwell's geometric mean distance. */
const VIA_SIDE = 0.5 / 0.44705;

/** Its matrices would take over 400 MB, and it would be no patch or divider. */
const MOST_UNKNOWNS = 2500;
/** In wavelengths in the laminate. The currents of a larger piece change too much from one anchor to the next. */
const LARGEST_PIECE = 3;

function slownessOn(strata: Strata, face: Face): number {
  if (face === 0) return Math.sqrt(permittivityAt(strata, face));
  const inSeries =
    depthUnder(strata, face) /
    sum(layersUnder(strata, face).map(({ thickness, permittivity }) => thickness / permittivity));
  return Math.sqrt(0.85 * inSeries + 0.15);
}

export function sizesOn({ strata, frequency, density }: Meshing, face: Face): MeshSizes {
  const largest = nm((2 * Math.PI) / (wavenumber(frequency) * slownessOn(strata, face)) / CELLS_PER_WAVELENGTH);
  // The fringing field is as wide as the laminate is thick.
  const edge = Math.min(largest / 3, face === 0 ? Infinity : nm(0.6 * depthUnder(strata, face)));
  return { largest: Math.round(largest / density), edge: Math.round(edge / density) };
}

/** The length of the rows of a lead's tail. */
export function rowLength(meshing: Meshing, face: Face): Nm {
  return sizesOn({ ...meshing, density: 1 }, face).largest;
}

function cutAt({ at, heading, width }: Lead, ahead: Nm): Segment {
  const middle = moved(at, heading, ahead);
  return { from: moved(middle, leftOf(heading), -width / 2), to: moved(middle, leftOf(heading), width / 2) };
}

function stripOf(lead: Lead, length: Nm): Ring {
  const [start, end] = [cutAt(lead, 0), cutAt(lead, length)];
  return counterClockwise([start.from, end.from, end.to, start.to]);
}

/** Rooftops cover a lead until it has left all behind that acts on it. */
function meshedLength({ outlines }: Pick<Shapes, "outlines">, lead: Lead, meshing: Meshing): Nm {
  const near = outlines
    .filter(({ face }) => face === 0 || sideOf(face) === sideOf(lead.face))
    .flatMap(({ ring }) => ring);
  const beside = near.reduce((most, corner) => Math.max(most, dot(between(lead.at, corner), lead.heading)), 0);
  return beside + Math.max(nm(2 * depthUnder(meshing.strata, lead.face)), rowLength(meshing, lead.face));
}

export function viaSquare({ centre, diameter }: Circle): Ring {
  return corners(around(centre, VIA_SIDE * diameter));
}

/** Across a slot, and round a via's end. */
function fociAlong(axis: Axis, shapes: Shapes, face: Face, { strata, density }: Meshing): Refinement[] {
  const focus = (ring: Ring, size: (length: Nm) => Nm): Refinement => {
    const places = ring.map((corner) => corner[axis]);
    const [from, to] = [Math.min(...places), Math.max(...places)];
    return { from, to, size: size(to - from) / density, growsDown: true, growsUp: true };
  };
  const isNarrow = (ring: Ring): boolean => {
    const { left, right, bottom, top } = boundsOf(ring);
    return right - left < top - bottom === (axis === "x");
  };
  const slots = face === 0 ? [] : shapes.outlines.filter((outline) => outline.face === 0 && isNarrow(outline.ring));
  return [
    ...slots.map(({ ring }) => focus(ring, () => nm(depthUnder(strata, face)))),
    ...shapes.vias.filter(({ faces }) => faces.includes(face)).map((via) => focus(viaSquare(via), (side) => side / 2)),
  ];
}

function meshedFace(
  shapes: Shapes,
  face: Face,
  level: number,
  meshing: Meshing,
  green: Green,
): { sheet: MeshedSheet; currents: Current[]; leads: Map<Lead, MeshedLead> } {
  const { strata, frequency } = meshing;
  const leads = shapes.leads
    .filter((lead) => lead.face === face)
    .map((lead) => ({ lead, length: meshedLength(shapes, lead, meshing) }));
  // On the ground plane a via stands on the metal.
  const squares = shapes.vias.filter(({ faces }) => face !== 0 && faces.includes(face)).map(viaSquare);
  const drawn: Region = [
    ...shapes.outlines.filter((outline) => outline.face === face).map(({ ring }) => ring),
    ...squares,
  ];
  const withLeads = (extra: Nm): Region =>
    union(
      drawn,
      leads.map(({ lead, length }) => stripOf(lead, length + extra)),
    );
  const marks = (axis: Axis): Nm[] => [
    ...leads.filter(({ lead }) => lead.heading[axis] !== 0).map(({ lead }) => lead.at[axis]),
    ...squares.flat().map((corner) => corner[axis]),
  ];
  const mesh = meshOf(
    {
      region: withLeads(0),
      openEnds: leads.map(({ lead, length }) => cutAt(lead, length)),
      marks: { x: marks("x"), y: marks("y") },
      foci: { x: fociAlong("x", shapes, face, meshing), y: fociAlong("y", shapes, face, meshing) },
    },
    sizesOn(meshing, face),
  );
  if (mesh.passages.length > MOST_UNKNOWNS * meshing.density ** 2)
    throw new OutOfRange(`one of its pieces needs over ${MOST_UNKNOWNS} unknowns`);
  const cellOf = cellMaker(strata, face, withLeads(CELLS_PER_WAVELENGTH * rowLength(meshing, face)));
  const cells: Cell[] = mesh.cells.map(cellOf);
  const strips = leads.map(({ lead, length }) => boundsOf(stripOf(lead, length)));
  const own = cells.flatMap(({ centre }, index) => (strips.some((strip) => within(centre, strip)) ? [] : [index]));
  const slowness = slownessOn(strata, face);
  const tails = leads.map(({ lead, length }, index): [Lead, MeshedLead] => {
    const [start, step, { heading }] = [item(mesh.ends, index), rowLength(meshing, face), lead];
    const row = rowFrom(
      start.map(({ side }) => side),
      heading,
      step,
    ).map(cellOf);
    return [
      lead,
      { level, length, tail: addTail(cells, chainOf(green, { face, heading, slowness, step: mm(step) }, row), start) },
    ];
  });
  return {
    sheet: { level: face === 0 ? SLOT : { kind: "copper", face }, cells, own },
    currents: rooftopsOf(mesh, cells, level, slowness * wavenumber(frequency)),
    leads: new Map(tails),
  };
}

function refuseTooLarge({ outlines, leads }: Shapes, meshing: Meshing): void {
  const size = Math.hypot(
    ...sizeOf(
      boundsOf([
        ...outlines.flatMap(({ ring }) => ring),
        ...leads.flatMap((lead) => stripOf(lead, meshedLength({ outlines }, lead, meshing))),
      ]),
    ),
  );
  const waves =
    size / Math.min(...[...outlines, ...leads].map(({ face }) => mm(CELLS_PER_WAVELENGTH * rowLength(meshing, face))));
  if (waves > LARGEST_PIECE)
    throw new OutOfRange(
      `it has copper ${decimal(waves, 1)} wavelengths across with no plain line in it, and the solver takes ${LARGEST_PIECE}`,
    );
}

export function meshed(whole: Shapes, meshing: Meshing, green: Green): Meshed {
  const shapes = { ...whole, leads: whole.leads.filter((lead) => !isCoaxial(lead)) };
  refuseTooLarge(shapes, meshing);
  const vias = shapes.vias.map((via): MeshedSheet => {
    const cell = cellMaker(meshing.strata, 0, [])({ ring: viaSquare(via), isFree: [] });
    return { level: { kind: "via", faces: via.faces }, cells: [cell], own: [0] };
  });
  const used = new Set([...shapes.outlines, ...shapes.leads].map(({ face }) => face));
  const faces = [...used]
    .sort((a, b) => Math.abs(b) - Math.abs(a) || b - a)
    .map((face, index) => meshedFace(shapes, face, vias.length + index, meshing, green));
  return {
    sheets: [...vias, ...faces.map(({ sheet }) => sheet)],
    currents: [
      ...faces.flatMap(({ currents }) => currents),
      ...vias.map((_, level): Current => ({ level, moments: [{ cell: 0, moment: OUTFLOW, value: ONE }] })),
    ],
    leads: shapes.leads.flatMap((lead) => faces.flatMap(({ leads }) => leads.get(lead) ?? [])),
  };
}
