// What the FDTD engine is asked, and what it answers. All of it is plain data, in mm, ns and GHz.
import type { Region } from "../../base/geometry/region.ts";
import type { Circle } from "../../base/geometry/shape.ts";
import type { Mm, Span } from "../../base/lengths.ts";
import type { Complex } from "../../base/rf/complex.ts";
import type { Field } from "../../base/rf/polarization.ts";

/** 0 for x, 1 for y and 2 for z. */
export type AxisIndex = 0 | 1 | 2;
export const AXIS_INDICES: readonly AxisIndex[] = [0, 1, 2];
export type ByAxis<T> = readonly [x: T, y: T, z: T];

/** The axis that is `turns` further in the cycle x, y, z. */
export function axisAfter(axis: AxisIndex, turns: 1 | 2): AxisIndex {
  return ((axis + turns) % 3) as AxisIndex;
}

export function byAxis<T>(valueAt: (axis: AxisIndex) => T): ByAxis<T> {
  return [valueAt(0), valueAt(1), valueAt(2)];
}

/** An outline drawn out along an axis. Along x or y, the outline's x is the other of the two, and its y is z. */
export interface Extrusion {
  readonly kind: "prism";
  readonly axis: AxisIndex;
  readonly region: Region;
  readonly from: Mm;
  /** 0 for a sheet. */
  readonly length: Mm;
}

export interface Cylinder extends Circle {
  readonly kind: "cylinder";
  readonly z: Span;
}

/** Where two shapes overlap, the one of higher priority counts. A shape includes its surface. */
export type RankedShape = (Extrusion | Cylinder) & { readonly priority: number };

export type FillMedium =
  | { readonly kind: "metal" }
  /** Flat, in a plane of constant z. Its surface impedance, in ohms at the model's frequency, grows as √f. All of a model's have one phase angle. */
  | { readonly kind: "sheet"; readonly impedance: Complex }
  /** The conductivity is in S/m. */
  | {
      readonly kind: "dielectric";
      readonly permittivity: number;
      readonly conductivity?: number;
      readonly permeability?: number;
    };

export interface Filling {
  readonly name: string;
  readonly medium: FillMedium;
  readonly shapes: readonly RankedShape[];
}

/** A perfect conductor, Mur's first-order condition, or a perfectly matched layer in the outermost cells. */
export type Wall = "electric" | "mur" | "pml";
export const ABSORBER_CELLS = 8;

export interface Model {
  readonly frequency: number;
  readonly lines: ByAxis<readonly Mm[]>;
  readonly walls: ByAxis<readonly [low: Wall, high: Wall]>;
  readonly fillings: readonly Filling[];
}

/** The component along `axis` in a cell: E on the edge that starts at `node`, or H on the face that has it as lowest corner. */
export interface Tap {
  readonly axis: AxisIndex;
  readonly node: ByAxis<number>;
  readonly weight: number;
}

/** A weighted sum of E in V/mm, or of η₀·H. */
export interface FieldProbe {
  readonly field: "E" | "H";
  readonly taps: readonly Tap[];
  /** Set if the run lasts until its spectrum has settled. The factor makes all such probes comparable. */
  readonly toVolts?: number;
}

/** In degrees. */
export interface Directions {
  readonly theta: readonly number[];
  readonly phi: readonly number[];
}

/** A box of mesh lines round all that radiates. */
export interface HuygensBox {
  readonly nodes: ByAxis<readonly [low: number, high: number]>;
  /** Set if the face toward −z is left out. */
  readonly isOpenBehind: boolean;
  /** Where lines pass through it. The field inside a shielded one does not radiate. */
  readonly crossings: readonly { readonly axis: AxisIndex; readonly side: 0 | 1; readonly shield?: ByAxis<Span> }[];
  /** Where the far field is wanted at the model's frequency. */
  readonly patterns: readonly Directions[];
  /** At which frequencies it is wanted toward +z. */
  readonly broadside: readonly number[];
}

export interface FieldProblem {
  readonly model: Model;
  /** Edges to whose E the pulse is added. */
  readonly source: readonly Tap[];
  readonly probes: readonly FieldProbe[];
  /** Of the probes' spectra, within a quarter of the model's. */
  readonly frequencies: readonly number[];
  readonly box?: HuygensBox;
  /** In ns: no run ends before the first, and none lasts beyond the second. */
  readonly duration: readonly [least: number, most: number];
}

/** The fields grew without bound, which was seen at this time in ns. */
export interface Instability {
  readonly unstableAt: number;
}

export interface FieldSolution {
  /** By probe, and then frequency. */
  readonly spectra: readonly (readonly Complex[])[];
  /** r·E in V, by φ and then θ. */
  readonly patterns: readonly (readonly Field[])[];
  readonly broadside: readonly Field[];
  readonly converged: boolean;
  /** From its peak on, about once a period: the time in ns, and how far in dB the stored energy lies under that peak. */
  readonly energy: readonly { readonly time: number; readonly fall: number }[];
  readonly steps: number;
  readonly seconds: number;
}
