// What a kind of element must say of itself. docs/architecture.md walks through adding one.

import type { z } from "zod";
import { InputError } from "../../base/errors.ts";
import type { Axis } from "../../base/geometry/axis.ts";
import type { Mm, Nm, Point } from "../../base/geometry/point.ts";
import type { Ring } from "../../base/geometry/region.ts";
import type { Circle } from "../../base/geometry/shape.ts";
import { sum } from "../../base/lists.ts";
import { round } from "../../base/numbers.ts";
import { wavelength } from "../../base/rf/constants.ts";
import type { Medium } from "../../base/rf/microstrip.ts";
import type { LossySubstrate } from "../../base/rf/patch.ts";
import type { Handedness } from "../../base/rf/polarization.ts";
import type { Idle, KeyValues } from "../../schema/fields.ts";
import type { Knob } from "../../schema/knob.ts";
import type { Remedy } from "../../schema/remedy.ts";
import type { FabRules, Laminate, PatchSizes } from "../../schema/schema.ts";
import type { Part, Port, Pose, SignalVia } from "../parts/part.ts";
import type { AntennaArrangement, LayerName, StackNeeds } from "../stack/arrangements.ts";

export interface BondedBasis {
  readonly finestVia: Mm;
  /** From a via's wall to the copper of an inner layer. */
  readonly innerClearance: Mm;
  laminateUnder(layer: LayerName): Laminate;
}

/** What an element is sized and drawn for. */
export interface ElementBasis {
  readonly frequency: number;
  readonly shape: PatchShape;
  readonly arrangement: AntennaArrangement;
  /** What the line that feeds the element lies on. */
  readonly medium: Medium;
  readonly lineWidth: Mm;
  readonly patchLaminate: Laminate;
  /** Only on a bonded stack. */
  readonly bonded?: BondedBasis;
  readonly rules: FabRules;
  /** The field wanted of each element that hangs on the one line, from the first that it reaches. */
  readonly amplitudes: readonly number[];
  /** Between those elements. */
  readonly pitch: Mm;
  /** The axis along which that line runs. */
  readonly axis: Axis;
  readonly handedness: Handedness;
  /** The beam's direction cosine along the polarization, which is the way that a chain's line runs. */
  readonly tilt: number;
}

export type Sizes<Keys extends z.ZodRawShape> = KeyValues<Keys> & PatchSizes;

export interface LayerShape {
  readonly layer: LayerName;
  readonly ring: Ring;
}

/** A resonant piece of copper. */
export interface Radiator {
  readonly layer: LayerName;
  /** The rectangle round it. */
  readonly envelope: Ring;
  /** The circles on which parts of its edge lie. The fabrication files draw those parts as arcs. */
  readonly circles: readonly Circle[];
}

export interface DrawnElement {
  readonly centre: Point;
  /** The driven patch, and then any parasitic ones. Their copper is among the parts or the islands. */
  readonly radiators: readonly Radiator[];
  /** Which of the chain's parts drives it. Its phase is that of the wave where this part starts. */
  readonly part: Part;
  /** Its share of the power that enters the chain. */
  readonly share: number;
  /** A point on the feed's copper, for the bare-board test. */
  readonly testPoint: Point;
  /** Copper that the lines do not touch. It is on a separate net, unless one of the vias meets it. */
  readonly islands?: readonly LayerShape[];
  /** Openings in a plane, which the line crosses at their centre. */
  readonly slots?: readonly LayerShape[];
  /** Copper on another layer that other lines would couple to, and so must keep clear of. */
  readonly keepOuts?: readonly Ring[];
  readonly vias?: readonly SignalVia[];
}

/** The end of a branch: one element, or several in series. */
export interface Chain {
  /** Each starts at the first exit of the one before. */
  readonly parts: readonly Part[];
  readonly elements: readonly DrawnElement[];
}

/** A size that the fab must hold, and that the studio's sketch shows. Points are in mm from the patch's centre, with x along the line. */
export interface Dimension {
  readonly key: string;
  /** Its name in the fab's notes, if not the key's. */
  readonly label?: string;
  readonly layer: LayerName;
  readonly from: readonly [Mm, Mm];
  readonly to: readonly [Mm, Mm];
}

/** A place that can be too narrow to etch, and the keys that may widen it. */
export interface NarrowPlace {
  readonly subject: string;
  readonly remedy: Remedy;
}

/** A reflection that closed forms foresee. */
export interface Mismatch {
  /** The key, if the cause is that a fab's limit holds it; or else the cause in words. */
  readonly cause: { readonly heldKey: string } | string;
  readonly reflection: number;
  readonly remedy: Remedy;
}

/** What a size does for a patch. */
export interface SizeRoles {
  /** It sets the resonance. */
  readonly length: string;
  /** The same for each patch of a series feed. */
  readonly lengths?: string;
  /** It sets the edge resistance, or the resonance of the orthogonal mode. */
  readonly width?: string;
  /** The same for each patch of a series feed. */
  readonly widths?: string;
  /** It splits the two modes of a circularly polarized patch. */
  readonly perturbation?: string;
}

/** How a line enters the near edge of a patch. */
export interface EdgeContact {
  /** Of the copper that arrives, which may be a transformer. */
  readonly width: Nm;
  readonly insetDepth: Nm;
  readonly insetGap: Nm;
  /** To the left of the patch's centre line. */
  readonly offset: Nm;
}

/** The outline of a patch, whatever feeds it. `patch_length` and `patch_width` are always its envelope. Keys are bare. */
export interface PatchShape<Keys extends z.ZodRawShape = z.ZodRawShape, Name extends string = string> {
  /** The value of `element.shape`. */
  readonly name: Name;
  /** For that key's help. */
  readonly summary: string;
  /** Declared with the functions of schema/fields.ts, each with its help, its default and what it is sized for. */
  readonly keys: Keys;
  readonly roles: SizeRoles;
  /** Why it cannot be had with this feed, as the rest of a sentence that starts with its name. */
  misfit?(feed: string, basis: ElementBasis): string | undefined;
  /** The given sizes, or else those of the cavity model with the resonant length scaled by `pull`. */
  size(given: Partial<Sizes<Keys>>, basis: ElementBasis, pull: number): Sizes<Keys>;
  /** The common sizes that follow from its keys. A value that is given for one of them is not drawn. */
  derived(sizes: Partial<Sizes<Keys>>): Partial<PatchSizes>;
  /** The copper of a patch that no line touches on its layer. */
  outline(centre: Pose, sizes: Sizes<Keys>, basis: ElementBasis): Ring;
  /** The copper of a patch whose near edge the line meets at `port`. */
  outlineWithLine(port: Port, contact: EdgeContact, sizes: Sizes<Keys>, basis: ElementBasis): Ring;
  /** Those on which its edge lies. */
  circles(centre: Point, sizes: Sizes<Keys>): Circle[];
  /** In GHz, of the unperturbed patch if it were `length` long. */
  resonance(length: Mm, sizes: Sizes<Keys>, substrate: LossySubstrate): number;
  /** In ohms, at resonance. */
  edgeResistance(sizes: Sizes<Keys>, substrate: LossySubstrate, frequency: number): number;
  /** How far from the centre, in patch lengths, the voltage is this share of that at the edge. */
  offsetOfVoltage(share: number): number;
  dimensions(sizes: Sizes<Keys>, basis: ElementBasis): Dimension[];
  idleKeys(basis: ElementBasis): Idle[];
  /** Those that set the resonance, and the polarization. */
  knobs(sizes: Sizes<Keys>, basis: ElementBasis): Knob[];
  /** Those in reserve for the resistance. */
  resistanceKnobs(sizes: Sizes<Keys>, basis: ElementBasis): Knob[];
}

/** Keys here are bare, as `slot_width`; those in a remedy or an `Idle` have their section. */
export interface ElementKind<Keys extends z.ZodRawShape = z.ZodRawShape, Name extends string = string> {
  /** The value of `element.feed`. */
  readonly name: Name;
  /** For that key's help. */
  readonly summary: string;
  /** Its boards, unless the design has a `stackup`. */
  readonly arrangement: AntennaArrangement;
  /** On a bonded stack. Left out, its lines lie on the same side of the ground plane as in `arrangement`. */
  readonly stackNeeds?: StackNeeds;
  /** Whether, without a stack, it has no line, and its via is a vertical connector's pin. */
  readonly standsOnConnector?: boolean;
  /** Whether it can match a patch on a laminate that is a tenth of a wavelength thick. */
  readonly takesThickCore?: boolean;
  /** Declared with the functions of schema/fields.ts, each with its help, its default and what it is sized for. */
  readonly keys: Keys;

  /** Every size: the given ones as they are, and the others from closed forms, where the solver starts. */
  size(given: Partial<Sizes<Keys>>, basis: ElementBasis): Sizes<Keys>;
  /** Only for the keys of version 0.1.0, which `report.json` lists whatever the feed is. */
  idleSizes?(given: Partial<Sizes<Keys>>, basis: ElementBasis): KeyValues<Keys>;
  /** The pitch at which a series feed reaches each element a whole period after the last. Without it, series is refused. */
  seriesPitch?(sizes: Sizes<Keys>, basis: ElementBasis): Mm;

  /** Throws `InputError` for sizes that cannot be drawn. */
  refuseMisfit?(sizes: Sizes<Keys>, basis: ElementBasis): void;
  /** The line arrives at `entry`, heading along the polarization. The router measures this for the room that it needs. */
  draw(sizes: Sizes<Keys>, basis: ElementBasis, entry: Port): Chain;
  /** The name of a second port, if it has one. A separate network drives that, by a line at right angles to the first's. */
  readonly secondPort?: string;
  /** As `draw`, for the second port. It names the radiators that it drives, and leaves their copper to the first. */
  drawSecond?(sizes: Sizes<Keys>, basis: ElementBasis, entry: Port): Chain;
  /** Besides those of the patch's shape. */
  dimensions(sizes: Sizes<Keys>, basis: ElementBasis): Dimension[];

  resonance(sizes: Sizes<Keys>, basis: ElementBasis): Resonance;
  /** A space or a neck on the lines' layer, and a space in the ground plane. */
  narrowPlaces(sizes: Sizes<Keys>): Partial<Record<"gap" | "neck" | "slot", NarrowPlace>>;
  idleKeys?(sizes: Sizes<Keys>, basis: ElementBasis): Idle[];
  mismatch?(sizes: Sizes<Keys>, basis: ElementBasis): Mismatch | undefined;
  /** Whether the usual patch leaves its feed less copper than the fab can etch, so that another laminate would be better. */
  isTooFine?(given: Partial<Sizes<Keys>>, basis: ElementBasis): boolean;

  /** The sizes that make the match and share the power among elements in series, with their limits. */
  knobs(sizes: Sizes<Keys>, basis: ElementBasis): Knob[];
  /** For elements whose resistances add in series: about the sizes that have this `share` of a matched one's. */
  weakened?(matched: Sizes<Keys>, share: number): Partial<Sizes<Keys>>;
  /** The lists from which the search for a chain starts. `isolated` has been solved by itself, and stands for any one element. */
  chainStart?(
    sizes: Sizes<Keys>,
    isolated: Sizes<Keys>,
    basis: ElementBasis,
    isFree: (key: string) => boolean,
  ): Partial<Sizes<Keys>>;
}

/** Where closed forms put the patch's resonance, and how many per cent they may be off. */
export type Resonance = { readonly frequency: number; readonly error: number };

/** A list counts only where elements are in series. */
export function listed(list: readonly Mm[], { amplitudes }: ElementBasis): readonly Mm[] {
  return amplitudes.length > 1 ? list : [];
}

export function longest(list: readonly Mm[], basis: ElementBasis): Mm | undefined {
  return listed(list, basis).length > 0 ? Math.max(...list) : undefined;
}

export function refuseMiscount(key: string, list: readonly Mm[], count: number, what: string): void {
  if (list.length > 0 && list.length !== count)
    throw new InputError({
      key: `element.${key}`,
      message: `has ${list.length} values; give ${count}, one for each ${what} of a line, or set it to auto`,
    });
}

/** Each field's share of the power. */
export function powerShares(amplitudes: readonly number[]): number[] {
  const total = sum(amplitudes.map((amplitude) => amplitude ** 2));
  return amplitudes.map((amplitude) => amplitude ** 2 / total);
}

export function sizeOfDimension({ from, to }: Dimension): Mm {
  return round(Math.hypot(to[0] - from[0], to[1] - from[1]), 6);
}

/** How much a series feed's broadside pitch must grow, on a line of this guided wavelength, to tilt the beam. */
export function tiltedSurplus(broadside: Mm, guidedWavelength: Mm, { tilt, frequency }: ElementBasis): Mm {
  const share = (tilt * guidedWavelength) / wavelength(frequency);
  return (broadside * share) / (1 - share);
}
