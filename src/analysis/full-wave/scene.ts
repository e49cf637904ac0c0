// What a field solver is shown. Copper is a sheet, the ground plane lies at z = 0, and +z is the beam.

import type { Body } from "../../antenna/fixture/solids.ts";
import type { Pose } from "../../antenna/parts/part.ts";
import type { Foil } from "../../antenna/stack/foils.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import type { Point } from "../../base/geometry/point.ts";
import { type Bounds, boundsOf, mm, nm } from "../../base/geometry/point.ts";
import type { Region, Ring } from "../../base/geometry/region.ts";
import type { Circle } from "../../base/geometry/shape.ts";
import { sidesOf, withArcs } from "../../base/geometry/shape.ts";
import type { Mm, Nm, Span } from "../../base/lengths.ts";
import { item, sum } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import type { Coax } from "../../base/rf/coax.ts";
import { wavelength } from "../../base/rf/constants.ts";
import type { Polarization, PolarizationName } from "../../base/rf/polarization.ts";
import { POLARIZATIONS } from "../../base/rf/polarization.ts";
import type { AxisIndex } from "../fdtd/problem.ts";

export interface Slab {
  readonly kind: "slab";
  readonly name: string;
  readonly outline: Region;
  /** The z of its lower face. */
  readonly base: Mm;
  readonly thickness: Mm;
  readonly permittivity: number;
  readonly lossTangent: number;
  /** Set if it lies in front of the boards, and is no part of them. */
  readonly isCover?: true;
}

/** A vertical metal cylinder. */
export interface Post extends Circle {
  readonly kind: "post";
  /** Set if it carries the signal, whose match depends on its inductance. */
  readonly isFeed?: true;
  readonly z: Span;
}

/** A part of the box or of a connector, as the STEP file has it. */
export interface Housing extends Pick<Body, "name" | "stock" | "cuts"> {
  readonly kind: "housing";
  /** Left out, it is metal. */
  readonly dielectric?: Pick<Slab, "permittivity" | "lossTangent">;
}

export type Solid = Slab | Post | Housing;

/** A layer of metal. Its lines, islands and slots are part of `copper`, and need a finer mesh than the rest. */
export interface Sheet {
  readonly z: Mm;
  readonly copper: Region;
  readonly lines: Region;
  readonly islands: Region;
  readonly slots: readonly Ring[];
  /** Those on which the edges of its patches lie, if there are any. */
  readonly circles?: readonly Circle[];
  /** The copper that it stands for. Left out, that is flat, smooth and bare. */
  readonly foil?: Foil;
}

/** A connector's coaxial line, whose pin lies on a port's microstrip. */
export interface CoaxFeed extends Coax {
  /** The height of its axis. */
  readonly z: Mm;
  readonly pin: Mm;
  /** From the last section's end to the board's edge. */
  readonly standOff: Mm;
  /** The width of a line that ends against the insulator and clears the metal round it; else 0. */
  readonly touchingWidth: Mm;
  /** Flat copper raises the microstrip's impedance by this factor, so the coaxial line's is raised to match. */
  readonly impedanceScale: number;
  /** Of an upright line: the height at which it meets the board, unless that is the ground plane's. */
  readonly face?: Mm;
  /** Of an upright line: the notch in its metal by which a line on that face leaves. */
  readonly notch?: { readonly outline: Ring; readonly height: Mm };
}

/** A microstrip at the board's edge, heading inward. With no heading it is a coaxial line that rises to the last layer. */
export interface ScenePort extends Pose {
  readonly width: Nm;
  /** The width of the strip of board that carries the line on into the absorber. */
  readonly boardWidth: Nm;
  /** How much farther out than the port the board reaches elsewhere, if it does. */
  readonly overhang?: Nm;
  /** The heights of the line's sheet, and of its ground's. */
  readonly z: Mm;
  readonly groundZ: Mm;
  /** Left out, the microstrip itself runs on to the model's wall. */
  readonly coax?: CoaxFeed;
  /** What it radiates, if that is not the polarization of the scene. */
  readonly polarization?: PolarizationName;
}

/** Where the model ends, the ports' lines aside. */
export interface Room {
  readonly plan: Bounds;
  readonly z: Span;
  /** Its walls are metal. */
  readonly isClosed?: boolean;
  /** Its rear wall cuts a box's cover, through which nothing radiates. */
  readonly endsInCover?: boolean;
}

export interface Scene {
  readonly frequency: number;
  /** The ports' line, by the closed-form model. */
  readonly line: { readonly impedance: number; readonly guidedWavelength: Mm };
  readonly solids: readonly Solid[];
  readonly sheets: readonly Sheet[];
  /** The first is the input. */
  readonly ports: readonly ScenePort[];
  /** The outlines of what is meant to radiate. Without any, no far field is computed. */
  readonly patches: readonly Ring[];
  readonly polarization: PolarizationName;
  /** Left out, there is air all round the boards. */
  readonly room?: Room;
  /** Where the copper carries enough current for its loss to count. Left out, all of it is perfect. */
  readonly lossyArea?: Region;
}

export function slabsOf({ solids }: Scene): Slab[] {
  return solids.filter((solid) => solid.kind === "slab");
}

export function postsOf({ solids }: Scene): Post[] {
  return solids.filter((solid) => solid.kind === "post");
}

export function housingsOf({ solids }: Scene): Housing[] {
  return solids.filter((solid) => solid.kind === "housing");
}

export function portPolarization(scene: Scene, { polarization = scene.polarization }: ScenePort): Polarization {
  return POLARIZATIONS[polarization];
}

export function slabSpan({ base, thickness }: Slab): Span {
  return [base, round(base + thickness, 6)];
}

/** From the lower of a port's line and ground to the higher. */
export function portSpan({ z, groundZ }: ScenePort): Span {
  return z < groundZ ? [z, groundZ] : [groundZ, z];
}

export type SpaceAxis = Axis | "z";

export const SPACE_AXES = ["x", "y", "z"] as const;

export function axisIndex(axis: SpaceAxis): AxisIndex {
  return SPACE_AXES.indexOf(axis) as AxisIndex;
}

export interface PortFrame {
  /** The axis along which the port's wave enters. */
  readonly along: SpaceAxis;
  readonly sign: number;
  /** The coordinate on that axis where the board begins. */
  readonly edge: Mm;
  /** The axes of the line's cross-section. A microstrip's width lies along the first. */
  readonly transverse: readonly [Axis, SpaceAxis];
}

export function frameOf({ at, heading, groundZ, coax }: ScenePort): PortFrame {
  if (heading.x !== 0) return { along: "x", sign: heading.x, edge: mm(at.x), transverse: ["y", "z"] };
  if (heading.y !== 0) return { along: "y", sign: heading.y, edge: mm(at.y), transverse: ["x", "z"] };
  return { along: "z", sign: 1, edge: coax?.face ?? groundZ, transverse: ["x", "y"] };
}

/** The ports whose wave enters along the axis. */
export function portsOnAxis({ ports }: Scene, axis: SpaceAxis): ScenePort[] {
  return ports.filter((port) => frameOf(port).along === axis);
}

/** Where the axis of a port's coaxial line crosses a transverse axis. */
export function coaxCentre({ at }: ScenePort, coax: CoaxFeed, axis: SpaceAxis): Mm {
  return axis === "z" ? coax.z : mm(at[axis]);
}

/** The place along that axis which is so many of the line's wavelengths behind the connector. */
export function leadPlace(scene: Scene, port: ScenePort, wavelengths: number): Mm {
  const { sign, edge } = frameOf(port);
  return round(edge - sign * mm(leadAt(scene, port, wavelengths)), 6);
}

export function boardBounds(scene: Scene): Bounds {
  return boundsOf(slabsOf(scene).flatMap(({ outline }) => outline.flat()));
}

/** Whether a sheet has patches and no lines. Such patches lie on a thick laminate, and ring for a short time. */
export function holdsPatchesAlone({ islands, lines }: Sheet): boolean {
  return islands.length > 0 && lines.length === 0;
}

/** The sides of a region, without the chords that stand for arcs of these circles. */
export function straightSides(region: Region, circles: readonly Circle[] = []): [Point, Point][] {
  return region.flatMap((ring) => sidesOf(withArcs(ring, circles)).filter(([from]) => !from.arc));
}

/** Where a coaxial line's sections begin, and where the last one ends, ahead of the board's edge and so negative. */
export function coaxPlanes({ sections, standOff }: CoaxFeed): Mm[] {
  const behind = (index: number): Mm => standOff + sum(sections.slice(index).map(({ length }) => length));
  return [...sections.keys(), sections.length].map((index) => round(-behind(index), 6));
}

/** In the line on which a port's waves are measured. */
export function portWavelength({ frequency, line }: Scene, { coax }: ScenePort): Mm {
  return coax ? wavelength(frequency, item(coax.sections, 0).permittivity) : line.guidedWavelength;
}

/** Places along a port's line, behind the board's edge or the connector's start, in that line's wavelengths. */
export const LEAD = { firstProbe: 0.15, lastProbe: 0.6, farFieldBox: 0.7, source: 1.15, absorber: 1.3 } as const;

/** How far behind the board's edge such a place lies. */
export function leadAt(scene: Scene, port: ScenePort, wavelengths: number): Nm {
  // The far field's surface must enclose all of the board.
  const beyond = wavelengths > LEAD.lastProbe ? (port.overhang ?? 0) : 0;
  return nm(wavelengths * portWavelength(scene, port) - (port.coax ? item(coaxPlanes(port.coax), 0) : 0)) + beyond;
}
