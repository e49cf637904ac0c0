// A piece's geometry as the solver takes it, and its discretization: the cells, and the basis functions of J = Σ Iₙ·fₙ.
// Those are rooftops on the copper and in the slots, and one uniform current in each via.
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
} from "../../base/geometry/point.ts";
import { counterClockwise, type Region, type Ring, union } from "../../base/geometry/region.ts";
import type { Segment } from "../../base/geometry/segment.ts";
import type { Circle } from "../../base/geometry/shape.ts";
import { item, sum } from "../../base/lists.ts";
import { decimal } from "../../base/numbers.ts";
import type { CoaxialOpening } from "../../base/rf/coax.ts";
import { ONE } from "../../base/rf/complex.ts";
import { wavenumber } from "../../base/rf/constants.ts";
import { type Cell, cellFactory } from "./cells.ts";
import { openingCells, openingMoments } from "./coaxial-opening.ts";
import type { GreensFunctions } from "./green.ts";
import type { Refinement } from "./grid-lines.ts";
import type { Sheet } from "./impedance-matrix.ts";
import { type Face, heightAboveGround, layersUnder, permittivityAt, type Strata, sideOf } from "./layers.ts";
import { appendTail, extrudeRow, type Tail } from "./lead.ts";
import { periodicLineOf } from "./line-mode.ts";
import { type Axis, type MeshSizes, meshOf } from "./mesh.ts";
import { OutOfRange } from "./range.ts";
import { type BasisFunction, DIVERGENCE, rooftopsOf } from "./rooftops.ts";
import { COAXIAL_OPENING, SLOT } from "./spectral-green.ts";

/** A semi-infinite line that leaves a piece along x or y. Its port's reference plane goes through `at`. */
export interface Lead {
  readonly face: Face;
  readonly at: Point;
  readonly heading: Point;
  readonly width: Nm;
  /** Set for a coaxial line, which meets the ground plane round a via. It is the piece's first lead. */
  readonly opening?: CoaxialOpening;
}

export interface Shapes {
  /** Those on face 0 are slots in the ground plane, and the others copper. */
  readonly outlines: readonly { readonly face: Face; readonly ring: Ring }[];
  readonly vias: readonly (Circle & { readonly faces: readonly [back: Face, front: Face] })[];
  readonly leads: readonly Lead[];
}

export interface MeshSettings {
  readonly strata: Strata;
  /** The frequency that the cells are sized for. */
  readonly frequency: number;
  /** How many times finer than usual the cells are. */
  readonly density: number;
}

export interface MeshedSheet extends Sheet {
  /** The indices of the cells that are not part of a lead. */
  readonly pieceCells: readonly number[];
}

export interface MeshedLead {
  /** The index of the sheet that it lies on. */
  readonly sheet: number;
  readonly tail: Tail;
  /** From the port to the start of the tail. */
  readonly length: Nm;
}

export interface Discretization {
  /** The vias first, and the slots last. */
  readonly sheets: readonly MeshedSheet[];
  /** The rooftops, the vias' currents, and then the fields in a coaxial line's opening. */
  readonly basis: readonly BasisFunction[];
  /** All but a coaxial one. */
  readonly leads: readonly MeshedLead[];
  readonly opening?: CoaxialOpening;
}

const CELLS_PER_WAVELENGTH = 12;
/**
 * A square of uniform current has a tube's inductance if its side is this many diameters.
 * Maxwell's geometric mean distance is 0.44705 of the side for the one, and the radius for the other.
 */
const VIA_SIDE = 0.5 / 0.44705;

/** With more on one sheet, a piece's matrices would take over 400 MB, and it would be no patch or divider. */
const MAX_UNKNOWNS = 2500;
/** In guided wavelengths. The currents of a larger piece change too much between the anchors for its reduced basis. */
const MAX_PIECE_SIZE = 3;

/** A rough β/k0 for a line or a slot of any width on a face. */
function effectiveIndexOn(strata: Strata, face: Face): number {
  if (face === 0) return Math.sqrt(permittivityAt(strata, face));
  // The layers under a line act as capacitors in series, and hold about 85 % of its field.
  const seriesPermittivity =
    heightAboveGround(strata, face) /
    sum(layersUnder(strata, face).map(({ thickness, permittivity }) => thickness / permittivity));
  return Math.sqrt(0.85 * seriesPermittivity + 0.15);
}

export function meshSizesOn({ strata, frequency, density }: MeshSettings, face: Face): MeshSizes {
  const guidedWavelength = (2 * Math.PI) / (wavenumber(frequency) * effectiveIndexOn(strata, face));
  const largest = nm(guidedWavelength / CELLS_PER_WAVELENGTH);
  // The fringing field is as wide as the laminate is thick.
  const edge = Math.min(largest / 3, face === 0 ? Infinity : nm(0.6 * heightAboveGround(strata, face)));
  return { largest: Math.round(largest / density), edge: Math.round(edge / density) };
}

/** The length of each row of a lead's tail, which does not change with the density. */
export function tailPeriod(settings: MeshSettings, face: Face): Nm {
  return meshSizesOn({ ...settings, density: 1 }, face).largest;
}

function crossSection({ at, heading, width }: Lead, fromPort: Nm): Segment {
  const middle = moved(at, heading, fromPort);
  return { from: moved(middle, leftOf(heading), -width / 2), to: moved(middle, leftOf(heading), width / 2) };
}

function stripOf(lead: Lead, length: Nm): Ring {
  const start = crossSection(lead, 0);
  const end = crossSection(lead, length);
  return counterClockwise([start.from, end.from, end.to, start.to]);
}

/** Rooftops cover a lead until it is clear of all the copper and slots that could disturb its mode. */
function meshedLength({ outlines, leads }: Shapes, lead: Lead, settings: MeshSettings): Nm {
  const vertices = outlines
    .filter(({ face }) => face === 0 || sideOf(face) === sideOf(lead.face))
    .flatMap(({ ring }) => ring)
    .concat(leads.flatMap(({ at, opening }) => (opening ? corners(around(at, nm(opening.bore))) : [])));
  const overhang = vertices.reduce((most, vertex) => Math.max(most, dot(between(lead.at, vertex), lead.heading)), 0);
  return overhang + Math.max(nm(2 * heightAboveGround(settings.strata, lead.face)), tailPeriod(settings, lead.face));
}

/** The square that stands for a via's cross-section. */
export function viaSquare({ centre, diameter }: Circle): Ring {
  return corners(around(centre, VIA_SIDE * diameter));
}

/** The fine cells that other levels need on a face: across each slot, and round each via's end. */
function refinementsAlong(axis: Axis, shapes: Shapes, face: Face, { strata, density }: MeshSettings): Refinement[] {
  const refinementOver = (ring: Ring, sizeFor: (extent: Nm) => Nm): Refinement => {
    const coordinates = ring.map((corner) => corner[axis]);
    const from = Math.min(...coordinates);
    const to = Math.max(...coordinates);
    return { from, to, size: sizeFor(to - from) / density, gradesBelow: true, gradesAbove: true };
  };
  const isNarrowAlongAxis = (ring: Ring): boolean => {
    const { left, right, bottom, top } = boundsOf(ring);
    const narrowAxis = right - left < top - bottom ? "x" : "y";
    return narrowAxis === axis;
  };
  const slots =
    face === 0 ? [] : shapes.outlines.filter((outline) => outline.face === 0 && isNarrowAlongAxis(outline.ring));
  const vias = shapes.vias.filter(({ faces }) => faces.includes(face));
  return [
    ...slots.map(({ ring }) => refinementOver(ring, () => nm(heightAboveGround(strata, face)))),
    ...vias.map((via) => refinementOver(viaSquare(via), (side) => side / 2)),
  ];
}

function discretizeFace(
  shapes: Shapes,
  face: Face,
  sheetIndex: number,
  settings: MeshSettings,
  green: GreensFunctions,
): { sheet: MeshedSheet; rooftops: BasisFunction[]; leads: Map<Lead, MeshedLead> } {
  const { strata, frequency } = settings;
  const leads = shapes.leads
    .filter((lead) => lead.face === face && !lead.opening)
    .map((lead) => ({ lead, length: meshedLength(shapes, lead, settings) }));
  // A via that ends on the ground plane is shorted to it, and needs no cells there.
  const viaEnds = shapes.vias.filter(({ faces }) => face !== 0 && faces.includes(face)).map(viaSquare);
  const drawn: Region = [
    ...shapes.outlines.filter((outline) => outline.face === face).map(({ ring }) => ring),
    ...viaEnds,
  ];
  const withLeads = (extension: Nm): Region =>
    union(
      drawn,
      leads.map(({ lead, length }) => stripOf(lead, length + extension)),
    );
  const fixedLines = (axis: Axis): Nm[] => [
    ...leads.filter(({ lead }) => lead.heading[axis] !== 0).map(({ lead }) => lead.at[axis]),
    ...viaEnds.flat().map((corner) => corner[axis]),
  ];
  const mesh = meshOf(
    {
      region: withLeads(0),
      openEnds: leads.map(({ lead, length }) => crossSection(lead, length)),
      fixedLines: { x: fixedLines("x"), y: fixedLines("y") },
      refinements: {
        x: refinementsAlong("x", shapes, face, settings),
        y: refinementsAlong("y", shapes, face, settings),
      },
    },
    meshSizesOn(settings, face),
  );
  if (mesh.sharedSides.length > MAX_UNKNOWNS * settings.density ** 2)
    throw new OutOfRange(`one of its pieces needs over ${MAX_UNKNOWNS} unknowns`);

  const period = tailPeriod(settings, face);
  // The loss depends on the copper round a cell, for which one more wavelength of a lead is as good as all of it.
  const cellOf = cellFactory(strata, face, withLeads(CELLS_PER_WAVELENGTH * period));
  const cells: Cell[] = mesh.cells.map(cellOf);
  const strips = leads.map(({ lead, length }) => boundsOf(stripOf(lead, length)));
  const pieceCells = cells.flatMap(({ centre }, index) =>
    strips.some((strip) => within(centre, strip)) ? [] : [index],
  );

  const effectiveIndex = effectiveIndexOn(strata, face);
  const meshedLeads = leads.map(({ lead, length }, index): [Lead, MeshedLead] => {
    const { heading } = lead;
    const junction = item(mesh.ends, index);
    const sides = junction.map(({ side }) => side);
    const firstRow = extrudeRow(sides, heading, period).map(cellOf);
    const line = periodicLineOf(green, { face, heading, effectiveIndex, period: mm(period) }, firstRow);
    return [lead, { sheet: sheetIndex, length, tail: appendTail(cells, line, junction) }];
  });
  return {
    sheet: { level: face === 0 ? SLOT : { kind: "copper", face }, cells, pieceCells },
    rooftops: rooftopsOf(mesh, cells, sheetIndex, effectiveIndex * wavenumber(frequency)),
    leads: new Map(meshedLeads),
  };
}

function checkElectricalSize(shapes: Shapes, settings: MeshSettings): void {
  const { outlines } = shapes;
  const leads = shapes.leads.filter(({ opening }) => !opening);
  const vertices = [
    ...outlines.flatMap(({ ring }) => ring),
    ...leads.flatMap((lead) => stripOf(lead, meshedLength(shapes, lead, settings))),
  ];
  const diagonal = Math.hypot(...sizeOf(boundsOf(vertices)));
  const shortestWavelength = Math.min(
    ...[...outlines, ...leads].map(({ face }) => mm(CELLS_PER_WAVELENGTH * tailPeriod(settings, face))),
  );
  const wavelengths = diagonal / shortestWavelength;
  if (wavelengths > MAX_PIECE_SIZE)
    throw new OutOfRange(
      `it has copper ${decimal(wavelengths, 1)} wavelengths across with no plain line in it, and the solver takes ${MAX_PIECE_SIZE}`,
    );
}

export function discretize(shapes: Shapes, settings: MeshSettings, green: GreensFunctions): Discretization {
  const coaxial = shapes.leads.find(({ opening }) => opening);
  checkElectricalSize(shapes, settings);
  const viaSheets = shapes.vias.map((via): MeshedSheet => {
    const cellsOf = (ring: Ring): Cell[] => [cellFactory(settings.strata, 0, [])({ ring, isBoundary: [] })];
    return {
      level: { kind: "via", faces: via.faces },
      cells: cellsOf(viaSquare(via)),
      pieceCells: [0],
      // A round opening must enclose all of the current, and that square's corners can reach past the pad.
      ...(coaxial && { cellsForSlots: cellsOf(corners(around(via.centre, via.diameter / Math.SQRT2))) }),
    };
  });
  // A via's Green's function is all in G_Φ, so its current takes the place of a divergence.
  const viaCurrents = viaSheets.map(
    (_, sheet): BasisFunction => ({ sheet, moments: [{ cell: 0, kind: DIVERGENCE, value: ONE }] }),
  );
  const usedFaces = new Set(
    [...shapes.outlines, ...shapes.leads.filter((lead) => lead !== coaxial)].map(({ face }) => face),
  );
  const faces = [...usedFaces]
    .sort((a, b) => Math.abs(b) - Math.abs(a) || b - a)
    .map((face, index) => discretizeFace(shapes, face, viaSheets.length + index, settings, green));
  const sheets = [...viaSheets, ...faces.map(({ sheet }) => sheet)];
  const basis = [...faces.flatMap(({ rooftops }) => rooftops), ...viaCurrents];
  const leads = shapes.leads.flatMap((lead) => faces.flatMap((face) => face.leads.get(lead) ?? []));
  if (!coaxial?.opening) return { sheets, basis, leads };

  const { opening, at } = coaxial;
  const cells = openingCells(opening, at).map(cellFactory(settings.strata, 0, []));
  return {
    sheets: [...sheets, { level: COAXIAL_OPENING, cells, pieceCells: [...cells.keys()] }],
    basis: [...basis, ...openingMoments(opening).map((moments) => ({ sheet: sheets.length, moments }))],
    leads,
    opening,
  };
}
