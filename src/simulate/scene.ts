// What a field solver is shown. Copper is flat, the ground plane lies at z = 0, and +z is the beam.
import { type Bounds, boundsOf, nm } from "../geometry/point.ts";
import type { Region, Ring } from "../geometry/region.ts";
import type { Circle } from "../geometry/shape.ts";
import type { Mm, Nm, Span } from "../lengths.ts";
import { round } from "../numbers.ts";
import type { Pose } from "../parts/part.ts";

export interface Slab {
  readonly kind: "slab";
  readonly name: string;
  readonly outline: Region;
  /** The z of its lower face. */
  readonly base: Mm;
  readonly thickness: Mm;
  readonly permittivity: number;
  readonly lossTangent: number;
}

/** An upright metal cylinder. */
export interface Post extends Circle {
  readonly kind: "post";
  readonly z: Span;
}

export type Solid = Slab | Post;

/** A layer of metal. Its lines, islands and slots are part of `copper`, and need a finer mesh than the rest. */
export interface Sheet {
  readonly z: Mm;
  readonly copper: Region;
  readonly lines: Region;
  readonly islands: Region;
  readonly slots: readonly Ring[];
}

/** A microstrip at the board's edge, heading inward. */
export interface ScenePort extends Pose {
  readonly width: Nm;
  /** The width of the strip of board that carries the line on into the absorber. */
  readonly boardWidth: Nm;
  /** The heights of the line's sheet, and of its ground's. */
  readonly z: Mm;
  readonly groundZ: Mm;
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
  readonly polarization: "x" | "y";
}

export function slabsOf({ solids }: Scene): Slab[] {
  return solids.filter((solid) => solid.kind === "slab");
}

export function postsOf({ solids }: Scene): Post[] {
  return solids.filter((solid) => solid.kind === "post");
}

export function slabSpan({ base, thickness }: Slab): Span {
  return [base, round(base + thickness, 6)];
}

/** From the lower of a port's line and ground to the higher. */
export function portSpan({ z, groundZ }: ScenePort): Span {
  return z < groundZ ? [z, groundZ] : [groundZ, z];
}

export function boardBounds(scene: Scene): Bounds {
  return boundsOf(slabsOf(scene).flatMap(({ outline }) => outline.flat()));
}

/** Whether a sheet has patches and no lines. Such patches lie on a thick laminate, and ring for a short time. */
export function holdsPatchesAlone({ islands, lines }: Sheet): boolean {
  return islands.length > 0 && lines.length === 0;
}

/** Places along a port's line, behind the board's edge, in guided wavelengths. */
export const LEAD = { firstProbe: 0.15, lastProbe: 0.6, farFieldBox: 0.7, source: 1.15, absorber: 1.3 } as const;

export function leadAt({ line }: Scene, wavelengths: number): Nm {
  return nm(wavelengths * line.guidedWavelength);
}
